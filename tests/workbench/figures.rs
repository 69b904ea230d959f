//! TikZ pictures and Mermaid diagrams, alone and inside documents.

use crate::common::{holds, parse};
use crate::formats::AWKWARD;
use crate::reading::{File, file};
use crate::strategies::{Tally, automata, for_all};
use serde_json::json;
use workbench::{Claim, ErrorKind, Format, Language};

const STATES: &str = r"\node[state,initial] (p) {$q_0$}; \node[state,accepting] (q) {$q_1$};";
const MOVES: &str = r"\path[->] (p) edge node {a} (q) (q) edge[loop above] node {b} ();";

fn picture(body: &str) -> String {
    format!("\\begin{{tikzpicture}}\n{body}\n\\end{{tikzpicture}}\n")
}

fn tikz(states: &str, moves: &str) -> File {
    file("M.tex", picture(&format!("{states}\n{moves}")))
}

fn mermaid(text: &str) -> File {
    file("M.mmd", text)
}

#[test]
fn tikz_states_are_read_however_they_are_marked() {
    for states in [
        STATES,
        r"\node (p) at (0,0) [initial left, state] {}; \node at (2,0) [state] (q) [double] {};",
        r"\node[state,initial by arrow,name=p] {0}; \path (1,1) node[state,accepting right] (q) {1};",
        r"\tikzset{s/.style={circle,draw}, f/.style={s,double}} \node[s,initial] (p) {p}; \node[f] (q) {q};",
        r"\tikzstyle{goal}=[state,accepting] \node[state,initial] (p) {p}; \node[goal] (q) {q};",
        r"[a/.style={state}, initial text=] \node[a,initial] (p) {p}; \node[a,accepting] (q) {q};",
        r"\node (s) {}; \node[state] (p) {p}; \node[state,accepting] (q) {q}; \draw[->] (s) -- (p);",
        r"\coordinate (s) at (0,0); \node[state] (p) {p}; \node[state,double] (q) {q}; \draw (s) edge (p);",
        r"\node[state] (p) {p}; \node[state,double] (q) {q}; \draw[<-] (p) -- node {start} ++(-1,0);",
        r"\node[state] (p) {p}; \node[state,double] (q) {q}; \draw[->] ([xshift=-1cm]p.west) -- (p);",
        r"\node[state,initial,accepting text=x] (p) {x}; \node[state,accepting,initial text=] (q) {x};",
        r"\begin{scope}[every node/.style={accepting}] \node[state] (q) {q}; \end{scope}
          \node[state,initial] (p) {p}; \node at (0,2) {A title}; % \node[state,initial] (q) {};",
    ] {
        tikz(states, MOVES).reads("ab*");
    }
}

#[test]
fn tikz_edges_are_read_however_they_are_drawn() {
    for moves in [
        r"\draw[->] (p) to[bend left] node[above] {$a$} (q); \draw (q) to[loop right] node {b} (q);",
        r"\draw[-latex] (p.east) -- (q.180) node[midway] {a}; \path (q) edge[loop] node {\texttt{b}} ();",
        r"\path[<-] (q) edge node {a} (p) edge[loop below] node {b} (q);",
        r"\path (q) edge[{Stealth[round]}-] node {a} (p) edge[in=0,out=60] node {b} (q);",
        r#"\path (p) edge["$a$"'] (q) (q) edge[loop above, "b" above] ();"#,
        r"\draw[->] (p) -- ++(0,1) -| node {a} (q); \draw[->] (q) .. controls +(1,1) and +(1,0) .. node {b} (q);",
        r"\newcommand{\first}{a}\def\sym#1{\texttt{#1}} \path (p) edge node {\first} (q) (q) edge node {\sym{b}} (q);",
    ] {
        tikz(STATES, moves).reads("ab*");
    }
    tikz(STATES, r"\path (p) edge node {$a, \varepsilon$ \\ b} (q);").reads("a+b+ε");
    tikz(STATES, r"\path[<->] (p) edge node {a} (q);").reads("a(aa)*");
    file("pasted", format!("{STATES}\n{MOVES}")).reads("ab*");
}

