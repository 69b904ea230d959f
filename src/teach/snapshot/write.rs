//! Writing a report as a snapshot.

use super::{DESCRIBED, HEADER};
use crate::claims::{Claim, shape};
use crate::formats::{Format, Purpose};
use crate::limits::Limits;
use crate::model::{Language, spell};
use crate::proof::Proof;
use crate::spec::{Item, Outcome, Report};
use crate::teach::document::Table;
use crate::teach::explain::{runs, witness_table};
use crate::teach::results::Line;
use crate::text::printable;

/// The most rows of one trace or witness. Results are never cut.
const MOST_ROWS: usize = 200;

impl Report {
    /// The text of this report's snapshot: every result, trace and certificate, in a form that a
    /// person can review. [`Snapshot`](crate::Snapshot) reads it back, and has an example.
    pub fn snapshot(&self, limits: &Limits) -> String {
        let header = match &self.title {
            Some(title) => format!("{HEADER}: {}\n", printable(title)),
            None => format!("{HEADER}\n"),
        };
        let mut paragraphs = vec![header];
        for item in &self.items {
            paragraphs.extend(outcome_paragraphs(item, limits));
            for proof in item.outcome.proofs() {
                paragraphs.extend(proof_paragraphs(proof));
            }
        }
        paragraphs.join("\n")
    }
}

/// The heading of an item's section, and then its language or its verdict.
fn outcome_paragraphs(item: &Item, limits: &Limits) -> Vec<String> {
    let name = name_text(&item.name);
    match &item.outcome {
        Outcome::Given(language) => vec![format!("## {name}\n"), language_text(language)],
        Outcome::Described(described) => {
            let text = printable(&described.description.to_string());
            let body = match &described.automaton {
                Ok(language) => language_text(language),
                Err(_) => {
                    let letters = described.description.alphabet().symbols().join(", ");
                    format!("{DESCRIBED}{text} over {}\n", printable(&letters))
                }
            };
            vec![format!("## {name} = {text}\n"), body]
        }
        Outcome::Built(built) => vec![
            format!("## {name} = {}\n", printable(&built.heading())),
            language_text(built.result()),
        ],
        Outcome::Decided(decided) => {
            let (_, claim) = &**decided;
            let mut paragraphs = status_paragraphs(item);
            paragraphs.extend(traces(claim, limits));
            paragraphs
        }
        Outcome::Unbuilt(_) | Outcome::Failed(_) | Outcome::Skipped(_) => status_paragraphs(item),
    }
}

fn status_paragraphs(item: &Item) -> Vec<String> {
    let mut paragraphs = vec![format!("## {}\n", printable(&item.name))];
    if let Some(line) = Line::recorded(item) {
        paragraphs.push(format!("{}: {}\n", line.status.name(), line.text()));
    }
    paragraphs
}

/// A name as it stands, or as a JSON string if it could be mistaken for more of the heading.
fn name_text(name: &str) -> String {
    if name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        name.into()
    } else {
        serde_json::Value::from(name).to_string()
    }
}

/// A table for an automaton with no classes that a table can hold, and YAML for anything else.
fn language_text(language: &Language) -> String {
    let write = |format| language.write_for(Purpose::Snapshot, format, None);
    if language
        .as_automaton()
        .is_some_and(|nfa| !nfa.alphabet.has_classes())
        && language.as_grammar().is_none()
        && let Ok(table) = write(Format::Table)
    {
        return table.text;
    }
    match write(Format::Yaml) {
        Ok(yaml) => yaml.text,
        Err(error) => format!("not recorded: {}\n", error.message()),
    }
}

/// The run of each word that a claim speaks of.
fn traces(claim: &Claim, limits: &Limits) -> Vec<String> {
    let parts = claim.parts();
    let mut paragraphs = Vec::new();
    for part in &parts {
        let Some((language, words)) = runs::words_to_show(part, &parts) else {
            continue;
        };
        let Ok(nfa) = shape::automaton(language, &limits.start()) else {
            continue;
        };
        for word in words {
            let table = runs::trace(language.name(), &nfa, word, MOST_ROWS);
            let name = printable(language.name());
            let word = spell(word);
            paragraphs.push(format!("trace: {word} in {name}\n{}", table.text()));
        }
    }
    paragraphs
}

/// Each deciding claim of a certificate, with the first rows of its witness.
fn proof_paragraphs(proof: &Proof) -> Vec<String> {
    let mut paragraphs = Vec::new();
    for (claim, witness) in proof.deciding_parts() {
        let statement = proof.statement().describe(claim);
        let mut text = format!("certified by {}: {statement}\n", witness.rule());
        if let Some((table, total)) = witness_table(proof, claim, witness, MOST_ROWS) {
            text += &rows_text(&table, total);
        }
        paragraphs.push(text);
    }
    paragraphs
}

fn rows_text(table: &Table, total: usize) -> String {
    let mut text = String::new();
    if !table.rows.is_empty() {
        text += &table.text();
    }
    if total > MOST_ROWS {
        text += &format!("({MOST_ROWS} of {total} rows)\n");
    }
    text
}
