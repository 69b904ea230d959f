import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { ask } from "../engine/client";
import type { Definition, Drawing, DrawnState, Table } from "../engine/protocol";
import { analysis, draw, edit, isCurrent, selected } from "../store";

/** How far a state that is added here is put from the others, in pixels. */
const SPACING = 120;

function withNewState(drawing: Drawing): Drawing {
  const { states } = drawing;
  let number = 0;
  while (states.some(({ name }) => name === `q${number}`)) number += 1;
  const state: DrawnState = {
    name: `q${number}`,
    x: Math.max(0, ...states.map(({ x }) => x)) + SPACING,
    y: states.at(-1)?.y ?? SPACING,
    start: states.length === 0,
    accept: false,
  };
  return { ...drawing, states: [...states, state] };
}

interface CellProps {
  name: string;
  state: string;
  column: string;
  targets: string;
}

/** What is typed goes into the spec on Enter, or when the cell is left. */
function Cell({ name, state, column, targets }: CellProps): JSX.Element {
  const [draft, setDraft] = useState<{ typed: string; isSent: boolean } | null>(null);
  // What was sent stays in the cell until the engine's table takes its place.
  const isAnswered = draft?.isSent === true && isCurrent.value;
  useLayoutEffect(() => {
    if (isAnswered) setDraft(null);
  }, [isAnswered]);
  const shown = draft?.typed ?? targets;
  const commit = (typed: string): void => {
    void edit((text) => ask("setCell", { text, name, state, column, targets: typed }));
    setDraft({ typed, isSent: true });
  };
  return (
    <input
      aria-label={`${name}: targets of ${state} on ${column}`}
      size={Math.max(4, shown.length)}
      placeholder="–"
      autocapitalize="off"
      autocomplete="off"
      spellcheck={false}
      value={shown}
      onInput={(event) => setDraft({ typed: event.currentTarget.value, isSent: false })}
      onChange={(event) => commit(event.currentTarget.value)}
    />
  );
}

interface MarkProps {
  definition: Definition;
  state: string;
  mark: "start" | "accept";
}

function Mark({ definition, state, mark }: MarkProps): JSX.Element | null {
  const { name, drawing, editable } = definition;
  if (drawing === null) return null;
  const isMarked = drawing.states.find((drawn) => drawn.name === state)?.[mark] ?? false;
  if (!editable) return isMarked ? <>✓</> : null;
  const toggle = (): void => {
    const states = drawing.states.map((drawn) =>
      drawn.name === state ? { ...drawn, [mark]: !isMarked } : drawn,
    );
    draw(name, { ...drawing, states });
  };
  const label = `${state} is ${mark === "start" ? "a start state" : "accepting"}`;
  return (
    <label>
      <input type="checkbox" aria-label={label} checked={isMarked} onChange={toggle} />
    </label>
  );
}

function SymbolForm({ onAdd }: { onAdd: (symbol: string) => void }): JSX.Element {
  const [symbol, setSymbol] = useState("");
  const submit = (event: Event): void => {
    event.preventDefault();
    onAdd(symbol.trim());
    setSymbol("");
  };
  return (
    <form onSubmit={submit}>
      <input
        aria-label="New symbol"
        placeholder="symbol"
        size={6}
        autocapitalize="off"
        value={symbol}
        onInput={(event) => setSymbol(event.currentTarget.value)}
      />{" "}
      <button disabled={symbol.trim() === ""}>Add a symbol</button>
    </form>
  );
}

function Transitions({ definition, table }: { definition: Definition; table: Table }): JSX.Element {
  const { name, drawing, editable } = definition;
  // A new symbol is only an empty column until a move on it is entered.
  const [added, setAdded] = useState<string[]>([]);
  const symbols = table.columns.slice(0, -1);
  const hasEmptyMoves = table.rows.some((row) => row.at(-1) !== "");
  const empty = editable || hasEmptyMoves ? table.columns.slice(-1) : [];
  const columns = [...new Set([...symbols, ...added, ...empty])];
  return (
    <div class="transitions">
      <table aria-label={`Transitions of ${name}`}>
        <thead>
          <tr>
            <th scope="col">State</th>
            {drawing !== null && <th scope="col">Start</th>}
            {drawing !== null && <th scope="col">Accepting</th>}
            {columns.map((column) => (
              <th scope="col">{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.states.map((state, row) => (
            <tr key={state}>
              <th scope="row">{state}</th>
              {drawing !== null &&
                (["start", "accept"] as const).map((mark) => (
                  <td class="transitions-mark">
                    <Mark definition={definition} state={state} mark={mark} />
                  </td>
                ))}
              {columns.map((column) => {
                const targets = table.rows[row]?.[table.columns.indexOf(column)] ?? "";
                return (
                  <td key={column}>
                    {editable ? <Cell {...{ name, state, column, targets }} /> : targets || "–"}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {editable && (
        <div class="transitions-tools">
          {drawing !== null && (
            <button onClick={() => draw(name, withNewState(drawing))}>Add a state</button>
          )}
          <SymbolForm onAdd={(symbol) => setAdded([...added, symbol])} />
          <p class="muted">In a cell, list the next states with commas between them.</p>
        </div>
      )}
    </div>
  );
}

/** The transition table of the selected automaton. */
export function TableView(): JSX.Element {
  const definition = selected.value;
  if (analysis.value?.readable === false) {
    return <p class="note bad">The spec cannot be read. The Text tab shows where the fault is.</p>;
  }
  if (definition === undefined) return <p class="muted">An automaton's table is shown here.</p>;
  const { name, kind, table } = definition;
  if (table !== null) return <Transitions key={name} definition={definition} table={table} />;
  return (
    <p class="muted">
      {kind === "automaton"
        ? `There is no table to show for ${name}.`
        : `${name} has no table. Use Construct to turn it into an automaton.`}
    </p>
  );
}
