//! The results of `verify`: a sheet for each file, as a summary, as JSON and as JUnit XML.

use crate::claims::Basis;
use crate::cli::json::verdict_json;
use crate::model::Nfa;
use crate::spec::{Item, Outcome, Spec};
use crate::teach::results::{Line, Status};
use crate::text::counted;
use crate::text::escape::xml;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// The results of one file.
pub(super) struct Sheet {
    pub file: String,
    pub title: Option<String>,
    pub rows: Vec<Row>,
}

/// One result, in words and as JSON.
pub(super) struct Row {
    pub line: Line,
    /// The subject without the line of a failure. A CI system follows a test by this name.
    test_name: String,
    kind: Kind,
    json: Value,
}

/// What the summary counts a row as.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Construction,
    Claim(Basis),
    /// An error, a snapshot, or z3's second opinion.
    Other,
}

impl From<Line> for Row {
    fn from(line: Line) -> Self {
        let json = json!({
            "status": line.status.name(),
            "subject": line.subject,
            "detail": line.detail,
        });
        Self {
            test_name: line.subject.clone(),
            line,
            kind: Kind::Other,
            json,
        }
    }
}

impl Row {
    /// The row of an item, unless it is an automaton or regex that was simply given.
    pub fn of(item: &Item, spec: &Spec) -> Option<Self> {
        let mut row = Self::from(Line::of(item)?);
        match &item.outcome {
            Outcome::Described(described) => {
                let rules = described.proofs.iter().flat_map(|proof| proof.rules());
                row.kind = Kind::Construction;
                row.json["basis"] = json!("certified");
                row.json["rules"] = json!(rules.collect::<Vec<_>>());
                row.json["states"] = json!(
                    item.language()
                        .and_then(|own| own.as_automaton())
                        .map(Nfa::size)
                );
            }
            Outcome::Built(built) => {
                row.kind = Kind::Construction;
                row.json["basis"] = json!("certified");
                row.json["rules"] = json!(built.proof().rules());
                row.json["states"] = json!(built.result().as_automaton().map(Nfa::size));
            }
            Outcome::Decided(decided) => {
                let (verdict, _) = &**decided;
                row.kind = Kind::Claim(verdict.basis());
                if let Value::Object(fields) = verdict_json(verdict) {
                    for (key, value) in fields {
                        row.json[key] = value;
                    }
                }
            }
            Outcome::Unbuilt(_) => row.json["built"] = json!(false),
            Outcome::Given(_) | Outcome::Failed(_) | Outcome::Skipped(_) => {}
        }
        row.json["name"] = json!(item.name);
        if let Some(label) = &item.label {
            row.json["label"] = json!(label);
        }
        if row.line.status == Status::Failed {
            let line_number = spec.place(item.node).map(|place| place.line);
            row.json["line"] = json!(line_number);
            if let Some(number) = line_number {
                row.line.subject += &format!(" (line {number})");
            }
        }
        Some(row)
    }
}

impl Sheet {
    fn count(&self, status: Status) -> usize {
        let rows = self.rows.iter();
        rows.filter(|row| row.line.status == status).count()
    }
}

/// The last line of the text: how many results of each kind there are in all files.
pub(super) fn summary(sheets: &[Sheet]) -> String {
    let with_status = |status| -> usize { sheets.iter().map(|sheet| sheet.count(status)).sum() };
    let succeeded = |kind| {
        let rows = sheets.iter().flat_map(|sheet| &sheet.rows);
        rows.filter(|row| row.kind == kind && row.line.status == Status::Ok)
            .count()
    };
    let constructions = counted(succeeded(Kind::Construction), "construction");
    let mut parts = vec![format!("{constructions} certified")];

    let mut claims = 0;
    let mut grounds = Vec::new();
    for (basis, words) in [
        (Basis::Certified, "certified"),
        (Basis::Direct, "checked directly"),
        (Basis::Solver, "on z3's word"),
    ] {
        let count = succeeded(Kind::Claim(basis));
        if count > 0 {
            claims += count;
            grounds.push(format!("{count} {words}"));
        }
    }
    let grounds = grounds.join(", ");
    match claims {
        0 => {}
        1 => parts.push(format!("1 claim holds ({grounds})")),
        _ => parts.push(format!("{claims} claims hold ({grounds})")),
    }

    parts.push(format!("{} failed", with_status(Status::Failed)));
    let errors = with_status(Status::Error);
    if errors > 0 {
        parts.push(counted(errors, "error"));
    }
    let skipped = with_status(Status::Skipped);
    if skipped > 0 {
        parts.push(format!("{skipped} skipped"));
    }
    format!("{}: {}", counted(sheets.len(), "spec"), parts.join(", "))
}

pub(super) fn json(sheets: &[Sheet]) -> Value {
    let sheet_json = |sheet: &Sheet| {
        let results: Vec<&Value> = sheet.rows.iter().map(|row| &row.json).collect();
        json!({
            "file": sheet.file,
            "title": sheet.title,
            "holds": sheet.count(Status::Ok) == sheet.rows.len(),
            "results": results,
        })
    };
    sheets.iter().map(sheet_json).collect()
}

pub(super) fn junit(sheets: &[Sheet]) -> String {
    let suites: String = sheets.iter().map(test_suite).collect();
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n{suites}</testsuites>\n")
}

fn test_suite(sheet: &Sheet) -> String {
    let file = xml(&sheet.file);
    let tests = sheet.rows.len();
    let failures = sheet.count(Status::Failed);
    let errors = sheet.count(Status::Error);
    let skipped = sheet.count(Status::Skipped);
    let mut text = format!(
        "  <testsuite name=\"{file}\" tests=\"{tests}\" failures=\"{failures}\" \
         errors=\"{errors}\" skipped=\"{skipped}\">\n"
    );
    let mut copies: BTreeMap<&str, usize> = BTreeMap::new();
    for Row {
        line, test_name, ..
    } in &sheet.rows
    {
        // A CI system shows only one of several tests that share a name.
        let copy = copies.entry(test_name).or_default();
        *copy += 1;
        let name = match *copy {
            1 => xml(test_name),
            _ => xml(&format!("{test_name} ({copy})")),
        };
        let detail = xml(&line.detail);
        // Some systems show the attribute, and others only the element's text.
        let problem = |tag: &str| {
            let lines: Vec<String> = line.text().lines().map(xml).collect();
            format!("<{tag} message=\"{detail}\">{}</{tag}>", lines.join("\n"))
        };
        let inner = match line.status {
            Status::Ok => format!("<system-out>{detail}</system-out>"),
            Status::Failed => problem("failure"),
            Status::Error => problem("error"),
            Status::Skipped => problem("skipped"),
        };
        text += &format!("    <testcase classname=\"{file}\" name=\"{name}\">{inner}</testcase>\n");
    }
    text + "  </testsuite>\n"
}
