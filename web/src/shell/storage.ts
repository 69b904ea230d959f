// Keeps the work in the browser's storage, which may be switched off, full or corrupt.

import { effect } from "@preact/signals";
import { notice, panel, type Panel } from "../store";
import { presentDesk, replacements, type Desk } from "./desk";
import { PANELS } from "./panels";
import { chosenTheme, type Theme } from "./theme";

const KEY = "workbench";

export interface Kept {
  desk: Desk | null;
  /** What was last replaced, so that opening a link can be undone even after a reload. */
  earlier: Desk | null;
  panel: Panel;
  theme: Theme | null;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function asDesk(value: unknown): Desk | null {
  if (!isRecord(value) || typeof value.text !== "string" || value.text === "") return null;
  return {
    text: value.text,
    exercise: typeof value.exercise === "string" ? value.exercise : null,
    work: isRecord(value.work) ? value.work : {},
  };
}

function stored(): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}

export function readKept(): Kept {
  const kept = stored();
  return {
    desk: asDesk(kept.desk),
    earlier: asDesk(kept.earlier),
    panel: PANELS.find(({ id }) => id === kept.panel)?.id ?? "claims",
    theme: kept.theme === "light" || kept.theme === "dark" ? kept.theme : null,
  };
}

/** Stores every change from here on. If the browser refuses, the page says so once. */
export function keepChanges(): void {
  let hasWarned = false;
  effect(() => {
    const kept: Kept = {
      desk: presentDesk(),
      earlier: replacements.value.findLast(({ side }) => side === "after")?.before ?? null,
      panel: panel.value,
      theme: chosenTheme.value,
    };
    try {
      localStorage.setItem(KEY, JSON.stringify(kept));
    } catch {
      if (hasWarned) return;
      hasWarned = true;
      notice.value = "This browser cannot keep your work. Use Save before you close the page.";
    }
  });
}
