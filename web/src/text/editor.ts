// The CodeMirror editor, kept in step with the store. It has no history of its own, since Undo
// belongs to the page, and it leaves Tab alone, so that the keyboard can always leave it.

import { defaultKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, type ChangeSpec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { effect } from "@preact/signals";
import { isDark } from "../shell/theme";
import { analysis, isCurrent, text, type } from "../store";
import { marks } from "./marks";

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: "var(--accent)" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.punctuation, color: "var(--muted)" },
  { tag: [tags.labelName, tags.typeName, tags.keyword, tags.meta], color: "var(--doubt)" },
]);

const fromOutside = Annotation.define<boolean>();

/** One change that leaves alone what both texts begin and end with, and so keeps the cursor. */
function difference(old: string, next: string): ChangeSpec {
  const shorter = Math.min(old.length, next.length);
  let start = 0;
  while (start < shorter && old[start] === next[start]) start += 1;
  let end = 0;
  while (end < shorter - start && old.at(-1 - end) === next.at(-1 - end)) end += 1;
  return { from: start, to: old.length - end, insert: next.slice(start, next.length - end) };
}

/** Puts the editor into an element, and gives the function that takes it out again. */
export function mountEditor(parent: HTMLElement): () => void {
  const theme = new Compartment();
  const view = new EditorView({
    parent,
    doc: text.value,
    extensions: [
      lineNumbers(),
      lintGutter(),
      yaml(),
      syntaxHighlighting(COLOURS),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...lintKeymap]),
      theme.of([]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Spec text", tabindex: "0" }),
      EditorView.updateListener.of(({ transactions, state }) => {
        const wasTyped = transactions.some(
          (change) => change.docChanged && !change.annotation(fromOutside),
        );
        if (wasTyped) type(state.doc.toString());
      }),
    ],
  });
  const stopFollowingText = effect(() => {
    const next = text.value.replace(/\r\n?/g, "\n");
    const shown = view.state.doc.toString();
    if (next !== shown) {
      view.dispatch({ changes: difference(shown, next), annotations: fromOutside.of(true) });
    }
    if (isCurrent.value && analysis.value !== null) {
      view.dispatch(setDiagnostics(view.state, marks(view.state.doc, analysis.value)));
    }
  });
  const stopFollowingTheme = effect(() => {
    view.dispatch({ effects: theme.reconfigure(EditorView.darkTheme.of(isDark())) });
  });
  return () => {
    stopFollowingText();
    stopFollowingTheme();
    view.destroy();
  };
}
