import type { JSX } from "preact";
import { useAnswer } from "../engine/useAnswer";
import { Badge, ProblemNote } from "../parts";
import { analysis, definitions, isCurrent, select, selected } from "../store";
import { ConstructForm } from "./ConstructForm";
import { Explanation } from "./Explanation";

/** The constructed definitions, and the explanation of the one that is selected. */
function Results(): JSX.Element | null {
  const constructed = definitions.value.filter(({ construction }) => construction !== null);
  if (constructed.length === 0) return null;
  if (analysis.value?.readable === false) {
    return <p class="note doubt">There is no explanation until the text can be read.</p>;
  }
  const shown = constructed.find(({ name }) => name === selected.value?.name);
  return (
    <>
      <h3>See how it was built</h3>
      <div class="row">
        {constructed.map(({ name }) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === shown?.name}
            onClick={() => select(name)}
          >
            Explain {name}
          </button>
        ))}
      </div>
      <div class="may-be-stale" aria-live="polite" aria-busy={!isCurrent.value}>
        {shown !== undefined && (
          <p class="card-head">
            <span>
              <strong>
                {shown.name} = {shown.construction}
              </strong>{" "}
              <span class="muted">{shown.summary}</span>
            </span>
            <Badge status={shown.status ?? "unknown"} />
          </p>
        )}
      </div>
      {shown?.problem != null && <ProblemNote problem={shown.problem} />}
      {shown?.problem === null && <Explanation key={shown.name} name={shown.name} />}
    </>
  );
}

export function ConstructPanel(): JSX.Element {
  const { answer } = useAnswer("constructions", {});
  return (
    <div>
      <h2>Build a new automaton or regex</h2>
      {answer !== null && "problem" in answer && <ProblemNote problem={answer.problem} />}
      {answer !== null && "ok" in answer && <ConstructForm kinds={answer.ok} />}
      <Results />
    </div>
  );
}
