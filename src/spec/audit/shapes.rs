//! What must be true of the shape of a construction's result, by the table in `construct::promises`.

use super::exhibit::Exhibit;
use crate::construct::promises::{Promise, promises};
use crate::construct::{Construction, Subsets};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Language, id};
use workbench_check::{Certificate, Claim, Format, Shape, Statement, Witness};

/// The first promise that the result, which is the exhibit's last operand, does not keep, or else
/// the first claim that shows the certificate to be that of something else.
pub(super) fn fault(
    construction: &Construction,
    operands: &[&Language],
    result: &Language,
    exhibit: &Exhibit,
    budget: &Budget,
) -> Result<Option<String>> {
    let gives_regex = matches!(
        construction,
        Construction::ToRegex { .. } | Construction::Simplify
    );
    if gives_regex != result.as_regex().is_some() {
        let expected = if gives_regex { "regex" } else { "automaton" };
        return Ok(Some(format!("has another shape: it is no {expected}")));
    }
    let promised = promises(construction, operands).into_iter();
    for promise in promised.chain(every_subset(construction, operands)) {
        let claim = promise.claim(exhibit.last(), 0);
        if !exhibit.proves(&claim) && !passes_inspection(promise, &claim, exhibit, budget)? {
            let promised = exhibit.certificate().statement.describe(&claim);
            let fault = format!("has another shape: nothing shows that {promised}");
            return Ok(Some(fault));
        }
    }
    let is_foreign = |claim: &&Claim| !may_claim(construction, operands, claim, exhibit.last());
    Ok(exhibit.claims().iter().find(is_foreign).map(|claim| {
        let claim = exhibit.certificate().statement.describe(claim);
        format!("was made in another way: this construction never claims that {claim}")
    }))
}

/// Whether a certificate of the construction, with its result at `result`, can have this claim.
fn may_claim(
    construction: &Construction,
    operands: &[&Language],
    claim: &Claim,
    result: usize,
) -> bool {
    match claim {
        Claim::Minimal(..) | Claim::NoLarger(..) | Claim::Shape(_, Shape::Trim) => {
            let mut promised = promises(construction, operands).into_iter();
            promised.any(|promise| promise.claim(result, 0) == *claim)
        }
        Claim::NeedsStates(..) => *construction == Construction::SmallestNfa,
        // These give the language of a result, or report its shape and size.
        Claim::Classes(_)
        | Claim::Equal(..)
        | Claim::Intersection(..)
        | Claim::Difference(..)
        | Claim::Image(..)
        | Claim::Preimage(..)
        | Claim::Shape(..)
        | Claim::States(..) => true,
        _ => false,
    }
}

/// The size that `subsets: all` promises. A partial DFA lacks the empty subset, unless it starts there.
fn every_subset(construction: &Construction, operands: &[&Language]) -> Option<Promise> {
    let Construction::Determinize {
        subsets: Subsets::All,
        partial,
    } = construction
    else {
        return None;
    };
    let nfa = operands[0].as_automaton()?;
    let subsets = 2_usize.saturating_pow(id(nfa.size()));
    let lacks_empty = *partial && !nfa.graph.start.is_empty();
    Some(Promise::States(subsets - usize::from(lacks_empty)))
}

/// Has the checker judge a claim that the certificate does not make, as none of format 1 does.
fn passes_inspection(
    promise: Promise,
    claim: &Claim,
    exhibit: &Exhibit,
    budget: &Budget,
) -> Result<bool> {
    let witness = match promise {
        Promise::Shape(_) => Witness::Inspection,
        Promise::States(_) | Promise::NoLarger => Witness::Count,
        Promise::Minimal(_) => return Ok(false),
    };
    let mut claims = vec![claim.clone()];
    let mut witnesses = vec![witness];
    if let Some(classes @ Claim::Classes(_)) = exhibit.claims().first() {
        claims.insert(0, classes.clone());
        witnesses.insert(0, Witness::Partition);
    }
    let certificate = Certificate {
        format: Format::V2,
        statement: Statement {
            claims,
            ..exhibit.certificate().statement.clone()
        },
        witnesses: witnesses.into(),
    };
    Ok(crate::proof::check(certificate, budget)?.is_ok())
}
