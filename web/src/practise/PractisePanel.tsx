import type { JSX } from "preact";

export function PractisePanel(): JSX.Element {
  return <p>PractisePanel</p>;
}
