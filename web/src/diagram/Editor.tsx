// A sheet that can be panned and zoomed, and drawn on if `onChange` is given.

import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Drawing } from "../engine/protocol";
import { arrowhead, arrows, edgeKey, type Arrow } from "./arrows";
import { ActionBar, Toolbar } from "./bars";
import type { DiagramProps } from "./Diagram";
import { Editing, partOf, type Part } from "./editing";
import { direction, onRim, outline, type Point } from "./geometry";
import { Gestures } from "./gestures";
import { KEY_HELP, pressKey } from "./keys";
import { Picture } from "./Picture";
import { PromptBox } from "./PromptBox";

interface EditorProps extends DiagramProps {
  onTidy?: () => void;
  /** More for the toolbar. */
  children?: ComponentChildren;
}

/** The drawing with the gesture in progress: a dragged state, or an edge that has no label yet. */
function preview(editing: Editing, drawing: Drawing): Drawing {
  const dragged = editing.dragged.value;
  const states = drawing.states.map((state) =>
    state.name === dragged?.name ? { ...state, ...dragged } : state,
  );
  const { link, prompt } = editing;
  const target = link.value?.tip && editing.stateAt(link.value.tip);
  const part: Part | undefined =
    link.value && target
      ? { kind: "edge", from: link.value.from, to: target.name }
      : prompt.value?.part;
  if (part?.kind !== "edge" || editing.has(part)) return { states, edges: drawing.edges };
  return { states, edges: [...drawing.edges, { from: part.from, to: part.to, label: "?" }] };
}

function placeOf(part: Part, editing: Editing, routed: Arrow[]): Point | undefined {
  if (part.kind === "state") return editing.state(part.name);
  return routed.find(({ edge }) => edgeKey(edge) === edgeKey(part))?.label;
}

/** The edge that follows the pointer, until the pointer is over a state. */
function LooseEdge({ editing }: { editing: Editing }): JSX.Element | null {
  const link = editing.link.value;
  const from = link && editing.state(link.from);
  if (!from || !link.tip || editing.stateAt(link.tip)) return null;
  const angle = direction(from, link.tip);
  const { x, y } = onRim(outline(from), angle);
  return (
    <g class="diagram-loose">
      <path class="diagram-line" d={`M${x} ${y}L${link.tip.x} ${link.tip.y}`} />
      <path class="diagram-head" d={arrowhead(link.tip, angle)} />
    </g>
  );
}

function focus(sheet: SVGSVGElement, wanted: Part | "sheet"): void {
  const parts = [...sheet.querySelectorAll<SVGElement>("[tabindex]")];
  const found = parts.find((part) => JSON.stringify(partOf(part)) === JSON.stringify(wanted));
  (found ?? sheet).focus({ preventScroll: true });
}

export function Editor(props: EditorProps): JSX.Element {
  const { name, drawing, onChange } = props;
  const [editing] = useState(() => new Editing());
  const [gestures] = useState(() => new Gestures(editing));
  const sheet = useRef<SVGSVGElement>(null);
  const helpId = useId();
  editing.onChange = onChange;
  useMemo(() => editing.show(drawing), [drawing]);

  const { camera } = editing;
  const { x, y, scale } = camera.view.value;
  const selection = editing.selection.value;
  const prompt = editing.prompt.value;
  const focusNext = editing.focusNext.value;
  const shown = preview(editing, drawing);
  const routed = useMemo(() => arrows(shown), [JSON.stringify(shown)]);
  const promptPlace = prompt && placeOf(prompt.part, editing, routed);

  useLayoutEffect(() => {
    const frame = sheet.current?.parentElement;
    if (!frame) return;
    const measure = (): void => editing.resize(frame.clientWidth, frame.clientHeight);
    const observer = new ResizeObserver(measure);
    observer.observe(frame);
    measure();
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (focusNext === null || sheet.current === null) return;
    editing.focusNext.value = null;
    focus(sheet.current, focusNext);
  });

  const onFocusIn = ({ target }: FocusEvent): void => {
    const part = partOf(target);
    if (part === null) return;
    editing.selection.value = part;
    const place = placeOf(part, editing, routed);
    if (place) camera.reveal(place);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") {
      gestures.abandon();
      editing.select(null);
      editing.announcement.value = "Nothing is selected.";
    } else {
      pressKey(editing, partOf(event.target), event);
    }
  };

  return (
    <div class="diagram-editor">
      <Toolbar editing={editing} onTidy={props.onTidy}>
        {props.children}
      </Toolbar>
      <div
        class={onChange ? "diagram-sheet is-editable" : "diagram-sheet"}
        data-tool={editing.link.value ? "Edge" : editing.tool.value}
        onFocusIn={onFocusIn}
      >
        <svg
          ref={sheet}
          role="group"
          aria-label={`Diagram of ${name}`}
          aria-describedby={onChange && helpId}
          tabindex={0}
          onPointerDown={gestures.down}
          onPointerMove={gestures.move}
          onPointerUp={gestures.up}
          onPointerCancel={gestures.cancel}
          onTouchEnd={gestures.touchEnd}
          onDblClick={gestures.doubleClick}
          onWheel={gestures.wheel}
          onKeyDown={onKeyDown}
          // The editor places the focus itself.
          onMouseDown={(event) => event.preventDefault()}
        >
          <g transform={`translate(${x} ${y}) scale(${scale})`}>
            <Picture
              states={shown.states}
              arrows={routed}
              lit={props.lit}
              litEdges={props.litEdges}
              picked={selection?.kind === "state" ? [selection.name] : props.picked}
              pickedEdge={selection?.kind === "edge" ? edgeKey(selection) : undefined}
              isEditable={onChange !== undefined}
            />
            <LooseEdge editing={editing} />
          </g>
        </svg>
        {onChange && drawing.states.length === 0 && (
          <div class="diagram-empty">
            <strong>Double-click here to add your first state.</strong>
            <p>Or press “Add state”. Then drag from the rim of a state to draw an edge.</p>
          </div>
        )}
        {promptPlace && <PromptBox editing={editing} prompt={prompt} at={promptPlace} />}
      </div>
      {onChange && <ActionBar editing={editing} />}
      <p id={helpId} hidden>
        {KEY_HELP}
      </p>
      <p class="visually-hidden" aria-live="polite">
        {editing.announcement.value}
      </p>
    </div>
  );
}
