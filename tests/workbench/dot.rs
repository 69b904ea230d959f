//! DOT as people and tools write it.

use crate::common::{alphabet, holds, parse};
use crate::reading::{File, file};
use workbench::{Claim, Format};

fn dot(text: &str) -> File {
    file("M.dot", text)
}

/// A digraph in which `q` accepts.
fn unstarted(statements: &str) -> File {
    dot(&format!(
        "digraph {{ q [shape=doublecircle]; {statements} }}"
    ))
}

/// A digraph in which `p` is the start and `q` accepts.
fn started(statements: &str) -> File {
    unstarted(&format!("s [shape=point]; s -> p; {statements}"))
}

#[test]
fn the_usual_start_marks_are_read() {
    for mark in [
        "x [style=invis]; x -> p",
        "x [shape=plaintext]; x -> p",
        "x [shape=None, label=\"\", width=\"0.0\"]; x -> p",
        "x [label=\" \"]; x -> p [label=\" \"]",
        "x [shape=box, color=white, fontcolor=white]; x -> p",
        "x [shape=none, label=Start]; x -> p",
        "x [shape=point]; p -> x [dir=back]",
        "\"\" [shape=none]; \"\" -> p [label=\"start\"]",
        "__start0 -> p",
        "START -> p",
        "p [is_start=True]; q [is_start=False]",
        "p [style=\"state, initial above\"]; q [style=\"initial text=\"]",
        "p [style=bold]",
        "p [xlabel=start]",
        "q [style=bold]; init -> p",
    ] {
        unstarted(&format!("{mark}; p -> q [label=a]")).reads("a");
    }
}

#[test]
fn the_user_names_a_missing_start() {
    let text = "p [label=first]; p -> q [label=a]";
    unstarted(text).is_refused("no state is marked as the start");
    unstarted(text).start("first").reads("a");
    unstarted(text).start("r").is_refused("`r`");
    unstarted("p [style=bold]; p -> q [label=a]")
        .start("q")
        .reads("ε");
    unstarted("{ node [style=bold]; p -> r [label=a] }").is_refused("no state is marked");
    unstarted("init -> q [label=start]").is_refused("no state is marked");
}

#[test]
fn the_usual_accepting_marks_are_read() {
    for mark in [
        "r [shape=doubleoctagon]",
        "r [peripheries=3]",
        "r [is_final=True]",
        "r [style=\"state,accepting\"]",
        "out [style=invis]; r -> out",
        "out [shape=point]; r -> out [label=accept]",
    ] {
        started(&format!("p -> r [label=a]; {mark}")).reads("a");
    }
    started("q [peripheries=1]; r [peripheries=2]; p -> q [label=a]; p -> r [label=b]").reads("b");
}

