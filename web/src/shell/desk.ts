// Puts other work in place of the present work, in such a way that Undo brings all of it back.
//
// The store's history holds texts only. So each replacement is noted here, and when Undo or Redo
// crosses one, the exercise and the panels' entries change along with the text.

import { batch, signal } from "@preact/signals";
import { ask } from "../engine/client";
import { edit, exercise, load, notice, panel, redo, text, undo, work } from "../store";

/** All that a student is working on. */
export interface Desk {
  text: string;
  exercise: string | null;
  work: Record<string, unknown>;
}

export const replacements = signal<{ before: Desk; after: Desk }[]>([]);

export function presentDesk(): Desk {
  return { text: text.value, exercise: exercise.value, work: work.value };
}

export function restoreEntries(desk: Desk): void {
  batch(() => {
    exercise.value = desk.exercise;
    work.value = desk.work;
  });
}

/** Runs something that replaces the work, and notes what it replaced. */
export async function replacing(replace: () => Promise<void>): Promise<void> {
  const before = presentDesk();
  await replace();
  if (before.text === "" || before.text === text.value) return;
  replacements.value = [...replacements.value, { before, after: presentDesk() }];
}

/** Opens a spec at its claims, and leaves any exercise. */
export function openSpec(spec: string): Promise<void> {
  return replacing(() => {
    restoreEntries({ text: spec, exercise: null, work: {} });
    panel.value = "claims";
    return load(spec);
  });
}

/** Opens a spec that holds one automaton with no states. */
export async function openBlank(): Promise<void> {
  const answer = await ask("define", { text: "", kind: "automaton", from: null });
  if ("problem" in answer) notice.value = answer.problem;
  else await openSpec(answer.ok.text);
}

/** Waits for the changes that have been asked for so far. */
async function settled(): Promise<void> {
  await edit((spec) => Promise.resolve({ ok: { text: spec } }));
}

async function travel(step: () => void, from: "before" | "after"): Promise<void> {
  const to = from === "before" ? "after" : "before";
  const left = presentDesk();
  step();
  await settled();
  const crossed = replacements.value.findLast(
    (replacement) => replacement[from].text === left.text && replacement[to].text === text.value,
  );
  if (crossed === undefined) return;
  crossed[from] = left;
  restoreEntries(crossed[to]);
}

export function undoStep(): void {
  void travel(undo, "after");
}

export function redoStep(): void {
  void travel(redo, "before");
}
