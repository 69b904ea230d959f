import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { download } from "../download";
import { ask } from "../engine/client";
import type { Answer, SavedFile } from "../engine/protocol";
import { ProblemNote } from "../parts";
import { selected, text } from "../store";
import { Dialog } from "./Dialog";

/** For each format, the engine's name and the label of its button. */
const MAIN_FORMATS = { jflap: "JFLAP", svg: "SVG", tikz: "TikZ" };
const OTHER_FORMATS = {
  table: "Plain table",
  markdown: "Markdown",
  csv: "CSV",
  tsv: "TSV",
  yaml: "YAML",
  json: "JSON",
  dot: "DOT",
  mermaid: "Mermaid",
  mata: "Mata",
  ba: "BA",
  att: "AT&T",
  grammar: "Grammar",
  regex: "Regex",
};

function Outcome({ answer }: { answer: Answer<SavedFile> }): JSX.Element {
  if ("problem" in answer) return <ProblemNote problem={answer.problem} />;
  return (
    <>
      <p class="note good">Saved as {answer.ok.name}.</p>
      {answer.ok.warnings.map((warning) => (
        <p class="note doubt">{warning}</p>
      ))}
    </>
  );
}

export function SaveDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [outcome, setOutcome] = useState<Answer<SavedFile> | null>(null);
  const name = selected.value?.name;
  const deliver = (answer: Answer<SavedFile>): void => {
    if ("ok" in answer) download(answer.ok.name, answer.ok.content);
    setOutcome(answer);
  };
  const saveSpec = (): void =>
    deliver({ ok: { name: "spec.yaml", content: text.value, warnings: [] } });
  const buttons = (name: string, formats: Record<string, string>): JSX.Element => (
    <div class="row">
      {Object.entries(formats).map(([format, label]) => (
        <button onClick={() => void ask("save", { text: text.value, name, format }).then(deliver)}>
          {label}
        </button>
      ))}
    </div>
  );
  return (
    <Dialog title="Save" onClose={onClose}>
      <div class="row">
        <button class="primary" onClick={saveSpec}>
          Spec
        </button>
        <span class="muted">All your definitions and claims, to open again later.</span>
      </div>
      {name !== undefined && (
        <>
          <h3>Only {name}</h3>
          {buttons(name, MAIN_FORMATS)}
          <details>
            <summary>Other formats</summary>
            {buttons(name, OTHER_FORMATS)}
          </details>
        </>
      )}
      <div role="status">{outcome !== null && <Outcome answer={outcome} />}</div>
    </Dialog>
  );
}
