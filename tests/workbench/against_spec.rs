//! `workbench check DIR --spec SPEC`, and what `verify --certs` leaves in its folder.

use crate::common::*;
use serde_json::{Value, json};

const CHECK: &str = "check certs --spec spec.yaml";
const SAVE: &str = "verify spec.yaml --certs certs";

const SPEC: &str = "
define:
  M: {start: p, accept: [q], transitions: {p: {a: [p, q], b: p}}}
  R: {file: r.regex}
  D: {determinize: M}
  U: {union: [D, {star: R}, {regex: b}]}
claims:
  - equal: [D, R]
  - not: {subset: [U, D]}
  - accepts: {U: [b, ba]}
  - states: {D: 2}
";

/// A desk with a spec whose certificates are saved. `verify` must exit with `code`.
#[track_caller]
fn saved_with(spec: &str, code: i32) -> Desk {
    let desk = Desk::new();
    desk.write("spec.yaml", spec).write("r.regex", "(a+b)*a");
    desk.run(SAVE).expect(code, &[]);
    desk
}

fn names(desk: &Desk) -> Vec<String> {
    let entries = desk.path("certs").read_dir().unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> = names.filter(|name| !name.starts_with('.')).collect();
    names.sort();
    names
}

/// The certificates of `old` are sound, and must not pass for those of `new`.
#[track_caller]
fn assert_refused(old: &str, new: &str, cause: &str) {
    let desk = saved_with(old, 0);
    desk.run(CHECK).expect(0, &["0 failed"]);
    desk.write("spec.yaml", new);
    desk.run(CHECK).expect(1, &[cause]);
}

#[test]
fn every_spec_passes_in_a_folder_that_they_share() {
    let mut specs = files("specs", "yaml");
    specs.extend(files("tests/format-1", "yaml"));
    if cfg!(feature = "z3") {
        specs.extend(files("specs/z3", "yaml"));
    }
    for spec in specs {
        let desk = Desk::new();
        desk.run("verify @specs/errata.yaml --certs certs")
            .expect(0, &[]);
        let run = |before: &[&str], after: &[&str]| {
            let mut command = std::process::Command::new(PROGRAM);
            desk.start(command.args(before).arg(&spec).args(after))
        };
        run(&["verify"], &["--certs", "certs"]).expect(0, &[]);
        let needs_z3 = spec.ends_with("z3/counting-invariants.yaml");
        let code = if needs_z3 { 3 } else { 0 };
        run(&["check", "certs", "--spec"], &[]).expect(code, &[" 0 failed"]);
    }
}

#[test]
fn each_certificate_is_needed() {
    let desk = saved_with(SPEC, 0);
    let summary = "6 proved, 0 read off, 1 not covered, 0 failed";
    desk.run(CHECK).expect(0, &[summary]);
    assert_eq!(names(&desk).len(), 6);
    for name in names(&desk) {
        let file = format!("certs/{name}");
        let text = desk.read(&file);
        std::fs::remove_file(desk.path(&file)).unwrap();
        desk.run(CHECK).expect(1, &["its certificate is missing"]);
        desk.write(&file, text);
    }
}

#[test]
fn certificates_of_an_older_spec_or_file_are_refused() {
    for (old, new, cause) in [
        ("b: p}", "b: q}", "D: certs/spec.D.json is not about M"),
        ("define:", "alphabet: [a, b, c]\ndefine:", "not about M"),
        ("determinize: M", "minimize: M", "has another shape"),
        (
            "determinize: M",
            "determinize: M, subsets: all",
            "has another shape",
        ),
        ("determinize: M", "complement: M", "have the language"),
        ("union:", "concat:", "have the language"),
        (", {regex: b}]", "]", "have the language"),
        ("equal: [D, R]", "subset: [D, R]", "proves something else"),
        ("[U, D]", "[D, U]", "is not about D"),
        ("[b, ba]", "[b, bb]", "proves something else"),
        ("[b, ba]", "[b, ba, a]", "proves something else"),
        ("accepts:", "rejects:", "refutes it for b"),
        ("not: {subset: [U, D]}", "subset: [U, D]", "refutes it"),
        ("{D: 2}", "{D: 3}", "D has 2 states"),
        ("  - accepts: {U: [b, ba]}\n", "", "stale"),
    ] {
        assert_refused(SPEC, &SPEC.replace(old, new), cause);
    }
    let desk = saved_with(SPEC, 0);
    desk.write("r.regex", "(b+a)*a");
    desk.run(CHECK).expect(1, &["is not about R"]);
}

