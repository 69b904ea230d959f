//! Minimal DFAs: every state is reachable, and no two accept the same words.
//!
//! The states stand in a line, and a log cuts it. The invariant is that no cut parts two
//! equivalent states. A stretch between cuts is then closed under equivalence, and so is the set of
//! states that move into it on a letter. Where that set is the front of a piece, a cut may follow it.

use crate::certificate::{Split, Splits};
use crate::graph::{Graph, flags, set};
use crate::rejection::{Obligation, Outcome, fits, require};
use crate::rows::Rows;
use crate::statement::{Body, DfaKind, Edge, State, Statement, Term};

/// The operand as a DFA of this kind, and its start state.
fn dfa(of: &Statement, index: usize, kind: DfaKind) -> Outcome<(Graph<'_>, State)> {
    let operand = of.operand(index)?;
    let is_automaton = matches!(operand.body, Body::Automaton(_));
    require(is_automaton, Obligation::Shape, || format!("{} is a regex", operand.name))?;
    let graph = of.graph(Term::Of(index))?;
    let start = graph.deterministic()?;
    for state in graph.states().filter(|_| kind == DfaKind::Complete) {
        require(graph.row(state).len() == operand.alphabet.len(), Obligation::Shape, || {
            format!("{} lacks a move, so the DFA is not complete", graph.show(&[state]))
        })?;
    }
    Ok((graph, start))
}

pub(crate) fn count(of: &Statement, a: usize, b: usize, kind: DfaKind) -> Outcome {
    let (small, large) = (dfa(of, a, kind)?.0.size(), dfa(of, b, kind)?.0.size());
    let same_alphabet = of.operand(a)?.alphabet == of.operand(b)?.alphabet;
    require(same_alphabet, Obligation::Shape, || "the two alphabets differ".into())?;
    require(small < large, Obligation::Shape, || format!("{small} is not fewer than {large}"))
}

pub(crate) fn splits(of: &Statement, index: usize, kind: DfaKind, witness: &Splits) -> Outcome {
    let (graph, start) = dfa(of, index, kind)?;
    let size = graph.size();
    for list in [&witness.reached, &witness.line] {
        let each_once = list.len() == size && !flags(size, list).contains(&false);
        fits(each_once, "a list does not hold each state once")?;
    }
    let mut seen = flags(size, &[start]);
    for &state in &witness.reached {
        require(seen.get(state.index()) == Some(&true), Obligation::Reach, || {
            format!("no earlier state has a move to {}", graph.show(&[state]))
        })?;
        graph.row(state).iter().for_each(|edge| set(&mut seen, edge.1.index(), true));
    }

    // Position `size` is the dead state that missing moves lead to. It is never marked.
    let mut line = Line { cut_before: vec![false; size + 1], marked: vec![false; size + 1] };
    set(&mut line.cut_before, 0, true);
    let name = |at: usize| witness.line.get(at).map_or("a dead state".into(), |&s| graph.show(&[s]));
    let astray = |at: usize| format!("{} is not at the front of its piece", name(at));
    let placed = witness.line.iter().zip(0_u32..);
    let accepting = placed.filter(|(state, _)| graph.is_accepting(**state)).map(|(_, at)| at);
    let fault = line.cut_after(accepting);
    require(fault.is_none(), Obligation::Split, || astray(fault.unwrap_or_default()))?;

    let incoming = incoming(&graph, witness);
    for (number, &Split(letter, from, to)) in witness.log.iter().enumerate() {
        fits(letter.index() < graph.alphabet.len(), "a letter is out of range")?;
        require(line.is_cut(from as usize) && line.is_cut(to as usize), Obligation::Split, || {
            format!("split {number} uses the stretch {from}..{to}, which does not end in cuts")
        })?;
        let edges = incoming.row(letter.index());
        let edges = edges.get(edges.partition_point(|edge| edge.0 < from)..).unwrap_or_default();
        let fault = line.cut_after(edges.iter().take_while(|edge| edge.0 < to).map(|edge| edge.1));
        require(fault.is_none(), Obligation::Split, || {
            let letter = graph.spell(&[letter]);
            format!("in split {number}, on {letter}, {}", astray(fault.unwrap_or_default()))
        })?;
    }
    // A partial DFA can do without a dead state, unless that is its only state.
    let last = if kind == DfaKind::Partial && size > 1 { size } else { size - 1 };
    (1..=last).try_for_each(|at| {
        require(line.is_cut(at), Obligation::Distinct, || format!("no split parts {} from {}", name(at - 1), name(at)))
    })
}

/// For each letter of the log, its moves as sorted (target position, source position).
fn incoming(graph: &Graph, witness: &Splits) -> Rows<(u32, u32)> {
    let mut used = vec![false; graph.alphabet.len()];
    witness.log.iter().for_each(|split| set(&mut used, split.0.index(), true));
    let mut positions = vec![0; graph.size()];
    witness.line.iter().zip(0..).for_each(|(state, at)| set(&mut positions, state.index(), at));
    let position = |state: State| positions.get(state.index()).copied().unwrap_or_default();
    let moves = graph.moves().filter(|(_, edge)| used.get(edge.0.index()) == Some(&true));
    let moves = moves.map(|(p, Edge(a, q))| (position(q) as usize, (a, position(p))));
    let by_target = Rows::grouped(graph.size(), moves);
    let sorted = by_target
        .iter()
        .zip(0_u32..)
        .flat_map(|(moves, target)| moves.iter().map(move |&(letter, source)| (letter.index(), (target, source))));
    Rows::grouped(graph.alphabet.len(), sorted)
}

struct Line {
    cut_before: Vec<bool>,
    marked: Vec<bool>,
}

impl Line {
    fn is_cut(&self, at: usize) -> bool {
        self.cut_before.get(at) == Some(&true)
    }

    fn is_marked(&self, at: usize) -> bool {
        self.marked.get(at) == Some(&true)
    }

    /// Cuts after the given positions in each piece, or returns one that is not in a piece's front.
    fn cut_after(&mut self, positions: impl Iterator<Item = u32> + Clone) -> Option<usize> {
        let positions = positions.map(|at| at as usize);
        positions.clone().for_each(|at| set(&mut self.marked, at, true));
        // There is a cut before position 0, so `at - 1` exists.
        let astray = positions.clone().find(|&at| !self.is_cut(at) && !self.is_marked(at - 1));
        for at in positions.clone() {
            if !self.is_marked(at + 1) {
                set(&mut self.cut_before, at + 1, true);
            }
        }
        positions.for_each(|at| set(&mut self.marked, at, false));
        astray
    }
}
