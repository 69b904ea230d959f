//! Reads a table that has a row for each edge: its source, its symbol and its target.

use super::cells::Row;
use super::heading::{self, Job, part_of_edge};
use super::label::{Notation, RowLabel};
use super::read::{add_marks, labels};
use super::targets::{is_no_state, listed_names, name_of};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::model::{Builder, Letter, State};
use foldhash::HashSet;

/// The columns of the sources, the symbols and the targets, if this is the header of such a table.
pub(super) fn columns(header: &Row) -> Option<[usize; 3]> {
    let mut columns = [None; 3];
    for (column, title) in header.cells.iter().enumerate() {
        match part_of_edge(title) {
            Some(part) if columns[part].is_none() => columns[part] = Some(column),
            None if title.is_empty() || heading::job(title).is_some() => {}
            Some(_) | None => return None,
        }
    }
    Some([columns[0]?, columns[1]?, columns[2]?])
}

pub(super) fn read(
    header: &Row,
    rows: &[Row],
    columns: [usize; 3],
    reading: &mut Reading,
) -> Result<Builder> {
    let [sources, symbols, targets] = columns;
    let is_a_source = |row| RowLabel::of(Row::cell(row, sources), Notation::Clear).name;
    let source_names: HashSet<&str> = rows.iter().map(is_a_source).collect();
    let mut builder = Builder::new(None);
    for (round, row) in rows.iter().enumerate() {
        reading.budget.tick(round)?;
        let in_row = |error: Error| error.on_line(row.line);
        refuse_other_cells(header, row, columns).map_err(in_row)?;
        let from = state(row.cell(sources), &mut builder).map_err(in_row)?;
        let (symbol, target) = (row.cell(symbols), row.cell(targets));
        if symbol.is_empty() && target.is_empty() {
            if row.cell(sources).contains(' ') && !builder.accept.contains(&from) {
                let warning = Error::input("this line is read as a state with no moves");
                reading.warn(in_row(warning.help("put notes above the header")));
            }
            continue;
        }
        let mut letters = Vec::new();
        if symbol.is_empty() {
            let warning = Error::input("an edge with no symbol is read as an ε-move");
            reading.warn(in_row(warning.help("write ε or the symbol")));
            letters.push(Letter::EPSILON);
        } else {
            for label in labels(symbol, reading.options.purpose).map_err(in_row)? {
                letters.push(label.map_or(Letter::EPSILON, |label| builder.class(label)));
            }
        }
        for name in target_names(target, &source_names) {
            let to = state(name, &mut builder).map_err(in_row)?;
            if !source_names.contains(RowLabel::of(name, Notation::Clear).name)
                && name.contains([' ', '/'])
                && !name.contains('(')
            {
                let warning = Error::input(format!("`{name}` is read as the name of one state"));
                reading.warn(in_row(warning.help("part several targets with commas")));
            }
            for &letter in &letters {
                builder.edge(from, letter, to);
            }
            builder.within(&reading.budget)?;
        }
    }
    Ok(builder)
}

/// A cell is one name if some edge leaves a state of that name, or if it is a pair.
fn target_names<'a>(cell: &'a str, sources: &HashSet<&str>) -> Vec<&'a str> {
    if !cell.is_empty() && (sources.contains(cell) || cell.starts_with('(')) {
        return vec![cell];
    }
    let mut names = listed_names(cell);
    names.retain(|name| sources.contains(name) || !is_no_state(name));
    names
}

fn state(cell: &str, builder: &mut Builder) -> Result<State> {
    let label = RowLabel::of(cell, Notation::Clear);
    if label.name.is_empty() {
        return Err(Error::input("this edge lacks the name of a state")
            .help("write the source and the target in every row"));
    }
    let state = builder.state(&name_of(label.name));
    add_marks(state, label.marks, builder);
    Ok(state)
}

fn refuse_other_cells(header: &Row, row: &Row, columns: [usize; 3]) -> Result<()> {
    for (column, cell) in row.cells.iter().enumerate() {
        if cell.is_empty() || columns.contains(&column) {
            continue;
        }
        let title = header.cell(column);
        let error = match heading::job(title) {
            Some(Job::Remarks) => continue,
            Some(Job::Output) => Error::input("the edges have outputs, as in a Mealy machine")
                .help("give an automaton that only accepts or rejects"),
            Some(Job::Flag(_) | Job::Marks) => Error::input(format!(
                "`{title}` could speak of the source or of the target"
            ))
            .help("write lines such as `Start: p` and `Accepting: q` above the list"),
            None => Error::input("this row has more cells than the header")
                .help("put several targets in braces, as {p,q}"),
        };
        return Err(error);
    }
    Ok(())
}
