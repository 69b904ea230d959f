// A proof that is being built: its editor, the goals that the engine finds in it, and the verdict.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Attempt, Goal, Pair } from "../engine/protocol";
import { useAnswer } from "../engine/useAnswer";
import { ProblemNote } from "../parts";
import { analysis, definitions, isCurrent as isAnalysed, text } from "../store";
import { Accepted } from "./Accepted";
import { automataOf, drawingOf, withoutMissing } from "./attempt";
import { Goals, goalKey } from "./Goals";
import { Invariants } from "./Invariants";
import { Relation } from "./Relation";

export interface ProofProps {
  attempt: Attempt;
  onChange: (attempt: Attempt) => void;
  /** Told the text of the proof, as an exercise's answer, whenever it changes. */
  onAnswer?: (answer: string) => void;
}

export function Proof(props: ProofProps): JSX.Element {
  const { attempt } = props;
  const automata = automataOf(attempt);
  const undrawn = automata.find((name) => drawingOf(name) === null);
  if (undrawn !== undefined) return <NoDiagram name={undrawn} />;

  // The picks and goals of one claim must not be carried over to another.
  const claim = attempt.method === "relation" ? attempt.claim : attempt.method;
  return <ProofOfClaim key={JSON.stringify([claim, ...automata])} {...props} />;
}

function NoDiagram({ name }: { name: string }): JSX.Element {
  if (analysis.value === null) return <p class="muted">Reading your work…</p>;
  const definition = definitions.value.find((known) => known.name === name);
  if (definition?.problem) return <ProblemNote problem={definition.problem} />;
  return (
    <p class="note doubt">
      {definition === undefined
        ? `The proof is about ${name}, which is not in your work.`
        : `${name} is not an automaton that is small enough to draw, so its states cannot be shown.`}
    </p>
  );
}

function ProofOfClaim({ attempt: given, onChange, onAnswer }: ProofProps): JSX.Element {
  // The given attempt is left whole until the next change, so an undo can bring its pairs back.
  const { attempt, gone } = withoutMissing(given);
  const needsLanguage = attempt.method === "invariants" && attempt.language.trim() === "";
  const request = needsLanguage ? null : { text: text.value, attempt };
  const { answer, isCurrent } = useAnswer("prove", request);
  const proof = answer !== null && "ok" in answer ? answer.ok : null;
  const [picks, setPicks] = useState<Pair>({ left: [], right: [] });
  const [chosenKey, setChosenKey] = useState<string | null>(null);
  const [pointedKey, setPointedKey] = useState<string | null>(null);

  const answerText = isCurrent ? (proof?.answer ?? "") : null;
  useEffect(() => {
    if (answerText !== null) onAnswer?.(answerText);
  }, [answerText]);

  const goals = proof?.goals ?? [];
  const withKey = (key: string | null) => goals.find((goal) => goalKey(goal) === key);
  const litGoal: Goal | undefined =
    withKey(pointedKey) ??
    withKey(chosenKey) ??
    goals.find(({ status }) => status === "failed") ??
    goals.find(({ status }) => status === "open");
  const lit = litGoal?.lit ?? [];

  const change = (next: Attempt): void => {
    setChosenKey(null);
    setPointedKey(null);
    onChange(next);
  };
  return (
    <div class="proof">
      {attempt.method === "relation" ? (
        <Relation
          attempt={attempt}
          goals={isCurrent ? goals : []}
          lit={lit}
          picks={picks}
          onPicks={setPicks}
          onChange={change}
        />
      ) : (
        <Invariants attempt={attempt} faults={proof?.faults ?? {}} lit={lit} onChange={change} />
      )}
      <div role="status">
        {gone.length > 0 && (
          <p class="note doubt">
            {attempt.method === "relation" ? "Pairs" : "Invariants"} are left out of the proof
            because these states no longer exist: {gone.join(", ")}.
          </p>
        )}
        {needsLanguage && (
          <p class="note doubt">Type the language above, such as (a+b)*a, to see your goals.</p>
        )}
        {answer !== null && "problem" in answer && <ProblemNote problem={answer.problem} />}
        {proof?.certified === true && isCurrent && isAnalysed.value && (
          <p class="note good proof-accepted">✓ The checker accepts your proof.</p>
        )}
      </div>
      {proof?.certified === true && (
        <Accepted key={proof.claim} proof={proof} isCurrent={isCurrent && isAnalysed.value} />
      )}
      {goals.length > 0 && (
        <Goals
          goals={goals}
          lit={litGoal}
          onChoose={setChosenKey}
          onPoint={setPointedKey}
          onFill={setPicks}
        />
      )}
    </div>
  );
}
