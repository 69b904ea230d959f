import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ask } from "../engine/client";
import { definitions, edit, selected } from "../store";
import { Choice } from "./Choice";
import { Entry } from "./Entry";
import { keep, keptText } from "../kept";

/** For each claim: how it reads after its subject, and what else it needs. */
const KINDS = [
  { value: "equal", text: "has the same language as…", needs: "language" },
  { value: "subset", text: "has a language that is a subset of…", needs: "language" },
  { value: "accepts", text: "accepts the words…", needs: "words" },
  { value: "rejects", text: "rejects the words…", needs: "words" },
  { value: "deterministic", text: "is deterministic", needs: "nothing" },
  { value: "complete", text: "has a move for every state and symbol", needs: "nothing" },
  { value: "epsilon-free", text: "has no ε-move", needs: "nothing" },
  { value: "minimal", text: "is a minimal DFA", needs: "nothing" },
  { value: "empty", text: "accepts no word", needs: "nothing" },
  { value: "universal", text: "accepts every word", needs: "nothing" },
  { value: "finite", text: "accepts finitely many words", needs: "nothing" },
] as const;

/** The choice that stands for a typed regex. No definition has an empty name. */
const TYPED = "";

export function ClaimForm(): JSX.Element {
  const [chosenSubject, setSubject] = useState<string | null>(null);
  const [chosenOther, setOther] = useState(TYPED);
  const names = definitions.value.map(({ name }) => name);
  const subject = names.find((name) => name === chosenSubject) ?? selected.value?.name;
  if (subject === undefined) {
    return <p>Add an automaton or a regex first. Then you can make claims about it here.</p>;
  }

  const kind = KINDS.find(({ value }) => value === keptText("claimKind")) ?? KINDS[0];
  const others = names.filter((name) => name !== subject);
  const other = others.includes(chosenOther) ? chosenOther : TYPED;
  const regex = keptText("claimRegex");
  const words = keptText("claimWords");

  /** What follows the claim's key in a spec, or null while the form is incomplete. */
  const operands = (): unknown => {
    switch (kind.needs) {
      case "language":
        if (other !== TYPED) return [subject, other];
        return regex.trim() === "" ? null : [subject, { regex }];
      case "words": {
        const list = words.split(/[\s,]+/).filter((word) => word !== "");
        return list.length === 0 ? null : { [subject]: list };
      }
      case "nothing":
        return subject;
    }
  };

  function add(event: Event): void {
    event.preventDefault();
    const claim = JSON.stringify({ [kind.value]: operands() });
    void edit((text) => ask("claim", { text, claim }));
  }

  return (
    <form aria-label="Add a claim" onSubmit={add}>
      <h3>Add a claim</h3>
      <p class="muted small">Say what you believe. It is checked again after each of your edits.</p>
      <div class="fields">
        <Choice label="About" value={subject} options={names} onChange={setSubject} />
        <Choice
          label="Claim that it"
          value={kind.value}
          options={[...KINDS]}
          onChange={(value) => keep("claimKind", value)}
        />
        {kind.needs === "language" && others.length > 0 && (
          <Choice
            label="Compare with"
            value={other}
            options={[{ value: TYPED, text: "a regex that I type" }, ...others]}
            onChange={setOther}
          />
        )}
        {kind.needs === "language" && other === TYPED && (
          <Entry
            label="This regex"
            value={regex}
            placeholder="such as (a+b)*ab"
            onChange={(value) => keep("claimRegex", value)}
          />
        )}
        {kind.needs === "words" && (
          <Entry
            label="These words"
            value={words}
            placeholder="such as ab, abb, ε"
            onChange={(value) => keep("claimWords", value)}
          />
        )}
      </div>
      <button type="submit" class="primary" disabled={operands() === null}>
        Add claim
      </button>
    </form>
  );
}