#[test]
fn labels_are_read_as_they_are_shown() {
    for (attributes, expected) in [
        ("xlabel=a", "a"),
        ("label=\" \", headlabel=a", "a"),
        ("taillabel=a", "a"),
        ("label=x, texlbl=\"$a$\"", "a"),
        (r#"label="$\varepsilon$""#, "ε"),
        (r#"label="\lambda""#, "ε"),
        (r#"label="a,\nb""#, "a+b"),
        ("label=<<i>a</i><BR ALIGN=\"LEFT\"/>b>", "a+b"),
        (
            "label=<<table><tr><td>a</td></tr><tr><td>b</td></tr></table>>",
            "a+b",
        ),
        ("label=\"&alpha;, &#X3B5;\"", "α+ε"),
        ("label=\" \"", "' '"),
    ] {
        started(&format!("p -> q [{attributes}]")).reads(expected);
    }
}

#[test]
fn each_tool_is_read_in_its_own_way() {
    dot(r#"digraph Automaton { 0 [shape=circle,label=""]; initial [shape=plaintext,label=""];
        initial -> 0; 0 -> 1 [label="a-c"]; 1 [shape=doublecircle,label=""]; 1 -> 1 [label="\u0020"] }"#)
    .reads("(a+b+c)' '*");
    dot(
        r#"digraph A { node [shape=circle,style=filled] 0 node [shape=doublecircle,style=filled] 1
        0 -> 1 [label="a b \"0\"   "]; }"#,
    )
    .reads("a+b+0+' '");
    dot(r#"digraph FST { 0 [style=bold]; 0 -> 1 [label="a:a"]; 1 [shape=doublecircle] }"#)
        .reads("a");
    dot(r#"digraph MONA_DFA { init -> 1; 1 -> 2 [label="0 1\nX,1"] }"#).is_refused("MONA");
    started("label=\"[Büchi]\"; p -> q [label=a]").warns("a", "infinite words");
}

#[test]
fn one_of_several_automata_is_picked() {
    let first = "s [shape=point]; s -> p; p -> q [label=a]; q [peripheries=2]";
    let second = "t [shape=point]; t -> u; u -> v [label=b]; v [peripheries=2]";
    for text in [
        format!("digraph one {{ {first} }} digraph two {{ {second} }}"),
        format!(
            "digraph {{ subgraph cluster1 {{ {first} }} subgraph cluster2 {{ label=two; {second} }} }}"
        ),
        format!("digraph {{ {first}; subgraph cluster2 {{ label=two; {second} }} }}"),
    ] {
        dot(&text).is_refused("2 automata");
        dot(&text).pick("1").reads("a");
        dot(&text).pick("two").reads("b");
    }
    dot(&format!("digraph {{ {first}; {second} }}")).warns("a+b", "union");
    dot(&format!(
        "digraph {{ {first}; subgraph cluster_legend {{ {second} }} }}"
    ))
    .warns("a", "legend");
    started("subgraph cluster1 { p } subgraph cluster2 { q } p -> q [label=a]").reads("a");
}

#[test]
fn what_is_skipped_or_guessed_is_said() {
    for (statement, warning) in [
        (
            "t [shape=plaintext, label=\"Exercise 1\"]",
            "`Exercise 1` is skipped",
        ),
        ("t [shape=note, label=done]; t -> q", "`done` is skipped"),
        ("{ p } [shape=doublecircle]", "after a subgraph"),
        ("p -> q [label=a, dir=none]", "no arrowhead"),
        ("p -> q [label=a, xlabel=b]", "xlabel"),
        ("p -> 1a [label=a]", "splits"),
        ("t [style=invis]; t -> q [label=a]", "invisible node"),
    ] {
        started(&format!("p -> q [label=a]; {statement}")).warns("a", warning);
    }
    unstarted("t [shape=none, label=here]; t -> q").warns("ε", "taken to mark the start");
    dot("digraph { init -> p; q [color=red]; p -> q [label=a] }").warns("∅", "colour");
}

#[test]
fn a_refusal_names_the_true_cause() {
    dot("graph { p -- q [label=a] }").is_refused("undirected");
    dot("digraph { init -> p; p -> p [label=\"a / 0\"] }").is_refused("Mealy");
    dot("digraph { init -> p").is_refused("`}` is due");
    started("p -- q").is_refused("no direction");
    started("p -> q").is_refused("no label");
    started("p -> q [label=a,b]").is_refused("double quotes");
}

#[test]
fn symbols_and_names_that_look_like_marks_read_back() {
    for symbol in [" ", "start", "$a$", "\\\\lambda", "&alpha;", "a/b", "\\\\N"] {
        let json = format!(
            r#"{{"alphabet": ["{symbol}"], "start": "init", "accept": ["q"], "transitions": {{"init": {{"{symbol}": "q"}}}}}}"#
        );
        let original = parse(&json, "M.json");
        let read = parse(&original.write(Format::Dot, None).unwrap().text, "M.dot");
        assert_eq!(alphabet(&read), alphabet(&original));
        assert!(holds(Claim::Equal(read, original)), "{symbol}");
    }
}
