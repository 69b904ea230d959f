//! The zip of a class, and the autograder for Gradescope.

use crate::common::*;
use serde_json::Value;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const EXERCISE: &str =
    "define: {Model: {regex: (a+b)*ab}}\nclaims: [{equal: [submission, Model], points: 5}]";
const RIGHT: &str = "(a+b)*ab";
const WRONG: &str = "(a+b)*b";

fn zipped<T: AsRef<[u8]>>(entries: &[(&str, T)]) -> Vec<u8> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(name, options).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.add_directory("empty", options).unwrap();
    zip.add_symlink("link.regex", "exercise.yaml", options)
        .unwrap();
    zip.finish().unwrap().into_inner()
}

fn grade_zip(desk: &Desk, zip: &[u8], flags: &str) -> Vec<Value> {
    desk.write("exercise.yaml", EXERCISE)
        .write("class.zip", zip);
    let ran = desk.run(format!("grade exercise.yaml class.zip --json {flags}").trim_end());
    serde_json::from_value(ran.expect(0, &[]).json()).unwrap()
}

#[track_caller]
fn assert_says(text: &Value, expected: &str) {
    assert!(text.to_string().contains(expected), "{text}");
}

#[test]
fn the_exports_of_canvas_and_moodle_give_a_row_for_each_answer() {
    let zip = zipped(&[
        ("onestudent_LATE_11_901_q1.regex", WRONG),
        ("Élève Two_12_assignsubmission_file/q1.regex", RIGHT),
        ("Élève Two_12_assignsubmission_file/Thumbs.db", "x"),
        ("Three_13_assignsubmission_file_\\q1.regex", RIGHT),
        ("Three_13_assignsubmission_file_\\Desktop.ini", "x"),
        ("__MACOSX/q1.regex", "x"),
        ("._q1.regex", "x"),
        (".DS_Store", "x"),
    ]);
    let rows = grade_zip(&Desk::new(), &zip, "");
    let row = |row: &Value| format!("{} {}", row["file"].as_str().unwrap(), row["score"]);
    assert_eq!(
        rows.iter().map(row).collect::<Vec<_>>(),
        [
            "class.zip/Three_13_assignsubmission_file_/q1.regex 5",
            "class.zip/onestudent_LATE_11_901_q1.regex 0",
            "class.zip/Élève Two_12_assignsubmission_file/q1.regex 5",
        ]
    );
}

#[test]
fn system_files_in_a_folder_are_passed_over() {
    let desk = Desk::new();
    desk.write("exercise.yaml", EXERCISE);
    for name in ["q1.regex", "Thumbs.db", "one/desktop.ini", "._q1.regex"] {
        desk.write(&format!("class/{name}"), RIGHT);
    }
    let rows = desk.run("grade exercise.yaml class --json").json();
    assert_eq!(rows.as_array().unwrap().len(), 1);
    assert_eq!(rows[0]["score"], 5);
}

#[test]
fn pages_of_entries_stay_in_their_folder_and_are_distinct() {
    let desk = Desk::new();
    let names = [
        "../q.regex",
        "/q.regex",
        "a/q.regex",
        "a-q.regex",
        "A-q.regex",
    ];
    grade_zip(
        &desk,
        &zipped(&names.map(|name| (name, RIGHT))),
        "--feedback pages",
    );
    assert_eq!(desk.path("pages").read_dir().unwrap().count(), names.len());
    assert_eq!(desk.path("").read_dir().unwrap().count(), 3);
}

/// Overwrites a field in the record that a zip's directory has for its first entry.
fn with_field(mut zip: Vec<u8>, offset: usize, value: &[u8]) -> Vec<u8> {
    let record = zip.windows(4).position(|bytes| bytes == b"PK\x01\x02");
    let start = record.unwrap() + offset;
    zip[start..start + value.len()].copy_from_slice(value);
    zip
}

#[test]
fn a_bad_entry_gets_its_cause_and_the_next_is_graded() {
    const FLAGS: usize = 8;
    const CHECKSUM: usize = 16;
    const SIZE: usize = 24;
    let class = |first: &[u8]| zipped(&[("1.regex", first), ("2.regex", RIGHT.as_bytes())]);
    let large = class(&vec![b'a'; 5 << 20]);
    let cases = [
        (class(&class(b"a")), "this is a zip"),
        (with_field(class(b"a"), FLAGS, &[1]), "encrypted"),
        (with_field(class(b"a"), CHECKSUM, &[1, 2]), "damaged"),
        (large.clone(), "--max-file-size"),
        (with_field(large, SIZE, &[9, 0, 0, 0]), "damaged"),
    ];
    for (zip, cause) in cases {
        let rows = grade_zip(&Desk::new(), &zip, "");
        assert_says(&rows[0]["error"], cause);
        assert_eq!(rows[1]["score"], 5, "{cause}");
    }
}

#[test]
fn an_entry_that_another_hides_is_reported() {
    const NAME: usize = 46;
    let zip = zipped(&[("1.regex", RIGHT), ("2.regex", RIGHT)]);
    let rows = grade_zip(&Desk::new(), &with_field(zip, NAME, b"2"), "");
    assert_says(&rows[0]["error"], "share a name");
    assert_eq!(rows[1]["score"], 5);
}

