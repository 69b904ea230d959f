// What the tests share. They open the built file from disk, as a student would.

import { readFileSync } from "node:fs";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export const PAGE = new URL("../../target/web/index.html", import.meta.url).href;

/** Every test also fails on an uncaught error in the page, and on any request to a network. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (/^(https?|wss?):/.test(request.url())) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export { expect };

/** Opens a spec by a link. */
export async function openSpec(page: Page, spec: string): Promise<void> {
  await page.goto(`${PAGE}#spec=${encodeURIComponent(spec)}`);
}

/** Shows a panel: Claims, Construct, Practise, Prove or Exercise. */
export async function showPanel(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name, exact: true }).click();
}

/** Clicks a button, and gives the file that is then saved. */
export async function saved(
  page: Page,
  button: Locator,
): Promise<{ name: string; content: string }> {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return {
    name: download.suggestedFilename(),
    content: readFileSync(await download.path(), "utf8"),
  };
}

/** Saves a screenshot in target/web/screenshots, for a person to look at. */
export async function screenshot(page: Page, name: string): Promise<void> {
  await page.screenshot({ path: `../target/web/screenshots/${name}.png` });
}
