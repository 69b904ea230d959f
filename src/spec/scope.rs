//! What the names of a spec stand for while it runs.

use super::{Outcome, SUBMISSION, Submission};
use crate::claims::lazy::{Connective, Formula, Operand};
use crate::describe::Description;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::Language;
use std::collections::BTreeMap;

/// The definitions that have a result so far, and what was handed in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    /// The automaton or regex of each name. For a description that has none, the error says why.
    languages: BTreeMap<String, Result<Language>>,
    descriptions: BTreeMap<String, Description>,
    /// The formula of each nested operation that was left unbuilt.
    unbuilt: BTreeMap<String, Formula>,
    pub(super) submission: Option<Submission>,
}

impl Scope {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn contains_key(&self, name: &str) -> bool {
        self.languages.contains_key(name) || (name == SUBMISSION && self.submission.is_some())
    }

    pub fn insert(&mut self, name: String, language: Language) {
        self.languages.insert(name, Ok(language));
    }

    /// Records the result of a definition, if it has one.
    pub(super) fn record(&mut self, name: &str, outcome: &Outcome) {
        if let Outcome::Described(described) = outcome {
            let description = described.description.clone();
            self.descriptions.insert(name.into(), description);
            self.languages
                .insert(name.into(), described.automaton.clone());
        } else if let Outcome::Unbuilt(formula) = outcome {
            let reason = Error::input(format!("{name} is large, and so was not built"))
                .help("give it a name of its own under `define`");
            self.languages.insert(name.into(), Err(reason));
            self.unbuilt.insert(name.into(), formula.clone());
        } else if let Some(language) = outcome.language() {
            self.insert(name.into(), language.clone());
        }
    }

    /// The automaton or regex of this name, for a place where one is due.
    pub fn language(&self, name: &str) -> Result<&Language> {
        match self.languages.get(name) {
            Some(Ok(language)) => Ok(language),
            Some(Err(reason)) => Err(reason.clone()),
            None => {
                Err(Error::input(format!("{name} has no result"))
                    .help("correct its definition first"))
            }
        }
    }

    pub fn is_unbuilt(&self, name: &str) -> bool {
        self.unbuilt.contains_key(name)
    }

    /// The language of this name, for a place that can do without building it.
    pub fn operand(&self, name: &str) -> Result<Operand> {
        let formula = match self.unbuilt.get(name) {
            Some(formula) => formula.clone(),
            None => Formula::In(self.language(name)?.clone()),
        };
        Ok(Operand {
            name: name.into(),
            formula,
        })
    }

    /// The outcome of leaving an operation on these names unbuilt.
    pub(super) fn leave_unbuilt(
        &self,
        connective: Connective,
        uses: &[String],
        budget: &Budget,
    ) -> Result<Outcome> {
        let formulas = uses.iter().map(|name| Ok(self.operand(name)?.formula));
        let formula = connective.apply(formulas.collect::<Result<_>>()?, budget)?;
        Ok(Outcome::Unbuilt(formula))
    }

    /// The condition or pattern of this name, if it was defined by one.
    pub fn description(&self, name: &str) -> Option<&Description> {
        self.descriptions.get(name)
    }
}
