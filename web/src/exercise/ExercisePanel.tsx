import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { keptText } from "../kept";
import { download } from "../download";
import type { Exercise } from "../engine/protocol";
import { useAnswer } from "../engine/useAnswer";
import { ProblemNote } from "../parts";
import { exercise as openSource } from "../store";
import { fingerprint, gradeAnswer, type Graded } from "./answer";
import { AnswerArea } from "./AnswerArea";
import { EndlessPractice, startPractice, TOPIC } from "./EndlessPractice";
import { HandOut } from "./HandOut";
import { Marks, points } from "./Marks";

/** It lives outside the panel, so that it outlasts a visit to another one. */
const lastGraded = signal<Graded | null>(null);

function Score({ graded, isStale }: { graded: Graded; isStale: boolean }): JSX.Element {
  if (isStale) {
    return <p class="note doubt">Your answer has changed since it was checked. Check it again.</p>;
  }
  if ("problem" in graded.result) return <ProblemNote problem={graded.result.problem} />;
  const { score, max, marks } = graded.result.ok;
  const isRight = marks.length > 0 && marks.every(({ passes }) => passes);
  return (
    <p class={`note score ${isRight ? "good" : "doubt"}`}>
      Score: {points(score)} of {points(max)}. {isRight ? "Well done!" : "Not there yet."}
    </p>
  );
}

function Question({ source, exercise }: { source: string; exercise: Exercise }): JSX.Element {
  const graded = lastGraded.value?.source === source ? lastGraded.value : null;
  const isStale = graded?.fingerprint !== fingerprint(exercise);

  async function check(): Promise<Graded> {
    const fresh = await gradeAnswer(source, exercise);
    lastGraded.value = fresh;
    return fresh;
  }

  async function save(): Promise<void> {
    const { result } = await check();
    if ("ok" in result) download(result.ok.answer.name, result.ok.answer.content);
  }

  return (
    <>
      <div class="card-head">
        <h2>{exercise.title ?? "Exercise"}</h2>
        <span class="muted worth">
          {points(exercise.points)} {exercise.points === 1 ? "point" : "points"}
        </span>
      </div>
      {exercise.question !== "" && <p class="question">{exercise.question.trimEnd()}</p>}
      <AnswerArea exercise={exercise} />
      <div class="row">
        <button type="button" class="primary" onClick={() => void check()}>
          Check my answer
        </button>
        <button type="button" onClick={() => void save()}>
          Save my answer
        </button>
      </div>
      <div aria-live="polite">{graded !== null && <Score graded={graded} isStale={isStale} />}</div>
      {graded !== null && "ok" in graded.result && (
        <div class={isStale ? "old-marks" : undefined}>
          <Marks grade={graded.result.ok} />
        </div>
      )}
    </>
  );
}

function OpenExercise({ source }: { source: string }): JSX.Element {
  const { answer } = useAnswer("exercise", { exercise: source });
  const [isChoosing, setChoosing] = useState(false);

  function another(): void {
    const topic = keptText(TOPIC);
    if (topic === "") {
      setChoosing(true);
    } else {
      void startPractice(topic);
    }
  }

  function leave(): void {
    lastGraded.value = null;
    openSource.value = null;
  }

  return (
    <div>
      {answer !== null && "problem" in answer && <ProblemNote problem={answer.problem} />}
      {answer !== null && "ok" in answer && <Question source={source} exercise={answer.ok} />}
      <div class="row exercise-exits">
        <button type="button" onClick={another}>
          Another exercise
        </button>
        <button type="button" onClick={leave}>
          Leave
        </button>
      </div>
      {isChoosing && <EndlessPractice />}
      <HandOut source={source} />
    </div>
  );
}

export function ExercisePanel(): JSX.Element {
  const source = openSource.value;
  if (source !== null) return <OpenExercise key={source} source={source} />;
  return (
    <div>
      <h2>Exercises</h2>
      <p>
        If your teacher gave you a link, follow it. If you have an exercise as a file, open it or
        drop it on this page.
      </p>
      <EndlessPractice />
    </div>
  );
}
