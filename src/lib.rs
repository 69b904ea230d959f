//! Constructions on finite automata and regular expressions, each certified by an independent
//! checker.
//!
//! ```
//! use workbench::{Claim, Construction, Language, Limits, Regex};
//!
//! let limits = Limits::default();
//! let regex = Language::from("(a+b)*abb".parse::<Regex>()?).named("R");
//! let minimal = Construction::Minimize { partial: false }.apply(&[&regex], "D", &limits)?;
//! assert_eq!(minimal.result().as_automaton().map(|dfa| dfa.size()), Some(4));
//! assert_eq!(minimal.proof().claims().last().unwrap(), "D is a minimal complete DFA");
//!
//! let slip = Language::from("(a+b)*bb".parse::<Regex>()?);
//! let verdict = Claim::Equal(minimal.result().clone(), slip).decide(&limits)?;
//! assert!(!verdict.holds());
//! assert_eq!(verdict.counterexample().unwrap().word, ["b", "b"]);
//! # Ok::<(), workbench::Error>(())
//! ```
//!
//! - [`Nfa::builder`] and the constructors of [`Regex`] make operands in code, and
//!   [`Language::parse`] reads them from any [`Format`].
//! - A [`Construction`] or a [`Claim`] gives its answer together with a [`Proof`].
//! - A [`Spec`] runs many of them. Its [`Report`] can be explained, and an [`Exercise`] marks answers.
//! - [`Limits`] bound the size, the time and the threads of each task.
//!
//! The cargo feature `cli`, which is on by default, builds the `workbench` program. The feature `z3`
//! links the system's z3.

// Some helpers serve only the command. Unused code is looked for in the build that has it.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

/// The examples of the manual's page on the library are run as doc tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;

mod claims;
#[cfg(feature = "cli")]
mod cli;
mod construct;
mod describe;
mod draw;
mod error;
mod formats;
mod limits;
mod model;
#[cfg(feature = "page")]
mod page;
mod proof;
mod search;
mod solver;
mod spec;
mod teach;
mod text;

pub use claims::invariants::Invariant;
pub use claims::{
    Basis, Claim, Counterexample, Kind, LazyClaim, NonRegularity, Side, Verdict, WordChoice,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;
pub use construct::{Constructed, Construction, EpsilonMethod, KleeneMethod, RegexMethod, Subsets};
pub use describe::{Built, Description};
pub use error::{Error, ErrorKind, Limit, Result, Warning};
pub use formats::{Format, Loaded, ReadOptions, Written};
pub use limits::{Clock, Limits};
pub use model::{Language, Nfa, NfaBuilder, Notation, Regex, RegexNode, Syntax};
#[cfg(feature = "page")]
#[doc(hidden)]
pub use page::answer as answer_page;
pub use proof::Proof;
pub use search::{WordCount, Words};
pub use spec::{Item as ReportItem, Report, Spec};
pub use teach::diff::Difference;
pub use teach::document::Medium;
pub use teach::explain::{ExplainOptions, Show};
pub use teach::generate::generate_exercise;
pub use teach::grade::{Exercise, Feedback, Grade, GradeOptions, Mark};
pub use teach::snapshot::Snapshot;
/// The independent checker, and the types of its certificates.
pub use workbench_check as checker;
/// A state of an [`Nfa`], by its position. Certificates number the states in the same way.
pub use workbench_check::State as StateId;
