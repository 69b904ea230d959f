//! Cuts the text of a table into rows and cells, whichever sign stands between the cells.

use super::heading;
use super::label::{Marks, Notation, RowLabel};
use super::latex;
use super::markup::{markdown_cells, shown};
use super::notes::Note;
use super::split::split;
use crate::error::{Error, Result};
use crate::formats::labels::leading_class;
use crate::formats::{Format, Purpose};
use crate::limits::Budget;

/// The delimiter is judged from this many lines.
const SAMPLE_LINES: usize = 200;

#[derive(Default)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Whether the line ends inside quotes, as where a cell holds a line break.
    pub is_open: bool,
    /// Whether only spaces stood between the cells.
    pub is_spaced: bool,
}

/// The rows that are not empty, with their cells trimmed, and the lines that are clearly no rows.
pub(super) fn rows(
    text: &str,
    format: Format,
    purpose: Purpose,
    budget: &Budget,
) -> Result<(Vec<Row>, Vec<Note>)> {
    let lines = || {
        (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.trim().is_empty())
    };
    let note = |(line, text): (usize, &str)| Note {
        line,
        text: shown(text)
            .unwrap_or(text.into())
            .replace("**", "")
            .replace('`', ""),
    };
    let mut notes = Vec::new();
    let mut sample = lines().take(SAMPLE_LINES);
    let mut rows = if let Some((first, _)) = sample.find(|(_, line)| latex::opens_table(line)) {
        let (rows, last) = latex::rows(text, first)?;
        let outside = lines().filter(|(line, _)| !(first..=last).contains(line));
        notes.extend(outside.map(note));
        rows
    } else if !text.starts_with("sep=") && delimiter(text, format) == Some('|') {
        let outside = lines().filter(|(_, line)| !line.contains('|') && !is_rule(line));
        notes.extend(outside.map(note));
        piped_rows(text, budget)?
    } else {
        delimited_rows(text, format, budget)?
    };
    for (count, cell) in rows.iter_mut().flat_map(|row| &mut row.cells).enumerate() {
        budget.tick(count)?;
        if purpose == Purpose::File
            && let Some(text) = shown(cell.trim())
        {
            *cell = text;
        }
        if cell.trim().len() < cell.len() {
            *cell = cell.trim().into();
        }
    }
    rows.retain(|row| row.cells.iter().any(|cell| !cell.is_empty()));
    Ok((rows, notes))
}

fn delimited_rows(text: &str, format: Format, budget: &Budget) -> Result<Vec<Row>> {
    // Excel may name the delimiter on a first line such as `sep=;`.
    let named = text
        .strip_prefix("sep=")
        .and_then(|rest| rest.chars().next())
        .filter(char::is_ascii);
    let rows = match named.or_else(|| delimiter(text, format)) {
        Some('|') => piped_rows(text, budget)?,
        Some(sign) => {
            let mut rows = separated_rows(text, sign, budget)?;
            if named.is_some() {
                rows.remove(0);
            }
            rows
        }
        None => spaced_rows(text, budget)?,
    };
    Ok(rows)
}

/// The sign between cells, or `None` if there are only spaces. Bars on two lines decide it.
/// Otherwise it is the sign on the most lines, if that is on half of them.
fn delimiter(text: &str, format: Format) -> Option<char> {
    let filled_lines = text.lines().filter(|line| !line.trim().is_empty());
    let sample: Vec<&str> = filled_lines.take(SAMPLE_LINES).collect();
    let lines_with = |sign: char| sample.iter().filter(|line| is_cut_by(line, sign)).count();
    if lines_with('|') >= 2 {
        return Some('|');
    }
    // A tie goes to the later sign.
    let candidates = if format == Format::Csv {
        [',', '\t', ';', '|']
    } else {
        [',', ';', '\t', '|']
    };
    let best = candidates
        .into_iter()
        .max_by_key(|&sign| lines_with(sign))?;
    let enough = usize::max(sample.len().min(2), sample.len() / 2);
    (lines_with(best) >= enough).then_some(best)
}

/// Whether a sign occurs outside quotes. A comma must be outside the brackets of a set too.
fn is_cut_by(line: &str, sign: char) -> bool {
    if sign == ',' {
        return line.contains(',') && split(line, |c| c == ',').is_none_or(|parts| parts.len() > 1);
    }
    let mut outside_quotes = line.split('"').step_by(2);
    outside_quotes.any(|part| part.contains(sign))
}

/// Whether a line is only a rule, such as the one under a header.
fn is_rule(line: &str) -> bool {
    let line = line.strip_prefix("> ").unwrap_or(line);
    let is_made_of = |signs: &str| line.chars().all(|c| signs.contains(c));
    (line.contains("--") && is_made_of("-+|:= \t")) || (line.contains(":-") && is_made_of("-|: "))
}

/// Whether a quote that begins a word is never closed on this line.
fn has_open_quote(line: &str) -> bool {
    let Some((before, after)) = line.split_once('"') else {
        return false;
    };
    let begins_word = before.is_empty() || before.ends_with([' ', '\t', '|']);
    begins_word && !after.contains('"')
}

fn piped_rows(table: &str, budget: &Budget) -> Result<Vec<Row>> {
    let is_markdown = table
        .lines()
        .any(|text| is_rule(text) && text.contains('|'));
    let mut rows = Vec::new();
    for (line, text) in (1..).zip(table.lines()) {
        budget.tick(line)?;
        if !text.contains('|') || is_rule(text) {
            continue;
        }
        let cells = if is_markdown {
            markdown_cells(without_quote_mark(text.trim()))
        } else {
            plain_cells(text.trim())
        };
        rows.push(Row {
            line,
            cells,
            is_spaced: false,
            is_open: has_open_quote(text),
        });
    }
    Ok(rows)
}