#[test]
fn tikz_that_is_not_understood_is_named() {
    for (moves, cause) in [
        (
            r"\foreach \x in {a,b} \path (p) edge node {\x} (q);",
            r"`\foreach`",
        ),
        (r"\path (p) \foreach \x in {a} { edge (q) };", r"`\foreach`"),
        (r"\draw (p) arc (0:90:1);", "`arc`"),
        (r"\path (p) edge (q);", "from `q0` to `q1` has no label"),
        (r"\path (p) edge node {a} (r);", "unknown node `r`"),
        (r"\path (p) edge node {a};", "has no target"),
        (r"\path (p) edge node {a} (q)", "end it with `;`"),
        (
            r"\draw[->] (p) -- node {a} (2,0);",
            "does not join two states",
        ),
    ] {
        tikz(STATES, moves).is_refused(cause);
        tikz(STATES, moves).is_refused("M.tex:3");
    }
    let designer = r"\draw [black] (9,-2) circle (3); \draw (9,-2) node {$p$};";
    tikz(designer, "").is_refused("Finite State Machine Designer");
    let unmarked = STATES.replace(",initial", "");
    tikz(&unmarked, MOVES).is_refused("add `initial`");
    tikz(&unmarked, MOVES).start("q0").reads("ab*");
}

#[test]
fn doubtful_tikz_gets_a_warning() {
    for (more, language, warning) in [
        (
            r"\node[state,winning] (r) {r};",
            "ab*",
            "`winning` is not known",
        ),
        (
            r"\draw (0,0) rectangle (1,1);",
            "ab*",
            "`rectangle` is skipped",
        ),
        (r"\path (q) -- node {a} (p);", "ab*", "is not drawn"),
        (
            r"\path (p) edge[loop above] node {b} (q);",
            "b*ab*",
            "TikZ ignores",
        ),
        (r"\draw[->] (p) -- ++(0,1);", "ε+ab*", "read as accepting"),
        (
            r"\node (n) {the goal}; \draw[->] (n) -- (q);",
            "ab*",
            "is skipped",
        ),
        (r"\node[state,initial] (r) {r};", "ab*", "separate parts"),
    ] {
        tikz(STATES, &format!("{MOVES} {more}")).warns(language, warning);
    }
}

