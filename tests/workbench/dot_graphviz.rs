//! The DOT reader against Graphviz: both must find the same states and moves in a file.

use crate::common::{Desk, has_tool, parse};
use fastrand::Rng;
use serde_json::Value;
use std::collections::BTreeSet;
use std::process::Command;
use workbench::Format;

/// Lines such as `state p`, `accept p` and `p -a-> q`.
type Facts = BTreeSet<String>;

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// The lines of text that Graphviz draws for a node or an edge.
fn drawn_lines(object: &Value) -> Vec<&str> {
    items(&object["_ldraw_"])
        .filter_map(|step| step["text"].as_str())
        .collect()
}

fn drawn_by_graphviz(text: &str) -> Facts {
    let desk = Desk::new();
    desk.write("m.dot", text);
    let graph = desk
        .start(Command::new("dot").args(["-Tjson", "m.dot"]))
        .expect(0, &[])
        .json();
    let name = |id: &Value| {
        let node = items(&graph["objects"]).find(|object| object["_gvid"] == *id);
        drawn_lines(node.unwrap()).concat()
    };
    let mut facts = Facts::new();
    // Subgraphs are objects too, but only a node has a position.
    for node in items(&graph["objects"]).filter(|object| object["pos"].is_string()) {
        let name = name(&node["_gvid"]);
        if items(&node["_draw_"])
            .filter(|step| step["op"] == "e")
            .count()
            > 1
        {
            facts.insert(format!("accept {name}"));
        }
        facts.insert(format!("state {name}"));
    }
    for edge in items(&graph["edges"]) {
        let (tail, head) = (name(&edge["tail"]), name(&edge["head"]));
        for symbol in drawn_lines(edge) {
            if edge["_hdraw_"].is_array() {
                facts.insert(format!("{tail} -{symbol}-> {head}"));
            }
            if edge["_tdraw_"].is_array() {
                facts.insert(format!("{head} -{symbol}-> {tail}"));
            }
        }
    }
    facts
}

fn read_by_us(text: &str) -> Facts {
    let json = parse(text, "m.dot").write(Format::Json, None).unwrap().text;
    let automaton: Value = serde_json::from_str(&json).unwrap();
    let names = |value: &Value| -> Vec<String> {
        let all = items(value).chain([value]);
        all.filter_map(|name| name.as_str().map(String::from))
            .collect()
    };
    let mut facts = Facts::new();
    facts.extend(
        names(&automaton["states"])
            .iter()
            .map(|name| format!("state {name}")),
    );
    facts.extend(
        names(&automaton["accept"])
            .iter()
            .map(|name| format!("accept {name}")),
    );
    for (from, row) in automaton["transitions"].as_object().into_iter().flatten() {
        for (symbol, targets) in row.as_object().into_iter().flatten() {
            facts.extend(
                names(targets)
                    .iter()
                    .map(|to| format!("{from} -{symbol}-> {to}")),
            );
        }
    }
    facts
}

#[track_caller]
fn agree(header: &str, statements: &str) {
    let text = format!("{header} {{ edge [label=z]; p [initial=true]; {statements} }}");
    assert_eq!(read_by_us(&text), drawn_by_graphviz(&text), "\n{text}");
}

#[test]
fn written_graphs_are_read_as_graphviz_draws_them() {
    if !has_tool("dot") {
        return;
    }
    for statements in [
        "p -> q [label=a]; p -> q [label=b]; p -> q",
        "p -> q [key=k, label=a]; p -> q [key=k, label=b]; p -> q [key=j]",
        "subgraph s { NODE [shape=doublecircle] q } r; SubGraph s { t } p -> subgraph s {}",
        "subgraph s { q } { subgraph s { r } -> p }",
        "subgraph s { q } -> subgraph s { r }",
        "p, q -> r:n, t:s:e -> u [label=a] [dir=both]",
        "{ q r } [shape=doublecircle]",
        r#""q" + "1" -> q1 [label="a" + "b"]; "x\"y" -> "x\\y""#,
        "p -> q [label=\"a\\\nb\"] /* r */ // t\n# u\n",
        r#"q [label="\G\N"]; p -> q [label="\T\H\la\rb"]"#,
        r#"p -> q [label="&beta;&#947;&amp;lt;&nothing;"]"#,
        "q [label=<q<sub>1</sub>>]; p -> q [label=<a<br/>&lt;>]",
        "p -> q [dir=both, arrowhead=none]; -1.5 -> .5",
    ] {
        agree("digraph G", statements);
        agree("STRICT DiGraph G", statements);
    }
}

fn one_of<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn random_end(rng: &mut Rng, depth: usize) -> String {
    if depth < 2 && rng.usize(..3) == 0 {
        let opening = one_of(rng, &["", "subgraph", "subgraph s", "subgraph t"]);
        return format!("{opening} {{ {} }}", random_statements(rng, depth + 1));
    }
    one_of(rng, &["p", "q", "\"q\"", "r", "u", "v", "w", "x, y", "1"]).into()
}

fn random_statements(rng: &mut Rng, depth: usize) -> String {
    const OF_NODES: &[&str] = &[
        "shape=doublecircle",
        "shape=circle",
        "peripheries=1",
        "peripheries=2",
    ];
    const OF_EDGES: &[&str] = &[
        "label=a",
        "label=b",
        "label=c",
        "dir=back",
        "dir=both",
        "style=invis",
        "",
    ];
    let mut statements = String::new();
    for _ in 0..rng.usize(1..7 - 2 * depth) {
        statements += &match rng.usize(..6) {
            0 => format!("node [{}]; ", one_of(rng, OF_NODES)),
            1 => format!("edge [{}]; ", one_of(rng, OF_EDGES)),
            2 => format!("{} [{}]; ", random_end(rng, depth), one_of(rng, OF_NODES)),
            _ => {
                let tail = random_end(rng, depth);
                let head = random_end(rng, depth);
                format!("{tail} -> {head} [{}]; ", one_of(rng, OF_EDGES))
            }
        };
    }
    statements
}

#[test]
fn random_graphs_are_read_as_graphviz_draws_them() {
    if !has_tool("dot") {
        return;
    }
    let mut rng = Rng::with_seed(1);
    for _ in 0..80 {
        let header = one_of(&mut rng, &["digraph", "strict digraph"]);
        agree(header, &random_statements(&mut rng, 0));
    }
}