#[test]
fn maps_classes_relations_and_invariants_are_those_of_the_spec() {
    let image = "define: {H: {homomorphism: {regex: ab}, map: {a: x, b: xy}}}";
    assert_refused(image, &image.replace("xy", "yx"), "have the language");

    let class = "
define:
  R: {regex: '[a-z]+k', syntax: posix}
  S: {to-regex: {minimize: R}}
claims: [equal: [R, S], accepts: {S: [qk]}]";
    assert_refused(class, &class.replace("a-z", "a-y"), "is not about R");

    let by_hand = std::fs::read_to_string(format!("{ROOT}/specs/proof-by-hand.yaml")).unwrap();
    let fewer_pairs = by_hand.replace("      - [[1, 3], z3]\n", "");
    assert_refused(&by_hand, &fewer_pairs, "proves something else");
    assert_refused(&by_hand, &by_hand.replace("Σ*bb", "bb"), "is not about");
    let desk = saved_with(&by_hand, 0);
    std::fs::remove_file(desk.path("certs/spec.claim-2-2.json")).unwrap();
    desk.run(CHECK).expect(1, &["the language's complement"]);
    let desk = saved_with(&by_hand.replace("Σ*bb", "bb"), 1);
    desk.run(CHECK).expect(1, &["refutes an obligation"]);
}

#[test]
fn letters_over_bits_are_compared_as_sets() {
    let mata = |formula: &str| format!("@NFA-bits\n%Initial q0\n%Final q1\nq0 {formula} q1\n");
    let spec = "
define: {X: {file: x.mata}, Y: {file: y.mata}, U: {minimize: {union: [X, Y]}}}
claims: [subset: [X, U], not: {equal: [Y, U]}, accepts: {X: [['⟨a1&!a2⟩']]}]";
    let desk = Desk::new();
    desk.write("spec.yaml", spec)
        .write("x.mata", mata("a1 & !a2"))
        .write("y.mata", mata("a3"));
    desk.run(SAVE).expect(0, &[]);
    desk.run(CHECK).expect(0, &["5 proved"]);
    desk.write("y.mata", mata("a4"));
    desk.run(CHECK).expect(1, &["is not about Y"]);
}

#[test]
fn certificates_of_a_failed_spec_are_refused() {
    for claim in [
        "equal: [A, B]",
        "empty: A",
        "universal: B",
        "finite: A",
        "rejects: {A: [b], B: [a]}",
        "not: {subset: [B, A]}",
        "minimal: {complete: {determinize: {union: [A, A]}}}",
        "equal: [B, {condition: length % 2 == 0}]",
    ] {
        let define = "define: {A: {regex: a*}, B: {regex: a}}";
        let desk = saved_with(&format!("{define}\nclaims:\n  - {claim}"), 1);
        desk.run(CHECK).expect(1, &["claim 1: ", "is false"]);
    }
}

#[test]
fn a_second_certificate_of_an_item_is_stale() {
    let old = saved_with(&SPEC.replace("[D, R]", "[D, U]"), 1);
    for name in ["spec.claim-1-2.json", "spec.claim-9.json", "old.json"] {
        let desk = saved_with(SPEC, 0);
        let refutation = old.read("certs/spec.claim-1.json");
        desk.write(&format!("certs/{name}"), refutation);
        desk.run(CHECK)
            .expect(1, &[&format!("{name}: it is stale")]);
    }
}

