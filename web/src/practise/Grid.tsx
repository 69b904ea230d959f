// The cells of a table, with their marks, messages and hints.

import type { JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Blank, Light, Practice } from "../engine/protocol";
import { lights, select, selected } from "../store";
import { Hints } from "./Hints";

/** Half of a right entry is a wrong one, so it is marked only after this many milliseconds. */
const PAUSE = 1500;

const MARKS: Record<Blank["status"], string> = { empty: "", right: "✓", wrong: "✗" };

interface GridProps {
  practice: Practice;
  entries: Map<string, string>;
  /** The entries that `practice` is about. They lag behind until `isCurrent`. */
  checkedEntries: Map<string, string>;
  isCurrent: boolean;
  onChange: (entries: Map<string, string>) => void;
}

function isBlank(cell: string | Blank): cell is Blank {
  return typeof cell !== "string";
}

/** Lights states in the diagram pane, and turns it to an automaton that has some of them. */
function useLights(lit: Light[]): void {
  useEffect(() => {
    const [first] = lit;
    if (first === undefined) return;
    lights.value = lit;
    if (!lit.some(({ name }) => name === selected.value?.name)) select(first.name);
    return () => {
      lights.value = [];
    };
  }, [JSON.stringify(lit)]);
}

export function Grid(props: GridProps): JSX.Element {
  const { practice, entries, checkedEntries, isCurrent, onChange } = props;
  const [activeId, setActiveId] = useState<string | null>(null);
  const [hasFocus, setHasFocus] = useState(false);
  const [typingIn, setTypingIn] = useState<string | null>(null);
  const [leavingId, setLeavingId] = useState<string | null>(null);
  const table = useRef<HTMLTableElement>(null);
  const messagesId = useId();

  const blanks = practice.rows.flat().filter(isBlank);
  const isOpen = (blank: Blank) => blank.status !== "right";
  const active = blanks.find(({ id }) => id === activeId) ?? blanks.find(isOpen);
  useLights(hasFocus && active !== undefined ? active.lit : []);

  const typed = typingIn === null ? undefined : entries.get(typingIn);
  useEffect(() => {
    if (typingIn === null) return;
    const timer = setTimeout(() => setTypingIn(null), PAUSE);
    return () => clearTimeout(timer);
  }, [typingIn, typed]);

  function shownStatus({ id, status }: Blank): Blank["status"] {
    if (entries.get(id) !== checkedEntries.get(id)) return "empty";
    return status === "wrong" && id === typingIn ? "empty" : status;
  }

  // After Enter in the last open blank, the next may be in a row that the engine has yet to add.
  useLayoutEffect(() => {
    if (leavingId === null) return;
    const position = blanks.findIndex(({ id }) => id === leavingId);
    const later = blanks.slice(position + 1).find(isOpen);
    if (later === undefined && !isCurrent) return;
    setLeavingId(null);
    const next = later ?? blanks.find(isOpen);
    if (next === undefined) return;
    const input = table.current?.querySelectorAll("input")[blanks.indexOf(next)];
    input?.focus();
    input?.select();
  });

  function blankCell(blank: Blank): JSX.Element {
    const status = shownStatus(blank);
    const entry = entries.get(blank.id) ?? "";
    return (
      <td key={blank.id} class={`practise-blank ${status}`}>
        <input
          aria-label={blank.question}
          aria-invalid={status === "wrong"}
          aria-describedby={status === "wrong" ? messagesId : undefined}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          enterkeyhint="next"
          style={{ minWidth: `${Math.min(Math.max(entry.length, 2), 40) + 4}ch` }}
          value={entry}
          onFocus={() => setActiveId(blank.id)}
          onBlur={() => {
            setTypingIn(null);
            setLeavingId(null);
          }}
          onInput={(event) => {
            setTypingIn(blank.id);
            setLeavingId(null);
            onChange(new Map(entries).set(blank.id, event.currentTarget.value));
          }}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.isComposing) return;
            setTypingIn(null);
            setLeavingId(blank.id);
          }}
        />
        <span class="practise-mark" aria-hidden="true">
          {MARKS[status]}
        </span>
      </td>
    );
  }

  const rightCount = blanks.filter((blank) => shownStatus(blank) === "right").length;
  const wrong = blanks.filter((blank) => shownStatus(blank) === "wrong");
  return (
    <div onFocusIn={() => setHasFocus(true)} onFocusOut={() => setHasFocus(false)}>
      <div class="practise-scroll">
        <table ref={table} aria-label={practice.title}>
          <thead>
            <tr>
              {practice.columns.map((column, position) => (
                <th key={position} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {practice.rows.map((row, rowNumber) => (
              <tr key={row.find(isBlank)?.id ?? rowNumber}>
                {row.map((cell, position) => {
                  if (isBlank(cell)) return blankCell(cell);
                  if (position > 0) return <td key={position}>{cell}</td>;
                  return (
                    <th key={position} scope="row">
                      {cell}
                    </th>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="muted" role="status">
        {!practice.done && `${rightCount} of ${blanks.length} cells right so far`}
      </p>
      <div id={messagesId} aria-live="polite">
        {wrong.map(({ id, question, message }) => (
          <p key={id} class="note bad">
            <strong>✗ {question}:</strong> {message}
          </p>
        ))}
      </div>
      {!practice.done && active !== undefined && <Hints blank={active} />}
    </div>
  );
}
