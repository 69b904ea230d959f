//! No output destroys a file that its user still needs.

use crate::common::*;

const SPEC: &str = "define: {R: {regex: a*b}}\n";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("spec.yaml", SPEC)
        .write("r.regex", "a*b\n")
        .write("words.txt", "ab\n");
    desk
}

#[test]
fn an_output_never_replaces_a_spec_and_a_certificate_never_an_input() {
    let desk = desk();
    for line in [
        "minimize spec.yaml:R -o spec.yaml",
        "convert spec.yaml:R -o ./spec.yaml",
        "explain spec.yaml -o spec.yaml",
        "explain spec.yaml:R -o spec.yaml",
        "verify . --junit=spec.yaml",
        "minimize r.regex --cert r.regex",
        "equal r.regex spec.yaml:R --cert spec.yaml",
        "run r.regex --tests words.txt --cert words.txt",
    ] {
        desk.run(line)
            .expect(2, &["would replace a file that was read"]);
        assert_eq!(desk.read("spec.yaml"), SPEC, "{line}");
        assert_eq!(desk.read("r.regex"), "a*b\n", "{line}");
        assert_eq!(desk.read("words.txt"), "ab\n", "{line}");
    }
}

#[test]
fn a_file_of_one_automaton_may_be_rewritten_in_place() {
    let desk = desk();
    desk.run("convert r.regex -o m.csv").expect(0, &[]);
    desk.run("minimize m.csv -o m.csv")
        .expect(0, &["DFA, 3 states"]);
    assert_eq!(desk.read("m.csv").lines().count(), 4);
}

