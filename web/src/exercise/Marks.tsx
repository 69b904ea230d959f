import type { JSX } from "preact";
import { PlayButtons } from "../claims/PlayButtons";
import type { Grade, Mark } from "../engine/protocol";
import { ProblemNote } from "../parts";

/** A number of points, to two decimal places at most. */
export function points(amount: number): string {
  return String(Number(amount.toFixed(2)));
}

function MarkCard({ mark }: { mark: Mark }): JSX.Element {
  return (
    <li class={`card ${mark.passes ? "is-checked" : "is-refuted"}`}>
      <div class="card-head">
        <strong>{mark.requirement}</strong>
        <span class={`badge ${mark.passes ? "good" : "bad"}`}>
          {mark.passes ? "✓" : "✗"} {points(mark.score)} of {points(mark.max)}
        </span>
      </div>
      {mark.feedback.map(({ message, counterexample }, index) => (
        <div key={index}>
          <p class="feedback">{message}</p>
          {counterexample !== null && <PlayButtons counterexample={counterexample} />}
        </div>
      ))}
    </li>
  );
}

/** The marks and the feedback that `workbench grade` gives. */
export function Marks({ grade }: { grade: Grade }): JSX.Element {
  return (
    <>
      {grade.problems.map((problem, index) => (
        <ProblemNote key={index} problem={problem} />
      ))}
      <ul class="cards" aria-label="Marks">
        {grade.marks.map((mark, index) => (
          <MarkCard key={index} mark={mark} />
        ))}
      </ul>
    </>
  );
}
