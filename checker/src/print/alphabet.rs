//! How the entries of an alphabet are printed: a symbol by its name, and a class by what it holds.

use super::contents;
use super::names::{LONGEST_NAME, name_in, quoted};
use crate::{Classes, Content, Label, Letter};
use std::fmt;

/// How many classes the description of the claim `classes` lists.
const MOST_LISTED: usize = 12;

/// The statement's alphabet or an operand's, with what each entry holds.
pub(super) struct Alphabet<'a> {
    names: &'a [String],
    /// Empty in format 1.
    contents: Vec<&'a Content>,
    variables: &'a [String],
}

impl<'a> Alphabet<'a> {
    /// An alphabet that is printed by its names alone.
    pub fn of_names(names: &'a [String]) -> Self {
        Self {
            names,
            contents: Vec::new(),
            variables: &[],
        }
    }

    /// The letters of a statement with classes.
    pub fn of_letters(names: &'a [String], classes: &'a Classes) -> Self {
        Self {
            names,
            contents: classes.letters.iter().collect(),
            variables: &classes.variables,
        }
    }

    /// The labels of an operand in a statement with classes.
    pub fn of_labels(names: &'a [String], labels: &'a [Label], classes: &'a Classes) -> Self {
        Self {
            names,
            contents: labels.iter().map(|label| &label.holds).collect(),
            variables: &classes.variables,
        }
    }

    pub fn is_class(&self, index: usize) -> bool {
        let content = self.contents.get(index);
        content.is_some_and(|content| **content != Content::Symbol)
    }

    /// One entry. If it would be very long it goes by its position, as `#3`.
    pub fn entry(&self, index: usize) -> String {
        match (self.contents.get(index), self.names.get(index)) {
            (Some(Content::Symbol), Some(name)) if name.len() <= LONGEST_NAME => {
                contents::symbol(name)
            }
            (Some(content), _) => {
                contents::briefly(content, self.variables).unwrap_or_else(|| format!("#{index}"))
            }
            (None, _) => name_in(self.names, index),
        }
    }

    /// A word, with spaces between its letters if any entry takes several characters.
    pub fn spell(&self, word: &[Letter]) -> String {
        let entry = |letter: &Letter| self.entry(letter.index());
        match word {
            [] | [Letter::EPSILON] => "ε".into(),
            [letter] => entry(letter),
            _ => {
                let is_long = |name: &String| name.chars().nth(1).is_some();
                let needs_spaces =
                    self.names.iter().any(is_long) || self.classes().next().is_some();
                let entries: Vec<_> = word.iter().map(entry).collect();
                entries.join(if needs_spaces { " " } else { "" })
            }
        }
    }

    /// The positions of the entries that are classes.
    fn classes(&self) -> impl Iterator<Item = usize> {
        (0..self.contents.len()).filter(|&index| self.is_class(index))
    }

    /// The first few classes, and a count of the other letters.
    pub fn summary(&self) -> String {
        let first_few = self.classes().take(MOST_LISTED);
        let mut parts: Vec<_> = first_few.map(|index| self.entry(index)).collect();
        let classes = self.classes().count();
        match classes - parts.len() {
            0 => {}
            1 => parts.push("1 more class".into()),
            more => parts.push(format!("{more} more classes")),
        }
        match self.contents.len() - classes {
            0 => {}
            1 => parts.push("1 single symbol".into()),
            symbols => parts.push(format!("{symbols} single symbols")),
        }
        parts.join(", ")
    }
}

/// Every entry in full, between braces. One that elsewhere goes by its position is shown with it.
impl fmt::Display for Alphabet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut entries = Vec::new();
        for (index, name) in self.names.iter().enumerate() {
            let brief = self.entry(index);
            let full = match self.contents.get(index) {
                Some(content) => contents::in_full(name, content, self.variables),
                None => quoted(name),
            };
            if brief == full {
                entries.push(full);
            } else {
                entries.push(format!("{brief} = {full}"));
            }
        }
        write!(f, "{{{}}}", entries.join(", "))
    }
}
