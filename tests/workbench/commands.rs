//! The commands, their flags and their exit codes.

use crate::common::*;
use serde_json::json;
use std::process::{Command, Stdio};

#[test]
fn verify_ends_its_messages_with_the_time_of_each_phase() {
    let ran = Desk::new()
        .run("verify @specs/martin-e3.6.yaml @specs/martin-e3.21.yaml --timings")
        .expect(0, &[]);
    let times: serde_json::Value = serde_json::from_str(ran.err.lines().last().unwrap()).unwrap();
    for phase in ["read", "construct", "check", "write"] {
        assert!(times[phase].is_f64(), "{phase}");
    }
}

#[test]
fn a_construction_writes_its_result_and_its_certificate() {
    let desk = Desk::new();
    let ran = desk
        .run("remove-epsilon regex:a? --method after --to json --cert c.json --timings")
        .expect(0, &["[certified: bisimulation]"]);
    let keys = |value: serde_json::Value| {
        value
            .as_object()
            .unwrap()
            .keys()
            .cloned()
            .collect::<Vec<_>>()
    };
    assert_eq!(
        keys(ran.json()),
        ["alphabet", "states", "start", "accept", "transitions"]
    );
    assert_eq!(
        keys(serde_json::from_str(ran.err.lines().last().unwrap()).unwrap()),
        ["read", "construct", "check", "write"]
    );
    desk.run("check c.json --statement").expect(
        0,
        &[
            "regex a?",
            "certified: L(a?) = L(thompson(a?)); L(thompson(a?)) = L(result)",
        ],
    );
    assert_eq!(
        desk.run("convert regex:ε --to mata -o e.mata")
            .expect(0, &[])
            .out,
        ""
    );
    assert_eq!(
        desk.run("convert e.mata --to json").json()["transitions"]["0"],
        json!({"ε": ["1"]})
    );
}

#[test]
fn options_are_flags() {
    let desk = Desk::new();
    for line in [
        "minimize --partial regex:ab",
        "minimize regex:ab --partial true",
        "minimize --partial=true regex:ab",
    ] {
        desk.run(line).expect(0, &["partial DFA, 3 states"]);
    }
    desk.run("minimize regex:ab --partial false")
        .expect(0, &["DFA, 4 states"]);
    desk.run("complement regex:a* --alphabet a,b")
        .expect(0, &["| b"]);
    assert_eq!(
        desk.run("to-regex @specs/martin-e3.6.yaml:M --order q3,q2,q1 --union ∪")
            .expect(0, &[])
            .out,
        "(aab∪aa)*b\n"
    );
    assert_eq!(
        desk.run("convert regex:a+b| --syntax posix --epsilon Λ")
            .out,
        "a⁺b+Λ\n"
    );
    desk.run("union regex:a")
        .expect(2, &["union takes 2 operands"]);
    desk.run("star regex:a --method drect")
        .expect(2, &["direct"]);
    desk.run("trim (a+b)*").expect(2, &["regex:PATTERN"]);
    desk.run("trim @specs/martin-e3.6.yaml:m")
        .expect(2, &["did you mean `M`?"]);
}

#[test]
fn equal_and_subset_give_the_word_and_its_side() {
    let desk = Desk::new();
    let verdict = desk
        .run("equal regex:(a+b)* regex:b*a* --json --cert c.json")
        .expect(1, &[])
        .json();
    assert_eq!(verdict["holds"], false);
    assert_eq!(verdict["word"], json!(["a", "b"]));
    assert_eq!(verdict["accepted_by"], "left");
    desk.run("check c.json").expect(0, &["≠"]);
    desk.run("subset regex:b*a* regex:(a+b)* --any-word")
        .expect(0, &["holds: subset b*a*, (a+b)* [certified: simulation]"]);
}

