//! Tables that a student fills in, held against the constructions.

use super::{ask, refusal};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use workbench::{Limits, Nfa, ReadOptions, Spec};

type Entries = BTreeMap<String, String>;

const SPEC: &str = r#"
alphabet: [a, b]
define:
  N: {start: p, accept: [r], transitions: {p: {a: q}, q: {ε: r}, r: {ε: s}, s: {b: p}}}
  A: {start: p, accept: [q], transitions: {p: {a: q, b: p}, q: {a: q, b: q}}}
  C: {start: 0, accept: [2], transitions: {0: {a: 1, b: 0}, 1: {a: 2, b: 0}, 2: {a: 2, b: 2}, u: {a: u, b: u}}}
  Partial: {start: p, accept: [p], transitions: {p: {a: p}}}
  Odd: {start: ["x,y", "{z", "two words"], accept: [x], transitions: {x: {a: y}}}
  D: {determinize: N}
  R: {regex: "(a+b)*a(a+b)(a+b)(a+b)(a+b)(a+b)(a+b)"}
  Large: {to-automaton: R, method: glushkov}
"#;

fn request(text: &str, kind: &str, operands: &[&str], entries: &Entries) -> Value {
    json!({"text": text, "kind": kind, "operands": operands, "entries": entries})
}

fn blanks(table: &Value) -> Vec<&Value> {
    let rows = table["rows"].as_array().unwrap().iter();
    let cells = rows.flat_map(|row| row.as_array().unwrap());
    cells.filter(|cell| cell.is_object()).collect()
}

/// The blank of the last of these entries.
fn judged(kind: &str, operands: &[&str], entries: &[(&str, &str)]) -> Value {
    let question = entries.last().unwrap().0;
    let entries = entries
        .iter()
        .map(|&(id, text)| (id.into(), text.into()))
        .collect();
    let table = ask("practise", request(SPEC, kind, operands, &entries));
    let blank = blanks(&table)
        .into_iter()
        .find(|blank| blank["question"] == question);
    blank
        .unwrap_or_else(|| panic!("no `{question}` in {table}"))
        .clone()
}

#[track_caller]
fn assert_slip(blank: &Value, expected: &str) {
    assert_eq!(blank["status"], "wrong", "{blank}");
    assert!(
        blank["message"].as_str().unwrap().contains(expected),
        "{blank}"
    );
}

/// Fills a table in from its last hints. Returns the finished table and the entries.
fn solved(text: &str, kind: &str, operands: &[&str]) -> (Value, Entries) {
    let mut entries = Entries::new();
    loop {
        let table = ask("practise", request(text, kind, operands, &entries));
        if table["done"] == true {
            return (table, entries);
        }
        assert!(table["result"].is_null());
        let before = entries.len();
        for blank in blanks(&table) {
            assert_ne!(blank["status"], "wrong", "{blank} in {text}");
            let worked = blank["hints"][2].as_str().unwrap();
            let answer = worked
                .rsplit_once("answer is ")
                .unwrap()
                .1
                .trim_end_matches('.');
            entries.insert(blank["id"].as_str().unwrap().into(), answer.into());
        }
        assert!(entries.len() > before, "{table}");
    }
}

/// An automaton over a and b. Unless it is to be a DFA, it has choices and ε-moves.
pub(super) fn random_automaton(random: &mut fastrand::Rng, is_dfa: bool) -> Value {
    let size = if is_dfa {
        random.usize(1..8)
    } else {
        random.usize(1..4)
    };
    let names: Vec<String> = (0..size).map(|number| format!("q{number}")).collect();
    let mut transitions = json!({});
    for name in &names {
        for symbol in ["a", "b", "ε"] {
            let is_there = match symbol {
                "ε" => !is_dfa && random.u8(0..4) == 0,
                _ => is_dfa || symbol == "a" || random.bool(),
            };
            if is_there {
                let mut targets = vec![&names[random.usize(..size)]];
                if !is_dfa && random.bool() {
                    targets.push(&names[random.usize(..size)]);
                    targets.dedup();
                }
                transitions[name][symbol] = json!(targets);
            }
        }
    }
    let accept: Vec<&String> = names.iter().filter(|_| random.bool()).collect();
    json!({"start": "q0", "accept": accept, "transitions": transitions})
}

