//! Tells a format from the general shape of a text that has no mark and no telling name.
//!
//! A shape must hold for the text as a whole. One arrow or one colon is no evidence, since people
//! make up layouts of their own, and a reader would misread those or blame the wrong thing.

use super::{Format, foreign};
use crate::model::grammar::begins_with_rule;
use std::collections::{BTreeMap, BTreeSet};

const ARROWS: [&str; 2] = ["→", "->"];

pub(super) fn format(lines: &[&str], text: &str) -> Option<Format> {
    let first = *lines.first()?;
    if let Some(format) = numbered_format(lines, text) {
        return Some(format);
    }
    if first.starts_with("digraph") || (first.starts_with("/*") && text.contains("digraph")) {
        return Some(Format::Dot);
    }
    if is_grammar(lines) {
        return Some(Format::Grammar);
    }
    let has_key = |line: &&str| line.contains("\":") || has_known_key(line);
    if first.starts_with(['{', '[']) && lines.iter().any(has_key) {
        return Some(Format::Yaml);
    }
    if lines.len() == 1 {
        return is_regex(first).then_some(Format::Regex);
    }
    let barred_lines = lines.iter().filter(|line| line.starts_with('|')).count();
    if barred_lines > 1 || lines.iter().any(|line| is_start_row(line)) {
        return Some(Format::Table);
    }
    if foreign::is_prose(lines) {
        return None;
    }
    if lines.iter().filter(|line| has_known_key(line)).count() > 1 {
        return Some(Format::Yaml);
    }
    (is_grid(lines) || cells_name_rows(lines)).then_some(Format::Table)
}

fn is_grammar(lines: &[&str]) -> bool {
    let Some(left) = begins_with_rule(lines[0]) else {
        return false;
    };
    if let [only] = lines {
        // Alone on its line, `a->b` is more likely a regex.
        return left.starts_with(char::is_uppercase) || only.contains(' ');
    }
    let is_rule = |line: &str| begins_with_rule(line).is_some() || line.starts_with('|');
    2 * lines.iter().filter(|line| is_rule(line)).count() >= lines.len()
}

/// A line of prose would parse as a regex too, so a regex must show an operator or have no space.
fn is_regex(line: &str) -> bool {
    let has_operator = line.contains(['*', '+', '|', '(', '∪', '∗']) || line.contains("\\cup");
    let is_address = line.starts_with("http://") || line.starts_with("https://");
    let is_sentence = foreign::is_prose(&[line]) && !line.contains(['*', '|', '∪', '∗']);
    // Outside braces a comma parts cells, as in the header of a table that has no rows.
    let is_one_word = !line.contains(' ') && separators(line, ',') == 0;
    (has_operator || is_one_word) && !is_address && !is_sentence
}

/// Whether a line begins with an arrow, as the row of a start state does.
fn is_start_row(line: &str) -> bool {
    let row = line.trim_start_matches(['*', '"', ',', ';', '←', '<', ' ', '\t']);
    ARROWS.iter().any(|arrow| row.starts_with(arrow)) && !foreign::is_prose(&[row])
}

fn has_known_key(line: &str) -> bool {
    const WORDS: [&str; 8] = [
        "start",
        "initial",
        "accept",
        "final",
        "states",
        "alphabet",
        "transition",
        "claims",
    ];
    let Some((key, _)) = line.split_once(':') else {
        return false;
    };
    let key = key.to_lowercase();
    key.len() < 30 && WORDS.iter().any(|word| key.contains(word))
}

/// Whether most lines have one and the same number of some separator.
fn is_grid(lines: &[&str]) -> bool {
    let has_arrow = |line: &str| ARROWS.iter().any(|arrow| line.contains(arrow));
    // With an arrow on most lines, the text is a list of moves such as `(p, a) -> q`.
    let is_list_of_moves = |line: &str| has_arrow(line) || line.contains(") =");
    if 2 * lines.iter().filter(|line| is_list_of_moves(line)).count() > lines.len() {
        return false;
    }
    [',', ';', '|', '\t', '&'].into_iter().any(|separator| {
        let mut lines_by_count: BTreeMap<usize, usize> = BTreeMap::new();
        for line in lines {
            *lines_by_count
                .entry(separators(line, separator))
                .or_default() += 1;
        }
        lines_by_count.remove(&0);
        let alike = lines_by_count.into_values().max().unwrap_or(0);
        alike > 1 && 2 * alike > lines.len()
    })
}

