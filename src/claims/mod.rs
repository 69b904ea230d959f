//! Claims, and how each is decided. A claim about languages is certified whether it holds or fails.
//! A claim about the shape of a transition table is read off the table.

mod arguments;
mod by_hand;
mod condition;
mod counting;
mod described;
mod finite;
mod inclusions;
pub(crate) mod invariants;
mod kind;
mod languages;
pub(crate) mod lazy;
#[cfg(feature = "cli")]
pub(crate) mod many_words;
pub(crate) mod not_regular;
pub(crate) mod obligations;
pub(crate) mod renaming;
pub(crate) mod shape;
mod verdict;

pub use crate::search::WordChoice;
pub use kind::Kind;
pub use lazy::LazyClaim;
pub use not_regular::NonRegularity;
pub use verdict::{Basis, Counterexample, Side, Verdict};

use crate::describe::Description;
use crate::error::{Error, Result};
use crate::limits::{Budget, Limits};
use crate::model::Language;
use crate::search::Sense;
use arguments::Arguments;
use invariants::Invariant;

/// Something to prove or refute. A word is a list of symbols, and states go by name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Claim {
    /// The two languages are equal.
    Equal(Language, Language),
    /// Every word of the first language is in the second.
    Subset(Language, Language),
    /// Each of the words is accepted.
    Accepts(Language, Vec<Vec<String>>),
    /// Each of the words is rejected.
    Rejects(Language, Vec<Vec<String>>),
    /// δ* of the word, from the start, is exactly these states.
    Reaches(Language, Vec<String>, Vec<String>),
    /// The Λ-closure of the state is exactly these states.
    Closure(Language, String, Vec<String>),
    /// It is a DFA that no smaller DFA of its kind, complete or partial, equals.
    Minimal(Language),
    /// It is a DFA, which may be partial.
    Deterministic(Language),
    /// Every state has a move on every letter.
    Complete(Language),
    /// It has no ε-move.
    EpsilonFree(Language),
    /// No word is accepted.
    Empty(Language),
    /// Every word over its own alphabet is accepted.
    Universal(Language),
    /// Finitely many words are accepted.
    Finite(Language),
    /// It has exactly this many states.
    States(Language, usize),
    /// It has at most this many states.
    AtMostStates(Language, usize),
    /// The two have the same names, edges, start states and accepting states, in any order.
    SameTable(Language, Language),
    /// The two automata are the same up to renaming.
    Isomorphic(Language, Language),
    /// It is given in this way. A DFA is an NFA too.
    Kind(Language, Kind),
    /// The claim fails.
    Not(Box<Claim>),
    /// Each of the claims holds.
    All(Vec<Claim>),
    /// These pairs of sets of states prove the claim, which is `Equal` or `Subset`.
    ByRelation(Box<Claim>, Vec<(Vec<String>, Vec<String>)>),
    /// An invariant for each state proves that a complete DFA accepts a language.
    Invariants {
        /// The DFA.
        automaton: Language,
        /// Each state's name and invariant.
        states: Vec<(String, Invariant)>,
        /// The language that it is to accept.
        language: Invariant,
    },
    /// Each of the words is in the described language.
    Contains(Description, Vec<Vec<String>>),
    /// None of the words is in the described language.
    Lacks(Description, Vec<Vec<String>>),
    /// These choices prove that the described language is not regular. It needs z3.
    NotRegular(Description, NonRegularity),
    /// `empty`, `universal`, `subset` or `equal`, of nested operations that a spec left unbuilt.
    Lazy(LazyClaim),
}

impl Claim {
    /// Proves or refutes the claim. A refutation of equality or inclusion gives the shortest word.
    ///
    /// # Errors
    /// If the claim does not suit its operands, a limit is reached, or the checker rejects.
    pub fn decide(&self, limits: &Limits) -> Result<Verdict> {
        self.decide_with(WordChoice::Shortest, limits)
    }

    /// Like [`decide`](Self::decide), with a choice of the refuting word.
    ///
    /// # Errors
    /// As for [`decide`](Self::decide).
    pub fn decide_with(&self, choice: WordChoice, limits: &Limits) -> Result<Verdict> {
        self.verdict(choice, &limits.start())
    }

