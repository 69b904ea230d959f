//! The subset construction: a state is a set S, and a letter a leads to Λ(δ(S, a)). A set accepts
//! if its closure holds an accepting state.
//!
//! The witness is the table that a student writes: each state of the DFA, labelled with its set.
//! The checker confirms the start, each move and each acceptance. So after any word the DFA is in
//! the state for the set that the source can be in, and the two accept together.

use super::outcome::{Assertion, Evidence, Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::{Names, or_numbers};
use crate::model::{Automaton, Closure, Edge, Graph, Interner, Nfa, Rows, State, state};
use crate::search::subsets::{SubsetTable, Twins, closures};
use std::sync::Arc;
use workbench_check::{Labelling, Term, Witness};

/// A DFA, each of whose states stands for a set of states of another automaton.
pub(super) struct LabelledDfa {
    pub dfa: Nfa,
    /// For each state of the DFA, states whose Λ-closure is the set that it stands for.
    pub labels: Arc<Rows<State>>,
    /// The letters that have the same moves in both automata.
    pub twins: Twins,
}

impl LabelledDfa {
    /// The reachable subsets, each named for its members: `{1,3}`.
    pub fn of_subsets(nfa: &Nfa, partial: bool, budget: &Budget) -> Result<Self> {
        let table = SubsetTable::of(nfa, partial, budget)?;
        let graph = table.twins.expanded(table.dfa, budget)?;
        let source = nfa.clone();
        let kernels = table.kernels.clone();
        let names = Names::of_sets(move || {
            let sets = closures(&source.graph, &kernels);
            or_numbers(kernels.len(), sets.map(|set| source.set_name(&set)))
        });
        Ok(Self {
            dfa: Nfa::new(&nfa.alphabet, graph, names),
            labels: table.kernels,
            twins: table.twins,
        })
    }

    /// The outcome that the DFA equals `source`, to whose states the labels refer.
    pub fn equal_to(self, source: Term) -> Outcome {
        let labelling = Labelling {
            twins: self.twins.0,
            table: None,
            labels: vec![self.labels],
        };
        let evidence = Evidence {
            assertion: Assertion::ResultEquals(source),
            witness: Witness::Labelling(labelling),
        };
        Outcome::new(self.dfa, evidence)
    }
}

/// The DFA of the subsets that some word reaches.
pub(super) fn reachable(source: &Input, partial: bool, budget: &Budget) -> Result<Outcome> {
    let subsets = LabelledDfa::of_subsets(&source.nfa, partial, budget)?;
    Ok(subsets.equal_to(source.term()))
}

/// The DFA of all subsets. The reachable ones come first. The others follow in the order of
/// counting in binary, each with the new subsets that it leads to.
pub(super) fn all(source: &Input, partial: bool, budget: &Budget) -> Result<Outcome> {
    let nfa = &source.nfa;
    let count = number_of_subsets(nfa.size());
    // The empty subset has the number 0.
    let numbers = usize::from(partial)..count;
    let bytes_per_row = 24 + 2 * nfa.size() + 8 * nfa.alphabet.len();
    budget.allow(numbers.len(), count.saturating_mul(bytes_per_row))?;

    let mut table = PowerSet::new(nfa, partial);
    let start = table.state_for_closure(&nfa.graph.start);
    table.fill_rows(budget)?;
    for number in numbers {
        let is_member = |state: &State| (number >> state.0) & 1 == 1;
        let subset: Vec<State> = nfa.graph.states().filter(is_member).collect();
        table.subsets.number(&subset);
        table.fill_rows(budget)?;
    }
    Ok(table.finish(start).equal_to(source.term()))
}

/// 2 to the power `states`, or the largest `usize` if that is too large.
fn number_of_subsets(states: usize) -> usize {
    let exponent = u32::try_from(states).unwrap_or(u32::MAX);
    2_usize.saturating_pow(exponent)
}

/// The table of all subsets, while it is being written.
struct PowerSet<'a> {
    nfa: &'a Nfa,
    partial: bool,
    closure: Closure<'a>,
    /// The subsets met so far. A subset's number is its state in the DFA.
    subsets: Interner,
    /// The rows of the first subsets. The other subsets are waiting for theirs.
    edges: Rows<Edge>,
    accept: Vec<State>,
}

impl<'a> PowerSet<'a> {
    fn new(nfa: &'a Nfa, partial: bool) -> Self {
        Self {
            nfa,
            partial,
            closure: Closure::new(&nfa.graph),
            subsets: Interner::new(nfa.size()),
            edges: Rows::default(),
            accept: Vec::new(),
        }
    }

    /// The state for Λ(`states`), which is added if it is new.
    fn state_for_closure(&mut self, states: &[State]) -> State {
        State(self.subsets.number(&self.closure.sorted(states)))
    }

    /// Writes the row of each subset that has none, until no new subset turns up.
    fn fill_rows(&mut self, budget: &Budget) -> Result<()> {
        while self.edges.len() < self.subsets.sets.len() {
            let from = self.edges.len();
            budget.tick(from)?;
            let members = self.closure.of(self.subsets.sets.row(from));
            if self.nfa.any_accepting(members) {
                self.accept.push(state(from));
            }
            // Every letter is followed first, because taking another closure forgets this one.
            let letters = self.nfa.alphabet.letters();
            let successors: Vec<_> = letters
                .map(|letter| (letter, self.closure.targets(letter)))
                .collect();
            let mut row = Vec::with_capacity(successors.len());
            for (letter, targets) in successors {
                if !self.partial || !targets.is_empty() {
                    row.push(Edge(letter, self.state_for_closure(&targets)));
                }
            }
            self.edges.push(row);
        }
        Ok(())
    }

    fn finish(self, start: State) -> LabelledDfa {
        let graph = Automaton {
            start: vec![start],
            accept: self.accept,
            edges: self.edges,
        };
        let labels = Arc::new(self.subsets.sets);
        let source = self.nfa.clone();
        let subsets = labels.clone();
        let names = Names::later(move || {
            let names = subsets.iter().map(|set| source.set_name(set));
            or_numbers(subsets.len(), names)
        });
        LabelledDfa {
            dfa: Nfa::new(&self.nfa.alphabet, graph, names),
            labels,
            twins: Twins::default(),
        }
    }
}
