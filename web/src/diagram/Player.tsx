// Plays a word on the selected definition, letter by letter.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Run } from "../engine/protocol";
import { useAnswer } from "../engine/useAnswer";
import { ProblemNote } from "../parts";
import { definitions, playing, select, selected, text } from "../store";

const STEP_MILLISECONDS = 800;

/** The step of the run that the diagram lights. */
export const playedStep = signal<Run["steps"][number] | null>(null);

function Tape({ word, position }: { word: string[]; position: number }): JSX.Element {
  const showInTape = (cell: HTMLElement | null): void => {
    const tape = cell?.parentElement;
    if (tape) tape.scrollLeft = cell.offsetLeft - tape.clientWidth / 2;
  };
  return (
    <ol class="player-tape" aria-label="Tape" tabindex={0}>
      {word.length === 0 && <li>ε</li>}
      {word.map((letter, index) => (
        <li
          key={index}
          ref={index === position - 1 ? showInTape : undefined}
          class={index < position ? "is-read" : undefined}
          aria-current={index === position - 1 ? "step" : undefined}
        >
          {letter}
        </li>
      ))}
    </ol>
  );
}

function whereabouts(run: Run, position: number): string {
  const states = run.steps[position]?.states ?? [];
  const when = position === 0 ? "At the start" : `After reading ${run.word[position - 1] ?? ""}`;
  if (states.length === 0) return `${when}: no state is left.`;
  return `${when}: in ${states.join(", ")}.`;
}

/** One word. It is mounted afresh for each, and keeps its position if the definition changes. */
function Playback({ name, word }: { name: string; word: string | string[] }): JSX.Element {
  const { answer, isCurrent } = useAnswer("run", { text: text.value, name, word });
  const [wanted, setWanted] = useState(0);
  const [isRunning, setIsRunning] = useState(true);
  const run = answer && "ok" in answer ? answer.ok : null;
  const end = run?.word.length ?? 0;
  const position = Math.min(wanted, end);
  const step = (isCurrent && run?.steps[position]) || null;
  const isMoving = isRunning && position < end;

  useLayoutEffect(() => {
    playedStep.value = step;
    return () => {
      playedStep.value = null;
    };
  }, [step]);

  useEffect(() => {
    if (!isMoving) return;
    const timer = setTimeout(() => setWanted(position + 1), STEP_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [isMoving, position]);

  if (answer && "problem" in answer) {
    return (
      <div class="player-run" role="alert">
        <ProblemNote problem={answer.problem} />
      </div>
    );
  }
  if (run === null) return <p class="player-run muted">Running…</p>;

  const goTo = (next: number): void => {
    setIsRunning(false);
    setWanted(Math.max(0, Math.min(next, end)));
  };
  const playOrPause = (): void => {
    if (position === end) setWanted(0);
    setIsRunning(!isMoving);
  };
  const hasDiagram = Boolean(selected.value?.drawing);

  return (
    <div class="player-run">
      <div class="diagram-joined">
        <button aria-disabled={position === 0} onClick={() => goTo(position - 1)}>
          Back
        </button>
        <button class="player-play" onClick={playOrPause}>
          {isMoving ? "Pause" : "Play"}
        </button>
        <button aria-disabled={position === end} onClick={() => goTo(position + 1)}>
          Next
        </button>
        <button aria-disabled={position === end} onClick={() => goTo(end)}>
          End
        </button>
      </div>
      <Tape word={run.word} position={position} />
      <p class="player-status" aria-live="polite">
        {isCurrent && position === end && (
          <span class={`badge ${run.accepted ? "good" : "bad"}`}>
            {run.accepted ? `✓ ${name} accepts` : `✗ ${name} rejects`}
          </span>
        )}{" "}
        {isCurrent && hasDiagram && whereabouts(run, position)}
      </p>
    </div>
  );
}

export function Player(): JSX.Element | null {
  const name = selected.value?.name;
  const example = playing.value;
  const names = definitions.value.map((definition) => definition.name);
  const playable = example?.on.filter((other) => names.includes(other)) ?? [];
  const [typed, setTyped] = useState("");
  const [played, setPlayed] = useState<{ word: string | string[]; serial: number } | null>(null);
  const play = (word: string | string[]): void =>
    setPlayed((last) => ({ word, serial: (last?.serial ?? 0) + 1 }));

  useLayoutEffect(() => {
    if (example === null) {
      setPlayed((last) => (Array.isArray(last?.word) ? null : last));
      return;
    }
    const [first] = playable;
    if (first !== undefined && !playable.includes(name ?? "")) select(first);
    setTyped(example.spelt);
    play(example.word);
  }, [example]);

  if (name === undefined) return null;
  return (
    <div class="player" role="group" aria-label="Player">
      <form
        class="player-form"
        onSubmit={(event) => {
          event.preventDefault();
          playing.value = null;
          play(typed);
        }}
      >
        <label>
          Word
          <input
            placeholder="ε"
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </label>
        <button>Run</button>
        {played && (
          <button
            type="button"
            onClick={() => {
              playing.value = null;
              setPlayed(null);
            }}
          >
            Stop
          </button>
        )}
        {playable.length > 1 && (
          <div class="diagram-joined" role="group" aria-label="Definition to run on">
            {playable.map((other) => (
              <button
                key={other}
                type="button"
                aria-pressed={other === name}
                onClick={() => select(other)}
              >
                on {other}
              </button>
            ))}
          </div>
        )}
      </form>
      {played && <Playback key={played.serial} name={name} word={played.word} />}
    </div>
  );
}
