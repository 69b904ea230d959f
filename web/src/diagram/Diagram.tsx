import type { JSX } from "preact";
import type { Drawing } from "../engine/protocol";

export interface DiagramProps {
  /** The name of the automaton. The diagram is a group with the label `Diagram of NAME`. */
  name: string;
  drawing: Drawing;
  lit?: string[];
  litEdges?: { from: string; to: string }[];
  picked?: string[];
  /** If given, each state is a toggle button whose label begins with `State NAME`. */
  onPick?: (state: string) => void;
  /** If given, the diagram can be edited. It is called once for each finished gesture. */
  onChange?: (drawing: Drawing) => void;
}

export function Diagram({ name }: DiagramProps): JSX.Element {
  return <p>{name}</p>;
}
