// The student chooses a claim, and proves it. Each claim keeps its own proof.

import type { JSX } from "preact";
import type { Attempt, Pair } from "../engine/protocol";
import { Choice } from "../practise/Choice";
import { fieldsOf, isNames, keep, textsOf } from "../kept";
import { definitions, selected, work } from "../store";
import { Proof } from "./Proof";

const CHOICE_KEY = "prove";

const CLAIMS = {
  equal: "Two automata are equal",
  subset: "One is included in the other",
  invariants: "A DFA accepts a language",
};
type ClaimKind = keyof typeof CLAIMS;
const KINDS = Object.keys(CLAIMS) as ClaimKind[];

interface ChosenClaim {
  kind: ClaimKind;
  left: string;
  right: string;
}

/** The claim that was chosen. At first, it sets the selected automaton against another one. */
function chosenClaim(automata: string[]): ChosenClaim {
  const stored = textsOf(work.value[CHOICE_KEY]);
  const existing = (name: string | undefined) => automata.find((known) => known === name);
  const shown = existing(selected.value?.name);
  const left = existing(stored.get("left")) ?? automata[0] ?? "";
  const other = [shown, ...automata].find((name) => name !== undefined && name !== left);
  const right = existing(stored.get("right")) ?? other ?? left;
  const kind = KINDS.find((known) => known === stored.get("kind")) ?? "equal";
  return { kind, left, right };
}

function proofKey({ kind, left, right }: ChosenClaim): string {
  return `prove ${JSON.stringify(kind === "invariants" ? [kind, left] : [kind, left, right])}`;
}

function pairsOf(value: unknown): Pair[] {
  if (!Array.isArray(value)) return [];
  return value.map(fieldsOf).flatMap((fields) => {
    const left = fields.get("left");
    const right = fields.get("right");
    return isNames(left) && isNames(right) ? [{ left, right }] : [];
  });
}

function storedAttempt(claim: ChosenClaim): Attempt {
  const { kind, left, right } = claim;
  const stored = fieldsOf(work.value[proofKey(claim)]);
  if (kind !== "invariants") {
    return { method: "relation", claim: kind, left, right, pairs: pairsOf(stored.get("pairs")) };
  }
  const language = stored.get("language");
  return {
    method: "invariants",
    automaton: left,
    language: typeof language === "string" ? language : "",
    invariants: Object.fromEntries(textsOf(stored.get("invariants"))),
  };
}

export function ProvePanel(): JSX.Element {
  const automata = definitions.value
    .filter(({ kind }) => kind === "automaton")
    .map(({ name }) => name);
  if (automata.length === 0) {
    return (
      <p class="muted">
        Draw an automaton or open an example first. Then you can prove what it accepts, one goal at
        a time, and have your proof checked.
      </p>
    );
  }

  const claim = chosenClaim(automata);
  const attempt = storedAttempt(claim);
  const choose = (change: Partial<ChosenClaim>) => keep(CHOICE_KEY, { ...claim, ...change });
  const change = (next: Attempt): void => {
    keep(CHOICE_KEY, claim);
    keep(proofKey(claim), next);
  };
  const needsAnother = attempt.method === "relation" && automata.length === 1;
  return (
    <div class="prove">
      <div class="row">
        <Choice
          label="Claim to prove"
          value={claim.kind}
          options={KINDS}
          describe={(kind) => CLAIMS[kind]}
          onChange={(kind) => choose({ kind })}
        />
        <Choice
          label={attempt.method === "relation" ? "Left" : "DFA"}
          value={claim.left}
          options={automata}
          onChange={(left) => choose({ left })}
        />
        {attempt.method === "relation" ? (
          <Choice
            label="Right"
            value={claim.right}
            options={automata}
            onChange={(right) => choose({ right })}
          />
        ) : (
          <label class="workshop-choice prove-language">
            <span>Language, as a regex or a name</span>
            <input
              autocomplete="off"
              autocapitalize="off"
              spellcheck={false}
              value={attempt.language}
              onInput={(event) => change({ ...attempt, language: event.currentTarget.value })}
            />
          </label>
        )}
      </div>
      {needsAnother ? (
        <p class="muted">
          This claim is about two automata, and you have one. Draw another, or make one under
          Construct or Practise. With one DFA, you can choose “{CLAIMS.invariants}”.
        </p>
      ) : (
        <Proof attempt={attempt} onChange={change} />
      )}
    </div>
  );
}
