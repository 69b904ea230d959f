//! Reads a table as an automaton: symbols from the header, states from the rows, and targets
//! from the cells.

use super::cells::{self, Row};
use super::frame::{Table, no_table};
use super::label::{Marks, Notation, RowLabel};
use super::targets::{Finder, listed_names, name_of, unquoted};
use super::{SHAPE, edges, heading, members, notes, other_kinds};
use crate::error::{Error, Result};
use crate::formats::{Format, Purpose, Reading, in_order, workbook};
use crate::limits::Budget;
use crate::model::{Alphabet, Builder, Label, Letter, Nfa, State, is_epsilon_name, read_class};
use std::collections::HashSet;

/// The symbols and classes that head one column. `None` stands for ε.
type Column = Vec<Option<Label>>;

pub(in crate::formats) fn read(reading: &mut Reading, format: Format) -> Result<Nfa> {
    let purpose = reading.options.purpose;
    let is_typed = purpose == Purpose::File;
    let (mut rows, mut notes) = cells::rows(reading.text, format, purpose, &reading.budget)?;
    if is_typed {
        notes.extend(notes::take_statements(&mut rows));
    }
    reading.budget.in_time()?;
    let matrix = other_kinds::adjacency_matrix(&rows);
    let mut table = Table::find(rows, purpose).map_err(|error| matrix.clone().unwrap_or(error))?;
    reading.budget.in_time()?;
    notes.extend(table.titles.drain(..).map(Row::into_note));
    notes.sort_by_key(|note| note.line);
    refuse_spoilt_cells(&table)?;

    let mut builder = match edges::columns(&table.header).filter(|_| is_typed) {
        Some(columns) => edges::read(&table.header, &table.rows, columns, reading)?,
        None => read_grid(&mut table, reading).map_err(|error| {
            if error.limit().is_some() {
                return error;
            }
            let other_kind = matrix.or_else(|| other_kinds::turing_machine(&table));
            other_kind.unwrap_or_else(|| truest_cause(error, &table))
        })?,
    };
    if is_typed {
        notes::follow(&notes, &mut builder, reading);
    }
    let how = "put → or -> before its name";
    reading
        .require_start(&mut builder, how)
        .map_err(|error| truest_cause(error, &table))?;
    builder.finish(&reading.budget)
}

/// A file with no start mark and no cell that names a row is no automaton with a slip in it.
fn truest_cause(error: Error, table: &Table) -> Error {
    let mut cells = table.rows.iter().flat_map(|row| &row.cells);
    let has_start = cells.any(|cell| RowLabel::of(cell, Notation::Clear).marks.starts);
    let lists_edges = edges::columns(&table.header).is_some();
    if error.limit().is_some() || has_start || lists_edges || table.has_links() {
        return error;
    }
    no_table("its cells do not name its rows")
}

/// A spreadsheet takes `->p` and `+q` for formulas, and `1-2` for a date.
fn refuse_spoilt_cells(table: &Table) -> Result<()> {
    const SPOILT: [&str; 5] = ["#NAME?", "#ERROR!", "#VALUE!", "#REF!", workbook::DATE];
    for row in table.rows.iter().chain([&table.header]) {
        if row.cells.iter().any(|cell| SPOILT.contains(&cell.as_str())) {
            return Err(
                Error::input("the spreadsheet took a cell for a formula or a date")
                    .help("type an apostrophe before its text, as in '->p")
                    .on_line(row.line),
            );
        }
    }
    Ok(())
}

