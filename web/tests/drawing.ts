// Draws on the diagram that can be edited, with the mouse, as a student would.

import { expect, type Locator, type Page } from "@playwright/test";

export function sheet(page: Page): Locator {
  return page.locator(".diagram-sheet").getByRole("group", { name: /^Diagram of / });
}

function escaped(text: string): string {
  return text.replace(/[^\w\s]/g, "\\$&");
}

export function state(page: Page, name: string): Locator {
  return sheet(page).getByLabel(new RegExp(`^State ${escaped(name)}(,|$)`));
}

export function edge(page: Page, from: string, to: string): Locator {
  return sheet(page).getByLabel(`Edge from ${from} to ${to} on `);
}

export async function centre(part: Locator): Promise<{ x: number; y: number; width: number }> {
  const box = await part.boundingBox();
  if (box === null) throw new Error("that part of the diagram is not shown");
  return { x: box.x + box.width / 2, y: box.y + box.height / 2, width: box.width };
}

/** Double-clicks at so many pixels from the top left corner of the sheet. */
export async function addState(page: Page, x: number, y: number): Promise<void> {
  await sheet(page).waitFor();
  const states = sheet(page).getByLabel(/^State /);
  const before = await states.count();
  await sheet(page).dblclick({ position: { x, y } });
  await expect(states).toHaveCount(before + 1);
}

/** Drags from the rim of one state to another, or to itself, and types the label. */
export async function addEdge(page: Page, from: string, to: string, label: string): Promise<void> {
  const source = await centre(state(page, from).locator(".diagram-disc"));
  const target = await centre(state(page, to));
  await page.mouse.move(source.x + source.width / 2 - 1, source.y);
  await page.mouse.down();
  await page.mouse.move(target.x, target.y, { steps: 3 });
  await page.mouse.up();
  await page.getByLabel("Edge label").fill(label);
  await page.getByLabel("Edge label").press("Enter");
  await expect(edge(page, from, to)).toBeVisible();
}

export async function toggleAccepting(page: Page, name: string): Promise<void> {
  await state(page, name).dblclick();
}
