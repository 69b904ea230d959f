import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { download } from "../download";
import { useAnswer } from "../engine/useAnswer";
import { ProblemNote } from "../parts";
import { text } from "../store";

interface FrameProps {
  title: string;
  html: string;
}

/** The sandbox lets the explanation's own buttons work, and keeps it away from this page. */
function Frame({ title, html }: FrameProps): JSX.Element {
  // Loading new text into an old frame would add a step to the browser's history.
  return <iframe key={html} sandbox="allow-scripts" srcdoc={html} title={title} />;
}

function Enlarged({ title, html, onClose }: FrameProps & { onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="enlarged-explanation" aria-label={title} onClose={onClose}>
      <div class="card-head">
        <strong>{title}</strong>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      <Frame title={title} html={html} />
    </dialog>
  );
}

/** What `workbench explain` says about a construction or a claim. It follows the student's edits. */
export function Explanation({ name }: { name: string }): JSX.Element {
  const { answer, isCurrent } = useAnswer("explain", { text: text.value, name });
  const [isEnlarged, setEnlarged] = useState(false);
  if (answer === null) return <p class="muted">Writing the explanation…</p>;
  if ("problem" in answer) return <ProblemNote problem={answer.problem} />;

  const { html } = answer.ok;
  const title = `Explanation of ${name}`;
  return (
    <div class="explanation may-be-stale" aria-busy={!isCurrent}>
      <div class="row">
        <button type="button" onClick={() => setEnlarged(true)}>
          Enlarge
        </button>
        <button type="button" disabled={!isCurrent} onClick={() => download(`${name}.html`, html)}>
          Save explanation
        </button>
      </div>
      <Frame title={title} html={html} />
      {isEnlarged && <Enlarged title={title} html={html} onClose={() => setEnlarged(false)} />}
    </div>
  );
}
