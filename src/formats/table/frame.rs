//! Finds the table among the rows of a file. It may have a title above it, empty columns to its
//! left, a column just for the marks, and no cell in its corner.

use super::SHAPE;
use super::cells::Row;
use super::edges;
use super::heading::{self, is_corner, is_of_states, is_over_symbols};
use super::label::{Notation, RowLabel};
use crate::error::{Error, Result};
use crate::formats::Purpose;

/// Where no arrow shows the first rows of the table, the header is among this many rows.
const SAMPLE_ROWS: usize = 60;

/// A header and the rows under it, with their columns lined up.
pub(super) struct Table {
    pub header: Row,
    pub rows: Vec<Row>,
    /// What stands above the header.
    pub titles: Vec<Row>,
}

impl Row {
    /// The cell in a column. It is empty if the row ends before it.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn filled_cells(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// The number of empty cells before the first filled one.
    pub fn indent(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.is_empty()).count()
    }

    /// The number of cells up to the last filled one.
    pub fn width(&self) -> usize {
        let last_filled = self.cells.iter().rposition(|cell| !cell.is_empty());
        last_filled.map_or(0, |last| last + 1)
    }

    fn is_marked_as_start(&self) -> bool {
        let filled = self.cells.iter().filter(|cell| !cell.is_empty());
        filled
            .take(2)
            .any(|cell| RowLabel::of(cell, Notation::Basic).marks.starts)
    }

    fn has_corner_at(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| is_corner(cell))
    }
}

/// The position of the first row of a start state. A title may begin with an arrow too, so a row
/// with only one cell is the last resort.
fn find_start_row(rows: &[Row]) -> Option<usize> {
    let with_targets = rows
        .iter()
        .position(|row| row.is_marked_as_start() && row.filled_cells() > 1);
    with_targets.or_else(|| rows.iter().rposition(Row::is_marked_as_start))
}

/// The position of the header among the rows above the start row. It is the first that is about
/// as full as any, and one with a corner cell is preferred. `width` is that of the rows below.
fn find_header(rows: &[Row], margin: usize, width: usize) -> Option<usize> {
    let fullest = rows.iter().map(Row::filled_cells).max()?;
    let is_full = |row: &Row| row.filled_cells() + 1 >= fullest;
    let has_corner = |row: &Row| {
        let names_states = row.cells.iter().any(|cell| is_of_states(cell));
        (row.has_corner_at(margin) || names_states) && row.width() > margin + 1
    };
    let is_as_wide = |row: &Row| row.width() == width && 2 * row.filled_cells() + margin > width;
    let could_be_title = |row: &Row| row.filled_cells() == 1 && fullest > 1;
    let first = |test: &dyn Fn(&Row) -> bool| rows.iter().position(test);
    first(&|row| (is_full(row) || is_as_wide(row)) && has_corner(row))
        .or_else(|| first(&|row| is_full(row) && !could_be_title(row)))
}

/// The position of the header, and the number of empty columns to the left of the table.
fn locate(rows: &[Row]) -> Result<(usize, usize)> {
    let sample = &rows[..rows.len().min(SAMPLE_ROWS)];
    if let Some(header) = sample.iter().position(|row| edges::columns(row).is_some()) {
        return Ok((header, 0));
    }
    let start = find_start_row(rows);
    let (above, below) = match start {
        Some(start) => rows.split_at(start),
        None => (sample, &rows[rows.len() / 2..]),
    };
    let margin = below.iter().map(Row::indent).min().unwrap_or(0);
    let width = below.iter().map(Row::width).max().unwrap_or(0);
    let Some(header) = find_header(above, margin, width) else {
        return Err(match start {
            Some(start) if rows.iter().any(|row| row.cells.len() > 1) => {
                Error::input("the table has no header of symbols above its states")
                    .help(SHAPE)
                    .on_line(rows[start].line)
            }
            Some(_) | None => no_table("it has no rows of cells"),
        });
    };
    // A column of marks or of ticks may be empty in the last rows.
    let body = rows[header + 1..].iter().filter(|row| row.width() > margin);
    let mut margin = body.map(Row::indent).min().unwrap_or(0).min(margin);
    if heading::job(rows[header].cell(rows[header].indent())).is_some() {
        margin = margin.min(rows[header].indent());
    }
    Ok((header, margin))
}

/// The header of a snapshot's table is its first row.
fn locate_plainly(rows: &[Row]) -> Result<(usize, usize)> {
    let margin = rows.iter().map(Row::indent).min();
    Ok((
        0,
        margin.ok_or_else(|| no_table("it has no rows of cells"))?,
    ))
}

