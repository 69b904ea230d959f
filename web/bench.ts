// Measures the built page in Chromium: its size, its start, and the time from an edit to a verdict.

import { readFileSync, statSync } from "node:fs";
import { type Page, chromium } from "@playwright/test";
import { chromiumPath } from "./playwright.config";

const PAGE = new URL("../target/web/index.html", import.meta.url);
const SPECS = ["martin-e3.6", "martin-e3.15", "martin-e3.21", "martin-e3.23"];
const EDITS = 12;

// This runs in the page. It notes when an input last came, and when verdicts were last shown as
// current. Both count from the moment at which the page began to load.
const STOPWATCH = `
  window.times = { input: 0, verdicts: 0 };
  addEventListener("click", () => { window.times = { input: performance.now(), verdicts: 0 }; }, true);
  new MutationObserver(() => {
    const current = document.querySelector('.claims-panel [aria-busy="false"] .badge');
    if (!current) window.times.verdicts = 0;
    else window.times.verdicts ||= performance.now();
  }).observe(document, { subtree: true, childList: true, attributes: true });`;

/** Milliseconds from the last click, or else from the start of loading, to the verdicts. */
async function timeToVerdicts(page: Page): Promise<number> {
  for (let tries = 0; !(await page.evaluate<boolean>("window.times.verdicts > 0")); tries += 1) {
    if (tries === 100) throw new Error("the page shows no verdict");
    await page.waitForTimeout(200);
  }
  return page.evaluate<number>("window.times.verdicts - window.times.input");
}

console.log(`size: ${(statSync(PAGE).size / 1e6).toFixed(1)} MB\n`);
console.log(
  "| spec | start (ms) | median edit (ms) | slowest edit (ms) |\n| --- | --: | --: | --: |",
);
const browser = await chromium.launch({ executablePath: chromiumPath });
for (const name of SPECS) {
  const spec = readFileSync(`../specs/${name}.yaml`, "utf8");
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(STOPWATCH);
  // A student's browser is already running, so its own start is not counted.
  await page.waitForTimeout(2000);
  await page.goto(`${PAGE.href}#spec=${encodeURIComponent(spec)}`);
  const start = await timeToVerdicts(page);

  const edits: number[] = [];
  const accepting = page.getByRole("checkbox", { name: /accept/i }).first();
  for (let round = 0; round < EDITS; round += 1) {
    await accepting.click();
    edits.push(await timeToVerdicts(page));
  }
  edits.sort((a, b) => a - b);
  const figures = [start, edits[EDITS / 2] ?? NaN, Math.max(...edits)];
  console.log(`| ${name} | ${figures.map((time) => time.toFixed(0)).join(" | ")} |`);
  await page.close();
}
await browser.close();
