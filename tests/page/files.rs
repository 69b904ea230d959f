//! Opening and saving files, runs, certificates and explanations.

use super::{ask, refusal};
use serde_json::{Value, json};
use workbench::checker::Certificate;
use workbench::{Language, ReadOptions, Spec};

const SPEC: &str = "alphabet: [a, b]
define:
  N:
    start: p
    accept: [r]
    transitions: {p: {ε: q, b: p}, q: {a: s}, s: {ε: r}}
    positions: {p: [0.5, -2], q: [1.5, -1], s: [3, -2.25], r: [4.5, -1]}
  R: {regex: b*a}
  D: {determinize: N}
claims:
  - equal: [D, R]
";

fn open(text: &str, file: &str, content: &str) -> Value {
    ask(
        "open",
        json!({"text": text, "file": file, "bytes": content.as_bytes()}),
    )
}

fn save(text: &str, name: &str, format: &str) -> Value {
    ask(
        "save",
        json!({"text": text, "name": name, "format": format}),
    )
}

fn holds(text: &str) -> bool {
    let options = ReadOptions::default();
    let spec = Spec::parse(text, "spec.yaml", &options).unwrap();
    spec.verify(&options.limits).holds()
}

#[test]
fn specs_and_exercises_are_told_apart() {
    assert_eq!(
        open("", "a.yaml", SPEC),
        json!({"kind": "spec", "text": SPEC})
    );
    assert_eq!(
        open("", "a.yaml", "define:\n  M: {regex: [\n")["kind"],
        "spec"
    );
    let exercise = "claims: [equal: [submission, {regex: a}]]";
    assert_eq!(open(SPEC, "a.txt", exercise)["kind"], "exercise");
    let solved = format!("define: {{submission: {{regex: a}}}}\n{exercise}");
    assert_eq!(open(SPEC, "a.yaml", &solved)["kind"], "spec");
}

#[test]
fn what_is_saved_opens_as_the_same_language() {
    let formats = "yaml json jflap csv tsv table markdown dot tikz mermaid mata att";
    for format in formats.split(' ') {
        let file = save(SPEC, "N", format);
        let content = file["content"].as_str().unwrap();
        let opened = open(SPEC, file["name"].as_str().unwrap(), content);
        assert_eq!(opened["name"], "N_2", "{format}");
        let text = opened["text"].as_str().unwrap();
        assert!(holds(&format!("{text}  - equal: [N, N_2]\n")), "{text}");
    }
}

#[test]
fn positions_are_saved_and_opened() {
    for format in ["yaml", "json", "jflap"] {
        let file = save(SPEC, "N", format);
        let content = file["content"].as_str().unwrap();
        let opened = open("", file["name"].as_str().unwrap(), content);
        let again = save(opened["text"].as_str().unwrap(), "N", "json");
        let again: Value = serde_json::from_str(again["content"].as_str().unwrap()).unwrap();
        assert_eq!(again["positions"]["s"], json!([3, -2.25]), "{format}");
    }
}

#[test]
fn a_writer_warns_of_what_it_changes() {
    let warnings = save(SPEC, "N", "att")["warnings"].to_string();
    assert!(warnings.contains("numbered"), "{warnings}");
}

#[test]
fn a_file_fills_the_submission_under_the_alphabet_of_the_spec() {
    let text =
        "alphabet: [a, b]\ndefine:\n  submission: {regex: a}\nclaims:\n  - universal: submission\n";
    let opened = open(text, "my answer.regex", "Σ*");
    assert_eq!(opened["name"], "submission");
    assert!(holds(opened["text"].as_str().unwrap()));
    assert_eq!(open(SPEC, "1 (copy).regex", "c*")["name"], "M1_copy");
}

#[test]
fn a_choice_that_a_file_leaves_open_is_asked_for() {
    let cases = [
        ("pick", "2", "[{regex: a}, {regex: b}]"),
        ("start", "q", "{accept: [q], transitions: {q: {a: q}}}"),
    ];
    for (needs, choice, content) in cases {
        let asked = open(SPEC, "m.yaml", content);
        assert_eq!(asked["needs"], needs);
        assert!(!asked.to_string().contains("ReadOptions"), "{asked}");
        let request =
            json!({"text": SPEC, "file": "m.yaml", "bytes": content.as_bytes(), needs: choice});
        assert_eq!(ask("open", request)["kind"], "added");
    }
}

