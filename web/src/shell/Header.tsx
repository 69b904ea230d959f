import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { canRedo, canUndo, notice } from "../store";
import { canCrossInPlace, openBlank, openSpec, redoStep, undoStep } from "./desk";
import { Dialog } from "./Dialog";
import { EXAMPLES } from "./examples";
import { openFiles } from "./files";
import { SaveDialog } from "./SaveDialog";
import { ShareDialog } from "./ShareDialog";
import { chosenTheme, isDark } from "./theme";

function ExamplesDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const open = (spec: string, button: HTMLElement): void => {
    button.closest("dialog")?.close();
    notice.value = null;
    void openSpec(spec);
  };
  return (
    <Dialog title="Examples" onClose={onClose}>
      <p class="muted">An example takes the place of your work. Undo brings your work back.</p>
      <div class="shell-examples">
        {EXAMPLES.map(({ title, spec }) => (
          <button onClick={(event) => open(spec, event.currentTarget)}>{title}</button>
        ))}
      </div>
    </Dialog>
  );
}

function OpenButton(): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  const open = (input: HTMLInputElement): void => {
    void openFiles([...(input.files ?? [])]);
    // Otherwise choosing the same file again would be no change.
    input.value = "";
  };
  return (
    <>
      <button title="You can also drop a file on the page" onClick={() => chooser.current?.click()}>
        Open
      </button>
      <input ref={chooser} type="file" multiple hidden onChange={(e) => open(e.currentTarget)} />
    </>
  );
}

export function Header(): JSX.Element {
  const [dialog, setDialog] = useState<"examples" | "save" | "share" | null>(null);
  const close = (): void => setDialog(null);
  const startAfresh = (): void => {
    notice.value = null;
    void openBlank();
  };
  return (
    <header class="shell-header">
      <h1>
        <span aria-hidden="true">→◎</span> workbench
      </h1>
      <div class="shell-files">
        <button onClick={startAfresh}>New</button>
        <button onClick={() => setDialog("examples")}>Examples</button>
        <OpenButton />
        <button onClick={() => setDialog("save")}>Save</button>
        <button onClick={() => setDialog("share")}>Share</button>
      </div>
      <div class="shell-history">
        <button
          title="Ctrl-Z"
          disabled={!canUndo.value && !canCrossInPlace("after")}
          onClick={undoStep}
        >
          Undo
        </button>
        <button
          title="Ctrl-Shift-Z"
          disabled={!canRedo.value && !canCrossInPlace("before")}
          onClick={redoStep}
        >
          Redo
        </button>
        <button
          aria-label="Dark theme"
          title="Dark theme"
          aria-pressed={isDark()}
          onClick={() => (chosenTheme.value = isDark() ? "light" : "dark")}
        >
          ◐
        </button>
      </div>
      {dialog === "examples" && <ExamplesDialog onClose={close} />}
      {dialog === "save" && <SaveDialog onClose={close} />}
      {dialog === "share" && <ShareDialog onClose={close} />}
    </header>
  );
}
