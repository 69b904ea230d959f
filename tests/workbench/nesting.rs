//! Nested definitions, chains of operands, descriptions in specs, and the form of exercises.

use crate::common::{Desk, apply, holds, regex, result_of};
use workbench::{Claim, Construction, ExplainOptions, KleeneMethod, checker};

const NESTED: &str = r#"
alphabet: [a, b]
define:
  N: {intersect: [{regex: "a*b*"}, {complement: {regex: "b*"}}]}
claims:
  - equal: [N, {concat: [{regex: a}, {regex: "a*"}, {regex: "b*"}]}]
  - minimal: {minimize: N}
  - accepts: {{reverse: N}: [ba]}
"#;

#[test]
fn nested_constructions_are_certified_counted_saved_and_explained() {
    let desk = Desk::new();
    desk.verify(NESTED).expect(
        0,
        &[
            "N = intersect a*b*, complement(b*)",
            "equal N, concat(a, a*, b*)",
            "5 constructions certified, 3 claims hold",
        ],
    );
    desk.run("verify spec.yaml --certs certs").expect(0, &[]);
    desk.run("check certs")
        .expect(0, &["spec.complement-b.json: certified"]);
    desk.run("explain spec.yaml")
        .expect(0, &["complement(b*)", "two at a time"]);
}

#[test]
fn a_nested_definition_never_takes_the_place_of_a_named_one() {
    let spec = "define: {a: {regex: b}}\nclaims: [not: {equal: [a, {regex: a}]}]";
    Desk::new().verify(spec).expect(0, &["not equal a, a (2)"]);
    let spec = "define: {A: {star: {regex: b}}, B: {star: b}}";
    Desk::new().verify(spec).expect(2, &["unknown name `b`"]);
}

#[test]
fn an_error_in_a_nested_definition_has_its_place() {
    let desk = Desk::new();
    desk.verify("define:\n  A:\n    star:\n      reverse: {regex: \"(a\"}")
        .expect(2, &["spec.yaml:4:"]);
    desk.verify("define:\n  A:\n    star:\n      simplify: {start: 1, accept: []}")
        .expect(2, &["spec.yaml:4:", "takes a regex"]);
    let deep = format!("{}{{regex: a}}{}", "{star: ".repeat(200), "}".repeat(200));
    desk.verify(&format!("define: {{A: {deep}}}"))
        .expect(3, &["nesting"]);
}

#[test]
fn a_chain_has_one_certificate_and_the_language_of_its_links() {
    let second = result_of(&Construction::Reverse, &[&regex("(a+b)*a")]);
    let operands = [regex("a*"), second, regex("(a+c)(a+c)*"), regex("aa+c+ε")];
    for construction in [
        Construction::Union(KleeneMethod::Epsilon),
        Construction::Union(KleeneMethod::Direct),
        Construction::Concat(KleeneMethod::Epsilon),
        Construction::Concat(KleeneMethod::Direct),
        Construction::Intersect,
    ] {
        let built = apply(&construction, &operands.each_ref());
        let mut expected = operands[0].clone();
        for operand in &operands[1..] {
            expected = result_of(&construction, &[&expected, operand]);
        }
        assert!(holds(Claim::Equal(built.result().clone(), expected)));
        // There is a claim for each of the three regexes, and one for each of the three links.
        let claims = built.proof().claims();
        let about_languages = claims.iter().filter(|claim| claim.contains("L("));
        assert_eq!(about_languages.count(), 6);
        assert!(checker::check(built.proof().certificate(), 1).is_ok());
        let page = built.explain(&ExplainOptions::default());
        assert!(page.contains("result.2 = "), "{page}");
    }
    Desk::new()
        .run("union regex:a regex:b regex:c")
        .expect(0, &["union a, b, c"]);
}

#[test]
fn the_languages_of_a_course_verify() {
    let desk = Desk::new();
    desk.run("verify @tests/course/languages.yaml @tests/course/numbers.yaml")
        .expect(0, &["9 claims hold"]);
    desk.run("explain @tests/course/languages.yaml")
        .expect(0, &["EvenNoBB is the language"]);
    desk.run("run @tests/course/numbers.yaml:ByThree 110")
        .expect(0, &[]);
}

#[cfg(feature = "z3")]
#[test]
fn the_proofs_of_a_course_hold_or_fail() {
    let desk = Desk::new();
    desk.run("verify @tests/course/not-regular.yaml")
        .expect(0, &["6 claims hold", "4 on z3's word"]);
    desk.run("verify @tests/course/wrong-proofs.yaml")
        .expect(1, &["3 failed"]);
}

