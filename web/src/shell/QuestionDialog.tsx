import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ProblemNote } from "../parts";
import { Dialog } from "./Dialog";
import type { Question } from "./files";

const WORDING: Record<Question["needs"], { title: string; label: string }> = {
  pick: { title: "Which automaton do you want?", label: "Name or number" },
  start: { title: "Where does the automaton start?", label: "Start state" },
};

export function QuestionDialog({ needs, problem, reply }: Question): JSX.Element {
  const [answer, setAnswer] = useState("");
  const submit = (event: Event): void => {
    event.preventDefault();
    reply(answer.trim());
  };
  return (
    <Dialog title={WORDING[needs].title} onClose={() => reply(null)}>
      <ProblemNote problem={{ ...problem, severity: "warning" }} />
      <form class="row" onSubmit={submit}>
        <label>
          {WORDING[needs].label}{" "}
          <input
            required
            value={answer}
            onInput={(event) => setAnswer(event.currentTarget.value)}
          />
        </label>
        <button class="primary">Open</button>
      </form>
    </Dialog>
  );
}
