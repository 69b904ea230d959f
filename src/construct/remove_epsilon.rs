//! ε-removal: the same states, with each edge taking in the ε-moves before it, after it, or both.
//!
//! The witness has one pair for each state. Where the closure is taken before a letter and decides
//! acceptance, a state keeps its language: ({p}, {p}). Under `after` and `martin` a state may lose
//! words, but its closure together does not: ({p}, Λ(p)). Under `martin` a start state also keeps
//! its language alone.

mod large;

use super::EpsilonMethod::{self, After, Around, Before, Martin};
use super::bisimulation::{SetPair, by_pairs, is_large};
use super::outcome::{Input, Outcome, Trace};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Closure, Edge, Graph, Nfa, Post, Rows, State};
use crate::search::accepts_by_epsilon;

pub(super) fn remove_epsilon(
    source: &Input,
    method: EpsilonMethod,
    budget: &Budget,
) -> Result<Outcome> {
    let nfa = &source.nfa;
    let mut closure = Closure::new(&nfa.graph);
    let start = match method {
        Before | Around | Martin => nfa.graph.start.clone(),
        After => closure.sorted(&nfa.graph.start),
    };
    let edges = if is_large(nfa) {
        large::edges(&nfa.graph, method, &mut closure, budget)?
    } else {
        edges(nfa, method, &mut closure, budget)?
    };
    let graph = Automaton {
        start,
        accept: accepting_states(nfa, method),
        edges,
    };
    let result = Nfa::new(&nfa.alphabet, graph, nfa.names.clone());

    if is_large(nfa)
        && let Some(pairs) = large::pairs(nfa, &result.graph, method)
    {
        let outcome = by_pairs(source.term(), nfa, result, pairs, budget)?;
        let trace = Trace::FewerPairs;
        return Ok(Outcome { trace, ..outcome });
    }
    let pairs = nfa
        .graph
        .states()
        .flat_map(|state| pairs_of(state, nfa, method, &mut closure));
    by_pairs(source.term(), nfa, result, pairs, budget)
}

fn edges(
    nfa: &Nfa,
    method: EpsilonMethod,
    closure: &mut Closure,
    budget: &Budget,
) -> Result<Rows<Edge>> {
    let mut post = Post::new(nfa.alphabet.len());
    let mut edges = Rows::default();
    let mut row = Vec::new();
    for from in nfa.graph.states() {
        budget.tick(from.index())?;
        budget.allow(0, 32 * edges.items().len())?;
        let sources = match method {
            Before | Around | Martin => closure.of(&[from]),
            After => &[from],
        };
        post.of(&nfa.graph, sources);
        for &letter in &post.letters {
            let targets = match method {
                Before => post.on(letter),
                Around | Martin | After => closure.of(post.on(letter)),
            };
            row.extend(targets.iter().map(|&to| Edge(letter, to)));
        }
        row.sort_unstable();
        row.dedup();
        edges.push(row.drain(..));
    }
    Ok(edges)
}

fn accepting_states(nfa: &Nfa, method: EpsilonMethod) -> Vec<State> {
    let by_epsilon = accepts_by_epsilon(&nfa.graph);
    let accepts = |&state: &State| match method {
        Before | Around => by_epsilon[state.index()],
        Martin if nfa.is_start(state) => by_epsilon[state.index()],
        Martin | After => nfa.is_accepting(state),
    };
    nfa.graph.states().filter(accepts).collect()
}

/// The one or two pairs that the witness has for a state.
fn pairs_of(
    state: State,
    nfa: &Nfa,
    method: EpsilonMethod,
    closure: &mut Closure,
) -> impl Iterator<Item = SetPair> + use<> {
    let partners = match method {
        Before | Around => vec![state],
        Martin | After => closure.sorted(&[state]),
    };
    let also_alone = method == Martin && nfa.is_start(state) && partners.len() > 1;
    let alone = also_alone.then(|| SetPair::of_states(state, state));
    let together = SetPair {
        source: vec![state],
        result: partners,
    };
    alone.into_iter().chain([together])
}
