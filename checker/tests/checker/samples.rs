//! A small valid certificate for each rule, written from `docs/certificates.md` with no engine.

use serde_json::{Value, json};

/// An operand over {a, b}. The states of an automaton named N are named n0, n1 and so on.
pub fn automaton(name: &str, start: Value, accept: Value, edges: Value) -> Value {
    let states: Vec<_> = (0..edges.as_array().unwrap().len())
        .map(|i| format!("{}{i}", name.to_lowercase()))
        .collect();
    let body = json!({"automaton": {"start": start, "accept": accept, "edges": edges}});
    json!({"name": name, "alphabet": ["a", "b"], "states": states, "body": body})
}

pub fn regex(name: &str, tokens: Value) -> Value {
    json!({"name": name, "alphabet": ["a", "b"], "states": [], "body": {"regex": tokens}})
}

/// A certificate over {a, b} with one claim.
pub fn certificate(operands: Value, claim: Value, witness: Value) -> Value {
    let statement = json!({"alphabet": ["a", "b"], "operands": operands, "claims": [claim]});
    json!({"format": "workbench-certificate/1", "statement": statement, "witnesses": [witness]})
}

/// An NFA for the words that end in a.
fn nfa() -> Value {
    automaton(
        "N",
        json!([0]),
        json!([1]),
        json!([[[0, 0], [0, 1], [1, 0]], []]),
    )
}

/// A DFA for the words that end in a.
fn dfa() -> Value {
    automaton(
        "D",
        json!([0]),
        json!([1]),
        json!([[[0, 1], [1, 0]], [[0, 1], [1, 0]]]),
    )
}

/// A DFA for the words of even length.
pub fn even() -> Value {
    automaton(
        "E",
        json!([0]),
        json!([0]),
        json!([[[0, 1], [1, 1]], [[0, 0], [1, 0]]]),
    )
}

/// A minimal DFA for the words that end in ab.
pub fn ends_in_ab() -> Value {
    automaton(
        "T",
        json!([0]),
        json!([2]),
        json!([[[0, 1], [1, 0]], [[0, 1], [1, 2]], [[0, 1], [1, 0]]]),
    )
}

/// The names of the samples. Most are named after their rule. `simulation` is a relation for `subset`,
/// `twins` is a labelling with twins and a table, and `leap` is a derivation that cites a relation.
pub const RULES: [&str; 14] = [
    "relation",
    "simulation",
    "labelling",
    "twins",
    "product",
    "word",
    "run",
    "splits",
    "count",
    "ranking",
    "pump",
    "derivation",
    "leap",
    "fooling-set",
];

pub fn sample(rule: &str) -> Value {
    let first = json!({"of": 0});
    let second = json!({"of": 1});
    let third = json!({"of": 2});
    let a = json!({"letter": 0});
    match rule {
        "relation" => certificate(
            json!([nfa(), dfa()]),
            json!({"equal": [first, second]}),
            json!({"relation": {
                "reversed": false,
                "left": [[0], [0, 1]],
                "right": [[2], [3]],
                "start": [0],
                "steps": [[[0, 1], [1, 0]], [[0, 1], [1, 0]]],
            }}),
        ),
        "simulation" => certificate(
            json!([
                ends_in_ab(),
                automaton(
                    "B",
                    json!([0]),
                    json!([1]),
                    json!([[[0, 0], [1, 1]], [[0, 0], [1, 1]]])
                )
            ]),
            json!({"subset": [first, second]}),
            json!({"relation": {
                "reversed": false,
                "left": [[0, 1], [0, 2]],
                "right": [[3], [4]],
                "start": [0],
                "steps": [[[0, 0], [1, 1]], [[0, 0], [1, 1]]],
            }}),
        ),
        "labelling" => certificate(
            json!([dfa(), nfa()]),
            json!({"equal": [first, second]}),
            json!({"labelling": {"twins": [], "table": null, "labels": [[[0], [0, 1]]]}}),
        ),
        "twins" => certificate(
            json!([
                automaton(
                    "O",
                    json!([0]),
                    json!([1]),
                    even()["body"]["automaton"]["edges"].clone()
                ),
                even()
            ]),
            json!({"difference": [first, {"all-words": 1}, second]}),
            json!({"labelling": {
                "twins": [0, 0],
                "table": {"start": [0], "accept": [], "edges": [[[0, 1]], [[0, 0]]]},
                "labels": [[[0], [1]], [[0], [0]], [[0], [1]]],
            }}),
        ),
        "product" => certificate(
            json!([
                automaton(
                    "P",
                    json!([0]),
                    json!([3]),
                    json!([[[0, 1], [0, 2], [1, 1]], [[0, 0], [0, 3], [1, 0]], [], []])
                ),
                nfa(),
                even()
            ]),
            json!({"intersection": [first, second, third]}),
            json!({"product": [[0, 0], [0, 1], [1, 1], [1, 0]]}),
        ),
        "word" => certificate(
            json!([nfa(), even()]),
            json!({"not-equal": [first, second]}),
            json!({"word": [[0], "left"]}),
        ),
        "run" => certificate(
            json!([nfa(), even()]),
            json!({"accepts": [first, [0]]}),
            json!("run"),
        ),
        "splits" => certificate(
            json!([ends_in_ab(), nfa()]),
            json!({"minimal": [0, "complete"]}),
            json!({"splits": {"reached": [0, 1, 2], "line": [2, 1, 0], "log": [[1, 0, 1]]}}),
        ),
        "count" => certificate(
            json!([dfa(), ends_in_ab()]),
            json!({"smaller": [0, 1, "complete"]}),
            json!("count"),
        ),
        "ranking" => certificate(
            json!([
                automaton(
                    "F",
                    json!([0]),
                    json!([1]),
                    json!([[[0, 1], [1, 2]], [[null, 1]], [[0, 2]]])
                ),
                nfa()
            ]),
            json!({"finite": first}),
            json!({"ranking": [2, 1, 0]}),
        ),
        "pump" => certificate(
            json!([
                ends_in_ab(),
                automaton("F", json!([0]), json!([1]), json!([[[0, 1]], []]))
            ]),
            json!({"infinite": first}),
            json!({"pump": [[0], 1, [0], [1]]}),
        ),
        "derivation" => certificate(
            json!([
                regex("R", json!([a, "star", "star", a, a, "union", "concat"])),
                regex("S", json!([a, "star", a, "concat"]))
            ]),
            json!({"equal": [first, second]}),
            json!({"derivation": [
                {"at": 2, "becomes": [a, "star"], "by": {"law": "star-star"}},
                {"at": 4, "becomes": [a], "by": {"law": "union-idempotent"}},
            ]}),
        ),
        "leap" => certificate(
            json!([
                regex("R", json!([a, "plus", "optional"])),
                regex("S", json!([a, "star"]))
            ]),
            json!({"equal": [first, second]}),
            json!({"derivation": [{"at": 2, "becomes": [a, "star"], "by": {"relation": {
                "reversed": false,
                "left": [[4], [1]],
                "right": [[8], [7]],
                "start": [0],
                "steps": [[[0, 1]], [[0, 1]]],
            }}}]}),
        ),
        "fooling-set" => certificate(
            json!([nfa(), even()]),
            json!({"needs-states": [first, 2]}),
            json!({"fooling-set": [[[], [0]], [[0], []]]}),
        ),
        _ => panic!("there is no sample for {rule}"),
    }
}
