//! The rules `splits` and `count`, for DFAs that are minimal and DFAs that are not.
//!
//! Two states are *equivalent* if they accept the same words. By the Myhill–Nerode theorem a DFA is
//! minimal if every state can be reached and no two are equivalent.
//!
//! To show that no two are equivalent, the checker replays a partition refinement. The states begin
//! in one *block*. To *split by* a set of states is to divide every block into its members and the
//! rest. The invariant is that equivalent states are in the same block, and a split keeps it if its
//! set is *saturated*: with any state, the set holds all states that are equivalent to it.
//!
//! - The first split is by the accepting states, which are saturated.
//! - Each later split names a letter and a *splitter*, which is a union of blocks. By the invariant
//!   the splitter is saturated. Equivalent states move to equivalent states, so the set of states
//!   that move into the splitter on the letter is saturated too, and the split is by that set.
//!
//! If in the end every state has a block of its own, no two are equivalent.
//!
//! Missing moves lead to an imaginary *dead state*, which accepts nothing. It is in the partition
//! like any other state. No splitter holds it, so the missing moves never have to be listed.

use super::partition::Partition;
use super::predecessors::Predecessors;
use super::shape::require_automaton;
use crate::graph::{Graph, flags, state_number};
use crate::rejection::{Obligation, Outcome, at, at_mut, fits, reject, require};
use crate::stop::Stop;
use crate::{DfaKind, Edge, Split, Splits, State, Statement, Term};

struct Dfa<'a> {
    graph: Graph<'a>,
    start: State,
}

/// Requires that an operand is a DFA of this kind.
fn require_dfa(statement: &Statement, index: usize, kind: DfaKind) -> Outcome<Dfa<'_>> {
    require_automaton(statement, index)?;
    let graph = statement.graph(Term::Of(index))?;
    let start = graph.require_deterministic()?;
    if kind == DfaKind::Complete {
        // The letters of a row differ and are in the operand's alphabet, so counting them is enough.
        let letters = statement.own_letter_count(index)?;
        for (state, row) in graph.rows() {
            let is_full = row.len() == letters;
            require(is_full, Obligation::Shape, || {
                let state = graph.show(&[state]);
                format!("{state} lacks a move, so the DFA is not complete")
            })?;
        }
    }
    Ok(Dfa { graph, start })
}

/// Proves that operands `a` and `b` are DFAs over one alphabet, and that `a` has fewer states.
pub(crate) fn count(statement: &Statement, a: usize, b: usize, kind: DfaKind) -> Outcome {
    let small = require_dfa(statement, a, kind)?.graph.size();
    let large = require_dfa(statement, b, kind)?.graph.size();
    let same_alphabet = statement.own_letters(a)? == statement.own_letters(b)?;
    require(same_alphabet, Obligation::Shape, || {
        "the two alphabets differ".into()
    })?;
    require(small < large, Obligation::Shape, || {
        format!("{small} is not fewer than {large}")
    })
}

/// Proves that an operand is a minimal DFA of this kind.
pub(crate) fn splits(
    statement: &Statement,
    operand: usize,
    kind: DfaKind,
    witness: &Splits,
    stop: &Stop,
) -> Outcome {
    let Dfa { graph, start } = require_dfa(statement, operand, kind)?;
    let order = witness.line.as_slice();
    for list in [witness.reached.as_slice(), order] {
        let each_once = is_permutation(list, graph.size());
        fits(each_once, "a list does not hold each state once")?;
    }
    require_reachable(&graph, start, &witness.reached, stop)?;

    let mut refinement = Refinement {
        graph: &graph,
        order,
        partition: Partition::new(graph.size())?,
    };
    refinement.split_by_acceptance()?;
    refinement.replay(&witness.log, stop)?;
    refinement.require_distinct(kind)
}

/// Whether the list holds each of `size` states exactly once.
fn is_permutation(list: &[State], size: usize) -> bool {
    list.len() == size && flags(size, list).is_ok_and(|listed| !listed.contains(&false))
}

/// Requires that each state of the list is the start, or the target of a move from an earlier one.
fn require_reachable(graph: &Graph, start: State, list: &[State], stop: &Stop) -> Outcome {
    let mut reachable = flags(graph.size(), &[start])?;
    for (round, &state) in list.iter().enumerate() {
        stop.ask_in_round(round)?;
        require(*at(&reachable, state.index())?, Obligation::Reach, || {
            format!("no earlier state has a move to {}", graph.show(&[state]))
        })?;
        for &Edge(_, to) in graph.row(state)? {
            *at_mut(&mut reachable, to.index())? = true;
        }
    }
    Ok(())
}

/// A partition of a DFA's states, part of the way through the splits.
///
/// The messages call a block a "piece", and a splitter a "stretch".
struct Refinement<'a> {
    graph: &'a Graph<'a>,
    /// The state at each position of the partition. The dead state comes after them all.
    order: &'a [State],
    partition: Partition,
}

impl Refinement<'_> {
    fn split_by_acceptance(&mut self) -> Outcome {
        let mut accepting = Vec::new();
        for (position, &state) in self.order.iter().enumerate() {
            if self.graph.is_accepting(state)? {
                accepting.push(state_number(position)?);
            }
        }
        if let Some(misplaced) = self.partition.split_by(&accepting)? {
            return Err(reject(Obligation::Split, self.not_in_front(misplaced)));
        }
        Ok(())
    }

    fn replay(&mut self, log: &[Split], stop: &Stop) -> Outcome {
        let mut predecessors = Predecessors::new(self.graph, self.order, log)?;
        for (number, &Split(letter, from, to)) in log.iter().enumerate() {
            stop.ask_in_round(number)?;
            self.graph.require_letters(&[letter])?;
            let splitter = from as usize..to as usize;
            let whole_blocks = self.partition.is_union_of_blocks(&splitter);
            require(whole_blocks, Obligation::Split, || {
                format!("split {number} uses the stretch {from}..{to}, which does not end in cuts")
            })?;

            let entering = predecessors.of(splitter, letter)?;
            if let Some(misplaced) = self.partition.split_by(entering)? {
                let letter = self.graph.spell(&[letter]);
                let fault = self.not_in_front(misplaced);
                let detail = format!("in split {number}, on {letter}, {fault}");
                return Err(reject(Obligation::Split, detail));
            }
        }
        Ok(())
    }

    /// Requires that no two states share a block.
    fn require_distinct(&self, kind: DfaKind) -> Outcome {
        let size = self.order.len();
        // A partial DFA can do without a state that accepts nothing, unless that is its only state.
        // So its states must differ from the dead state too, which is at position `size`.
        let last = match kind {
            DfaKind::Partial if size > 1 => size,
            DfaKind::Partial | DfaKind::Complete => size - 1,
        };
        for position in 1..=last {
            let is_apart = self.partition.starts_block(position);
            require(is_apart, Obligation::Distinct, || {
                let one = self.name(position - 1);
                let other = self.name(position);
                format!("no split parts {one} from {other}")
            })?;
        }
        Ok(())
    }

    fn name(&self, position: usize) -> String {
        match self.order.get(position) {
            Some(&state) => self.graph.show(&[state]),
            None => "a dead state".into(),
        }
    }

    fn not_in_front(&self, position: usize) -> String {
        format!("{} is not at the front of its piece", self.name(position))
    }
}
