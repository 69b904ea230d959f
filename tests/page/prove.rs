//! The goals of a proof, held against the verdict on its claim and the marks for its answer.

use super::practise::random_automaton;
use super::{ask, refusal};
use serde_json::{Value, json};
use workbench::{Exercise, GradeOptions, Limits, ReadOptions, Spec};

const BISIMULATION: &str = include_str!("../../examples/problem-set/10-bisimulation/exercise.yaml");
const INVARIANTS: &str = include_str!("../../examples/problem-set/11-invariants/exercise.yaml");

fn without_claims(exercise: &str) -> &str {
    &exercise[exercise.find("define:").unwrap()..exercise.find("claims:").unwrap()]
}

fn spec(text: &str) -> Spec {
    Spec::parse(text, "spec.yaml", &ReadOptions::default()).unwrap()
}

fn verifies(text: &str, state: &Value) -> bool {
    let text = format!("{text}claims:\n  - {}\n", state["claim"].as_str().unwrap());
    spec(&text).verify(&Limits::default()).holds()
}

fn has_full_marks(exercise: &str, state: &Value) -> bool {
    let spec = spec(exercise);
    let exercise = Exercise::new(&spec, &GradeOptions::default()).unwrap();
    let grade = exercise.grade_bytes(state["answer"].as_str().unwrap(), "answer.yaml");
    grade.score() >= grade.max()
}

fn goals<'a>(state: &'a Value, status: &str) -> Vec<&'a Value> {
    let all = state["goals"].as_array().unwrap().iter();
    all.filter(|goal| goal["status"] == status).collect()
}

fn relation(text: &str, claim: &str, [left, right]: [&str; 2], pairs: &[Value]) -> Value {
    let attempt =
        json!({"method": "relation", "claim": claim, "left": left, "right": right, "pairs": pairs});
    ask("prove", json!({"text": text, "attempt": attempt}))
}

fn two_and_four(pairs: &[(&str, &str)]) -> Value {
    let pair = |(left, right): &(&str, &str)| json!({"left": [left], "right": [right]});
    let pairs: Vec<Value> = pairs.iter().map(pair).collect();
    relation(
        without_claims(BISIMULATION),
        "equal",
        ["Two", "Four"],
        &pairs,
    )
}

fn invariants(text: &str, language: &str, invariants: &Value) -> Value {
    let attempt = json!({"method": "invariants", "automaton": "M", "language": language, "invariants": invariants});
    ask("prove", json!({"text": text, "attempt": attempt}))
}

#[test]
fn a_finished_relation_verifies_and_earns_full_marks() {
    let state = two_and_four(&[("p", "0"), ("q", "1"), ("p", "2"), ("q", "3")]);
    assert_eq!(goals(&state, "closed").len(), 9);
    assert_eq!(state["certified"], true);
    assert_eq!(state["certificates"].as_array().unwrap().len(), 1);
    assert!(verifies(without_claims(BISIMULATION), &state));
    assert!(has_full_marks(BISIMULATION, &state));
}

#[test]
fn an_open_step_keeps_its_pair_out_of_its_text() {
    let state = two_and_four(&[("p", "0"), ("q", "1")]);
    let open = goals(&state, "open");
    assert_eq!(open.len(), 1);
    assert_eq!(
        open[0]["text"],
        "From (q, 1), a leads to a pair of the relation."
    );
    assert_eq!(open[0]["needs"], json!({"left": ["p"], "right": ["2"]}));
    assert_eq!(open[0]["pair"], 1);
    assert_eq!(state["certified"], false);
    assert!(!has_full_marks(BISIMULATION, &state));
}

#[test]
fn one_bad_pair_spoils_a_relation() {
    for (bad, kind) in [(("p", "1"), "accept"), (("gone", "1"), "pair")] {
        let state = two_and_four(&[("p", "0"), ("q", "1"), ("p", "2"), ("q", "3"), bad]);
        let failed = goals(&state, "failed");
        assert_eq!(failed.len(), 1);
        assert_eq!(failed[0]["kind"], kind);
        assert_eq!(failed[0]["pair"], 4);
        assert_eq!(state["certified"], false);
        assert_eq!(state["certificates"], json!([]));
    }
}

