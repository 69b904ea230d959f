//! Letters with the same moves. A word keeps its fate when each letter is replaced by its twin,
//! so a rule need only look at the letters that are their own twins.

use crate::graph::{Graph, set};
use crate::rejection::{Obligation, Outcome, fits, require};
use crate::rows::Rows;
use crate::statement::{Edge, Letter};
use std::borrow::Cow;

/// Verifies that each letter has the moves of its twin, and drops the moves of all but the twins.
pub(crate) fn without_copies<'a>(graph: Graph<'a>, twins: &[Letter]) -> Outcome<Graph<'a>> {
    if twins.is_empty() {
        return Ok(graph);
    }
    fits(twins.len() == graph.alphabet.len(), "there is not one twin for each letter")?;
    let mut class_sizes = vec![0_usize; twins.len()];
    for (letter, twin) in twins.iter().enumerate() {
        let first = twin.index() <= letter && twins.get(twin.index()) == Some(twin);
        fits(first, "a twin comes after its letter, or is not its own twin")?;
        class_sizes.get_mut(twin.index()).into_iter().for_each(|size| *size += 1);
    }
    let mut edges = Rows::default();
    let mut kept: Vec<Edge> = Vec::new();
    let mut moves_of: Vec<&[Edge]> = vec![&[]; twins.len()];
    for state in graph.states() {
        // Each letter that has moves must match its twin, and none of the twin's class is missing.
        let (mut due, mut matched) = (0, 0);
        for moves in graph.row(state).chunk_by(|a, b| a.0 == b.0) {
            let letter = moves.first().map_or(Letter::EPSILON, |edge| edge.0);
            match twins.get(letter.index()) {
                Some(&twin) if twin != letter => {
                    let model = moves_of.get(twin.index()).copied().unwrap_or_default();
                    let same = model.iter().map(|e| e.1).eq(moves.iter().map(|e| e.1));
                    require(same, Obligation::Twins, || {
                        let (a, b) = (graph.spell(&[letter]), graph.spell(&[twin]));
                        format!("{} has other moves on {a} than on {b}", graph.show(&[state]))
                    })?;
                    matched += 1;
                }
                _ => {
                    set(&mut moves_of, letter.index(), moves);
                    due += class_sizes.get(letter.index()).map_or(0, |size| size - 1);
                    kept.extend(moves);
                }
            }
        }
        require(matched == due, Obligation::Twins, || {
            format!("{} lacks a move on a letter whose twin has one", graph.show(&[state]))
        })?;
        kept.iter().for_each(|edge| set(&mut moves_of, edge.0.index(), &[]));
        edges.push(kept.drain(..));
    }
    Ok(Graph { edges: Cow::Owned(edges), ..graph })
}
