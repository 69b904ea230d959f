//! What is written on an arrow.

use super::{Arrow, text_width};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Edge, Graph, Label, Letter, Nfa, State, Valuations, id, spell};
use crate::text::shortened;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The automaton with the characters that lead from one state to another merged into one class, as
/// in [`Nfa::with_merged_labels`], and the values of bits merged into one formula.
pub(crate) fn with_one_label_per_arrow(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    let merged = nfa.with_merged_labels();
    let mut moves = Vec::new();
    let mut bits_between = BTreeMap::<(State, State), Vec<Valuations>>::new();
    for (from, Edge(letter, to)) in merged.graph.moves() {
        match merged.alphabet.class(letter) {
            Some(Label::Bits(set)) => bits_between
                .entry((from, to))
                .or_default()
                .push(set.clone()),
            Some(Label::Symbol(_) | Label::Characters(_)) | None => {
                moves.push((from, Edge(letter, to)))
            }
        }
    }
    if bits_between.is_empty() {
        return Ok(merged);
    }

    let mut labels: Vec<Label> = merged.alphabet.labels().collect();
    let mut numbers: foldhash::HashMap<Label, Letter> = merged
        .alphabet
        .labels()
        .zip(merged.alphabet.letters())
        .collect();
    for ((from, to), sets) in bits_between {
        let union = Label::Bits(Valuations::union(&sets, budget)?);
        let next = Letter(id(labels.len()));
        let number = *numbers.entry(union.clone()).or_insert(next);
        if number == next {
            labels.push(union);
        }
        moves.push((from, Edge(number, to)));
    }
    let unions = labels.split_off(merged.alphabet.len());
    let Automaton { start, accept, .. } = &*nfa.graph;
    let graph = Automaton::from_moves(nfa.size(), start.clone(), accept.clone(), &moves);
    Ok(Nfa::new(
        &merged.alphabet.followed_by(unions),
        graph,
        nfa.names.clone(),
    ))
}

/// The text on an arrow.
#[derive(Clone, Debug)]
pub(super) struct Caption {
    /// They are shared, since the layout copies a diagram for each placing that it tries.
    items: Arc<[Item]>,
    /// The text of the items that are not new.
    kept: String,
    /// The text of the items that a construction added.
    pub added: String,
}

/// A symbol, a class, a word or ε on an arrow.
#[derive(Clone, Debug)]
struct Item {
    text: String,
    /// The place in the alphabet of a plain symbol.
    rank: Option<usize>,
    is_epsilon: bool,
}

impl Item {
    fn of_text(text: String) -> Self {
        Self {
            text,
            rank: None,
            is_epsilon: false,
        }
    }

    /// What tells it from other items. That is nothing for ε, which two pictures may spell differently.
    fn key(&self) -> Option<&str> {
        (!self.is_epsilon).then_some(&self.text)
    }
}

impl Caption {
    fn new(items: Vec<Item>) -> Self {
        Self {
            kept: listed(&items),
            added: String::new(),
            items: items.into(),
        }
    }

    pub fn of_text(text: &str) -> Self {
        Self::new(vec![Item::of_text(text.to_owned())])
    }

    /// This caption with what `old` lacks set apart, or `None` if they have nothing in common.
    pub fn beside(&self, old: &Self) -> Option<Self> {
        let old_keys: foldhash::HashSet<_> = old.items.iter().map(Item::key).collect();
        let is_old = |item: &Item| old_keys.contains(&item.key());
        let (kept, added): (Vec<Item>, Vec<Item>) = self.items.iter().cloned().partition(is_old);
        (!kept.is_empty()).then(|| Self {
            items: self.items.clone(),
            kept: listed(&kept),
            added: listed(&added),
        })
    }

    /// The text in some medium, given how that writes plain text and added text.
    pub fn written(
        &self,
        plain: impl Fn(&str) -> String,
        added: impl Fn(&str) -> String,
    ) -> String {
        if self.added.is_empty() {
            plain(&self.kept)
        } else {
            format!("{}, {}", plain(&self.kept), added(&self.added))
        }
    }

    /// Whether an ellipsis stands for some items, or for the end of a long formula.
    pub fn is_shortened(&self) -> bool {
        let ellipses = |text: &str| text.matches('…').count();
        let symbols = self.items.iter().filter(|item| item.rank.is_some());
        let in_symbols: usize = symbols.map(|symbol| ellipses(&symbol.text)).sum();
        ellipses(&self.kept) + ellipses(&self.added) > in_symbols
    }

    pub fn width(&self) -> f64 {
        text_width(&self.written(str::to_owned, str::to_owned))
    }
}

/// The items with commas between them. A run of four or more symbols in alphabet order is cut short.
fn listed(items: &[Item]) -> String {
    let is_next = |a: &Item, b: &Item| a.rank.is_some_and(|rank| b.rank == Some(rank + 1));
    let mut parts = Vec::new();
    for run in items.chunk_by(is_next) {
        match run {
            [first, _, _, .., last] => parts.push(format!("{}…{}", first.text, last.text)),
            _ => parts.extend(run.iter().map(|item| item.text.clone())),
        }
    }
    shortened(&parts.join(", "), 80)
}

/// How many of the first states are drawn. The rest lie inside edges that carry words. They are
/// drawn too if a letter of such a word has been split into several.
pub(crate) fn states_to_draw(nfa: &Nfa) -> usize {
    let named = nfa.size() - nfa.interior;
    let mut interior = nfa.graph.states().skip(named);
    if interior.all(|state| nfa.graph.row(state).len() == 1) {
        named
    } else {
        nfa.size()
    }
}

/// The arrows between the first `drawn` states. A path through the other states becomes a word.
pub(super) fn arrows(nfa: &Nfa, drawn: usize, epsilon: &str) -> Vec<Arrow> {
    let alphabet = &nfa.alphabet;
    let mut items_between = BTreeMap::<(State, State), Vec<Item>>::new();
    for from in nfa.graph.states().take(drawn) {
        for &Edge(letter, mut to) in nfa.graph.row(from) {
            let item = if letter == Letter::EPSILON {
                Item {
                    is_epsilon: true,
                    ..Item::of_text(epsilon.to_owned())
                }
            } else if to.index() < drawn {
                Item {
                    rank: alphabet.class(letter).is_none().then(|| letter.index()),
                    ..Item::of_text(alphabet.symbol(letter).to_owned())
                }
            } else {
                let mut word = vec![alphabet.symbol(letter)];
                while to.index() >= drawn {
                    let Edge(next_letter, next) = nfa.graph.row(to)[0];
                    word.push(alphabet.symbol(next_letter));
                    to = next;
                }
                Item::of_text(spell(&word))
            };
            items_between.entry((from, to)).or_default().push(item);
        }
    }
    let arrows = items_between.into_iter().map(|((from, to), items)| Arrow {
        from,
        to,
        label: Caption::new(items),
        is_marked: false,
    });
    arrows.collect()
}
