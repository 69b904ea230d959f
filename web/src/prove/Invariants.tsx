// The editor of a proof by invariants: a regex for each state.

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { Diagram } from "../diagram/Diagram";
import type { Light } from "../engine/protocol";
import { textsOf } from "../kept";
import { drawingOf, statesOf, type InvariantsAttempt } from "./attempt";

interface InvariantsProps {
  attempt: InvariantsAttempt;
  faults: Record<string, string>;
  lit: Light[];
  onChange: (attempt: InvariantsAttempt) => void;
}

export function Invariants({ attempt, faults, lit, onChange }: InvariantsProps): JSX.Element {
  const { automaton } = attempt;
  const drawing = drawingOf(automaton);
  const invariants = textsOf(attempt.invariants);
  const faultOf = textsOf(faults);
  const id = useId();
  return (
    <>
      <p class="muted">
        The <dfn>invariant</dfn> I(q) of a state q is a regex for the words that lead to q. If every
        move keeps the invariants true, they show by induction which words are accepted. Write + for
        “or”, and Σ for any letter.
      </p>
      <div class="proof-sides">
        <figure class="proof-figure">
          <figcaption>
            <strong>{automaton}</strong>
          </figcaption>
          <div class="proof-diagram">
            {drawing !== null && (
              <Diagram
                name={automaton}
                drawing={drawing}
                lit={lit.find(({ name }) => name === automaton)?.states ?? []}
              />
            )}
          </div>
        </figure>
        <div>
          {statesOf(automaton).map((state, position) => {
            const invariant = invariants.get(state) ?? "";
            const fault = invariant.trim() === "" ? undefined : faultOf.get(state);
            const faultId = `${id}-${position}`;
            return (
              <div key={state} class="proof-invariant">
                <label class="workshop-choice">
                  <span>Invariant of {state}</span>
                  <input
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck={false}
                    aria-invalid={fault !== undefined}
                    aria-describedby={faultId}
                    value={invariant}
                    onInput={(event) => {
                      const next = { ...attempt.invariants, [state]: event.currentTarget.value };
                      onChange({ ...attempt, invariants: next });
                    }}
                  />
                </label>
                <div id={faultId} aria-live="polite">
                  {fault !== undefined && <p class="note bad">✗ {fault}</p>}
                </div>
              </div>
            );
          })}
        </div>
      </div>
    </>
  );
}
