// A link carries work after its `#`, which a browser never sends to a server: `#spec=TEXT`,
// `#exercise=TEXT`, or `#exercise=TEXT&spec=TEXT&work=JSON` for an exercise that has been begun.

import { openExercise } from "../exercise/open";
import { load, notice, panel, work } from "../store";
import { openSpec, replacing, restoreEntries, type Desk } from "./desk";
import { isRecord } from "./storage";

interface Link {
  spec: string | undefined;
  exercise: string | undefined;
  work: Record<string, unknown>;
}

function pageAddress(): string {
  return location.href.replace(/#.*/s, "");
}

export function linkTo(desk: Desk): string {
  const parts: [string, string][] = [["spec", desk.text]];
  if (desk.exercise !== null) parts.unshift(["exercise", desk.exercise]);
  if (Object.keys(desk.work).length > 0) parts.push(["work", JSON.stringify(desk.work)]);
  // Half of a surrogate pair cannot be encoded, so it becomes the replacement character.
  const encoded = parts.map(
    ([key, value]) => `${key}=${encodeURIComponent(value.replace(/\p{Surrogate}/gu, "\uFFFD"))}`,
  );
  return `${pageAddress()}#${encoded.join("&")}`;
}

/** Null if the link is damaged. `URLSearchParams` would turn the `+` of a regex into a space. */
function parse(fragment: string): Link | null {
  const parts = new Map<string, string>();
  try {
    for (const part of fragment.split(/&(?=(?:spec|exercise|work)=)/)) {
      const [key = "", ...value] = part.split("=");
      parts.set(key, decodeURIComponent(value.join("=")));
    }
    const entries: unknown = JSON.parse(parts.get("work") ?? "{}");
    if (!isRecord(entries) || !(parts.get("spec") || parts.get("exercise"))) return null;
    return { spec: parts.get("spec"), exercise: parts.get("exercise"), work: entries };
  } catch {
    return null;
  }
}

async function openExerciseLink(question: string, link: Link): Promise<void> {
  if (link.spec === undefined) return openExercise(question);
  restoreEntries({ text: link.spec, exercise: question, work: link.work });
  panel.value = "exercise";
  return load(link.spec);
}

/** Opens what the address carries, and takes it off the address, so that a reload keeps edits. */
export async function followLink(): Promise<void> {
  const fragment = location.hash.slice(1);
  if (fragment === "") return;
  history.replaceState(null, "", pageAddress());
  notice.value = null;
  const link = parse(fragment);
  if (link === null) {
    notice.value = "This link is damaged, and may have been cut short. Ask for it again.";
    return;
  }
  const { exercise: question, spec } = link;
  if (question !== undefined) {
    await replacing(() => openExerciseLink(question, link));
  } else if (spec !== undefined) {
    const opened = openSpec(spec);
    work.value = link.work;
    await opened;
  }
}