#[test]
fn run_gives_a_trace_or_a_digit_for_each_word() {
    let desk = Desk::new();
    let ran = desk
        .run("run @specs/martin-e3.6.yaml:M aab ε")
        .expect(0, &[]);
    assert_eq!(
        ran.out,
        "accepts aab: {q0} -a-> {q1,q2} -a-> {q0,q3} -b-> {q0,q4}\nrejects ε: {q0}\n"
    );
    desk.write("LNFA.definition", "0\n0 a 1\n1 b 2\n2 _ 0\n")
        .write("words", "ab\r\n_\r\naba\r\nc\r\n");
    assert_eq!(
        desk.run("run LNFA.definition --tests words")
            .expect(0, &["`c` is not in the alphabet"])
            .out,
        "1\n1\n0\n0\n"
    );
    assert_eq!(
        desk.write("none", "")
            .run("run LNFA.definition --tests none")
            .expect(0, &[])
            .out,
        ""
    );
}

#[test]
fn results_pipe_from_one_command_to_the_next_and_a_closed_pipe_is_quiet() {
    let desk = Desk::new();
    let producer = || {
        Command::new(PROGRAM)
            .args(["determinize", "regex:(a+b)*a(a+b)^9"])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    };
    let mut first = producer();
    desk.start(
        Command::new(PROGRAM)
            .args(["minimize", "-"])
            .stdin(first.stdout.take().unwrap()),
    )
    .expect(0, &["DFA, 1024 states"]);
    assert!(first.wait().unwrap().success());
    let mut unheard = producer();
    drop(unheard.stdout.take());
    let output = unheard.wait_with_output().unwrap();
    assert!(output.status.success());
    let messages = String::from_utf8(output.stderr).unwrap();
    assert_eq!(messages.lines().count(), 1, "{messages}");
}

#[test]
fn a_failed_command_leaves_the_old_file_whole() {
    let desk = Desk::new();
    desk.write("out.ba", "old")
        .run("star regex:a -o out.ba")
        .expect(2, &["cannot hold ε-moves"]);
    desk.run("star regex:a -o missing/out.yaml")
        .expect(2, &["missing/out.yaml: cannot be written"]);
    assert_eq!(desk.read("out.ba"), "old");
    assert_eq!(desk.path("").read_dir().unwrap().count(), 1);
}

#[test]
fn init_writes_a_spec_that_verifies_and_overwrites_nothing() {
    let desk = Desk::new();
    desk.run("init").expect(0, &["workbench verify spec.yaml"]);
    assert!(
        !desk
            .run("verify spec.yaml")
            .expect(0, &["5 claims hold"])
            .out
            .contains('\x1b')
    );
    desk.run("init").expect(2, &["name another file"]);
    for shell in ["bash", "zsh", "fish", "powershell"] {
        desk.run(&format!("completions {shell}"))
            .expect(0, &["remove-epsilon", "max-states"]);
    }
}

#[test]
fn obligations_are_exported_for_any_solver() {
    let desk = Desk::new();
    desk.run("verify @specs/closure-properties.yaml @specs/martin-e3.21.yaml --smt-lib smt")
        .expect(0, &[]);
    assert!(
        desk.read("smt/martin-e3.21.D.smt2")
            .contains("; Claim: L(D) = L(M)")
    );
    desk.write(
        "odd.yaml",
        "define:\n  \"x\\n(assert false)\": {regex: a}\n  D: {determinize: \"x\\n(assert false)\"}\n",
    )
    .run("verify odd.yaml --smt-lib smt")
    .expect(0, &[]);
    assert!(!desk.read("smt/odd.D.smt2").contains("\n(assert false)"));
    if !has_tool("z3") {
        return;
    }
    for script in files(desk.path("smt"), "smt2") {
        let answers = desk.start(Command::new("z3").arg(&script)).out;
        assert!(!answers.is_empty(), "{script:?}");
        for answer in answers.lines() {
            assert_eq!(answer, "unsat", "{script:?}");
        }
    }
}

#[cfg(not(feature = "z3"))]
#[test]
fn without_z3_a_command_that_needs_it_says_how_to_get_it() {
    for line in [
        "smallest-nfa regex:a",
        "verify @specs --smt",
        "verify @specs/z3/counting-invariants.yaml",
        "verify @specs/z3/repair.yaml",
    ] {
        Desk::new().run(line).expect(2, &["--features z3"]);
    }
}
