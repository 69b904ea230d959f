import type { Page } from "@playwright/test";
import { expect, openSpec, screenshot, showPanel, test } from "./page";

const SPEC = `define:
  N:
    start: p
    accept: [r]
    transitions:
      p: {a: [p, q], b: p}
      q: {b: r}
`;

const blank = (page: Page, question: string) => page.getByLabel(question, { exact: true });

/** Types each entry where the caret is, after checking that it is in the blank of that question. */
async function typeOn(page: Page, entries: [question: string, entry: string][]): Promise<void> {
  for (const [question, entry] of entries) {
    await expect(blank(page, question)).toBeFocused();
    await page.keyboard.type(entry);
    await page.keyboard.press("Enter");
  }
}

test.beforeEach(async ({ page }) => {
  await openSpec(page, SPEC);
  await showPanel(page, "Practise");
  await blank(page, "the start set").focus();
});

test("the subset table is filled in by keyboard, and its result is added", async ({ page }) => {
  await typeOn(page, [
    ["the start set", "p"],
    ["from {p} on a", "p,q"],
    ["from {p} on b", "p"],
    ["does {p} accept?", "no"],
    ["from {p,q} on a", "{p, q}"],
    ["from {p,q} on b", "p r"],
    ["does {p,q} accept?", "no"],
    ["from {p,r} on a", "p,q"],
    ["from {p,r} on b", "p"],
    ["does {p,r} accept?", "yes"],
  ]);
  await expect(page.getByText("Every cell is right.")).toBeVisible();
  await page.getByRole("button", { name: "Add the result to my work" }).click();
  await expect(page.getByText("It is in your work as")).toBeVisible();
  await screenshot(page, "practise-done");

  await page.getByRole("button", { name: "Start again" }).click();
  await expect(blank(page, "from {p} on a")).toHaveCount(0);
  await expect(blank(page, "the start set")).toHaveValue("");
});

test("a wrong entry is marked only after typing stops, and hints come singly", async ({ page }) => {
  await page.clock.install();
  await typeOn(page, [["the start set", "p"]]);
  const cell = blank(page, "from {p} on a");
  await expect(cell).toBeFocused();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.type("q");
  await page.clock.runFor(500);
  await expect(cell).toHaveAttribute("aria-invalid", "false");
  await page.clock.resume();
  await expect(cell).toHaveAttribute("aria-invalid", "true");
  await expect(cell).toHaveAccessibleDescription(/✗ from \{p\} on a: \w+/);

  const hints = page.getByRole("list", { name: "Hints" }).getByRole("listitem");
  for (const count of [1, 2]) {
    await page.getByRole("button", { name: "Hint" }).click();
    await expect(hints).toHaveCount(count);
  }
  await expect(cell).toBeFocused();
  await screenshot(page, "practise-hints");

  await page.reload();
  await showPanel(page, "Practise");
  await expect(cell).toHaveValue("q");
});

test("a table that does not suit the automaton says why", async ({ page }) => {
  await page.getByLabel("Table to fill in").selectOption("rounds");
  await expect(page.getByRole("tabpanel", { name: "Practise" })).toContainText(/determini/);
});
