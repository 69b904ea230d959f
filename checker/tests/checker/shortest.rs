//! The claim `shortest` and the rule `bounded-relation`.

use crate::case::{assert_verdict, rejected_alterations};
use crate::oracle::{altered, judge};
use crate::samples::{certificate, ends_in_ab, even};
use serde_json::{Value, json};
use workbench_check::Certificate;

const SENSE: &str = "/statement/claims/0/shortest/0";
const LEFT: &str = "/statement/claims/0/shortest/1";
const RIGHT: &str = "/statement/claims/0/shortest/2";
const WORD: &str = "/statement/claims/0/shortest/3";
const RELATION: &str = "/witnesses/0/bounded-relation/0";
const START: &str = "/witnesses/0/bounded-relation/0/start";
const STEPS: &str = "/witnesses/0/bounded-relation/0/steps";
const BOUNDS: &str = "/witnesses/0/bounded-relation/1";

fn with(mut certificate: Value, changes: &[(&str, Value)]) -> Value {
    for (place, new) in changes {
        certificate = altered(&certificate, place, new.clone());
    }
    certificate
}

/// A shortest word that ends in ab and has odd length is aab.
fn inclusion() -> Value {
    let relation = json!({
        "reversed": false,
        "left": [[0], [1], [0], [1], [2]],
        "right": [[3], [4], [4], [3], [3]],
        "start": [0],
        "steps": [[[0, 1], [1, 2]], [[0, 3], [1, 4]], [[0, 3], [1, 0]], [], []],
    });
    let whole = certificate(
        json!([ends_in_ab(), even()]),
        json!({"shortest": ["subset", {"of": 0}, {"of": 1}, [0, 0, 1]]}),
        json!({"bounded-relation": [relation, [3, 2, 2, 1, 1]]}),
    );
    altered(&whole, "/format", json!("workbench-certificate/2"))
}

/// The same two languages differ on the empty word, and that needs no pair.
fn equality() -> Value {
    let nothing = json!({"reversed": false, "left": [], "right": [], "start": [], "steps": []});
    let changes = [
        (SENSE, json!("equal")),
        (WORD, json!([])),
        (RELATION, nothing),
        (BOUNDS, json!([])),
    ];
    with(inclusion(), &changes)
}

#[track_caller]
fn gives(sample: Value, changes: &[(&str, Value)], expected: &str) {
    assert_verdict(&with(sample, changes), expected);
}

#[test]
fn the_word_must_refute_the_comparison() {
    gives(inclusion(), &[(WORD, json!([1, 0, 1]))], "certified");
    gives(
        inclusion(),
        &[(WORD, json!([0, 0, 0]))],
        "should accept aaa rejects it",
    );
    gives(
        inclusion(),
        &[(WORD, json!([0, 1]))],
        "should reject ab accepts it",
    );
    gives(
        inclusion(),
        &[(WORD, json!([0, 2, 1]))],
        "the witness obligation",
    );
    gives(
        equality(),
        &[(SENSE, json!("subset"))],
        "should accept ε rejects it",
    );
    gives(
        equality(),
        &[(LEFT, json!({"of": 1})), (RIGHT, json!({"of": 0}))],
        "certified",
    );
    gives(
        equality(),
        &[(LEFT, json!({"of": 1}))],
        "should reject ε accepts it",
    );
    gives(
        equality(),
        &[(RIGHT, json!({"of": 0}))],
        "should accept ε rejects it",
    );
}

#[test]
fn a_longer_word_is_rejected_whatever_the_bounds() {
    let longer = || with(inclusion(), &[(WORD, json!([0, 0, 0, 0, 1]))]);
    gives(
        longer(),
        &[],
        "rule bounded-relation: the bound obligation fails: pair 0 has the bound 3, and a hint needs it to be 5 or more",
    );
    gives(
        longer(),
        &[(BOUNDS, json!([5, 2, 2, 1, 1]))],
        "pair 1 has the bound 2, and a hint needs it to be 4 or more",
    );
    gives(
        longer(),
        &[(BOUNDS, json!([5, 4, 4, 3, 3]))],
        "the step obligation fails: from (t1, e0)",
    );
    gives(longer(), &[(START, json!([]))], "the start obligation");
    gives(
        equality(),
        &[(RIGHT, json!({"all-words": 0})), (WORD, json!([0]))],
        "the start obligation",
    );
}

#[test]
fn a_bound_of_two_needs_steps_and_every_pair_needs_accept() {
    gives(
        inclusion(),
        &[(BOUNDS, json!([3, 2, 2, 1, 2]))],
        "the step obligation fails: from (t2, e0)",
    );
    let false_pair =
        json!({"reversed": false, "left": [[2]], "right": [[4]], "start": [], "steps": [[]]});
    gives(
        equality(),
        &[(RELATION, false_pair), (BOUNDS, json!([0]))],
        "the accept obligation",
    );
}

#[test]
fn every_hint_counts_for_the_bounds() {
    gives(
        inclusion(),
        &[(BOUNDS, json!([3, 2, 2, 1, 0]))],
        "pair 4 has the bound 0, and a hint needs it to be 1 or more",
    );
    let unused_hint = format!("{STEPS}/0");
    gives(
        inclusion(),
        &[(&unused_hint, json!([[0, 1], [1, 2], [7, 4]]))],
        "pair 4 has the bound 1",
    );
    let cycle =
        json!({"reversed": false, "left": [[]], "right": [[]], "start": [0], "steps": [[[0, 0]]]});
    gives(
        equality(),
        &[(RELATION, cycle), (BOUNDS, json!([0]))],
        "certified",
    );
}

#[test]
fn the_witness_must_fit_and_the_format_must_be_2() {
    for bounds in [json!([3, 2, 2, 1]), json!([3, 2, 2, 1, 1, 1])] {
        gives(
            inclusion(),
            &[(BOUNDS, bounds)],
            "not one bound for each pair",
        );
    }
    gives(equality(), &[(START, json!([0]))], "a hint is out of range");
    gives(
        inclusion(),
        &[("/format", json!("workbench-certificate/1"))],
        "format 1 lacks",
    );
    let unbounded = json!({"subset": [{"of": 0}, {"of": 1}]});
    gives(
        inclusion(),
        &[("/statement/claims/0", unbounded)],
        "does not prove this kind of claim",
    );
}

#[test]
fn no_single_alteration_certifies_a_falsehood() {
    for sample in [inclusion(), equality()] {
        assert!(judge(&sample));
        assert!(rejected_alterations(&sample) > 50);
    }
}

#[test]
fn the_claim_is_printed_with_its_word() {
    let printed = |sample: Value| {
        let statement = serde_json::from_value::<Certificate>(sample)
            .unwrap()
            .statement;
        statement.describe(&statement.claims[0])
    };
    assert_eq!(
        printed(inclusion()),
        "aab is a shortest word in L(T) ∖ L(E)"
    );
    assert_eq!(
        printed(equality()),
        "ε is a shortest word in just one of L(T) and L(E)"
    );
}
