//! Automata with an alphabet and state names.

use super::grammar::Grammar;
use super::names::{Names, set_name};
use super::unions::Unions;
use super::{Alphabet, Automaton, Closure, Edge, Graph, Letter, Positions, State, state};
use crate::error::{Error, Result};
use crate::limits::{Budget, Limits};
use crate::text::lookalikes::Lookalikes;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A finite automaton, which may have ε-moves and several start states. Clones are cheap.
///
/// An edge that carries a word is held as a path through states of its own.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Alphabet,
    /// The states and edges. Its lists of start and accepting states are sorted.
    pub(crate) graph: Arc<Automaton>,
    pub(crate) names: Names,
    /// How many of the last states lie inside edges that carry words.
    pub(crate) interior: usize,
    /// Whether its reader was given the alphabet, and did not gather it from the edges.
    pub(crate) is_alphabet_declared: bool,
    /// What it was given as.
    pub(crate) origin: Origin,
    /// Where pictures put the states.
    pub(crate) positions: Positions,
}

/// What an automaton was given as.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// Its states and edges.
    Automaton,
    /// A regex with an assertion such as `\b`, which no token expresses.
    Regex,
    /// A grammar.
    Grammar(Arc<Grammar>),
}

impl Nfa {
    pub(crate) fn new(alphabet: &Alphabet, graph: impl Into<Arc<Automaton>>, names: Names) -> Self {
        Self {
            alphabet: alphabet.clone(),
            graph: graph.into(),
            names,
            interior: 0,
            is_alphabet_declared: false,
            origin: Origin::Automaton,
            positions: Positions::default(),
        }
    }

    /// An automaton whose states are called `0`, `1`, `2` and so on.
    pub(crate) fn numbered(alphabet: &Alphabet, graph: impl Into<Arc<Automaton>>) -> Self {
        let graph = graph.into();
        let names = Names::numbers(graph.size());
        Self::new(alphabet, graph, names)
    }

    /// The letters, in order. A letter is one symbol, or a class of symbols that the automaton does
    /// not tell apart, such as `[a-z]`. Only a programmer's regex or a file with classes gives those.
    pub fn alphabet(&self) -> impl Iterator<Item = &str> {
        self.alphabet.names()
    }

    /// The characters of the letter of this name, if that letter is a class of characters.
    pub fn class(&self, letter: &str) -> Option<Vec<RangeInclusive<char>>> {
        let class = self.alphabet.class(self.alphabet.letter_named(letter)?)?;
        Some(class.characters()?.ranges().collect())
    }

    /// The number of states.
    pub fn size(&self) -> usize {
        self.graph.size()
    }

    /// The names of the states, in order.
    pub fn states(&self) -> impl Iterator<Item = &str> {
        self.names.all().iter().map(String::as_str)
    }

    /// The names of the start states.
    pub fn start(&self) -> impl Iterator<Item = &str> {
        self.graph.start.iter().map(|&state| self.name(state))
    }

    /// The names of the accepting states.
    pub fn accept(&self) -> impl Iterator<Item = &str> {
        self.graph.accept.iter().map(|&state| self.name(state))
    }

    /// Each edge as its source, its symbol and its target. An ε-move has no symbol.
    pub fn transitions(&self) -> impl Iterator<Item = (&str, Option<&str>, &str)> {
        self.graph.moves().map(|(from, Edge(letter, to))| {
            (self.name(from), self.symbol_on(letter), self.name(to))
        })
    }

    /// Λ(`state`): the states that ε-moves alone lead to, the state itself among them.
    ///
    /// # Errors
    /// If there is no such state.
    pub fn closure(&self, state: &str) -> Result<Vec<&str>> {
        Ok(self.named(&Closure::new(&self.graph).sorted(&[self.state(state)?])))
    }

    /// δ* from the start, for each prefix of the word from the empty one to the whole.
    pub fn trace(&self, word: &[impl AsRef<str>]) -> Vec<Vec<&str>> {
        self.run(word).map(|set| self.named(&set)).collect()
    }

    /// Whether the engine accepts the word. [`Claim::Accepts`](crate::Claim::Accepts) certifies it.
    pub fn accepts(&self, word: &[impl AsRef<str>]) -> bool {
        self.run(word)
            .last()
            .is_some_and(|set| self.any_accepting(&set))
    }

    /// The id of each state, in order.
    pub fn state_ids(&self) -> impl Iterator<Item = State> + use<> {
        self.graph.states()
    }

