//! Puts an automaton together from names and symbols, as a reader meets them.

mod finish;

use super::directory::Directory;
use super::label_parts::{parts, spells_epsilon};
use super::{Alphabet, Edge, Label, Letter, State, id, is_epsilon_name};
use crate::error::{Error, Result};
use crate::limits::Budget;
use foldhash::HashMap;

/// A move takes this much in the list of moves and in its row together.
const BYTES_FOR_A_MOVE: usize = 20;

/// An automaton in the making. States are numbered in the order that they are first named.
#[derive(Default)]
pub(crate) struct Builder {
    states: Directory,
    /// The labels so far. Until `finish`, the letter on an edge is a position in this list.
    labels: Vec<Label>,
    symbols: HashMap<String, Letter>,
    /// The short symbols again, each [`packed`], since a number is found much faster than a text.
    short_symbols: HashMap<u64, Letter>,
    classes: HashMap<Label, Letter>,
    declared: Option<Alphabet>,
    /// Until `finish`, the ends of a move may be [tickets](Directory::ticket).
    moves: Vec<(State, Edge)>,
    words: Vec<WordEdge>,
    pub start: Vec<State>,
    pub accept: Vec<State>,
}

/// An edge that carries two or more letters.
#[derive(Clone, PartialEq, Eq, Hash)]
struct WordEdge {
    from: State,
    word: Vec<Letter>,
    to: State,
}

/// A symbol of up to seven bytes as one number: a 1, and then the bytes.
#[inline]
fn packed(symbol: &str) -> Option<u64> {
    let append = |number: u64, byte: u8| (number << 8) | u64::from(byte);
    (symbol.len() < 8).then(|| symbol.bytes().fold(1, append))
}

impl Builder {
    /// With a declared alphabet, every other symbol is an error. Without one, the alphabet is the
    /// symbols used, sorted.
    pub fn new(declared: Option<&Alphabet>) -> Self {
        let mut builder = Self::default();
        // Readers rely on a declared letter keeping its number.
        for label in declared.into_iter().flat_map(Alphabet::labels) {
            builder.add_label(label);
        }
        builder.declared = declared.cloned();
        builder
    }

    /// Makes room for a file that has about this many moves. It changes only the speed.
    pub fn expect_moves(&mut self, moves: usize, budget: &Budget) {
        let moves = moves.min(budget.limits.max_memory / BYTES_FOR_A_MOVE);
        self.moves.reserve(moves);
        self.states.expect(moves);
    }

    pub fn known(&self, name: &str) -> Option<State> {
        self.states.find(name)
    }

    /// The number of states so far.
    pub fn size(&self) -> usize {
        self.states.names.len()
    }

    pub fn name(&self, state: State) -> &str {
        self.states.names.get(state.index())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.states.names.iter()
    }

    /// The state of this name, which is added if it is new.
    #[inline]
    pub fn state(&mut self, name: &str) -> State {
        self.states.find_or_add(name)
    }

    /// A new state, whose name gets a prime if it is taken.
    pub fn another_state(&mut self, name: &str) -> State {
        self.states.add(name)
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
        self.symbols.contains_key(symbol) || self.is_declared(symbol)
    }

    /// The letter of a symbol, taken literally.
    #[inline]
    pub fn letter(&mut self, symbol: &str) -> Result<Letter> {
        let known = match packed(symbol) {
            Some(number) => self.short_symbols.get(&number),
            None => self.symbols.get(symbol),
        };
        match known {
            Some(&letter) => Ok(letter),
            None => self.new_letter(symbol),
        }
    }

    fn new_letter(&mut self, symbol: &str) -> Result<Letter> {
        let Some(declared) = &self.declared else {
            return Ok(self.add_label(Label::symbol(symbol)));
        };
        if !declared.contains(symbol) {
            return Err(Error::unknown("symbol", symbol, declared.names()));
        }
        Ok(self.class(declared.label_of_symbol(symbol)))
    }

    /// The letter to put on an edge that reads any symbol of the label. Labels may overlap. Under a
    /// declared alphabet, a label keeps only the symbols that are declared.
    pub fn class(&mut self, label: Label) -> Letter {
        let known = match &label {
            Label::Symbol(symbol) => self.symbols.get(&**symbol),
            Label::Characters(_) | Label::Bits(_) => self.classes.get(&label),
        };
        known.copied().unwrap_or_else(|| self.add_label(label))
    }