fn automaton(spec: &Value, name: &str) -> Nfa {
    let spec = Spec::parse(spec.to_string(), "spec.yaml", &ReadOptions::default()).unwrap();
    let report = spec.verify(&Limits::default());
    report
        .language(name)
        .unwrap()
        .as_automaton()
        .unwrap()
        .clone()
}

/// What the construction that a finished table names builds.
fn built(mut spec: Value, table: &Value, operands: &[&str]) -> Nfa {
    let mut definition = table["result"]["options"].clone();
    definition[table["result"]["construction"].as_str().unwrap()] = match operands {
        [only] => json!(only),
        both => json!(both),
    };
    spec["define"]["Built"] = definition;
    automaton(&spec, "Built")
}

fn random_spec(seed: u64, is_dfa: bool) -> Value {
    let mut random = fastrand::Rng::with_seed(seed);
    let a = random_automaton(&mut random, is_dfa);
    let b = random_automaton(&mut random, is_dfa);
    json!({"alphabet": ["a", "b"], "define": {"A": a, "B": b}})
}

#[test]
fn tables_of_sets_are_those_of_the_constructions() {
    let kinds: [(&str, &[&str]); 4] = [
        ("subsets", &["A"]),
        ("z-star", &["A"]),
        ("z-union", &["A", "B"]),
        ("z-concat", &["A", "B"]),
    ];
    let mut marked_starts = 0;
    for seed in 0..60 {
        let spec = random_spec(seed, false);
        for (kind, operands) in kinds {
            let (table, entries) = solved(&spec.to_string(), kind, operands);
            let dfa = built(spec.clone(), &table, operands);
            let unmarked = |name: &str| name.trim_start_matches('±').to_owned();
            let start = dfa.start().next().unwrap();
            marked_starts += usize::from(start.starts_with('±'));
            let mut expected = Entries::from([("the start set".into(), unmarked(start))]);
            for (from, symbol, to) in dfa.transitions() {
                expected.insert(format!("from {from} on {}", symbol.unwrap()), unmarked(to));
            }
            for state in dfa.states() {
                let accepts = dfa.accept().any(|own| own == state);
                let answer = if accepts { "yes" } else { "no" };
                expected.insert(format!("does {state} accept?"), answer.into());
            }
            assert_eq!(entries, expected, "{kind} of {spec}");
        }
    }
    assert!(marked_starts > 0);
}

#[test]
fn closures_are_those_of_the_library() {
    for seed in 0..40 {
        let spec = random_spec(seed, false);
        let (_, entries) = solved(&spec.to_string(), "closure", &["A"]);
        let nfa = automaton(&spec, "A");
        for state in nfa.states() {
            let expected = format!("{{{}}}", nfa.closure(state).unwrap().join(","));
            assert_eq!(entries[&format!("the ε-closure of {state}")], expected);
        }
    }
}

#[test]
fn the_last_round_repeats_and_has_a_block_for_each_minimal_state() {
    for seed in 0..60 {
        let spec = random_spec(seed, true);
        let (table, entries) = solved(&spec.to_string(), "rounds", &["A"]);
        let rounds: Vec<&String> = entries.values().collect();
        let last = rounds[rounds.len() - 1];
        assert_eq!(last, rounds[rounds.len() - 2]);
        assert_eq!(
            last.matches('{').count(),
            built(spec, &table, &["A"]).size()
        );
    }
}

#[test]
fn a_row_appears_only_when_its_set_is_entered() {
    let rows = |entries: &[(&str, &str)]| {
        let entries = entries
            .iter()
            .map(|&(id, text)| (id.into(), text.into()))
            .collect();
        let table = ask("practise", request(SPEC, "subsets", &["N"], &entries));
        (
            table["rows"].as_array().unwrap().len(),
            blanks(&table).len(),
        )
    };
    let start = ("the start set", "p");
    assert_eq!(rows(&[]), (1, 1));
    assert_eq!(rows(&[("from {p} on a", "q r s")]), (1, 1));
    assert_eq!(rows(&[start, ("from {p} on a", "q")]), (1, 4));
    assert_eq!(rows(&[start, ("from {p} on a", "q r s")]), (2, 7));
}

