import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Blank } from "../engine/protocol";

/** The question of a blank, with as many of its hints as the student has asked for. */
export function Hints({ blank }: { blank: Blank }): JSX.Element {
  const [counts, setCounts] = useState(new Map<string, number>());
  const count = counts.get(blank.id) ?? 0;
  const hasMore = count < blank.hints.length;
  return (
    <div class="practise-hints">
      <div class="row">
        <strong>{blank.question}</strong>
        <button
          aria-disabled={!hasMore}
          // The caret stays in the blank, so that the student can read the hint and type on.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => {
            if (hasMore) setCounts(new Map(counts).set(blank.id, count + 1));
          }}
        >
          Hint
        </button>
      </div>
      <ol aria-label="Hints" aria-live="polite">
        {blank.hints.slice(0, count).map((hint, position) => (
          <li key={position}>{hint}</li>
        ))}
      </ol>
    </div>
  );
}
