//! Automata in JSON and YAML, as people and other programs write them.

use crate::common::Desk;
use crate::reading::{File, file};
use workbench::Format;

fn yaml(text: &str) -> File {
    file("m.yaml", text)
}

fn with_moves(transitions: &str) -> File {
    yaml(&format!(
        "start: p\naccept: [q]\ntransitions: {transitions}\n"
    ))
}

#[test]
fn keys_may_have_any_usual_spelling() {
    for [states, alphabet, start, accept, moves] in [
        ["Q", "Σ", "q0", "F", "δ"],
        [
            "States",
            "Input Symbols",
            "start-state",
            "FINAL_STATES",
            "Delta",
        ],
        [
            "states",
            "letters",
            "initialState",
            "acceptingStates",
            "transitionFunction",
        ],
    ] {
        let text = format!(
            r#"{{"{states}": ["p", "q"], "{alphabet}": ["a", "b"], "{start}": "p", "{accept}": ["q"],
                "{moves}": [["p", "a", "q"], ["q", "b", "q"]], "version": 2}}"#
        );
        file("m.json", text).reads("ab*");
    }
}

#[test]
fn transitions_may_have_any_usual_shape() {
    for shape in [
        "{'p,a': q, 'q, b': [q], 'q,a': []}",
        "{'(p, a)': q, \"('q', 'b')\": q}",
        "{p: [[a, q]], q: [{symbol: b, nextState: q}]}",
        "{p: [{a: q}], q: {b: {target: q}}}",
        "[{id: 1, fromState: p, symbols: [a], toStates: [q]}, [[q, b], q]]",
        "['p a q', 'q, b, q']",
        "[{p: {a: q}}, {q: {b: q}}]",
    ] {
        with_moves(shape).reads("ab*");
    }
    with_moves("{'p,': q, 'q,b': q}").reads("b*");
    with_moves("{'p,a': q, 'q,a,Z': q}").is_refused("not a state and one symbol");
    with_moves("[{from: p, read: a, pop: Z, to: q}]").is_refused("a stack");
    with_moves("[[p, q, a], [q, q, b]]").warns("∅", "label before the target");
}

#[test]
fn states_may_be_objects() {
    for text in [
        "states: [{name: p, isStart: true, on: {a: q}}, {name: q, final: yes, on: {b: q}}]",
        "states: {p: {type: initial, transitions: {a: q}}, q: {accepting: true, transitions: [[b, q]]}}",
        "{initial: p, states: {p: {a: q}, q: {isFinal: true, b: q}}}",
        "{startingState: p, p: {isTerminatingState: false, a: q}, q: {isTerminatingState: true, b: q}}",
        "{nodes: [{id: 0, name: 1, start: true, x: 3}, {id: 1, name: 0, final: true}], edges: [[0, a, 1], [1, b, 1]]}",
        "{states: [{id: 0, name: p, start: true}, {id: 1, name: q, final: true}], edges: [[p, a, q], [q, b, q]]}",
    ] {
        yaml(text).reads("ab*");
    }
    yaml("states: [{name: p, start: true, acepting: true}]").is_refused("did you mean `accepting`");
    yaml("states: [{name: p, start: maybe}]").is_refused("neither true nor false");
    yaml("{states: [{name: p, start: true}, q], start: q}").is_refused("disagrees");
}

#[test]
fn an_automaton_may_be_wrapped_or_be_one_of_several() {
    let one = "{start: p, accept: q, delta: {p: {a: q}}}";
    let other = "{name: bees, start: p, accept: p, delta: {p: {b: p}}}";
    yaml(&format!("{{type: DFA, dfa: {one}}}")).reads("a");
    yaml(&format!("{{type: PDA, machine: {one}}}")).is_refused("pushdown");
    let list = format!("- {one}\n- {other}");
    yaml(&list).is_refused("1 (line 1), 2 (bees, line 2)");
    yaml(&list).pick("1").reads("a");
    yaml(&list).pick("bees").reads("b*");
    yaml(&format!("A: {one}\nB: {other}")).pick("A").reads("a");
    Desk::new()
        .verify(&format!("defin: {{M: {one}}}"))
        .expect(2, &["did you mean `define`"]);
}

#[test]
fn the_user_supplies_a_start_and_a_choice() {
    let startless = "{accept: q, delta: {p: {a: q}, q: {b: q}}}";
    yaml(startless).is_refused("no state is marked as the start");
    yaml(startless).start("q").reads("b*");

    let desk = Desk::new();
    desk.write("two.yaml", format!("- regex: a\n- {startless}"));
    let spec = |keys: &str| format!("claims: [equal: [{{file: two.yaml{keys}}}, {{regex: ab*}}]]");
    desk.verify(&spec("")).expect(2, &["`pick` beside `file`"]);
    desk.verify(&spec(", pick: 2"))
        .expect(2, &["`start` beside `file`"]);
    desk.write("own.yaml", spec(", pick: 2, start: p"))
        .write("bare.yaml", spec(""));
    desk.run("verify own.yaml --pick 1 --start q")
        .expect(0, &[]);
    desk.run("verify bare.yaml --pick 2 --start p")
        .expect(0, &[]);
}

