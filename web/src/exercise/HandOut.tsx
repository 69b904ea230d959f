import type { JSX } from "preact";
import { useState } from "preact/hooks";

/** Lets a teacher copy a link that carries the exercise. */
export function HandOut({ source }: { source: string }): JSX.Element {
  const [outcome, setOutcome] = useState<"untried" | "copied" | "refused">("untried");
  const link = new URL(`#exercise=${encodeURIComponent(source)}`, location.href).href;

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome("copied");
    } catch {
      setOutcome("refused");
    }
  }

  return (
    <details class="hand-out">
      <summary>For teachers</summary>
      <p>
        An exercise contains its answer, and so does a link to it. Anyone who has either can read
        the answer, so use them for practice and not for an exam.
      </p>
      <button type="button" onClick={() => void copy()}>
        Copy a link to this exercise
      </button>
      <p aria-live="polite">
        {outcome === "copied" && "The link is copied."}
        {outcome === "refused" && "The browser did not allow copying. Copy the link from here."}
      </p>
      {outcome !== "untried" && (
        <input
          readOnly
          aria-label="Link to this exercise"
          value={link}
          onFocus={(event) => event.currentTarget.select()}
        />
      )}
    </details>
  );
}
