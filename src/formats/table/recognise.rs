//! Tells a transition table from the other tables of a document.

use super::label::RowLabel;
use super::members;
use crate::text::pasted::from_latex;
use std::collections::HashSet;

/// Whether one Markdown or LaTeX table looks like an automaton: in some column after the first,
/// most cells name rows.
pub(in crate::formats) fn is_transition_table(text: &str) -> bool {
    let cells = |line: &str| -> Vec<String> {
        let cells = line.trim().trim_matches('|').split(['|', '&']);
        cells.map(|cell| from_latex(cell).trim().into()).collect()
    };
    let rows: Vec<Vec<String>> = text.lines().map(cells).collect();
    let rows = rows.iter().filter(|row| row.len() > 1);
    let rows: Vec<_> = rows.filter(|row| !row[0].contains("--")).skip(1).collect();
    let names: HashSet<&str> = rows.iter().map(|row| RowLabel::of(&row[0]).name).collect();
    let names_a_row = |cell: &String| {
        let listed = members(cell.trim_matches(['{', '}'])).unwrap_or_default();
        listed.iter().any(|name| names.contains(name))
    };
    let linked = rows.iter().filter(|row| row[1..].iter().any(names_a_row));
    !rows.is_empty() && 2 * linked.count() >= rows.len()
}
