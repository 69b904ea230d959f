//! Past a limit there is a message that names its flag. No deep input overflows the stack.

use crate::common::*;
use std::cell::Cell;
use std::time::Duration;
use workbench::{Claim, Clock, Construction, Limit, Limits};

#[test]
fn each_limit_names_its_flag() {
    let desk = Desk::new();
    desk.write("n.yaml", nth_from_the_end(40));
    let cases = [
        ("determinize n.yaml --max-states 1000", "--max-states"),
        ("minimize n.yaml --max-memory 100K", "--max-memory"),
        ("complement n.yaml --timeout 0.05", "--timeout"),
        ("determinize n.yaml --subsets all", "--max-states"),
        ("convert n.yaml --max-file-size 100", "--max-file-size"),
        ("convert n.yaml --max-nesting 2", "--max-nesting"),
        ("convert regex:((a^999)^999)^999", "--max-regex-size"),
        (
            "convert regex:a^99999999999999999999999",
            "--max-regex-size",
        ),
        ("to-regex n.yaml --max-regex-size 20", "--max-regex-size"),
        ("check n.yaml --max-file-size 0", "--max-file-size"),
    ];
    for (line, flag) in cases {
        assert_eq!(
            desk.run(line).expect(3, &[&format!("raise {flag}")]).out,
            ""
        );
    }
}

#[test]
fn deep_and_wide_files_are_refused_before_they_are_parsed() {
    let deep = |open: &str, close: &str| open.repeat(50_000) + &close.repeat(50_000);
    let files = [
        ("a.yaml", format!("start: {}", deep("[", "]"))),
        ("a.json", deep("[", "]")),
        ("a.jff", deep("<structure>", "</structure>")),
        ("a.dot", format!("digraph {}", deep("{", "}"))),
    ];
    for (name, text) in files {
        Desk::new()
            .write(name, text)
            .run(&format!("convert {name}"))
            .expect(3, &["--max-nesting"]);
    }
    let aliases: String = (1..9)
        .map(|level| {
            format!(
                "a{level}: &a{level} [{}]\n",
                vec![format!("*a{}", level - 1); 30].join(", ")
            )
        })
        .collect();
    Desk::new()
        .verify(&format!("a0: &a0 [x]\n{aliases}b: *a8\n"))
        .expect(2, &["aliases make this document far larger"]);
}

#[test]
fn deep_regexes_and_long_chains_need_no_stack() {
    let desk = Desk::new();
    desk.write(
        "r.regex",
        format!("{}a{}", "(".repeat(30_000), ")*".repeat(30_000)),
    );
    for line in [
        "equal r.regex regex:a*",
        "simplify r.regex",
        "to-automaton r.regex --method derivatives --to json",
        "convert r.regex --to jflap",
    ] {
        desk.run(line).expect(0, &[]);
    }
    desk.write(
        "chain.definition",
        format!(
            "20000\n{}",
            (0..20_000)
                .map(|state| format!("{state} a {}\n", state + 1))
                .collect::<String>()
        ),
    );
    for line in [
        "minimize chain.definition",
        "collapse-epsilon-cycles chain.definition",
        "to-regex chain.definition",
        "merge-rows chain.definition",
    ] {
        desk.run(line).expect(0, &["certified"]);
    }
}

#[test]
fn every_command_that_works_obeys_the_timeout() {
    let desk = Desk::new();
    desk.write("n.yaml", nth_from_the_end(3));
    desk.write("m.yaml", nth_from_the_end(4));
    let spec = "define: {A: {regex: a}}\nclaims: [{isomorphic: [A, A]}]";
    desk.write("spec.yaml", spec);
    desk.run("determinize n.yaml --cert c.json").expect(0, &[]);
    for line in [
        "run regex:a* aaa",
        "verify spec.yaml",
        "explain spec.yaml",
        "check c.json",
        "words regex:a*",
        "words regex:a* --by-length 5",
        "diff n.yaml m.yaml",
    ] {
        desk.run(&format!("{line} --timeout 0"))
            .expect(3, &["raise --timeout"]);
    }
}

/// A clock that gains a second whenever it is read.
fn hasty_clock() -> Duration {
    thread_local!(static READINGS: Cell<u64> = const { Cell::new(0) });
    READINGS.set(READINGS.get() + 1);
    Duration::from_secs(READINGS.get())
}

#[test]
fn a_long_run_looks_at_the_clock_as_it_goes() {
    let mut limits = Limits::portable();
    limits.clock = Clock::Custom(hasty_clock);
    limits.timeout = Duration::from_secs(100);
    let reaches = |length| Claim::Reaches(regex("a*"), vec!["a".into(); length], Vec::new());
    assert!(reaches(10).decide(&limits).is_ok());
    let error = reaches(10_000).decide(&limits).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Timeout));
}

#[test]
fn names_that_double_give_way_to_numbers() {
    let loop_on_a = parse(
        "{start: p, accept: [p], transitions: {p: {a: p}}}",
        "a.yaml",
    );
    for construction in [
        Construction::Intersect,
        Construction::Difference,
        Construction::Shuffle,
    ] {
        let mut nested = result_of(&construction, &[&loop_on_a, &loop_on_a]);
        let first = nested.as_automaton().unwrap().states().next();
        assert_eq!(first, Some("(p,p)"));
        for _ in 0..16 {
            nested = result_of(&construction, &[&nested, &nested]);
            let names = nested.as_automaton().unwrap().states();
            assert!(names.map(str::len).max().unwrap() <= 10_000);
        }
    }
}

#[test]
fn a_text_far_larger_than_its_automaton_is_not_written() {
    let desk = Desk::new();
    let long = "x".repeat(10_000);
    let rows: String = (0..500)
        .map(|state| format!("  {state}: {{a: 0}}\n"))
        .collect();
    desk.write(
        "wide.yaml",
        format!("start: {long}\naccept: [0]\ntransitions:\n{rows}"),
    );
    desk.run("convert wide.yaml --to table --max-memory 1M")
        .expect(3, &["raise --max-memory"]);
    desk.run("convert wide.yaml --to json --max-memory 1M")
        .expect(0, &[]);
}
