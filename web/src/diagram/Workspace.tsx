// The diagram pane of the selected definition.

import type { JSX } from "preact";
import { ask } from "../engine/client";
import type { Definition } from "../engine/protocol";
import { ProblemNote } from "../parts";
import { analysis, draw, edit, lights, select, selected } from "../store";
import { Editor } from "./Editor";
import { playedStep, Player } from "./Player";
import { RegexInput } from "./RegexInput";

async function define(kind: "automaton" | "copy", from: string | null): Promise<void> {
  const added = await edit((text) => ask("define", { text, kind, from }));
  if (added) select(added.name);
}

function Nothing(): JSX.Element {
  if (analysis.value?.readable === false) {
    return (
      <div class="workspace-card">
        <strong>There is nothing to draw until the text can be read.</strong>
        {analysis.value.problems.slice(0, 1).map((problem) => (
          <ProblemNote key={problem.message} problem={problem} />
        ))}
      </div>
    );
  }
  return (
    <div class="workspace-card">
      <strong>There is no automaton yet.</strong>
      <p class="muted">Draw one of your own, open an example, or drop a file on the page.</p>
      <button class="primary" onClick={() => void define("automaton", null)}>
        New automaton
      </button>
    </div>
  );
}

function CopyButton({ name }: { name: string }): JSX.Element {
  return <button onClick={() => void define("copy", name)}>Edit a copy</button>;
}

function Shown({ definition }: { definition: Definition }): JSX.Element {
  const { name, kind, editable, drawing, expression, construction, problem } = definition;
  if (kind === "regex" && editable) return <RegexInput definition={definition} />;
  if (drawing === null) {
    return (
      <div class="workspace-card">
        <strong>
          {name}: {definition.summary}
        </strong>
        {expression !== null && <pre>{expression}</pre>}
        {problem && <ProblemNote problem={problem} />}
        {!problem && kind === "automaton" && (
          <p class="muted">It is too large to draw, but you can run words on it.</p>
        )}
        {!problem && kind === "regex" && <CopyButton name={name} />}
      </div>
    );
  }

  const step = playedStep.value;
  const asked = lights.value.filter((light) => light.name === name).flatMap(({ states }) => states);
  const shared = { name, drawing, lit: step?.states ?? asked, litEdges: step?.edges };
  if (editable) {
    return (
      <Editor
        {...shared}
        onChange={(changed) => draw(name, changed)}
        onTidy={() => void edit((text) => ask("tidy", { text, name }))}
      />
    );
  }
  return (
    <Editor {...shared}>
      <CopyButton name={name} />
      <span class="muted">{construction === null ? "Read-only" : `Made by ${construction}`}</span>
    </Editor>
  );
}

export function Workspace(): JSX.Element {
  const definition = selected.value;
  return (
    <div class="workspace">
      {definition ? <Shown key={definition.name} definition={definition} /> : <Nothing />}
      <Player />
    </div>
  );
}
