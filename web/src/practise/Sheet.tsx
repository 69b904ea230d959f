// One table that is being filled in: has the engine check the entries, and offers the result.

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { ask } from "../engine/client";
import type { Answer, Practice, PracticeKind } from "../engine/protocol";
import { useAnswer } from "../engine/useAnswer";
import { ProblemNote } from "../parts";
import { definitions, edit, select, text } from "../store";
import { Grid } from "./Grid";

interface SheetProps {
  kind: PracticeKind;
  operands: string[];
  entries: Map<string, string>;
  onChange: (entries: Map<string, string>) => void;
}

export function Sheet({ kind, operands, entries, onChange }: SheetProps): JSX.Element {
  const { answer, isCurrent } = useAnswer("practise", {
    text: text.value,
    kind,
    operands,
    entries: Object.fromEntries(entries),
  });
  const [restarts, setRestarts] = useState(0);

  // An answer is kept with the entries that it is about, so that no mark is put on newer typing.
  const checked = useRef<{ answer: Answer<Practice>; entries: Map<string, string> } | null>(null);
  if (isCurrent && answer !== null) checked.current = { answer, entries };
  if (checked.current === null) return <p class="muted">Setting out the table…</p>;
  if ("problem" in checked.current.answer) {
    return <ProblemNote problem={checked.current.answer.problem} />;
  }

  const practice = checked.current.answer.ok;
  return (
    <>
      <h3>{practice.title}</h3>
      <p class="muted">{practice.instructions}</p>
      <Grid
        key={restarts}
        practice={practice}
        entries={entries}
        checkedEntries={checked.current.entries}
        isCurrent={isCurrent}
        onChange={onChange}
      />
      <div role="status">
        {practice.done && (
          <p class="note good">
            <strong>✓ Every cell is right.</strong> {practice.result?.text}
          </p>
        )}
      </div>
      <div class="row">
        {practice.done && practice.result !== null && (
          <AddResult result={practice.result} operands={operands} isCurrent={isCurrent} />
        )}
        <button
          disabled={entries.size === 0}
          onClick={() => {
            onChange(new Map());
            setRestarts(restarts + 1);
          }}
        >
          Start again
        </button>
      </div>
    </>
  );
}

interface AddResultProps {
  result: NonNullable<Practice["result"]>;
  operands: string[];
  isCurrent: boolean;
}

function AddResult({ result, operands, isCurrent }: AddResultProps): JSX.Element | null {
  const [addedName, setAddedName] = useState<string | null>(null);
  const [isAdding, setIsAdding] = useState(false);
  const { construction, options } = result;
  if (construction === null) return null;

  const add = async (): Promise<void> => {
    setIsAdding(true);
    const added = await edit((spec) =>
      ask("construct", { text: spec, construction, operands, options }),
    );
    setIsAdding(false);
    if (added === null) return;
    setAddedName(added.name);
    select(added.name);
  };
  const isAdded = definitions.value.some(({ name }) => name === addedName);
  return (
    <>
      <button
        class="primary"
        disabled={!isCurrent || isAdding || isAdded}
        onClick={() => void add()}
      >
        Add the result to my work
      </button>
      <span class="practise-added" role="status">
        {isAdded && `It is in your work as ${addedName ?? ""}. You can prove it right under Prove.`}
      </span>
    </>
  );
}
