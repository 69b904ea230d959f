//! A picture is made for the eye: it cuts long labels short, and cannot quote a symbol. So what is
//! written is read again, and the user is told if that gives another automaton.

use crate::draw::with_one_label_per_arrow;
use crate::error::Result;
use crate::formats::write::Writing;
use crate::formats::{Format, ReadOptions, Reading, documents};
use crate::limits::Budget;
use crate::model::{Edge, Graph, Label, Letter, Nfa, State};
use foldhash::HashSet;

/// All that the language depends on. A picture keeps the order of the states.
#[derive(PartialEq)]
struct Structure {
    start: HashSet<State>,
    accept: HashSet<State>,
    /// An ε-move has no label.
    moves: HashSet<(State, Option<Label>, State)>,
}

impl Structure {
    fn of(nfa: &Nfa, budget: &Budget) -> Result<Self> {
        let nfa = with_one_label_per_arrow(nfa, budget)?;
        let label = |letter| (letter != Letter::EPSILON).then(|| nfa.alphabet.label(letter));
        let moves = nfa.graph.moves();
        Ok(Self {
            start: nfa.graph.start.iter().copied().collect(),
            accept: nfa.graph.accept.iter().copied().collect(),
            moves: moves
                .map(|(from, Edge(letter, to))| (from, label(letter), to))
                .collect(),
        })
    }
}

/// Writes the text of a picture of `nfa`, with a warning if it would not be read as `nfa`.
pub(in crate::formats) fn write(
    text: String,
    nfa: &Nfa,
    format: Format,
    out: &mut Writing,
) -> Result<()> {
    let options = ReadOptions::default();
    let back = documents::read(&mut Reading::new(&text, &options), format).ok();
    let is_same = match back.as_ref().and_then(|language| language.as_automaton()) {
        Some(back) => Structure::of(back, &out.budget)? == Structure::of(nfa, &out.budget)?,
        None => false,
    };
    if nfa.graph.start.is_empty() {
        out.lose("an automaton with no start state, so the picture would not be read back");
    } else if !is_same {
        out.lose("these labels exactly, so the picture would not be read back as this automaton");
    }
    out.text = text;
    Ok(())
}
