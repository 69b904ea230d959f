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

type Side = "before" | "after";

const OTHER_SIDE: Record<Side, Side> = { before: "after", after: "before" };

interface Replacement {
  before: Desk;
  after: Desk;
  /** It is `before` while the replacement is undone. */
  side: Side;
}

export const replacements = signal<Replacement[]>([]);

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
  const after = presentDesk();
  if (before.text === "" || JSON.stringify(before) === JSON.stringify(after)) return;
  replacements.value = [...replacements.value, { before, after, side: "after" }];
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
  const before = text.value;
  const answer = await ask("define", { text: "", kind: "automaton", from: null });
  // While the engine was starting, something else may have been opened.
  if (text.value !== before) return;
  if ("problem" in answer) notice.value = answer.problem;
  else await openSpec(answer.ok.text);
}

/** Waits for the changes that have been asked for so far. */
async function settled(): Promise<void> {
  await edit((spec) => Promise.resolve({ ok: { text: spec } }));
}

/** The replacement that leads from one text to another, starting on the given side of it. */
function crossing(from: Side, left: string, reached: string): Replacement | undefined {
  return replacements.value.findLast(
    (replacement) =>
      replacement.side === from &&
      replacement[from].text === left &&
      replacement[OTHER_SIDE[from]].text === reached,
  );
}

/** A replacement that kept the text, such as an exercise begun again, is not in the store's history. */
export function canCrossInPlace(from: Side): boolean {
  return crossing(from, text.value, text.value) !== undefined;
}

async function travel(step: () => void, from: Side): Promise<void> {
  const left = presentDesk();
  if (!canCrossInPlace(from)) {
    step();
    await settled();
  }
  const crossed = crossing(from, left.text, text.value);
  if (crossed === undefined) return;
  const side = OTHER_SIDE[from];
  replacements.value = replacements.value.map((replacement) =>
    replacement === crossed ? { ...crossed, [from]: left, side } : replacement,
  );
  restoreEntries(crossed[side]);
}

export function undoStep(): void {
  void travel(undo, "after");
}

export function redoStep(): void {
  void travel(redo, "before");
}
