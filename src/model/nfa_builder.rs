//! The public way to make an automaton in code.

use super::{Alphabet, Builder, Letter, Nfa, State};
use crate::error::{Error, Result};
use crate::limits::Limits;

/// An automaton in the making.
///
/// States are numbered in the order in which they are first named, and keep their ids in the
/// finished automaton. A symbol is taken literally: `"ε"` and `"a,b"` are symbols like any other.
///
/// ```
/// use workbench::Nfa;
///
/// let mut builder = Nfa::builder();
/// let even = builder.state("even");
/// let odd = builder.state("odd");
/// builder.start(even).accept(even);
/// builder.edge(even, "a", odd).edge(odd, "a", even);
/// let nfa = builder.build()?;
///
/// assert!(nfa.accepts(&["a", "a"]));
/// assert_eq!(nfa.successors(even, "a").collect::<Vec<_>>(), [odd]);
/// # Ok::<(), workbench::Error>(())
/// ```
#[derive(Default)]
pub struct NfaBuilder {
    builder: Builder,
    /// The first mistake. It waits for `build`, so that calls can be chained.
    mistake: Option<Error>,
}

impl std::fmt::Debug for NfaBuilder {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("NfaBuilder")
            .field("states", &Vec::from_iter(self.builder.names()))
            .finish_non_exhaustive()
    }
}

impl Nfa {
    /// Starts an automaton whose alphabet will be the symbols on its edges, sorted.
    pub fn builder() -> NfaBuilder {
        NfaBuilder::default()
    }

    /// Starts an automaton over these symbols, in this order. An edge may carry no other.
    pub fn builder_over<S: Into<String>>(alphabet: impl IntoIterator<Item = S>) -> NfaBuilder {
        NfaBuilder {
            builder: Builder::new(Some(&Alphabet::new(alphabet))),
            mistake: None,
        }
    }
}

impl NfaBuilder {
    /// The state of this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> State {
        self.builder.state(name)
    }

    /// Makes a state a start state. There may be several.
    pub fn start(&mut self, state: State) -> &mut Self {
        self.require(state);
        self.builder.start.push(state);
        self
    }

    /// Makes a state accept.
    pub fn accept(&mut self, state: State) -> &mut Self {
        self.require(state);
        self.builder.accept.push(state);
        self
    }

    /// Adds a move on a symbol.
    pub fn edge(&mut self, from: State, symbol: &str, to: State) -> &mut Self {
        match self.builder.letter(symbol) {
            Ok(letter) => self.add(from, letter, to),
            Err(error) => self.note(error),
        }
        self
    }

    /// Adds an ε-move, which reads no symbol.
    pub fn epsilon(&mut self, from: State, to: State) -> &mut Self {
        self.add(from, Letter::EPSILON, to);
        self
    }

    /// The finished automaton.
    ///
    /// # Errors
    /// If no state starts, a name or a symbol is empty, an edge leaves the given alphabet, or an id
    /// did not come from this builder.
    pub fn build(self) -> Result<Nfa> {
        if let Some(mistake) = self.mistake {
            return Err(mistake);
        }
        if self.builder.start.is_empty() {
            return Err(Error::input("the automaton has no start state")
                .help("call `start` on one of its states"));
        }
        self.builder.finish(&Limits::lifted().start())
    }

    fn add(&mut self, from: State, letter: Letter, to: State) {
        self.require(from);
        self.require(to);
        self.builder.edge(from, letter, to);
    }

    fn require(&mut self, state: State) {
        if state.index() >= self.builder.size() {
            let cause = format!("there is no state with the id {}", state.index());
            self.note(Error::input(cause).help("use the ids that this builder's `state` returns"));
        }
    }

    fn note(&mut self, mistake: Error) {
        self.mistake.get_or_insert(mistake);
    }
}
