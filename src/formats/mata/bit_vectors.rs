//! Under `@NFA-bits` the label of a move is a Boolean formula. The symbols are all valuations of
//! the variables, and a move reads those that make its formula true.

use crate::error::Result;
use crate::formats::formula;
use crate::limits::Budget;
use crate::model::{Builder, Edge, Label, Letter, Nfa, State, Valuations};
use foldhash::HashMap;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

/// The formulas that have been read. A file repeats a few of them very many times.
#[derive(Default)]
pub(super) struct FormulaReader<'a> {
    letters: HashMap<Cow<'a, str>, Letter>,
}

impl<'a> FormulaReader<'a> {
    /// The letter to put on a move that is labelled with this formula.
    pub fn letter(
        &mut self,
        text: Cow<'a, str>,
        builder: &mut Builder,
        budget: &Budget,
    ) -> Result<Letter> {
        if let Some(&letter) = self.letters.get(&text) {
            return Ok(letter);
        }
        budget.in_time()?;
        let letter = builder.class(Label::Bits(formula::valuations(&text, budget)?));
        self.letters.insert(text, letter);
        Ok(letter)
    }
}

/// Writes sets of letters as formulas.
pub(super) struct FormulaWriter {
    /// What each letter holds.
    classes: Vec<Valuations>,
    formulas: HashMap<Vec<Letter>, String>,
    /// The variables that no formula has mentioned yet.
    unmentioned: BTreeSet<String>,
}

impl FormulaWriter {
    /// A writer for the letters of an automaton, if there are some and all are over bits.
    pub fn new(nfa: &Nfa) -> Option<Self> {
        let classes = nfa.alphabet.labels().map(|label| match label {
            Label::Bits(valuations) => Some(valuations),
            Label::Symbol(_) | Label::Characters(_) => None,
        });
        let classes: Vec<Valuations> = classes.collect::<Option<_>>()?;
        let unmentioned = classes.first()?.variables().iter().cloned().collect();
        Some(Self {
            classes,
            formulas: HashMap::default(),
            unmentioned,
        })
    }

    pub fn variables(&self) -> &[String] {
        self.classes[0].variables()
    }

    /// The formula for the union of some letters.
    pub fn formula(&mut self, letters: &[Letter], budget: &Budget) -> Result<&str> {
        if !self.formulas.contains_key(letters) {
            let class = |letter: &Letter| self.classes[letter.index()].clone();
            let classes: Vec<Valuations> = letters.iter().map(class).collect();
            let union = Valuations::union(&classes, budget)?;
            let untested = union.untested_variables();
            self.unmentioned
                .retain(|name| untested.contains(&name.as_str()));
            self.formulas
                .insert(letters.to_vec(), union.formula(budget)?);
        }
        Ok(&self.formulas[letters])
    }

    /// A formula that is never true, and mentions the variables that no other formula did, if there
    /// are any. A file has only the variables that it mentions.
    pub fn remaining_variables(&self) -> Option<String> {
        let names: Vec<&str> = self.unmentioned.iter().map(String::as_str).collect();
        let first = names.first()?;
        Some(format!("!{first} & {}", names.join(" & ")))
    }
}

/// The letters that lead from a state to each other state. The ε-moves are left out.
pub(super) fn letters_by_target(edges: &[Edge]) -> BTreeMap<State, Vec<Letter>> {
    let mut letters: BTreeMap<State, Vec<Letter>> = BTreeMap::new();
    for &Edge(letter, to) in edges {
        if letter != Letter::EPSILON {
            letters.entry(to).or_default().push(letter);
        }
    }
    letters
}
