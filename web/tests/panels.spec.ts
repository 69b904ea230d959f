import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { expect, openSpec, PAGE, saved, screenshot, showPanel, test } from "./page";

const SPEC = `title: Words that end in <b>ab</b>
define:
  N: {start: p, accept: [r], transitions: {p: {a: [p, q], b: p}, q: {b: r}}}
claims:
  - equal: [N, {regex: "(a+b)*ab"}]
  - subset: [N, {regex: "a*b"}]
`;

function button(within: Page | Locator, name: string): Locator {
  return within.getByRole("button", { name, exact: true });
}

function claims(page: Page): Locator {
  return page.getByRole("list", { name: "Claims" }).getByRole("listitem");
}

async function openProblem(page: Page, folder: string): Promise<string> {
  const file = new URL(`../../examples/problem-set/${folder}/exercise.yaml`, import.meta.url);
  const exercise = readFileSync(file, "utf8");
  await page.goto(`${PAGE}#exercise=${encodeURIComponent(exercise)}`);
  return exercise;
}

test("claims are judged, played, added and removed", async ({ page }) => {
  await openSpec(page, SPEC);
  await expect(page.getByRole("heading", { name: "Words that end in <b>ab</b>" })).toBeVisible();
  await expect(claims(page)).toContainText(["✓ certified", "✗ refuted"]);
  await button(page, "Play bab on N").click();
  await screenshot(page, "claims");

  await page.getByLabel("Claim that it").selectOption("accepts");
  await page.getByLabel("These words").fill("ab, bab");
  await button(page, "Add claim").click();
  await expect(page.getByText("2 of 3 claims hold. 1 is refuted.")).toBeVisible();
  await button(claims(page).nth(1), "Remove").click();
  await expect(page.getByText("2 of 2 claims hold.")).toBeVisible();

  await page.getByLabel("Claim that it").selectOption("equal");
  await page.getByLabel("This regex").fill("(a+b)*b");
  await button(page, "Add claim").click();
  await expect(button(claims(page).nth(2), "Play b on N")).toBeVisible();
});

test("a claim is explained, and its certificate is saved", async ({ page }) => {
  await openSpec(page, SPEC);
  await button(claims(page).first(), "Why?").click();
  await expect(page.frameLocator("iframe").locator("body")).toContainText("bisimulation");

  const one = await saved(page, button(claims(page).first(), "Save certificate"));
  expect(one.content).toContain("workbench-certificate/1");
  const [zip] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Save all certificates").click(),
  ]);
  const files = Object.values(unzipSync(readFileSync(await zip.path())));
  expect(files.length).toBeGreaterThan(1);
  expect(files.map((bytes) => strFromU8(bytes))).toContain(one.content);
});

test("no claim holds while the text cannot be read", async ({ page }) => {
  await openSpec(page, SPEC);
  await expect(claims(page)).toHaveCount(2);
  await page.getByRole("tab", { name: "Text", exact: true }).click();
  await page.locator(".cm-content").fill("define: [");
  await expect(page.getByText("There are no verdicts until the text can be read.")).toBeVisible();
  await expect(claims(page)).toHaveCount(0);
});

test("a construction is applied and stepped through", async ({ page }) => {
  await openSpec(page, SPEC);
  await showPanel(page, "Construct");
  const construction = page.getByRole("combobox", { name: "Construction" });
  await construction.selectOption("smallest-nfa");
  await expect(page.getByText("needs the solver z3")).toBeVisible();
  await expect(button(page, "Apply")).toBeDisabled();

  await construction.selectOption("determinize");
  await button(page, "Apply").click();
  await expect(page.frameLocator("iframe").locator("body")).toContainText("{p,q}");
  await screenshot(page, "construct");
  expect((await saved(page, button(page, "Save explanation"))).content).toContain("<html");

  await button(page, "Enlarge").click();
  const frame = page.getByRole("dialog").frameLocator("iframe");
  await frame
    .getByRole("button", { name: /back|previous/i })
    .first()
    .click();
  await expect(frame.getByText("2 of 3 rows")).toBeVisible();
  await screenshot(page, "explanation");
  await button(page, "Close").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("an exercise from a link is solved, and the present answer is saved", async ({ page }) => {
  const exercise = await openProblem(page, "09-word");
  await page.getByLabel("Your word").fill("aba");
  await button(page, "Check my answer").click();
  await expect(page.getByText("Score: 0 of 10.")).toBeVisible();

  await page.getByLabel("Your word").fill("baa");
  await expect(page.getByText("Your answer has changed")).toBeVisible();
  expect((await saved(page, button(page, "Save my answer"))).content.trim()).toBe("baa");
  await expect(page.getByText("Score: 10 of 10.")).toBeVisible();

  await page.getByText("For teachers").click();
  await button(page, "Copy a link to this exercise").click();
  await expect(page.getByRole("textbox", { name: "Link to this exercise" })).toHaveValue(
    `${PAGE}#exercise=${encodeURIComponent(exercise)}`,
  );
});

test("an exercise is answered with a regex", async ({ page }) => {
  await openProblem(page, "04-regex");
  await button(page, "Start again with an automaton").click();
  await expect(page.getByText("Draw your answer")).toBeVisible();
  await button(page, "Start again with a regex").click();
  const regex = page.getByLabel("Regular expression submission");
  await regex.fill("(ab)*");
  await button(page, "Check my answer").click();
  await expect(page.getByRole("list", { name: "Marks" })).toContainText("b is wrongly rejected.");
  await screenshot(page, "exercise");
  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ colorScheme: "dark" });
  await button(page, "Leave").scrollIntoViewIfNeeded();
  await screenshot(page, "exercise-phone");
  await regex.fill("(b+ab)*");
  await button(page, "Check my answer").click();
  await expect(page.getByText("Score: 10 of 10.")).toBeVisible();
});

test("practice goes on until the student leaves", async ({ page }) => {
  await openSpec(page, SPEC);
  await showPanel(page, "Exercise");
  await button(page, "Start an exercise").click();
  await button(page, "Check my answer").click();
  await expect(page.getByText(/^Score: /)).toBeVisible();
  await button(page, "Another exercise").click();
  await expect(page.getByText(/^Score: /)).toHaveCount(0);
  await button(page, "Leave").click();
  await expect(button(page, "Start an exercise")).toBeVisible();
});
