// Opens files that were chosen or dropped.

import { signal } from "@preact/signals";
import { ask } from "../engine/client";
import type { Problem } from "../engine/protocol";
import { openExercise } from "../exercise/open";
import { edit, notice, select } from "../store";
import { openSpec, replacing } from "./desk";

const MOST_MEGABYTES = 5;

export interface Question {
  needs: "pick" | "start";
  problem: Problem;
  /** With null, the file is not opened. */
  reply: (answer: string | null) => void;
}

/** What the student must say before a file can be read. */
export const question = signal<Question | null>(null);

function askStudent(needs: Question["needs"], problem: Problem): Promise<string | null> {
  return new Promise((resolve) => {
    const reply = (answer: string | null): void => {
      question.value = null;
      resolve(answer);
    };
    question.value = { needs, problem, reply };
  });
}

async function openBytes(
  file: string,
  bytes: number[],
  answers: { pick: string | null; start: string | null },
): Promise<void> {
  // Only a file that is added to the spec is an edit of it.
  const result = await edit(async (text) => {
    const answer = await ask("open", { text, file, bytes, ...answers });
    if ("problem" in answer) return answer;
    return { ok: { text: answer.ok.kind === "added" ? answer.ok.text : text, opened: answer.ok } };
  });
  if (result === null) return;
  const { opened } = result;
  switch (opened.kind) {
    case "spec":
      return openSpec(opened.text);
    case "exercise":
      return replacing(() => openExercise(opened.text));
    case "added": {
      select(opened.name);
      const warnings = opened.warnings.map(({ message }) => message).join("; ");
      if (warnings !== "") notice.value = `${file} was added as ${opened.name}. Note: ${warnings}`;
      return;
    }
    case "question": {
      const answer = await askStudent(opened.needs, opened.problem);
      if (answer !== null) await openBytes(file, bytes, { ...answers, [opened.needs]: answer });
    }
  }
}

export async function openFiles(files: File[]): Promise<void> {
  notice.value = null;
  for (const file of files) {
    if (file.size > MOST_MEGABYTES * 1e6) {
      notice.value = `${file.name} is over ${MOST_MEGABYTES} MB. Use the workbench command for it.`;
      continue;
    }
    const contents = await file.arrayBuffer().catch(() => null);
    if (contents === null) {
      notice.value = `${file.name} cannot be read. Choose a file, and not a folder.`;
      continue;
    }
    await openBytes(file.name, [...new Uint8Array(contents)], { pick: null, start: null });
  }
}
