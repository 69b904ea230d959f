//! Labels in figures that are something other than a list of symbols.

use crate::reading::{File, file};

fn diagram(entry: &str, label: &str, exit: &str) -> File {
    let text =
        format!("stateDiagram-v2\n[*] --> p : {entry}\np --> q : {label}\nq --> [*] : {exit}");
    file("M.mmd", text)
}

fn picture(label: &str) -> File {
    let states = r"\node[state,initial] (p) {p}; \node[state,accepting] (q) {q};";
    file(
        "M.tex",
        format!("{states}\n\\path (p) edge node {{{label}}} (q);"),
    )
}

fn warnings(file: &File) -> String {
    let warnings = file.load().unwrap().warnings;
    warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn a_caption_at_a_terminal_is_skipped_with_a_warning() {
    for caption in ["Anfang", "power on", "Start (p)"] {
        diagram(caption, "a", "").warns("a", "`p` is read as a start state");
    }
    for caption in ["NUMBER", "ID", "akzeptiert", "anything else"] {
        diagram("", "a", caption).warns("a", "`q` is read as accepting");
    }
}

#[test]
fn a_symbol_or_a_failure_at_a_terminal_is_refused() {
    for label in [
        "b",
        "0, 1",
        "coin",
        "Rejected",
        "syntax error",
        "not accepted",
    ] {
        diagram(label, "coin", "").is_refused("does not join two states");
        diagram("", "coin", label).is_refused("does not join two states");
    }
}

#[test]
fn a_range_with_a_tex_dash_gets_a_warning() {
    for label in ["2--7", "$a$--$f$", "x, a -- f", "a--fA--F"] {
        assert!(
            warnings(&picture(label)).contains("like a range"),
            "{label}"
        );
    }
    assert_eq!(warnings(&picture("$--$")), "");
}

#[test]
fn signs_with_spaces_between_them_get_a_warning() {
    for label in ["+ -", "( ) !", "== !="] {
        let warnings = warnings(&diagram("", label, ""));
        assert_eq!(warnings.matches("like a list").count(), 1, "{label}");
    }
    assert_eq!(warnings(&diagram("", "+, -", "")), "");
}
