// What the page asks of the Rust library, and what it gets back. `src/page` answers these requests.
//
// The engine keeps nothing between requests: each brings the whole text of the spec. All strings
// are plain text, but for the `html` of an explanation. A key marked `| null` is always present.

/** An error or a warning. Lines and columns count from 1, and columns count characters. */
export interface Problem {
  severity: "error" | "limit" | "warning";
  message: string;
  cure: string | null;
  line: number | null;
  column: number | null;
}

/** Positions are in pixels, with y growing downwards. A state has a radius of about 24. */
export interface DrawnState {
  name: string;
  x: number;
  y: number;
  start: boolean;
  accept: boolean;
}

/** All moves from one state to another. The label is as in a spec, such as `a,b` or `ε`. */
export interface DrawnEdge {
  from: string;
  to: string;
  label: string;
}

export interface Drawing {
  states: DrawnState[];
  edges: DrawnEdge[];
}

/** A transition table. `rows[i][j]` lists the targets of state i on column j, as a person types them. */
export interface Table {
  /** The last column is always that of ε. */
  columns: string[];
  states: string[];
  rows: string[][];
}

/** States to light up in the diagram of the definition that has this name. */
export interface Light {
  name: string;
  states: string[];
}

/** `checked` holds without a certificate: it is read off a table. `unknown` has no verdict. */
export type Status = "certified" | "checked" | "refuted" | "unknown";

export interface Definition {
  name: string;
  line: number | null;
  kind: "automaton" | "regex" | "other";
  /** Whether it is written out in the spec as an automaton or a regex, and so can be edited. */
  editable: boolean;
  /** Such as `determinize N`, if it is the result of a construction. */
  construction: string | null;
  /** Such as `DFA, 3 states`. */
  summary: string;
  /** Null for what was given, and not constructed. */
  status: Status | null;
  /** The text of a regex, a grammar or a condition. */
  expression: string | null;
  /** Null unless it is an automaton that is small enough to show. */
  drawing: Drawing | null;
  table: Table | null;
  problem: Problem | null;
}

export interface Counterexample {
  word: string[];
  /** The word as it is shown, which is `ε` if it is empty. */
  spelt: string;
  /** The definitions that it can be played on. */
  on: string[];
}

export interface Claim {
  /** The name by which `explain`, `certificates` and `remove` know it. */
  name: string;
  line: number | null;
  /** The claim in words. */
  text: string;
  status: Status;
  /** Such as `certified: bisimulation`. */
  grounds: string;
  reason: string | null;
  counterexample: Counterexample | null;
  hasCertificate: boolean;
  problem: Problem | null;
}

export interface Analysis {
  title: string | null;
  /** False if the spec cannot be read. Then `problems` says why, and the other lists are empty. */
  readable: boolean;
  problems: Problem[];
  definitions: Definition[];
  claims: Claim[];
}

export interface SavedFile {
  name: string;
  content: string;
  warnings: string[];
}

/** The run of a word. `steps[0]` is before the first letter, and `steps[i]` after `word[i - 1]`. */
export interface Run {
  word: string[];
  steps: { states: string[]; edges: { from: string; to: string }[] }[];
  accepted: boolean;
}

export interface ConstructionKind {
  name: string;
  summary: string;
  operands: number;
  /** An option with no choices takes YAML text. The first choice is the default. */
  options: { name: string; choices: string[] }[];
  needsZ3: boolean;
}

/** A cell of a table that the student fills in. */
export interface Blank {
  /** The key of the student's entry. */
  id: string;
  /** What is asked, such as `from {p} on a`. It is also the label for a screen reader. */
  question: string;
  status: "empty" | "right" | "wrong";
  /** What is wrong with the entry, without giving the answer. */
  message: string | null;
  /** From the gentlest hint to the worked answer. */
  hints: string[];
  lit: Light[];
}

export type PracticeKind = "closure" | "subsets" | "z-union" | "z-concat" | "z-star" | "rounds";

/** Rows appear as the student's right entries call for them. A string is a cell that is given. */
export interface Practice {
  title: string;
  instructions: string;
  columns: string[];
  rows: (string | Blank)[][];
  done: boolean;
  /** Once it is done: what was built, and the arguments of `construct` that add it to the spec. */
  result: { text: string; construction: string | null; options: Record<string, string> } | null;
}

/** A set of states of the left automaton, and one of the right. */
export interface Pair {
  left: string[];
  right: string[];
}