    fn verdict(&self, choice: WordChoice, budget: &Budget) -> Result<Verdict> {
        match self {
            Self::Equal(a, b) => languages::related(a, b, Sense::Equal, choice, budget),
            Self::Subset(a, b) => languages::related(a, b, Sense::Subset, choice, budget),
            Self::Accepts(a, words) => languages::runs(a, words, true, budget),
            Self::Rejects(a, words) => languages::runs(a, words, false, budget),
            Self::Contains(a, words) => described::contains(a, words, budget),
            Self::Lacks(a, words) => described::lacks(a, words, budget),
            Self::Minimal(a) => languages::minimal(a, budget),
            Self::Empty(a) => languages::empty(a, choice, budget),
            Self::Universal(a) => languages::universal(a, choice, budget),
            Self::Finite(a) => finite::finite(a, budget),
            Self::Reaches(a, word, states) => shape::reaches(a, word, states, budget),
            Self::Closure(a, state, states) => shape::closure(a, state, states, budget),
            Self::Deterministic(a) => shape::deterministic(a, budget),
            Self::Complete(a) => shape::complete(a, budget),
            Self::EpsilonFree(a) => shape::epsilon_free(a, budget),
            Self::States(a, count) => shape::states(a, |size| size == *count, budget),
            Self::AtMostStates(a, count) => shape::states(a, |size| size <= *count, budget),
            Self::SameTable(a, b) => shape::same_table(a, b, budget),
            Self::Isomorphic(a, b) => shape::isomorphic(a, b, budget),
            Self::Kind(a, expected) => Ok(kind::kind(a, *expected)),
            Self::Not(claim) if matches!(**claim, Self::ByRelation(..)) => {
                Err(Error::input("a relation that fails refutes nothing")
                    .help("remove the relation, or the `not`"))
            }
            Self::Not(claim)
                if claim
                    .parts()
                    .iter()
                    .any(|part| matches!(part, Self::NotRegular(..))) =>
            {
                Err(
                    Error::input("a proof of non-regularity that fails refutes nothing")
                        .help("remove the `not`"),
                )
            }
            Self::NotRegular(language, choices) => not_regular::prove(language, choices, budget),
            Self::Lazy(claim) => claim.decide(choice, budget),
            Self::Not(claim) => claim.verdict(choice, budget).map(Verdict::negated),
            Self::All(claims) => {
                Verdict::all(claims.iter().map(|claim| claim.verdict(choice, budget)))
            }
            Self::ByRelation(claim, pairs) => match &**claim {
                Self::Equal(a, b) => by_hand::judge(a, b, Sense::Equal, pairs, budget),
                Self::Subset(a, b) => by_hand::judge(a, b, Sense::Subset, pairs, budget),
                _ => Err(Error::input("a relation proves only `equal` or `subset`")
                    .help("remove the relation")),
            },
            Self::Invariants {
                automaton,
                states,
                language,
            } => invariants::prove(automaton, states, language, budget),
        }
    }

    /// The name in specs, such as `at-most-states`.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Equal(..) => "equal",
            Self::Subset(..) => "subset",
            Self::Accepts(..) | Self::Contains(..) => "accepts",
            Self::Rejects(..) | Self::Lacks(..) => "rejects",
            Self::Reaches(..) => "reaches",
            Self::Closure(..) => "closure",
            Self::Minimal(_) => "minimal",
            Self::Deterministic(_) => "deterministic",
            Self::Complete(_) => "complete",
            Self::EpsilonFree(_) => "epsilon-free",
            Self::Empty(_) => "empty",
            Self::Universal(_) => "universal",
            Self::Finite(_) => "finite",
            Self::States(..) => "states",
            Self::AtMostStates(..) => "at-most-states",
            Self::SameTable(..) => "same-table",
            Self::Isomorphic(..) => "isomorphic",
            Self::NotRegular(..) => "not-regular",
            Self::Kind(..) => "kind",
            Self::Lazy(claim) => claim.name(),
            Self::Not(_) => "not",
            Self::All(claims) => claims.first().map_or("all", Self::name),
            Self::ByRelation(claim, _) => claim.name(),
            Self::Invariants { .. } => "invariants",
        }
    }

    /// The claims that this one is made of, without `not`.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Not(claim) => claim.parts(),
            Self::All(claims) => claims.iter().flat_map(Self::parts).collect(),
            _ => vec![self],
        }
    }
}

/// The claim in short, with its operands by name: `not equal A, B`.
impl std::fmt::Display for Claim {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} {}", self.name(), Arguments::of(self))
    }
}
