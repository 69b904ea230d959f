// Small components that several parts of the page use.

import type { JSX } from "preact";
import type { Problem, Status } from "./engine/protocol";

/** An error or a warning, with its line and its cure. */
export function ProblemNote({ problem }: { problem: Problem }): JSX.Element {
  const { severity, message, cure, line } = problem;
  return (
    <p class={`note ${severity === "error" ? "bad" : "doubt"}`}>
      {line !== null && `Line ${line}: `}
      {message}
      {cure !== null && ` (${cure})`}
    </p>
  );
}

const BADGES: Record<Status, { text: string; tone: string }> = {
  certified: { text: "✓ certified", tone: "good" },
  checked: { text: "✓ checked", tone: "good" },
  refuted: { text: "✗ refuted", tone: "bad" },
  unknown: { text: "? no verdict", tone: "doubt" },
};

export function Badge({ status }: { status: Status }): JSX.Element {
  return <span class={`badge ${BADGES[status].tone}`}>{BADGES[status].text}</span>;
}
