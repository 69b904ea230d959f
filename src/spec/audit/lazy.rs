//! What certificates must prove for a claim about unbuilt operations to be true, or to be false.

use super::claims::{Judge, Truth};
use super::constructions;
use crate::claims::LazyClaim;
use crate::claims::lazy::{Case, Reach, is_too_large};
use crate::construct::Construction;
use crate::error::{Error, Result};
use crate::model::Language;

/// Why the result of a construction is not to be had.
enum Lack {
    /// No certificate on offer proves it, for this reason.
    Unproved(String),
    Error(Error),
}

impl Judge<'_> {
    /// A word that fits one case makes the claim false. It is true if no word at all fits any case.
    pub(super) fn lazy(&mut self, claim: &LazyClaim) -> Result<Truth> {
        let alphabet = claim.0.alphabet(self.budget)?;
        let cases = match claim.0.refuting_cases(self.budget) {
            // With so many cases, `verify` builds the operands.
            Err(error) if is_too_large(&error) => {
                return Ok(Truth::Unproved(
                    "an operand's certificate is missing".into(),
                ));
            }
            cases => cases?,
        };
        let mut whole = Truth::True;
        for reach in Reach::SHORT.into_iter().chain([Reach::AllWords]) {
            let words = reach.words(&alphabet);
            // Every case is looked at, so that each of the claim's certificates is taken.
            for (_, case) in &cases {
                whole = match (whole, self.case(case, &words)?) {
                    (refuted @ Truth::False(_), _) | (_, refuted @ Truth::False(_)) => refuted,
                    (Truth::True, part) if reach == Reach::AllWords => part,
                    (so_far, _) => so_far,
                };
            }
        }
        Ok(whole)
    }

    /// Whether none of the words fits the case.
    fn case(&mut self, case: &Case, words: &Language) -> Result<Truth> {
        let proved = |construction: &Construction, operands: &[&Language], name: &str| {
            constructions::result(construction, operands, name, &mut self.offer, self.budget)
                .map_err(Lack::Error)?
                .map_err(Lack::Unproved)
        };
        match case.as_claim(words, proved) {
            Ok(claim) => self.truth(&claim),
            Err(Lack::Unproved(why)) => Ok(Truth::Unproved(why)),
            Err(Lack::Error(error)) => Err(error),
        }
    }
}
