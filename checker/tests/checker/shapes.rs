//! The claims `shape`, `states` and `no-larger`.

use crate::case::{assert_verdict, rejected_alterations};
use crate::oracle::{altered, is_false, judge};
use crate::samples::{automaton, certificate, regex};
use serde_json::{Value, json};
use workbench_check::Certificate;

const SHAPES: [&str; 4] = ["deterministic", "complete", "epsilon-free", "trim"];

fn in_format_2(operands: Value, claim: Value, witness: &str) -> Value {
    let certificate = certificate(operands, claim, json!(witness));
    altered(&certificate, "/format", json!("workbench-certificate/2"))
}

fn shaped(operand: Value, shape: &str) -> Value {
    in_format_2(json!([operand]), json!({"shape": [0, shape]}), "inspection")
}

/// An automaton that starts in state 0 and accepts in state 1.
fn with_edges(edges: Value) -> Value {
    automaton("M", json!([0]), json!([1]), edges)
}

/// A DFA that has every shape.
fn dfa() -> Value {
    with_edges(json!([[[0, 1], [1, 0]], [[0, 1], [1, 0]]]))
}

/// A claim about automata of 2 and 3 states, and regexes of 1 and 2 tokens.
fn counted(claim: Value) -> Value {
    let operands = json!([
        dfa(),
        automaton("T", json!([0]), json!([]), json!([[], [], []])),
        regex("R", json!(["epsilon"])),
        regex("S", json!(["epsilon", "star"])),
    ]);
    in_format_2(operands, claim, "count")
}

#[test]
fn each_shape_is_judged_by_its_definition() {
    let two_moves = json!([[[0, 0], [0, 1], [1, 0]], [[0, 1], [1, 1], [null, 0]]]);
    let cases = [
        ("deterministic", json!([[[0, 1]], []]), "certified"),
        (
            "deterministic",
            two_moves.clone(),
            "m0 has an ε-move or two moves",
        ),
        ("complete", two_moves.clone(), "certified"),
        ("complete", json!([[[0, 0], [0, 1]], []]), "m0 lacks a move"),
        (
            "complete",
            json!([[[0, 0], [null, 1]], []]),
            "m0 lacks a move",
        ),
        ("epsilon-free", json!([[[0, 0], [0, 1]], []]), "certified"),
        ("epsilon-free", two_moves, "m1 has an ε-move"),
        ("trim", json!([[[null, 2]], [], [[0, 1]]]), "certified"),
        (
            "trim",
            json!([[[0, 1]], [], [[0, 1]]]),
            "no start state leads to m2",
        ),
        (
            "trim",
            json!([[[0, 1]], [[0, 2]], []]),
            "m2 leads to no accepting state",
        ),
        ("trim", json!([[], []]), "m0 leads to no accepting state"),
    ];
    for (shape, edges, expected) in cases {
        assert_verdict(&shaped(with_edges(edges), shape), expected);
    }
}

#[test]
fn one_useless_state_is_trim_only_without_a_move() {
    let single = |edges| shaped(automaton("M", json!([0]), json!([]), edges), "trim");
    assert_verdict(&single(json!([[]])), "certified");
    assert_verdict(&single(json!([[[0, 0]]])), "m0 leads to no accepting state");
}

#[test]
fn completeness_is_over_the_own_alphabet() {
    let over_a = shaped(with_edges(json!([[[0, 1]], [[0, 0]]])), "complete");
    assert_verdict(&over_a, "m0 lacks a move");
    let over_b = altered(&over_a, "/statement/operands/0/alphabet", json!(["b"]));
    assert_verdict(&over_b, "certified");
}

#[test]
fn a_regex_has_no_shape() {
    for shape in SHAPES {
        assert_verdict(
            &shaped(regex("R", json!(["epsilon"])), shape),
            "R is a regex",
        );
    }
}

