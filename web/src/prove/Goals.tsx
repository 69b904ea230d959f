// The goals of a proof. Those that need work come first, and the closed ones are folded away.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Goal, Pair } from "../engine/protocol";

const BADGES: Record<Goal["status"], { text: string; tone: string }> = {
  open: { text: "○ open", tone: "doubt" },
  failed: { text: "✗ fails", tone: "bad" },
  closed: { text: "✓ closed", tone: "good" },
};

/** Tells a goal from the others, and stays the same from one answer of the engine to the next. */
export function goalKey({ kind, text, pair }: Goal): string {
  return JSON.stringify([kind, text, pair]);
}

interface Handlers {
  onChoose: (key: string) => void;
  onPoint: (key: string | null) => void;
  /** Picks the states of a pair, for the student to add. */
  onFill: (pair: Pair) => void;
}

interface GoalsProps extends Handlers {
  goals: Goal[];
  /** The goal whose states are lit. */
  lit: Goal | undefined;
}

export function Goals({ goals, lit, ...handlers }: GoalsProps): JSX.Element {
  const having = (wanted: Goal["status"]) => goals.filter(({ status }) => status === wanted);
  const closed = having("closed");
  const item = (goal: Goal) => (
    <GoalItem key={goalKey(goal)} goal={goal} isLit={goal === lit} {...handlers} />
  );
  return (
    <section class="proof-goals">
      <div class="row">
        <h3>Goals</h3>
        <progress aria-hidden="true" value={closed.length} max={goals.length} />
        <span role="status">
          {closed.length} of {goals.length} closed
        </span>
      </div>
      <ul aria-label="Goals to close">{[...having("failed"), ...having("open")].map(item)}</ul>
      {closed.length > 0 && (
        <details>
          <summary>Closed goals ({closed.length})</summary>
          <ul aria-label="Closed goals">{closed.map(item)}</ul>
        </details>
      )}
    </section>
  );
}

interface GoalItemProps extends Handlers {
  goal: Goal;
  isLit: boolean;
}

function GoalItem({ goal, isLit, onChoose, onPoint, onFill }: GoalItemProps): JSX.Element {
  const [wantsHint, setWantsHint] = useState(false);
  const { status, text, detail, needs } = goal;
  const key = goalKey(goal);
  // Why a goal fails is no hint: the student cannot go on without it.
  const hasHint = status === "open" && (detail !== null || needs !== null);
  const showsDetail = status !== "open" || wantsHint;
  const choose = (): void => {
    onPoint(null);
    onChoose(key);
  };
  return (
    <li
      class={isLit ? "proof-goal is-lit" : "proof-goal"}
      // A goal that slides under a resting pointer is not being pointed at.
      onPointerMove={() => onPoint(key)}
      onPointerLeave={() => onPoint(null)}
      onFocusIn={choose}
    >
      <div class="proof-goal-line">
        <button class="proof-goal-text" aria-current={isLit} onClick={choose}>
          <span class={`badge ${BADGES[status].tone}`}>{BADGES[status].text}</span> {text}
        </button>
        {hasHint && (
          <button aria-expanded={wantsHint} onClick={() => setWantsHint(!wantsHint)}>
            Hint
          </button>
        )}
      </div>
      {showsDetail && detail !== null && <p>{detail}</p>}
      {status === "open" && wantsHint && needs !== null && (
        <p>
          <button onClick={() => onFill(needs)}>Pick these states for me</button>
        </p>
      )}
    </li>
  );
}
