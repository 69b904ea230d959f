// Routes the edges of a drawing around its states, and finds a place for each label.

import type { Drawing, DrawnEdge, DrawnState } from "../engine/protocol";
import {
  around,
  between,
  direction,
  isInside,
  onRim,
  outline,
  overlap,
  START_ARROW,
  textWidth,
  towards,
  type Box,
  type Point,
} from "./geometry";

export interface Arrow {
  edge: DrawnEdge;
  /** The line and the head, as SVG paths. */
  line: string;
  head: string;
  label: Box;
}

/** A quadratic Bézier curve. */
interface Curve {
  from: Point;
  control: Point;
  to: Point;
}

const UP = -Math.PI / 2;
const HEAD_LENGTH = 11;
const CLEARANCE = 9;
const SAMPLES = Array.from({ length: 23 }, (_, index) => (index + 1) / 24);

// Each of these lists is in order of preference.
/** How far the middle of an edge may be pushed to its left. */
const BENDS = [0, 64, -64, 44, -44, 90, -90, 125, -125];
/** Two edges in opposite directions each keep to their own left. */
const TWO_WAY_BENDS = [18, 44, 64, 90, 125];
const LABEL_SHARES = [0.5, 0.38, 0.62, 0.28, 0.72];
const LOOP_ANGLES = [-2, 2, 0, -1, -3, 1, 3, 4].map((eighths) => (eighths * Math.PI) / 4);

function spell({ x, y }: Point): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** The path of an arrowhead that points along `angle`. */
export function arrowhead(tip: Point, angle: number): string {
  const left = towards(tip, angle + 0.4, -HEAD_LENGTH);
  const right = towards(tip, angle - 0.4, -HEAD_LENGTH);
  return `M${spell(tip)}L${spell(left)}L${spell(right)}Z`;
}

/** The first of the choices that cost least. */
function cheapest<Choice>(choices: Choice[], cost: (choice: Choice) => number): Choice {
  let best = choices[0] as Choice;
  let least = Infinity;
  for (const choice of choices) {
    const price = cost(choice);
    if (price === 0) return choice;
    if (price < least) {
      best = choice;
      least = price;
    }
  }
  return best;
}

/** The control point of the part of the curve between two shares of its length. */
function controlOfPart({ from, control, to }: Curve, start: number, end: number): Point {
  return between(between(from, control, start), between(control, to, start), end);
}

function along(curve: Curve, share: number): Point {
  return controlOfPart(curve, share, share);
}

function bent(from: Point, to: Point, bend: number): Curve {
  const control = towards(between(from, to, 0.5), direction(from, to) + UP, 2 * bend);
  return { from, control, to };
}

/** Finds by bisection where the curve leaves the state at its start (0) or its end (1). */
function exit(curve: Curve, state: Box, end: 0 | 1): number {
  let inside: number = end;
  let outside = 1 - end;
  for (let round = 0; round < 12; round += 1) {
    const middle = (inside + outside) / 2;
    if (isInside(along(curve, middle), state, 1)) inside = middle;
    else outside = middle;
  }
  return outside;
}

/** The box of a label that stands just off a point, in the given direction. */
function labelBeside(point: Point, angle: number, text: string): Box {
  const rx = textWidth(text) / 2 + 4;
  const ry = 9;
  const gap = Math.abs(Math.cos(angle)) * rx + Math.abs(Math.sin(angle)) * ry + 2;
  return { ...towards(point, angle, gap), rx, ry };
}

function route(from: Box, to: Box, bends: number[], states: Box[]): { curve: Curve; side: number } {
  const others = states.filter((state) => state !== from && state !== to);
  const bend = cheapest(bends, (choice) => {
    const curve = bent(from, to, choice);
    const points = SAMPLES.map((share) => along(curve, share));
    return others.filter((state) => points.some((at) => isInside(at, state, CLEARANCE))).length;
  });
  const whole = bent(from, to, bend);
  const start = exit(whole, from, 0);
  const end = exit(whole, to, 1);
  const control = controlOfPart(whole, start, end);
  const isLabelOnLeft = bend === 0 ? to.x >= from.x : bend > 0;
  return {
    curve: { from: along(whole, start), control, to: along(whole, end) },
    side: direction(from, to) + (isLabelOnLeft ? UP : -UP),
  };
}

function crowding(label: Box, taken: Box[]): number {
  return taken.filter((box) => overlap(box, label)).length;
}

