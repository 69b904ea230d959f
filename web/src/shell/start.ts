import { load, panel, text } from "../store";
import { openBlank, redoStep, replacements, restoreEntries, undoStep } from "./desk";
import { openFiles } from "./files";
import { followLink } from "./links";
import { keepChanges, readKept } from "./storage";
import { chosenTheme } from "./theme";

async function openFirstWork(): Promise<void> {
  const kept = readKept();
  chosenTheme.value = kept.theme;
  panel.value = kept.panel;
  if (kept.desk !== null) {
    restoreEntries(kept.desk);
    if (kept.earlier !== null) {
      text.value = kept.earlier.text;
      replacements.value = [{ before: kept.earlier, after: kept.desk, side: "after" }];
    }
    await load(kept.desk.text);
  }
  await followLink();
  if (text.value === "") await openBlank();
  keepChanges();
}

function undoByKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
  const key = event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  // A field that is being typed in has the browser's own undo.
  const field = "textarea, input:not([type=checkbox], [type=radio])";
  if (event.target instanceof Element && event.target.matches(field)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redoStep();
  else undoStep();
}

function acceptDroppedFiles(): void {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  const drop = (event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    // The text editor would paste the file's contents.
    event.stopPropagation();
    void openFiles(files);
  };
  addEventListener("drop", drop, { capture: true });
}

/** Opens the kept work or a link, and listens for what concerns the whole page. */
export function start(): void {
  void openFirstWork();
  addEventListener("hashchange", () => void followLink());
  addEventListener("keydown", undoByKey);
  acceptDroppedFiles();
}
