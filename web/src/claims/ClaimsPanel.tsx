import type { JSX } from "preact";

export function ClaimsPanel(): JSX.Element {
  return <p>ClaimsPanel</p>;
}
