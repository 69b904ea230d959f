import type { JSX } from "preact";
import { Entry } from "../claims/Entry";
import { keep, keptText } from "../kept";
import { ask } from "../engine/client";
import type { Definition, Exercise } from "../engine/protocol";
import { Proof } from "../prove/Proof";
import { definitions, edit, select, selected } from "../store";
import { presentAttempt, PROOF, SUBMISSION, TYPED_ANSWER } from "./answer";

/** Files that hold the empty language, from which an answer starts. */
const BLANK_REGEX = { file: "answer.regex", content: "∅" };
const BLANK_AUTOMATON = {
  file: "answer.yaml",
  content: "{start: q0, accept: [], transitions: {}}",
};

/** Opens a file as the answer: it takes the place of the definition `submission`. */
async function startFrom({ file, content }: { file: string; content: string }): Promise<void> {
  const bytes = [...new TextEncoder().encode(content)];
  await edit(async (text) => {
    const answer = await ask("open", { text, file, bytes, pick: null, start: null });
    if ("problem" in answer) return answer;
    return answer.ok.kind === "question" ? { problem: answer.ok.problem } : { ok: answer.ok };
  });
  select(SUBMISSION);
}

function Instruction({ submission }: { submission: Definition }): JSX.Element {
  const name = <code>{submission.name}</code>;
  switch (submission.kind) {
    case "automaton":
      return <p class="muted">Draw your answer in the diagram of {name}.</p>;
    case "regex":
      return (
        <p class="muted">
          Type your answer as the regex {name}. So far it is <code>{submission.expression}</code>.
        </p>
      );
    case "other":
      return <p class="muted">Write your answer under {name} in the Text view.</p>;
  }
}

/** Says where the automaton or the regex goes, and switches between the two. */
function LanguageAnswer(): JSX.Element {
  const submission = definitions.value.find(({ name }) => name === SUBMISSION);
  if (submission === undefined) {
    return (
      <p class="muted">
        Your answer is the definition that has the name <code>{SUBMISSION}</code>.
      </p>
    );
  }
  const isRegex = submission.kind === "regex";
  return (
    <>
      <Instruction submission={submission} />
      <div class="row">
        {selected.value?.name !== SUBMISSION && (
          <button type="button" onClick={() => select(SUBMISSION)}>
            Show my answer
          </button>
        )}
        <button
          type="button"
          onClick={() => void startFrom(isRegex ? BLANK_AUTOMATON : BLANK_REGEX)}
        >
          {isRegex ? "Start again with an automaton" : "Start again with a regex"}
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
