//! How long the text of an automaton will be, found before any of it is written.
//!
//! The text can be far larger than the automaton. It repeats a name for every edge, and a table has
//! a cell for every state and letter, padded to the widest of its column.

use super::Format;
use crate::error::Result;
use crate::limits::Limits;
use crate::model::{Edge, Graph, Language, Letter, Nfa};

/// The bytes that a cell or an edge takes apart from its names.
const OVERHEAD: usize = 16;

impl Language {
    /// Fails if the text in this format would be over the limit on memory.
    pub(crate) fn allow_writing(&self, format: Format, limits: &Limits) -> Result<()> {
        let Some(nfa) = self.as_automaton() else {
            return Ok(());
        };
        let bytes = if matches!(format, Format::Table | Format::Markdown) {
            padded_table(nfa)
        } else if matches!(format, Format::Csv | Format::Tsv) {
            let cells = nfa.size().saturating_mul(nfa.alphabet.len());
            list_of_edges(nfa).saturating_add(cells.saturating_mul(OVERHEAD))
        } else if matches!(format, Format::Att | Format::Lab) {
            list_of_numbered_edges(nfa)
        } else {
            list_of_edges(nfa)
        };
        let allowed = limits.start().allow(0, bytes);
        allowed.map_err(|error| error.context(format!("writing {}", self.name())))
    }
}

fn list_of_edges(nfa: &Nfa) -> usize {
    let widths: Vec<usize> = nfa.states().map(str::len).collect();
    let mut bytes = edges_without_states(nfa);
    for (from, width) in nfa.graph.states().zip(&widths) {
        bytes = bytes.saturating_add(OVERHEAD + width);
        for Edge(_, to) in nfa.graph.row(from) {
            bytes = bytes.saturating_add(width + widths[to.index()]);
        }
    }
    bytes
}

/// A format of numbers needs no names, so none is made.
fn list_of_numbered_edges(nfa: &Nfa) -> usize {
    let digits = nfa.size().to_string().len();
    let numbers = nfa.size() + 2 * nfa.graph.edges.items().len();
    edges_without_states(nfa).saturating_add(numbers.saturating_mul(digits))
}

fn edges_without_states(nfa: &Nfa) -> usize {
    let widths: Vec<usize> = nfa.alphabet().map(str::len).collect();
    // The letter of an ε-move lies beyond the alphabet.
    let width = |Edge(letter, _): &Edge| OVERHEAD + widths.get(letter.index()).unwrap_or(&0);
    let edges = nfa.graph.edges.items().iter();
    edges.map(width).fold(0, usize::saturating_add)
}

fn padded_table(nfa: &Nfa) -> usize {
    let mut widths: Vec<usize> = nfa.alphabet().map(str::len).collect();
    let mut epsilon_width = 0;
    for from in nfa.graph.states() {
        for cell in nfa.graph.row(from).chunk_by(|a, b| a.0 == b.0) {
            let Edge(letter, _) = cell[0];
            let widest = if letter == Letter::EPSILON {
                &mut epsilon_width
            } else {
                &mut widths[letter.index()]
            };
            let width: usize = cell.iter().map(|edge| nfa.name(edge.1).len() + 1).sum();
            *widest = width.max(*widest);
        }
    }
    widths.push(epsilon_width);
    widths.extend(nfa.states().map(str::len).max());
    let row: usize = widths.iter().map(|width| OVERHEAD + width).sum();
    row.saturating_mul(nfa.size())
}
