import type { JSX } from "preact";
import { ask } from "../engine/client";
import { definitions, edit, select, selected } from "../store";

async function add(kind: "automaton" | "regex"): Promise<void> {
  const added = await edit((text) => ask("define", { text, kind, from: null }));
  if (added !== null) select(added.name);
}

/** The strip of the spec's definitions, from which one is chosen to be shown. */
export function Definitions(): JSX.Element {
  const current = selected.value?.name;
  return (
    <div class="shell-definitions" role="group" aria-label="Definitions">
      <div class="shell-names">
        {definitions.value.map(({ name, summary, problem }) => (
          <button
            key={name}
            title={summary}
            aria-pressed={name === current}
            onClick={() => select(name)}
          >
            {name}
            {problem !== null && (
              <span role="img" aria-label="has a problem">
                {" ⚠"}
              </span>
            )}
          </button>
        ))}
      </div>
      <button aria-label="Add automaton" onClick={() => void add("automaton")}>
        + Automaton
      </button>
      <button aria-label="Add regex" onClick={() => void add("regex")}>
        + Regex
      </button>
      {current !== undefined && (
        <button
          aria-label={`Remove ${current}`}
          onClick={() => void edit((text) => ask("remove", { text, name: current }))}
        >
          Remove
        </button>
      )}
    </div>
  );
}