    fn add_label(&mut self, label: Label) -> Letter {
        let letter = Letter(id(self.labels.len()));
        match &label {
            Label::Symbol(symbol) => {
                self.short_symbols
                    .extend(packed(symbol).map(|number| (number, letter)));
                self.symbols.insert(symbol.to_string(), letter)
            }
            Label::Characters(_) | Label::Bits(_) => self.classes.insert(label.clone(), letter),
        };
        self.labels.push(label);
        letter
    }

    /// The words that a label stands for, as people write labels: `a`, `ε`, `a,b`, or `ab`.
    /// A comma inside brackets parts nothing, so `(0,1)` is one symbol.
    pub fn label(&mut self, label: &str) -> Result<Vec<Vec<Letter>>> {
        if self.is_declared(label) || label == "," || label == " " {
            return Ok(vec![self.word(label)?]);
        }
        let at_every_comma = || label.split(',').map(str::trim);
        let is_known = |part: &str| {
            self.is_declared(part) || is_epsilon_name(part) || self.is_declared_word(part)
        };
        // Brackets may themselves be declared symbols, or parts of them.
        let parts = if at_every_comma().all(is_known) {
            at_every_comma().collect()
        } else {
            parts(label)
        };
        if parts.len() > 1 && parts.contains(&"") {
            return Err(Error::input(format!(
                "the label `{label}` has nothing on one side of a comma"
            ))
            .help("write ε for the empty word, or declare an alphabet that holds this symbol"));
        }
        parts.into_iter().map(|part| self.word(part)).collect()
    }

    /// One part of a label. It is a word of several letters only if the declared symbols are characters.
    fn word(&mut self, text: &str) -> Result<Vec<Letter>> {
        if self.is_declared(text) {
            return Ok(vec![self.letter(text)?]);
        }
        if is_epsilon_name(text) || (spells_epsilon(text) && !self.is_declared_word(text)) {
            return Ok(Vec::new());
        }
        if self
            .declared
            .as_ref()
            .is_some_and(Alphabet::is_of_characters)
        {
            return text
                .chars()
                .map(|character| self.letter(&character.to_string()))
                .collect();
        }
        Ok(vec![self.letter(text)?])
    }

    /// Whether the declared symbols are characters, and the text is made of them.
    fn is_declared_word(&self, text: &str) -> bool {
        self.declared.as_ref().is_some_and(|alphabet| {
            let is_symbol = |character: char| alphabet.contains(&character.to_string());
            text.chars().all(is_symbol) && alphabet.is_of_characters()
        })
    }

    fn is_declared(&self, symbol: &str) -> bool {
        self.declared
            .as_ref()
            .is_some_and(|alphabet| alphabet.contains(symbol))
    }

    pub fn edge(&mut self, from: State, letter: Letter, to: State) {
        self.moves.push((from, Edge(letter, to)));
    }

    /// An edge between the states of these names, which are added if they are new. In a large file
    /// this is faster than asking for each [`state`](Self::state).
    #[inline]
    pub fn edge_by_names(&mut self, from: &str, letter: Letter, to: &str) {
        let from = self.states.ticket(from);
        let to = self.states.ticket(to);
        self.edge(from, letter, to);
    }

    /// An edge that carries any word, the empty one included.
    pub fn path(&mut self, from: State, word: &[Letter], to: State) {
        match *word {
            [] => self.edge(from, Letter::EPSILON, to),
            [letter] => self.edge(from, letter, to),
            _ => self.words.push(WordEdge {
                from,
                word: word.to_vec(),
                to,
            }),
        }
    }

    /// Replaces every state on an edge by its image.
    pub fn renumber_edges(&mut self, image: impl Fn(State) -> State) {
        for (from, Edge(_, to)) in &mut self.moves {
            *from = image(*from);
            *to = image(*to);
        }
    }

    /// Fails if what has been added is over the limits.
    #[inline]
    pub fn within(&self, budget: &Budget) -> Result<()> {
        budget.allow(
            self.size(),
            BYTES_FOR_A_MOVE * self.moves.len() + 64 * self.words.len(),
        )
    }
}
