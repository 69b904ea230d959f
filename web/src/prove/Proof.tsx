import type { JSX } from "preact";
import type { Attempt } from "../engine/protocol";

export interface ProofProps {
  attempt: Attempt;
  onChange: (attempt: Attempt) => void;
  /** Told the text of the proof, as an exercise's answer, whenever it changes. */
  onAnswer?: (answer: string) => void;
}

export function Proof({ attempt }: ProofProps): JSX.Element {
  return <p>{attempt.method}</p>;
}
