//! `workbench-check`: its exit codes, and the statements that it prints.

use crate::case::Case;
use crate::samples::regex;
use serde_json::json;
use std::io::Write;
use std::process::{Command, Stdio};

/// An exit code, and the stream that goes with it: standard output below 2, or else standard error.
struct Ran {
    code: i32,
    text: String,
}

impl Ran {
    #[track_caller]
    fn exits(&self, code: i32) -> &Self {
        assert_eq!(self.code, code, "{}", self.text);
        self
    }

    #[track_caller]
    fn says(&self, expected: &str) -> &Self {
        assert!(self.text.contains(expected), "{}", self.text);
        self
    }

    #[track_caller]
    fn certifies(&self, claim: &str) {
        self.exits(0);
        assert_eq!(self.text, format!("-: certified: {claim}\n"));
    }
}

fn run(arguments: &[&str], input: &str) -> Ran {
    let mut child = Command::new(env!("CARGO_BIN_EXE_workbench-check"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that ends early closes its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let code = output.status.code().unwrap();
    let stream = if code < 2 {
        output.stdout
    } else {
        output.stderr
    };
    let text = String::from_utf8(stream).unwrap();
    Ran { code, text }
}

fn check(case: Case) -> Ran {
    run(&["-"], &case.text())
}

fn check_in_full(case: Case) -> Ran {
    run(&["--statement", "-"], &case.text())
}

#[test]
fn a_verdict_exits_with_0_or_1() {
    check(Case::of("relation")).certifies("L(N) = L(D)");
    check(Case::of("relation").with("witness/relation/start", json!([])))
        .exits(1)
        .says("-: rejected: claim 1, rule relation: the start obligation fails");

    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/format-1");
    let file = format!("{folder}/martin-e3.21.D.json");
    run(&[&file], "").exits(0).says("certified: L(D) = L(M)");
}

#[test]
fn bad_input_and_bad_usage_exit_with_2() {
    let good = Case::of("relation").text();
    run(&["-"], "{}").exits(2).says("not a certificate");
    run(&["-", "no-such-file"], &good)
        .exits(2)
        .says("no-such-file: cannot be read");
    run(&["no-such-file", "-"], &good).exits(2);
    run(&["--jobs", "-"], &good)
        .exits(2)
        .says("--jobs is unknown or lacks its number");
    run(&["--trust", "-"], &good)
        .exits(2)
        .says("--trust is unknown");
    run(&[], "").exits(2).says("Usage:");
}

#[test]
fn a_file_over_the_limit_exits_with_3() {
    let good = Case::of("relation").text();
    let exact = good.len().to_string();
    let too_little = (good.len() - 1).to_string();
    run(&["--jobs", "2", "--max-file-size", &exact, "-"], &good).certifies("L(N) = L(D)");
    run(&["--max-file-size", &too_little, "-"], &good)
        .exits(3)
        .says("raise --max-file-size");
}

#[test]
fn help_and_version_exit_with_0() {
    run(&["--help"], "").exits(0).says("Usage:");
    run(&["--version"], "")
        .exits(0)
        .says(env!("CARGO_PKG_VERSION"));
}

#[test]
fn each_claim_is_printed_as_it_was_checked() {
    let claims = [
        ("relation", "L(N) = L(D)"),
        ("simulation", "L(T) ⊆ L(B)"),
        ("labelling", "L(D) = L(N)"),
        ("twins", "L(O) = Σ(E)* ∖ L(E)"),
        ("product", "L(P) = L(N) ∩ L(E)"),
        ("word", "L(N) ≠ L(E)"),
        ("run", "a ∈ L(N)"),
        ("splits", "T is a minimal complete DFA"),
        ("count", "D is a smaller complete DFA than T"),
        ("ranking", "L(F) is finite"),
        ("pump", "L(T) is infinite"),
        ("derivation", "L(R) = L(S)"),
        ("leap", "L(R) = L(S)"),
        ("fooling-set", "every NFA for L(N) has 2 or more states"),
    ];
    for (rule, claim) in claims {
        check(Case::of(rule)).certifies(claim);
    }
}

#[test]
fn the_statement_is_printed_in_full_on_request() {
    check_in_full(Case::of("ranking"))
        .says("F over {a, b}:\n  start [f0]\n  accept [f1]\n  f0: a→f1 b→f2\n  f1: ε→f1\n");
    check_in_full(Case::of("derivation"))
        .says("regex (a**·(a+a))\n")
        .says("claim 1: L(R) = L(S)\n");
}

#[test]
fn a_name_cannot_forge_a_line_or_pass_for_an_operator() {
    let tokens = json!([{"letter": 0}, {"letter": 1}, "union"]);
    let forged = Case::of("run")
        .with(
            "statement/operands",
            json!([regex("R\n-: certified", tokens)]),
        )
        .with("statement/alphabet", json!(["+", "a b"]))
        .with("operand0/alphabet", json!(["+", "a b"]))
        .with("claim", json!({"rejects": [{"of": 0}, [0, 1]]}));
    check_in_full(forged)
        .says(r#"regex ("+"+"a b")"#)
        .says("-: certified: + \"a b\" ∉ L(\"R\\n-: certified\")\n");

    let forged_law = Case::of("derivation").with("witness/derivation/0/by/law", json!("x\ny"));
    check(forged_law).says("cites x\\ny,");

    // The two lines are the error and its cure.
    let forged_key = run(&["-"], r#"{"x\n-: certified": 1}"#);
    assert_eq!(forged_key.text.lines().count(), 2);
}

#[test]
fn no_name_makes_a_true_claim_read_as_a_false_one() {
    let renamed = |path, name: &str| check(Case::of("word").with(path, json!(name)));
    renamed("operand1/name", "N").certifies("L(N) ≠ L(#1)");
    renamed("operand0/name", "E)∩L(N").certifies("L(\"E)∩L(N\") ≠ L(E)");
    renamed("operand0/name", &"N".repeat(201)).certifies("L(#0) ≠ L(E)");
}

#[test]
fn no_symbol_makes_a_word_read_as_another() {
    let with_symbol = |symbol: &str, claim| {
        let alphabet = json!(["a", "b", symbol]);
        check(
            Case::of("run")
                .with("statement/alphabet", alphabet)
                .with("claim", claim),
        )
    };
    let accepts_a_a = json!({"accepts": [{"of": 0}, [0, 0]]});
    let rejects_it_twice = json!({"rejects": [{"of": 0}, [2, 2]]});
    with_symbol("aa", accepts_a_a.clone()).certifies("a a ∈ L(N)");
    with_symbol("c", accepts_a_a).certifies("aa ∈ L(N)");
    with_symbol(&"c".repeat(201), rejects_it_twice).certifies("#2 #2 ∉ L(N)");
}

#[test]
fn past_the_timeout_there_is_no_verdict() {
    let good = Case::of("relation").text();
    run(&["--timeout", "0", "-"], &good)
        .exits(3)
        .says("raise --timeout");
    run(&["--timeout", "3600.5", "-"], &good).certifies("L(N) = L(D)");
    run(&["--timeout", "-1", "-"], &good).exits(2);
}

#[test]
fn no_argument_steers_the_terminal() {
    for argument in ["a\u{1b}[31m\u{202e}.json", "--a\u{1b}[31m\u{202e}"] {
        run(&[argument], "").exits(2).says("a\\u{1b}[31m\\u{202e}");
    }
}
