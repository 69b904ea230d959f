//! A certificate that the checker has accepted, read back into the values that it is about.

use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::names::Names;
use crate::model::{
    Alphabet, Automaton, CharSet, Edge, Form, Graph, Label, Language, Letter, Nfa, Regex, Token,
    Valuations, id,
};
use std::cell::Cell;
use std::collections::BTreeSet;
use workbench_check::{Body, Certificate, Certified, Claim, Content, Operand, Statement};

pub(crate) struct Exhibit {
    pub file: String,
    /// The items that its file is named after. It is offered to those alone, or to every item if
    /// there are none. So a name chooses what is compared, and proves nothing.
    pub items: Vec<String>,
    /// Whether an item has taken it. No exhibit serves twice.
    pub is_used: Cell<bool>,
    certified: Certified,
    /// What each letter of the statement holds.
    pub(super) letters: Vec<Label>,
    /// For each operand, the entries of its own alphabet.
    pub(super) entries: Vec<Vec<Entry>>,
    /// Each operand as a value, unless its labels overlap as those of no value do.
    values: Vec<Option<Language>>,
}

/// An entry of an operand's own alphabet.
pub(super) struct Entry {
    pub holds: Label,
    /// The letters of the statement of which it is the union.
    pub letters: Vec<Letter>,
}

impl Exhibit {
    pub fn new(
        file: String,
        items: Vec<String>,
        certified: Certified,
        budget: &Budget,
    ) -> Result<Self> {
        let statement = &certified.certificate().statement;
        let (letters, entries) = alphabets(statement, budget)?;
        let operands = statement.operands.iter().zip(&entries);
        let values = operands.map(|(operand, own)| value(operand, own)).collect();
        Ok(Self {
            file,
            items,
            is_used: Cell::new(false),
            certified,
            letters,
            entries,
            values,
        })
    }

    pub(super) fn certificate(&self) -> &Certificate {
        self.certified.certificate()
    }

    pub(super) fn claims(&self) -> &[Claim] {
        &self.certificate().statement.claims
    }

    pub(super) fn proves(&self, claim: &Claim) -> bool {
        self.claims().contains(claim)
    }

    /// The position of the last operand. A statement that is about a value has one.
    pub(super) fn last(&self) -> usize {
        self.values.len() - 1
    }

    fn operand(&self, position: usize) -> Option<&Language> {
        self.values.get(position)?.as_ref()
    }

    /// The last operand, if it is called `name`.
    pub(super) fn result(&self, name: &str) -> Option<&Language> {
        let last = self.values.last()?.as_ref()?;
        (last.name() == name).then_some(last)
    }

    /// The letter of the statement that is this symbol alone.
    pub(super) fn letter_of(&self, symbol: &str) -> Option<Letter> {
        let symbol = Label::symbol(symbol);
        let is_symbol = |letter: &Label| same_symbols(letter, &symbol);
        Some(Letter(id(self.letters.iter().position(is_symbol)?)))
    }

    /// The first of the values that is not the operand at its own position.
    pub(super) fn first_difference<'a>(&self, values: &[&'a Language]) -> Option<&'a Language> {
        let differs = |(position, value): &(usize, &Language)| !self.has_at(*position, value);
        let found = values.iter().copied().enumerate().find(differs);
        found.map(|(_, value)| value)
    }

    /// Whether an operand is this value: it has the same labels in any order, and the same tokens
    /// or the same states and moves.
    pub(super) fn has_at(&self, position: usize, value: &Language) -> bool {
        let Some(operand) = self.operand(position) else {
            return false;
        };
        let Some(own_letters) = matching(operand.labels(), value.labels()) else {
            return false;
        };
        let own = |letter: Letter| match letter {
            Letter::EPSILON => letter,
            _ => own_letters[letter.index()],
        };
        match (&operand.form, &value.form) {
            (Form::Regex(stated), Form::Regex(regex)) => {
                let own_token = |&token: &Token| match token {
                    Token::Letter(letter) => Token::Letter(own(letter)),
                    operator => operator,
                };
                let tokens = stated.tokens.iter().map(own_token);
                tokens.eq(regex.tokens.iter().copied())
            }
            (Form::Automaton(stated), Form::Automaton(nfa)) => {
                let own_move = |(from, Edge(letter, to))| (from, Edge(own(letter), to));
                let moves: Vec<_> = stated.graph.moves().map(own_move).collect();
                let Automaton { start, accept, .. } = &*stated.graph;
                let graph =
                    Automaton::from_moves(stated.size(), start.clone(), accept.clone(), &moves);
                graph == *nfa.graph && stated.names.all() == nfa.names.all()
            }
            (Form::Regex(_), Form::Automaton(_)) | (Form::Automaton(_), Form::Regex(_)) => false,
        }
    }
}