#[test]
fn two_outputs_never_share_a_file_and_text_never_passes_for_a_picture() {
    let desk = desk();
    desk.run("minimize r.regex -o out.json --cert ./out.json")
        .expect(2, &["one file"]);
    desk.run("minimize r.regex -o out.PNG").expect(2, &[".svg"]);
    desk.run("explain spec.yaml -o out.pdf")
        .expect(2, &[".tex"]);
    assert_eq!(desk.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn a_read_only_file_is_kept() {
    let desk = desk();
    let mut permissions = desk.path("words.txt").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(desk.path("words.txt"), permissions).unwrap();
    desk.run("minimize r.regex -o words.txt")
        .expect(2, &["read-only"]);
    assert_eq!(desk.read("words.txt"), "ab\n");
}

#[test]
fn a_dash_sends_the_certificate_to_standard_output() {
    let desk = desk();
    let certificate = desk
        .run("minimize r.regex --quiet --cert -")
        .expect(0, &[])
        .json();
    assert_eq!(certificate["format"], "workbench-certificate/2");
    assert!(!desk.path("-").exists());
}

#[cfg(unix)]
#[test]
fn an_output_to_a_stream_adds_to_a_log() {
    let desk = desk();
    desk.write("log", "first\n");
    let script =
        r#""$0" convert r.regex -o /dev/stdout >> log; "$0" convert r.regex -o /dev/fd/3 3>> log"#;
    let mut shell = std::process::Command::new("sh");
    desk.start(shell.args(["-c", script, PROGRAM]))
        .expect(0, &[]);
    assert_eq!(desk.read("log"), "first\na*b\na*b\n");
}

const EXERCISE: &str = "define: {R: {file: r.regex}}\nclaims: [equal: [submission, R]]\n";
const TABLE: &str = "state,a,b\n->p,p,q\n*q,,\n";

#[test]
fn a_file_that_a_spec_names_is_kept() {
    let desk = desk();
    desk.write("names.yaml", "define: {D: {minimize: {file: r.regex}}}")
        .write("wrong.yaml", "define: {X: {oops: 1}, R: {file: r.regex}}")
        .write("exercise.yaml", EXERCISE);
    for line in [
        "convert names.yaml:D -o r.regex",
        "equal names.yaml:D regex:a --cert r.regex",
        "explain names.yaml -o r.regex",
        "verify spec.yaml names.yaml --junit=r.regex",
        "verify wrong.yaml --junit=r.regex",
        "grade exercise.yaml words.txt -o r.regex",
        "grade exercise.yaml words.txt --feedback new -o new/../r.regex",
    ] {
        desk.run(line).expect(2, &["would replace"]);
        assert_eq!(desk.read("r.regex"), "a*b\n", "{line}");
    }
}

#[test]
fn a_folder_of_outputs_replaces_no_input_and_no_other_output() {
    let desk = desk();
    let automaton = r#"{"regex": "a"}"#;
    desk.write("first.yaml", "define: {D: {minimize: {regex: a}}}")
        .write("second.yaml", "define: {R: {file: first.D.json}}")
        .write("exercise.yaml", EXERCISE)
        .write("first.D.json", automaton)
        .write("results.json", automaton);
    desk.run("verify first.yaml second.yaml --certs .")
        .expect(2, &["would replace"]);
    assert_eq!(desk.read("first.D.json"), automaton);
    desk.run("grade exercise.yaml results.json --gradescope .")
        .expect(2, &["would replace"]);
    assert_eq!(desk.read("results.json"), automaton);
    for line in [
        "verify first.yaml --certs c --junit=c/first.D.json",
        "verify first.yaml --smt-lib c --junit=c/first.D.smt2",
        "verify first.yaml --snapshots c --accept --junit=c/first.snap",
        "grade exercise.yaml r.regex --gradescope g -o g/results.json",
        "grade exercise.yaml r.regex --feedback g -o g/r.regex.html",
    ] {
        desk.run(line).expect(2, &["one file"]);
    }
}

#[test]
fn a_pattern_after_the_output_flag_destroys_no_submission() {
    let desk = desk();
    desk.write("exercise.yaml", EXERCISE);
    for (first, content, second) in [
        ("subs/a.csv", TABLE, "subs/b.csv"),
        ("subs/a.csv", "unreadable", "subs/b.csv"),
        ("subs/a.regex", "a*b", "subs/b.csv"),
        ("subs/a/answer.csv", TABLE, "subs/b/answer.csv"),
    ] {
        desk.write(first, content).write(second, TABLE);
        desk.run(&format!("grade exercise.yaml -o {first} {second}"))
            .expect(2, &["looks like a submission"]);
        assert_eq!(desk.read(first), content);
    }
    for sheet in ["grades.csv", "grades.json", "grades.txt"] {
        let line = format!("grade exercise.yaml -o subs/{sheet} subs/b.csv");
        desk.run(&line).expect(0, &[]);
        desk.run(&line).expect(0, &[]);
    }
}

#[test]
fn a_document_is_not_rewritten_as_its_automaton() {
    let desk = desk();
    desk.run("convert r.regex -o m.md").expect(0, &[]);
    desk.run("minimize m.md -o m.md").expect(0, &[]);
    desk.write("notes.md", format!("# Notes\n\n{}", desk.read("m.md")));
    desk.run("minimize notes.md -o notes.md")
        .expect(2, &["would replace"]);
}

#[cfg(unix)]
#[test]
fn links_and_redirections_lead_to_the_same_file() {
    use std::os::unix::fs::symlink;
    let desk = desk();
    symlink("spec.yaml", desk.path("soft")).unwrap();
    symlink("new.json", desk.path("dangling")).unwrap();
    symlink("/dev/stdout", desk.path("stream")).unwrap();
    std::fs::hard_link(desk.path("spec.yaml"), desk.path("hard")).unwrap();
    let shell = |line: &str| {
        let script = format!("\"$0\" {line}");
        desk.start(std::process::Command::new("sh").args(["-c", &script, PROGRAM]))
    };
    shell("convert spec.yaml:R -o soft").expect(2, &["would replace"]);
    shell("convert spec.yaml:R -o hard").expect(2, &["would replace"]);
    shell("explain - -o spec.yaml < spec.yaml").expect(2, &["would replace"]);
    shell("minimize r.regex -o new.json --cert dangling").expect(2, &["one file"]);
    shell("minimize r.regex --cert both > both").expect(2, &["one file"]);
    shell("convert r.regex -o stream >> words.txt").expect(0, &[]);
    assert_eq!(desk.read("words.txt"), "ab\na*b\n");
    assert_eq!(desk.read("spec.yaml"), SPEC);
}

#[cfg(unix)]
#[test]
fn a_signal_during_a_write_leaves_no_temporary_file() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};
    let desk = Desk::new();
    let names = || -> Vec<_> {
        let entries = desk.path("").read_dir().unwrap();
        entries.map(|entry| entry.unwrap().file_name()).collect()
    };
    // The command may finish before the signal comes, and is then started again.
    let was_stopped = |_| {
        let mut child = Command::new(PROGRAM)
            .args([
                "determinize",
                "regex:(a+b)*a(a+b)^12",
                "--quiet",
                "--cert=c",
            ])
            .current_dir(desk.path(""))
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        while names().is_empty() {
            assert!(child.try_wait().unwrap().is_none() || !names().is_empty());
            std::thread::yield_now();
        }
        let kill = format!("kill -TERM {}", child.id());
        Command::new("sh").args(["-c", &kill]).status().unwrap();
        let status = child.wait().unwrap();
        if std::fs::remove_file(desk.path("c")).is_ok() {
            return false;
        }
        assert_eq!(status.signal(), Some(15));
        true
    };
    assert!((0..20).any(was_stopped));
    assert!(names().is_empty(), "{:?}", names());
}

#[test]
fn a_junit_test_keeps_its_name_and_has_its_failure_as_text() {
    let report = |regex: &str| {
        let spec = format!(
            "define: {{A: {{regex: {regex}}}, B: {{regex: aa*}}}}\n\
             claims: [equal: [A, B], equal: [A, B]]"
        );
        let desk = Desk::new();
        desk.write("spec.yaml", spec)
            .run("verify spec.yaml --junit")
            .out
    };
    for text in [report("a*a"), report("a*")] {
        let document = roxmltree::Document::parse(&text).unwrap();
        let tests = document
            .descendants()
            .filter(|node| node.has_tag_name("testcase"));
        let names: Vec<_> = tests.filter_map(|test| test.attribute("name")).collect();
        assert_eq!(names, ["equal A, B", "equal A, B (2)"]);
    }
    assert!(report("a*").contains(">equal A, B (line 2): ε is accepted by A"));
}
