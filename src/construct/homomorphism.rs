//! The image under a homomorphism h: the words h(w) for w in L, where h replaces each letter by a word.
//!
//! Each move on a letter c becomes a path that spells h(c), through new states if h(c) has several
//! letters. If h(c) is empty, it becomes an ε-move. The result is over the letters of the images.
//!
//! The certificate states the map. The checker's automaton has a state after each letter of each
//! path, and the witness pairs it with the result's state at the same point of that path.

use super::bisimulation::{self, SetPair};
use super::map::{Map, narrowed};
use super::outcome::{Assertion, Evidence, Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::{Names, made_distinct, or_numbers};
use crate::model::terms::epsilon;
use crate::model::{Alphabet, Automaton, Edge, Graph, Nfa, State, state};
use crate::proof::operations::{self, image_of};

/// `source` is over an alphabet that has every symbol of the map as a letter.
pub(super) fn homomorphism(source: &Input, map: &Map, budget: &Budget) -> Result<Outcome> {
    let nfa = &source.nfa;
    let images = map.on_letters(&nfa.alphabet);
    let edges = nfa.graph.edges.items().iter();
    let path_letters: usize = edges.map(|edge| image_of(&images, edge.0).len()).sum();
    budget.allow(nfa.size() + path_letters, 128 * path_letters)?;

    let with_itself = |state| SetPair::of_states(state, state);
    let mut pairs: Vec<SetPair> = nfa.graph.states().map(with_itself).collect();
    let mut moves = Vec::new();
    // For each new state, the old state at which its path begins.
    let mut origins = Vec::new();
    for (from, Edge(letter, to)) in nfa.graph.moves() {
        let word = image_of(&images, letter);
        if word.is_empty() {
            moves.push(epsilon(from, to));
        }
        let mut current = from;
        for (position, &part) in word.iter().enumerate() {
            let mut next = to;
            if position + 1 < word.len() {
                next = state(nfa.size() + origins.len());
                origins.push(from);
            }
            moves.push((current, Edge(part, next)));
            // The checker numbers its states in the order in which the pairs are listed here.
            pairs.push(SetPair::of_states(state(pairs.len()), next));
            current = next;
        }
    }
    let Automaton { start, accept, .. } = &*nfa.graph;
    let size = nfa.size() + origins.len();
    let graph = Automaton::from_moves(size, start.clone(), accept.clone(), &moves);
    let result = Nfa::new(&nfa.alphabet, graph, names(nfa, origins));

    let meaning = operations::image(nfa, &images);
    let evidence = Evidence {
        witness: bisimulation::witness(&meaning, &result, pairs, budget)?,
        assertion: Assertion::ResultIsImage(source.term(), images),
    };
    let alphabet = Alphabet::sorted(map.image_symbols());
    Ok(Outcome::new(narrowed(&result, &alphabet), evidence))
}

/// The old names, and then `p.1`, `p.2` and so on for the new states on the paths that leave `p`.
fn names(source: &Nfa, origins: Vec<State>) -> Names {
    let old = source.names.clone();
    Names::later(move || {
        let old = old.all();
        let mut counts = vec![0; old.len()];
        let new = origins.iter().map(|origin| {
            let origin = origin.index();
            counts[origin] += 1;
            format!("{}.{}", old[origin], counts[origin])
        });
        let names = old.iter().cloned().chain(new);
        made_distinct(or_numbers(old.len() + origins.len(), names))
    })
}
