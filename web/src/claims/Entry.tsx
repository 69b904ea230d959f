import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface EntryProps {
  label: string;
  value: string;
  placeholder: string;
  onChange: (value: string) => void;
}

/** A labelled line for symbols, which a phone must not correct, as a row of a `.fields` grid. */
export function Entry({ label, value, placeholder, onChange }: EntryProps): JSX.Element {
  const id = useId();
  return (
    <>
      <label for={id}>{label}</label>
      <input
        id={id}
        class="symbols"
        value={value}
        placeholder={placeholder}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </>
  );
}
