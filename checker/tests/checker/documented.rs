//! The examples of `docs/certificates.md` are certified, and the page leaves out no rule or law.

use crate::case::{Case, assert_verdict, verdict_of_text};
use crate::samples::{RULES, certificate, sample};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use workbench_check::{Certificate, LAWS};

const PAGE: &str = include_str!("../../../docs/certificates.md");

/// The heading under which the page turns to format 2.
const FORMAT_2: &str = "\n## Format 2";

/// The heading after which examples are again a claim and a witness about the shared operands.
const OPERATIONS: &str = "\n## Operations";

fn json_blocks(text: &str) -> impl Iterator<Item = Value> {
    text.split("```json\n").skip(1).map(|rest| {
        let (block, _) = rest.split_once("```").unwrap();
        serde_json::from_str(block).unwrap()
    })
}

fn rule_of(certificate: Value) -> &'static str {
    let certificate: Certificate = serde_json::from_value(certificate).unwrap();
    certificate.witnesses[0].rule()
}

#[test]
fn every_rule_has_an_example_that_is_certified() {
    let (format_1, _) = PAGE.split_once(FORMAT_2).unwrap();
    let mut blocks = json_blocks(format_1);
    let whole_certificate = blocks.next().unwrap();
    assert_verdict(&whole_certificate, "certified");

    let shared_operands = blocks.next().unwrap();
    let mut shown = BTreeSet::new();
    for example in blocks {
        let claim = example["claim"].clone();
        let witness = example["witness"].clone();
        let whole = certificate(shared_operands.clone(), claim, witness);
        assert_verdict(&whole, "certified");
        shown.insert(rule_of(whole));
    }
    let all_rules = RULES.map(|name| rule_of(sample(name)));
    assert_eq!(shown, BTreeSet::from(all_rules));
}

#[test]
fn the_examples_of_format_2_are_certified() {
    let (_, format_2) = PAGE.split_once(FORMAT_2).unwrap();
    let (format_2, _) = format_2.split_once(OPERATIONS).unwrap();
    assert_eq!(json_blocks(format_2).count(), 2);
    for example in json_blocks(format_2) {
        assert_verdict(&example, "certified");
        assert_eq!(rule_of(example), "partition");
    }
}

#[test]
fn the_examples_of_the_further_claims_are_certified() {
    let shared_operands = json_blocks(PAGE).nth(1).unwrap();
    let (_, further) = PAGE.split_once(OPERATIONS).unwrap();
    let mut shown = BTreeSet::new();
    for example in json_blocks(further) {
        let claim = example["claim"].clone();
        let witness = example["witness"].clone();
        let mut whole = certificate(shared_operands.clone(), claim, witness);
        whole["format"] = "workbench-certificate/2".into();
        assert_verdict(&whole, "certified");
        shown.insert(rule_of(whole));
    }
    assert!(shown.contains("bounded-relation"));
}

#[test]
fn every_law_is_listed() {
    for law in LAWS {
        assert!(PAGE.contains(&format!("| `{}` |", law.name)), "{law:?}");
    }
}

#[test]
fn a_hint_for_no_letter_is_ignored_but_its_pair_is_in_range() {
    let with_hint =
        |hint| Case::of("relation").with("witness/relation/steps/0", json!([[0, 1], [1, 0], hint]));
    with_hint(json!([7, 0])).gives("certified");
    with_hint(json!([null, 0])).gives("certified");
    with_hint(json!([7, 2])).gives("a hint is out of range");
    with_hint(json!([u32::MAX, 0])).gives("unread");
}

#[test]
fn sets_of_states_may_be_unsorted_and_may_repeat() {
    let unsorted = || json!([1, 0, 1]);
    Case::of("relation")
        .with("witness/relation/left/1", unsorted())
        .gives("certified");
    Case::of("labelling")
        .with("witness/labelling/labels/0/1", unsorted())
        .gives("certified");
    Case::of("labelling")
        .with("automaton0/accept", json!([1, 1]))
        .gives("certified");
}

#[test]
fn only_the_table_may_be_left_out() {
    let without = |key: &str| {
        let mut labelling = sample("labelling")["witnesses"][0]["labelling"].clone();
        labelling.as_object_mut().unwrap().remove(key);
        Case::of("labelling").with("witness/labelling", labelling)
    };
    without("table").gives("certified");
    without("twins").gives("unread");
    without("labels").gives("unread");
}

#[test]
fn a_splitter_that_runs_backwards_is_empty() {
    let mut whole = sample("splits");
    let log = whole["witnesses"][0]["splits"]["log"]
        .as_array_mut()
        .unwrap();
    log.insert(0, json!([0, 1, 0]));
    assert_verdict(&whole, "certified");
}

#[test]
fn a_number_with_a_fraction_is_malformed_and_a_null_letter_is_rejected() {
    let with_word = |word| Case::of("run").with("claim", json!({"rejects": [{"of": 0}, word]}));
    assert!(verdict_of_text(&with_word(json!([1.0])).text(), 1).starts_with("unread"));
    with_word(json!([null])).gives("a letter is out of range");
}
