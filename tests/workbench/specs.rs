//! `workbench verify` on the project's specs, and on specs with mistakes in them.

use crate::common::*;

#[test]
fn every_spec_verifies_and_its_saved_certificates_check() {
    let desk = Desk::new();
    let ran = desk
        .run("verify @specs/*.yaml --certs certs")
        .expect(0, &["0 failed"]);
    assert_eq!(ran.err, "");
    let checked = desk
        .run("check certs")
        .expect(0, &["certs/martin-e3.21.D.json: certified: L(D) = L(M)"]);
    assert_eq!(
        checked.out.lines().count(),
        files(desk.path("certs"), "json").len()
    );
    desk.write(
        "forged.json",
        desk.read("certs/martin-e3.21.D.json")
            .replacen("\"accept\":[4]", "\"accept\":[3]", 1),
    );
    desk.run("check forged.json certs")
        .expect(1, &["forged.json: rejected", "the accept obligation fails"]);
    desk.write("cut.json", &desk.read("forged.json")[..99])
        .run("check cut.json")
        .expect(2, &["cut.json: not a certificate"]);
}

#[test]
fn negating_any_claim_fails_its_spec() {
    let desk = Desk::new();
    let mut negated = 0;
    for path in files("specs", "yaml")
        .into_iter()
        .filter(|path| !path.ends_with("proof-by-hand.yaml"))
    {
        let text = std::fs::read_to_string(path).unwrap();
        let (head, claims) = text.split_once("claims:").unwrap();
        for claim in claims.split("\n  - ").skip(1) {
            desk.verify(&format!(
                "{head}claims:\n  - not:\n     {}\n",
                claim.replace('\n', "\n ")
            ))
            .expect(1, &["1 failed"]);
            negated += 1;
        }
    }
    assert!(negated > 70);
}

#[test]
fn the_shortest_words_are_the_ones_that_the_specs_name() {
    let cases = [
        (
            "errata",
            vec![("aabb", "left"), ("ab", "right"), ("a", "left")],
        ),
        (
            "edge-comparisons",
            vec![
                ("y", "right"),
                ("bab", "left"),
                ("", "left"),
                ("c", "left"),
                ("aaaaa", "left"),
            ],
        ),
    ];
    for (name, expected) in cases {
        let report = Desk::new()
            .run(&format!("verify @specs/{name}.yaml --json"))
            .expect(0, &[])
            .json();
        let refuted = report[0]["results"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|result| result["word"].is_array());
        let word = |result: &serde_json::Value| {
            serde_json::from_value::<Vec<String>>(result["word"].clone())
                .unwrap()
                .concat()
        };
        let found: Vec<_> = refuted
            .map(|result| (word(result), result["accepted_by"].as_str().unwrap()))
            .collect();
        assert_eq!(
            found,
            expected
                .iter()
                .map(|(word, side)| (word.to_string(), *side))
                .collect::<Vec<_>>()
        );
    }
}

#[test]
fn every_file_is_tried_and_the_highest_code_counts() {
    let desk = Desk::new();
    desk.write(
        "1.yaml",
        "define: {A: {regex: a}, B: {regex: b}}\nclaims:\n  - equal: [A, B]\n  - finite: A\n",
    )
    .write("2.yaml", "define: [");
    desk.write(
        "3.yaml",
        "define: {A: {regex: \"(a+b)*a(a+b)^9\"}, D: {determinize: A}, E: {trim: D}, F: {trim: A}}",
    );
    desk.run("verify 1.yaml").expect(
        1,
        &[
            "failed  equal A, B (line 3): a is accepted by A (left)",
            "ok      finite A",
        ],
    );
    desk.run("verify 2.yaml 1.yaml")
        .expect(2, &["2.yaml:", "ok      finite A"]);
    desk.run("verify *.yaml --max-states 100 --junit report.xml")
        .expect(
            3,
            &["raise --max-states", "skipped E", "ok      F = trim A"],
        );
    let report = desk.read("report.xml");
    let document = roxmltree::Document::parse(&report).unwrap();
    let count = |tag| {
        document
            .descendants()
            .filter(|node| node.has_tag_name(tag))
            .count()
    };
    assert_eq!(
        ["testsuite", "testcase", "failure", "error", "skipped"].map(count),
        [3, 6, 1, 2, 1]
    );
    desk.run("verify *.yml").expect(2, &["no file is found"]);
}

