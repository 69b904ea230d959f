//! The partitions that minimisation by hand goes through, one for each round.

use crate::model::{Graph, Nfa, State};
use std::collections::BTreeMap;

/// For each reachable state, the number of its block. Blocks are numbered as their first states come.
pub(super) type Partition = BTreeMap<State, usize>;

/// The partition of a complete DFA after each round, up to the last round that splits a block.
/// `states` are the reachable states, in order.
pub(super) fn partitions(dfa: &Nfa, states: &[State]) -> Vec<Partition> {
    let mut partitions = Vec::new();
    let mut current = partition(states, |state| dfa.is_accepting(state));
    loop {
        let next = partition(states, |state| {
            let targets = dfa.graph.row(state).iter().map(|edge| current[&edge.1]);
            (current[&state], targets.collect::<Vec<_>>())
        });
        let is_stable = next == current;
        partitions.push(current);
        if is_stable {
            return partitions;
        }
        current = next;
    }
}

/// The partition in which states share a block if they have the same key.
fn partition<K: Ord>(states: &[State], key: impl Fn(State) -> K) -> Partition {
    let mut numbers = BTreeMap::new();
    let mut partition = Partition::new();
    for &state in states {
        let unused = numbers.len();
        let number = *numbers.entry(key(state)).or_insert(unused);
        partition.insert(state, number);
    }
    partition
}

/// The members of each block, in order.
pub(super) fn blocks(partition: &Partition) -> Vec<Vec<State>> {
    let mut blocks = BTreeMap::<usize, Vec<State>>::new();
    for (&state, &block) in partition {
        blocks.entry(block).or_default().push(state);
    }
    blocks.into_values().collect()
}
