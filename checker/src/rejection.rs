//! Why a certificate was rejected, and the functions with which the rules reject one.

use crate::print::escaped;
use std::fmt;

/// The result of any part of a check.
pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// Why a part of a check did not succeed.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// An obligation does not hold. The box keeps an [`Outcome`] small, and so cheap to return.
    Rejected(Box<Rejection>),
    /// The caller asked for a stop, so nothing is known.
    Stopped,
}

impl Failure {
    /// Adds to a rejection the claim and the rule in which it arose.
    pub fn in_claim(self, index: usize, rule: &'static str) -> Self {
        match self {
            Self::Rejected(mut rejection) => {
                rejection.claim = Some((index, rule));
                Self::Rejected(rejection)
            }
            Self::Stopped => Self::Stopped,
        }
    }
}

/// What the checker could not establish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obligation {
    /// The statement is well formed.
    Statement,
    /// The witness fits the claim: the right rule, the right sizes, everything in range.
    Witness,
    /// An operand has the stated shape or size.
    Shape,
    /// The invariant holds at the start.
    Start,
    /// Each letter keeps the invariant.
    Step,
    /// The invariant agrees with acceptance.
    Accept,
    /// Letters that are called twins have the same moves.
    Twins,
    /// A word is accepted or rejected as stated.
    Word,
    /// Every state is reachable.
    Reach,
    /// A split keeps equivalent states together.
    Split,
    /// The splits leave no two states together.
    Distinct,
    /// A step of a derivation is an instance of its law.
    Law,
    /// A derivation ends in the stated expression.
    Conclusion,
    /// Every letter holds a symbol.
    Member,
    /// No two letters hold the same symbol.
    Disjoint,
    /// A label holds exactly the symbols of the letters that it lists.
    Union,
    /// If any letter holds valuations, every valuation is in a letter.
    Cover,
    /// A pair is asserted of words as long as those for which it is used.
    Bound,
}

impl fmt::Display for Obligation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// The first obligation that failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The claim's position and its rule, unless the fault is in the certificate as a whole.
    pub claim: Option<(usize, &'static str)>,
    /// The obligation.
    pub obligation: Obligation,
    /// What went wrong, with the states and the letter by name.
    pub detail: String,
}

impl Rejection {
    pub(crate) fn new(obligation: Obligation, detail: impl Into<String>) -> Self {
        Self {
            claim: None,
            obligation,
            detail: detail.into(),
        }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some((index, rule)) = self.claim {
            write!(f, "claim {}, rule {rule}: ", index.saturating_add(1))?;
        }
        let detail = escaped(&self.detail);
        write!(f, "the {} obligation fails: {detail}", self.obligation)
    }
}

impl std::error::Error for Rejection {}

/// The failure of an obligation.
#[cold]
pub(crate) fn reject(obligation: Obligation, detail: impl Into<String>) -> Failure {
    Failure::Rejected(Box::new(Rejection::new(obligation, detail)))
}

/// Requires that an obligation holds. The detail is written only if it does not.
#[inline]
pub(crate) fn require(
    holds: bool,
    obligation: Obligation,
    detail: impl FnOnce() -> String,
) -> Outcome {
    if holds {
        Ok(())
    } else {
        Err(reject(obligation, detail()))
    }
}

/// The failure of a witness that lacks the size or range that its rule takes for granted.
#[cold]
pub(crate) fn misfit(fault: &str) -> Failure {
    reject(Obligation::Witness, fault)
}

/// Requires that a witness has the size and range that its rule takes for granted.
#[inline]
pub(crate) fn fits(holds: bool, fault: &str) -> Outcome {
    if holds { Ok(()) } else { Err(misfit(fault)) }
}

/// The failure of an index that is out of range.
///
/// Each rule checks the ranges of its witness first, with a message that says what is wrong. This is
/// the second line of defence: if such a check were missing, the certificate would still be rejected.
#[inline]
pub(crate) fn bad_index() -> Failure {
    misfit("an index is out of range")
}

/// `&items[index]`, except that a bad index is a rejection and not a panic.
#[inline]
pub(crate) fn at<T>(items: &[T], index: usize) -> Outcome<&T> {
    items.get(index).ok_or_else(bad_index)
}

/// `&mut items[index]`, except that a bad index is a rejection and not a panic.
#[inline]
pub(crate) fn at_mut<T>(items: &mut [T], index: usize) -> Outcome<&mut T> {
    items.get_mut(index).ok_or_else(bad_index)
}