#[test]
fn a_mistake_in_a_spec_gets_its_line_its_cause_and_its_cure() {
    let head = "define:\n  M:\n    states: [even, odd]\n    start: even\n    accept: [odd]\n    transitions:\n      even: {a: odd}\n";
    let cases = [
        (
            "      odd: {a: evn}",
            "unknown state `evn`",
            "did you mean `even`?",
        ),
        (
            "      odd: {a: even, a: odd}",
            "the key `a` occurs twice",
            "several targets go in a list",
        ),
        (
            "      even: {b: odd}",
            "the key `even` occurs twice",
            "keep one",
        ),
        (
            "      odd: {a,b: even}",
            "the label `a` has no target",
            "needs quotes",
        ),
        (
            "      odd: {a: {even,odd}}",
            "a name is due here",
            "write [1, 2] for several",
        ),
        (
            "    acept: [even]",
            "unknown key `acept`",
            "did you mean `accept`?",
        ),
        (
            "    final: [even]",
            "gives `accept` a second time",
            "keep one",
        ),
        (
            "  D: {determinise: M}",
            "unknown construction `determinise`",
            "did you mean `determinize`?",
        ),
        (
            "  D: {determinize: m}",
            "unknown name `m`",
            "did you mean `M`?",
        ),
        (
            "  D: {determinize: D}",
            "not defined yet",
            "only those above it",
        ),
        (
            "  D: {union: M}",
            "union takes 2 operands",
            "write union: [A, B]",
        ),
        (
            "  D: {remove-epsilon: M, method: befor}",
            "unknown value of method `befor`",
            "did you mean `before`?",
        ),
        (
            "  D: {simplify: M}",
            "takes a regex",
            "apply to-regex first",
        ),
        (
            "  D: {to-regex: M, order: [od]}",
            "unknown state `od`",
            "did you mean `odd`?",
        ),
        (
            "  H: {file: gone.jff}",
            "there is no file gone.jff",
            "relative to the spec",
        ),
        (
            "  R: {regex: \"a+\"}",
            "has no right operand",
            "syntax: posix",
        ),
        ("  R: {regex: {a,b}*}", "malformed", "double quotes"),
        (
            "  R: {regex: [ab]}",
            "YAML reads this as a list",
            "double quotes",
        ),
        ("  R: {regex: *a}", "malformed", "double quotes"),
        (
            "  R: {regex: !a b}",
            "takes this for a tag",
            "double quotes",
        ),
        (
            "  R: {regex: &a b}",
            "takes this for an anchor",
            "double quotes",
        ),
        (
            "  R: {regex: a #b}",
            "drops this as a comment",
            "quote the value",
        ),
        ("\tR: {regex: a}", "a tab indents this line", "spaces"),
        (
            "claims: [equals: [M, M]]",
            "unknown claim `equals`",
            "did you mean `equal`?",
        ),
        (
            "claims: [accepts: {M: []}]",
            "claims nothing of M",
            "at least one",
        ),
        (
            "claims: [states: {M: many}]",
            "a number of states is due",
            "write states: {M: 4}",
        ),
        (
            "claims: [empty: submission]",
            "this spec is an exercise",
            "workbench grade",
        ),
        ("claim: []", "unknown key `claim`", "did you mean `claims`?"),
    ];
    for (line, cause, cure) in cases {
        Desk::new()
            .verify(&format!("{head}{line}\n"))
            .expect(2, &["error: spec.yaml:8:", cause, cure]);
    }
}

#[test]
fn every_scalar_is_text_as_typed() {
    let names = [
        "0", "01", "0x1", "1.10", "1.1", "no", "~", "null", "true", "1e3", "1_000",
    ];
    let rows: String = names
        .windows(2)
        .map(|pair| format!("  {}: {{{}: {}}}\n", pair[0], pair[0], pair[1]))
        .collect();
    let language = parse(
        &format!("start: 0\naccept: [1_000]\ntransitions:\n{rows}"),
        "M.yaml",
    );
    assert_eq!(
        language
            .as_automaton()
            .unwrap()
            .states()
            .collect::<Vec<_>>(),
        names
    );
    assert!(
        language
            .as_automaton()
            .unwrap()
            .accepts(&names[..names.len() - 1])
    );
    assert_eq!(
        parse(
            r#"{"start": 1.10, "accept": [], "transitions": {}}"#,
            "M.json"
        )
        .as_automaton()
        .unwrap()
        .states()
        .collect::<Vec<_>>(),
        ["1.10"]
    );
}

#[test]
fn a_declared_symbol_is_no_epsilon_no_list_and_no_word() {
    let spec = "define:
  A: {alphabet: [_, ',', eps], start: 0, accept: [1], transitions: {0: {_: 1, ',': 1, eps: 1}}}
  B: {alphabet: [a, b], start: 0, accept: [1], transitions: {0: {'ab, b': 1}, 1: {'': 0}}}
  C: {start: 0, accept: [1], transitions: {0: {if: 1}, 1: {then: 1}}}
claims:
  - accepts: {A: [_, ',', [eps]], B: [ab, bab], C: [if, [if, then], if then]}
  - rejects: {A: [ε], B: [a, _], C: [[]]}
";
    Desk::new().verify(spec).expect(0, &[]);
}

#[test]
fn a_likely_slip_gets_a_warning() {
    let spec = "define:\n  M: {start: start, accept: [done], transitions: {start: {a: done, b: strat, ab: done}}}\n";
    Desk::new().verify(spec).expect(
        0,
        &[
            "warning: spec.yaml:2:",
            "`strat` occurs only here",
            "did you mean `start`?",
            "`ab` is read as one symbol",
        ],
    );
    Desk::new()
        .verify("define:\n  R: {regex: Σ*a}\n")
        .expect(0, &["warning: spec.yaml:2:", "means one of a"]);
}

/// Specs saved with a release must open in every later one. This file never changes.
#[test]
fn a_spec_of_format_1_still_verifies() {
    Desk::new()
        .run("verify @tests/format-1/everything.yaml")
        .expect(0, &["18 constructions certified, 20 claims hold"]);
}
