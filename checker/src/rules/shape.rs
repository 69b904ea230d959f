//! The rule `inspection`, for the shape of an automaton, and the rule `count` for the size of an
//! operand.
//!
//! These claims are about how an operand is written, and not about its language. So they need no
//! evidence: each function here tests the definition.

use crate::graph::{Graph, flags};
use crate::rejection::{Obligation, Outcome, at, at_mut, reject, require};
use crate::stop::Stop;
use crate::{Automaton, Body, Edge, Letter, Rows, Shape, State, Statement, Term};

/// Requires that an operand is an automaton.
pub(super) fn require_automaton(statement: &Statement, index: usize) -> Outcome<&Automaton> {
    let operand = statement.operand(index)?;
    match &operand.body {
        Body::Automaton(automaton) => Ok(automaton),
        Body::Regex(_) => {
            let detail = format!("{} is a regex", operand.name);
            Err(reject(Obligation::Shape, detail))
        }
    }
}

/// Proves that an operand is an automaton of this shape.
pub(crate) fn inspection(
    statement: &Statement,
    operand: usize,
    shape: Shape,
    stop: &Stop,
) -> Outcome {
    require_automaton(statement, operand)?;
    let graph = statement.graph(Term::Of(operand))?;
    match shape {
        Shape::Deterministic => graph.require_deterministic().map(|_start| ()),
        Shape::Complete => require_complete(&graph, statement.own_letter_count(operand)?),
        Shape::EpsilonFree => require_epsilon_free(&graph),
        Shape::Trim => require_trim(&graph, stop),
    }
}

/// Requires that every state has a move on each of the operand's own letters.
fn require_complete(graph: &Graph, own_letters: usize) -> Outcome {
    for (state, row) in graph.rows() {
        // A row is sorted and has only the operand's own letters, so counting them is enough.
        let letters = row
            .chunk_by(|Edge(a, _), Edge(b, _)| a == b)
            .filter(|moves| !has_epsilon(moves))
            .count();
        require(letters == own_letters, Obligation::Shape, || {
            let state = graph.show(&[state]);
            format!("{state} lacks a move, so the automaton is not complete")
        })?;
    }
    Ok(())
}

fn require_epsilon_free(graph: &Graph) -> Outcome {
    for (state, row) in graph.rows() {
        require(!has_epsilon(row), Obligation::Shape, || {
            format!("{} has an ε-move", graph.show(&[state]))
        })?;
    }
    Ok(())
}

fn has_epsilon(moves: &[Edge]) -> bool {
    moves.iter().any(|&Edge(a, _)| a == Letter::EPSILON)
}

/// Requires that every state is on a path from a start state to an accepting state.
///
/// One state with no move is trim too, because a DFA for the empty language needs a start state.
fn require_trim(graph: &Graph, stop: &Stop) -> Outcome {
    if graph.size() == 1 && graph.edges.items().is_empty() {
        return Ok(());
    }
    let turned_round = (0..).zip(graph.edges.iter()).flat_map(|(from, row)| {
        row.iter()
            .map(move |&Edge(letter, to)| (to.index(), Edge(letter, State(from))))
    });
    let backwards = Rows::grouped(graph.size(), turned_round);
    let is_reachable = reached(&graph.edges, graph.start.clone(), stop)?;
    let is_live = reached(&backwards, graph.accepting_states(), stop)?;

    for (state, _) in graph.rows() {
        let show = || graph.show(&[state]);
        require(
            *at(&is_reachable, state.index())?,
            Obligation::Shape,
            || format!("no start state leads to {}", show()),
        )?;
        require(*at(&is_live, state.index())?, Obligation::Shape, || {
            format!("{} leads to no accepting state", show())
        })?;
    }
    Ok(())
}

/// For each state, whether a path along the edges leads to it from a state of the worklist.
fn reached(edges: &Rows<Edge>, mut worklist: Vec<State>, stop: &Stop) -> Outcome<Vec<bool>> {
    let mut is_reached = flags(edges.len(), &worklist)?;
    for round in 0.. {
        stop.ask_in_round(round)?;
        let Some(state) = worklist.pop() else { break };
        for &Edge(_, to) in edges.at(state.index())? {
            let was_reached = at_mut(&mut is_reached, to.index())?;
            if !*was_reached {
                *was_reached = true;
                worklist.push(to);
            }
        }
    }
    Ok(is_reached)
}

/// Proves that an operand is an automaton with exactly this many states.
pub(crate) fn states(statement: &Statement, operand: usize, claimed: usize) -> Outcome {
    let size = require_automaton(statement, operand)?.edges.len();
    require(size == claimed, Obligation::Shape, || {
        format!("the number of states is {size}, and not {claimed}")
    })
}

/// Proves that operand `a` has no more states than `b`, or as a regex no more tokens.
pub(crate) fn no_larger(statement: &Statement, a: usize, b: usize) -> Outcome {
    let (small, large) = match (&statement.operand(a)?.body, &statement.operand(b)?.body) {
        (Body::Automaton(a), Body::Automaton(b)) => (a.edges.len(), b.edges.len()),
        (Body::Regex(a), Body::Regex(b)) => (a.len(), b.len()),
        (Body::Automaton(_), Body::Regex(_)) | (Body::Regex(_), Body::Automaton(_)) => {
            let detail = "an automaton and a regex cannot be compared in size";
            return Err(reject(Obligation::Shape, detail));
        }
    };
    require(small <= large, Obligation::Shape, || {
        format!("the size {small} is larger than {large}")
    })
}
