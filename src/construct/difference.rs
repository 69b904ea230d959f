//! Difference: the words of A that are not words of B.
//!
//! The result must know that no run of B accepts, so it is the subset construction on A and B side
//! by side. A state stands for a set of states of each, and accepts if A's set does and B's does not.
//!
//! The witness labels each state with its two sets. The checker confirms that they are the sets
//! that A and B can be in after the same word, and that acceptance follows the rule above.

use super::outcome::{Assertion, Evidence, Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::{Names, made_distinct, or_numbers, pair_name};
use crate::model::{Graph, Nfa, Rows, State, id, terms};
use crate::search::accepts_by_epsilon;
use crate::search::subsets::{SubsetTable, closures};
use std::ops::Range;
use std::sync::Arc;
use workbench_check::{Labelling, Witness};

pub(super) fn difference(a: &Input, b: &Input, budget: &Budget) -> Result<Outcome> {
    let both = terms::union(&a.nfa, &b.nfa);
    let mut table = SubsetTable::of(&both, true, budget)?;
    let boundary = id(a.nfa.size());
    let left = Side::new(&a.nfa, &table.kernels, 0..boundary);
    let right = Side::new(&b.nfa, &table.kernels, boundary..id(both.size()));

    let accepts = |&row: &State| left.accepts(row) && !right.accepts(row);
    table.dfa.accept = table.dfa.states().filter(accepts).collect();
    let graph = table.twins.expanded(table.dfa, budget)?;

    let labelling = Labelling {
        twins: table.twins.0,
        table: None,
        labels: vec![left.sets.clone(), right.sets.clone()],
    };
    let evidence = Evidence {
        assertion: Assertion::ResultIsDifference(a.term(), b.term()),
        witness: Witness::Labelling(labelling),
    };
    let names = Names::later(move || {
        let sides = left.names().zip(right.names());
        let pairs = sides.map(|(x, y)| pair_name(&x, &y));
        made_distinct(or_numbers(left.sets.len(), pairs))
    });
    Ok(Outcome::new(
        Nfa::new(&both.alphabet, graph, names),
        evidence,
    ))
}

/// One operand's share of the subset table.
struct Side {
    nfa: Nfa,
    /// For each row of the table, the operand's states in it, numbered as in the operand.
    sets: Arc<Rows<State>>,
    /// For each state of the operand, whether its Λ-closure holds an accepting state.
    closure_accepts: Vec<bool>,
}

impl Side {
    /// The share of `nfa`, whose states have the numbers `own` in the subsets.
    fn new(nfa: &Nfa, subsets: &Rows<State>, own: Range<u32>) -> Self {
        let mut sets = Rows::default();
        for subset in subsets.iter() {
            let members = subset.iter().filter(|member| own.contains(&member.0));
            sets.push(members.map(|member| State(member.0 - own.start)));
        }
        Self {
            nfa: nfa.clone(),
            sets: Arc::new(sets),
            closure_accepts: accepts_by_epsilon(&nfa.graph),
        }
    }

    fn accepts(&self, row: State) -> bool {
        let set = self.sets.row(row.index());
        set.iter()
            .any(|member| self.closure_accepts[member.index()])
    }

    /// The name of each row's set. One state of a DFA is written without braces.
    fn names(&self) -> impl Iterator<Item = String> {
        let is_dfa = self.nfa.is_deterministic();
        let name = move |set: Vec<State>| match set[..] {
            [only] if is_dfa => self.nfa.name(only).into(),
            _ => self.nfa.set_name(&set),
        };
        closures(&self.nfa.graph, &self.sets).map(name)
    }
}
