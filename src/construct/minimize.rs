//! The minimal DFA: the reachable subsets, with equivalent ones merged.
//!
//! Two witnesses prove it. The subset table, labelled with each row's subset and its class, shows
//! that the language is kept. The log of splits shows that no two classes are equivalent.

use super::Job;
use super::refine::{Classes, classes};
use super::subsets::SubsetTable;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Edge, Graph, Nfa, Rows, State, state};
use std::sync::Arc;
use workbench_check::{Claim, DfaKind, Labelling, Splits, Term, Witness};

/// A minimal DFA and its evidence.
pub(crate) struct Minimal {
    pub dfa: Nfa,
    /// That it equals the source, which is the second term. A partial DFA for ∅ has none: its one
    /// state is dead, and yet cannot be dropped.
    pub labelling: Option<Labelling>,
    pub splits: Splits,
}

pub(crate) fn kind(partial: bool) -> DfaKind {
    if partial { DfaKind::Partial } else { DfaKind::Complete }
}

pub(super) fn minimize(job: &mut Job, partial: bool) -> Result<()> {
    let source = job.input(0)?;
    let Minimal { dfa, labelling, splits } = minimal(&source.nfa, partial, &job.budget)?;
    let result = match labelling {
        None => job.by_search(source.term(), dfa)?,
        Some(labelling) => {
            let result = job.result(dfa)?;
            job.draft.claim(Claim::Equal(Term::Of(result), source.term()), Witness::Labelling(labelling));
            result
        }
    };
    job.draft.claim(Claim::Minimal(result, kind(partial)), Witness::Splits(splits));
    Ok(())
}

pub(crate) fn minimal(nfa: &Nfa, partial: bool, budget: &Budget) -> Result<Minimal> {
    let SubsetTable { dfa: table, kernels, twins } = SubsetTable::of(nfa, partial, budget)?;
    let Classes { of: class, live, log } = classes(&table, nfa.alphabet.len(), budget)?;

    // The table is numbered breadth first, so the classes are too, in the order of their first rows.
    let is_kept = |row: State| !partial || (class[row.index()] as usize) < live;
    let (mut numbers, mut firsts) = (vec![None; live + 1], Vec::new());
    let mut number = |row: State| {
        *numbers[class[row.index()] as usize].get_or_insert_with(|| {
            firsts.push(row);
            state(firsts.len() - 1)
        })
    };
    let image: Vec<Option<State>> = table.states().map(|row| is_kept(row).then(|| number(row))).collect();
    let mut edges = Rows::with_capacity(firsts.len(), firsts.iter().map(|&first| table.row(first).len()).sum());
    for &first in &firsts {
        edges.push(table.row(first).iter().filter_map(|edge| Some(Edge(edge.0, image[edge.1.index()]?))));
    }
    let accepting = table.flags(&table.accept);
    let accept = (0..firsts.len()).filter(|&new| accepting[firsts[new].index()]).map(state).collect();
    let mut line: Vec<State> = numbers.into_iter().flatten().collect();
    if firsts.is_empty() {
        edges.push([]);
        line.push(State(0));
    }
    let quotient = twins.expanded(Automaton { start: vec![State(0)], accept, edges }, budget)?;
    let splits = Splits { reached: quotient.states().collect(), line, log };
    let labels = vec![Arc::new(image.into_iter().collect()), kernels];
    let labelling = (!firsts.is_empty()).then(|| Labelling { twins: twins.0, table: Some(Arc::new(table)), labels });
    Ok(Minimal { dfa: Nfa::numbered(&nfa.alphabet, quotient), labelling, splits })
}
