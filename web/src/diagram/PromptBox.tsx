import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { EPSILON, type Editing, type Prompt } from "./editing";
import type { Point } from "./geometry";

function firstText(editing: Editing, { part, isNew }: Prompt): string {
  if (part.kind === "state") return part.name;
  return isNew ? "" : (editing.edge(part)?.label ?? "");
}

/** The input for a label or a name, at a point of the drawing. */
export function PromptBox(props: { editing: Editing; prompt: Prompt; at: Point }): JSX.Element {
  const { editing, prompt } = props;
  const { camera } = editing;
  const isEdge = prompt.part.kind === "edge";
  const [typed, setTyped] = useState(firstText(editing, prompt));
  const input = useRef<HTMLInputElement>(null);
  const objection = editing.objection(prompt.part, typed);
  const { x, y } = camera.clamp(camera.toScreen(props.at), 105, 28);

  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.select();
  }, []);

  const close = (text: string | null): void => editing.select(editing.closePrompt(text));

  return (
    <form
      class="diagram-prompt"
      style={{ left: `${x}px`, top: `${y}px` }}
      onSubmit={(event) => {
        event.preventDefault();
        if (objection === null) close(typed);
      }}
      onKeyDown={(event) => {
        if (event.key === "Escape") close(null);
      }}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (relatedTarget instanceof Node && currentTarget.contains(relatedTarget)) return;
        editing.closePrompt(objection === null && typed.trim() !== "" ? typed : null);
      }}
      onMouseDown={(event) => {
        // Safari gives no focus to a button, so the prompt would close before the click.
        if (event.target !== input.current) event.preventDefault();
      }}
    >
      <input
        ref={input}
        aria-label={isEdge ? "Edge label" : "Name of the state"}
        aria-invalid={objection !== null}
        placeholder={isEdge ? EPSILON : ""}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      {isEdge && (
        <button
          type="button"
          title="A move that reads no letter"
          onClick={() => close([typed.replace(/[,\s]+$/, ""), EPSILON].filter(Boolean).join(","))}
        >
          {EPSILON}
        </button>
      )}
      <button class="primary">OK</button>
      {objection !== null && (
        <p class="note bad" role="alert">
          {objection}
        </p>
      )}
    </form>
  );
}
