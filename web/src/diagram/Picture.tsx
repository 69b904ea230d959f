// The states and edges of a drawing, as SVG. What is drawn carries `data-` attributes, by which
// the editor tells what an event is about.

import type { JSX } from "preact";
import type { DrawnState } from "../engine/protocol";
import { arrowhead, edgeKey, type Arrow } from "./arrows";
import { onRim, outline, shorten, START_ARROW } from "./geometry";

export interface Highlights {
  lit?: string[];
  litEdges?: { from: string; to: string }[];
  picked?: string[];
  /** If given, each state is a toggle button whose label begins with `State NAME`. */
  onPick?: (state: string) => void;
}

interface PictureProps extends Highlights {
  states: DrawnState[];
  arrows: Arrow[];
  isEditable?: boolean;
  /** The `edgeKey` of the selected edge. */
  pickedEdge?: string;
}

interface Look {
  isLit: boolean;
  isPicked: boolean;
  isEditable: boolean;
}

function classes(base: string, { isLit, isPicked }: Look): string {
  return [base, isLit && "is-lit", isPicked && "is-picked"].filter(Boolean).join(" ");
}

function Edge({ arrow, look }: { arrow: Arrow; look: Look }): JSX.Element {
  const { edge, line, head, label } = arrow;
  return (
    <g class={classes("diagram-edge", look)} data-from={edge.from} data-to={edge.to}>
      <path class="diagram-reach" d={line} />
      <path class="diagram-line" d={line} />
      <path class="diagram-head" d={head} />
      <g
        class="diagram-label"
        role={look.isEditable ? "button" : "img"}
        tabindex={look.isEditable ? 0 : undefined}
        aria-label={`Edge from ${edge.from} to ${edge.to} on ${edge.label}${look.isLit ? ", lit" : ""}`}
      >
        <rect
          x={label.x - label.rx}
          y={label.y - label.ry}
          width={2 * label.rx}
          height={2 * label.ry}
          rx={5}
        />
        <text x={label.x} y={label.y}>
          {shorten(edge.label)}
        </text>
      </g>
    </g>
  );
}

function State(props: {
  state: DrawnState;
  look: Look;
  onPick: Highlights["onPick"];
}): JSX.Element {
  const { state, look, onPick } = props;
  const { rx, ry } = outline(state);
  const handle = onRim({ x: 0, y: 0, rx: rx + 13, ry: ry + 13 }, Math.PI / 5);
  const isButton = look.isEditable || onPick !== undefined;
  const facts = [state.start && "start", state.accept && "accepting", look.isLit && "lit"];
  return (
    <g
      class={classes("diagram-state", look)}
      transform={`translate(${state.x} ${state.y})`}
      data-state={state.name}
    >
      {state.start && (
        <>
          <path class="diagram-line" d={`M${-rx - START_ARROW} 0H${-rx - 4}`} />
          <path class="diagram-head" d={arrowhead({ x: -rx - 1, y: 0 }, 0)} />
        </>
      )}
      <g
        class="diagram-body"
        role={isButton ? "button" : "img"}
        tabindex={isButton ? 0 : undefined}
        aria-label={[`State ${state.name}`, ...facts].filter(Boolean).join(", ")}
        aria-pressed={onPick && look.isPicked}
        onClick={() => onPick?.(state.name)}
        onKeyDown={(event) => {
          if (onPick === undefined || (event.key !== "Enter" && event.key !== " ")) return;
          event.preventDefault();
          onPick(state.name);
        }}
      >
        {shorten(state.name) !== state.name && <title>{state.name}</title>}
        <ellipse class="diagram-halo" rx={rx + 5} ry={ry + 5} />
        <ellipse class="diagram-disc" rx={rx} ry={ry} />
        {state.accept && <ellipse class="diagram-ring" rx={rx - 4} ry={ry - 4} />}
        <text>{shorten(state.name)}</text>
        {look.isEditable && <ellipse class="diagram-rim" data-grip rx={rx + 1} ry={ry + 1} />}
      </g>
      {look.isEditable && (
        <g class="diagram-handle" data-grip transform={`translate(${handle.x} ${handle.y})`}>
          <circle class="diagram-handle-reach" r={15} />
          <circle r={9} />
          <path d="M-4 0H4M1 -3.5L4.5 0L1 3.5" />
        </g>
      )}
    </g>
  );
}

export function Picture(props: PictureProps): JSX.Element {
  const { lit = [], litEdges = [], picked = [], isEditable = false } = props;
  const litKeys = new Set(litEdges.map(edgeKey));
  return (
    <>
      <g>
        {props.arrows.map((arrow) => {
          const key = edgeKey(arrow.edge);
          const look = { isLit: litKeys.has(key), isPicked: key === props.pickedEdge, isEditable };
          return <Edge key={key} arrow={arrow} look={look} />;
        })}
      </g>
      <g>
        {props.states.map((state) => {
          const { name } = state;
          const look = { isLit: lit.includes(name), isPicked: picked.includes(name), isEditable };
          return <State key={name} state={state} look={look} onPick={props.onPick} />;
        })}
      </g>
    </>
  );
}