#[test]
fn a_condition_with_no_alphabet_is_over_the_letters_of_the_question() {
    let spec = r#"claims: [equal: [{condition: "count(a) == 0"}, {regex: "(b+c)*"}]]"#;
    Desk::new().verify(spec).expect(0, &[]);
}

#[test]
fn a_pattern_serves_for_words_and_is_no_automaton() {
    let desk = Desk::new();
    let define = "define: {L: {pattern: a^m b^n, where: m == n}}\n";
    desk.verify(&format!("{define}claims: [accepts: {{L: [ab]}}]"))
        .expect(0, &["checked directly"]);
    desk.verify(&format!("{define}claims: [empty: L]"))
        .expect(2, &["spec.yaml:2:"]);
    desk.run("minimize spec.yaml:L")
        .expect(2, &["spec.yaml:1:"]);
}

#[test]
fn a_snapshot_notices_a_change_to_a_pattern() {
    let desk = Desk::new();
    desk.write(
        "spec.yaml",
        "define: {L: {pattern: a^m b^n, where: m == n}}",
    );
    desk.run("verify spec.yaml --snapshots old --accept")
        .expect(0, &[]);
    desk.write("spec.yaml", "define: {L: {pattern: a^m b^n, where: m > n}}");
    desk.run("verify spec.yaml --snapshots new --accept")
        .expect(0, &[]);
    desk.run("diff old/spec.snap new/spec.snap")
        .expect(1, &["L: changed"]);
}

#[test]
fn a_malformed_claim_of_an_exercise_is_refused_with_its_place() {
    for (claims, cause) in [
        (
            "{empty: A, name: x}, {empty: A, name: x}",
            "two claims are called `x`",
        ),
        (
            "{empty: A, name: x}, {empty: A, needs: [y]}",
            "unknown claim name `y`",
        ),
        (
            "{empty: A, name: x}, {empty: A, needs: [x, x]}",
            "needed twice",
        ),
        ("{empty: A, name: x, needs: x}", "circle"),
        (
            "{empty: A, name: x, needs: y}, {empty: A, name: y, needs: x}",
            "circle",
        ),
        (
            "{empty: submission}, {equal: [A, A], relation: submission}",
            "is a relation here",
        ),
        ("{not-regular: A, pump: a^p}", "`pump` and `times`"),
        (
            "{not-regular: A, pump: submission, times: 2}",
            "the whole proof",
        ),
        ("{not-regular: A, pump: a^p, times: 2}", "so it is regular"),
        ("{empty: A, times: 2}", "does not go with `empty`"),
        ("{kind: {A: pda}}", "unknown kind `pda`"),
    ] {
        let spec = format!("define: {{A: {{regex: a}}}}\nclaims: [{claims}]");
        Desk::new()
            .verify(&spec)
            .expect(2, &["spec.yaml:2:", cause]);
    }
}

#[test]
fn verify_ignores_needs() {
    let spec = "define: {A: {regex: a}}\nclaims: [{empty: A, name: x}, {finite: A, needs: [x]}]";
    Desk::new()
        .verify(spec)
        .expect(1, &["x: empty A", "1 claim holds"]);
}

#[test]
fn submission_is_an_ordinary_word_where_no_question_is_asked() {
    let spec = "define: {A: {regex: submission}}\nclaims: [accepts: {A: [submission]}]";
    Desk::new().verify(spec).expect(0, &["1 claim holds"]);
    Desk::new()
        .verify(&format!("question: Give a word.\n{spec}"))
        .expect(2, &["is an exercise"]);
}

#[test]
fn the_operations_of_a_course_verify_and_its_exercises_get_their_scores() {
    let desk = Desk::new();
    desk.run("verify @tests/course/operations.yaml")
        .expect(0, &["8 claims hold"]);
    let cases = [
        ("exercise", "right.csv", 10.0),
        ("exercise", "regex.regex", 6.0),
        ("exercise", "blank.csv", 0.0),
        ("proof-exercise", "relation-right.yaml", 5.0),
        ("proof-exercise", "relation-short.yaml", 0.0),
    ];
    for (exercise, answer, expected) in cases {
        let line = format!(
            "grade @tests/course/{exercise}.yaml @tests/course/submissions/{answer} --json"
        );
        let rows = desk.run(&line).expect(0, &[]).json();
        assert_eq!(rows[0]["score"].as_f64(), Some(expected), "{answer}");
    }
}