/// Reads a table with a row for each state and a column for each symbol.
fn read_grid(table: &mut Table, reading: &mut Reading) -> Result<Builder> {
    let purpose = reading.options.purpose;
    let from_columns = match purpose {
        Purpose::File => table.arrange(reading)?,
        Purpose::Snapshot => vec![Marks::NONE; table.rows.len()],
    };
    let Table { header, rows, .. } = &*table;
    reading.budget.in_time()?;
    let notation = notation(rows, purpose);
    reading.budget.in_time()?;
    let labelled = rows.iter().zip(from_columns).map(|(row, marks)| {
        let mut label = RowLabel::of(row.cell(0), notation);
        label.marks = label.marks.and(marks);
        label
    });
    let mut row_labels: Vec<RowLabel> = labelled.collect();
    if purpose == Purpose::File {
        restore_lost_arrow(&mut row_labels, rows, reading)?;
    }

    let in_header = |error: Error| error.on_line(header.line);
    let is_tock = purpose == Purpose::File && rows.iter().any(|row| row.cell(0).starts_with('>'));
    let mut columns = Vec::new();
    for title in header.cells.iter().skip(1) {
        let symbols = match purpose {
            Purpose::File if is_tock && title == "&" => "ε",
            Purpose::File => heading::symbol(title),
            Purpose::Snapshot => title,
        };
        columns.push(labels(symbols, purpose).map_err(in_header)?);
    }
    let alphabet = alphabet(&columns, &reading.budget).map_err(in_header)?;
    if columns
        .iter()
        .flatten()
        .any(|label| *label == Some(Label::symbol("?")))
    {
        let warning = Error::input("the column `?` is read as a symbol")
            .help("if it was ε, save the file as UTF-8 or head the column eps");
        reading.warn(in_header(warning));
    }

    // A cell may name a later row, so all states are added before any edge.
    let mut builder = Builder::new(Some(&alphabet));
    let mut states = Vec::new();
    for (row, label) in rows.iter().zip(row_labels) {
        reading.budget.tick(states.len())?;
        let state = add_state(row, label, columns.len(), &mut builder, reading);
        states.push(state.map_err(|error| error.on_line(row.line))?);
    }
    let finder = Finder::new(purpose);
    for (row, from) in rows.iter().zip(states) {
        reading.budget.tick(from.index())?;
        add_edges(row, from, &columns, &finder, &mut builder)
            .map_err(|error| error.on_line(row.line))?;
        builder.within(&reading.budget)?;
    }
    Ok(builder)
}

/// Signs such as `+` are marks unless the table has arrows and stars of its own, or a cell names a
/// state with its sign, as in a counter with the states `-1` and `+1`.
fn notation(rows: &[Row], purpose: Purpose) -> Notation {
    if purpose == Purpose::Snapshot {
        return Notation::Basic;
    }
    let mut marks = Marks::NONE;
    let mut signed = HashSet::new();
    for row in rows {
        let label = RowLabel::of(row.cell(0), Notation::Clear);
        marks = marks.and(label.marks);
        if RowLabel::of(label.name, Notation::Doubtful).name != label.name {
            signed.insert(label.name);
        }
    }
    let is_signed = |cell: &String| {
        signed.contains(cell.as_str()) || listed_names(cell).iter().any(|n| signed.contains(n))
    };
    let mut targets = rows.iter().flat_map(|row| row.cells.iter().skip(1));
    if signed.is_empty() || (marks.starts && marks.accepts) || targets.any(is_signed) {
        return Notation::Clear;
    }
    Notation::Doubtful
}

/// Excel saves `→` as `?` unless it is told to use UTF-8.
fn restore_lost_arrow(labels: &mut [RowLabel], rows: &[Row], reading: &mut Reading) -> Result<()> {
    const HELP: &str = "save the file as CSV UTF-8, or write -> for the arrow";
    if labels.iter().any(|label| label.marks.starts) {
        return Ok(());
    }
    let is_damaged = |label: &RowLabel| label.name.len() > 1 && label.name.starts_with('?');
    let mut damaged = labels
        .iter_mut()
        .zip(rows)
        .filter(|(label, _)| is_damaged(label));
    let Some((label, row)) = damaged.next() else {
        return Ok(());
    };
    if let Some((_, second)) = damaged.next() {
        let cause = "several names begin with `?`, which may stand for different marks";
        return Err(Error::input(cause).help(HELP).on_line(second.line));
    }
    let rest = RowLabel::of(&label.name[1..], Notation::Clear);
    label.name = rest.name;
    label.marks = label.marks.and(rest.marks).and(Marks::START);
    let cause = format!(
        "the `?` before `{}` is read as an arrow that was lost",
        rest.name
    );
    reading.warn(Error::input(cause).help(HELP).on_line(row.line));
    Ok(())
}

