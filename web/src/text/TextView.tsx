import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { ProblemNote } from "../parts";
import { analysis } from "../store";
import { mountEditor } from "./editor";

/** The text of the whole spec. If it cannot be read, the reason stands below it. */
export function TextView(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (holder.current === null ? undefined : mountEditor(holder.current)), []);
  const problem = analysis.value?.readable === false ? analysis.value.problems[0] : undefined;
  return (
    <>
      <div class="text-editor" ref={holder} />
      <div class="text-problem" aria-live="polite">
        {problem !== undefined && <ProblemNote problem={problem} />}
      </div>
    </>
  );
}
