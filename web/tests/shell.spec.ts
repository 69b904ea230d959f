import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { expect, openSpec, PAGE, saved, screenshot, showPanel, test } from "./page";

const SPEC = `define:
  M:
    start: p
    accept: [q]
    transitions:
      p: {a: [p, q], b: p}
  L: {regex: "(a+b)*a"}
claims:
  - equal: [M, L]
`;

const EXERCISE = `title: Ends in a
question: Give an automaton for the words that end in a.
alphabet: [a, b]
define:
  L: {regex: "(a+b)*a"}
claims:
  - equal: [submission, L]
`;

function button(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

function cell(page: Page, state: string, symbol: string): Locator {
  return page.getByLabel(`M: targets of ${state} on ${symbol}`);
}

function panel(page: Page, name: string): Locator {
  return page.getByRole("tabpanel", { name, exact: true });
}

async function enter(field: Locator, value: string): Promise<void> {
  await field.fill(value);
  await field.press("Enter");
}

async function editor(page: Page): Promise<Locator> {
  await page.getByRole("tab", { name: "Text" }).click();
  return page.getByRole("textbox", { name: "Spec text" });
}

async function openExample(page: Page, name: string): Promise<void> {
  await button(page, "Examples").click();
  await page.getByRole("dialog").getByRole("button", { name }).click();
}

test("an automaton is built in the table, and survives a reload", async ({ page }) => {
  await page.goto(PAGE);
  await expect(button(page, "M")).toHaveAttribute("aria-pressed", "true");
  await screenshot(page, "shell-first-visit");
  await button(page, "Add a state").click();
  await expect(cell(page, "q0", "ε")).toBeVisible();
  await button(page, "Add a state").click();
  await page.getByLabel("q1 is accepting").check();
  await enter(page.getByLabel("New symbol"), "x");
  await enter(cell(page, "q0", "x"), "q1");
  await expect(await editor(page)).toContainText(/x: \[?q1/);
  await showPanel(page, "Construct");
  await button(page, "Dark theme").click();
  await page.reload();
  await expect(cell(page, "q0", "x")).toHaveValue("q1");
  await expect(page.getByLabel("q1 is accepting")).toBeChecked();
  await expect(panel(page, "Construct")).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("the text editor marks faults, undoes, and lets the keyboard go", async ({ page }) => {
  await openSpec(page, SPEC);
  await enter(cell(page, "p", "b"), "q");
  const text = await editor(page);
  const marked = page.locator(".cm-lintRange-error");
  await expect(marked).toHaveText("- equal: [M, L]");
  await text.press("Control+z");
  await expect(marked).toHaveCount(0);
  await text.press("Control+Shift+z");
  await expect(marked).toHaveCount(1);
  await text.press("Control+End");
  await text.pressSequentially("  - equal: [M, Nobody]");
  await expect(marked.last()).toContainText("Nobody");
  await screenshot(page, "shell-text");
  await text.press("Tab");
  await expect(text).not.toBeFocused();
});

test("a link can be undone, and a reload keeps the edits", async ({ page }) => {
  await openSpec(page, SPEC);
  await enter(cell(page, "p", "b"), "q");
  await expect(panel(page, "Claims")).toContainText("refuted");
  await page.reload();
  await expect(cell(page, "p", "b")).toHaveValue("q");
  await openSpec(page, "define: {Other: {regex: a}}");
  await expect(button(page, "Other")).toBeVisible();
  await page.reload();
  await button(page, "Undo").click();
  await expect(cell(page, "p", "b")).toHaveValue("q");
  await page.goto(`${PAGE}#spec=%E0%A4%A`);
  await expect(page.getByRole("alert")).toContainText("link is damaged");
  await button(page, "Dismiss").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(cell(page, "p", "b")).toHaveValue("q");
});

test("Share carries an exercise with its work, and New leaves it", async ({ page }) => {
  await page.goto(`${PAGE}#exercise=${encodeURIComponent(EXERCISE)}`);
  await expect(panel(page, "Exercise")).toContainText("words that end in a");
  await button(page, "Add a state").click();
  await expect(await editor(page)).toContainText("q0");
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await button(page, "Close").click();
  await button(page, "New").click();
  await expect(panel(page, "Claims")).toBeVisible();
  await showPanel(page, "Exercise");
  await expect(panel(page, "Exercise")).not.toContainText("words that end in a");
  await button(page, "Undo").click();
  await expect(panel(page, "Exercise")).toContainText("words that end in a");
  await button(page, "Redo").click();
  await expect(panel(page, "Exercise")).not.toContainText("words that end in a");
  await page.goto(link);
  await expect(panel(page, "Exercise")).toContainText("words that end in a");
  await expect(await editor(page)).toContainText("q0");
});

test("markup from a link stays text", async ({ page }) => {
  const [title, name, state, symbol] = ["<u>T</u>", "<u>M</u>", "<u>p</u>", "<u>"];
  const automaton = {
    start: state,
    accept: [state],
    transitions: { [state]: { [symbol]: state } },
  };
  const claims = [{ equal: [name, name] }];
  await openSpec(page, JSON.stringify({ title, define: { [name]: automaton }, claims }));
  await expect(button(page, name)).toBeVisible();
  await expect(page.getByRole("rowheader", { name: state })).toBeVisible();
  await expect(page.getByRole("columnheader", { name: symbol })).toBeVisible();
  await expect(await editor(page)).toContainText(title);
  for (const tab of ["Construct", "Practise", "Prove", "Claims"]) {
    await showPanel(page, tab);
    await expect(page.locator("u")).toHaveCount(0);
  }
});

test("files are saved, chosen and dropped", async ({ page }) => {
  await openSpec(page, SPEC);
  await expect(button(page, "M")).toBeVisible();
  await button(page, "Save").click();
  expect((await saved(page, button(page, "Spec"))).content).toBe(SPEC);
  expect((await saved(page, button(page, "SVG"))).content).toContain("<svg");
  expect((await saved(page, button(page, "TikZ"))).content).toContain("tikzpicture");
  const jflap = await saved(page, button(page, "JFLAP"));
  await page.getByText("Other formats").click();
  await saved(page, button(page, "AT&T"));
  await expect(page.getByRole("dialog").locator(".doubt").first()).toBeVisible();
  await screenshot(page, "shell-save");
  await button(page, "Close").click();

  const file = { name: "Again.jff", mimeType: "text/xml", buffer: Buffer.from(jflap.content) };
  await page.locator("header input[type=file]").setInputFiles(file);
  await expect(button(page, "Again")).toHaveAttribute("aria-pressed", "true");

  const dataTransfer = await page.evaluateHandle(
    (content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "Dropped.jff"));
      return transfer;
    },
    jflap.content.replace(/<initial ?\/>/, ""),
  );
  await page.dispatchEvent("h1", "drop", { dataTransfer });
  await enter(page.getByRole("dialog").getByLabel("Start state"), "q");
  await expect(button(page, "Dropped")).toHaveAttribute("aria-pressed", "true");
  await expect(page.getByLabel("q is a start state")).toBeChecked();
});

test("the page starts with storage that is corrupt or refused", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.getItem = () => '{"desk": {"text": 7';
    Storage.prototype.setItem = () => {
      throw new Error("refused");
    };
  });
  await page.goto(PAGE);
  await expect(button(page, "M")).toBeVisible();
  await expect(page.getByRole("alert")).toContainText("cannot keep your work");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`the ${colorScheme} theme is accessible, and fits a phone`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto(PAGE);
    await openExample(page, "Martin 3.21");
    await expect(panel(page, "Claims")).toContainText("certified");
    await screenshot(page, `shell-${colorScheme}`);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    await editor(page);
    await page.setViewportSize({ width: 390, height: 844 });
    await screenshot(page, `shell-${colorScheme}-phone`);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
}

test("a blow-up ends in a message, and the page responds meanwhile", async ({ page }) => {
  const regex = `(a+b)*a${"(a+b)".repeat(40)}`;
  const harmless = `define:\n  R: {regex: "${regex}"}\n  N: {to-automaton: R}\n`;
  await openSpec(page, harmless);
  await expect(button(page, "N")).toBeVisible();
  await editor(page);
  // An engine on the page's own thread would let no timer run between the edit and its answer.
  const ticks = await page.evaluate(async (spec) => {
    location.hash = `spec=${encodeURIComponent(spec)}`;
    let count = 0;
    while (document.querySelector(".cm-lintRange") === null) {
      await new Promise((resolve) => setTimeout(resolve));
      count += 1;
    }
    return count;
  }, `${harmless}  D: {determinize: N}`);
  expect(ticks).toBeGreaterThan(10);
  await page.locator(".cm-lintRange").first().hover();
  await expect(page.locator(".cm-tooltip-lint")).toContainText("states are needed");
  await openExample(page, "Martin 3.6");
  await expect(panel(page, "Claims")).toContainText("certified");
});