#[test]
fn sizes_are_counted() {
    let cases = [
        (json!({"states": [0, 2]}), "certified"),
        (json!({"states": [0, 1]}), "states is 2, and not 1"),
        (json!({"states": [0, 3]}), "states is 2, and not 3"),
        (json!({"states": [2, 1]}), "R is a regex"),
        (json!({"states": [4, 1]}), "no operand 4"),
        (json!({"no-larger": [0, 0]}), "certified"),
        (json!({"no-larger": [0, 1]}), "certified"),
        (json!({"no-larger": [1, 0]}), "3 is larger than 2"),
        (json!({"no-larger": [2, 3]}), "certified"),
        (json!({"no-larger": [3, 2]}), "2 is larger than 1"),
        (json!({"no-larger": [2, 0]}), "cannot be compared"),
        (json!({"no-larger": [0, 3]}), "cannot be compared"),
    ];
    for (claim, expected) in cases {
        assert_verdict(&counted(claim), expected);
    }
}

/// A true claim of each kind, and how it is printed.
fn samples() -> [(Value, &'static str); 7] {
    [
        (shaped(dfa(), "deterministic"), "M is deterministic"),
        (shaped(dfa(), "complete"), "M is complete"),
        (shaped(dfa(), "epsilon-free"), "M has no ε-move"),
        (shaped(dfa(), "trim"), "M is trim"),
        (counted(json!({"states": [0, 2]})), "M has 2 states"),
        (
            counted(json!({"no-larger": [0, 1]})),
            "M is no larger than T",
        ),
        (
            counted(json!({"no-larger": [2, 3]})),
            "R is no larger than S",
        ),
    ]
}

#[test]
fn each_claim_is_printed_and_needs_format_2_and_its_own_witness() {
    for (sample, printed) in samples() {
        assert_verdict(&sample, "certified");
        let Certificate { statement, .. } = serde_json::from_value(sample.clone()).unwrap();
        assert_eq!(statement.describe(&statement.claims[0]), printed);
        let old = altered(&sample, "/format", json!("workbench-certificate/1"));
        assert_verdict(&old, "format 1 lacks");
        let misfit = altered(&sample, "/witnesses/0", json!("run"));
        assert_verdict(&misfit, "does not prove this kind of claim");
    }
}

#[test]
fn no_alteration_gets_a_false_claim_certified() {
    for (sample, _) in samples() {
        assert!(rejected_alterations(&sample) > 10);
    }
}

#[test]
fn inspection_agrees_with_brute_force_on_all_moves_between_two_states() {
    let moves = json!([[0, 0], [0, 1], [1, 1], [null, 0], [null, 1]]);
    let row = |chosen: usize| -> Vec<&Value> {
        let positions = (0..5).filter(|position| (chosen >> position) & 1 == 1);
        positions.map(|position| &moves[position]).collect()
    };
    for chosen in 0..1024 {
        for shape in SHAPES {
            let sample = shaped(with_edges(json!([row(chosen), row(chosen >> 5)])), shape);
            let read: Certificate = serde_json::from_value(sample.clone()).unwrap();
            let claim = &read.statement.claims[0];
            let is_true = !is_false(&read.statement, claim, &read.witnesses[0]);
            assert_eq!(judge(&sample), is_true, "{sample}");
        }
    }
}

#[test]
fn a_move_that_arises_twice_is_kept_once() {
    // Both parts of the shuffle give the loop. The image adds one state for it, so T begins at 2.
    let looping = automaton("M", json!([0]), json!([0]), json!([[[0, 0]]]));
    let claim = json!({"image": [{"shuffle": [0, 0]}, [[0, [0]]], {"of": 0}]});
    let relation = json!({"relation": {
        "reversed": false,
        "left": [[0], [1]],
        "right": [[2], [2]],
        "start": [0],
        "steps": [[[0, 1]], [[0, 1]]],
    }});
    let sample = in_format_2(json!([looping]), claim, "run");
    assert_verdict(&altered(&sample, "/witnesses/0", relation), "certified");
}