/// A row of a table that stands in a Markdown quotation, without the `>` before it.
fn without_quote_mark(line: &str) -> &str {
    let row = line.strip_prefix("> ").filter(|row| row.starts_with('|'));
    row.unwrap_or(line)
}

/// The cells between the bars of a row. A bar inside a class or a formula that begins a cell is
/// part of that cell.
fn plain_cells(line: &str) -> Vec<String> {
    let mut cells = Vec::new();
    let mut rest = line;
    loop {
        rest = rest.trim_start();
        let class = leading_class(rest)
            .or_else(|| leading_formula(rest))
            .map_or(0, str::len);
        let Some(bar) = rest[class..].find('|') else {
            cells.push(rest.into());
            return cells;
        };
        cells.push(rest[..class + bar].into());
        rest = &rest[class + bar + 1..];
    }
}

/// The name such as `⟨a|b⟩` with which a text begins. It has no spaces.
fn leading_formula(text: &str) -> Option<&str> {
    let end = text
        .strip_prefix('⟨')?
        .find(|c: char| c.is_whitespace() || "⟨⟩".contains(c))?;
    let name = text.get(..end + "⟨⟩".len())?;
    name.ends_with('⟩').then_some(name)
}

fn spaced_rows(table: &str, budget: &Budget) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for (line, text) in (1..).zip(table.lines()) {
        budget.tick(line)?;
        if is_rule(text) {
            continue;
        }
        let words = split(text, char::is_whitespace).unwrap_or(vec![text]);
        let words = words.into_iter().filter(|word| !word.is_empty());
        let mut cells: Vec<String> = words.map(String::from).collect();
        if let Some(headings) = worded_headings(text) {
            cells = headings;
        }
        // A mark that stands alone belongs to the name beside it.
        let is_mark = |cell: &str| match cell {
            "-" | "+" | "±" => true,
            _ => RowLabel::of(cell, Notation::Clear).name.is_empty(),
        };
        let is_header = rows.is_empty();
        while cells.len() > 1 && is_mark(&cells[0]) && !(is_header && cells[0].len() == 1) {
            let mark = cells.remove(0);
            cells[0].insert_str(0, &mark);
        }
        if cells.len() > 1 && cells[1].starts_with('(') && Marks::of_cell(&cells[1]).is_some() {
            let mark = cells.remove(1);
            cells[0] += &mark;
        }
        rows.push(Row {
            line,
            cells,
            is_spaced: true,
            is_open: has_open_quote(text),
        });
    }
    Ok(rows)
}

/// The headings of a line such as `State   Input a   Input b`, which wider gaps part.
fn worded_headings(line: &str) -> Option<Vec<String>> {
    let parts = line
        .split("  ")
        .map(str::trim)
        .filter(|part| !part.is_empty());
    let is_worded = |part: &str| {
        part.contains(' ') && (heading::symbol(part) != part || heading::is_of_states(part))
    };
    (parts.clone().count() > 1 && parts.clone().any(is_worded))
        .then(|| parts.map(String::from).collect())
}

/// Reads CSV line by line. A cell never spans lines, so a stray quote spoils only its own.
fn separated_rows(table: &str, sign: char, budget: &Budget) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for (line, text) in (1..).zip(table.lines()) {
        budget.tick(line)?;
        let cells = separated_cells(text, sign).map_err(|error| error.on_line(line))?;
        let is_open = cells.last().is_some_and(|cell| cell.ends_with('\n'));
        rows.push(Row {
            line,
            cells,
            is_open,
            is_spaced: false,
        });
    }
    Ok(rows)
}

/// If a quote is left open, the last cell ends in a line break.
fn separated_cells(line: &str, sign: char) -> Result<Vec<String>> {
    // Setting up a CSV reader costs far more than a line does, and most lines need none.
    if !line.contains(['"', '{', '(', '\r', '\u{feff}']) {
        return Ok(line.split(sign).map(String::from).collect());
    }
    let source = without_spaces_before_quotes(line, sign) + "\n";
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .buffer_capacity(256)
        .delimiter(sign as u8)
        .from_reader(source.as_bytes());
    let Some(record) = reader.records().next() else {
        return Ok(Vec::new());
    };
    let record = record.map_err(|error| Error::input(error.to_string()))?;
    let mut cells: Vec<String> = Vec::new();
    for field in &record {
        match cells.last_mut() {
            // A set whose commas were not quoted has come apart, and is put together again.
            Some(last) if is_unfinished_set(last) => {
                last.push(',');
                last.push_str(field);
            }
            Some(last) if is_unfinished_heading(last) && field.contains(')') => {
                last.push(',');
                last.push_str(field);
            }
            _ => cells.push(field.into()),
        }
    }
    Ok(cells)
}

fn is_unfinished_set(cell: &str) -> bool {
    let is_literal = cell.contains('"') || leading_class(cell.trim()).is_some();
    !is_literal && cell.matches('{').count() > cell.matches('}').count()
}

/// Whether a cell is the first half of a heading such as `δ(q,a)`.
fn is_unfinished_heading(cell: &str) -> bool {
    let cell = cell.trim_start_matches([' ', '$', '\\']);
    (cell.starts_with("δ(") || cell.starts_with("delta(")) && !cell.contains(')')
}

/// People type `a, "b"`, but CSV sees a quote only at the very start of a cell. A line with a
/// doubled quote was written by a program, and is left alone.
fn without_spaces_before_quotes(line: &str, sign: char) -> String {
    if line.contains("\"\"") {
        return line.into();
    }
    let cells = line.split(sign).map(|cell| {
        if cell.trim().starts_with('"') {
            cell.trim_start_matches(' ')
        } else {
            cell
        }
    });
    cells.collect::<Vec<_>>().join(&sign.to_string())
}
