//! The answer to a claim, and on whose word it rests.

use super::invariants::JudgedObligation;
use super::not_regular::Step;
use crate::error::{Error, Result};
use crate::proof::Proof;

/// On whose word a verdict rests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Basis {
    /// The checker accepted a certificate.
    Certified,
    /// The engine read it off a table, or evaluated a condition.
    Direct,
    /// The checker rejected a proof that the user wrote. The languages may still be as claimed.
    ProofRejected,
    /// z3 said so, and nothing checked it.
    Solver,
}

/// One of the two operands of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// A word that only one of two languages holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// Its symbols.
    pub word: Vec<String>,
    /// The language that holds it.
    pub accepted_by: Side,
}

/// Whether a claim holds, and why.
#[derive(Clone, Debug)]
pub struct Verdict {
    holds: bool,
    basis: Basis,
    reason: Option<String>,
    pub(super) counterexample: Option<Counterexample>,
    pub(super) proofs: Vec<Proof>,
    /// The obligations of a proof by invariants.
    pub(crate) obligations: Vec<JudgedObligation>,
    /// The obligations of a proof of non-regularity, up to the first that fails.
    pub(crate) steps: Vec<Step>,
}

impl Verdict {
    /// It holds unless there is a `fault`. Only a proof makes a verdict certified.
    pub(super) fn certified(proof: Proof, fault: Option<String>) -> Self {
        Self::certified_by_all(vec![proof], fault)
    }

    /// The same for a verdict that follows from several proofs together.
    pub(super) fn certified_by_all(proofs: Vec<Proof>, fault: Option<String>) -> Self {
        Self {
            basis: Basis::Certified,
            proofs,
            ..Self::direct(fault)
        }
    }

    pub(super) fn direct(fault: Option<String>) -> Self {
        Self {
            holds: fault.is_none(),
            basis: Basis::Direct,
            reason: fault,
            counterexample: None,
            proofs: Vec::new(),
            obligations: Vec::new(),
            steps: Vec::new(),
        }
    }

    pub(super) fn by_solver(fault: Option<String>) -> Self {
        Self {
            basis: Basis::Solver,
            ..Self::direct(fault)
        }
    }

    pub(super) fn proof_rejected(fault: String) -> Self {
        Self {
            basis: Basis::ProofRejected,
            ..Self::direct(Some(fault))
        }
    }

    pub(super) fn negated(self) -> Self {
        let reason = self
            .reason
            .or_else(|| Some("the claim under `not` holds".into()));
        Self {
            holds: !self.holds,
            reason,
            ..self
        }
    }

    /// The first verdict that fails, or else all of them as one.
    pub(super) fn all(verdicts: impl Iterator<Item = Result<Self>>) -> Result<Self> {
        let mut verdicts = verdicts.collect::<Result<Vec<_>>>()?;
        if let Some(failed) = verdicts.iter().position(|verdict| !verdict.holds) {
            return Ok(verdicts.swap_remove(failed));
        }
        let mut verdicts = verdicts.into_iter();
        let Some(mut joined) = verdicts.next() else {
            return Err(Error::input("this claims nothing").help("give at least one entry"));
        };
        for next in verdicts {
            joined.proofs.extend(next.proofs);
            // The whole is only as well founded as its weakest part, and weaker bases sort later.
            joined.basis = joined.basis.max(next.basis);
        }
        Ok(joined)
    }

    /// Whether the claim holds.
    pub fn holds(&self) -> bool {
        self.holds
    }

    /// On whose word the verdict rests.
    pub fn basis(&self) -> Basis {
        self.basis
    }

    /// Why the claim fails; or, for a `not` that holds, why the claim under it fails.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// The word that tells two languages apart.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.counterexample.as_ref()
    }

    /// The certificates that were checked.
    pub fn proofs(&self) -> &[Proof] {
        &self.proofs
    }

    /// The basis in words: `certified: bisimulation`, or `certified: word, shortest`.
    pub(crate) fn grounds(&self) -> String {
        let grounds = self.deciding_grounds();
        if self.basis == Basis::Certified && self.proofs.iter().any(Proof::proves_shortest) {
            format!("{grounds}, shortest")
        } else {
            grounds
        }
    }

    /// The grounds for the answer alone, which are what a snapshot records.
    pub(crate) fn deciding_grounds(&self) -> String {
        match self.basis {
            Basis::Certified => format!("certified: {}", Proof::kinds(&self.proofs)),
            Basis::Direct => "checked directly".into(),
            Basis::ProofRejected => "the checker rejected the given proof".into(),
            Basis::Solver => "on z3's word".into(),
        }
    }
}
