//! Ties certificates that the checker has accepted to a spec. This code is trusted.
//!
//! Each name gets its value in the order of the spec. A given definition is what was read, and a
//! constructed one is the result in a certificate about the values so far (`constructions`,
//! `shapes`). Each claim then needs a certificate about those values (`claims`, `invariants`).
//! A nested operation that was left unbuilt stands as its formula (`lazy`).
//! `exhibit` says when an operand of a certificate is a value, and `tables` says which claims the
//! certificates leave open. The automaton of a condition, and Thompson's for a regex, are part of
//! reading the spec. Nothing here runs a construction that the spec names, or z3.

mod claims;
mod constructions;
mod exhibit;
mod invariants;
mod lazy;
mod offer;
mod shapes;
mod tables;

pub(crate) use exhibit::Exhibit;

use super::claims::Stated;
use super::definitions::{Body, Definition};
use super::unbuilt::Dispensable;
use super::{Described, Outcome, Scope, Spec};
use crate::construct::Construction;
use crate::describe::Description;
use crate::error::Result;
use crate::limits::Limits;
use crate::model::{Language, Question};
use claims::Truth;
use offer::Catalogue;
use std::collections::BTreeSet;
use tables::Tables;

/// What the certificates show of a definition or a claim.
pub(crate) enum Standing {
    /// It follows from the certificates in these files.
    Proved(Vec<String>),
    /// It needs no certificate, and is true of the established values.
    ReadOff,
    /// It is about a table, of which certificates fix too little. The text gives the reason.
    NotCovered(String),
    /// It is a claim about languages that only z3 can prove. The text gives the reason.
    NeedsZ3(String),
    /// It is false, or lacks its certificate, for this reason.
    Failed(String),
}

pub(crate) struct Finding {
    /// The name of the definition, or `claim 1` and so on.
    pub item: String,
    pub standing: Standing,
}

/// The audit of one spec, while it runs.
struct Audit<'a> {
    exhibits: Catalogue<'a>,
    /// The names that `to-grammar` defines.
    grammars: BTreeSet<&'a str>,
    limits: &'a Limits,
    /// The values that are established so far.
    scope: Scope,
    /// The definitions that `verify` may have left unbuilt.
    dispensable: Dispensable<'a>,
    tables: Tables,
    findings: Vec<Finding>,
}

impl Spec {
    /// The name of each definition and claim, and whether it is a nested definition.
    pub(crate) fn item_names(&self) -> Vec<(String, bool)> {
        let definitions = self.definitions.iter();
        let definitions = definitions.map(|own| (own.name.clone(), own.is_nested));
        let claims = (1..=self.claims.len()).map(|number| (claim_name(number), false));
        definitions.chain(claims).collect()
    }

    /// What the exhibits show of each definition that is not simply given, and of each claim.
    /// An exhibit that serves an item is marked as used.
    pub(crate) fn audit(&self, exhibits: &[Exhibit], limits: &Limits) -> Result<Vec<Finding>> {
        let mut audit = Audit {
            exhibits: Catalogue::new(exhibits),
            grammars: BTreeSet::new(),
            limits,
            scope: Scope::new(),
            dispensable: self.dispensable(&[]),
            tables: Tables::default(),
            findings: Vec::new(),
        };
        audit.scope.submission = self.literal_word(limits);
        let question = self.question_with(audit.scope.submission.as_ref(), limits)?;
        for definition in &self.definitions {
            let placed = |error| self.placed(definition.node, error);
            audit.define(definition, &question).map_err(placed)?;
        }
        for (number, stated) in (1..).zip(&self.claims) {
            let placed = |error| self.placed(stated.node, error);
            audit.claim(&claim_name(number), stated).map_err(placed)?;
        }
        Ok(audit.findings)
    }
}

fn claim_name(number: usize) -> String {
    format!("claim {number}")
}

impl<'a> Audit<'a> {
    fn define(&mut self, definition: &'a Definition, question: &Question) -> Result<()> {
        let name = definition.name.as_str();
        match &definition.body {
            Body::Given(language) => {
                let language = question.close(language, self.limits)?;
                self.scope.insert(name.into(), language);
            }
            Body::Described(description) => self.describe(name, description.clone())?,
            Body::OpenCondition(text) => {
                let description =
                    Description::of_condition(text, question.alphabet(), self.limits)?;
                self.describe(name, description.named(name))?;
            }
            Body::Built {
                construction,
                operands,
            } => self.construct(name, construction, operands)?,
        }
        Ok(())
    }

