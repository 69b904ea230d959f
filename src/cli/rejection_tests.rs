//! When the checker rejects the result of a construction, the command ends in exit 4, calls nothing
//! certified, and writes no file.

use super::{Console, Exit, run};
use crate::construct::broken::{MISTAKES, SPEC, UNCHANGED};
use std::ffi::OsString;

/// Runs a command, and requires it to end in a rejection with this reason.
fn assert_rejected(arguments: &[&str], reason: &str) {
    let mut command = vec![OsString::from("workbench")];
    command.extend(arguments.iter().map(OsString::from));
    let mut out = Vec::new();
    let mut err = Vec::new();
    let exit = run(command, &mut Console::new(&mut out, &mut err));

    let out = String::from_utf8(out).unwrap();
    let err = String::from_utf8(err).unwrap();
    assert_eq!(exit, Exit::Rejected, "{err}");
    assert!(err.contains(reason), "{err}");
    assert!(!out.contains("[certified"), "{out}");
}

#[test]
fn a_broken_construction_ends_in_exit_4_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_string_lossy().into_owned();
    let spec = path("spec.yaml");
    std::fs::write(&spec, SPEC).unwrap();

    let operand = path("spec.yaml:M");
    let result = path("out.yaml");
    let certificate = path("cert.json");
    let construct = [
        "remove-epsilon",
        &operand,
        "-o",
        &result,
        "--cert",
        &certificate,
    ];
    let verify = ["verify", &spec];
    for mistake in MISTAKES {
        for arguments in [&construct[..], &verify[..]] {
            mistake.during(|| assert_rejected(arguments, mistake.rejection));
            let files = folder.path().read_dir().unwrap().count();
            assert_eq!(files, 1, "only the spec should be in the folder");
        }
    }
}

#[test]
fn a_construction_that_returns_its_operand_breaks_its_promise() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.yaml");
    let automaton = "{start: p, accept: [q], transitions: {p: {ε: q, a: r}}}";
    std::fs::write(&path, automaton).unwrap();
    let operand = path.to_str().unwrap();
    let cases = [
        ("determinize", "p has an ε-move or two moves"),
        ("complete", "q lacks a move"),
        ("trim", "r leads to no accepting state"),
        ("minimize", "does not prove this kind of claim"),
    ];
    for (command, reason) in cases {
        UNCHANGED.during(|| assert_rejected(&[command, operand], reason));
    }
}