/// Whether a label of a certificate holds the same symbols as one of a value. A certificate states
/// a set of valuations over the variables of all its operands.
pub(super) fn same_symbols(stated: &Label, own: &Label) -> bool {
    if let (Label::Bits(stated), Label::Bits(own)) = (stated, own) {
        let variables = stated.variables();
        return stated.has_variables_of(own) && stated.stated(variables) == own.stated(variables);
    }
    stated == own || (own.characters().is_some() && own.characters() == stated.characters())
}

/// For each stated label, the value's label with the same symbols, if they pair off one to one.
fn matching(stated: &Alphabet, own: &Alphabet) -> Option<Vec<Letter>> {
    if stated.len() != own.len() {
        return None;
    }
    let mut partners = Vec::new();
    for letter in stated.letters() {
        let label = stated.label(letter);
        // The two are nearly always in the same order.
        let mut candidates = std::iter::once(letter).chain(own.letters());
        partners.push(candidates.find(|&other| same_symbols(&label, &own.label(other)))?);
    }
    (BTreeSet::from_iter(&partners).len() == own.len()).then_some(partners)
}

/// What each letter of a statement holds, and the entries of each operand's alphabet.
fn alphabets(statement: &Statement, budget: &Budget) -> Result<(Vec<Label>, Vec<Vec<Entry>>)> {
    let Some(Claim::Classes(classes)) = statement.claims.first() else {
        let alphabet = Alphabet::new(statement.alphabet.iter().cloned());
        let entry = |symbol: &String| Entry {
            holds: Label::symbol(symbol),
            letters: Vec::from_iter(alphabet.letter_named(symbol)),
        };
        let entries = |operand: &Operand| operand.alphabet.iter().map(entry).collect();
        let entries = statement.operands.iter().map(entries).collect();
        return Ok((alphabet.labels().collect(), entries));
    };
    let mut letters = Vec::new();
    for (name, content) in statement.alphabet.iter().zip(&classes.letters) {
        letters.push(label(name, content, &classes.variables, budget)?);
    }
    let mut entries = Vec::new();
    for (operand, labels) in statement.operands.iter().zip(&classes.operands) {
        let mut own = Vec::new();
        for (name, stated) in operand.alphabet.iter().zip(labels) {
            own.push(Entry {
                holds: label(name, &stated.holds, &classes.variables, budget)?,
                letters: stated.letters.clone(),
            });
        }
        entries.push(own);
    }
    Ok((letters, entries))
}

fn label(name: &str, content: &Content, variables: &[String], budget: &Budget) -> Result<Label> {
    match content {
        Content::Symbol => Ok(Label::symbol(name)),
        Content::Characters(ranges) => {
            // An end that is a surrogate moves inwards to the nearest character.
            let characters = |&(first, last): &(u32, u32)| {
                let first = char::from_u32(first).unwrap_or('\u{E000}');
                first..=char::from_u32(last).unwrap_or('\u{D7FF}')
            };
            let set = CharSet::of_ranges(ranges.iter().map(characters));
            Ok(Label::Characters(set))
        }
        Content::Bits(diagram) => {
            Valuations::of_stated(diagram, variables, budget).map(Label::Bits)
        }
        _ => Err(Error::input("a class is of an unknown kind").help("use a later workbench")),
    }
}

/// An operand as a value. Its alphabet is its first entries, for as long as they share no letter.
/// Only a regex may have further entries, and they must lie within that alphabet.
fn value(operand: &Operand, entries: &[Entry]) -> Option<Language> {
    let mut covered = BTreeSet::new();
    let mut letters = Vec::new();
    for entry in entries {
        let overlaps = entry.letters.iter().any(|letter| covered.contains(letter));
        if overlaps || entry.letters.is_empty() {
            break;
        }
        covered.extend(entry.letters.iter().copied());
        letters.push(entry.holds.clone());
    }
    let unions = &entries[letters.len()..];
    let alphabet = Alphabet::of_letters(letters);
    let language = match &operand.body {
        Body::Automaton(graph) => {
            if !unions.is_empty() {
                return None;
            }
            let mut graph = Automaton::clone(graph);
            graph.accept.sort_unstable();
            graph.accept.dedup();
            let names = match operand.states.len() {
                0 => Names::numbers(graph.size()),
                _ => Names::given(operand.states.to_vec()),
            };
            Language::from(Nfa::new(&alphabet, graph, names))
        }
        Body::Regex(tokens) => {
            let mut parts = unions.iter().flat_map(|entry| &entry.letters);
            if !parts.all(|letter| covered.contains(letter)) {
                return None;
            }
            let unions = unions.iter().map(|entry| entry.holds.clone()).collect();
            let labels = alphabet.followed_by(unions);
            Language::from(Regex::with_labels(&alphabet, &labels, tokens.clone()))
        }
    };
    Some(language.named(&operand.name))
}
