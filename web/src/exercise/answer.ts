// The student's present answer to an exercise, and its grading.

import { keptText } from "../kept";
import { ask } from "../engine/client";
import type { Answer, Attempt, Exercise, Grade, Pair } from "../engine/protocol";
import { isNames, textsOf } from "../kept";
import { withoutMissing } from "../prove/attempt";
import { isRecord } from "../shell/storage";
import { edit, text, work } from "../store";

/** The definition that is the answer, if a language is asked for. */
export const SUBMISSION = "submission";

/** The keys in `work` of a typed answer and of a proof. */
export const TYPED_ANSWER = "exerciseAnswer";
export const PROOF = "exerciseProof";

function isPair(value: unknown): value is Pair {
  return isRecord(value) && isNames(value.left) && isNames(value.right);
}

/** The exercise's empty proof, with what the student has put into it. */
export function presentAttempt(empty: Attempt): Attempt {
  const kept = work.value[PROOF];
  if (!isRecord(kept)) return empty;
  if (empty.method === "relation") {
    return Array.isArray(kept.pairs) ? { ...empty, pairs: kept.pairs.filter(isPair) } : empty;
  }
  return { ...empty, invariants: Object.fromEntries(textsOf(kept.invariants)) };
}

/** The proof as it is shown, which leaves out the states that the student has deleted. */
function shownAttempt(empty: Attempt): Attempt {
  return withoutMissing(presentAttempt(empty)).attempt;
}

/** A text that changes whenever the answer does. */
export function fingerprint({ expects, attempt }: Exercise): string {
  if (attempt !== null) return JSON.stringify(shownAttempt(attempt));
  return expects === "language" ? text.value : keptText(TYPED_ANSWER);
}

async function answerText({ expects, attempt }: Exercise): Promise<Answer<string>> {
  if (attempt !== null) {
    const proof = await ask("prove", { text: text.value, attempt: shownAttempt(attempt) });
    return "ok" in proof ? { ok: proof.ok.answer } : proof;
  }
  return { ok: expects === "language" ? text.value : keptText(TYPED_ANSWER) };
}

export interface Graded {
  /** The text of the exercise. */
  source: string;
  /** That of the answer that was graded. */
  fingerprint: string;
  result: Answer<Grade>;
}

/** Grades the answer as it is once the edits that are under way have been made. */
export async function gradeAnswer(source: string, exercise: Exercise): Promise<Graded> {
  // Edits are made in turn, so one that changes nothing waits for all the others.
  await edit((spec) => Promise.resolve({ ok: { text: spec } }));
  const graded = fingerprint(exercise);
  const answer = await answerText(exercise);
  const result =
    "ok" in answer ? await ask("grade", { exercise: source, answer: answer.ok }) : answer;
  return { source, fingerprint: graded, result };
}
