// Turns the engine's problems and refuted claims into marks in the text editor.

import type { Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Analysis, Claim, Problem } from "../engine/protocol";

/** From the column, or else from the line's first word, to the end of the line. */
function place(text: Text, line: number, column: number | null): { from: number; to: number } {
  const { from, to, text: content } = text.line(Math.min(Math.max(line, 1), text.lines));
  if (column === null) return { from: to - content.trimStart().length, to };
  // The engine counts characters, and the editor counts UTF-16 units.
  const before = Array.from(content).slice(0, Math.max(column - 1, 0));
  return { from: from + before.join("").length, to };
}

function refutation({ counterexample, reason }: Claim): Problem {
  const why = reason ?? (counterexample && `try the word ${counterexample.spelt}`);
  const message = why === null ? "refuted" : `refuted: ${why}`;
  return { severity: "error", message, cure: null, line: null, column: null };
}

export function marks(text: Text, analysis: Analysis): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  const mark = (problem: Problem, lineOfItem: number | null): void => {
    const { severity, message, cure, line, column } = problem;
    const { from, to } = place(text, line ?? lineOfItem ?? 1, column);
    found.set(`${from} ${message}`, {
      from,
      to,
      severity: severity === "error" ? "error" : "warning",
      message: cure === null ? message : `${message} (${cure})`,
    });
  };
  for (const problem of analysis.problems) mark(problem, null);
  for (const { problem, line } of [...analysis.definitions, ...analysis.claims]) {
    if (problem !== null) mark(problem, line);
  }
  for (const claim of analysis.claims) {
    if (claim.status === "refuted") mark(refutation(claim), claim.line);
  }
  return [...found.values()];
}
