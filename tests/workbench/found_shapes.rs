//! Shapes that students' own programs write, and tables that only look like transition tables.

use crate::reading::file;
use std::time::Duration;

#[test]
fn only_the_accepting_states_need_a_flag() {
    let text =
        r#"{"startingState": 0, "0": {"a": 1}, "1": {"b": 1, "isTerminatingState": "True"}}"#;
    file("m.json", text).reads("ab*");
}

#[test]
fn epsilon_moves_may_stand_apart() {
    let text = "start: p\naccept: q\ntransitions: {p: {a: q}}\nepsilon_transitions: ";
    file("m.yaml", format!("{text}{{q: [p]}}")).reads("aa*");
    file("m.yaml", format!("{text}[]")).reads("a");
}

#[test]
fn a_word_may_give_the_kind_of_each_state() {
    let table = "\ntransitions: {p: {a: q}, q: {b: r}}";
    file("m.yaml", format!("states: {{p: I, q: N, r: final}}{table}")).reads("ab");
    file("m.yaml", format!("states: {{p: I, q: odd, r: F}}{table}")).is_refused("type of state");
}

#[test]
fn a_graph_of_nodes_and_links_is_not_the_designers() {
    let text = r#"{"nodes": [{"id": 0, "group": "start"}, {"id": 1, "group": "accept"}],
        "links": [{"source": 0, "target": 1, "label": "a"}]}"#;
    file("m.json", text).reads("a");
}

#[test]
fn tables_of_other_kinds_are_refused_as_what_they_are() {
    file("m.csv", "State;a\n->p;(q, B, R)\n*q;-\n").is_refused("Turing machine");
    file("m.csv", ",q0,q1\n->q0,,a\n*q1,b,\n").is_refused("adjacency matrix");
    file("m.csv", ",->q0,*q1\n->q0,,a\n*q1,b,\n").is_refused("adjacency matrix");
    file("m.csv", ",0,1\n->0,0,2\n*1,0,1\n").is_refused("unknown state `2`");
}

#[test]
fn a_table_is_not_read_when_time_is_up() {
    // Reading on would find the repeated row.
    let mut table = file("m.csv", "State,a\n->p,p\np,p\n");
    table.options.limits.timeout = Duration::ZERO;
    assert!(table.load().err().unwrap().limit().is_some());
}
