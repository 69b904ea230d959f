import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ask } from "../engine/client";
import type { Definition, Problem } from "../engine/protocol";
import { ProblemNote } from "../parts";
import { edit, isCurrent } from "../store";

/** A regex that goes into the spec as it is typed. A slip is shown beside it, not page-wide. */
export function RegexInput({ definition }: { definition: Definition }): JSX.Element {
  const { name, expression } = definition;
  const [draft, setDraft] = useState<string | null>(null);
  const [refusal, setRefusal] = useState<Problem | null>(null);
  const problem = refusal ?? definition.problem;

  const change = (regex: string): void => {
    setDraft(regex);
    void edit(async (text) => {
      const answer = await ask("setRegex", { text, name, regex });
      setRefusal("problem" in answer ? answer.problem : null);
      return "problem" in answer ? { ok: { text } } : answer;
    });
  };

  // The draft gives way to the spec once the student has left the input and the spec has caught up.
  const [hasFocus, setHasFocus] = useState(false);
  if (draft !== null && !hasFocus && refusal === null && isCurrent.value) setDraft(null);

  return (
    <div class="workspace-card">
      <label class="workspace-regex">
        Regular expression {name}
        <input
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          aria-invalid={problem !== null}
          value={draft ?? expression ?? ""}
          onInput={({ currentTarget }) => change(currentTarget.value)}
          onFocus={() => setHasFocus(true)}
          onBlur={() => setHasFocus(false)}
        />
      </label>
      <p class="muted">
        Write <code>a+b</code> for a or b, <code>ab</code> for a and then b, and <code>a*</code> for
        any number of a’s. Brackets group, as in <code>(a+b)*ab</code>.
      </p>
      <div aria-live="polite">{problem && <ProblemNote problem={problem} />}</div>
    </div>
  );
}
