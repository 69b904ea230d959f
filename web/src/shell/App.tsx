import type { JSX } from "preact";
import { useErrorBoundary, useState } from "preact/hooks";
import { Workspace } from "../diagram/Workspace";
import { ProblemNote } from "../parts";
import { notice, panel, work } from "../store";
import { TableView } from "../table/TableView";
import { TextView } from "../text/TextView";
import { Definitions } from "./Definitions";
import { question } from "./files";
import { Header } from "./Header";
import { PANELS } from "./panels";
import { QuestionDialog } from "./QuestionDialog";
import { Tabs } from "./Tabs";

type View = "table" | "text";

const VIEWS: { id: View; label: string }[] = [
  { id: "table", label: "Table" },
  { id: "text", label: "Text" },
];

function Notice(): JSX.Element | null {
  const message = notice.value;
  if (message === null) return null;
  return (
    <div class="shell-notice" role="alert">
      {typeof message === "string" ? (
        <p class="note doubt">{message}</p>
      ) : (
        <ProblemNote problem={message} />
      )}
      <button onClick={() => (notice.value = null)}>Dismiss</button>
    </div>
  );
}

function Views(): JSX.Element {
  const [view, setView] = useState<View>("table");
  return (
    <section class="shell-card shell-views" aria-label="Table and text">
      <Tabs label="Views" tabs={VIEWS} current={view} onChange={setView}>
        {view === "table" ? <TableView /> : <TextView />}
      </Tabs>
    </section>
  );
}

/** Entries come from links and from storage, so a panel may be given some that it cannot show. */
function CurrentPanel(): JSX.Element | null {
  const [error, retry] = useErrorBoundary() as [unknown, () => void];
  const Content = PANELS.find(({ id }) => id === panel.value)?.Content;
  if (error === undefined) return Content === undefined ? null : <Content />;
  const clear = (): void => {
    work.value = {};
    retry();
  };
  return (
    <>
      <p class="note bad">This panel cannot be shown. Your automata and claims are safe.</p>
      <button onClick={clear}>Clear the entries of the panels</button>
    </>
  );
}

function Panels(): JSX.Element {
  return (
    <section class="shell-card shell-panels" aria-label="Panels">
      <Tabs
        label="Panels"
        tabs={PANELS}
        current={panel.value}
        onChange={(id) => (panel.value = id)}
      >
        <CurrentPanel />
      </Tabs>
    </section>
  );
}

export function App(): JSX.Element {
  return (
    <div class="shell">
      <Header />
      <main class="shell-main">
        <section class="shell-card shell-drawing" aria-label="Drawing">
          <Definitions />
          <div class="shell-workspace">
            <Workspace />
          </div>
        </section>
        <Views />
        <Panels />
        <Notice />
        {question.value !== null && (
          <QuestionDialog key={question.value.problem} {...question.value} />
        )}
      </main>
    </div>
  );
}
