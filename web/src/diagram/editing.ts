// What the student can do to a drawing. The pointer, the keys and the buttons all come here.

import { signal } from "@preact/signals";
import type { Drawing, DrawnEdge, DrawnState } from "../engine/protocol";
import { Camera } from "./camera";
import { distance, isInside, outline, RADIUS, type Point } from "./geometry";

export type Tool = "Move" | "State" | "Edge";

export interface StatePart {
  kind: "state";
  name: string;
}

export interface EdgePart {
  kind: "edge";
  from: string;
  to: string;
}

export type Part = StatePart | EdgePart;

/** A name or a label that is being typed. A new label adds to what the edge already has. */
export interface Prompt {
  part: Part;
  isNew: boolean;
}

export const EPSILON = "ε";
const SPACING = 130;

/** The state or the edge that an element of the picture belongs to. */
export function partOf(target: EventTarget | null): Part | null {
  if (!(target instanceof Element)) return null;
  const { state, from, to } =
    target.closest<SVGElement>("[data-state], [data-from]")?.dataset ?? {};
  if (state !== undefined) return { kind: "state", name: state };
  return from !== undefined && to !== undefined ? { kind: "edge", from, to } : null;
}

export function describe(part: Part): string {
  return part.kind === "state" ? `state ${part.name}` : `the edge from ${part.from} to ${part.to}`;
}

export class Editing {
  readonly camera = new Camera();
  readonly tool = signal<Tool>("Move");
  readonly selection = signal<Part | null>(null);
  readonly prompt = signal<Prompt | null>(null);
  /** The state that is being dragged, and where it has got to. */
  readonly dragged = signal<(Point & { name: string }) | null>(null);
  /** The edge that is being drawn. Its tip is null until the pointer moves. */
  readonly link = signal<{ from: string; tip: Point | null } | null>(null);
  readonly announcement = signal("");
  /** What takes the focus once it has been rendered. */
  readonly focusNext = signal<Part | "sheet" | null>(null);

  private readonly latest = signal<Drawing>({ states: [], edges: [] });
  onChange: ((drawing: Drawing) => void) | undefined;

  get drawing(): Drawing {
    return this.latest.value;
  }

  state(name: string): DrawnState | undefined {
    return this.drawing.states.find((state) => state.name === name);
  }

  edge({ from, to }: EdgePart): DrawnEdge | undefined {
    return this.drawing.edges.find((edge) => edge.from === from && edge.to === to);
  }

  has(part: Part): boolean {
    return (part.kind === "state" ? this.state(part.name) : this.edge(part)) !== undefined;
  }

  stateAt(point: Point): DrawnState | undefined {
    return this.drawing.states.findLast((state) => isInside(point, outline(state), 10));
  }

  /** Takes a drawing from outside. The view moves only if states have moved and call for it. */
  show(drawing: Drawing): void {
    const moved = drawing.states.filter((state) => {
      const before = this.state(state.name);
      return before === undefined || distance(before, state) > 1;
    });
    this.latest.value = drawing;
    if (this.camera.isFitted || !this.camera.showsAll(moved)) this.camera.fit(drawing);
  }

  resize(width: number, height: number): void {
    const { camera, drawing } = this;
    if (width === 0 || height === 0) return;
    const showedAll = camera.showsAll(drawing.states);
    camera.size.value = { width, height };
    if (camera.isFitted || (showedAll && !camera.showsAll(drawing.states))) camera.fit(drawing);
  }

  select(part: Part | null): void {
    this.selection.value = part;
    this.focusNext.value = part ?? "sheet";
  }

  addState(at = this.freePlace()): void {
    const { states } = this.drawing;
    let number = 0;
    while (this.state(`q${number}`)) number += 1;
    const name = `q${number}`;
    const start = states.length === 0;
    const state = { name, x: Math.round(at.x), y: Math.round(at.y), start, accept: false };
    this.change({ states: [...states, state] }, `Added state ${name}.`);
    this.select({ kind: "state", name });
  }

  move(name: string, to: Point): void {
    const place = { x: Math.round(to.x), y: Math.round(to.y) };
    this.changeState(name, place, `Moved ${name} to ${place.x}, ${place.y}.`);
  }