/// How often a separator occurs outside braces and quotes.
fn separators(line: &str, separator: char) -> usize {
    let outside = line.split(['{', '}', '"']).step_by(2);
    outside.map(|part| part.matches(separator).count()).sum()
}

/// Whether every line below the first is a state's name followed by names of such lines.
fn cells_name_rows(lines: &[&str]) -> bool {
    let mut rows: Vec<Vec<&str>> = Vec::new();
    for line in &lines[1..] {
        let words = line.split(|c: char| !c.is_alphanumeric());
        rows.push(words.filter(|word| !word.is_empty()).collect());
    }
    let names: BTreeSet<&str> = rows.iter().filter_map(|row| row.first().copied()).collect();
    let has_distinct_names = names.len() == rows.iter().filter(|row| !row.is_empty()).count();
    let has_targets = rows.iter().any(|row| row.len() > 1);
    has_distinct_names && has_targets && rows.iter().flatten().all(|word| names.contains(word))
}

/// Recognises the two formats whose states are numbers.
fn numbered_format(lines: &[&str], text: &str) -> Option<Format> {
    let rows: Vec<Vec<&str>> = lines
        .iter()
        .map(|line| line.split_whitespace().collect())
        .collect();
    if rows.len() < 2 {
        return None;
    }
    let has_tabs = text.contains('\t');
    match (fits_lab(&rows, text), fits_att(&rows, has_tabs)) {
        (false, false) => None,
        (true, false) => Some(Format::Lab),
        (false, true) => Some(Format::Att),
        // With digits for letters the two can look alike. AT&T text is printed with tabs.
        (true, true) => {
            let has_three_fields = |line: &str| line.split_whitespace().count() == 3;
            let is_att = has_tabs && !text.lines().skip(1).all(has_three_fields);
            Some(if is_att { Format::Att } else { Format::Lab })
        }
    }
}

fn is_number(field: &str) -> bool {
    field.parse::<u64>().is_ok()
}

fn fits_lab(rows: &[Vec<&str>], text: &str) -> bool {
    let is_move =
        |row: &Vec<&str>| matches!(row[..], [from, _, to] if is_number(from) && is_number(to));
    let (first, moves) = (&rows[0], &rows[1..]);
    // A first line that names no state of any move is more likely the number of states.
    let is_state = |field: &&str| {
        let mut later = text.trim_start().lines().skip(1);
        *field == "0"
            || later.any(|line| line.split_whitespace().step_by(2).any(|own| own == *field))
    };
    let lists_states =
        || first.iter().all(|field| is_number(field)) && first.iter().take(20).any(is_state);
    moves.iter().all(is_move) && (is_move(first) || lists_states())
}

fn fits_att(rows: &[Vec<&str>], has_tabs: bool) -> bool {
    let is_line = |row: &Vec<&str>| match row[..] {
        [state] | [state, _] => is_number(state),
        [from, to, ..] => row.len() <= 5 && is_number(from) && is_number(to),
        [] => false,
    };
    // The start state comes first, so at most its own line stands before the first move. More such
    // lines are the counts and lists with which a layout of somebody's own begins.
    let before_moves = rows.iter().take_while(|row| row.len() < 3).count();
    if !rows.iter().all(is_line) {
        return false;
    }
    if has_tabs {
        return before_moves <= 1;
    }
    let has_weight = |row: &&Vec<&str>| row.len() > 1 && row[row.len() - 1].contains('.');
    let unweighted = rows.iter().filter(|row| !has_weight(row));
    let widths: BTreeSet<usize> = unweighted
        .map(Vec::len)
        .filter(|&width| width > 1)
        .collect();
    before_moves == 0 && widths.len() <= 1
}