#[test]
fn a_run_follows_the_closure() {
    let run = ask("run", json!({"text": SPEC, "name": "N", "word": "ba"}));
    let edge = |from: &str, to: &str| json!({"from": from, "to": to});
    let steps = json!([
        {"states": ["p", "q"], "edges": [edge("p", "q")]},
        {"states": ["p", "q"], "edges": [edge("p", "p"), edge("p", "q")]},
        {"states": ["s", "r"], "edges": [edge("q", "s"), edge("s", "r")]},
    ]);
    assert_eq!(
        run,
        json!({"word": ["b", "a"], "steps": steps, "accepted": true})
    );
}

#[test]
fn a_regex_runs_with_no_states() {
    for (word, accepted) in [(["b", "a"], true), (["a", "b"], false), (["c", "a"], false)] {
        let run = ask("run", json!({"text": SPEC, "name": "R", "word": word}));
        assert_eq!(run["accepted"], accepted);
        assert_eq!(run["steps"][2], json!({"states": [], "edges": []}));
    }
    let long = json!({"text": SPEC, "name": "R", "word": "a".repeat(5000)});
    assert!(refusal("run", long).contains("too long"));
}

#[test]
fn certificates_are_those_of_the_item() {
    let names = |name: Value| -> Vec<String> {
        let files = ask("certificates", json!({"text": SPEC, "name": name}));
        let mut names = Vec::new();
        for file in files.as_array().unwrap() {
            Certificate::read(&mut file["content"].as_str().unwrap().as_bytes()).unwrap();
            names.push(file["name"].as_str().unwrap().into());
        }
        names
    };
    assert_eq!(names(Value::Null), ["spec.D.json", "spec.claim-1.json"]);
    assert_eq!(names(json!("claim 1")), ["spec.claim-1.json"]);
    assert!(names(json!("N")).is_empty());
}

#[test]
fn an_explanation_is_of_one_item() {
    let html = ask("explain", json!({"text": SPEC, "name": "D"}))["html"].to_string();
    assert!(html.contains("D = determinize N"));
    assert!(!html.contains("b*a"));
}

#[test]
fn constructions_say_what_needs_z3() {
    let all = ask("constructions", json!({}));
    let needing = all
        .as_array()
        .unwrap()
        .iter()
        .filter(|own| own["needsZ3"] == true);
    let names: Vec<&Value> = needing.map(|own| &own["name"]).collect();
    assert_eq!(names, ["smallest-nfa", "repair"]);
    assert_eq!(all[0]["options"][0]["choices"][0], "before");
}

#[test]
fn a_saved_regex_is_a_regex() {
    let file = save(SPEC, "R", "jflap");
    assert_eq!(file["name"], "R.jff");
    let content = file["content"].as_str().unwrap();
    let read = Language::parse(content, "R.jff", &ReadOptions::default()).unwrap();
    assert!(read.language.as_regex().is_some());
}

#[test]
fn positions_in_another_unit_are_scaled_to_the_page() {
    let file =
        "{start: p, accept: [q], transitions: {p: {a: q}}, positions: {p: [0, 0], q: [900, 0]}}";
    let text = open("# My notes\n", "far.yaml", file)["text"].take();
    assert!(text.as_str().unwrap().starts_with("# My notes\n"));
    let analysis = ask("analyse", json!({"text": text}));
    assert_eq!(analysis["definitions"][0]["editable"], true);
    assert_eq!(
        analysis["definitions"][0]["drawing"]["states"][1]["x"],
        140.0
    );
}

#[test]
fn a_grammar_opens_as_a_grammar_in_a_spec_on_one_line() {
    let text = "{define: {submission: {regex: a}}, claims: [kind: {submission: grammar}]}";
    let opened = open(text, "g.txt", "S -> aS | bT\nT -> b\n");
    assert!(holds(opened["text"].as_str().unwrap()), "{opened}");
}

#[test]
fn an_edge_that_carries_a_word_is_lit_for_each_of_its_letters() {
    let text =
        "{alphabet: [a, b], define: {M: {start: p, accept: [q], transitions: {p: {ab: q}}}}}";
    let run = ask("run", json!({"text": text, "name": "M", "word": "ab"}));
    assert_eq!(run["steps"][1]["edges"], json!([{"from": "p", "to": "q"}]));
    assert_eq!(run["steps"][2]["edges"], json!([{"from": "p", "to": "q"}]));
}

#[test]
fn no_cure_names_a_field_of_the_library() {
    for (file, content) in [
        ("a.regex", "a+"),
        ("a", "Some prose is written here. It goes on."),
    ] {
        let request = json!({"text": "", "file": file, "bytes": content.as_bytes()});
        let answer = super::answer("open", request);
        let cure = answer["problem"]["cure"].as_str().unwrap();
        assert!(!cure.contains("ReadOptions"), "{cure}");
    }
}
