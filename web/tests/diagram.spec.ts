import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { addEdge, addState, centre, edge, sheet, state, toggleAccepting } from "./drawing";
import { expect, openSpec, screenshot, test } from "./page";

const SPEC = `define:
  M:
    start: p
    accept: [r]
    transitions:
      p: {a: [p, q], b: p}
      q: {b: r}
  D: {determinize: M}
  L: {regex: "(a+b)*b"}
claims:
  - equal: [M, L]
`;

function button(page: Page, name: string): Locator {
  return page.locator(".workspace").getByRole("button", { name, exact: true });
}

function player(page: Page): Locator {
  return page.getByRole("group", { name: "Player" });
}

async function beginAutomaton(page: Page): Promise<void> {
  await openSpec(page, "define: {}\n");
  await button(page, "New automaton").click();
  await expect(page.getByText("add your first state")).toBeVisible();
}

async function runToEnd(page: Page, word: string): Promise<void> {
  await player(page).getByLabel("Word").fill(word);
  await button(page, "Run").click();
  await button(page, "End").click();
}

test("the mouse draws an automaton, and the view holds still", async ({ page }) => {
  await beginAutomaton(page);
  await addState(page, 120, 150);
  const first = await centre(state(page, "q0"));
  await addState(page, 300, 150);
  await addState(page, 480, 150);
  await addEdge(page, "q0", "q0", "a");
  await addEdge(page, "q0", "q0", "b");
  await addEdge(page, "q0", "q1", "a");
  await addEdge(page, "q1", "q2", "b");
  await addEdge(page, "q2", "q1", "b");
  await addEdge(page, "q2", "q0", "");
  await toggleAccepting(page, "q2");
  await expect(state(page, "q0")).toHaveAccessibleName("State q0, start");
  await expect(state(page, "q2")).toHaveAccessibleName("State q2, accepting");
  await expect(button(page, "Accepting")).toHaveAttribute("aria-pressed", "true");
  await expect(edge(page, "q0", "q0")).toHaveText("a,b");
  await expect(edge(page, "q2", "q0")).toHaveText("ε");
  expect(await centre(state(page, "q0"))).toEqual(first);
  await screenshot(page, "diagram-drawn");

  await page.mouse.move(first.x, first.y);
  await page.mouse.down();
  await page.mouse.move(first.x, first.y + 60, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => (await centre(state(page, "q0"))).y).toBeCloseTo(first.y + 60);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect.poll(() => centre(state(page, "q0"))).toEqual(first);

  await runToEnd(page, "bab");
  await expect(player(page)).toContainText("accepts");
  await button(page, "Tidy").click();
  await expect.poll(() => centre(state(page, "q0"))).not.toEqual(first);

  await state(page, "q0").click();
  await button(page, "Delete").click();
  await expect(sheet(page).getByLabel(/^Edge /)).toHaveCount(2);
  await state(page, "q1").click();
  await button(page, "Start").click();
  await runToEnd(page, "b");
  await expect(player(page)).toContainText("accepts");
});

test("the keyboard alone draws an automaton", async ({ page }) => {
  const press = async (...keys: string[]): Promise<void> => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await beginAutomaton(page);
  await sheet(page).focus();
  await press("n", "n", "a", "ArrowDown", "Shift+Tab", "e", "Tab", "Enter", "x", "Escape");
  await expect(sheet(page).getByLabel(/^Edge /)).toHaveCount(0);
  await press("Shift+Tab", "e", "Tab", "Enter", "b", "Enter");
  await expect(edge(page, "q0", "q1")).toBeFocused();
  await expect(page.getByText("Labelled the edge from q0 to q1 with b.")).toBeAttached();

  await press("Tab", "r", "q", "1", "Enter");
  await expect(page.getByText("There is already a state q1.")).toBeVisible();
  await press("0", "Enter");
  await expect(state(page, "q10")).toBeFocused();
  await runToEnd(page, "b");
  await expect(player(page)).toContainText("accepts");

  await edge(page, "q10", "q1").focus();
  await press("Delete");
  await expect(player(page)).toContainText("rejects");
});

test("a word is played on each definition, and a result is edited as a copy", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await openSpec(page, SPEC);
  await page.getByRole("button", { name: /^Play/ }).first().click();
  await expect(player(page).getByLabel("Word")).toHaveValue("b");
  await expect(player(page)).toContainText("M rejects");
  await button(page, "on L").click();
  await expect(player(page)).toContainText("L accepts");
  await page.getByLabel("Regular expression L").fill("(a+b)*ab");
  await expect(player(page)).toContainText("L rejects");
  await screenshot(page, "diagram-regex");

  await button(page, "on M").click();
  await runToEnd(page, "bab");
  await button(page, "Back").click();
  await expect(state(page, "q")).toHaveAccessibleName("State q, lit");
  await expect(state(page, "r")).toHaveAccessibleName("State r, accepting");
  await expect(edge(page, "p", "q")).toHaveAccessibleName(/, lit$/);
  expect((await new AxeBuilder({ page }).include(".workspace").analyze()).violations).toEqual([]);

  await page.getByRole("button", { name: "D", exact: true }).click();
  await expect(button(page, "Add state")).toHaveCount(0);
  await expect(state(page, "{p,q}")).toHaveAccessibleName(/, lit$/);
  await screenshot(page, "diagram-played");
  await button(page, "Edit a copy").click();
  await button(page, "Add state").click();
  await expect(sheet(page).getByLabel(/^State /)).toHaveCount(4);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("taps draw an automaton", async ({ page }) => {
    await beginAutomaton(page);
    await button(page, "State").tap();
    await sheet(page).tap({ position: { x: 90, y: 120 } });
    await sheet(page).tap({ position: { x: 270, y: 120 } });
    await button(page, "Accepting").tap();
    await button(page, "Edge").tap();
    await state(page, "q0").tap();
    await state(page, "q1").tap();
    await expect(page.getByLabel("Edge label")).toBeFocused();
    await screenshot(page, "diagram-phone-label");
    await button(page, "ε").tap();
    await button(page, "Move").tap();
    await state(page, "q1").tap();
    await button(page, "Run").tap();
    await expect(player(page)).toContainText("accepts");
    await screenshot(page, "diagram-phone");
  });
});
