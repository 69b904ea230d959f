//! Writes a transition table, so that reading it gives the same automaton.

use super::columns::yes_or_no;
use super::heading::{self as headings, is_of_states, part_of_edge};
use super::label::{Notation, RowLabel};
use super::markup::shown;
use super::notes::could_begin_note;
use super::{ACCEPT_MARKS, START_MARKS, members};
use crate::error::{Error, Result};
use crate::formats::write::Writing;
use crate::formats::{Purpose, labels};
use crate::model::{Edge, Graph, Label, Letter, Nfa, is_epsilon_name, read_class};
use crate::text::{escape, grid};

const MOST_CELLS: usize = 100_000_000;

/// Whether a reader or a spreadsheet could take this text for something else.
fn needs_quotes(text: &str) -> bool {
    let mut marks = START_MARKS.iter().chain(&ACCEPT_MARKS);
    text.is_empty()
        || text.trim() != text
        || marks.any(|mark| text.starts_with(mark) || text.ends_with(mark))
        || text.starts_with(['=', '+', '-', '@', '#', '–', '—', ':'])
        || text
            .contains(|c: char| crate::text::is_steering(c) || "\"|;\\`$\u{a0}\u{feff}".contains(c))
        || members(text) != Some(vec![text])
}

/// A JSON string, in which the characters that a reader acts on even in quotes are escaped too.
fn quoted(text: &str) -> String {
    let mut quoted = escape::json(&serde_json::Value::from(text).to_string());
    for c in ['|', ';', '\u{a0}', '\u{feff}'] {
        quoted = quoted.replace(c, &format!("\\u{:04x}", u32::from(c)));
    }
    quoted
}

fn literal(text: &str) -> String {
    if needs_quotes(text) {
        quoted(text)
    } else {
        text.into()
    }
}

/// Whether the reader would change this text as it changes one pasted from a document.
fn looks_pasted(text: &str) -> bool {
    shown(text).is_some_and(|shown| shown != text)
}

/// A snapshot is read literally, so fewer of its names need quotes.
fn state_name(name: &str, purpose: Purpose) -> String {
    let is_misleading = || {
        RowLabel::of(name, Notation::Doubtful).name != name
            || could_begin_note(name)
            || looks_pasted(name)
    };
    if purpose == Purpose::File && is_misleading() {
        return quoted(name);
    }
    literal(name)
}

/// Whether the reader could take a symbol for a heading in words, such as `Input a` or `Final`.
fn is_worded(symbol: &str, nfa: &Nfa) -> bool {
    if symbol == "F" {
        return nfa.states().any(|name| yes_or_no(name).is_some());
    }
    headings::job(symbol).is_some()
        || headings::symbol(symbol) != symbol
        || is_of_states(symbol)
        || part_of_edge(symbol) == Some(0)
        || looks_pasted(symbol)
}

fn heading(nfa: &Nfa, letter: Letter, purpose: Purpose) -> String {
    let symbol = nfa.alphabet.symbol(letter);
    let looks_like_class = purpose == Purpose::File && read_class(symbol).is_some();
    match nfa.alphabet.class(letter) {
        Some(Label::Characters(set)) => set.to_string(),
        // A reader leaves a bar alone inside the brackets of a formula.
        Some(Label::Bits(_)) if !needs_quotes(&symbol.replace('|', "")) => symbol.into(),
        _ if looks_like_class || is_epsilon_name(symbol) || symbol.contains(',') => quoted(symbol),
        _ if purpose == Purpose::File && is_worded(symbol, nfa) => quoted(symbol),
        _ => literal(symbol),
    }
}

/// The header and a row for each state. `none` stands where there is no move.
fn rows(nfa: &Nfa, none: &str, out: &Writing) -> Vec<Vec<String>> {
    let names: Vec<String> = nfa
        .states()
        .map(|name| state_name(name, out.purpose))
        .collect();
    let taken: foldhash::HashSet<&str> = nfa.states().collect();
    let mut columns = nfa.columns();
    if columns.is_empty() {
        columns.push(Letter::EPSILON);
    }

    let mut header = vec!["δ".to_owned()];
    for &letter in &columns {
        header.push(match letter {
            Letter::EPSILON => out.epsilon(nfa),
            _ => heading(nfa, letter, out.purpose),
        });
    }
    let mut rows = vec![header];
    for state in nfa.graph.states() {
        let start = if nfa.is_start(state) { '→' } else { ' ' };
        let accept = if nfa.is_accepting(state) { '*' } else { ' ' };
        let mut row = Vec::with_capacity(columns.len() + 1);
        row.push(format!("{start}{accept} {}", names[state.index()]));
        for &letter in &columns {
            row.push(match nfa.graph.on(state, letter) {
                [] => none.into(),
                [Edge(_, to)] => names[to.index()].clone(),
                edges => set_of_targets(edges, &names, &taken),
            });
        }
        rows.push(row);
    }
    rows
}

/// Writes `{p,q}`. If a state has that very name, spaces are added to tell the set from it.
fn set_of_targets(edges: &[Edge], names: &[String], taken: &foldhash::HashSet<&str>) -> String {
    let targets: Vec<&str> = edges
        .iter()
        .map(|Edge(_, to)| &*names[to.index()])
        .collect();
    let mut set = format!("{{{}}}", targets.join(","));
    while taken.contains(set.as_str()) {
        set.insert(1, ' ');
    }
    set
}

fn checked_rows(nfa: &Nfa, none: &str, out: &mut Writing) -> Result<Vec<Vec<String>>> {
    if nfa.graph.start.is_empty() {
        return Err(out.cannot_hold("an automaton with no start state"));
    }
    if nfa.size().saturating_mul(nfa.alphabet.len()) > MOST_CELLS {
        return Err(out
            .cannot_hold("more than 100 million cells")
            .help("write json or mata, which list only the edges"));
    }
    if labels::variables(&nfa.alphabet).is_some() {
        out.lose_bits();
    }
    Ok(rows(nfa, none, out))
}

/// Removes the spaces that line up the names in plain text.
fn unpadded(mut rows: Vec<Vec<String>>) -> Vec<Vec<String>> {
    for row in &mut rows {
        row[0] = row[0].trim_start().replacen("→  ", "→ ", 1);
    }
    rows
}

pub(in crate::formats) fn write_plain(nfa: &Nfa, out: &mut Writing) -> Result<()> {
    out.text = grid::aligned(&checked_rows(nfa, "-", out)?);
    Ok(())
}

pub(in crate::formats) fn write_markdown(nfa: &Nfa, out: &mut Writing) -> Result<()> {
    out.text = escape::markdown_table(&unpadded(checked_rows(nfa, "-", out)?));
    Ok(())
}

pub(in crate::formats) fn write_separated(
    nfa: &Nfa,
    delimiter: u8,
    out: &mut Writing,
) -> Result<()> {
    out.text = csv_text(&unpadded(checked_rows(nfa, "", out)?), delimiter)?;
    Ok(())
}

pub(crate) fn csv_text(rows: &[Vec<String>], delimiter: u8) -> Result<String> {
    fn failed(error: impl std::fmt::Display) -> Error {
        Error::input(format!("the table cannot be written: {error}"))
    }
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).map_err(failed)?;
    }
    let bytes = writer.into_inner().map_err(failed)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
