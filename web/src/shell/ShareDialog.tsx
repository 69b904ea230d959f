import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { presentDesk } from "./desk";
import { Dialog } from "./Dialog";
import { linkTo } from "./links";

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const desk = presentDesk();
  const link = linkTo(desk);
  const [outcome, setOutcome] = useState("");
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome("The link is copied.");
    } catch {
      setOutcome("Select the link and copy it.");
    }
  };
  useEffect(() => void copy(), []);
  return (
    <Dialog title="Share your work" onClose={onClose}>
      <p>
        The link itself holds your work{desk.exercise !== null && " and the exercise"}, so nothing
        is uploaded.
      </p>
      <div class="row shell-link">
        <input readOnly aria-label="Link" value={link} onFocus={(e) => e.currentTarget.select()} />
        <button class="primary" onClick={() => void copy()}>
          Copy
        </button>
      </div>
      <p role="status">{outcome}</p>
      {location.protocol === "file:" && (
        <p class="muted">
          This page is a file on your computer. Someone else can put the part from # onwards after
          the address of their own copy.
        </p>
      )}
    </Dialog>
  );
}
