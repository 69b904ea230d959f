//! Tells the states of a figure from its marks and remarks, and an automaton from other figures.

use super::{Arrow, Figure, Look, Node};
use crate::model::is_epsilon_name;
use foldhash::HashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    State,
    /// The tail of an arrow to a start state, or the head of one from an accepting state.
    Mark,
    /// Text beside the automaton.
    Remark,
}

/// Whether a text or the name of a style is one of these words, as in `final` or `finalState`.
fn says(text: &str, words: &[&str]) -> bool {
    let letters = text.chars().filter(|c| c.is_alphabetic());
    let letters = letters.collect::<String>().to_lowercase();
    let nouns = ["state", "node", "style", "class"];
    let stem = nouns.iter().find_map(|noun| letters.strip_suffix(noun));
    words.contains(&stem.unwrap_or(&letters))
}

pub(in crate::formats) fn says_start(text: &str) -> bool {
    const WORDS: [&str; 12] = [
        "start", "starting", "initial", "init", "begin", "entry", "inicio", "início", "inicial",
        "inizio", "début", "开始",
    ];
    says(text, &WORDS)
}

pub(in crate::formats) fn says_accept(text: &str) -> bool {
    says(text, &["accept", "accepting", "accepted", "final"])
}

impl Arrow {
    /// Whether the label is one that the arrow to a start state may have.
    pub(super) fn may_mark_start(&self) -> bool {
        is_epsilon_name(&self.label) || says_start(&self.label)
    }

    /// Whether the label is one that the arrow out of an accepting state may have.
    pub(super) fn may_mark_acceptance(&self) -> bool {
        is_epsilon_name(&self.label) || says_accept(&self.label)
    }

    /// Whether the label may be a comment on a mark, such as the name of a token.
    /// It must have a word, and neither be one of the `symbols` of the moves nor speak of failure.
    pub(super) fn has_caption(&self, symbols: &HashSet<&str>) -> bool {
        const FAILURES: [&str; 9] = [
            "reject", "rejeit", "rechaz", "rifiut", "erro", "fail", "invalid", "dead", "trap",
        ];
        let label = self.label.to_lowercase();
        let mut words = label.split(|c: char| !c.is_alphabetic());
        let is_failure = |word: &str| {
            matches!(word, "no" | "not" | "non" | "não")
                || FAILURES.iter().any(|stem| word.starts_with(stem))
        };
        words.clone().any(|word| word.chars().count() > 1)
            && !words.any(is_failure)
            && !self.parts().any(|part| symbols.contains(part))
    }

    /// What the label lists.
    pub(super) fn parts(&self) -> impl Iterator<Item = &str> {
        self.label.split([',', '\n']).map(str::trim)
    }
}

/// The arrows at one node.
#[derive(Clone, Copy, Default)]
struct Traffic {
    is_entered: bool,
    is_left: bool,
    has_symbols: bool,
}

fn role(node: &Node, traffic: Traffic) -> Role {
    let is_blank = !node.text.chars().any(char::is_alphanumeric);
    let is_tail = traffic.is_left && !traffic.is_entered;
    let is_head = traffic.is_entered && !traffic.is_left;
    let is_mark = (is_tail && (is_blank || says_start(&node.text)))
        || (is_head && (is_blank || says_accept(&node.text)));
    match node.look {
        Look::Terminal => Role::Mark,
        Look::State => Role::State,
        Look::Circle | Look::Box | Look::Text | Look::Unseen if traffic.has_symbols => Role::State,
        Look::Unseen => Role::Mark,
        Look::Circle | Look::Box | Look::Text if is_mark => Role::Mark,
        Look::Circle => Role::State,
        Look::Box | Look::Text if node.starts || node.accepts => Role::State,
        Look::Box if traffic.is_entered || traffic.is_left => Role::State,
        Look::Box | Look::Text => Role::Remark,
    }
}

impl Figure {
    /// The role of each node.
    pub(super) fn roles(&self) -> Vec<Role> {
        let mut traffic = vec![Traffic::default(); self.nodes.len()];
        for arrow in &self.arrows {
            let is_labelled = !arrow.label.is_empty();
            if let Some(from) = arrow.from {
                traffic[from].is_left = true;
                traffic[from].has_symbols |= is_labelled && !says_start(&arrow.label);
            }
            if let Some(to) = arrow.to {
                traffic[to].is_entered = true;
                traffic[to].has_symbols |= is_labelled;
            }
        }
        let nodes = self.nodes.iter().zip(traffic);
        nodes.map(|(node, traffic)| role(node, traffic)).collect()
    }

    /// Whether this is meant as an automaton, though it may have slips. A flowchart is not.
    pub fn looks_like_automaton(&self) -> bool {
        let roles = self.roles();
        let is_state = |end: Option<usize>| end.is_some_and(|node| roles[node] == Role::State);
        let (moves, marks): (Vec<&Arrow>, Vec<&Arrow>) = self
            .arrows
            .iter()
            .partition(|arrow| is_state(arrow.from) && is_state(arrow.to));
        let labelled = moves.iter().filter(|arrow| !arrow.label.is_empty()).count();
        let is_marked = self.nodes.iter().any(|node| node.starts || node.accepts);
        let mut states = self.nodes.iter().zip(&roles);
        let is_round = states.all(|(node, &role)| {
            role != Role::State || matches!(node.look, Look::State | Look::Circle)
        });
        let has_start_arrow = marks.iter().any(|arrow| is_state(arrow.to));
        if labelled == moves.len() {
            is_marked || has_start_arrow || (is_round && labelled > 0)
        } else {
            labelled > 0 && (is_marked || is_round)
        }
    }
}