#[test]
fn endless_definitions_meet_a_limit() {
    for definition in [r"\def\x{\x\x} \x", r"\tikzset{x/.style={x,x}, x}"] {
        let error = tikz(STATES, definition).load().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn mermaid_diagrams_are_read() {
    for text in [
        "stateDiagram-v2\n[*] --> p\np --> q : a\nq --> q : b\nq --> [*]",
        "---\ntitle: M\n---\n%% a remark\nstateDiagram\ndirection LR\nstate \"q: 0\" as p\n[*]-->p: start\n\
         p-->q:::final:a\nq-->q:#98;\nnote left of p\n p --> q : c\nend note",
        "stateDiagram-v2\nclassDef accepting fill:#f00\n[*] --> p\np --> q : a;\nq --> q : b\nclass q accepting",
        "graph LR; start-->p((p))-- a -->q(((q)))--b-->q;",
        "flowchart TD\ns[ ] --> p\np -.->|\"a\"| q(((\"q; )\")))\nq == b ==> q\nstyle s fill:none",
        "flowchart LR\nclassDef gone display: none;\nS:::gone --> p\np -. a .-> q:::final\nq ---> |&#98;| q\np ~~~ q",
        "flowchart LR\ni@{ shape: sm-circ } --> p\nsubgraph M\np -->|a| q@{ shape: dbl-circ, label: \"1\" }\nend\nq -->|b| q",
        "graph LR\ni(((Start))) --> p((p)) -->|a| q(((q))) & r((r))\nq & r -->|b| q",
    ] {
        mermaid(text).reads("ab*");
        file("pasted.txt", text).reads("ab*");
        file("M.md", format!("```mermaid\n{text}\n```")).reads("ab*");
    }
    mermaid("graph LR\nstart --> p -->|a,<br>#epsilon;, b| q(((q)))").reads("a+b+ε");
    mermaid("graph LR\nstart --> p <-->|a| q(((q)))").reads("a(aa)*");
    mermaid("graph LR\nstart --> p ---|a| q(((q)))").warns("a", "no arrowhead");
    mermaid("graph LR\np -->|a| q(((q)))").start("p").reads("a");
}

#[test]
fn mermaid_that_is_no_automaton_is_refused() {
    for (text, cause) in [
        (
            "stateDiagram-v2\nstate p {\n[*] --> q\n}",
            "composite state",
        ),
        ("stateDiagram-v2\nstate p <<choice>>", "a choice"),
        ("stateDiagram-v2\np --> q", "has no label"),
        (
            "stateDiagram-v2\np --> [*] : reject",
            "does not join two states",
        ),
        ("stateDiagram-v2\np -> q : a", "`p -> q` is not understood"),
        ("graph LR\np -->|a q", "not closed by `|`"),
        ("graph LR\np((p)) -> q", "`-> q` is not understood"),
        ("\nsequenceDiagram", "begins no state diagram"),
    ] {
        mermaid(text).is_refused(cause);
        mermaid(text).is_refused("M.mmd:2");
    }
}

#[test]
fn a_latex_document_offers_its_automata_by_title() {
    let first = picture(&format!("{STATES} {MOVES}"));
    let second = picture(&format!(r"{STATES} \path (p) edge node {{\eps, c}} (q);"));
    let plot = picture(r"\draw (0,0) -- (1,1); \foreach \x in {1} {}");
    let document = |body: &str| {
        let preamble = r"\documentclass{article} \newcommand{\eps}{\varepsilon}";
        let marks = "\\begin{tabular}{ll}\nTask & Points \\\\\nfirst & 10\n\\end{tabular}";
        file(
            "hw.tex",
            format!("{preamble}\n\\begin{{document}}\n{plot}{marks}\n{body}\\end{{document}}"),
        )
    };
    document(&first).reads("ab*");
    document(&format!(r"\iffalse {second} \fi {first}")).reads("ab*");
    document("").is_refused("none of the document's 2 figures and tables");
    document(&picture(&format!("{STATES}\n\\matrix"))).is_refused("hw.tex:12");

    let both = format!(
        r"\section{{One}} {first} \begin{{figure}} {second} \caption{{An NFA}} \end{{figure}}"
    );
    document(&both).is_refused("1 (One, line 10), 2 (An NFA, line 13)");
    document(&both).pick("1").reads("ab*");
    document(&both).pick("An NFA").reads("c+ε");
}

#[test]
fn a_markdown_document_offers_its_automata_by_heading() {
    let others = "```python\nprint(1)\n```\n\n| task | points |\n|---|---|\n| one | 10 |\n\n\
                  ```mermaid\ngraph TD\nStart --> B{ok?}\nB -->|yes| C\nC --> D\n```\n";
    let answers = [
        ("a", "| δ | a |\n|---|---|\n| →p | q |\n\n| *q | - |\n\nSo it accepts a.".to_owned()),
        ("b", "> ```mermaid\n> graph LR\n> start --> p -->|b| q(((q)))\n> ```".into()),
        ("c", "~~~dot\ndigraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label=c] }\n~~~".into()),
        ("d", "```yaml\nstart: p\naccept: [q]\ntransitions:\n  p: {d: q}\n```".into()),
        ("ab*", format!("```tikz\n{}```", picture(&format!("{STATES} {MOVES}")))),
    ];
    let mut all = others.to_owned();
    for (language, answer) in &answers {
        file("hw.md", format!("{others}\n{answer}\n")).reads(language);
        all += &format!("\n## Only {language}\n\n{answer}\n");
    }
    file("hw.md", &all).is_refused("holds 5 automata");
    for (language, _) in &answers {
        file("hw.md", &all)
            .pick(&format!("Only {language}"))
            .reads(language);
    }
    file("hw.md", others).is_refused("none of the document's 2");
    file("hw.md", "# M\n\n```mermaid\nstateDiagram\np --> q\n```\n").is_refused("hw.md:5");
    file("hw.md", "# M\n\n```dot\ndigraph {\np -> }\n```\n").is_refused("hw.md:5");
}

/// Whether the picture is written with no warning, in which case it must have the same language.
fn survives(language: &Language, format: Format, name: &str) -> bool {
    let written = language.write(format, None).unwrap();
    if written.warnings.is_empty() {
        let back = parse(&written.text, name);
        assert!(
            holds(Claim::Equal(back, language.clone())),
            "{}",
            written.text
        );
    }
    written.warnings.is_empty()
}

#[test]
fn our_pictures_read_back_or_come_with_a_warning() {
    let of_symbols = |symbols: &[&str], name: &str| {
        let edges: Vec<_> = symbols.iter().map(|symbol| ["p", symbol, name]).collect();
        let source =
            json!({"alphabet": symbols, "start": ["p"], "accept": [name], "transitions": edges});
        parse(&source.to_string(), "M.json")
    };
    for (format, name) in [(Format::Tikz, "M.tex"), (Format::Mermaid, "M.mmd")] {
        let held = Tally::default();
        for_all(60, automata(3), |automaton| {
            if survives(&automaton.language(), format, name) {
                held.add_one();
            }
        });
        held.assert_above(20, "pictures that were read back");
        for text in AWKWARD {
            survives(&of_symbols(&[text], "q"), format, name);
            assert!(survives(&of_symbols(&["a"], text), format, name), "{text}");
        }
        assert!(!survives(
            &of_symbols(&["a", "b", "c", "d"], "q"),
            format,
            name
        ));
    }
}
