import type { JSX } from "preact";

export function Workspace(): JSX.Element {
  return <p>Workspace</p>;
}
