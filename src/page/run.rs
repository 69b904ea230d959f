//! The run of a word, for playing it on a diagram.

use super::shared;
use crate::claims::shape;
use crate::draw::states_to_draw;
use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::model::{Edge, Graph, Letter, Nfa, State, Word};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

const LONGEST_WORD: usize = 2_000;
/// The most states and edges in all steps together.
const MOST_LIT: usize = 200_000;

#[derive(Deserialize)]
pub(super) struct Request {
    text: String,
    name: String,
    word: GivenWord,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum GivenWord {
    Typed(String),
    Symbols(Word),
}

#[derive(Serialize)]
pub(super) struct Run {
    word: Word,
    steps: Vec<Step>,
    accepted: bool,
}

#[derive(Serialize)]
struct Step {
    states: Vec<String>,
    edges: Vec<Arrow>,
}

#[derive(Serialize)]
struct Arrow {
    from: String,
    to: String,
}

pub(super) fn run(request: Request, options: &ReadOptions) -> Result<Run> {
    let language = shared::language(&request.text, &request.name, options)?;
    let word = match request.word {
        GivenWord::Typed(text) => language.alphabet().read_word(&text)?,
        GivenWord::Symbols(symbols) => symbols,
    };
    if word.len() > LONGEST_WORD {
        return Err(too_long());
    }
    let budget = options.limits.start();
    let nfa = shape::automaton(&language, &budget)?;
    let word_arrows = word_arrows(&nfa);
    let mut steps = Vec::new();
    let mut before = Vec::new();
    let mut lit = 0;
    for (letters_read, states) in nfa.run(&word).enumerate() {
        budget.in_time()?;
        let last_symbol = word[..letters_read].last();
        let mut used = moves(&nfa, &states, Letter::EPSILON);
        if let Some(letter) = last_symbol.and_then(|symbol| nfa.alphabet.letter(symbol)) {
            used.extend(moves(&nfa, &before, letter));
        }
        let as_drawn = |(from, to)| {
            let word_arrow = word_arrows.get(&from).or(word_arrows.get(&to));
            word_arrow.copied().unwrap_or((from, to))
        };
        let used: BTreeSet<(State, State)> = used.into_iter().map(as_drawn).collect();
        lit += states.len() + used.len();
        if lit > MOST_LIT {
            return Err(too_long());
        }
        steps.push(if language.as_automaton().is_some() {
            Step::new(&nfa, &states, &used)
        } else {
            // A regex has no states of its own to show.
            Step::new(&nfa, &[], &BTreeSet::new())
        });
        before = states;
    }
    Ok(Run {
        accepted: nfa.any_accepting(&before),
        word,
        steps,
    })
}

fn too_long() -> Error {
    Error::input("the run is too long to play").help("try a shorter word")
}

/// The source and the target of each move on the letter from one of the states.
fn moves(nfa: &Nfa, sources: &[State], letter: Letter) -> BTreeSet<(State, State)> {
    let mut moves = BTreeSet::new();
    for &from in sources {
        let edges = nfa.graph.on(from, letter).iter();
        moves.extend(edges.map(|&Edge(_, to)| (from, to)));
    }
    moves
}

/// For each state inside an edge that carries a word, the two ends of that edge.
fn word_arrows(nfa: &Nfa) -> BTreeMap<State, (State, State)> {
    let drawn = states_to_draw(nfa);
    let mut arrows = BTreeMap::new();
    for from in nfa.graph.states().take(drawn) {
        for &Edge(_, mut to) in nfa.graph.row(from) {
            let mut inside = Vec::new();
            while to.index() >= drawn {
                inside.push(to);
                to = nfa.graph.row(to)[0].1;
            }
            arrows.extend(inside.into_iter().map(|state| (state, (from, to))));
        }
    }
    arrows
}

impl Step {
    fn new(nfa: &Nfa, states: &[State], moves: &BTreeSet<(State, State)>) -> Self {
        let arrow = |&(from, to): &(State, State)| Arrow {
            from: nfa.name(from).into(),
            to: nfa.name(to).into(),
        };
        Self {
            states: states.iter().map(|&state| nfa.name(state).into()).collect(),
            edges: moves.iter().map(arrow).collect(),
        }
    }
}