export type Attempt =
  | { method: "relation"; claim: "equal" | "subset"; left: string; right: string; pairs: Pair[] }
  /** The language is a regex or the name of a definition, and each invariant is a regex. */
  | {
      method: "invariants";
      automaton: string;
      language: string;
      invariants: Record<string, string>;
    };

export interface Goal {
  kind: string;
  text: string;
  /** More work can close an `open` goal. A `failed` one is false, so the proof must change. */
  status: "open" | "closed" | "failed";
  detail: string | null;
  lit: Light[];
  /** The pair that would close it, for a hint. */
  needs: Pair | null;
  /** The position of the pair that it is about. */
  pair: number | null;
}

export interface ProofState {
  goals: Goal[];
  /** For each state whose invariant cannot be read, why not. */
  faults: Record<string, string>;
  /** True only if the checker accepted the proof. */
  certified: boolean;
  certificates: SavedFile[];
  /** The claim with this proof, as YAML for `claim`. */
  claim: string;
  /** The proof alone, as the file that an exercise asks for. */
  answer: string;
}

export interface Exercise {
  title: string | null;
  question: string;
  points: number;
  /** For `language`, the answer is the definition `submission` of the student's spec. */
  expects: "language" | "word" | "relation" | "invariants" | "text";
  /** The spec that the student starts from. It holds what the question shows, and no answer. */
  starter: string;
  /** For `relation` and `invariants`, the empty proof about the definitions of the starter. */
  attempt: Attempt | null;
}

export interface Mark {
  requirement: string;
  passes: boolean;
  score: number;
  max: number;
  feedback: { message: string; counterexample: Counterexample | null }[];
}

export interface Grade {
  score: number;
  max: number;
  marks: Mark[];
  problems: Problem[];
  /** The file that was graded. `workbench grade` gives it the same marks. */
  answer: SavedFile;
}

export type Opened =
  | { kind: "spec"; text: string }
  | { kind: "exercise"; text: string }
  /** An automaton, a regex or a grammar was added to the spec under this name. */
  | { kind: "added"; text: string; name: string; warnings: Problem[] }
  /** The file holds several automata, or marks no start. Ask, and send it again with the answer. */
  | { kind: "question"; needs: "pick" | "start"; problem: Problem };

interface Edited {
  text: string;
}

interface Added extends Edited {
  name: string;
}

/** For each request, its arguments and its reply. `text` is always the spec. */
export interface Requests {
  analyse: [{ text: string }, Analysis];

  // These change one part of the spec, and leave the rest of its text as it is.
  draw: [{ text: string; name: string; drawing: Drawing }, Edited];
  setCell: [{ text: string; name: string; state: string; column: string; targets: string }, Edited];
  setRegex: [{ text: string; name: string; regex: string }, Edited];
  tidy: [{ text: string; name: string }, Edited];
  /** Adds an automaton with no states, a regex, or an editable copy of a definition. */
  define: [{ text: string; kind: "automaton" | "regex" | "copy"; from: string | null }, Added];
  construct: [
    { text: string; construction: string; operands: string[]; options: Record<string, string> },
    Added,
  ];
  /** Adds a claim, which is given as YAML or JSON on one line. */
  claim: [{ text: string; claim: string }, Edited];
  remove: [{ text: string; name: string }, Edited];

  open: [
    { text: string; file: string; bytes: number[]; pick: string | null; start: string | null },
    Opened,
  ];
  save: [{ text: string; name: string; format: string }, SavedFile];
  /** Those of one definition or claim, or with null those of the whole spec. */
  certificates: [{ text: string; name: string | null }, SavedFile[]];

  /** The word is a list of symbols, or a text to be cut into symbols. */
  run: [{ text: string; name: string; word: string | string[] }, Run];
  constructions: [Record<string, never>, ConstructionKind[]];
  explain: [{ text: string; name: string }, { html: string }];

  practise: [
    { text: string; kind: PracticeKind; operands: string[]; entries: Record<string, string> },
    Practice,
  ];
  prove: [{ text: string; attempt: Attempt }, ProofState];

  exercise: [{ exercise: string }, Exercise];
  /** The answer is the student's spec if a language is expected, and otherwise the answer's text. */
  grade: [{ exercise: string; answer: string }, Grade];
  /** The constructions that `generate` can make an exercise of. */
  topics: [Record<string, never>, string[]];
  generate: [{ construction: string; seed: number }, { exercise: string }];
}

export type RequestName = keyof Requests;
export type Arguments<Name extends RequestName> = Requests[Name][0];
export type Reply<Name extends RequestName> = Requests[Name][1];

/** A request goes as `{"analyse": {...}}`, and this comes back. */
export type Answer<Value> = { ok: Value } | { problem: Problem };
