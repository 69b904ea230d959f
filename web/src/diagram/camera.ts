import { signal } from "@preact/signals";
import type { Drawing, DrawnState } from "../engine/protocol";
import { arrows, extent } from "./arrows";
import type { Point } from "./geometry";

const LEAST_SCALE = 0.1;
const MOST_SCALE = 3;
const MOST_FITTED_SCALE = 1.25;

export const ZOOM_STEP = 1.25;

/** Which part of the drawing the sheet shows. "Screen" points count from the sheet's corner. */
export class Camera {
  /** The screen point of the drawing's origin, and the magnification. */
  readonly view = signal({ x: 0, y: 0, scale: 1 });
  readonly size = signal({ width: 0, height: 0 });

  /** A fitted view stays fitted, until the student pans, zooms or draws. */
  isFitted = true;

  toDrawing(point: Point): Point {
    const { x, y, scale } = this.view.value;
    return { x: (point.x - x) / scale, y: (point.y - y) / scale };
  }

  toScreen(point: Point): Point {
    const { x, y, scale } = this.view.value;
    return { x: point.x * scale + x, y: point.y * scale + y };
  }

  centre(): Point {
    return { x: this.size.value.width / 2, y: this.size.value.height / 2 };
  }

  /** The nearest screen point that is at least a margin from each side of the sheet. */
  clamp({ x, y }: Point, across: number, down = across): Point {
    const { width, height } = this.size.value;
    return {
      x: Math.max(across, Math.min(x, width - across)),
      y: Math.max(down, Math.min(y, height - down)),
    };
  }

  shows(point: Point, margin = 0): boolean {
    const { x, y } = this.toScreen(point);
    const nearest = this.clamp({ x, y }, margin);
    return nearest.x === x && nearest.y === y;
  }

  showsAll(states: DrawnState[]): boolean {
    return states.every((state) => this.shows(state));
  }

  /** Pans as little as it takes to bring a point of the drawing into sight. */
  reveal(point: Point): void {
    if (this.shows(point, 10)) return;
    const at = this.toScreen(point);
    this.pan(at, this.clamp(at, 50));
  }

  pan(from: Point, to: Point): void {
    const { x, y, scale } = this.view.value;
    this.view.value = { x: x + to.x - from.x, y: y + to.y - from.y, scale };
    this.isFitted = false;
  }

  zoom(factor: number, about = this.centre()): void {
    const scale = Math.max(LEAST_SCALE, Math.min(this.view.value.scale * factor, MOST_SCALE));
    this.place(this.toDrawing(about), about, scale);
    this.isFitted = false;
  }

  fit(drawing: Drawing): void {
    this.isFitted = true;
    if (drawing.states.length === 0) {
      this.view.value = { x: 0, y: 0, scale: 1 };
      return;
    }
    const { width, height } = this.size.value;
    const box = extent(drawing.states, arrows(drawing));
    const scale = Math.min(width / (2 * box.rx), height / (2 * box.ry), MOST_FITTED_SCALE);
    this.place(box, this.centre(), Math.max(scale, LEAST_SCALE));
  }

  private place(point: Point, onScreen: Point, scale: number): void {
    this.view.value = { x: onScreen.x - point.x * scale, y: onScreen.y - point.y * scale, scale };
  }
}
