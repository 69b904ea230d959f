//! Claims about nested operations that are too large to build, from the text to the verdict.

use crate::common::{Desk, nth_from_the_end};
use serde_json::json;

const SAVE: &str = "verify spec.yaml --certs certs";
const CHECK: &str = "check certs --spec spec.yaml";

/// A spec with one claim. The minimal DFA of `A` has 2¹⁰⁰ states.
fn desk_with(claim: &str) -> Desk {
    let desk = Desk::new();
    desk.write("a.yaml", nth_from_the_end(100));
    restate(&desk, claim);
    desk
}

fn restate(desk: &Desk, claim: &str) {
    let define = "{A: {file: a.yaml}, B: {regex: \"(a+b)*b(a+b)^99\"}}";
    desk.write(
        "spec.yaml",
        format!("define: {define}\nclaims:\n  - {claim}"),
    );
}

#[test]
fn true_claims_are_certified_and_tied_to_the_spec_without_the_dfa() {
    for claim in [
        "empty: {intersect: [A, {complement: A}]}",
        "empty: {difference: [{determinize: A}, A]}",
        "universal: {union: [A, {complement: A}]}",
        "subset: [B, {complement: A}]",
        "equal: [A, {complement: {complement: {minimize: A}}}]",
        "not: {empty: {complement: A}}",
    ] {
        let desk = desk_with(claim);
        desk.run(SAVE).expect(
            0,
            &["explored and not built", "1 claim holds (1 certified)"],
        );
        desk.run(CHECK).expect(0, &[" 0 failed"]);
    }
}

#[test]
fn a_refutation_gives_the_first_shortest_word_of_all_the_cases() {
    let word = |claim: &str| {
        let ran = desk_with(claim).run("verify spec.yaml --json");
        let sheets = ran.expect(1, &[]).json();
        let last = sheets[0]["results"].as_array().unwrap().last().unwrap();
        assert_eq!(last["basis"], "certified");
        (last["word"].clone(), last["accepted_by"].clone())
    };
    let long = word("empty: {difference: [A, B]}");
    assert_eq!(long, (json!(vec!["a"; 100]), json!("left")));
    let short = word("equal: [{intersect: [{complement: A}, {regex: bb+aaa}]}, {regex: bb+ba}]");
    assert_eq!(short, (json!(["b", "a"]), json!("right")));
}

#[test]
fn a_short_word_is_found_in_a_product_that_is_over_the_limit() {
    let cycle = |length: usize| format!("{{regex: \"(a^{length})*aaa\"}}");
    let claim = format!("empty: {{intersect: [{}, {}]}}", cycle(1009), cycle(1013));
    desk_with(&claim)
        .run("verify spec.yaml --max-states 100000")
        .expect(1, &["accepts aaa [certified", "shortest]"]);
}

#[test]
fn a_complement_is_over_the_alphabet_of_its_operand() {
    desk_with("subset: [{regex: b+c}, {complement: A}]")
        .run("verify spec.yaml")
        .expect(1, &["c is accepted by b+c (left)"]);
}

#[test]
fn what_has_a_name_or_another_use_is_built() {
    let limited = "verify spec.yaml --max-states 20000";
    for claims in [
        "finite: {complement: A}",
        "empty: {star: {complement: A}}",
        "empty: {complement: A}\n  - complete: {complement: A}",
    ] {
        desk_with(claims)
            .run(limited)
            .expect(3, &["more than 20000 states"]);
    }
    let desk = desk_with("empty: A");
    let named = "{define: {A: {file: a.yaml}, C: {complement: A}}, claims: [empty: C]}";
    desk.write("spec.yaml", named);
    desk.run(limited).expect(3, &["more than 20000 states"]);
}

/// A spec with one claim about `A`, whose minimal DFA is just too large to be built unasked.
fn buildable(claim: &str) -> Desk {
    let desk = Desk::new();
    desk.write("a.yaml", nth_from_the_end(14));
    let spec = format!("define: {{A: {{file: a.yaml}}}}\nclaims:\n  - {claim}");
    desk.write("spec.yaml", spec);
    desk
}

#[test]
fn a_claim_with_too_many_cases_has_its_operands_built() {
    let part = |n| format!("{{intersect: [{{complement: A}}, {{regex: a^{n}}}]}}");
    let union = format!("{{union: [{}]}}", [1, 2, 3, 4].map(part).join(", "));
    let desk = buildable(&format!("equal: [{union}, {union}]"));
    desk.run(SAVE).expect(0, &["6 constructions certified"]);
    desk.run(CHECK).expect(0, &[" 0 failed"]);
}

#[test]
fn a_claim_whose_product_is_too_large_has_its_operands_built() {
    let copies =
        "{determinize: A}, {minimize: A}, {trim: {determinize: A}}, {complete: {minimize: A}}";
    buildable(&format!(
        "empty: {{intersect: [{copies}, {{complement: A}}]}}"
    ))
    .run("verify spec.yaml --max-states 70000")
    .expect(0, &["1 claim holds (1 certified)"]);
}

#[test]
fn a_nested_operation_is_built_when_it_is_asked_for_by_name() {
    buildable("not: {empty: {complement: A}}")
        .run("trim spec.yaml:complement(A) --quiet")
        // There are 2¹⁴ subsets, and one more that holds the start state.
        .expect(0, &["16385 states"]);
}

#[test]
fn the_certificates_of_one_claim_do_not_pass_for_another() {
    let desk = desk_with("empty: {intersect: [A, {complement: A}]}");
    desk.run(SAVE).expect(0, &[]);
    for other in [
        "empty: {intersect: [B, {complement: A}]}",
        "empty: {union: [A, {complement: A}]}",
        "empty: {complement: A}",
        "not: {empty: {intersect: [A, {complement: A}]}}",
    ] {
        restate(&desk, other);
        desk.run(CHECK).expect(1, &["claim 1"]);
    }
}

#[test]
fn every_certificate_of_a_true_claim_is_needed() {
    let desk = desk_with("empty: {intersect: [A, {complement: A}]}");
    desk.run(SAVE).expect(0, &[]);
    let certificates = crate::common::files(desk.path("certs"), "json");
    assert!(certificates.len() >= 2);
    for path in certificates {
        let content = std::fs::read(&path).unwrap();
        std::fs::remove_file(&path).unwrap();
        desk.run(CHECK).expect(1, &["claim 1"]);
        std::fs::write(&path, content).unwrap();
    }
}

#[test]
fn the_cases_are_explained_and_a_snapshot_records_the_claim() {
    let desk = desk_with("subset: [B, {complement: A}]");
    desk.run("explain spec.yaml:1")
        .expect(0, &["the proof goes by cases", "and in none of"]);
    let options = workbench::ReadOptions::default();
    let spec = workbench::Spec::read(desk.path("spec.yaml"), &options).unwrap();
    let text = spec.verify(&options.limits).snapshot(&options.limits);
    assert!(text.contains("ok: subset B, complement(A)"));
    let snapshot = workbench::Snapshot::parse(text, "spec.snap", &options).unwrap();
    let difference = snapshot.diff(&snapshot, &options.limits).unwrap();
    assert!(difference.keeps_language());
}