/// Edits the statement of a certificate, and keeps only its first claim.
fn without_shape(desk: &Desk, file: &str, edit: impl Fn(&mut Value)) {
    let mut certificate: Value = serde_json::from_str(&desk.read(file)).unwrap();
    certificate["statement"]["claims"] = json!([certificate["statement"]["claims"][0]]);
    certificate["witnesses"] = json!([certificate["witnesses"][0]]);
    edit(&mut certificate["statement"]);
    desk.write(file, certificate.to_string());
    desk.run("check certs").expect(0, &[]);
}

#[test]
fn a_result_of_another_shape_or_alphabet_is_refused() {
    let given = "M: {start: p, accept: [q], transitions: {p: {a: [p, q]}}}";
    let spec = |construction: &str| format!("define: {{{given}, D: {{{construction}: M}}}}");
    for other in ["determinize", "complete", "to-regex"] {
        assert_refused(&spec("trim"), &spec(other), "has another shape");
    }
    let desk = saved_with(&spec("trim"), 0);
    without_shape(&desk, "certs/spec.D.json", |statement| {
        statement["alphabet"] = json!(["a", "b"]);
        statement["operands"][1]["alphabet"] = json!(["a", "b"]);
    });
    desk.run(CHECK).expect(1, &["has another alphabet"]);
}

#[test]
fn certificates_of_the_release_are_inspected_for_their_shape() {
    let desk = Desk::new();
    let stored = format!("{ROOT}/checker/tests/format-1/martin-e3.21.D.json");
    let spec = std::fs::read_to_string(format!("{ROOT}/specs/martin-e3.21.yaml")).unwrap();
    desk.write("spec.yaml", spec).run(SAVE).expect(0, &[]);
    desk.write("certs/spec.D.json", std::fs::read(stored).unwrap());
    desk.run(CHECK).expect(0, &["D: proved by"]);
}

#[test]
fn conditions_patterns_and_the_states_of_a_regex_are_covered() {
    let spec = "
alphabet: [a]
define:
  Even: {condition: length % 2 == 0}
  Odd: {complement: Even}
  P: {pattern: a^n}
claims:
  - equal: [Odd, {regex: a(aa)*}]
  - accepts: {P: [aa]}
  - not: {deterministic: {regex: a+a}}
";
    let summary = "3 proved, 2 read off, 0 not covered, 0 failed";
    saved_with(spec, 0).run(CHECK).expect(0, &[summary]);
    for (old, new, cause) in [
        ("== 0", "== 1", "Even: certs/spec.Even"),
        ("accepts:", "rejects:", "aa is in P"),
        (
            "not: {deterministic: {regex: a+a}}",
            "states: {Even: 9}",
            "has 2 states",
        ),
        (
            "not: {deterministic: {regex: a+a}}",
            "minimal: {regex: a+a}",
            "is not a DFA",
        ),
        (
            "not: {deterministic: {regex: a+a}}",
            "epsilon-free: {regex: a*}",
            "has an ε-move",
        ),
    ] {
        assert_refused(spec, &spec.replace(old, new), cause);
    }
}

const TWO_STATES: &str = "M: {start: p, accept: [p, q], transitions: {p: {a: q}, q: {a: p}}}";

fn spec_about_d(construction: &str, claim: &str) -> String {
    format!("define: {{{TWO_STATES}, D: {{{construction}}}}}\nclaims:\n  - {claim}")
}

