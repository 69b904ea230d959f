//! Tells a transition table from the other tables of a document.

use super::frame::Table;
use super::label::{Notation, RowLabel};
use super::targets::{is_no_state, listed_names, without_typography};
use super::{cells, edges, notes};
use crate::formats::{Format, Purpose};
use crate::limits::Limits;
use foldhash::HashSet;

/// Whether one table looks like an automaton, though perhaps one with mistakes.
pub(in crate::formats) fn is_transition_table(text: &str) -> bool {
    let budget = Limits::default().start();
    let Ok((mut rows, _)) = cells::rows(text, Format::Table, Purpose::File, &budget) else {
        return false;
    };
    notes::take_statements(&mut rows);
    Table::find(rows, Purpose::File).is_ok_and(|table| {
        edges::columns(&table.header).is_some()
            || (table.has_links() && !table.is_of_truth_values())
    })
}

impl Table {
    /// Whether some column has distinct names, and at least half of the cells of another column
    /// name them.
    pub fn has_links(&self) -> bool {
        /// The states are in one of the first few columns or in the last.
        const FIRST_FEW: usize = 4;
        let width = self.header.cells.len();
        let mut places = (0..width).filter(|&column| column < FIRST_FEW || column + 1 == width);
        places.any(|states| {
            let names: HashSet<String> = self.column(states).map(bare_name).collect();
            let is_target = |cell: &&str| {
                let is_name = |text: &str| !text.is_empty() && names.contains(&bare_name(text));
                is_name(cell) || listed_names(cell).into_iter().all(is_name)
            };
            let links_to_them = |column: usize| {
                let filled = self.column(column).filter(|cell| !is_no_state(cell));
                let links = filled.clone().filter(is_target).count();
                links > 0 && 2 * links >= filled.count()
            };
            let are_distinct = names.len() + usize::from(names.len() > 2) >= self.rows.len();
            are_distinct && (0..width).any(|column| column != states && links_to_them(column))
        })
    }

    /// Whether it is the truth table of an operator such as `¬` or `∧`.
    fn is_of_truth_values(&self) -> bool {
        let mut names = self.column(0);
        names.all(|cell| matches!(cell, "T" | "F" | "true" | "false" | "True" | "False"))
    }
}

fn bare_name(cell: &str) -> String {
    without_typography(RowLabel::of(cell, Notation::Doubtful).name)
}
