//! Cohen's z-table: a DFA for a union, a concatenation or a star, built with no ε-moves on the way.
//!
//! Cohen calls the states of the operands x-states and y-states. A z-state holds those that a word
//! can be in, and takes in the second start whenever the first part accepts, even at the very start.
//! That is the subset construction on the checker's automaton for the term, so the witness is the
//! z-table itself.

use super::determinize::LabelledDfa;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::{Names, or_numbers};
use crate::model::{Nfa, State};
use crate::search::subsets::{SubsetTable, Twins, closures};

/// The z-table of a term's automaton, whose first `operand_states` states are those of the operands.
///
/// A z-state is named for the operands' states in it. The start of a star accepts, so where the same
/// set comes round again without accepting, the accepting copy is marked `±` as Cohen marks it.
pub(super) fn z_table(
    meaning: &Nfa,
    operand_states: usize,
    budget: &Budget,
) -> Result<LabelledDfa> {
    let table = SubsetTable::of(meaning, false, budget)?;
    let graph = table.twins.expanded(table.dfa, budget)?;
    let source = meaning.clone();
    let kernels = table.kernels.clone();
    let names = Names::later(move || {
        let name = |mut set: Vec<State>| {
            set.retain(|state| state.index() < operand_states);
            source.set_name(&set)
        };
        let sets = closures(&source.graph, &kernels);
        let mut names = or_numbers(kernels.len(), sets.map(name));
        if names[1..].contains(&names[0]) {
            names[0].insert(0, '±');
        }
        names
    });
    Ok(LabelledDfa {
        dfa: Nfa::new(&meaning.alphabet, graph, names),
        labels: table.kernels,
        twins: Twins::default(),
    })
}
