// The texts that a panel keeps in `work`, which a reload or a damaged store may have changed.

import { work } from "../store";

export { keep } from "../practise/stored";

/** The text that is kept under this key, or an empty one. */
export function keptText(key: string): string {
  const value = work.value[key];
  return typeof value === "string" ? value : "";
}
