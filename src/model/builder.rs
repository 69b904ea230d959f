//! Puts an automaton together from names and symbols, as a reader meets them.

use super::names::{Names, made_distinct};
use super::{Alphabet, Automaton, Edge, Graph, Letter, Nfa, State, id, is_epsilon_name, state};
use crate::error::{Error, Result};
use crate::limits::Budget;
use foldhash::HashMap;
use hashbrown::HashTable;
use std::hash::BuildHasher;

/// An automaton in the making. States are numbered in the order that they are first named.
#[derive(Default)]
pub(crate) struct Builder {
    names: Vec<String>,
    /// The first state of each name, with that name's key.
    states: HashTable<(Key, State)>,
    hasher: foldhash::fast::RandomState,
    symbols: Vec<String>,
    letters: HashMap<String, Letter>,
    declared: Option<Alphabet>,
    moves: Vec<(State, Edge)>,
    words: Vec<(State, Vec<Letter>, State)>,
    pub start: Vec<State>,
    pub accept: Vec<State>,
}

/// A short name in full, or the hash of a long one. Most lookups in a large table then read no string.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key(u64);

impl Key {
    /// No text holds the byte 255. So it can pad the front of a short name, and mark the end of a hash.
    fn of(name: &str, hasher: &impl BuildHasher) -> Self {
        let whole = || name.bytes().fold(u64::MAX, |key, byte| key << 8 | u64::from(byte));
        Self(if name.len() <= 8 { whole() } else { hasher.hash_one(name) | 255 })
    }

    fn is_whole(self) -> bool {
        self.0 & 255 != 255
    }
}

impl Builder {
    /// With a declared alphabet, every other symbol is an error. Without one, the alphabet is the
    /// symbols used, sorted.
    pub fn new(declared: Option<&Alphabet>) -> Self {
        let symbols = declared.map(|alphabet| alphabet.symbols().to_vec()).unwrap_or_default();
        let letters = symbols.iter().cloned().zip((0..).map(Letter)).collect();
        Self { symbols, letters, declared: declared.cloned(), ..Self::default() }
    }

    pub fn known(&self, name: &str) -> Option<State> {
        let key = Key::of(name, &self.hasher);
        let is_it =
            |&(other, state): &(Key, State)| other == key && (key.is_whole() || self.names[state.index()] == name);
        self.states.find(self.hasher.hash_one(key), is_it).map(|entry| entry.1)
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The state of this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> State {
        self.known(name).unwrap_or_else(|| self.another_state(name))
    }

    /// A new state, whose name gets a prime if it is taken.
    pub fn another_state(&mut self, name: &str) -> State {
        let new = state(self.names.len());
        if self.known(name).is_none() {
            let (key, hasher) = (Key::of(name, &self.hasher), &self.hasher);
            self.states.insert_unique(hasher.hash_one(key), (key, new), |entry| hasher.hash_one(entry.0));
        }
        self.names.push(name.into());
        new
    }

    pub fn add_start(&mut self, name: &str) {
        let state = self.state(name);
        self.start.push(state);
    }

    pub fn add_accept(&mut self, name: &str) {
        let state = self.state(name);
        self.accept.push(state);
    }

    pub fn has_symbol(&self, symbol: &str) -> bool {
        self.letters.contains_key(symbol)
    }

    /// The letter of a symbol, taken literally.
    pub fn letter(&mut self, symbol: &str) -> Result<Letter> {
        if let Some(&letter) = self.letters.get(symbol) {
            return Ok(letter);
        }
        if let Some(declared) = &self.declared {
            return Err(Error::unknown("symbol", symbol, declared.names()));
        }
        let letter = Letter(id(self.symbols.len()));
        self.symbols.push(symbol.into());
        self.letters.insert(symbol.into(), letter);
        Ok(letter)
    }

    /// The words that a label stands for, as people write labels: `a`, `ε`, `a,b`, or `ab`.
    pub fn label(&mut self, label: &str) -> Result<Vec<Vec<Letter>>> {
        let declared = self.declared.clone();
        let is_symbol = |text: &str| declared.as_ref().is_some_and(|alphabet| alphabet.contains(text));
        let parts: Vec<&str> = match label {
            _ if is_symbol(label) || label == "," || label == " " => vec![label],
            _ => label.split(',').map(str::trim).collect(),
        };
        if parts.len() > 1 && parts.contains(&"") {
            return Err(Error::input(format!("the label `{label}` has nothing on one side of a comma"))
                .help("write ε for the empty word, or declare an alphabet that holds this symbol"));
        }
        let word = |part: &str| match part {
            _ if is_symbol(part) => Ok(vec![self.letter(part)?]),
            _ if is_epsilon_name(part) => Ok(Vec::new()),
            _ if declared.as_ref().is_some_and(Alphabet::is_of_characters) => {
                part.chars().map(|c| self.letter(c.encode_utf8(&mut [0; 4]))).collect()
            }
            _ => Ok(vec![self.letter(part)?]),
        };
        parts.into_iter().map(word).collect()
    }

    pub fn edge(&mut self, from: State, letter: Letter, to: State) {
        self.moves.push((from, Edge(letter, to)));
    }

    /// An edge that carries any word, the empty one included.
    pub fn path(&mut self, from: State, word: &[Letter], to: State) {
        match *word {
            [] => self.edge(from, Letter::EPSILON, to),
            [letter] => self.edge(from, letter, to),
            _ => self.words.push((from, word.to_vec(), to)),
        }
    }

    /// Fails if what has been added is over the limits.
    pub fn within(&self, budget: &Budget) -> Result<()> {
        budget.allow(self.names.len(), 20 * self.moves.len() + 64 * self.words.len())
    }

    pub fn finish(mut self, budget: &Budget) -> Result<Nfa> {
        if self.known("").is_some() || self.has_symbol("") {
            return Err(Error::input("a state or a symbol has an empty name").help("give it a name"));
        }
        let named = self.names.len();
        let mut seen = foldhash::HashSet::default();
        for (from, word, to) in std::mem::take(&mut self.words) {
            if !seen.insert((from, word.clone(), to)) {
                continue;
            }
            let mut at = from;
            for (count, &letter) in word.iter().enumerate().take(word.len() - 1) {
                // A state inside an edge is named for the source and the letters so far.
                let read: String = word[..=count].iter().take(12).map(|a| self.symbols[a.index()].as_str()).collect();
                let inner = self.another_state(&format!("{}·{read}", self.names[from.index()]));
                self.edge(at, letter, inner);
                at = inner;
                self.within(budget)?;
            }
            self.edge(at, word[word.len() - 1], to);
        }
        self.within(budget)?;
        let alphabet = self.declared.unwrap_or_else(|| Alphabet::sorted(self.symbols.iter().cloned()));
        let letters = Alphabet::new(self.symbols).within(&alphabet);
        for (_, Edge(letter, _)) in &mut self.moves {
            *letter = letters.get(letter.index()).copied().unwrap_or(*letter);
        }
        let size = self.names.len();
        let names = if self.states.len() == size { self.names } else { made_distinct(self.names) };
        let graph = Automaton::from_moves(size, self.start, self.accept, &self.moves);
        Ok(Nfa { interior: size - named, ..Nfa::new(&alphabet, graph, Names::given(names)) })
    }
}
