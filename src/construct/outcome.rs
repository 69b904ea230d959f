//! What a construction takes, and what it returns.

use super::bisimulation::SetPair;
use super::to_automaton::Composition;
use super::to_regex::Elimination;
use crate::model::{Language, Letter, Nfa, Regex, State};
use std::sync::Arc;
use workbench_check::{DfaKind, Term, Witness};

/// The position, in the statement, of the first operand as the caller gave it.
pub(super) const FIRST_OPERAND: usize = 0;

/// An operand as an automaton over the joint alphabet of all the operands.
pub(crate) struct Input {
    /// The operand's name, for messages.
    pub name: String,
    /// The position of the automaton in the statement.
    pub index: usize,
    pub nfa: Nfa,
}

impl Input {
    /// The term by which a claim refers to this automaton.
    pub fn term(&self) -> Term {
        Term::Of(self.index)
    }
}

/// What a construction returns. Nothing in it has been checked yet.
pub(crate) struct Outcome {
    pub result: Language,
    pub evidence: Vec<Evidence>,
    pub trace: Trace,
    /// What else is known of the result, and on whose word.
    pub note: Option<String>,
}

impl Outcome {
    /// A result with one piece of evidence, no trace and no note.
    pub fn new(result: impl Into<Language>, evidence: Evidence) -> Self {
        Self {
            result: result.into(),
            evidence: vec![evidence],
            trace: Trace::None,
            note: None,
        }
    }
}

/// An assertion, and the witness that is to prove it.
pub(crate) struct Evidence {
    pub assertion: Assertion,
    pub witness: Witness,
}

/// A claim of a construction, made before its result has a position in the statement.
///
/// A witness treats the two sides of an equation differently, so there is a variant for each order.
#[derive(Clone)]
pub(crate) enum Assertion {
    /// L(term) = L(result).
    EqualsResult(Term),
    /// L(result) = L(term).
    ResultEquals(Term),
    /// L(result) is the intersection of the two languages.
    ResultIsIntersection(Term, Term),
    /// L(result) is the first language without the second.
    ResultIsDifference(Term, Term),
    /// L(result) is the image of the language under the homomorphism.
    ResultIsImage(Term, Vec<(Letter, Vec<Letter>)>),
    /// L(result) holds the words whose image under the homomorphism is in the language.
    ResultIsPreimage(Term, Vec<(Letter, Vec<Letter>)>),
    /// The result is a minimal DFA of this kind.
    ResultIsMinimal(DfaKind),
    /// Every NFA for the term's language has at least this many states.
    NeedsStates(Term, usize),
}

/// The working that neither the result nor the witness shows.
#[derive(Clone, Debug, Default)]
pub(crate) enum Trace {
    #[default]
    None,
    /// The derivative that each of the first states stands for, where it is small.
    Derivatives(Vec<Option<Regex>>),
    /// The z-tables of the first operators, and of the last.
    Composed(Vec<Composition>),
    /// The steps of a state elimination.
    Elimination(Arc<Elimination>),
    /// The textbook's pairs, if the witness has only some of them.
    Pairs(Vec<SetPair>),
    /// The witness has only some of the textbook's pairs, which follow from the operand.
    FewerPairs,
    /// The edits of a repair: the state that each one changes, and the edit in words.
    Edits(Vec<(State, String)>),
}
