//! Chooses the translation for each kind of claim and witness.

use super::encoder::Encoder;
use super::induction::Connective;
use crate::error::{Error, Result};
use crate::proof::{Proof, operations};
use workbench_check::{Claim, Sense, Term, Witness};

impl Encoder<'_> {
    /// States the obligations under which the witness proves the claim.
    pub fn witness(&mut self, proof: &Proof, claim: &Claim, witness: &Witness) -> Result<()> {
        let of = |term: &Term| proof.meaning(*term);
        match (claim, witness) {
            (Claim::Equal(a, b), Witness::Relation(relation)) => {
                self.relation(&of(a), &of(b), relation, Connective::Equal)
            }
            (Claim::Subset(a, b), Witness::Relation(relation)) => {
                self.relation(&of(a), &of(b), relation, Connective::Subset)
            }
            (Claim::Image(a, map, b), Witness::Relation(relation)) => {
                let image = operations::image(&of(a), map);
                self.relation(&image, &of(b), relation, Connective::Equal)
            }
            (Claim::Preimage(a, map, b), Witness::Relation(relation)) => {
                let preimage = operations::preimage(&of(a), map);
                self.relation(&preimage, &of(b), relation, Connective::Equal)
            }
            (Claim::Equal(a, b), Witness::Labelling(labelling)) => {
                self.labelling(&[of(a), of(b)], labelling, Connective::Equal)
            }
            (Claim::Difference(result, a, b), Witness::Labelling(labelling)) => {
                let terms = [of(result), of(a), of(b)];
                self.labelling(&terms, labelling, Connective::Difference)
            }
            (Claim::Intersection(result, a, b), Witness::Product(pairs)) => {
                self.product(&[of(result), of(a), of(b)], pairs)
            }
            (Claim::NotEqual(a, b) | Claim::NotSubset(a, b), Witness::Word(word, side)) => {
                self.separating_word(&of(a), &of(b), word, *side)
            }
            (Claim::Shortest(sense, a, b, word), Witness::BoundedRelation(relation, bounds)) => {
                let (left, right) = (of(a), of(b));
                self.refuting_word(&left, &right, *sense, word)?;
                let connective = match sense {
                    Sense::Equal => Connective::Equal,
                    Sense::Subset => Connective::Subset,
                };
                self.bounded_relation([&left, &right], relation, bounds, word.len(), connective)
            }
            (Claim::Accepts(a, word), Witness::Run) => self.stated_fate(&of(a), word, true),
            (Claim::Rejects(a, word), Witness::Run) => self.stated_fate(&of(a), word, false),
            (Claim::NeedsStates(a, _), Witness::FoolingSet(halves)) => {
                self.fooling_set(&of(a), halves)
            }
            (Claim::Infinite(a), Witness::Pump(before, state, cycle, after)) => {
                self.pump(&of(a).graph, before, *state, cycle, after)
            }
            (Claim::Finite(a), Witness::Ranking(ranks)) => {
                self.ranking(&of(a).graph, ranks);
                Ok(())
            }
            (Claim::Minimal(a, kind), Witness::Splits(_)) => {
                self.minimal(&of(&Term::Of(*a)), *kind, proof.operands[*a].alphabet());
                Ok(())
            }
            // Counting states leaves z3 nothing to decide.
            (Claim::Smaller(..), Witness::Count) => Ok(()),
            // A derivation is between regexes, which z3 compares in its own theory.
            (Claim::Equal(..), Witness::Derivation(_)) => Ok(()),
            _ => Err(Error::rejected(
                "this kind of claim has no translation to SMT-LIB",
            )),
        }
    }
}
