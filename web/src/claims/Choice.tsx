import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface ChoiceProps {
  label: string;
  value: string;
  /** A plain string is both the value and the text that is shown. */
  options: (string | { value: string; text: string })[];
  onChange: (value: string) => void;
}

/** A labelled drop-down list, as a row of a `.fields` grid. */
export function Choice({ label, value, options, onChange }: ChoiceProps): JSX.Element {
  const id = useId();
  const entries = options.map((option) =>
    typeof option === "string" ? { value: option, text: option } : option,
  );
  return (
    <>
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {entries.map((entry) => (
          <option key={entry.value} value={entry.value}>
            {entry.text}
          </option>
        ))}
      </select>
    </>
  );
}
