import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly Value[];
  /** How an option is shown, if not as itself. */
  describe?: (option: Value) => string;
  onChange: (value: Value) => void;
}

/** A drop-down list with its label above it. */
export function Choice<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  const { label, value, options, describe, onChange } = props;
  const id = useId();
  return (
    <div class="workshop-choice">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        onChange={(event) => onChange(options[event.currentTarget.selectedIndex] ?? value)}
      >
        {options.map((option) => (
          <option key={option} value={option}>
            {describe?.(option) ?? option}
          </option>
        ))}
      </select>
    </div>
  );
}
