//! Sets aside the columns that hold no targets, and moves the column of states to the front.

use super::frame::Table;
use super::heading::{self, Job, is_corner, is_of_states};
use super::label::{Marks, Notation, RowLabel};
use super::targets::{is_no_state, listed_names};
use crate::error::{Error, Result};
use crate::formats::Reading;
use foldhash::HashSet;

/// What a cell says in a column such as `Accepting`.
pub(super) fn yes_or_no(cell: &str) -> Option<bool> {
    match cell.to_lowercase().trim_end_matches('\u{fe0f}') {
        "yes" | "y" | "true" | "t" | "1" | "x" | "✓" | "✔" | "✅" | "☑" | "√" | "•" | "●" | "*"
        | "+" | "\\checkmark" => Some(true),
        "no" | "n" | "false" | "f" | "0" | "" | "-" | "–" | "—" | "✗" | "✘" | "❌" | "×" | "☐" => {
            Some(false)
        }
        _ => None,
    }
}

impl Table {
    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// Leaves the states in the first column and targets in all others. Returns the marks that the
    /// columns set aside give to each row.
    pub fn arrange(&mut self, reading: &mut Reading) -> Result<Vec<Marks>> {
        let states = self.column_of_states();
        let mut marks = vec![Marks::NONE; self.rows.len()];
        let widest = self.rows.iter().map(|row| row.cells.len()).max();
        let mut kept = vec![states];
        for column in 0..self.header.cells.len().max(widest.unwrap_or(0)) {
            reading.budget.tick(column)?;
            if column == states {
                continue;
            }
            match self.marks_in(column, states, reading)? {
                Some(found) => {
                    for (all, own) in marks.iter_mut().zip(found) {
                        *all = all.and(own);
                    }
                }
                None => kept.push(column),
            }
        }
        let is_in_order = kept.iter().copied().eq(0..kept.len());
        if !is_in_order || kept.len() < self.header.cells.len().max(widest.unwrap_or(0)) {
            for row in self.rows.iter_mut().chain([&mut self.header]) {
                let present = |&&column: &&usize| column < row.cells.len().max(states + 1);
                let columns = kept.iter().take_while(present);
                row.cells = columns.map(|&column| row.cell(column).into()).collect();
            }
            self.header.cells.truncate(self.header.width().max(1));
        }
        Ok(marks)
    }

    /// The column headed `State`, or else the one with marked names, or else the first.
    fn column_of_states(&self) -> usize {
        let headings = &self.header.cells;
        let has_marked_name = |column: usize| {
            let mut labels = self
                .column(column)
                .map(|c| RowLabel::of(c, Notation::Clear));
            labels.any(|label| label.marks.starts && !label.name.is_empty())
        };
        if has_marked_name(0) {
            return 0;
        }
        let is_full = |column: usize| self.column(column).all(|c| Marks::of_cell(c).is_none());
        let columns = || 0..headings.len();
        columns()
            .find(|&column| is_of_states(&headings[column]))
            .or_else(|| columns().find(|&column| is_corner(&headings[column]) && is_full(column)))
            .or_else(|| columns().find(|&column| has_marked_name(column)))
            .or_else(|| columns().find(|&column| heading::job(&headings[column]).is_none()))
            .unwrap_or(0)
    }

