//! Specs and submissions of one name keep their own snapshots, certificates and pages.

use crate::common::*;
use std::collections::BTreeMap;

fn spec(regex: &str) -> String {
    format!("define: {{D: {{minimize: {{regex: {regex}}}}}}}")
}

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("a/spec.yaml", spec("a*"))
        .write("b/spec.yaml", spec("b*"));
    desk
}

/// The text of each file in a folder that is not hidden, by its name.
fn contents(desk: &Desk, folder: &str) -> BTreeMap<String, String> {
    let mut contents = BTreeMap::new();
    for entry in desk.path(folder).read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if !name.starts_with('.') {
            let text = desk.read(&format!("{folder}/{name}"));
            contents.insert(name, text);
        }
    }
    contents
}

#[test]
fn no_order_or_subset_of_specs_replaces_the_outputs_of_another() {
    let flags = "--snapshots out --accept --certs certs";
    let mut together = Vec::new();
    for first_runs in [&["a b"][..], &["b a"], &["a", "b"], &["b", "a"]] {
        let desk = desk();
        for specs in first_runs {
            desk.run(&format!("verify {specs} {flags}"))
                .expect(0, &["recorded"]);
        }
        let outputs = || [contents(&desk, "out"), contents(&desk, "certs")];
        let before = outputs();
        assert_eq!(before[0].len(), 2);
        assert_eq!(before[1].len(), 2);
        for specs in ["b a", "b", "a", "./b/../a/spec.yaml b"] {
            let ran = desk.run(&format!("verify {specs} {flags}")).expect(0, &[]);
            assert!(!ran.out.contains("recorded"), "{}", ran.out);
            assert_eq!(outputs(), before);
        }
        desk.write("b/spec.yaml", spec("bb*"));
        desk.run(&format!("verify b {flags}"))
            .expect(0, &["word lost: ε"]);
        desk.run("verify a b --snapshots out").expect(0, &[]);
        together.push(before);
    }
    assert_eq!(together[0], together[1]);
}

#[test]
fn snapshots_with_no_list_of_owners_are_found_and_kept() {
    let desk = desk();
    desk.run("verify a b --snapshots new --accept")
        .expect(0, &[]);
    desk.write("old/spec.snap", desk.read("new/a-spec.snap"))
        .write("old/spec-2.snap", desk.read("new/b-spec.snap"))
        .write("one/spec.snap", desk.read("new/a-spec.snap"));
    for specs in ["a b", "b a", "b", "a"] {
        desk.run(&format!("verify {specs} --snapshots old"))
            .expect(0, &["unchanged"]);
    }
    desk.write("b/spec.yaml", spec("bb*"));
    for folder in ["old", "one"] {
        desk.run(&format!("verify b --snapshots {folder} --accept"))
            .expect(0, &["recorded"]);
        let ran = desk.run(&format!("verify a b --snapshots {folder}"));
        ran.expect(0, &["/spec.snap: unchanged", "/b-spec.snap: unchanged"]);
    }
}

#[test]
fn grading_one_student_keeps_the_page_of_another() {
    let desk = Desk::new();
    desk.write(
        "ex.yaml",
        "{define: {R: {regex: a}}, claims: [equal: [submission, R]]}",
    )
    .write("class/x/q.regex", "a")
    .write("class/y/q.regex", "b");
    desk.run("grade ex.yaml class/x/q.regex --feedback pages")
        .expect(0, &[]);
    desk.run("grade ex.yaml class/y/q.regex --feedback pages")
        .expect(0, &[]);
    let pages = contents(&desk, "pages");
    assert_eq!(pages.len(), 2);
    desk.run("grade ex.yaml class --feedback pages")
        .expect(0, &[]);
    assert_eq!(contents(&desk, "pages"), pages);
}
