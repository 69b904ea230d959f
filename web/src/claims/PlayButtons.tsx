import { batch } from "@preact/signals";
import type { JSX } from "preact";
import type { Counterexample } from "../engine/protocol";
import { definitions, playing, select } from "../store";

/** A button for each definition of the spec that the word can be played on. */
export function PlayButtons(props: { counterexample: Counterexample }): JSX.Element | null {
  const { counterexample } = props;
  const names = counterexample.on.filter((name) =>
    definitions.value.some((definition) => definition.name === name),
  );
  if (names.length === 0) return null;

  function play(name: string): void {
    batch(() => {
      select(name);
      // A copy is a new value, so a second press plays the word again.
      playing.value = { ...counterexample };
    });
  }

  return (
    <div class="row">
      {names.map((name) => (
        <button key={name} type="button" class="play-word" onClick={() => play(name)}>
          <span aria-hidden="true">▶ </span>
          Play <code>{counterexample.spelt}</code> on {name}
        </button>
      ))}
    </div>
  );
}
