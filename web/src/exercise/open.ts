import { ask } from "../engine/client";
import { exercise, load, notice, panel, work } from "../store";

/** Starts an exercise from its text, whether that came from a file, a link or `generate`. */
export async function openExercise(text: string): Promise<void> {
  const answer = await ask("exercise", { exercise: text });
  if ("problem" in answer) {
    notice.value = answer.problem;
    return;
  }
  work.value = {};
  exercise.value = text;
  panel.value = "exercise";
  await load(answer.ok.starter);
}