pub(super) fn no_table(reason: &str) -> Error {
    Error::input(format!("this is not a transition table: {reason}")).help(SHAPE)
}

/// Whether two rows are one header, as `State, Input` is over `a, b`.
fn are_one_header(upper: &Row, lower: &Row, margin: usize) -> bool {
    let Some(over) = upper.cells.iter().rposition(|cell| is_over_symbols(cell)) else {
        return false;
    };
    let states = upper.cells.iter().position(|cell| is_of_states(cell));
    let below_states = lower.cell(states.unwrap_or(margin));
    let is_repeated = states.is_some() && is_of_states(below_states);
    let is_lower = is_corner(below_states) && upper.filled_cells() < lower.filled_cells();
    let lower_names_states = states.is_none() && lower.cells.iter().any(|c| is_of_states(c));
    over != states.unwrap_or(margin)
        && !lower.cell(over).is_empty()
        && !lower.is_marked_as_start()
        && (below_states.is_empty() || is_repeated || is_lower || lower_names_states)
}

/// If the header at this position has two rows, makes one of them. Returns its position.
fn join_header(rows: &mut Vec<Row>, header: usize, margin: usize) -> usize {
    let is_pair = |upper: &usize| {
        let lower = rows.get(upper + 1);
        lower.is_some_and(|lower| are_one_header(&rows[*upper], lower, margin))
    };
    let Some(upper) = [header, header.saturating_sub(1)].into_iter().find(is_pair) else {
        // With only spaces between cells, the symbols are not under the word `Input`.
        let is_worded = |cell: &String| is_corner(cell) || is_over_symbols(cell);
        let is_upper = rows[header].is_spaced
            && rows[header].cells.iter().all(is_worded)
            && rows
                .get(header + 1)
                .is_some_and(|next| !next.is_marked_as_start())
            && rows
                .last()
                .is_some_and(|last| last.width() > rows[header].width());
        return header + usize::from(is_upper);
    };
    let words = rows.remove(upper).cells;
    let cells = &mut rows[upper].cells;
    cells.resize(cells.len().max(words.len()), String::new());
    for (cell, word) in cells.iter_mut().zip(words) {
        if cell.is_empty() && !is_over_symbols(&word) {
            *cell = word;
        }
    }
    upper
}

impl Table {
    pub fn find(mut rows: Vec<Row>, purpose: Purpose) -> Result<Self> {
        let (mut header, margin) = match purpose {
            Purpose::File => locate(&rows)?,
            Purpose::Snapshot => locate_plainly(&rows)?,
        };
        let lists_edges = purpose == Purpose::File && edges::columns(&rows[header]).is_some();
        let is_two_rows = |row: &Row| are_one_header(&rows[header], row, rows[header].indent());
        let lists_edges = lists_edges && !rows.get(header + 1).is_some_and(is_two_rows);
        if purpose == Purpose::File && !lists_edges {
            header = join_header(&mut rows, header, margin);
        }
        let titles = rows.drain(..header).collect();
        for row in &mut rows {
            if row.is_open {
                let cause = "a quote is still open at the end of this line";
                let help =
                    "close it, and keep each cell on one line; part several targets with commas";
                return Err(Error::input(cause).help(help).on_line(row.line));
            }
            let empty_cells = row.indent().min(margin);
            row.cells.drain(..empty_cells);
        }
        let header = rows.remove(0);
        let mut table = Self {
            header,
            rows,
            titles,
        };
        if !lists_edges {
            table.merge_column_of_marks();
            table.supply_corner();
        }
        table.header.cells.truncate(table.header.width().max(1));
        Ok(table)
    }

    /// If the marks have a column of their own, joins them to the names.
    fn merge_column_of_marks(&mut self) {
        let begins_with_marks = |row: &Row| {
            row.cells.len() > 1 && RowLabel::of(&row.cells[0], Notation::Basic).name.is_empty()
        };
        let has_heading = heading::job(self.header.cell(0)).is_some();
        if has_heading || !self.rows.iter().all(begins_with_marks) {
            return;
        }
        for row in &mut self.rows {
            let name = row.cells.remove(1);
            row.cells[0] += &name;
        }
        if self.header.has_corner_at(1) {
            self.header.cells.remove(0);
        }
    }

    /// If the header is one cell shorter than every row, it begins with its first symbol.
    fn supply_corner(&mut self) {
        let full_width = self.header.width() + 1;
        let names_states = self.header.cells.iter().any(|cell| is_of_states(cell));
        let has_corner = self.header.has_corner_at(0) || names_states;
        if !has_corner && self.rows.iter().all(|row| row.width() == full_width) {
            self.header.cells.insert(0, String::new());
        }
    }
}
