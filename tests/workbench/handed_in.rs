//! The files in `tests/inputs`, each of which stands for a way in which people write automata.
//!
//! `expected.tsv` gives each file's language as a textbook regex, a word of the message that names
//! its trouble, and one of three outcomes:
//!
//! - `read`: the file is read as that language.
//! - `say`: a warning or a refusal has that word.
//! - `either`: one of the two holds.

use crate::common::*;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use workbench::{Claim, Language, ReadOptions};

struct Row<'a> {
    file: &'a str,
    outcome: &'a str,
    language: &'a str,
    message_holds: &'a str,
}

fn folder() -> PathBuf {
    Path::new(ROOT).join("tests/inputs")
}

fn rows(table: &str) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    for line in table.lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        rows.push(Row {
            file: cells[0],
            outcome: cells[1],
            language: cells[2],
            message_holds: cells[3],
        });
    }
    rows
}

impl Row<'_> {
    fn is_read(&self) -> bool {
        let loaded = Language::read(folder().join(self.file), &ReadOptions::default());
        loaded.is_ok_and(|loaded| holds(Claim::Equal(loaded.language, regex(self.language))))
    }

    /// What the command says of the file, without the file's name and the quoted lines of it.
    fn messages(&self) -> String {
        let desk = Desk::new();
        desk.write(self.file, std::fs::read(folder().join(self.file)).unwrap());
        let said = desk.run(&format!("convert {} --to json", self.file)).err;
        let own_lines = said.lines().filter(|line| !line.starts_with("  |"));
        let said: Vec<&str> = own_lines.collect();
        said.join("\n").replace(self.file, "")
    }

    fn is_met(&self) -> bool {
        let is_said = || self.messages().contains(self.message_holds);
        match self.outcome {
            "read" => self.is_read(),
            "say" => is_said(),
            "either" => self.is_read() || is_said(),
            other => panic!("{}: unknown outcome `{other}`", self.file),
        }
    }
}

#[test]
fn every_file_is_read_rightly_or_its_trouble_is_named() {
    let table = std::fs::read_to_string(folder().join("expected.tsv")).unwrap();
    let rows = rows(&table);
    let failures: Vec<String> = rows
        .iter()
        .filter(|row| !row.is_met())
        .map(|row| format!("{} ({}) {}", row.file, row.outcome, row.messages()))
        .collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));

    let entries = folder().read_dir().unwrap();
    let mut present: BTreeSet<String> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    present.remove("expected.tsv");
    assert_eq!(present, rows.iter().map(|row| row.file.into()).collect());
}