  toggleStart(name: string): void {
    const start = !this.state(name)?.start;
    this.changeState(name, { start }, `${name} is ${start ? "a" : "not a"} start state.`);
  }

  toggleAccepting(name: string): void {
    const accept = !this.state(name)?.accept;
    this.changeState(name, { accept }, `${name} is ${accept ? "accepting" : "not accepting"}.`);
  }

  remove(part: Part): void {
    const { states, edges } = this.drawing;
    const rest =
      part.kind === "edge"
        ? { edges: edges.filter(({ from, to }) => from !== part.from || to !== part.to) }
        : {
            states: states.filter(({ name }) => name !== part.name),
            edges: edges.filter(({ from, to }) => from !== part.name && to !== part.name),
          };
    this.change(rest, `Deleted ${describe(part)}.`);
    this.link.value = null;
    this.select(null);
  }

  beginEdge(from: string): void {
    this.link.value = { from, tip: null };
    this.select({ kind: "state", name: from });
    this.announcement.value = `Edge from ${from}. Tab to the state it leads to, and press Enter.`;
  }

  endEdge(to: string): void {
    if (this.link.value === null) return;
    this.prompt.value = { part: { kind: "edge", from: this.link.value.from, to }, isNew: true };
    this.link.value = null;
  }

  retype(part: Part): void {
    this.prompt.value = { part, isNew: false };
  }

  /** Why the typed text cannot be taken, if it cannot. */
  objection(part: Part, typed: string): string | null {
    const name = typed.trim();
    if (part.kind === "edge" || name === part.name) return null;
    if (name === "") return "A state needs a name.";
    return this.state(name) ? `There is already a state ${name}.` : null;
  }

  /** Closes the prompt, with the typed text or with null to cancel. Gives the part to return to. */
  closePrompt(typed: string | null): Part | null {
    if (this.prompt.value === null) return null;
    const { part, isNew } = this.prompt.value;
    this.prompt.value = null;
    if (typed === null) return this.has(part) ? part : this.selection.value;
    if (part.kind === "state") return this.rename(part.name, typed.trim());
    this.label(part, typed.trim() || EPSILON, isNew);
    return part;
  }

  private rename(old: string, name: string): Part {
    const renamed = (state: string): string => (state === old ? name : state);
    const states = this.drawing.states.map((state) => ({ ...state, name: renamed(state.name) }));
    const edges = this.drawing.edges.map(({ from, to, label }) => ({
      from: renamed(from),
      to: renamed(to),
      label,
    }));
    this.change({ states, edges }, `Renamed ${old} to ${name}.`);
    return { kind: "state", name };
  }

  private label(part: EdgePart, typed: string, isAdded: boolean): void {
    const old = this.edge(part);
    const label = old && isAdded ? `${old.label},${typed}` : typed;
    const others = this.drawing.edges.filter((edge) => edge !== old);
    const edges = [...others, { from: part.from, to: part.to, label }];
    this.change({ edges }, `Labelled ${describe(part)} with ${label}.`);
  }

  /** The first free place in sight, row by row, or else one to the right of all the states. */
  private freePlace(): Point {
    const { camera } = this;
    const { states } = this.drawing;
    const first = states[0] ?? camera.toDrawing({ x: 80, y: Math.min(camera.centre().y, 120) });
    for (const row of [0, 1, -1, 2, -2, 3]) {
      for (let column = 0; column < 8; column += 1) {
        const place = { x: first.x + column * SPACING, y: first.y + row * SPACING };
        const isFree = states.every((state) => !isInside(place, outline(state), 3 * RADIUS));
        if (isFree && camera.shows(place, RADIUS)) return place;
      }
    }
    return { x: Math.max(first.x, ...states.map(({ x }) => x)) + SPACING, y: first.y };
  }

  private changeState(name: string, fields: Partial<DrawnState>, announcement: string): void {
    const states = this.drawing.states.map((state) =>
      state.name === name ? { ...state, ...fields } : state,
    );
    this.change({ states }, announcement);
  }

  private change(fields: Partial<Drawing>, announcement: string): void {
    this.latest.value = { ...this.drawing, ...fields };
    this.camera.isFitted = false;
    this.announcement.value = announcement;
    this.onChange?.(this.drawing);
  }
}
