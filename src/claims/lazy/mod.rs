//! Claims about Boolean operations whose results are too large to build.
//!
//! `formula` splits such a claim into cases, and `case` turns each into a product, a union and an
//! inclusion. Those are certified like any others, so the checker needs no rule for this.

mod case;
mod formula;

pub(crate) use case::Reach;
pub(crate) use formula::{Asked, Case, Connective, Formula, Operand};

use super::languages::{accepted_word, difference_in_words, rejected_word};
use super::{Counterexample, Side, Verdict, WordChoice};
use crate::construct::Construction;
use crate::error::{Error, Limit, Result};
use crate::limits::Budget;
use crate::model::{Alphabet, Language, Letter};

/// The most states that the search for a short refutation may build at once.
const MOST_STATES_FOR_SHORT_WORDS: usize = 50_000;

/// The same for the search among all words. Beyond this, it is given up in favour of building.
const MOST_STATES_FOR_ALL_WORDS: usize = 1_000_000;

/// Whether a task ended for its size, so that another way to its result may yet succeed.
pub(crate) fn is_too_large(error: &Error) -> bool {
    matches!(error.limit(), Some(Limit::States | Limit::Memory))
}

/// A claim of a spec about nested operations that were too large to build. Only a spec makes one.
#[derive(Clone, Debug)]
pub struct LazyClaim(pub(crate) Asked);

impl LazyClaim {
    /// The name in specs.
    pub(crate) fn name(&self) -> &'static str {
        match self.0 {
            Asked::Empty(_) => "empty",
            Asked::Universal(_) => "universal",
            Asked::Subset(..) => "subset",
            Asked::Equal(..) => "equal",
        }
    }

    pub(crate) fn operand_names(&self) -> Vec<&str> {
        let operands = self.0.operands().into_iter();
        operands.map(|operand| operand.name.as_str()).collect()
    }

    /// The claim in signs, such as `L(A) ⊆ L(B)`.
    pub(crate) fn statement(&self) -> String {
        match &self.0 {
            Asked::Empty(a) => format!("L({}) = ∅", a.name),
            Asked::Universal(a) => format!("{} accepts every word", a.name),
            Asked::Subset(a, b) => format!("L({}) ⊆ L({})", a.name, b.name),
            Asked::Equal(a, b) => format!("L({}) = L({})", a.name, b.name),
        }
    }

    /// Looks for a refutation among short words for as long as that is cheap, and then among all.
    pub(super) fn decide(&self, choice: WordChoice, budget: &Budget) -> Result<Verdict> {
        let alphabet = self.0.alphabet(budget)?;
        let cases = self.0.refuting_cases(budget)?;
        let within = |reach, budget| self.decide_within(reach, &alphabet, &cases, choice, budget);

        let small_budget = budget.capped(MOST_STATES_FOR_SHORT_WORDS);
        for reach in Reach::SHORT {
            match within(reach, &small_budget) {
                Ok(verdict) if verdict.holds() => {}
                Ok(refuted) => return Ok(refuted),
                Err(error) if is_too_large(&error) => break,
                Err(error) => return Err(error),
            }
        }
        let large_budget = budget.capped(MOST_STATES_FOR_ALL_WORDS);
        within(Reach::AllWords, &large_budget)
    }

    /// Whether no word within reach refutes the claim. Every case is settled, even after one has
    /// failed, so that the certificates show that no shorter word would do.
    fn decide_within(
        &self,
        reach: Reach,
        alphabet: &Alphabet,
        cases: &[(Side, Case)],
        choice: WordChoice,
        budget: &Budget,
    ) -> Result<Verdict> {
        let words = reach.words(alphabet);
        let mut proofs = Vec::new();
        let mut found = Vec::new();
        for &(accepted_by, ref case) in cases {
            let build = |construction: &Construction, operands: &[&Language], name: &str| {
                let built = construction.apply_within(operands, name, budget)?;
                proofs.push(built.proof().clone());
                Result::Ok(built.result().clone())
            };
            let verdict = case.as_claim(&words, build)?.verdict(choice, budget)?;
            proofs.extend(verdict.proofs);
            if let Some(Counterexample { word, .. }) = verdict.counterexample {
                found.push(Counterexample { word, accepted_by });
            }
        }
        let first = found.into_iter().min_by_key(|own| rank(own, alphabet));
        let fault = first.as_ref().map(|first| self.reason(first));
        let mut verdict = Verdict::certified_by_all(proofs, fault);
        verdict.counterexample = first;
        Ok(verdict)
    }

    fn reason(&self, found: &Counterexample) -> String {
        match &self.0 {
            Asked::Empty(a) => accepted_word(&a.name, found),
            Asked::Universal(a) => rejected_word(&a.name, found),
            Asked::Subset(a, b) | Asked::Equal(a, b) => {
                difference_in_words(&a.name, &b.name, found)
            }
        }
    }
}

/// Sorts shorter words first, and words of one length in the order of the alphabet.
fn rank(found: &Counterexample, alphabet: &Alphabet) -> (usize, Vec<Option<Letter>>) {
    let letters = found.word.iter().map(|symbol| alphabet.letter(symbol));
    (found.word.len(), letters.collect())
}

#[cfg(test)]
mod tests;
