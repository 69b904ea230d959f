//! Shortcuts for the ε-removal of a large automaton.
//!
//! On a chain of n ε-moves the closures hold n²/2 states in all, though the result may have only n
//! edges. So neither the edges nor the witness may take the closure of every state.

use crate::construct::EpsilonMethod::{self, After, Around, Before, Martin};
use crate::construct::bisimulation::SetPair;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Closure, Edge, Graph, Letter, Nfa, Rows, State};

/// The edges of the result, which are those of the plain construction.
pub(super) fn edges(
    graph: &Automaton,
    method: EpsilonMethod,
    closure: &mut Closure,
    budget: &Budget,
) -> Result<Rows<Edge>> {
    match method {
        Before => moves_of_closures(graph, budget),
        Around | Martin => with_closed_targets(&moves_of_closures(graph, budget)?, closure, budget),
        After => with_closed_targets(&graph.edges, closure, budget),
    }
}

/// For each state, the moves on letters that leave its closure.
///
/// The states of an ε-cycle share these. They are the cycle's own moves, and those that have been
/// found for the cycles that its ε-moves lead to. A state on no cycle counts as a cycle of its own.
fn moves_of_closures(graph: &Automaton, budget: &Budget) -> Result<Rows<Edge>> {
    let cycles = graph.components(|letter| letter == Letter::EPSILON);
    let mut rows_of_cycles: Rows<Edge> = Rows::default();
    // For each state whose cycle is done, the position of its row.
    let mut positions: Vec<Option<usize>> = vec![None; graph.size()];
    let mut row = Vec::new();
    let mut total = 0;
    for cycle in (0..cycles.len()).rev() {
        let members = cycles.row(cycle);
        let mut successors = Vec::new();
        for &Edge(letter, to) in members.iter().flat_map(|&member| graph.row(member)) {
            if letter == Letter::EPSILON {
                successors.extend(positions[to.index()]);
            } else {
                row.push(Edge(letter, to));
            }
        }
        successors.sort_unstable();
        successors.dedup();
        for successor in successors {
            row.extend(rows_of_cycles.row(successor));
        }
        // The row is made of sorted runs, which this sort merges.
        row.sort();
        row.dedup();
        total += members.len() * row.len();
        budget.tick(cycle)?;
        budget.allow(0, 32 * total)?;
        for member in members {
            positions[member.index()] = Some(rows_of_cycles.len());
        }
        rows_of_cycles.push(row.drain(..));
    }
    let mut rows = Rows::with_capacity(graph.size(), total);
    for position in positions.into_iter().flatten() {
        rows.push(rows_of_cycles.row(position).iter().copied());
    }
    Ok(rows)
}

/// The moves on letters, with the targets of each row and letter replaced by their closure.
fn with_closed_targets(
    rows: &Rows<Edge>,
    closure: &mut Closure,
    budget: &Budget,
) -> Result<Rows<Edge>> {
    let mut closed = Rows::default();
    let mut new_row = Vec::new();
    for row in rows.iter() {
        budget.tick(closed.len())?;
        budget.allow(0, 32 * closed.items().len())?;
        for moves in row.chunk_by(|Edge(a, _), Edge(b, _)| a == b) {
            let Edge(letter, _) = moves[0];
            if letter != Letter::EPSILON {
                let targets: Vec<State> = moves.iter().map(|&Edge(_, to)| to).collect();
                let targets = closure.sorted(&targets);
                new_row.extend(targets.into_iter().map(|to| Edge(letter, to)));
            }
        }
        closed.push(new_row.drain(..));
    }
    Ok(closed)
}

/// A witness with pairs for the *entries* alone: the start states and the targets of moves on
/// letters. No step of the source leads to any other state.
///
/// Under `around` the result does move to other states, so each entry is paired with its closure, as
/// under `martin`. The checker then reads the result's row of a state once for each closure that
/// holds it. Where that is costly, there is no shortcut.
pub(super) fn pairs<'a>(
    nfa: &'a Nfa,
    result: &Automaton,
    method: EpsilonMethod,
) -> Option<impl Iterator<Item = SetPair> + use<'a>> {
    let is_entry = nfa.graph.entries();
    let entries: Vec<State> = nfa
        .graph
        .states()
        .filter(|state| is_entry[state.index()])
        .collect();
    let mut closure = Closure::new(&nfa.graph);
    let paired_as = match method {
        Before | Martin | After => method,
        Around if closures_are_cheap(&entries, result, &mut closure) => Martin,
        Around => return None,
    };
    let pairs_of = move |entry| super::pairs_of(entry, nfa, paired_as, &mut closure);
    Some(entries.into_iter().flat_map(pairs_of))
}

/// Whether the closures of the entries, with their rows in the result, hold each part of the result
/// only a few times on average.
fn closures_are_cheap(entries: &[State], result: &Automaton, closure: &mut Closure) -> bool {
    const FEW: usize = 8;
    let allowance = FEW * (result.size() + result.edges.items().len());
    let mut cost = 0;
    for &entry in entries {
        for &member in closure.of(&[entry]) {
            cost += 1 + result.row(member).len();
        }
        if cost > allowance {
            return false;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;
    use crate::model::Alphabet;
    use fastrand::Rng;

    #[test]
    fn the_edges_are_those_of_the_plain_construction() {
        let mut rng = Rng::with_seed(1);
        let budget = Limits::default().start();
        let letters = [Letter(0), Letter(1), Letter::EPSILON, Letter::EPSILON];
        for _ in 0..300 {
            let size = rng.u32(1..12);
            let mut moves = Vec::new();
            for _ in 0..rng.u32(..3 * size) {
                let edge = Edge(letters[rng.usize(..4)], State(rng.u32(..size)));
                moves.push((State(rng.u32(..size)), edge));
            }
            let graph = Automaton::from_moves(size as usize, vec![State(0)], Vec::new(), &moves);
            let nfa = Nfa::numbered(&Alphabet::new(["a", "b"]), graph);
            let mut closure = Closure::new(&nfa.graph);
            for method in [Before, Around, Martin, After] {
                let plain = super::super::edges(&nfa, method, &mut closure, &budget).unwrap();
                let quick = edges(&nfa.graph, method, &mut closure, &budget).unwrap();
                assert_eq!(quick, plain, "{method:?} {moves:?}");
            }
        }
    }
}
