import type { JSX } from "preact";

export function ProvePanel(): JSX.Element {
  return <p>ProvePanel</p>;
}
