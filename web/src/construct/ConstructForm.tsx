import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Choice } from "../claims/Choice";
import { Entry } from "../claims/Entry";
import { keep, keptText } from "../kept";
import { ask } from "../engine/client";
import type { ConstructionKind } from "../engine/protocol";
import { definitions, edit, select, selected } from "../store";

/** Examples for the options that are typed. */
const PLACEHOLDERS: Record<string, string> = {
  map: "such as {a: ab, b: ε}",
  order: "optional, such as [q1, q0]",
};

function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Chooses a construction with its operands and options, and adds its result to the spec. */
export function ConstructForm({ kinds }: { kinds: ConstructionKind[] }): JSX.Element {
  const [chosenOperands, setOperands] = useState<Record<number, string>>({});
  const named = (name: string): ConstructionKind | undefined =>
    kinds.find((kind) => kind.name === name);
  const kind = named(keptText("construction")) ?? named("determinize");
  const first = selected.value?.name;
  if (kind === undefined || first === undefined) {
    return <p>Add an automaton or a regex first. Then you can build new ones from it here.</p>;
  }

  const names = definitions.value.map(({ name }) => name);
  const second = names.find((name) => name !== first) ?? first;
  const operands = Array.from({ length: kind.operands }, (_, place) => {
    const chosen = names.find((name) => name === chosenOperands[place]);
    return chosen ?? (place === 0 ? first : second);
  });
  const optionKey = (option: string): string => `construction ${kind.name} ${option}`;

  const apply = async (): Promise<void> => {
    const options: Record<string, string> = {};
    for (const { name, choices } of kind.options) {
      const value = keptText(optionKey(name)).trim();
      if (value !== "" && value !== choices[0]) options[name] = value;
    }
    const construction = kind.name;
    const added = await edit((text) => ask("construct", { text, construction, operands, options }));
    if (added === null) return;
    setOperands({});
    select(added.name);
  };

  return (
    <form
      aria-label="Apply a construction"
      onSubmit={(event) => {
        event.preventDefault();
        void apply();
      }}
    >
      <div class="fields">
        <Choice
          label="Construction"
          value={kind.name}
          options={kinds.map(({ name }) => name)}
          onChange={(name) => keep("construction", name)}
        />
        <p class="muted small">{capitalised(kind.summary)}</p>
        {operands.map((operand, place) => (
          <Choice
            key={place}
            label={place === 0 ? "Apply to" : "And to"}
            value={operand}
            options={names}
            onChange={(name) => setOperands({ ...chosenOperands, [place]: name })}
          />
        ))}
        {kind.options.map(({ name, choices }) => {
          const key = optionKey(name);
          const label = capitalised(name);
          const onChange = (value: string): void => keep(key, value);
          const [byDefault] = choices;
          if (byDefault === undefined) {
            const placeholder = PLACEHOLDERS[name] ?? "";
            return <Entry key={key} value={keptText(key)} {...{ label, placeholder, onChange }} />;
          }
          const value = choices.find((choice) => choice === keptText(key)) ?? byDefault;
          return <Choice key={key} options={choices} {...{ label, value, onChange }} />;
        })}
      </div>
      {kind.needsZ3 && (
        <p class="note doubt">
          This construction needs the solver z3, which this page does not have. Save your spec, and
          use the command <code>workbench {kind.name}</code>.
        </p>
      )}
      <button type="submit" class="primary" disabled={kind.needsZ3}>
        Apply
      </button>
    </form>
  );
}