#[test]
fn entries_are_read_generously() {
    let step = |question, text| {
        judged(
            "subsets",
            &["N"],
            &[("the start set", "p"), (question, text)],
        )
    };
    for text in ["{q,r,s}", "q r s", "s, r, q", " { q , r,s } ", "[q; r; s]"] {
        assert_eq!(step("from {p} on a", text)["status"], "right", "{text}");
    }
    for text in ["∅", "{}", "{ }", "-"] {
        assert_eq!(step("from {p} on b", text)["status"], "right", "{text}");
    }
    assert_eq!(step("from {p} on b", " ")["status"], "empty");
    assert_eq!(step("does {p} accept?", "No")["status"], "right");
    for text in ["x,y {z two words", r#"{two words, "x,y", "{z"}"#] {
        assert_eq!(
            judged("subsets", &["Odd"], &[("the start set", text)])["status"],
            "right"
        );
    }
    for text in ["{p}", "{{p}}"] {
        assert_eq!(
            judged("subsets", &["D"], &[("the start set", text)])["status"],
            "right"
        );
    }
    let round = [("the blocks of round 0", "{∅, {p}} { {q, r, s} }")];
    assert_eq!(judged("rounds", &["D"], &round)["status"], "right");
}

#[test]
fn a_wrong_set_is_told_its_slip() {
    let step = |text| {
        judged(
            "subsets",
            &["N"],
            &[("the start set", "p"), ("from {p} on a", text)],
        )
    };
    assert_slip(&step("q t"), "no state called t");
    assert_slip(&step("q"), "ε-closure");
    assert_slip(&step("q r"), "A state is missing");
    assert_slip(&step("p q r s"), "1 state too many");
    assert_eq!(step("q")["lit"], json!([{"name": "N", "states": ["p"]}]));

    let closure = |text| judged("closure", &["N"], &[("the ε-closure of q", text)]);
    assert_slip(&closure("r s"), "its own");
    assert_slip(&closure("q r"), "one ε-move");

    let concat = [("the start set", "p"), ("from {p} on a", "q")];
    assert_slip(
        &judged("z-concat", &["A", "C"], &concat),
        "add the start of C",
    );
    let union = judged("z-union", &["A", "N"], &[("the start set", "p p")]);
    assert_slip(&union, "p' for p");
    let lit = json!([{"name": "A", "states": ["p"]}, {"name": "N", "states": ["p"]}]);
    assert_eq!(union["lit"], lit);
}

#[test]
fn a_wrong_round_is_told_its_slip() {
    let first = ("the blocks of round 0", "2 | 1 0");
    let round = |text| judged("rounds", &["C"], &[first, ("the blocks of round 1", text)]);
    assert_eq!(round("{2}{1}{0}")["status"], "right");
    assert_slip(&round("{0,1} {2}"), "must still split");
    assert_slip(&round("{0} {1,2}"), "only ever split");
    assert_slip(&round("{0} {1}"), "2 is missing");
    assert_slip(&round("{0} {1} {1,2}"), "twice");
    assert_slip(&round("{0} {1} {2} {u}"), "No word reaches u");
    assert_slip(
        &judged("rounds", &["C"], &[(first.0, "{0} {1} {2}")]),
        "too much",
    );
}

#[test]
fn unfit_operands_are_refused() {
    let refused =
        |kind, operands| refusal("practise", request(SPEC, kind, operands, &Entries::new()));
    assert!(refused("subsets", &["R"]).contains("R is a regex"));
    assert!(refused("rounds", &["N"]).contains("N is not a DFA"));
    assert!(refused("rounds", &["Partial"]).contains("p has no move on b"));
    assert!(refused("z-union", &["A"]).contains("2 operands"));
    assert!(refused("subsets", &["Large"]).contains("more than 64 rows"));
}
