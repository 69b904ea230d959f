//! The searches through automata that constructions and claims share.
//!
//! - `compare` decides equality and inclusion of two automata.
//! - `subsets` builds the table of the subset construction.
//! - `refine` finds the classes of equivalent states of a DFA.
//! - `words` lists and counts the words of a language.

mod compare;
mod epsilon;
pub(crate) mod refine;
pub(crate) mod subsets;
mod threads;
mod words;

pub use compare::WordChoice;
pub(crate) use compare::{Finding, Gap, Sense, compare, with_hints};
#[cfg(feature = "page")]
pub(crate) use compare::{SetPair, consequences};
pub(crate) use epsilon::accepts_by_epsilon;
pub use words::{WordCount, Words};
