//! Runs a spec: its definitions in order, and then its claims.

use super::claims::Stated;
use super::definitions::{Body, Definition};
use super::unbuilt::{Dispensable, MOST_STATES_UNASKED, given_up};
use super::{Described, Item, Outcome, Report, SUBMISSION, Scope, Spec};
use crate::claims::lazy::{Connective, is_too_large};
use crate::describe::Description;
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::model::{Language, Question};
use std::collections::BTreeSet;

impl Spec {
    /// Runs every definition and claim. One that fails does not stop the others.
    pub fn verify(&self, limits: &Limits) -> Report {
        let items = self.run_all(limits);
        Report {
            file: self.file().to_owned(),
            title: self.title.clone(),
            notation: self.notation(&items),
            items,
        }
    }

    /// The item of every definition and claim. If a claim gives up exploring its operands, the spec
    /// is run again with those built. Each round insists on more of them, so the rounds end.
    fn run_all(&self, limits: &Limits) -> Vec<Item> {
        let submission = self.literal_word(limits);
        let question = self.question_with(submission.as_ref(), limits);
        let mut insisted = Vec::new();
        loop {
            let mut scope = Scope::new();
            scope.submission = submission.clone();
            let dispensable = self.dispensable(&insisted);
            let mut items =
                self.define_sparing(&dispensable, &mut scope, |_| true, &question, limits);
            let claims = self.decide(&scope, limits);
            let given_up = given_up(&claims, &scope);
            if given_up.is_empty() {
                items.extend(claims);
                return items;
            }
            insisted.extend(given_up);
        }
    }

    /// Runs the wanted definitions in order, and adds their languages to the scope.
    pub(crate) fn define(
        &self,
        scope: &mut Scope,
        wanted: impl Fn(&str) -> bool,
        question: &Result<Question>,
        limits: &Limits,
    ) -> Vec<Item> {
        self.define_sparing(&Dispensable::new(), scope, wanted, question, limits)
    }

    /// Like [`define`](Self::define), but a dispensable definition is built only if it is small.
    fn define_sparing(
        &self,
        dispensable: &Dispensable,
        scope: &mut Scope,
        wanted: impl Fn(&str) -> bool,
        question: &Result<Question>,
        limits: &Limits,
    ) -> Vec<Item> {
        let mut items = Vec::new();
        for definition in &self.definitions {
            if !wanted(&definition.name) {
                continue;
            }
            let connective = dispensable.get(definition.name.as_str()).copied();
            let outcome = self.run_definition(definition, connective, scope, question, limits);
            scope.record(&definition.name, &outcome);
            items.push(Item {
                name: definition.name.clone(),
                node: definition.node,
                points: 0.0,
                label: None,
                needs: Vec::new(),
                is_nested: definition.is_nested,
                uses: definition.uses().to_vec(),
                outcome,
            });
        }
        items
    }

    /// Decides every claim about the languages in the scope.
    pub(crate) fn decide(&self, scope: &Scope, limits: &Limits) -> Vec<Item> {
        self.claim_items(|stated| self.run_claim(stated, scope, limits))
    }

    /// An item for each claim, with the outcome that `run` gives it.
    pub(super) fn claim_items(&self, run: impl Fn(&Stated) -> Outcome) -> Vec<Item> {
        let mut items = Vec::new();
        for (number, stated) in (1..).zip(&self.claims) {
            items.push(Item {
                name: format!("claim {number}"),
                node: stated.node,
                points: stated.points,
                uses: stated.uses.clone(),
                label: stated.label.as_ref().map(|label| label.text.clone()),
                needs: stated.needs.iter().map(|need| need.text.clone()).collect(),
                is_nested: false,
                outcome: run(stated),
            });
        }
        items
    }

    /// The language of one definition. Only the constructions that it needs are run.
    pub(crate) fn language(&self, name: &str, limits: &Limits) -> Result<Language> {
        // A definition uses only those above it, so one pass from the bottom finds all it needs.
        let mut needed = BTreeSet::from([name]);
        for definition in self.definitions.iter().rev() {
            if needed.contains(definition.name.as_str()) {
                needed.extend(definition.uses().iter().map(String::as_str));
            }
        }
        let mut scope = Scope::new();
        let question = self.question(None, limits);
        let items = self.define(&mut scope, |name| needed.contains(name), &question, limits);
        if let Some(item) = items.last().filter(|_| scope.contains_key(name)) {
            let language = scope.language(name).cloned();
            return language.map_err(|error| self.placed(item.node, error));
        }
        if let Some(error) = items.iter().find_map(Item::error) {
            return Err(error.clone());
        }
        let unknown = Error::unknown("name", name, self.defined_names());
        Err(self.source.blame(unknown))
    }