#[test]
fn adding_the_needed_pairs_decides_the_claim() {
    let mut outcomes = [0, 0];
    for seed in 0..80 {
        let mut random = fastrand::Rng::with_seed(seed);
        let a = random_automaton(&mut random, false);
        let b = match seed % 4 {
            0 => json!({"determinize": "A"}),
            _ => random_automaton(&mut random, false),
        };
        let text = format!("alphabet: [a, b]\ndefine:\n  A: {a}\n  B: {b}\n");
        let claim = if random.bool() { "equal" } else { "subset" };
        let mut pairs = Vec::new();
        let certified = loop {
            let state = relation(&text, claim, ["A", "B"], &pairs);
            if !pairs.is_empty() {
                assert_eq!(state["certified"], verifies(&text, &state), "{text}{state}");
            }
            let Some(&goal) = goals(&state, "open").first() else {
                break state["certified"] == true;
            };
            assert!(!pairs.contains(&goal["needs"]), "{text}{state}");
            pairs.push(goal["needs"].clone());
        };
        let plain = json!({"claim": format!("{claim}: [A, B]")});
        assert_eq!(certified, verifies(&text, &plain), "{text}");
        outcomes[usize::from(certified)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
fn finished_invariants_verify_and_earn_full_marks() {
    let right = json!({"clean": "a*", "seen": "a*bb*", "dead": "Σ*baΣ*", "deleted": "a"});
    let text = format!("{}  L: {{regex: a*b*}}\n", without_claims(INVARIANTS));
    for language in ["a*b*", "L"] {
        let state = invariants(&text, language, &right);
        assert_eq!(goals(&state, "closed").len(), 10);
        assert_eq!(state["certified"], true);
        assert!(verifies(&text, &state));
        assert!(has_full_marks(INVARIANTS, &state));
    }
}

#[test]
fn an_invariant_that_is_also_a_name_stays_a_regex() {
    let text = "define:
  M: {start: p, accept: [q], transitions: {p: {a: q}, q: {a: r}, r: {a: r}}}
  a: {regex: aa}
";
    let state = invariants(text, "(a)", &json!({"p": "ε", "q": "a", "r": "aaa*"}));
    assert_eq!(state["certified"], true);
    assert!(verifies(text, &state));
}

#[test]
fn goals_wait_for_their_invariants_and_fail_with_a_word() {
    let text = without_claims(INVARIANTS);
    assert_eq!(
        goals(&invariants(text, "a*b*", &json!({})), "open").len(),
        10
    );

    for unreadable in ["(a", "c", "count(a) == 1"] {
        let given = json!({"clean": "a*", "seen": "a*b", "dead": unreadable});
        let state = invariants(text, "a*b*", &given);
        assert!(state["faults"]["dead"].is_string(), "{state}");
        assert_eq!(goals(&state, "open").len(), 4);
        let failed = goals(&state, "failed");
        assert_eq!(failed.len(), 1);
        assert_eq!(failed[0]["detail"], "This fails for w = b.");
        assert_eq!(failed[0]["lit"], json!([{"name": "M", "states": ["seen"]}]));
        assert_eq!(state["certified"], false);
    }

    let right = json!({"clean": "a*", "seen": "a*bb*", "dead": "Σ*baΣ*"});
    let state = invariants(text, "", &right);
    assert_eq!(goals(&state, "open").len(), 3);
    assert_eq!(state["certified"], false);
}

#[test]
fn an_unreachable_state_needs_an_invariant_too() {
    let text = "define: {M: {start: p, accept: [p], transitions: {p: {a: p}, u: {a: u}}}}";
    assert_eq!(
        invariants(text, "a*", &json!({"p": "a*"}))["certified"],
        false
    );
    assert_eq!(
        invariants(text, "a*", &json!({"p": "a*", "u": "∅"}))["certified"],
        true
    );
}

#[test]
fn invariants_need_a_dfa() {
    let refused = |definition: &str| {
        let attempt =
            json!({"method": "invariants", "automaton": "M", "language": "a", "invariants": {}});
        refusal(
            "prove",
            json!({"text": format!("define: {{M: {definition}}}"), "attempt": attempt}),
        )
    };
    assert!(refused("{regex: a}").contains("is a regex"));
    assert!(
        refused("{start: p, accept: [q], transitions: {p: {a: [p, q]}}}").contains("not a DFA")
    );
}
