//! The section for a claim: its verdict, and why it holds or fails.

mod derivation;
mod described;
mod finite;
mod induction;
mod invariants;
mod lazy;
mod minimal;
mod not_regular;
mod operand;
mod relation;
pub(crate) mod runs;
mod sets;
mod witness;
mod wording;
mod words;

pub(crate) use witness::witness_table;

use super::ExplainOptions;
use super::style::Style;
use crate::claims::{Basis, Claim, Verdict};
use crate::proof::Proof;
use crate::teach::document::Section;
use crate::text::shortened;
use workbench_check::{Claim as Certified, Witness};

pub(super) fn section(
    claim: &Claim,
    verdict: &Verdict,
    style: &Style,
    options: &ExplainOptions,
) -> Section {
    if options.blank {
        return wording::worksheet(claim, style);
    }
    let statement = shortened(&wording::statement(claim, style), 100);
    let mut section = Section::new(format!("Claim: {statement}"));
    let answer = if verdict.holds() { "holds" } else { "fails" };
    let outcome = format!("It {answer} ({}).", verdict.grounds());

    // The parts of one claim are all of one kind.
    let parts = claim.parts();
    let Some(&first) = parts.first() else {
        return section;
    };
    match first {
        Claim::Deterministic(_)
        | Claim::Complete(_)
        | Claim::EpsilonFree(_)
        | Claim::States(..)
        | Claim::AtMostStates(..)
        | Claim::Kind(..)
        | Claim::SameTable(..)
        | Claim::Isomorphic(..) => section.text(outcome + &fault(claim, verdict, style)),
        Claim::Minimal(_) if verdict.basis() == Basis::Direct => {
            section.text(outcome + &fault(claim, verdict, style));
        }
        Claim::Reaches(..) | Claim::Closure(..) => {
            section.text(outcome);
            sets::show(&mut section, &parts, style, &options.limits);
        }
        Claim::Contains(..) | Claim::Lacks(..) => {
            section.text(outcome);
            described::show(&mut section, &parts, style, &options.limits);
        }
        Claim::Accepts(..) | Claim::Rejects(..) => {
            section.text(outcome);
            let expects_acceptance = matches!(first, Claim::Accepts(..));
            for proof in verdict.proofs() {
                words::membership(&mut section, proof, expects_acceptance, style);
            }
        }
        Claim::ByRelation(claim, pairs) if verdict.basis() == Basis::ProofRejected => {
            section.text(outcome);
            relation::rejected(&mut section, claim, pairs, style, &options.limits);
        }
        Claim::Lazy(lazy) => {
            section.text(outcome + &fault(claim, verdict, style));
            lazy::show(&mut section, lazy, &options.limits);
        }
        Claim::NotRegular(language, choices) => {
            section.text(outcome);
            not_regular::show(&mut section, language, choices, verdict, style);
        }
        Claim::Invariants {
            automaton,
            states,
            language,
        } => {
            section.text(outcome);
            invariants::show(&mut section, automaton, states, language, verdict, style);
        }
        Claim::Equal(..)
        | Claim::Subset(..)
        | Claim::Empty(_)
        | Claim::Universal(_)
        | Claim::Minimal(_)
        | Claim::Finite(_)
        | Claim::ByRelation(..)
        | Claim::Not(_)
        | Claim::All(_) => {
            section.text(outcome);
            for proof in verdict.proofs() {
                certificate(&mut section, proof, style, options);
            }
        }
    }
    section
}

/// A sentence on what is wrong with a table, or nothing if it is as the claim under any `not` says.
fn fault(claim: &Claim, verdict: &Verdict, style: &Style) -> String {
    let is_as_said = verdict.holds() != is_negated(claim);
    match verdict.reason() {
        Some(reason) if !is_as_said => {
            format!(" The reason: {}.", style.message(&shortened(reason, 400)))
        }
        Some(_) | None => String::new(),
    }
}

fn is_negated(claim: &Claim) -> bool {
    matches!(claim, Claim::Not(inner) if !is_negated(inner))
}

/// Explains the last deciding claim of a certificate. Any earlier one only serves it.
fn certificate(section: &mut Section, proof: &Proof, style: &Style, options: &ExplainOptions) {
    match proof.deciding_parts().last() {
        Some((
            &Certified::NotEqual(left, right) | &Certified::NotSubset(left, right),
            Witness::Word(word, _),
        )) => words::refutation(section, proof, [left, right], word, style),
        Some((Certified::Smaller(..), _)) => minimal::refutation(section, proof, style),
        Some((&Certified::Infinite(term), Witness::Pump(x, pivot, y, z))) => {
            finite::pump(section, proof, term, *pivot, [x, y, z], style);
        }
        Some(_) if !options.show.has_proof() => {}
        Some((claim, Witness::Relation(witness))) => {
            relation::accepted(section, proof, claim, witness, style);
        }
        Some((_, Witness::Splits(splits))) => minimal::proof(section, proof, splits, style),
        Some((&Certified::Finite(term), Witness::Ranking(ranks))) => {
            finite::ranking(section, proof, term, ranks, style);
        }
        // The checker's list of witnesses is open, but a verdict has no other.
        Some(_) | None => {}
    }
}
