//! Merging equal rows: states with the same moves and the same acceptance become the first of them.
//! That may make more rows equal, so it is repeated until no two are.
//!
//! Such states have one language, so the witness pairs each state with the one that it has become.

use super::bisimulation::{SetPair, by_copies};
use super::collapse::Merged;
use super::outcome::{Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Edge, Graph, Nfa, State};
use foldhash::HashMap;
use std::collections::VecDeque;

pub(super) fn merge_rows(source: &Input, budget: &Budget) -> Result<Outcome> {
    let nfa = &source.nfa;
    let merged = Merged::new(nfa, &first_with_equal_row(nfa, budget)?);
    let pairs = nfa
        .graph
        .states()
        .map(|state| SetPair::with_image(state, &merged.images));
    by_copies(source.term(), nfa, merged.nfa, pairs, budget)
}

/// A state's row of the transition table, after the merges so far.
#[derive(PartialEq, Eq, Hash)]
struct Row {
    accepts: bool,
    edges: Vec<Edge>,
}

impl Row {
    fn of(state: State, nfa: &Nfa, groups: &mut Groups) -> Self {
        let mut edges = nfa.graph.row(state).to_vec();
        for Edge(_, to) in &mut edges {
            *to = groups.first(*to);
        }
        edges.sort_unstable();
        edges.dedup();
        Self {
            accepts: nfa.is_accepting(state),
            edges,
        }
    }
}

/// For each state, the state into which it is merged in the end.
///
/// A row is looked at again only when one of its targets has been merged away.
fn first_with_equal_row(nfa: &Nfa, budget: &Budget) -> Result<Vec<State>> {
    let graph = &nfa.graph;
    let mut groups = Groups {
        parent: graph.states().collect(),
    };
    let mut predecessors = vec![Vec::new(); graph.size()];
    for (from, Edge(_, to)) in graph.moves() {
        predecessors[to.index()].push(from);
    }
    let mut owners = HashMap::<Row, State>::default();
    let mut worklist: VecDeque<State> = graph.states().collect();
    let mut is_waiting = vec![true; graph.size()];
    let mut rounds = 0;
    let mut bytes = 0;
    while let Some(state) = worklist.pop_front() {
        is_waiting[state.index()] = false;
        let row = Row::of(state, nfa, &mut groups);
        rounds += 1;
        bytes += 64 + 8 * row.edges.len();
        budget.tick(rounds)?;
        budget.allow(0, bytes)?;

        let owner = *owners.entry(row).or_insert(state);
        let owners_first = groups.first(owner);
        let own_first = groups.first(state);
        if owners_first == own_first {
            continue;
        }
        let kept = owners_first.min(own_first);
        let gone = owners_first.max(own_first);
        groups.parent[gone.index()] = kept;
        let affected = std::mem::take(&mut predecessors[gone.index()]);
        for &from in &affected {
            if !is_waiting[from.index()] {
                is_waiting[from.index()] = true;
                worklist.push_back(from);
            }
        }
        predecessors[kept.index()].extend(affected);
    }
    Ok(graph.states().map(|state| groups.first(state)).collect())
}

/// The groups of merged states, as a union-find forest in which each root is its group's first state.
struct Groups {
    parent: Vec<State>,
}

impl Groups {
    /// The first state of this state's group. The path to it is halved on the way.
    fn first(&mut self, mut state: State) -> State {
        while self.parent[state.index()] != state {
            let parent = self.parent[state.index()];
            let grandparent = self.parent[parent.index()];
            self.parent[state.index()] = grandparent;
            state = grandparent;
        }
        state
    }
}
