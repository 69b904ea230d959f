//! The rules by which the subset table and the z-tables go from one set of states to the next.
//!
//! Each is the subset construction on the automaton that `construct` uses. For a concatenation or
//! a star that automaton has one more state, the junction, which the student never sees.

use super::Operand;
use super::entry::as_set;
use crate::model::{Closure, Graph, Letter, Nfa, State, terms};

pub(super) struct Rule {
    pub title: String,
    /// The language of the result, in words.
    pub language: String,
    /// The operands side by side. A name that both have gets a prime in the second.
    pub shown: Nfa,
    /// The same with the junction, if there is one.
    pub whole: Nfa,
    /// The states that a word begins in, before any ε-move.
    pub first: Vec<State>,
    /// What each state is called in its own operand.
    pub own_names: Vec<String>,
    /// A sentence that tells equal names apart, if there are any.
    pub primes: Option<String>,
    pub start: String,
    /// The sentence that says what the junction does.
    pub junction: Option<String>,
    pub acceptance: String,
}

impl Rule {
    pub fn subsets(Operand { name, nfa }: &Operand) -> Self {
        Self {
            title: format!("The subset table of {name}"),
            language: format!("the language of {name}"),
            shown: nfa.clone(),
            whole: nfa.clone(),
            first: nfa.graph.start.clone(),
            own_names: nfa.states().map(String::from).collect(),
            primes: None,
            start: format!("Begin with the set of the start states of {name}."),
            junction: None,
            acceptance: format!("A set accepts if it holds an accepting state of {name}."),
        }
    }

    pub fn union([a, b]: &[Operand; 2]) -> Self {
        let both = terms::union(&a.nfa, &b.nfa);
        let own_names: Vec<String> = a
            .nfa
            .states()
            .chain(b.nfa.states())
            .map(String::from)
            .collect();
        let language = format!("the union of {} and {}", a.name, b.name);
        Self {
            title: format!("The z-table for {language}"),
            language,
            first: both.graph.start.clone(),
            primes: primes(&both, &own_names, b.name),
            own_names,
            shown: both.clone(),
            whole: both,
            start: format!(
                "Begin with the set of the start states of {} and {}.",
                a.name, b.name
            ),
            junction: None,
            acceptance: "A set accepts if it holds an accepting state of either automaton.".into(),
        }
    }

    pub fn concat(operands: &[Operand; 2]) -> Self {
        let [a, b] = operands;
        let language = format!("the concatenation of {} and {}", a.name, b.name);
        Self {
            title: format!("The z-table for {language}"),
            language,
            whole: terms::concat(&a.nfa, &b.nfa),
            first: a.nfa.graph.start.clone(),
            start: format!("Begin with the set of the start states of {}.", a.name),
            junction: Some(format!(
                "Whenever a set holds an accepting state of {}, add the start of {}.",
                a.name, b.name
            )),
            acceptance: format!(
                "A set accepts if it holds an accepting state of the second automaton, {}.",
                b.name
            ),
            ..Self::union(operands)
        }
    }

    pub fn star(operand: &Operand) -> Self {
        let name = operand.name;
        Self {
            title: format!("The z-table for the star of {name}"),
            language: format!("the star of {name}"),
            whole: terms::star(&operand.nfa),
            junction: Some(format!(
                "Whenever a set holds an accepting state, add the start of {name}."
            )),
            acceptance: format!(
                "The first row accepts, as a star holds the empty word. Any other row accepts \
                if it holds an accepting state of {name}."
            ),
            ..Self::subsets(operand)
        }
    }

    /// The states that one move on a letter leads to, before any ε-move.
    pub fn moved(&self, set: &[State], letter: Letter) -> Vec<State> {
        let targets = set
            .iter()
            .flat_map(|&from| self.whole.targets(from, letter));
        as_set(targets.collect())
    }

    /// The set with all that ε-moves and the junction add.
    pub fn closed(&self, set: &[State]) -> Vec<State> {
        Closure::new(&self.whole.graph).sorted(set)
    }

    /// The set without the junction.
    pub fn visible(&self, set: &[State]) -> Vec<State> {
        let is_shown = |state: &State| state.index() < self.shown.graph.size();
        set.iter().copied().filter(is_shown).collect()
    }

    pub fn set_name(&self, set: &[State]) -> String {
        self.shown.set_name(&self.visible(set))
    }
}

fn primes(both: &Nfa, own_names: &[String], second: &str) -> Option<String> {
    let mut renamed = Vec::new();
    for (name, own) in both.states().zip(own_names) {
        if name != own {
            renamed.push(format!("{name} for {own}"));
        }
    }
    if renamed.is_empty() {
        return None;
    }
    Some(format!(
        "The two automata share names, so in the second, {second}, write {}.",
        renamed.join(", ")
    ))
}
