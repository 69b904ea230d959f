//! The text of a label in a file that says `labels: classes`, which YAML, JSON and DOT share.
//!
//! There `[a-z]` is a class of characters, and `ε` is always the empty word. If the file lists
//! Boolean variables, `⟨a & !b⟩` is a class of their values. Any other text is a plain symbol, and
//! so is whatever stands in single quotes, as in `'[a-z]'`.

use super::formula;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Alphabet, Automaton, Builder, Edge, Graph, Label, Letter, Nfa};
use crate::model::{Valuations, parting_comma, read_class};
use std::collections::{BTreeMap, BTreeSet};

/// The label of an ε-move.
pub(super) const EPSILON: &str = "ε";

/// The class of characters with which a text begins, if it is written with no spaces.
pub(super) fn leading_class(text: &str) -> Option<&str> {
    let mut characters = text.strip_prefix('[')?.char_indices();
    while let Some((offset, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            ']' => {
                let class = &text[..offset + "[]".len()];
                return read_class(class).is_some().then_some(class);
            }
            _ if character == '[' || character.is_whitespace() => return None,
            _ => {}
        }
    }
    None
}

/// The symbol in the quotes with which a text begins, and the text after them.
fn leading_quotation(text: &str) -> Option<(String, &str)> {
    let mut characters = text.strip_prefix('\'')?.chars();
    let mut symbol = String::new();
    loop {
        match characters.next()? {
            '\'' if symbol.is_empty() => return None,
            '\'' => return Some((symbol, characters.as_str())),
            '\\' => symbol.push(characters.next()?),
            character => symbol.push(character),
        }
    }
}

fn unquoted(text: &str) -> Option<String> {
    let (symbol, rest) = leading_quotation(text)?;
    rest.is_empty().then_some(symbol)
}

/// The text up to the first comma outside brackets. It is empty if those brackets hold a class, a
/// formula, a quotation or ε, for then they are parts of symbols and enclose nothing.
fn leading_tuple(text: &str) -> &str {
    let tuple = &text[..parting_comma(text).unwrap_or(text.len())];
    let is_marked = |part: &str| part.trim_start().starts_with(['[', '⟨', '\'', 'ε']);
    if tuple.split(',').skip(1).any(is_marked) {
        ""
    } else {
        tuple
    }
}

/// Cuts a label at the commas that are outside its classes, formulas, quotes and brackets.
pub(super) fn parts(label: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut rest = label;
    loop {
        rest = rest.trim_start();
        let protected = if let Some((_, after)) = leading_quotation(rest) {
            rest.len() - after.len()
        } else if rest.starts_with('⟨') {
            rest.find('⟩').unwrap_or(0)
        } else if let Some(class) = leading_class(rest) {
            class.len()
        } else {
            leading_tuple(rest).len()
        };
        let Some(comma) = rest[protected..].find(',') else {
            parts.push(rest.trim_end());
            return parts;
        };
        parts.push(rest[..protected + comma].trim_end());
        rest = &rest[protected + comma + 1..];
    }
}

/// Whether some part of a label has the shape of a class of characters, in quotes or not.
pub(super) fn mentions_class(label: &str) -> bool {
    let is_class = |part: &str| read_class(unquoted(part).as_deref().unwrap_or(part)).is_some();
    parts(label).into_iter().any(is_class)
}

/// Reads the labels of one automaton or regex.
#[derive(Default)]
pub(super) struct LabelReader {
    /// All values of the listed variables, if there is such a list.
    bits: Option<Valuations>,
}

impl LabelReader {
    /// A reader of formulas over these variables, beside classes of characters.
    pub fn with_variables(names: &[String], budget: &Budget) -> Result<Self> {
        let mut always = String::from("\\true");
        for name in names {
            let read = formula::valuations(name, budget);
            if !read.is_ok_and(|set| set.variables() == std::slice::from_ref(name)) {
                return Err(Error::input(format!("`{name}` cannot name a variable"))
                    .help("choose a name with no spaces, brackets or operators"));
            }
            always += &format!(" | {name}");
        }
        let bits = Some(formula::valuations(&always, budget)?);
        Ok(Self { bits })
    }

    /// The label that holds all values of the variables, if variables are listed.
    pub fn all_bits(&self) -> Option<Label> {
        self.bits.clone().map(Label::Bits)
    }

    /// Reads one class or symbol.
    pub fn label(&self, text: &str, budget: &Budget) -> Result<Label> {
        let marked = self.marked(text, budget)?;
        Ok(marked.unwrap_or_else(|| Label::symbol(text)))
    }

    /// Reads a class or a symbol in quotes. Any other text gives `None`.
    fn marked(&self, text: &str, budget: &Budget) -> Result<Option<Label>> {
        if let Some(symbol) = unquoted(text) {
            return Ok(Some(Label::symbol(&symbol)));
        }
        if let Some(set) = read_class(text) {
            return Ok(Some(Label::Characters(set?)));
        }
        let inside = text
            .strip_prefix('⟨')
            .and_then(|rest| rest.strip_suffix('⟩'));
        let (Some(all), Some(inside)) = (&self.bits, inside) else {
            return Ok(None);
        };
        let set = formula::valuations(inside, budget)?;
        let listed = all.variables();
        if let Some(name) = set.variables().iter().find(|name| !listed.contains(name)) {
            return Err(Error::unknown(
                "variable",
                name,
                listed.iter().map(String::as_str),
            ));
        }
        Ok(Some(Label::Bits(set)))
    }

