// Points, boxes, and the outline of a state.

import type { DrawnState } from "../engine/protocol";

export interface Point {
  x: number;
  y: number;
}

/** A box, given by its centre and half its width and height. */
export interface Box extends Point {
  rx: number;
  ry: number;
}

export const RADIUS = 24;
export const START_ARROW = 34;

/** Labels are set in a monospace font, so their width follows from their length. */
const LETTER_WIDTH = 8.5;
const MOST_LETTERS = 28;

/** The text as the diagram shows it, which is cut short if it is very long. */
export function shorten(text: string): string {
  const letters = Array.from(text);
  return letters.length > MOST_LETTERS ? `${letters.slice(0, MOST_LETTERS - 1).join("")}…` : text;
}

export function textWidth(text: string): number {
  return Array.from(shorten(text)).length * LETTER_WIDTH;
}

/** The box around a state, which is a circle, or an ellipse if its name is long. */
export function outline({ name, x, y }: DrawnState): Box {
  return { x, y, rx: Math.max(RADIUS, textWidth(name) / 2 + 11), ry: RADIUS };
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

export function direction(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function towards(from: Point, angle: number, length: number): Point {
  return { x: from.x + Math.cos(angle) * length, y: from.y + Math.sin(angle) * length };
}

/** Whether the point is in the ellipse that fills the box, or within `margin` of it. */
export function isInside(point: Point, ellipse: Box, margin = 0): boolean {
  const across = (point.x - ellipse.x) / (ellipse.rx + margin);
  const down = (point.y - ellipse.y) / (ellipse.ry + margin);
  return across * across + down * down <= 1;
}

/** Where a ray from the centre of the ellipse meets its rim. */
export function onRim(ellipse: Box, angle: number): Point {
  const length = 1 / Math.hypot(Math.cos(angle) / ellipse.rx, Math.sin(angle) / ellipse.ry);
  return towards(ellipse, angle, length);
}

export function overlap(one: Box, other: Box): boolean {
  return (
    Math.abs(one.x - other.x) < one.rx + other.rx && Math.abs(one.y - other.y) < one.ry + other.ry
  );
}

/** The least box around all the boxes. */
export function around(boxes: Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, rx: RADIUS, ry: RADIUS };
  const left = Math.min(...boxes.map(({ x, rx }) => x - rx));
  const right = Math.max(...boxes.map(({ x, rx }) => x + rx));
  const top = Math.min(...boxes.map(({ y, ry }) => y - ry));
  const bottom = Math.max(...boxes.map(({ y, ry }) => y + ry));
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    rx: (right - left) / 2,
    ry: (bottom - top) / 2,
  };
}
