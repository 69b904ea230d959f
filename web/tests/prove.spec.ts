import type { Page } from "@playwright/test";
import { expect, openSpec, saved, screenshot, showPanel, test } from "./page";

const SPEC = `define:
  N: {start: p, accept: [q], transitions: {p: {a: [p, q], b: p}}}
  M: {start: x, accept: [y], transitions: {x: {a: y, b: x}, y: {a: y, b: x}}}
`;

const panel = (page: Page) => page.getByRole("tabpanel", { name: "Prove" });
const button = (page: Page, name: string) => panel(page).getByRole("button", { name });
const accepted = (page: Page) => page.getByText("The checker accepts your proof");

async function addPair(page: Page, states: string[]): Promise<void> {
  for (const state of states) await button(page, `State ${state}`).click();
  await button(page, "Add pair").click();
}

test.beforeEach(async ({ page }) => {
  await openSpec(page, SPEC);
  await showPanel(page, "Prove");
});

test("a bisimulation is built goal by goal, and becomes a claim", async ({ page }) => {
  await expect(page.getByText("0 of 1 closed")).toBeVisible();
  await addPair(page, ["p", "x"]);
  await expect(page.getByText("3 of 4 closed")).toBeVisible();
  await expect(accepted(page)).toHaveCount(0);

  await button(page, "Hint").click();
  await button(page, "Pick these states for me").click();
  await screenshot(page, "prove-open");
  await button(page, "Add pair").click();
  await expect(page.getByText("7 of 7 closed")).toBeVisible();
  await expect(accepted(page)).toBeVisible();
  await screenshot(page, "prove-accepted");

  const certificate = await saved(page, button(page, "Download the certificate"));
  expect(JSON.parse(certificate.content)).toMatchObject({
    witnesses: [{ relation: { left: [[0], [0, 1]] } }],
  });
  await button(page, "Add the proof to my claims").click();
  await expect(page.getByText("It is listed under Claims.")).toBeVisible();
  await showPanel(page, "Claims");
  await expect(page.getByRole("tabpanel", { name: "Claims" })).toContainText("✓ certified");
});

test("a false pair spoils a proof until it is removed", async ({ page }) => {
  await addPair(page, ["p", "x"]);
  await addPair(page, ["p", "q", "y"]);
  await expect(accepted(page)).toBeVisible();
  await addPair(page, ["q"]);
  const goals = page.getByRole("list", { name: "Goals to close" }).getByRole("listitem");
  await expect(goals.first()).toContainText("fails");
  await expect(accepted(page)).toHaveCount(0);
  await button(page, "Remove the pair ({q}, ∅)").click();
  await expect(accepted(page)).toBeVisible();
});

test("pairs and picks of a state that is gone are left out, with a note", async ({ page }) => {
  await addPair(page, ["p", "x"]);
  await addPair(page, ["p", "q", "y"]);
  await expect(accepted(page)).toBeVisible();
  await button(page, "State q").click();
  await page.getByRole("tab", { name: "Text" }).click();
  await page.locator(".cm-content").fill(SPEC.replaceAll("q", "r"));
  await expect(page.getByText("no longer exist: q of N")).toBeVisible();
  await expect(page.getByText("they are not picked: q of N")).toBeVisible();
  await expect(page.getByText("3 of 4 closed")).toBeVisible();
  await expect(accepted(page)).toHaveCount(0);
});

test("invariants are read, refuted and accepted", async ({ page }) => {
  await page.getByLabel("Claim to prove").selectOption("invariants");
  await page.getByLabel("DFA", { exact: true }).selectOption("M");
  await page.getByLabel("Language, as a regex").fill("Σ*a");
  await page.getByLabel("Invariant of x").fill("Σ*b");
  await page.getByLabel("Invariant of y").fill("(Σ*a");
  await expect(page.getByLabel("Invariant of y")).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByText("This fails for w = ε.")).toBeVisible();
  await screenshot(page, "prove-invariants");

  await page.getByLabel("Invariant of x").fill("ε+Σ*b");
  await page.getByLabel("Invariant of y").fill("Σ*a");
  await expect(accepted(page)).toBeVisible();
});
