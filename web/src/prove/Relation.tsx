// The editor of a bisimulation or a simulation: states are picked on both sides, and paired.

import type { JSX } from "preact";
import { Diagram } from "../diagram/Diagram";
import type { Goal, Light, Pair } from "../engine/protocol";
import {
  drawingOf,
  isSamePair,
  missingFromPair,
  spellPair,
  spellSet,
  statesOf,
  type RelationAttempt,
} from "./attempt";

interface RelationProps {
  attempt: RelationAttempt;
  goals: Goal[];
  lit: Light[];
  picks: Pair;
  onPicks: (picks: Pair) => void;
  onChange: (attempt: RelationAttempt) => void;
}

function Lesson({ attempt }: { attempt: RelationAttempt }): JSX.Element {
  const { claim, left, right } = attempt;
  const pairs = `is a relation that pairs the states which ${left} and ${right} can be in after the same word`;
  const closed = "It must hold the start, and each letter must lead from a pair to a pair.";
  return claim === "equal" ? (
    <p class="muted">
      A <dfn>bisimulation</dfn> {pairs}. {closed} If the two sides of every pair agree on accepting,
      the automata accept the same words.
    </p>
  ) : (
    <p class="muted">
      A <dfn>simulation</dfn> {pairs}. {closed} If the right side accepts whenever the left does,{" "}
      {right} accepts every word that {left} accepts.
    </p>
  );
}

export function Relation(props: RelationProps): JSX.Element {
  const { attempt, goals, lit, picks, onPicks, onChange } = props;
  const { pairs } = attempt;
  const gone = missingFromPair(attempt, picks);
  const picked: Pair = {
    left: statesOf(attempt.left).filter((state) => picks.left.includes(state)),
    right: statesOf(attempt.right).filter((state) => picks.right.includes(state)),
  };
  const isListed = pairs.some((pair) => isSamePair(pair, picked));
  const hasPicks = picked.left.length + picked.right.length > 0;

  function sideView(side: keyof Pair): JSX.Element {
    const name = attempt[side];
    const drawing = drawingOf(name);
    // If an automaton is compared with itself, its first light is the left side's.
    const light = lit.filter((known) => known.name === name).at(side === "left" ? 0 : -1);
    const toggle = (state: string): void => {
      const others = picked[side].filter((known) => known !== state);
      onPicks({ ...picked, [side]: picked[side].includes(state) ? others : [...others, state] });
    };
    return (
      <figure class="proof-figure">
        <figcaption>
          <strong>{name}</strong> <span class="muted">picked:</span>{" "}
          <code>{spellSet(picked[side])}</code>
        </figcaption>
        <div class="proof-diagram">
          {drawing !== null && (
            <Diagram
              name={name}
              drawing={drawing}
              lit={light?.states ?? []}
              picked={picked[side]}
              onPick={toggle}
            />
          )}
        </div>
      </figure>
    );
  }

  return (
    <>
      <Lesson attempt={attempt} />
      <div class="proof-sides">
        {sideView("left")}
        {sideView("right")}
      </div>
      <div class="row">
        <button
          class="primary"
          aria-disabled={isListed}
          onClick={() => {
            if (isListed) return;
            onChange({ ...attempt, pairs: [...pairs, picked] });
            onPicks({ left: [], right: [] });
          }}
        >
          Add pair
        </button>
        {hasPicks && <button onClick={() => onPicks({ left: [], right: [] })}>Clear picks</button>}
        <span class="muted" role="status">
          {hasPicks
            ? `${spellPair(picked)}${isListed ? " is in your proof already." : ""}`
            : "Click states in each diagram. A side can be empty."}
        </span>
      </div>
      {gone.length > 0 && (
        <p class="note doubt" role="status">
          These states no longer exist, so they are not picked: {gone.join(", ")}.
        </p>
      )}
      <ul class="proof-pairs" aria-label="Your pairs">
        {pairs.map((pair, position) => {
          const hasFailed = goals.some(
            (goal) => goal.pair === position && goal.status === "failed",
          );
          return (
            <li key={position} class={hasFailed ? "bad" : undefined}>
              <code>
                {hasFailed && "✗ "}
                {spellPair(pair)}
              </code>
              <button
                aria-label={`Remove the pair ${spellPair(pair)}`}
                title="Remove this pair"
                onClick={() => onChange({ ...attempt, pairs: pairs.toSpliced(position, 1) })}
              >
                ×
              </button>
            </li>
          );
        })}
      </ul>
    </>
  );
}
