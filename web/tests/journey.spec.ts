// A student's whole way through the page. Each step leaves a screenshot.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { addEdge, addState, toggleAccepting } from "./drawing";
import { PAGE, expect, saved, screenshot, showPanel, test } from "./page";

const EXERCISE = "../examples/exercise/ends-in-ab.yaml";
const WORKBENCH = "../target/debug/workbench";

const SUBSET_TABLE = {
  "the start set": "q0",
  "from {q0} on a": "q0, q1",
  "from {q0} on b": "q0",
  "does {q0} accept?": "no",
  "from {q0,q1} on a": "q0, q1",
  "from {q0,q1} on b": "q0",
  "does {q0,q1} accept?": "yes",
};

test("an NFA is drawn, determinised by hand, and proved equal to its DFA", async ({ page }) => {
  await page.goto(PAGE);
  await addState(page, 140, 170);
  await addState(page, 380, 170);
  await addEdge(page, "q0", "q0", "a,b");
  await addEdge(page, "q0", "q1", "a");
  await toggleAccepting(page, "q1");
  await screenshot(page, "journey-1-drawn");

  await showPanel(page, "Practise");
  for (const [question, entry] of Object.entries(SUBSET_TABLE)) {
    await page.getByLabel(question, { exact: true }).fill(entry);
  }
  await expect(page.getByText("Every cell is right.")).toBeVisible();
  await screenshot(page, "journey-2-subsets");
  await page.getByRole("button", { name: "Add the result to my work" }).click();
  await expect(page.getByText("It is in your work as")).toBeVisible();

  await showPanel(page, "Prove");
  const panel = page.getByRole("tabpanel", { name: "Prove" });
  const press = (name: string) => panel.getByRole("button", { name }).click();
  const accepted = page.getByText("The checker accepts your proof");
  for (const name of ["State q0", "State {q0}", "Add pair"]) await press(name);
  await expect(page.getByText("3 of 4 closed")).toBeVisible();
  await expect(accepted).toHaveCount(0);
  await screenshot(page, "journey-3-open-goal");
  for (const name of ["State q0", "State q1", "State {q0,q1}", "Add pair"]) await press(name);
  await expect(accepted).toBeVisible();
  await screenshot(page, "journey-4-proved");
});

test("an exercise is solved, and grade gives the saved answer full marks", async ({ page }) => {
  await page.goto(`${PAGE}#exercise=${encodeURIComponent(readFileSync(EXERCISE, "utf8"))}`);
  await expect(page.getByText("Give a minimal DFA")).toBeVisible();
  await addState(page, 120, 170);
  await addState(page, 320, 170);
  await addState(page, 520, 170);
  await addEdge(page, "q0", "q0", "b");
  await addEdge(page, "q0", "q1", "a");
  await addEdge(page, "q1", "q1", "a");
  await addEdge(page, "q1", "q2", "b");
  await toggleAccepting(page, "q2");
  const check = page.getByRole("button", { name: "Check my answer" });
  const panel = page.getByRole("tabpanel", { name: "Exercise" });
  await check.click();
  await expect(panel).toContainText("abab");
  await screenshot(page, "journey-5-feedback");

  await addEdge(page, "q2", "q1", "a");
  await addEdge(page, "q2", "q0", "b");
  await check.click();
  await expect(panel).toContainText("10 of 10");
  await screenshot(page, "journey-6-solved");

  const answer = await saved(page, page.getByRole("button", { name: "Save my answer" }));
  const file = test.info().outputPath(answer.name);
  writeFileSync(file, answer.content);
  const grades = execFileSync(WORKBENCH, ["grade", EXERCISE, file, "--json"], { encoding: "utf8" });
  expect(JSON.parse(grades)).toMatchObject([{ score: 10, max: 10 }]);
});
