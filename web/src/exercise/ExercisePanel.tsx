import type { JSX } from "preact";

export function ExercisePanel(): JSX.Element {
  return <p>ExercisePanel</p>;
}