    /// The names under `define`.
    pub(crate) fn defined_names(&self) -> impl Iterator<Item = &str> {
        let named = self.definitions.iter().filter(|own| !own.is_nested);
        named.map(|definition| &*definition.name)
    }

    /// A definition that comes with a `connective` may be left unbuilt.
    fn run_definition(
        &self,
        definition: &Definition,
        connective: Option<Connective>,
        scope: &Scope,
        question: &Result<Question>,
        limits: &Limits,
    ) -> Outcome {
        if let Some(outcome) = self.blocked(definition.node, definition.uses(), scope) {
            return outcome;
        }
        let outcome = match connective {
            Some(connective) => evaluate_if_small(definition, connective, scope, question, limits),
            None => evaluate(definition, scope, question, limits),
        };
        outcome.unwrap_or_else(|error| self.failure(definition.node, error))
    }

    fn run_claim(&self, stated: &Stated, scope: &Scope, limits: &Limits) -> Outcome {
        if let Some(outcome) = self.blocked(stated.node, &stated.uses, scope) {
            return outcome;
        }
        let claim = match stated.statement.resolve(scope) {
            Ok(claim) => claim,
            Err(error) => return self.failure(stated.node, error),
        };
        match claim.decide(limits) {
            Ok(verdict) => Outcome::Decided(Box::new((verdict, claim))),
            Err(error) => self.failure(stated.node, error),
        }
    }

    /// Why something that uses these names cannot run, if it cannot.
    fn blocked(&self, node: usize, uses: &[String], scope: &Scope) -> Option<Outcome> {
        let missing = uses.iter().find(|name| !scope.contains_key(name))?;
        // The submission is the only name that a spec may use without defining it.
        if missing != SUBMISSION || self.definitions.iter().any(|own| own.name == SUBMISSION) {
            return Some(Outcome::Skipped(missing.clone()));
        }
        let error = Error::input("this spec is an exercise, with no submission")
            .help("run `workbench grade` on it");
        Some(self.failure(node, error))
    }

    fn failure(&self, node: usize, error: Error) -> Outcome {
        Outcome::Failed(self.placed(node, error))
    }

    pub(super) fn placed(&self, node: usize, error: Error) -> Error {
        let error = self.document.locate(&self.source.text, node, error);
        self.source.blame(error)
    }
}

/// The result of a Boolean operation if it is small, and otherwise its formula.
fn evaluate_if_small(
    definition: &Definition,
    connective: Connective,
    scope: &Scope,
    question: &Result<Question>,
    limits: &Limits,
) -> Result<Outcome> {
    let uses = definition.uses();
    if !uses.iter().any(|name| scope.is_unbuilt(name)) {
        let small = limits.start().capped(MOST_STATES_UNASKED).limits;
        match evaluate(definition, scope, question, &small) {
            Err(error) if is_too_large(&error) => {}
            outcome => return outcome,
        }
    }
    scope.leave_unbuilt(connective, uses, &limits.start())
}

/// The result of a definition, all of whose operands are in the scope.
fn evaluate(
    definition: &Definition,
    scope: &Scope,
    question: &Result<Question>,
    limits: &Limits,
) -> Result<Outcome> {
    let described = |description| {
        let described = Described::new(description, limits)?;
        Ok(Outcome::Described(Box::new(described)))
    };
    match &definition.body {
        Body::Given(language) if language.is_open() => {
            Ok(Outcome::Given(question.clone()?.close(language, limits)?))
        }
        Body::Given(language) => Ok(Outcome::Given(language.clone())),
        Body::Described(description) => described(description.clone()),
        Body::OpenCondition(text) => {
            let question = question.clone()?;
            if question.alphabet().len() == 0 {
                return Err(Error::input("this condition needs an alphabet")
                    .help("declare one, as in alphabet: [a, b]"));
            }
            let description = Description::of_condition(text, question.alphabet(), limits)?;
            described(description.named(&definition.name))
        }
        Body::Built {
            construction,
            operands,
        } => {
            let operands = operands.iter().map(|name| scope.language(name));
            let operands: Vec<&Language> = operands.collect::<Result<_>>()?;
            let built = construction.apply(&operands, &definition.name, limits)?;
            Ok(Outcome::Built(Box::new(built)))
        }
    }
}