/// The symbols and classes that a heading lists.
pub(super) fn labels(heading: &str, purpose: Purpose) -> Result<Column> {
    if heading.is_empty() {
        return Err(
            Error::input("a column has no heading").help("write its symbol, or ε for ε-moves")
        );
    }
    let parts = match members(heading) {
        Some(parts) if !parts.contains(&"") => parts,
        _ => vec![heading],
    };
    let mut labels = Vec::new();
    for part in parts {
        labels.push(if let Some(literal) = unquoted(part) {
            Some(Label::symbol(&literal))
        } else if is_epsilon_name(part) {
            None
        } else if purpose == Purpose::File
            && let Some(set) = read_class(part)
        {
            Some(Label::Characters(set?))
        } else {
            Some(Label::symbol(part))
        });
    }
    Ok(labels)
}

/// Classes may overlap, but no heading may occur twice.
fn alphabet(columns: &[Column], budget: &Budget) -> Result<Alphabet> {
    let labels: Vec<Label> = columns.iter().flatten().flatten().cloned().collect();
    let distinct: HashSet<&Label> = labels.iter().collect();
    if columns.is_empty() || distinct.len() < labels.len() || distinct.contains(&Label::symbol(""))
    {
        return Err(Error::input("the header has no symbol, or one symbol twice").help(SHAPE));
    }
    in_order(&labels, budget)
}

fn add_state(
    row: &Row,
    RowLabel { name, marks }: RowLabel,
    columns: usize,
    builder: &mut Builder,
    reading: &mut Reading,
) -> Result<State> {
    let (label_cell, target_cells) = (&row.cells[0], &row.cells[1..]);
    if name.is_empty() || builder.known(&name_of(name)).is_some() {
        let cause = format!("this row has no name, or the name `{name}` of an earlier one");
        return Err(Error::input(cause).help("give each state one row"));
    }
    if let Some((before, after)) = label_cell.split_once(name)
        && before.contains('*')
        && after.contains('*')
    {
        let cause = format!(
            "the stars on both sides of `{name}` could be emphasis, or mark it as accepting"
        );
        let help = "write one * before an accepting state, and none round the others";
        return Err(Error::input(cause).help(help));
    }
    if !target_cells.iter().skip(columns).all(String::is_empty) {
        return Err(Error::input("this row has more cells than the header")
            .help("put several targets in braces, as {p,q}"));
    }
    let looks_like_prose = name.contains(' ') && unquoted(name).is_none();
    if looks_like_prose && target_cells.iter().all(String::is_empty) {
        let warning = Error::input("this line is read as a state with no moves")
            .help("put notes above the header");
        reading.warn(warning.on_line(row.line));
    }

    let state = builder.state(&name_of(name));
    add_marks(state, marks, builder);
    Ok(state)
}

pub(super) fn add_marks(state: State, marks: Marks, builder: &mut Builder) {
    if marks.starts {
        builder.start.push(state);
    }
    if marks.accepts {
        builder.accept.push(state);
    }
}

fn add_edges(
    row: &Row,
    from: State,
    columns: &[Column],
    finder: &Finder,
    builder: &mut Builder,
) -> Result<()> {
    for (cell, column) in row.cells[1..].iter().zip(columns) {
        for to in finder.states(cell, builder)? {
            for label in column {
                let letter = match label {
                    Some(label) => builder.class(label.clone()),
                    None => Letter::EPSILON,
                };
                builder.edge(from, letter, to);
            }
        }
    }
    Ok(())
}
