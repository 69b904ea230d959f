import type { JSX } from "preact";
import { ClaimsPanel } from "../claims/ClaimsPanel";
import { ConstructPanel } from "../construct/ConstructPanel";
import { ExercisePanel } from "../exercise/ExercisePanel";
import { PractisePanel } from "../practise/PractisePanel";
import { ProvePanel } from "../prove/ProvePanel";
import type { Panel } from "../store";

export const PANELS: { id: Panel; label: string; Content: () => JSX.Element | null }[] = [
  { id: "claims", label: "Claims", Content: ClaimsPanel },
  { id: "construct", label: "Construct", Content: ConstructPanel },
  { id: "practise", label: "Practise", Content: PractisePanel },
  { id: "prove", label: "Prove", Content: ProvePanel },
  { id: "exercise", label: "Exercise", Content: ExercisePanel },
];
