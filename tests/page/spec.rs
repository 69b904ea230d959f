//! Analysing a spec, and editing its text.

use super::{ask, refusal};
use serde_json::{Value, json};

const SPEC: &str = "\
# Week 1
title: Endings
alphabet: [a, b]

define:
  # The guesser
  N:  # by hand
    start: p
    accept: [q]
    transitions:
      p: {a: [p, q], b: p}  # guess here
      q: {}
  R: {regex: (a|b)*a}  # the answer
  D: {determinize: N}

claims:
- equal: [D, R]
# This one is false.
- equal: [N, {regex: a}]
- deterministic: D
";

fn analyse(text: &str) -> Value {
    let analysis = ask("analyse", json!({ "text": text }));
    assert_eq!(analysis["readable"], true, "{text}\n{analysis}");
    analysis
}

fn edited(request: &str, arguments: Value) -> String {
    ask(request, arguments)["text"].as_str().unwrap().into()
}

fn column(list: &Value, key: &str) -> Value {
    let items = list.as_array().unwrap().iter();
    items.map(|item| item[key].clone()).collect()
}

fn cell(text: &str, state: &str, column: &str, targets: &str) -> Value {
    json!({"text": text, "name": "N", "state": state, "column": column, "targets": targets})
}

#[test]
fn every_named_definition_and_claim_has_its_verdict() {
    let Value::Object(analysis) = analyse(SPEC) else {
        panic!()
    };
    let (definitions, claims) = (&analysis["definitions"], &analysis["claims"]);
    assert_eq!(column(definitions, "name"), json!(["N", "R", "D"]));
    assert_eq!(column(definitions, "line"), json!([7, 13, 14]));
    assert_eq!(column(definitions, "editable"), json!([true, true, false]));
    assert_eq!(
        column(definitions, "status"),
        json!([null, null, "certified"])
    );
    assert_eq!(
        definitions[0]["table"]["rows"],
        json!([["p, q", "p", ""], ["", "", ""]])
    );
    assert_eq!(
        column(claims, "status"),
        json!(["certified", "refuted", "checked"])
    );
    assert_eq!(claims[1]["counterexample"]["spelt"], "aa");
    assert_eq!(claims[1]["counterexample"]["on"], json!(["N"]));
}

#[test]
fn a_failing_item_hides_no_other() {
    let text = "define:\n  P: {pattern: a^n b^n}\n  D: {determinize: P}\n  R: {regex: a}\n\
                claims: [finite: D, accepts: {R: [a, aa]}]";
    let analysis = analyse(text);
    assert_eq!(analysis["definitions"][1]["status"], "unknown");
    assert_eq!(analysis["problems"][0]["line"], 3);
    assert_eq!(
        column(&analysis["claims"], "status"),
        json!(["unknown", "refuted"])
    );
    assert_eq!(analysis["claims"][1]["counterexample"]["spelt"], "aa");

    let broken = ask("analyse", json!({"text": "define:\n  R: {regex: \"(a\"}"}));
    assert_eq!(broken["readable"], false);
    assert_eq!(broken["problems"][0]["line"], 2);
}