    /// The alphabet of the listed classes and symbols, followed by the values of the variables.
    pub fn alphabet(&self, mut listed: Vec<Label>, budget: &Budget) -> Result<Alphabet> {
        listed.extend(self.all_bits());
        in_order(&listed, budget)
    }

    /// The words that the label of an edge stands for, as in [`Builder::label`].
    pub fn words(
        &self,
        text: &str,
        builder: &mut Builder,
        budget: &Budget,
    ) -> Result<Vec<Vec<Letter>>> {
        let parts = parts(text);
        if parts.contains(&"") {
            // This is a bare comma, a bare space or a slip, and the builder knows all three.
            return builder.label(text);
        }
        let mut words = Vec::new();
        for part in parts {
            match self.marked(part, budget)? {
                Some(Label::Symbol(symbol)) => words.push(vec![builder.letter(&symbol)?]),
                Some(class @ (Label::Characters(_) | Label::Bits(_))) => {
                    words.push(vec![builder.class(class)]);
                }
                None if part == EPSILON => words.push(Vec::new()),
                None => words.extend(builder.label(part)?),
            }
        }
        Ok(words)
    }
}

/// The alphabet of labels that may overlap. Each letter stands where the first label that holds it does.
pub(crate) fn in_order(labels: &[Label], budget: &Budget) -> Result<Alphabet> {
    if !labels.iter().any(Label::is_class) {
        return Ok(Alphabet::new(labels.iter().map(Label::name)));
    }
    let sorted = Alphabet::covering(labels, budget)?;
    let mut seen = BTreeSet::new();
    let mut letters = Vec::new();
    for (round, label) in labels.iter().enumerate() {
        budget.tick(round)?;
        for letter in sorted.letters_in(label) {
            if seen.insert(letter) {
                letters.push(sorted.label(letter));
            }
        }
    }
    Ok(Alphabet::of_letters(letters))
}

/// The text that [`LabelReader::label`] reads as this label.
pub(super) fn text(label: &Label, budget: &Budget) -> Result<String> {
    let is_sign = |c: char| c.is_whitespace() || "[⟨',".contains(c);
    Ok(match label {
        Label::Symbol(symbol) if symbol.contains(is_sign) || &**symbol == EPSILON => {
            format!("'{}'", symbol.replace('\\', "\\\\").replace('\'', "\\'"))
        }
        Label::Symbol(symbol) => symbol.to_string(),
        Label::Characters(set) => set.to_string(),
        Label::Bits(set) => format!("⟨{}⟩", set.formula(budget)?),
    })
}

/// What a file says before its edges or its regex.
pub(super) struct Declarations {
    /// The text of each letter that is not over bits.
    pub alphabet: Vec<String>,
    pub variables: Option<Vec<String>>,
}

impl Declarations {
    pub fn of(alphabet: &Alphabet, budget: &Budget) -> Result<Self> {
        let mut texts = Vec::new();
        for label in alphabet.labels() {
            if !matches!(label, Label::Bits(_)) {
                texts.push(text(&label, budget)?);
            }
        }
        Ok(Self {
            alphabet: texts,
            variables: variables(alphabet),
        })
    }
}

/// The Boolean variables of an alphabet, sorted by name, if it has letters over bits.
pub(super) fn variables(alphabet: &Alphabet) -> Option<Vec<String>> {
    // Every letter over bits has all the variables of its alphabet.
    let mut names = alphabet.labels().find_map(|label| match label {
        Label::Bits(set) => Some(set.variables().to_vec()),
        Label::Symbol(_) | Label::Characters(_) => None,
    })?;
    names.sort();
    Some(names)
}

/// The automaton with its labels merged, and each then replaced by a plain symbol that is its text.
/// A writer can treat the result like any automaton without classes.
pub(super) fn with_texts(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    let merged = crate::draw::with_one_label_per_arrow(nfa, budget)?;
    let used: BTreeSet<Letter> = merged
        .graph
        .moves()
        .map(|(_, Edge(label, _))| label)
        .collect();
    let mut texts = BTreeMap::new();
    for label in used.into_iter().filter(|&label| label != Letter::EPSILON) {
        texts.insert(label, text(&merged.alphabet.label(label), budget)?);
    }
    let alphabet = Alphabet::new(texts.values());
    let mut moves: Vec<_> = merged.graph.moves().collect();
    for (_, Edge(label, _)) in &mut moves {
        if let Some(text) = texts.get(label) {
            *label = alphabet.letter_named(text).expect("each text is a symbol");
        }
    }
    let Automaton { start, accept, .. } = &*nfa.graph;
    let graph = Automaton::from_moves(nfa.size(), start.clone(), accept.clone(), &moves);
    Ok(Nfa::new(&alphabet, graph, nfa.names.clone()))
}
