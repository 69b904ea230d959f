// The buttons above and below the sheet.

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { ZOOM_STEP } from "./camera";
import { describe, type Editing, type Part, type Tool } from "./editing";
import { KEY_HELP } from "./keys";

const TOOLS: Tool[] = ["Move", "State", "Edge"];

const HINTS: Record<Tool, string> = {
  Move: "Double-click to add a state. Drag from a state’s rim to draw an edge.",
  State: "Click or tap an empty place to add a state.",
  Edge: "Drag from one state to another, or tap one and then the other.",
};

interface ToolbarProps {
  editing: Editing;
  onTidy: (() => void) | undefined;
  children: ComponentChildren;
}

export function Toolbar({ editing, onTidy, children }: ToolbarProps): JSX.Element {
  const { camera, tool, link } = editing;
  const [showsKeys, setShowsKeys] = useState(false);
  const isEmpty = editing.drawing.states.length === 0;
  return (
    <div class="diagram-toolbar">
      {editing.onChange && (
        <>
          <div class="diagram-joined" role="group" aria-label="Tool">
            {TOOLS.map((name) => (
              <button
                key={name}
                title={HINTS[name]}
                aria-pressed={tool.value === name}
                onClick={() => {
                  tool.value = name;
                  link.value = null;
                }}
              >
                {name}
              </button>
            ))}
          </div>
          <button onClick={() => editing.addState()}>Add state</button>
        </>
      )}
      {onTidy && (
        <button
          title="Arrange the states neatly"
          disabled={isEmpty}
          onClick={() => {
            camera.fit(editing.drawing);
            onTidy();
          }}
        >
          Tidy
        </button>
      )}
      {children}
      <div class="diagram-joined diagram-zoom" role="group" aria-label="View">
        <button aria-label="Zoom out" onClick={() => camera.zoom(1 / ZOOM_STEP)}>
          −
        </button>
        <button onClick={() => camera.fit(editing.drawing)}>Fit</button>
        <button aria-label="Zoom in" onClick={() => camera.zoom(ZOOM_STEP)}>
          +
        </button>
      </div>
      {editing.onChange && (
        <button
          class="diagram-keys"
          aria-expanded={showsKeys}
          onClick={() => setShowsKeys(!showsKeys)}
        >
          Keys
        </button>
      )}
      {showsKeys && <p class="diagram-help">{KEY_HELP}</p>}
    </div>
  );
}

function PartButtons({ editing, part }: { editing: Editing; part: Part }): JSX.Element {
  const state = part.kind === "state" ? editing.state(part.name) : undefined;
  return (
    <div class="diagram-actions" role="group" aria-label={`Change ${describe(part)}`}>
      {state && (
        <>
          <button aria-pressed={state.start} onClick={() => editing.toggleStart(state.name)}>
            Start
          </button>
          <button aria-pressed={state.accept} onClick={() => editing.toggleAccepting(state.name)}>
            Accepting
          </button>
          <button onClick={() => editing.beginEdge(state.name)}>Edge to…</button>
        </>
      )}
      <button onClick={() => editing.retype(part)}>{state ? "Rename" : "Label"}</button>
      <button onClick={() => editing.remove(part)}>Delete</button>
    </div>
  );
}

function hint({ prompt, link, tool }: Editing): string {
  if (prompt.value?.part.kind === "state") return "Type a name, and press Enter.";
  if (prompt.value) return "Type a letter, or several as a,b, and press Enter. Empty means ε.";
  if (link.value) return `Choose the state that the edge from ${link.value.from} leads to.`;
  return HINTS[tool.value];
}

/** The buttons of what is selected, or a hint. Its height is fixed, so the sheet never shifts. */
export function ActionBar({ editing }: { editing: Editing }): JSX.Element {
  const part = editing.selection.value;
  const isBusy = editing.prompt.value !== null || editing.link.value !== null;
  const showsButtons = part !== null && editing.has(part) && !isBusy;
  return (
    <div class="diagram-actionbar">
      {showsButtons && <PartButtons editing={editing} part={part} />}
      <p class="muted">{hint(editing)}</p>
    </div>
  );
}