#[test]
fn a_spec_grows_from_nothing_and_shrinks_to_it() {
    for empty in ["", "# Mine\n", "{}", "title: T\ndefine:\n"] {
        assert_eq!(analyse(empty)["definitions"], json!([]));
        let text = edited(
            "define",
            json!({"text": empty, "kind": "automaton", "from": null}),
        );
        let text = edited(
            "define",
            json!({"text": text, "kind": "regex", "from": null}),
        );
        let text = edited(
            "claim",
            json!({"text": text, "claim": r#"{"equal": ["M", "R"]}"#}),
        );
        let analysis = analyse(&text);
        assert_eq!(analysis["problems"], json!([]));
        assert_eq!(
            analysis["definitions"][0]["drawing"],
            json!({"states": [], "edges": []})
        );
        assert_eq!(analysis["claims"][0]["status"], "certified");
        assert!(refusal("remove", json!({"text": text, "name": "M"})).contains("still used"));
        let remove = |text: String, name| edited("remove", json!({"text": text, "name": name}));
        let text = ["claim 1", "M", "R"].into_iter().fold(text, remove);
        assert_eq!(analyse(&text)["definitions"], json!([]));
    }
}

#[test]
fn an_edit_keeps_all_other_text() {
    let text = edited(
        "setRegex",
        json!({"text": SPEC, "name": "R", "regex": "a*"}),
    );
    assert_eq!(text, SPEC.replace("(a|b)*a", "\"a*\""));
    let text = edited("remove", json!({"text": SPEC, "name": "claim 2"}));
    assert_eq!(text, SPEC.replace("- equal: [N, {regex: a}]\n", ""));
    let arguments =
        json!({"text": SPEC, "construction": "minimize", "operands": ["D"], "options": {}});
    let added = SPEC.replace("N}\n", "N}\n  M: {minimize: D}\n");
    assert_eq!(edited("construct", arguments), added);

    let text = edited("setCell", cell(SPEC, "q", "λ", "r"));
    for line in SPEC.lines().filter(|line| !line.contains("q: {}")) {
        assert!(text.lines().any(|own| own == line), "{line}\n{text}");
    }
    let table = &analyse(&text)["definitions"][0]["table"];
    assert_eq!(table["states"], json!(["p", "q", "r"]));
    assert_eq!(table["rows"][1], json!(["", "", "r"]));
}

#[test]
fn bad_edits_are_refused() {
    assert!(refusal("setCell", cell(SPEC, "p", "c", "q")).contains("not in the alphabet {a, b}"));
    assert!(refusal("tidy", json!({"text": SPEC, "name": "D"})).contains("not written out"));
    assert!(refusal("claim", json!({"text": SPEC, "claim": "finite: X"})).contains("`X`"));
    assert!(refusal("setCell", cell("define: [", "p", "a", "q")).contains("malformed"));
}

#[test]
fn a_drawing_comes_back_as_it_was_sent() {
    let names = [
        "q0", "01", "null", "a: b", "{p,q}", "x #y", "\"", "-", "é'", "*z", "a,b", "to",
    ];
    let labels = ["a", "0,1", "#", "ε", "(0,1)", ",", "no", "~", ":", "to"];
    let specs = [
        "define:\n  N: {start: [], accept: []}  # kept\n",
        "{define: {N: {initial: p, final: []}}}  # kept",
        "{\n  \"define\": {\"N\": {\"start\": \"p\", \"accept\": []}}\n}",
        "define:\r\n    N: {\r\n      start: p, accept: []\r\n    }\r\n# kept\r\n",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for spec in specs {
        let mut text = spec.to_owned();
        for _ in 0..25 {
            let mut chosen = names;
            random.shuffle(&mut chosen);
            let chosen = &chosen[..random.usize(2..6)];
            let mut states = Vec::new();
            let mut edges = Vec::new();
            for name in chosen {
                let [x, y] = [(); 2].map(|()| f64::from(random.i32(-4000..4000)) / 4.0);
                let [start, accept] = [random.bool(), random.bool()];
                states
                    .push(json!({"name": name, "x": x, "y": y, "start": start, "accept": accept}));
                let (to, label) = (random.choice(chosen), random.choice(labels));
                edges.push(json!({"from": name, "to": to, "label": label}));
            }
            let drawing = json!({"states": states, "edges": edges});
            text = edited(
                "draw",
                json!({"text": text, "name": "N", "drawing": drawing}),
            );
            assert_eq!(
                analyse(&text)["definitions"][0]["drawing"],
                drawing,
                "{text}"
            );
            assert_eq!(text.contains("# kept"), spec.contains("# kept"));
        }
    }
}

#[test]
fn words_and_classes_stay_one_edge() {
    for (keys, label) in [("alphabet: [a, b]", "aba"), ("labels: classes", "[a-z]")] {
        let text = format!(
            "define:\n  N: {{{keys}, start: p, accept: q, transitions: [[p, \"{label}\", q]]}}"
        );
        let drawing = analyse(&text)["definitions"][0]["drawing"].take();
        assert_eq!(
            drawing["edges"],
            json!([{"from": "p", "to": "q", "label": label}])
        );
        let text = edited(
            "draw",
            json!({"text": text, "name": "N", "drawing": drawing}),
        );
        assert!(text.contains(keys), "{text}");
        assert_eq!(analyse(&text)["definitions"][0]["drawing"], drawing);
    }
}

#[test]
fn a_copy_has_the_same_table_and_can_be_edited() {
    let text = edited("define", json!({"text": SPEC, "kind": "copy", "from": "D"}));
    let text = edited(
        "claim",
        json!({"text": text, "claim": "same-table: [D, M]"}),
    );
    let analysis = analyse(&text);
    assert_eq!(analysis["definitions"][3]["editable"], true);
    assert_eq!(
        analysis["definitions"][3]["drawing"],
        analysis["definitions"][2]["drawing"]
    );
    assert_eq!(analysis["claims"][3]["status"], "checked");
}

#[test]
fn states_are_laid_out_apart_until_there_are_too_many() {
    for size in [1, 3, 12, 60, 130] {
        let row = |own| format!("{own}: {{a: {}, b: {}}}", (own + 1) % size, 2 * own % size);
        let rows: Vec<String> = (0..size).map(row).collect();
        let text = format!(
            "{{start: 0, accept: 0, transitions: {{{}}}}}",
            rows.join(", ")
        );
        if size > 120 {
            assert_eq!(analyse(&text)["definitions"][0]["drawing"], Value::Null);
            continue;
        }
        let text = edited("tidy", json!({"text": text, "name": "M"}));
        let analysis = analyse(&text);
        let states = analysis["definitions"][0]["drawing"]["states"]
            .as_array()
            .unwrap();
        assert_eq!(states.len(), size);
        for (number, state) in states.iter().enumerate() {
            for other in &states[..number] {
                let gap =
                    |axis: &str| state[axis].as_f64().unwrap() - other[axis].as_f64().unwrap();
                assert!(gap("x").hypot(gap("y")) > 80.0, "{state} {other}");
            }
        }
    }
}
