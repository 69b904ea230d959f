//! Turns the sheets of an Excel workbook into text, with tabs between the cells and one line for
//! each row, so that they are read as any other table is.
//!
//! A small file can unpack to a huge one, or name a cell a million rows down. So the unpacked
//! size is counted first, and the cells are read one by one.

use super::choice::Candidate;
use super::source::Source;
use super::table::is_transition_table;
use super::{ReadOptions, Reading};
use crate::error::{Error, Limit, Result};
use crate::limits::{Budget, Limits};
use calamine::{Data, Dimensions, Reader, SheetType, SheetVisible, Xlsx};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use zip::ZipArchive;

/// About what a cell takes in memory, beside its text.
const BYTES_PER_CELL: usize = 64;

/// The parsed XML may take this many times its own size in memory.
const GROWTH_IN_MEMORY: usize = 16;

#[derive(Debug)]
pub(super) struct Sheet {
    pub name: String,
    pub text: String,
}

/// The text of each filled cell, by its row and column from 0.
type Cells = BTreeMap<(u32, u32), String>;

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    let has_workbook = |zip: ZipArchive<_>| zip.index_for_name("xl/workbook.xml").is_some();
    bytes.starts_with(b"PK\x03\x04") && ZipArchive::new(Cursor::new(bytes)).is_ok_and(has_workbook)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("the workbook is damaged: {cause}")).help("save it again, or as CSV")
}

/// The sheets that are neither hidden nor empty.
pub(super) fn sheets(bytes: &[u8], limits: &Limits) -> Result<Vec<Sheet>> {
    let mut room = Room {
        budget: limits.start(),
        used: 0,
    };
    allow_unpacking(bytes, &room.budget)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ != SheetType::WorkSheet || sheet.visible != SheetVisible::Visible {
            continue;
        }
        let mut cells = filled_cells(&mut workbook, &sheet.name, &mut room)?;
        let merged = workbook.merge_cells_by_sheet_name(&sheet.name);
        fill_merged(&mut cells, &merged.map_err(damaged)?, &mut room)?;
        if !cells.is_empty() {
            sheets.push(Sheet {
                name: sheet.name,
                text: tabbed(&cells, &mut room)?,
            });
        }
    }
    Ok(sheets)
}

/// The sheet to read. Sheets that hold no automaton count only if none does.
pub(super) fn pick(source: &Source, options: &ReadOptions) -> Result<Source> {
    let mut sheets: Vec<&Sheet> = source.sheets.iter().collect();
    if sheets.len() > 1 && sheets.iter().any(|sheet| is_transition_table(&sheet.text)) {
        let is_named = |sheet: &Sheet| options.pick.as_ref() == Some(&sheet.name);
        sheets.retain(|sheet| is_named(sheet) || is_transition_table(&sheet.text));
    }
    let candidates = sheets.into_iter().map(|sheet| Candidate {
        title: Some(sheet.name.clone()),
        line: 1 + sheet.text.lines().take_while(|row| row.is_empty()).count(),
        content: sheet,
    });
    let sheet = Reading::new("", options).pick(candidates.collect())?;
    Ok(Source::of_text(&source.name, sheet.text.clone()))
}

/// The memory that the sheets have taken so far.
struct Room {
    budget: Budget,
    used: usize,
}

impl Room {
    fn take(&mut self, cells: usize, text: usize) -> Result<()> {
        let bytes = cells.saturating_mul(BYTES_PER_CELL).saturating_add(text);
        self.used = self.used.saturating_add(bytes);
        self.budget.allow(0, self.used)?;
        self.budget.in_time()
    }
}

/// The size that an entry states may be false, so the bytes are counted as they come.
fn allow_unpacking(bytes: &[u8], budget: &Budget) -> Result<()> {
    let limits = &budget.limits;
    let most = limits
        .max_file_size
        .min(limits.max_memory / GROWTH_IN_MEMORY);
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = most as u64;
    for index in 0..zip.len() {
        budget.in_time()?;
        let mut entry = zip.by_index(index).map_err(damaged)?.take(left + 1);
        let size = std::io::copy(&mut entry, &mut std::io::sink()).map_err(damaged)?;
        if size > left {
            let limit = if most == limits.max_file_size {
                Limit::FileSize
            } else {
                Limit::Memory
            };
            let cause = format!("the workbook unpacks to more than {most} bytes");
            return Err(Error::over_limit(cause, limit));
        }
        left -= size;
    }
    Ok(())
}

fn filled_cells(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str, room: &mut Room) -> Result<Cells> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut cells = Cells::new();
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let text = match Data::from(cell.get_value().clone()) {
            // These are what Excel makes of `1-2` and `->p`. No state has such a name, so the
            // reader of tables refuses them if they are in the table.
            Data::DateTime(_) | Data::DateTimeIso(_) => DATE.into(),
            value => value.to_string(),
        };
        room.take(1, text.len())?;
        if !text.trim().is_empty() {
            cells.insert(cell.get_position(), text);
        }
    }
    Ok(cells)
}

/// What stands for a cell that holds a date.
pub(super) const DATE: &str = "#DATE!";

/// A merged cell holds for each row and column that it covers. One that runs along a row from the
/// table's left edge is a title, and stays single.
fn fill_merged(cells: &mut Cells, merged: &[Dimensions], room: &mut Room) -> Result<()> {
    let left_edge = cells.keys().map(|&(_, column)| column).min();
    for &Dimensions { start, end } in merged {
        let Some(text) = cells.get(&start).cloned() else {
            continue;
        };
        if Some(start.1) == left_edge && end.1 > start.1 {
            continue;
        }
        for row in start.0..=end.0 {
            for column in start.1..=end.1 {
                room.take(1, text.len())?;
                cells.insert((row, column), text.clone());
            }
        }
    }
    Ok(())
}

fn tabbed(cells: &Cells, room: &mut Room) -> Result<String> {
    let mut text = String::new();
    let mut at = (0, 0);
    for (&(row, column), cell) in cells {
        if row > at.0 {
            let line_ends = (row - at.0) as usize;
            room.take(line_ends, 0)?;
            // A tab on every filled line shows what stands between the cells.
            if !text.is_empty() {
                text.push('\t');
            }
            text.push_str(&"\n".repeat(line_ends));
            at = (row, 0);
        }
        let tabs = (column - at.1) as usize;
        room.take(tabs, cell.len())?;
        text.push_str(&"\t".repeat(tabs));
        at.1 = column;
        let cell = cell.replace(['\n', '\r', '\t', '\u{a0}'], " ");
        if cell.contains(['"', '|', ',', ';']) {
            text.push_str(&format!("\"{}\"", cell.replace('"', "\"\"")));
        } else {
            text.push_str(&cell);
        }
    }
    Ok(text + "\t\n")
}