/** A loop on the side of the state that is furthest from the arrows that touch it. */
function loop(edge: DrawnEdge, state: Box, touches: Point[], taken: Box[]): Arrow {
  const labelAt = (angle: number): Box =>
    labelBeside(towards(onRim(state, angle), angle, 33), angle, edge.label);
  const angle = cheapest(LOOP_ANGLES, (choice) => {
    const closeness = touches.map((touch) => Math.cos(direction(state, touch) - choice) - 0.68);
    return Math.max(0, ...closeness) + crowding(labelAt(choice), taken);
  });
  const from = onRim(state, angle - 0.42);
  const to = onRim(state, angle + 0.42);
  const out = towards(from, angle - 0.42, 50);
  const back = towards(to, angle + 0.42, 50);
  return {
    edge,
    line: `M${spell(from)}C${spell(out)} ${spell(back)} ${spell(to)}`,
    head: arrowhead(to, angle + 0.3 + Math.PI),
    label: labelAt(angle),
  };
}

export function edgeKey({ from, to }: { from: string; to: string }): string {
  return JSON.stringify([from, to]);
}

/** The arrows, in an order that depends only on the names of their states. */
export function arrows({ states, edges }: Drawing): Arrow[] {
  const outlines = new Map(states.map((state) => [state.name, outline(state)]));
  const boxes = [...outlines.values()];
  const keys = new Set(edges.map(edgeKey));
  const taken = [...boxes];
  const touches = states
    .filter(({ start }) => start)
    .map((state) => ({ name: state.name, at: onRim(outline(state), Math.PI) }));
  const isLoop = (edge: DrawnEdge): number => Number(edge.from === edge.to);
  const loopsLast = edges.toSorted(
    (one, other) => isLoop(one) - isLoop(other) || edgeKey(one).localeCompare(edgeKey(other)),
  );

  // Every curve is found before any label is placed, so that a label can keep off them all.
  const routes = new Map<DrawnEdge, { curve: Curve; side: number; points: Point[] }>();
  for (const edge of edges) {
    const from = outlines.get(edge.from);
    const to = outlines.get(edge.to);
    if (from === undefined || to === undefined || from === to) continue;
    const isTwoWay = keys.has(edgeKey({ from: edge.to, to: edge.from }));
    const { curve, side } = route(from, to, isTwoWay ? TWO_WAY_BENDS : BENDS, boxes);
    routes.set(edge, { curve, side, points: SAMPLES.map((share) => along(curve, share)) });
  }
  const crossings = (label: Box, own: DrawnEdge): number =>
    [...routes].filter(
      ([edge, { points }]) => edge !== own && points.some((at) => isInside(at, label, 6)),
    ).length;

  const routed: Arrow[] = [];
  for (const edge of loopsLast) {
    const from = outlines.get(edge.from);
    if (from === undefined || !outlines.has(edge.to)) continue;
    const found = routes.get(edge);
    if (found === undefined) {
      const own = touches.filter(({ name }) => name === edge.from).map(({ at }) => at);
      const arrow = loop(
        edge,
        from,
        own,
        taken.filter((box) => box !== from),
      );
      routed.push(arrow);
      taken.push(arrow.label);
      continue;
    }
    const { curve, side } = found;
    const places = [side, side + Math.PI].flatMap((angle) =>
      LABEL_SHARES.map((share) => labelBeside(along(curve, share), angle, edge.label)),
    );
    const label = cheapest(places, (place) => crowding(place, taken) + crossings(place, edge));
    routed.push({
      edge,
      line: `M${spell(curve.from)}Q${spell(curve.control)} ${spell(curve.to)}`,
      head: arrowhead(curve.to, direction(curve.control, curve.to)),
      label,
    });
    taken.push(label);
    touches.push({ name: edge.from, at: curve.from }, { name: edge.to, at: curve.to });
  }
  return routed;
}

/** The box around everything that is drawn, with a margin. */
export function extent(states: DrawnState[], routed: Arrow[]): Box {
  const startArrows = states
    .filter(({ start }) => start)
    .map(outline)
    .map((box) => ({ ...box, x: box.x - START_ARROW }));
  const box = around([...states.map(outline), ...startArrows, ...routed.map(({ label }) => label)]);
  return { ...box, rx: box.rx + 12, ry: box.ry + 12 };
}
