import type { JSX } from "preact";

export function ConstructPanel(): JSX.Element {
  return <p>ConstructPanel</p>;
}
