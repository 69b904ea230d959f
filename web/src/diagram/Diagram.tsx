import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Drawing } from "../engine/protocol";
import { arrows, extent } from "./arrows";
import { Editor } from "./Editor";
import { Picture, type Highlights } from "./Picture";

export interface DiagramProps extends Highlights {
  /** The name of the automaton. The diagram is a group with the label `Diagram of NAME`. */
  name: string;
  drawing: Drawing;
  /** If given, the diagram can be edited. It is called once for each finished gesture. */
  onChange?: (drawing: Drawing) => void;
}

function Fitted({ name, drawing, ...highlights }: DiagramProps): JSX.Element {
  const routed = useMemo(() => arrows(drawing), [drawing]);
  const { x, y, rx, ry } = extent(drawing.states, routed);
  return (
    <div class="diagram-fitted">
      <svg
        role="group"
        aria-label={`Diagram of ${name}`}
        width={2 * rx}
        height={2 * ry}
        viewBox={`${x - rx} ${y - ry} ${2 * rx} ${2 * ry}`}
      >
        <Picture states={drawing.states} arrows={routed} {...highlights} />
      </svg>
    </div>
  );
}

export function Diagram(props: DiagramProps): JSX.Element {
  return props.onChange ? <Editor key={props.name} {...props} /> : <Fitted {...props} />;
}
