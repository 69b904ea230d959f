import type { JSX } from "preact";
import { Entry } from "../claims/Entry";
import { keep, keptText } from "../claims/kept";
import { ask } from "../engine/client";
import type { Exercise } from "../engine/protocol";
import { Proof } from "../prove/Proof";
import { definitions, edit, select, selected } from "../store";
import { presentAttempt, PROOF, SUBMISSION, TYPED_ANSWER } from "./answer";

/** Says where the automaton or the regex goes, and switches between the two. */
function LanguageAnswer(): JSX.Element {
  const name = SUBMISSION;
  const submission = definitions.value.find((definition) => definition.name === name);
  const isRegex = submission?.kind === "regex";

  async function switchKind(): Promise<void> {
    await edit((text) =>
      isRegex
        ? ask("draw", { text, name, drawing: { states: [], edges: [] } })
        : ask("setRegex", { text, name, regex: "∅" }),
    );
    select(name);
  }

  return (
    <>
      <p class="muted">
        {isRegex ? "Type your answer as the regex" : "Draw your answer as the automaton"}{" "}
        <code>{name}</code>.
      </p>
      <div class="row">
        {submission !== undefined && selected.value?.name !== name && (
          <button type="button" onClick={() => select(name)}>
            Show my answer
          </button>
        )}
        <button type="button" onClick={() => void switchKind()}>
          {isRegex ? "Answer with an automaton instead" : "Answer with a regex instead"}
        </button>
      </div>
    </>
  );
}

/** The place for the kind of answer that the exercise expects. */
export function AnswerArea({ exercise }: { exercise: Exercise }): JSX.Element {
  if (exercise.attempt !== null) {
    return (
      <Proof
        attempt={presentAttempt(exercise.attempt)}
        onChange={(attempt) => keep(PROOF, attempt)}
      />
    );
  }
  if (exercise.expects === "language") return <LanguageAnswer />;
  if (exercise.expects === "word") {
    return (
      <div class="fields">
        <Entry
          label="Your word"
          value={keptText(TYPED_ANSWER)}
          placeholder="ε or eps is the empty word"
          onChange={(word) => keep(TYPED_ANSWER, word)}
        />
      </div>
    );
  }
  return (
    <label class="long-answer">
      Your answer
      <textarea
        class="symbols"
        rows={5}
        value={keptText(TYPED_ANSWER)}
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => keep(TYPED_ANSWER, event.currentTarget.value)}
      />
    </label>
  );
}