    /// The id of the state of this name.
    pub fn state_id(&self, name: &str) -> Option<State> {
        self.states().position(|known| known == name).map(state)
    }

    /// The name of a state, or `None` if the automaton has no such state.
    pub fn state_name(&self, state: State) -> Option<&str> {
        self.names.all().get(state.index()).map(String::as_str)
    }

    /// Whether this is one of the start states.
    pub fn is_start(&self, state: State) -> bool {
        self.graph.start.binary_search(&state).is_ok()
    }

    /// Whether this is one of the accepting states.
    pub fn is_accepting(&self, state: State) -> bool {
        self.graph.accept.binary_search(&state).is_ok()
    }

    /// Whether there is one start state, no ε-move, and at most one move for each state and symbol.
    pub fn is_deterministic(&self) -> bool {
        self.graph.is_deterministic()
    }

    /// δ(`from`, `symbol`): the states that one move on the symbol leads to, in order.
    /// No ε-move is followed. The symbol may also be the name of a class.
    pub fn successors(&self, from: State, symbol: &str) -> impl Iterator<Item = State> + use<'_> {
        let letter = self
            .alphabet
            .letter_named(symbol)
            .or_else(|| self.alphabet.letter(symbol));
        let edges = match letter {
            Some(letter) => self.graph.on(from, letter),
            None => &[],
        };
        edges.iter().map(|&Edge(_, to)| to)
    }

    /// The moves out of a state, each with its symbol and its target. An ε-move has no symbol.
    pub fn edges(&self, from: State) -> impl Iterator<Item = (Option<&str>, State)> {
        let row = self.graph.row(from).iter();
        row.map(|&Edge(letter, to)| (self.symbol_on(letter), to))
    }

    fn symbol_on(&self, letter: Letter) -> Option<&str> {
        (letter != Letter::EPSILON).then(|| self.alphabet.symbol(letter))
    }

    /// δ* from the start, for each prefix of the word from the empty one to the whole.
    pub(crate) fn run(&self, word: &[impl AsRef<str>]) -> impl Iterator<Item = Vec<State>> {
        let mut closure = Closure::new(&self.graph);
        let first = closure.sorted(&self.graph.start);
        std::iter::once(first).chain(word.iter().map(move |symbol| {
            let targets = self
                .alphabet
                .letter(symbol.as_ref())
                .map(|letter| closure.targets(letter));
            closure.sorted(&targets.unwrap_or_default())
        }))
    }

    /// Whether the automaton accepts a word that is given by its letters.
    pub(crate) fn accepts_letters(&self, word: &[Letter]) -> bool {
        self.accepts_in_time(word, &Limits::lifted().start())
            .expect("no limit is in force")
    }

    /// Like [`accepts_letters`](Self::accepts_letters), for a word that may be long.
    pub(crate) fn accepts_in_time(&self, word: &[Letter], budget: &Budget) -> Result<bool> {
        let mut closure = Closure::new(&self.graph);
        closure.of(&self.graph.start);
        for (round, &letter) in word.iter().enumerate() {
            budget.tick(round)?;
            let targets = closure.targets(letter);
            closure.of(&targets);
        }
        Ok(self.any_accepting(&closure.members))
    }

    pub(crate) fn name(&self, state: State) -> &str {
        &self.names.all()[state.index()]
    }

    pub(crate) fn named(&self, states: &[State]) -> Vec<&str> {
        states.iter().map(|&state| self.name(state)).collect()
    }

    pub(crate) fn set_name(&self, states: &[State]) -> String {
        set_name(self.named(states))
    }

    /// One side of a pair: a state of a DFA by its name, and any other set in braces.
    pub(crate) fn side_name(&self, states: &[State]) -> String {
        let mut states = states.to_vec();
        states.sort_unstable();
        states.dedup();
        match states[..] {
            [only] if self.is_deterministic() => self.name(only).into(),
            _ => self.set_name(&states),
        }
    }

    /// The state of this name, or an error that suggests the nearest name.
    pub(crate) fn state(&self, name: &str) -> Result<State> {
        self.state_id(name)
            .or_else(|| self.state_id(&Lookalikes::among(self.states()).name(name)))
            .ok_or_else(|| Error::unknown("state", name, self.states()))
    }

    pub(crate) fn any_accepting(&self, states: &[State]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    /// The letters, and then ε if there is an ε-move: the columns of a transition table.
    pub(crate) fn columns(&self) -> Vec<Letter> {
        let mut columns: Vec<Letter> = self.alphabet.letters().collect();
        if self.graph.has_epsilon() {
            columns.push(Letter::EPSILON);
        }
        columns
    }

    pub(crate) fn targets(&self, from: State, letter: Letter) -> Vec<State> {
        self.graph
            .on(from, letter)
            .iter()
            .map(|edge| edge.1)
            .collect()
    }

    /// The same automaton over an alphabet that refines this one's. A move on a letter becomes a
    /// move on each of its parts.
    pub(crate) fn over(&self, finer: &Alphabet) -> Self {
        let mut refined = self.clone();
        refined.alphabet = finer.clone();
        if self.alphabet.is_start_of(finer) {
            return refined;
        }
        refined.graph = self.graph.with_parts(&self.alphabet.within(finer)).into();
        refined
    }

    /// The same automaton with one edge from a state to another for all the characters that lead
    /// there, if they make a wide class. It is meant for showing and for writing as a regex: its
    /// letters may overlap, as the labels of a regex do. Without classes nothing changes.
    pub(crate) fn with_merged_labels(&self) -> Self {
        if !self.alphabet.has_classes() {
            return self.clone();
        }
        let mut bundles: BTreeMap<(State, State), Vec<Letter>> = BTreeMap::new();
        for (from, Edge(letter, to)) in self.graph.moves() {
            bundles.entry((from, to)).or_default().push(letter);
        }
        let mut unions = Unions::new(&self.alphabet);
        let mut moves = Vec::new();
        for ((from, to), letters) in bundles {
            let labels = unions.merged(letters);
            moves.extend(labels.into_iter().map(|label| (from, Edge(label, to))));
        }
        let Automaton { start, accept, .. } = &*self.graph;
        let mut merged = self.clone();
        merged.graph =
            Automaton::from_moves(self.size(), start.clone(), accept.clone(), &moves).into();
        merged.alphabet = unions.into_labels();
        merged
    }

    /// The automaton on `graph`, whose states have the names of `kept`.
    pub(crate) fn with_states(&self, graph: Automaton, kept: Vec<State>) -> Self {
        let names = self.names.clone();
        Self::new(
            &self.alphabet,
            graph,
            Names::later(move || {
                kept.iter()
                    .map(|s| names.all()[s.index()].clone())
                    .collect()
            }),
        )
    }

    /// This automaton as a DFA, or why it is none.
    pub(crate) fn deterministic(&self) -> Result<Dfa<'_>, String> {
        if self.graph.start.len() != 1 {
            return Err(format!("it has {} start states", self.graph.start.len()));
        }
        for from in self.graph.states() {
            let row = self.graph.row(from);
            if row.last().is_some_and(|edge| edge.0 == Letter::EPSILON) {
                return Err(format!("{} has an ε-move", self.name(from)));
            }
            if let Some(pair) = row.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                return Err(format!(
                    "{} has several moves on {}",
                    self.name(from),
                    self.alphabet.symbol(pair[0].0)
                ));
            }
        }
        Ok(Dfa(self))
    }

    /// This automaton as a DFA, for a claim or a construction that needs one. The error uses `name`.
    pub(crate) fn require_dfa(&self, name: &str) -> Result<Dfa<'_>> {
        self.deterministic().map_err(|why| {
            Error::input(format!("{name} is not a DFA: {why}")).help("determinize it first")
        })
    }

    /// The first state and letter that have no move.
    pub(crate) fn missing_move(&self) -> Option<(State, Letter)> {
        for from in self.graph.states() {
            for letter in self.alphabet.letters() {
                if self.graph.on(from, letter).is_empty() {
                    return Some((from, letter));
                }
            }
        }
        None
    }
}

/// An automaton with one start state, no ε-move and at most one move for each state and letter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dfa<'a>(&'a Nfa);

impl Dfa<'_> {
    pub fn initial(&self) -> State {
        self.0.graph.start[0]
    }

    pub fn next(&self, from: State, letter: Letter) -> Option<State> {
        self.0.graph.on(from, letter).first().map(|edge| edge.1)
    }

    pub fn is_complete(&self) -> bool {
        self.0.graph.edges.items().len() == self.0.size() * self.0.alphabet.len()
    }
}

impl std::ops::Deref for Dfa<'_> {
    type Target = Nfa;
    fn deref(&self) -> &Nfa {
        self.0
    }
}
