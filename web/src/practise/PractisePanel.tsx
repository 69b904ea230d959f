// The student chooses a table and its automata, and fills it in.

import type { JSX } from "preact";
import type { PracticeKind } from "../engine/protocol";
import { definitions, select, selected, work } from "../store";
import { Choice } from "./Choice";
import { Sheet } from "./Sheet";
import { fieldsOf, isNames, keep, textsOf } from "../kept";

const CHOICE_KEY = "practise";

const TABLES: Record<PracticeKind, { title: string; operands: string[] }> = {
  subsets: { title: "Subset table (NFA to DFA)", operands: ["Automaton"] },
  closure: { title: "Closure table (ε-moves)", operands: ["Automaton"] },
  "z-union": { title: "z-table of a union", operands: ["First automaton", "Second automaton"] },
  "z-concat": {
    title: "z-table of a concatenation",
    operands: ["First automaton", "Second automaton"],
  },
  "z-star": { title: "z-table of a star", operands: ["Automaton"] },
  rounds: { title: "Rounds of minimisation", operands: ["Automaton"] },
};
const KINDS = Object.keys(TABLES) as PracticeKind[];

/** The table that was chosen. An automaton that is missing gives way to the selected one. */
function chosenTable(automata: string[]): { kind: PracticeKind; operands: string[] } {
  const stored = fieldsOf(work.value[CHOICE_KEY]);
  const kind = KINDS.find((known) => known === stored.get("kind")) ?? "subsets";
  const names = stored.get("operands");
  const existing = (name: string | undefined) => automata.find((known) => known === name);
  const [storedFirst, storedSecond] = isNames(names) ? names : [];
  const first = existing(storedFirst) ?? existing(selected.value?.name) ?? automata[0] ?? "";
  const second = existing(storedSecond) ?? automata.find((name) => name !== first) ?? first;
  return { kind, operands: [first, second].slice(0, TABLES[kind].operands.length) };
}

export function PractisePanel(): JSX.Element {
  const automata = definitions.value
    .filter(({ kind }) => kind === "automaton")
    .map(({ name }) => name);
  if (automata.length === 0) {
    return (
      <p class="muted">
        Draw an automaton or open an example first. Then you can work a construction on it by hand,
        and have each cell checked as you go.
      </p>
    );
  }

  const { kind, operands } = chosenTable(automata);
  const entriesKey = `practise ${JSON.stringify([kind, ...operands])}`;
  return (
    <div class="practise">
      <div class="row">
        <Choice
          label="Table to fill in"
          value={kind}
          options={KINDS}
          describe={(option) => TABLES[option].title}
          onChange={(next) => keep(CHOICE_KEY, { kind: next, operands })}
        />
        {TABLES[kind].operands.map((label, position) => (
          <Choice
            key={label}
            label={label}
            value={operands[position] ?? ""}
            options={automata}
            onChange={(name) => {
              keep(CHOICE_KEY, { kind, operands: operands.with(position, name) });
              select(name);
            }}
          />
        ))}
      </div>
      <Sheet
        key={entriesKey}
        kind={kind}
        operands={operands}
        entries={textsOf(work.value[entriesKey])}
        onChange={(entries) => {
          keep(CHOICE_KEY, { kind, operands });
          keep(entriesKey, Object.fromEntries(entries));
        }}
      />
    </div>
  );
}
