// Turns the events of a mouse, a pen or fingers on the sheet into edits and moves of the view.

import { partOf, type Editing, type Part } from "./editing";
import { between, distance, type Point } from "./geometry";

/** A press that strays fewer pixels than this is a tap. */
const TAP_SLACK = 5;

/** A dragged state lines up with another that is this near to level with it. */
const SNAP = 7;

interface Press {
  at: Point;
  part: Part | null;
  drawsEdge: boolean;
  isDrag: boolean;
}

function screenPoint(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

function snap(value: number, others: number[]): number {
  return others.find((other) => Math.abs(other - value) < SNAP) ?? value;
}

export class Gestures {
  private readonly pointers = new Map<number, Point>();
  private press: Press | null = null;
  /** What the last tap selected. Null if it met nothing, and undefined if it did something else. */
  private tapped: Part | null | undefined;

  constructor(private readonly editing: Editing) {}

  readonly down = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const sheet = event.currentTarget as SVGElement;
    const at = screenPoint(event);
    sheet.setPointerCapture(event.pointerId);
    // This also closes an open prompt, before the press changes anything.
    sheet.focus({ preventScroll: true });
    this.pointers.set(event.pointerId, at);
    if (this.pointers.size > 1) {
      this.abandon();
      return;
    }
    const { onChange, tool } = this.editing;
    const isOnGrip = (event.target as Element).closest("[data-grip]") !== null;
    const drawsEdge = isOnGrip || event.shiftKey || tool.value === "Edge";
    this.press = { at, part: onChange ? partOf(event.target) : null, drawsEdge, isDrag: false };
  };

  readonly move = (event: PointerEvent): void => {
    const { camera, link } = this.editing;
    const at = screenPoint(event);
    const last = this.pointers.get(event.pointerId);
    if (link.value) link.value = { ...link.value, tip: camera.toDrawing(at) };
    if (last === undefined) return;
    const other = [...this.pointers.values()].find((point) => point !== last);
    this.pointers.set(event.pointerId, at);
    if (other) {
      camera.pan(between(last, other, 0.5), between(at, other, 0.5));
      camera.zoom(
        distance(at, other) / Math.max(distance(last, other), 1),
        between(at, other, 0.5),
      );
      return;
    }
    const { press } = this;
    if (press === null) return;
    press.isDrag ||= distance(press.at, at) > TAP_SLACK;
    if (!press.isDrag) return;
    if (press.part?.kind !== "state") camera.pan(last, at);
    else if (press.drawsEdge) link.value = { from: press.part.name, tip: camera.toDrawing(at) };
    else this.drag(press.part.name, press.at, camera.clamp(at, 0));
  };

  readonly up = (event: PointerEvent): void => {
    const { editing, press } = this;
    const at = editing.camera.toDrawing(screenPoint(event));
    const dragged = editing.dragged.value;
    this.pointers.delete(event.pointerId);
    this.press = null;
    this.tapped = undefined;
    if (press === null || !editing.onChange) return;
    if (!press.isDrag) {
      this.tap(press.part, at);
    } else if (dragged) {
      editing.move(dragged.name, dragged);
      editing.dragged.value = null;
      editing.select(press.part);
    } else if (press.part?.kind === "state") {
      this.dropEdge(editing.stateAt(at)?.name);
    }
  };

  /** A browser follows a tap with a click, which would land on the prompt that the tap opened. */
  readonly touchEnd = (event: TouchEvent): void => {
    if (this.editing.prompt.value && event.cancelable) event.preventDefault();
  };

  readonly cancel = (event: PointerEvent): void => {
    this.pointers.delete(event.pointerId);
    this.abandon();
  };

  readonly doubleClick = (event: MouseEvent): void => {
    const { editing, tapped } = this;
    if (tapped === undefined) return;
    if (tapped === null) editing.addState(editing.camera.toDrawing(screenPoint(event)));
    else if (tapped.kind === "state") editing.toggleAccepting(tapped.name);
    else editing.retype(tapped);
  };

  /** Ctrl and the wheel zoom, which is also how a browser reports a pinch on a touchpad. */
  readonly wheel = (event: WheelEvent): void => {
    const { camera } = this.editing;
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) {
      const turn = Math.max(-25, Math.min(event.deltaY, 25));
      camera.zoom(Math.exp(-turn / 120), screenPoint(event));
    } else {
      camera.pan({ x: event.deltaX, y: event.deltaY }, { x: 0, y: 0 });
    }
  };

  /** Drops what was being dragged, and leaves the drawing as it was. */
  abandon(): void {
    this.press = null;
    this.editing.dragged.value = null;
    this.editing.link.value = null;
  }

  private drag(name: string, from: Point, to: Point): void {
    const { camera, drawing, dragged } = this.editing;
    const state = this.editing.state(name);
    if (state === undefined) return;
    const { scale } = camera.view.value;
    const others = drawing.states.filter((other) => other !== state);
    dragged.value = {
      name,
      x: snap(
        state.x + (to.x - from.x) / scale,
        others.map(({ x }) => x),
      ),
      y: snap(
        state.y + (to.y - from.y) / scale,
        others.map(({ y }) => y),
      ),
    };
  }

  private dropEdge(target: string | undefined): void {
    if (target === undefined) this.editing.link.value = null;
    else this.editing.endEdge(target);
  }

  private tap(part: Part | null, at: Point): void {
    const { editing } = this;
    const tool = editing.tool.value;
    if (editing.link.value) {
      this.dropEdge(editing.stateAt(at)?.name);
    } else if (tool === "State" && part === null) {
      editing.addState(at);
    } else if (tool === "Edge" && part?.kind === "state") {
      editing.beginEdge(part.name);
    } else {
      editing.select(part);
      this.tapped = part;
    }
  }
}