#[test]
fn a_zip_as_a_whole_has_limits() {
    let desk = Desk::new();
    let padded = format!("{RIGHT}{}", " ".repeat(3 << 20));
    let zip = zipped(&[("1.regex", &padded), ("2.regex", &padded)]);
    let rows = grade_zip(&desk, &zip, "--max-memory 4M");
    assert_eq!(rows[0]["score"], 5);
    assert_says(&rows[1]["error"], "unpacks to more than 4194304 bytes");

    let rows = grade_zip(&desk, &zip[..zip.len() / 2], "");
    assert_says(&rows[0]["error"], "cannot be read as a zip");

    let mut crowded = ZipWriter::new(Cursor::new(Vec::new()));
    for folder in 0..=20_000 {
        let options = SimpleFileOptions::default();
        crowded.add_directory(folder.to_string(), options).unwrap();
    }
    let rows = grade_zip(&desk, crowded.finish().unwrap().get_ref(), "");
    assert_says(&rows[0]["error"], "more than 20000 entries");

    desk.run("grade exercise.yaml class.zip -o ./class.zip")
        .expect(2, &["would replace"]);
}

/// A desk with an exercise that names a file, and with the header of a program for x86-64 Linux.
fn desk_for_packing() -> Desk {
    let desk = Desk::new();
    let exercise = EXERCISE.replace("regex: (a+b)*ab", "file: ../models/m.regex");
    desk.write("week/it's$1.yaml", exercise)
        .write("models/m.regex", RIGHT)
        .write(
            "header",
            b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0\x3e\0",
        );
    desk
}

#[test]
fn equal_input_gives_an_equal_autograder_and_no_input_is_replaced() {
    let desk = desk_for_packing();
    let pack = "gradescope week/it's$1.yaml --program header -o";
    desk.run(&format!("{pack} 1.zip")).expect(0, &[]);
    desk.run(&format!("{pack} 2.zip")).expect(0, &[]);
    let bytes = |name| std::fs::read(desk.path(name)).unwrap();
    assert_eq!(bytes("1.zip"), bytes("2.zip"));
    for input in ["week/it's$1.yaml", "models/m.regex", "./header"] {
        desk.run(&format!("{pack} {input}"))
            .expect(2, &["would replace"]);
    }
}

#[test]
fn an_autograder_that_could_not_work_is_not_written() {
    let desk = desk_for_packing();
    desk.run("gradescope week/it's$1.yaml --program models/m.regex")
        .expect(2, &["not a program that Gradescope can run"]);
    desk.run("gradescope @specs/errata.yaml --program header")
        .expect(2, &["no exercise"]);
    let absolute = format!("file: '{}'", desk.path("models/m.regex").display());
    desk.write("far.yaml", EXERCISE.replace("regex: (a+b)*ab", &absolute))
        .run("gradescope far.yaml --program header")
        .expect(2, &["its path is absolute"]);
    assert!(!desk.path("autograder.zip").exists());
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn the_autograder_always_leaves_results() {
    use std::process::Command;

    let teacher = desk_for_packing();
    teacher
        .run("gradescope week/it's$1.yaml --visibility after_due_date --max-file-size 1K --comma-lists --alphabet a,b")
        .expect(0, &["wrote autograder.zip"]);
    let root = Desk::new();
    let zip = std::fs::File::open(teacher.path("autograder.zip")).unwrap();
    let mut zip = zip::ZipArchive::new(zip).unwrap();
    for name in ["setup.sh", "run_autograder"] {
        assert_eq!(zip.by_name(name).unwrap().unix_mode(), Some(0o100_755));
    }
    zip.extract(root.path("source")).unwrap();
    std::fs::rename(
        root.path("source/run_autograder"),
        root.path("run_autograder"),
    )
    .unwrap();
    root.start(Command::new("bash").args(["-n", "source/setup.sh"]))
        .expect(0, &[]);

    let check = |files: &[(&str, &str)], score: u32, output: &str| {
        std::fs::create_dir(root.path("submission")).unwrap();
        for (name, content) in files {
            root.write(&format!("submission/{name}"), content);
        }
        let mut script = Command::new("bash");
        script
            .arg("run_autograder")
            .env("AUTOGRADER_ROOT", root.path(""));
        let ran = root.start(&mut script).expect(0, &[]);
        let results: Value = serde_json::from_str(&root.read("results/results.json")).unwrap();
        assert_eq!(results["score"], score, "{files:?}: {ran:?}");
        assert_eq!(results["visibility"], "after_due_date");
        assert_says(&results["output"], output);
        for folder in ["submission", "results"] {
            std::fs::remove_dir_all(root.path(folder)).unwrap();
        }
    };
    let right = ("q1.regex", RIGHT);
    check(&[right], 5, "");
    check(&[("q1.regex", WRONG)], 0, "");
    check(&[], 0, "no file");
    check(&[("q1.jff", "\0\u{1}\0")], 0, "Error");
    check(
        &[("q1.regex", &"a".repeat(2000))],
        0,
        "more than 1024 bytes",
    );
    check(
        &[
            right,
            ("README.md", "Hello"),
            ("q1.pdf", "%PDF"),
            (".DS_Store", "x"),
        ],
        5,
        "Took q1.regex as the answer, and passed over README.md, q1.pdf.",
    );
    check(
        &[("hw/q1.txt", RIGHT), ("README", WRONG)],
        5,
        "Took hw/q1.txt",
    );
    check(
        &[("q1.regex", WRONG), ("README", RIGHT)],
        0,
        "Took q1.regex",
    );
    check(&[("q1.tex", "%"), ("q1.pdf", "%PDF")], 0, "Took q1.tex");
    check(&[("q1.txt", RIGHT), ("q1.tex", "%")], 5, "Took q1.txt");
    check(&[right, ("q2.regex", WRONG)], 0, "not clear which file");

    std::fs::remove_dir_all(root.path("source/exercise")).unwrap();
    check(&[right], 0, "did not finish");
    std::fs::remove_file(root.path("source/workbench")).unwrap();
    check(&[right], 0, "did not finish");
}
