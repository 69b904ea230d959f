// The keys of the sheet.

import { ZOOM_STEP } from "./camera";
import type { Editing, Part } from "./editing";
import type { Point } from "./geometry";

export const KEY_HELP =
  "Tab goes to the edges and states, and the arrow keys move a state. N adds a state. " +
  "On a state, S marks it as a start, A makes it accepting, and E begins an edge: " +
  "Tab to its target and press Enter. R renames or relabels, Delete removes, and Escape cancels. " +
  "+ and − zoom, and 0 fits the view.";

const STEP = 20;
const ARROWS: Record<string, Point> = {
  arrowleft: { x: -STEP, y: 0 },
  arrowright: { x: STEP, y: 0 },
  arrowup: { x: 0, y: -STEP },
  arrowdown: { x: 0, y: STEP },
};

type Actions = Record<string, () => void>;

function stateActions(editing: Editing, name: string): Actions {
  const actions: Actions = {
    s: () => editing.toggleStart(name),
    a: () => editing.toggleAccepting(name),
    e: () => editing.beginEdge(name),
  };
  if (editing.link.value) actions.enter = actions[" "] = () => editing.endEdge(name);
  return actions;
}

function partActions(editing: Editing, part: Part): Actions {
  const retype = (): void => editing.retype(part);
  const remove = (): void => editing.remove(part);
  const own = part.kind === "state" ? stateActions(editing, part.name) : {};
  return {
    r: retype,
    f2: retype,
    enter: retype,
    " ": retype,
    delete: remove,
    backspace: remove,
    ...own,
  };
}

function nudge(editing: Editing, part: Part | null, step: Point): void {
  const state = part?.kind === "state" ? editing.state(part.name) : undefined;
  if (state === undefined) {
    editing.camera.pan(step, { x: 0, y: 0 });
    return;
  }
  const to = { x: state.x + step.x, y: state.y + step.y };
  editing.move(state.name, to);
  editing.camera.reveal(to);
}

/** Acts on a key that was pressed while `part`, or with null the bare sheet, had the focus. */
export function pressKey(editing: Editing, part: Part | null, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { camera } = editing;
  const actions: Actions = {
    "+": () => camera.zoom(ZOOM_STEP),
    "=": () => camera.zoom(ZOOM_STEP),
    "-": () => camera.zoom(1 / ZOOM_STEP),
    "0": () => camera.fit(editing.drawing),
    ...(editing.onChange && { n: () => editing.addState() }),
    ...(part && partActions(editing, part)),
  };
  const key = event.key.toLowerCase();
  const step = ARROWS[key];
  const action = step ? () => nudge(editing, part, step) : actions[key];
  if (action === undefined) return;
  event.preventDefault();
  action();
}