    /// The marks that a column gives to the rows, or `None` if it is a column of targets.
    fn marks_in(
        &self,
        column: usize,
        states: usize,
        reading: &mut Reading,
    ) -> Result<Option<Vec<Marks>>> {
        let title = self.header.cell(column);
        let cells = self.column(column);
        let no_marks = || Some(vec![Marks::NONE; self.rows.len()]);
        let is_counter = matches!(title, "" | "#" | "No" | "No.") && column < states;
        if is_counter && cells.clone().all(|cell| cell.parse::<usize>().is_ok()) {
            return Ok(no_marks());
        }
        let Some(job) = heading::job(title).or(title.is_empty().then_some(Job::Marks)) else {
            return Ok(None);
        };
        let mut filled = cells.clone().filter(|cell| !is_no_state(cell)).peekable();
        if filled.peek().is_none() && (title == "F" || (title.is_empty() && column > states)) {
            return Ok(None);
        }
        let names = self.column(states);
        let names: HashSet<&str> = names
            .flat_map(|cell| [Notation::Basic, Notation::Doubtful].map(|n| RowLabel::of(cell, n)))
            .map(|label| label.name)
            .collect();
        let is_target = |cell: &str| {
            names.contains(cell) || listed_names(cell).iter().all(|name| names.contains(name))
        };
        let holds_targets = filled.peek().is_some() && filled.all(is_target);

        match job {
            Job::Flag(marks) => {
                let Some(found) = flags(cells, marks) else {
                    if holds_targets || title == "F" {
                        return Ok(None);
                    }
                    let cause =
                        format!("the column `{title}` holds neither targets nor yes and no");
                    let error = Error::input(cause).help("write yes or no in each of its cells");
                    return Err(error.on_line(self.header.line));
                };
                if holds_targets {
                    return Ok(self
                        .settle_doubt(title, marks, states, reading)
                        .then_some(found));
                }
                Ok(Some(found))
            }
            Job::Marks | Job::Remarks | Job::Output if holds_targets => Ok(None),
            Job::Marks => {
                // Beside Cohen's `+`, a dash is his mark of the start. Otherwise it is a blank.
                let is_cohen = cells.clone().any(|cell| cell == "+");
                let of_cell = |cell| match cell {
                    "-" | "–" | "—" if !is_cohen => Some(Marks::NONE),
                    _ => Marks::of_cell(cell),
                };
                Ok(cells.map(of_cell).collect())
            }
            Job::Remarks => Ok(Some(self.marks_in_remarks(column, reading))),
            Job::Output => Err(Error::input(
                "the table has a column of outputs, as a Moore or Mealy machine has",
            )
            .help("if it says which states accept, head it Accepting")
            .on_line(self.header.line)),
        }
    }

    /// Whether a column such as `F`, whose `0` and `1` also name states, is one of yes and no. It
    /// is if the names do not carry that mark.
    fn settle_doubt(
        &self,
        title: &str,
        marks: Marks,
        states: usize,
        reading: &mut Reading,
    ) -> bool {
        let mut labels = self
            .column(states)
            .map(|c| RowLabel::of(c, Notation::Clear));
        let is_flag = title.len() > 1 || !labels.any(|label| label.marks.and(marks) == label.marks);
        let warning = if is_flag {
            let verb = if marks.starts { "start" } else { "accept" };
            let cause = format!("the column `{title}` is read as saying which states {verb}");
            Error::input(cause).help("write yes and no in it, or put a symbol in double quotes")
        } else {
            Error::input(format!("the column `{title}` is read as a symbol"))
                .help("put it in double quotes, or write yes and no for the accepting states")
        };
        reading.warn(warning.on_line(self.header.line));
        is_flag
    }

    /// A remark counts if it is nothing but a mark, such as `start state`.
    fn marks_in_remarks(&self, column: usize, reading: &mut Reading) -> Vec<Marks> {
        let mut found = Vec::new();
        for row in &self.rows {
            let remark = row.cell(column);
            let marks = Marks::of_phrase(remark);
            let carried = row
                .cells
                .iter()
                .map(|c| RowLabel::of(c, Notation::Clear).marks);
            let carried = carried.fold(Marks::NONE, Marks::and);
            let has_flags = self
                .header
                .cells
                .iter()
                .any(|title| matches!(heading::job(title), Some(Job::Flag(_) | Job::Marks)));
            if marks.is_none() && !has_flags && carried.and(Marks::mentioned(remark)) != carried {
                let warning = Error::input(format!("the remark `{remark}` marks no state"))
                    .help("put → before the start and * before each accepting state");
                reading.warn(warning.on_line(row.line));
            }
            found.push(marks.unwrap_or_default());
        }
        found
    }
}

/// Gives `marks` to each row whose cell says yes, or `None` if some cell says neither yes nor no.
fn flags<'a>(cells: impl Iterator<Item = &'a str> + Clone, marks: Marks) -> Option<Vec<Marks>> {
    let is_cross = |cell: &str| matches!(cell, "x" | "X" | "×" | "✗" | "✘");
    let answer = |cell: &str| {
        let as_mark = Marks::of_cell(cell).filter(|&own| own == marks || own == Marks::NONE);
        yes_or_no(cell).or(as_mark.map(|own| own == marks))
    };
    // A cross is a no beside a tick, and a yes where nothing else is. `F` is false or final alike.
    let is_either = |cell: &str| is_cross(cell) || (cell == "F" && marks.accepts);
    let mut others = cells.clone().filter(|cell| !is_either(cell));
    let has_plain_yes = others.any(|cell| answer(cell) == Some(true));
    let has_blank = cells.clone().any(is_no_state);
    let flag = |cell| {
        let is_yes = if is_either(cell) {
            !has_plain_yes && (has_blank || cell.eq_ignore_ascii_case("x"))
        } else {
            answer(cell)?
        };
        Some(if is_yes { marks } else { Marks::NONE })
    };
    cells.map(flag).collect()
}
