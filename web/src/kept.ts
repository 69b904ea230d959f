// Reads what a panel has kept in `work`. It comes from storage or a link, so it can have any shape.

import { work } from "./store";

/** The keys and values of an object, or none if the value is anything else. */
export function fieldsOf(value: unknown): Map<string, unknown> {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return new Map(isObject ? Object.entries(value) : []);
}

/** Those fields of an object that are texts. */
export function textsOf(value: unknown): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [key, field] of fieldsOf(value)) {
    if (typeof field === "string") texts.set(key, field);
  }
  return texts;
}

export function isNames(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === "string");
}

export function keep(key: string, value: unknown): void {
  work.value = { ...work.value, [key]: value };
}

/** The text that is kept under this key, or an empty one. */
export function keptText(key: string): string {
  const value = work.value[key];
  return typeof value === "string" ? value : "";
}