#[test]
fn a_claim_about_a_constructed_table_counts_only_if_the_promises_fix_it() {
    for (construction, claim) in [
        ("determinize: M", "deterministic: D"),
        ("minimize: M", "minimal: D"),
        ("minimize: {trim: M}", "states: {D: 1}"),
        ("reverse: M", "states: {D: 2}"),
        ("to-grammar: M", "kind: {D: grammar}"),
    ] {
        let desk = saved_with(&spec_about_d(construction, claim), 0);
        desk.run(CHECK).expect(0, &["0 not covered"]);
    }
    for (construction, claim) in [
        ("determinize: M", "not: {minimal: D}"),
        ("determinize: M", "isomorphic: [D, M]"),
        ("trim: M", "states: {D: 2}"),
        ("trim: M", "not: {at-most-states: {D: 1}}"),
        ("trim: M", "same-table: [D, M]"),
        ("trim: M", "reaches: {D: {a: [q]}}"),
        ("trim: M", "complete: D"),
        ("reverse: {trim: M}", "states: {D: 2}"),
    ] {
        let desk = saved_with(&spec_about_d(construction, claim), 0);
        let expected = ["1 not covered", "do not say which algorithm made it"];
        desk.run(CHECK).expect(0, &expected);
    }
}

#[test]
fn a_certificate_with_a_claim_of_another_construction_is_refused() {
    for (old, new) in [
        ("minimize: M", "determinize: M"),
        ("trim: M", "merge-rows: M"),
    ] {
        let spec = |construction| spec_about_d(construction, "equal: [D, M]");
        assert_refused(&spec(old), &spec(new), "this construction never claims");
    }
}

#[test]
fn a_claim_that_rests_on_z3_leaves_no_verdict() {
    let define = "alphabet: [a, b]\ndefine: {P: {pattern: a^n b^n}, D: {minimize: {regex: a}}}";
    let desk = saved_with(define, 0);
    let claim = "{not-regular: P, prefixes: a^i, suffix: b^i}";
    desk.write("spec.yaml", format!("{define}\nclaims: [{claim}]"));
    desk.run(CHECK)
        .expect(3, &["1 claim about languages unproved"]);
    std::fs::remove_file(desk.path("certs/spec.D.json")).unwrap();
    desk.run(CHECK).expect(1, &["its certificate is missing"]);
}

#[test]
fn other_specs_are_set_aside_and_a_renamed_spec_finds_its_certificates() {
    let desk = saved_with(SPEC, 0);
    desk.write("copy.yaml", SPEC);
    desk.run("check certs --spec copy.yaml")
        .expect(0, &["6 proved"]);
    desk.write("spec.b.yaml", "define: {D: {minimize: {regex: b}}}");
    desk.run("verify spec.b.yaml --certs certs").expect(0, &[]);
    desk.run(CHECK).expect(0, &["set aside: 1 certificate"]);
}

#[test]
fn verify_removes_its_own_stale_certificates_and_nothing_else() {
    let desk = saved_with(SPEC, 0);
    desk.write("spec.b.yaml", "define: {D: {minimize: {regex: b}}}");
    desk.run("verify spec.b.yaml --certs certs").expect(0, &[]);
    desk.write("certs/spec.claim-7.json", desk.read("certs/spec.D.json"))
        .write("certs/spec.claim-3.json", "edited by hand");
    let kept = ["spec.b.D.json", "spec.claim-3.json", "spec.claim-7.json"];

    let fewer = "define: {D: {minimize: {regex: a}}, U: {simplify: D}}";
    desk.write("spec.yaml", fewer).run(SAVE).expect(2, &[]);
    assert_eq!(names(&desk), [&["spec.D.json"][..], &kept].concat());
    desk.write("spec.yaml", "define: [")
        .run(SAVE)
        .expect(2, &[]);
    assert_eq!(names(&desk), kept);
}

#[test]
fn no_renaming_is_searched_for() {
    let spec = "define:\n  N: {start: p, accept: [q], transitions: {p: {a: [p, q]}}}\n\
                claims: [isomorphic: [N, N], equal: [N, N]]\n";
    let expected = ["1 not covered", "would have to be searched for"];
    saved_with(spec, 0).run(CHECK).expect(0, &expected);
}
