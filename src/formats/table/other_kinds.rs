//! Tables that look like transition tables and are not. These errors replace the one that reading
//! gave, so they never refuse a table that can be read.

use super::SHAPE;
use super::cells::Row;
use super::frame::Table;
use super::label::{Notation, RowLabel};
use super::targets::listed_names;
use crate::error::Error;

/// The error for a table whose columns are headed by the names of its rows.
pub(super) fn adjacency_matrix(rows: &[Row]) -> Option<Error> {
    fn name(cell: &str) -> &str {
        RowLabel::of(cell, Notation::Clear).name
    }
    let (header, body) = rows.split_first()?;
    let filled = header.cells.iter().skip(header.indent().max(1));
    let headings = filled
        .take_while(|cell| !cell.is_empty())
        .map(|cell| name(cell));
    let names = body.iter().map(|row| name(row.cell(row.indent())));
    // States and symbols may both be `0` and `1`.
    let could_be_symbols = headings.clone().all(|text| text.chars().count() == 1);
    if could_be_symbols || !headings.eq(names) {
        return None;
    }
    let cause = "this is an adjacency matrix: its columns are headed by states, not by symbols";
    Some(Error::input(cause).help(SHAPE).on_line(header.line))
}

/// The error for a table with a cell such as `(q1, B, R)`.
pub(super) fn turing_machine(table: &Table) -> Option<Error> {
    let is_direction = |text: &str| matches!(text, "L" | "R");
    let has_state_so_named = table
        .column(0)
        .any(|cell| is_direction(RowLabel::of(cell, Notation::Clear).name));
    if has_state_so_named {
        return None;
    }
    table.rows.iter().find_map(|row| {
        let is_move =
            |cell: &&String| matches!(listed_names(cell)[..], [_, _, last] if is_direction(last));
        let cell = row.cells.iter().find(is_move)?;
        let error = Error::input(format!("`{cell}` is a move of a Turing machine"));
        Some(
            error
                .help("only finite automata can be read")
                .on_line(row.line),
        )
    })
}
