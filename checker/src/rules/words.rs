//! The rules `word`, `run` and `fooling-set`, which only run words.

use crate::graph::Graph;
use crate::rejection::{Obligation, Outcome, require};
use crate::sets::ClosedSet;
use crate::stop::Stop;
use crate::{Edge, Letter, State};

/// The states that `word` leads to from the states `from`, with ε-moves allowed at any point.
pub(crate) fn run<'a>(
    graph: &'a Graph<'a>,
    from: &[State],
    word: &[Letter],
    stop: &Stop,
) -> Outcome<ClosedSet<'a>> {
    graph.require_letters(word)?;
    stop.ask()?;
    let mut current = ClosedSet::new(graph);
    current.set_to_closure(from)?;
    let mut targets = Vec::new();
    for (round, &letter) in word.iter().enumerate() {
        stop.ask_in_round(round)?;
        targets.clear();
        for &state in current.members() {
            for &Edge(label, to) in graph.row(state)? {
                if label == letter {
                    targets.push(to);
                }
            }
        }
        current.set_to_closure(&targets)?;
    }
    Ok(current)
}

pub(crate) fn accepts(graph: &Graph, word: &[Letter], stop: &Stop) -> Outcome<bool> {
    run(graph, &graph.start, word, stop)?.accepts()
}

pub(crate) fn require_accepted(graph: &Graph, word: &[Letter], stop: &Stop) -> Outcome {
    require(accepts(graph, word, stop)?, Obligation::Word, || {
        let word = graph.spell(word);
        format!("the term that should accept {word} rejects it")
    })
}

pub(crate) fn require_rejected(graph: &Graph, word: &[Letter], stop: &Stop) -> Outcome {
    require(!accepts(graph, word, stop)?, Obligation::Word, || {
        let word = graph.spell(word);
        format!("the term that should reject {word} accepts it")
    })
}

/// Proves that every NFA for the language has at least `count` states, by as many words, each cut
/// into two halves xᵢ and yᵢ.
///
/// Each word xᵢyᵢ is accepted, and for i ≠ j at least one of the *crossed words* xᵢyⱼ and xⱼyᵢ is
/// not. Take an accepting run of each word in any NFA. If two of the runs were in the same state
/// after their first halves, both crossed words would be accepted. So there is a state for each word.
pub(crate) fn fooling_set(
    graph: &Graph,
    count: usize,
    halves: &[(Vec<Letter>, Vec<Letter>)],
    stop: &Stop,
) -> Outcome {
    let words = halves.len();
    require(words >= count, Obligation::Shape, || {
        format!("{words} words cannot show that {count} states are needed")
    })?;
    let join = |prefix: &[Letter], suffix: &[Letter]| [prefix, suffix].concat();
    for (index, (prefix, suffix)) in halves.iter().enumerate() {
        require_accepted(graph, &join(prefix, suffix), stop)?;
        for (earlier_prefix, earlier_suffix) in halves.iter().take(index) {
            let one = join(prefix, earlier_suffix);
            let other = join(earlier_prefix, suffix);
            let both_accepted = accepts(graph, &one, stop)? && accepts(graph, &other, stop)?;
            require(!both_accepted, Obligation::Word, || {
                let one = graph.spell(&one);
                let other = graph.spell(&other);
                format!("the crossed words {one} and {other} are both accepted")
            })?;
        }
    }
    Ok(())
}