fn project(kind: &str, read: &str) -> File {
    let text = format!(
        r#"{{"projectType": "{kind}", "initialState": 4, "config": {{"statePrefix": "s"}},
        "states": [{{"id": 4, "x": 0.5, "y": 0, "isFinal": false}}, {{"id": 7, "x": 200, "y": 0, "isFinal": true}}],
        "transitions": [{{"id": 0, "from": 4, "to": 7, "read": "{read}"}}]}}"#
    );
    file("m.json", text)
}

#[test]
fn automatarium_labels_are_sets_of_characters() {
    project("FSA", "ab[y-A]").reads("a+b+y+z+A");
    project("FSA", "").reads("ε");
    for (read, language) in [("!a", "b+c+d"), ("!(a&c)", "b+d"), ("![a-c]", "d")] {
        let mut project = project("FSA", read);
        project.options.alphabet = Some(["a", "b", "c", "d"].map(String::from).into());
        project.reads(language);
    }
    project("FSA", "[z-a]").is_refused("holds nothing");
    project("PDA", "a").is_refused("pushdown automaton");
    project("TM", "a").is_refused("Turing machine");
    let language = project("FSA", "a").load().unwrap().language;
    let picture = language.write(Format::Jflap, None).unwrap().text;
    assert!(picture.contains("name=\"s7\""), "{picture}");
}

#[test]
fn the_designer_s_texts_are_read_as_it_shows_them() {
    let backup = |label: &str| {
        let text = format!(
            r#"{{"nodes": [{{"text": "q_0", "isAcceptState": false}}, {{"text": "", "isAcceptState": true}}],
            "links": [{{"type": "Link", "nodeA": 0, "nodeB": 1, "text": "{label}"}}, {{"type": "SelfLink", "node": 1, "text": "b"}}]}}"#
        );
        file("m.json", text)
    };
    backup("a").is_refused("shift-drag");
    backup(r"a, \\epsilon").start("q0").reads("(a+ε)b*");
    backup("").start("q0").warns("b*", "no label");
    backup("a, Z -> Z").is_refused("pushdown");
}

#[test]
fn several_states_need_no_brackets() {
    with_moves("\n  p:\n    a: p, q").warns("aa*", "`p, q` is read as several states");
    yaml("states: p, q\nalphabet: a, b\nstart: p\naccept: p, q\ndelta: {p: {a: q}}").reads("ε+a");
    yaml("{start: 1, accept: '1,2', delta: {1: {a: '1,2'}}}").warns("a", "1,2");
}

#[test]
fn slips_get_their_cure() {
    with_moves("{p: {a:q}}").is_refused("as in a: q");
    with_moves("\n  p:\n    a:q").is_refused("space after the colon");
    with_moves("{p: {a: q, b: null}}").warns("a", "write [] for no state");
    with_moves("\np:\n  a: q").is_refused("indent it under `transitions`");
    with_moves("\n  p:\n    a: q\n   b: q").is_refused("same column");
    with_moves("\n  p:\n    a: q\n    q:\n      b: q").is_refused("as far as the other states");
    file("m.json", "{“start”: “p”}").is_refused("curly quotes");
    let json = |rest: &str| {
        file(
            "m.json",
            format!(r#"{{"start": "p", "accept": ["q"], {rest}}}"#),
        )
    };
    json(r#""delta": [["p", "a", "q"],],"#).reads("a");
    json("// moves\n\"delta\": []").is_refused("JSON has no comments");
    json(r#""delta": [] "x": 1"#).is_refused("the JSON is malformed");
    json(r#""version": 1.5, "delta": {"p": {"a": null}}"#).is_refused("write [] for no move");
}

#[test]
fn names_that_look_the_same_are_one_unless_told_apart() {
    yaml("{start: é, accept: 𝑞, delta: [[e\u{301}, 𝑎, q], [q, a, q]]}").reads("aa*");
    let spec = "define:
  M: {alphabet: [e\u{301}, 𝑏], states: [𝑝], start: p, accept: p, delta: {p: {é: p, b: p}}}
  Declared: {alphabet: [a, 𝐚], start: p, accept: q, delta: {p: {𝐚: q}}}
  InOneRow: {start: p, accept: q, delta: {p: {𝐚: q, a: p}}}
claims:
  - accepts: {M: [é b, [é, 𝑏]], Declared: [𝐚], InOneRow: [a𝐚]}
  - rejects: {Declared: [a], InOneRow: [aa]}
  - reaches: {M: {b: [p]}}
  - closure: {M: {p: [𝐩]}}
";
    Desk::new().verify(spec).expect(0, &["4 claims hold"]);

    let text =
        "{alphabet: [a, 𝐚, 𝑏], states: [𝑝, p], start: 𝑝, accept: p, delta: {𝑝: {𝐚: p, 𝑏: 𝑝}}}";
    for format in [Format::Yaml, Format::Json] {
        let rewritten = |text: &str| {
            yaml(text)
                .load()
                .unwrap()
                .language
                .write(format, None)
                .unwrap()
                .text
        };
        let written = rewritten(text);
        assert!(written.contains('𝑝') && written.contains('𝐚'), "{written}");
        assert_eq!(rewritten(&written), written);
    }
}
