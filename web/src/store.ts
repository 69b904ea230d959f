// The state that the parts of the page share.
//
// The text of the spec is the one thing that the student owns. The diagram and the table are views
// of it: the engine turns an edit in either into a new text, and analyses each text afresh.

import { batch, computed, signal } from "@preact/signals";
import { ask } from "./engine/client";
import type {
  Analysis,
  Answer,
  Counterexample,
  Definition,
  Drawing,
  Light,
  Problem,
} from "./engine/protocol";

const MOST_UNDOS = 200;

/** Keystrokes that follow each other within this many milliseconds are undone together. */
const TYPING_PAUSE = 800;

export type Panel = "claims" | "construct" | "practise" | "prove" | "exercise";

export const text = signal("");
export const panel = signal<Panel>("claims");

/** The text of the exercise that is being worked on. */
export const exercise = signal<string | null>(null);

/** What the panels have been given to keep, such as entries and pairs. It is saved with the text. */
export const work = signal<Record<string, unknown>>({});

/** A message for the whole page, such as why an edit was not made. */
export const notice = signal<Problem | string | null>(null);

/** The word that is being played on the diagram, if there is one. */
export const playing = signal<Counterexample | null>(null);

/** The states that a panel wants lit in the diagrams. */
export const lights = signal<Light[]>([]);

const analysed = signal<{ text: string; analysis: Analysis } | null>(null);
const lastDefinitions = signal<Definition[]>([]);
const pendingEdits = signal(0);
const chosenName = signal<string | null>(null);

/** A drawing that the engine has not yet turned into a readable spec. */
const sketch = signal<{ name: string; drawing: Drawing } | null>(null);

export const analysis = computed(() => analysed.value?.analysis ?? null);

/** Whether `analysis` is about the present text. Until it is, no verdict may be shown as current. */
export const isCurrent = computed(
  () => pendingEdits.value === 0 && analysed.value?.text === text.value,
);

/** Those of the last text that could be read, so that a slip in typing does not clear the page. */
export const definitions = computed(() =>
  lastDefinitions.value.map((definition) =>
    definition.name === sketch.value?.name
      ? { ...definition, drawing: sketch.value.drawing }
      : definition,
  ),
);

/** The definition that the diagram and the table show. */
export const selected = computed(
  () => definitions.value.find(({ name }) => name === chosenName.value) ?? definitions.value[0],
);

export function select(name: string): void {
  chosenName.value = name;
}

let isAnalysing = false;

async function analyse(): Promise<void> {
  if (isAnalysing) return;
  isAnalysing = true;
  while (analysed.value?.text !== text.value) {
    const asked = text.value;
    const answer = await ask("analyse", { text: asked });
    const result: Analysis =
      "ok" in answer
        ? answer.ok
        : { title: null, readable: false, problems: [answer.problem], definitions: [], claims: [] };
    batch(() => {
      analysed.value = { text: asked, analysis: result };
      if (!result.readable) return;
      lastDefinitions.value = result.definitions;
      if (isCurrent.value) sketch.value = null;
    });
  }
  if (isCurrent.value && analysis.value?.readable) sketch.value = null;
  isAnalysing = false;
}

const past = signal<string[]>([]);
const future = signal<string[]>([]);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);
let lastKeystroke = -Infinity;

function replaceText(next: string, isNewStep: boolean): void {
  batch(() => {
    if (next !== text.value) {
      if (isNewStep) past.value = [...past.value.slice(-MOST_UNDOS), text.value];
      future.value = [];
    }
    text.value = next;
  });
  void analyse();
}

/** Takes a change that was typed in the text editor. */
export function type(next: string): void {
  const now = performance.now();
  sketch.value = null;
  replaceText(next, now - lastKeystroke > TYPING_PAUSE);
  lastKeystroke = now;
}

let lastEdit: Promise<unknown> = Promise.resolve();

/** Runs changes in the order in which they were asked for, each after the last has finished. */
function inTurn<Value>(change: () => Value | Promise<Value>): Promise<Value> {
  pendingEdits.value += 1;
  const done = lastEdit.then(change).finally(() => {
    pendingEdits.value -= 1;
    lastKeystroke = -Infinity;
    void analyse();
  });
  lastEdit = done;
  return done;
}

/** Has the engine change the text. If it cannot, the page says why, and this gives null. */
export function edit<Edited extends { text: string }>(
  request: (text: string) => Promise<Answer<Edited>>,
): Promise<Edited | null> {
  return inTurn(async () => {
    const answer = await request(text.value);
    if ("problem" in answer) {
      notice.value = answer.problem;
      sketch.value = null;
      return null;
    }
    replaceText(answer.ok.text, true);
    return answer.ok;
  });
}

/** Shows a changed drawing at once, and has the engine write it into the text. */
export function draw(name: string, drawing: Drawing): void {
  void edit((spec) => ask("draw", { text: spec, name, drawing }));
  sketch.value = { name, drawing };
}

/** Puts another spec in place of the present one. It can be undone. */
export function load(next: string): Promise<void> {
  return inTurn(() => {
    batch(() => {
      sketch.value = null;
      playing.value = null;
      lights.value = [];
      chosenName.value = null;
      lastDefinitions.value = [];
      analysed.value = null;
      replaceText(next, text.value !== "");
    });
  });
}

function step(from: typeof past, to: typeof past): void {
  void inTurn(() => {
    const next = from.value.at(-1);
    if (next === undefined) return;
    batch(() => {
      to.value = [...to.value, text.value];
      from.value = from.value.slice(0, -1);
      text.value = next;
      sketch.value = null;
    });
  });
}

export function undo(): void {
  step(past, future);
}

export function redo(): void {
  step(future, past);
}