    /// Makes the automaton of a regular condition as `verify` does. The saved certificates must be
    /// those of its steps.
    fn describe(&mut self, name: &str, description: Description) -> Result<()> {
        let described = Described::new(description, self.limits)?;
        let mut offer = self.exhibits.offer(name);
        let mut is_saved = true;
        for proof in &described.proofs {
            let statement = serde_json::json!(proof.certificate().statement);
            let is_step =
                |own: &&Exhibit| serde_json::json!(own.certificate().statement) == statement;
            match offer.unused().find(is_step) {
                Some(exhibit) => offer.take(exhibit),
                None => is_saved = false,
            }
        }
        if !is_saved {
            self.report(name, Standing::Failed(offer.lack(&[])));
        } else if !offer.used.is_empty() {
            self.report(name, Standing::Proved(offer.used));
        }
        let outcome = Outcome::Described(Box::new(described));
        self.scope.record(name, &outcome);
        Ok(())
    }

    fn construct(
        &mut self,
        name: &'a str,
        construction: &Construction,
        uses: &[String],
    ) -> Result<()> {
        if self.is_blocked(name, uses) {
            return Ok(());
        }
        if uses.iter().any(|used| self.scope.is_unbuilt(used)) {
            return self.leave_unbuilt(name, uses);
        }
        let operands = uses.iter().map(|used| self.scope.language(used));
        let operands: Vec<&Language> = operands.collect::<Result<_>>()?;
        let mut offer = self.exhibits.offer(name);
        let budget = self.limits.start();
        let found = constructions::result(construction, &operands, name, &mut offer, &budget)?;
        let result = match found {
            Ok(result) => result,
            Err(_) if self.dispensable.contains_key(name) && !offer.has_own() => {
                return self.leave_unbuilt(name, uses);
            }
            Err(why) => {
                self.report(name, Standing::Failed(why));
                return Ok(());
            }
        };
        if *construction == Construction::ToGrammar {
            self.grammars.insert(name);
        }
        self.tables.record(name, construction, &operands, uses);
        self.scope.insert(name.into(), result);
        self.report(name, Standing::Proved(offer.used));
        if matches!(
            construction,
            Construction::SmallestNfa | Construction::Repair
        ) {
            let why = "that no fewer states or edits would do may rest on z3";
            self.report(name, Standing::NotCovered(why.into()));
        }
        Ok(())
    }

    /// Gives a dispensable definition its formula. The claims that use it then need certificates of
    /// their cases. Whatever uses a dispensable definition is dispensable too, or is such a claim.
    fn leave_unbuilt(&mut self, name: &str, uses: &[String]) -> Result<()> {
        let budget = self.limits.start();
        let outcome = self
            .scope
            .leave_unbuilt(self.dispensable[name], uses, &budget)?;
        self.scope.record(name, &outcome);
        Ok(())
    }

    fn claim(&mut self, name: &str, stated: &Stated) -> Result<()> {
        if self.is_blocked(name, &stated.uses) {
            return Ok(());
        }
        let claim = stated.statement.resolve(&self.scope)?;
        let budget = self.limits.start();
        let mut judge = claims::Judge {
            offer: self.exhibits.offer(name),
            grammars: &self.grammars,
            budget: &budget,
        };
        let standing = match judge.truth(&claim)? {
            Truth::False(why) => Standing::Failed(format!("`{claim}` is false: {why}")),
            Truth::Unproved(why) => Standing::Failed(format!("`{claim}`: {why}")),
            Truth::NeedsZ3(why) => Standing::NeedsZ3(format!("`{claim}`: {why}")),
            Truth::NeedsSearch => Standing::NotCovered(format!(
                "`{claim}`: a renaming of the states would have to be searched for"
            )),
            Truth::True if !self.tables.fix(&claim) => Standing::NotCovered(format!(
                "`{claim}` holds of the saved result, but certificates do not say which algorithm made it"
            )),
            Truth::True if judge.offer.used.is_empty() => Standing::ReadOff,
            Truth::True => Standing::Proved(judge.offer.used),
        };
        self.report(name, standing);
        Ok(())
    }

    /// Whether an item uses a name that has no value. If so, it is reported as failed.
    fn is_blocked(&mut self, name: &str, uses: &[String]) -> bool {
        let Some(missing) = uses.iter().find(|used| !self.scope.contains_key(used)) else {
            return false;
        };
        self.exhibits.offer(name).use_all();
        let why = format!("it needs {missing}, which is not established");
        self.report(name, Standing::Failed(why));
        true
    }

    fn report(&mut self, item: &str, standing: Standing) {
        self.findings.push(Finding {
            item: item.into(),
            standing,
        });
    }
}
