import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Choice } from "../claims/Choice";
import { keep, keptText } from "../kept";
import { ask } from "../engine/client";
import { useAnswer } from "../engine/useAnswer";
import { ProblemNote } from "../parts";
import { exercise, notice } from "../store";
import { openExercise } from "./open";

/** The key in `work` of the topic that the open exercise was made from. */
export const TOPIC = "exerciseTopic";

const SEEDS = 1_000_000;

/** Makes a fresh exercise on a construction, and opens it. */
export async function startPractice(construction: string): Promise<void> {
  const seed = Math.floor(Math.random() * SEEDS);
  const answer = await ask("generate", { construction, seed });
  if ("problem" in answer) {
    notice.value = answer.problem;
    return;
  }
  await openExercise(answer.ok.exercise);
  if (exercise.value === answer.ok.exercise) keep(TOPIC, construction);
}

export function EndlessPractice(): JSX.Element | null {
  const { answer } = useAnswer("topics", {});
  const [chosen, setChosen] = useState(keptText(TOPIC));
  if (answer === null) return null;
  if ("problem" in answer) return <ProblemNote problem={answer.problem} />;
  const topics = answer.ok;
  const topic = topics.find((name) => name === chosen) ?? topics[0];
  if (topic === undefined) return null;
  return (
    <>
      <h3>Endless practice</h3>
      <p class="muted">
        Get a new exercise each time. It takes the place of what is on the page, which Undo brings
        back.
      </p>
      <div class="fields">
        <Choice label="Topic" value={topic} options={topics} onChange={setChosen} />
      </div>
      <button type="button" class="primary" onClick={() => void startPractice(topic)}>
        Start an exercise
      </button>
    </>
  );
}
