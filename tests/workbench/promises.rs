//! A certificate states what its construction promises, and what the verdict says.

use crate::common::Desk;

/// An ε-NFA with a useless state.
const NFA: &str = "{start: p, accept: [q], transitions: {p: {ε: q, a: [p, r]}, q: {b: q}}}";

/// A partial DFA with two accepting states, whose alphabet has a symbol that is on no edge.
const DFA: &str = "{alphabet: [a, b], start: p, accept: [p, q], transitions: {p: {a: q}}}";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("n.yaml", NFA)
        .write("d.yaml", DFA)
        .write("r.regex", "a*a*b");
    desk
}

#[test]
fn the_statement_ends_with_the_promises_and_the_words_of_the_verdict() {
    let complete_dfa = "result is deterministic; result is complete; result has";
    let cases = [
        ("determinize n.yaml", complete_dfa),
        (
            "determinize d.yaml --partial",
            "result is deterministic; result has 2 states",
        ),
        ("complement n.yaml", complete_dfa),
        ("union n.yaml d.yaml r.regex --method direct", complete_dfa),
        (
            "intersect d.yaml d.yaml d.yaml",
            "result is deterministic; result has 2 states",
        ),
        ("to-automaton r.regex --method derivatives", complete_dfa),
        (
            "to-automaton r.regex --method glushkov",
            "result has no ε-move; result has 4 states",
        ),
        (
            "remove-epsilon n.yaml",
            "result has no ε-move; result has 3 states",
        ),
        (
            "trim n.yaml",
            "result is trim; result is no larger than n; result has 2 states",
        ),
        ("complete n.yaml", "result is complete; result has 4 states"),
        (
            "merge-rows d.yaml",
            "result is deterministic; result is no larger than d",
        ),
        ("simplify r.regex", "result is no larger than r"),
        (
            "minimize d.yaml",
            "result has 3 states; result is a minimal complete DFA\n",
        ),
        (
            "reverse d.yaml",
            "result has no ε-move; result has 2 states",
        ),
    ];
    let desk = desk();
    for (command, claims) in cases {
        desk.run(&format!("{command} --quiet --cert c.json"))
            .expect(0, &[]);
        desk.run("check c.json").expect(0, &[claims]);
    }
}

#[test]
fn the_verdict_says_what_writing_changed() {
    let desk = desk();
    let long_name = "q".repeat(70);
    desk.write(
        "long.yaml",
        format!("{{start: {long_name}, accept: [p], transitions: {{{long_name}: {{a: p}}}}}}"),
    );
    let cases = [
        (
            "reverse d.yaml --to att",
            "2 start states, so a new one leads to them",
        ),
        (
            "trim d.yaml --to ba",
            "the symbol \"b\", which is on no edge",
        ),
        (
            "trim d.yaml --to svg",
            "the symbol \"b\", which is on no edge",
        ),
        (
            "to-regex d.yaml",
            "the symbol \"b\", which is not in the regex",
        ),
        ("reverse long.yaml --to svg", "so they are shortened"),
    ];
    for (command, change) in cases {
        let ran = desk.run(command).expect(0, &[]);
        let (_, changes) = ran
            .err
            .split_once("] before writing changed it: ")
            .expect(command);
        assert!(changes.contains(change), "{changes}");
    }
    for command in [
        "reverse d.yaml --to yaml",
        "reverse d.yaml",
        "reverse n.yaml --to svg",
    ] {
        let ran = desk.run(command).expect(0, &[]);
        assert!(
            ran.err.ends_with("[certified: bisimulation]\n"),
            "{}",
            ran.err
        );
    }
}
