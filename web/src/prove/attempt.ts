// The two kinds of proof, and the parts of them that fit the automata as they are at present.

import type { Attempt, Drawing, Pair } from "../engine/protocol";
import { definitions } from "../store";

export type RelationAttempt = Extract<Attempt, { method: "relation" }>;
export type InvariantsAttempt = Extract<Attempt, { method: "invariants" }>;

export function drawingOf(name: string): Drawing | null {
  return definitions.value.find((definition) => definition.name === name)?.drawing ?? null;
}

export function statesOf(name: string): string[] {
  return drawingOf(name)?.states.map((state) => state.name) ?? [];
}

/** The automata that a proof is about. */
export function automataOf(attempt: Attempt): string[] {
  return attempt.method === "relation" ? [attempt.left, attempt.right] : [attempt.automaton];
}

/** Those of the states that the automaton does not have, each as `q of N`. */
function missing(name: string, states: string[]): string[] {
  const known = statesOf(name);
  return states.filter((state) => !known.includes(state)).map((state) => `${state} of ${name}`);
}

export function missingFromPair({ left, right }: RelationAttempt, pair: Pair): string[] {
  return [...missing(left, pair.left), ...missing(right, pair.right)];
}

/** The attempt without the pairs or invariants that name a missing state, and those states. */
export function withoutMissing(attempt: Attempt): { attempt: Attempt; gone: string[] } {
  if (attempt.method === "relation") {
    const gone = new Set(attempt.pairs.flatMap((pair) => missingFromPair(attempt, pair)));
    const pairs = attempt.pairs.filter((pair) => missingFromPair(attempt, pair).length === 0);
    return { attempt: { ...attempt, pairs }, gone: [...gone] };
  }
  const known = statesOf(attempt.automaton);
  const kept = Object.entries(attempt.invariants).filter(([state]) => known.includes(state));
  return {
    attempt: { ...attempt, invariants: Object.fromEntries(kept) },
    gone: missing(attempt.automaton, Object.keys(attempt.invariants)),
  };
}

export function spellSet(states: string[]): string {
  // A state that is named after a set needs no second pair of braces.
  const [first, ...others] = states;
  if (first?.startsWith("{") && others.length === 0) return first;
  return states.length === 0 ? "∅" : `{${states.join(", ")}}`;
}

export function spellPair({ left, right }: Pair): string {
  return `(${spellSet(left)}, ${spellSet(right)})`;
}

export function isSamePair(one: Pair, other: Pair): boolean {
  const sorted = ({ left, right }: Pair) => JSON.stringify([left.toSorted(), right.toSorted()]);
  return sorted(one) === sorted(other);
}
