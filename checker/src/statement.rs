//! What a certificate asserts: languages written out in full, and claims about them.

use crate::{Classes, Rows};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A state, by its position in an automaton.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct State(pub u32);

impl State {
    /// The position, for indexing.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A letter, by its position in an alphabet; or [`Letter::EPSILON`], which is `null` in JSON.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(try_from = "Option<u32>", into = "Option<u32>")]
pub struct Letter(pub u32);

impl Letter {
    /// The label of an ε-move. It sorts after every letter.
    pub const EPSILON: Self = Self(u32::MAX);

    /// The position, for indexing.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl TryFrom<Option<u32>> for Letter {
    type Error = &'static str;
    fn try_from(number: Option<u32>) -> Result<Self, Self::Error> {
        match number {
            None => Ok(Self::EPSILON),
            // In memory this number stands for ε, so as a letter it would be misread.
            Some(u32::MAX) => Err("a letter's number is too large"),
            Some(number) => Ok(Self(number)),
        }
    }
}

impl From<Letter> for Option<u32> {
    fn from(letter: Letter) -> Self {
        (letter != Letter::EPSILON).then_some(letter.0)
    }
}

/// A move out of a state: its label and its target.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Edge(pub Letter, pub State);

/// A finite automaton, which may have ε-moves and any number of start states.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Automaton {
    /// The start states, strictly increasing.
    pub start: Vec<State>,
    /// The accepting states.
    pub accept: Vec<State>,
    /// For each state, the edges that leave it, sorted by letter and then by target, with no repeats.
    pub edges: Rows<Edge>,
}

/// One symbol of a regular expression in postfix order: operands come before their operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Token {
    /// The empty language.
    Empty,
    /// The empty word.
    Epsilon,
    /// One letter.
    Letter(Letter),
    /// Either of two expressions.
    Union,
    /// One expression, then another.
    Concat,
    /// Zero or more.
    Star,
    /// One or more.
    Plus,
    /// Zero or one.
    Optional,
}

impl Token {
    /// The number of operands.
    pub fn arity(self) -> usize {
        match self {
            Self::Empty | Self::Epsilon | Self::Letter(_) => 0,
            Self::Star | Self::Plus | Self::Optional => 1,
            Self::Union | Self::Concat => 2,
        }
    }
}

/// How an operand is given. Its letters are positions in the operand's own alphabet.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Body {
    /// By an automaton.
    Automaton(Arc<Automaton>),
    /// By a regular expression.
    Regex(Arc<[Token]>),
}

/// An automaton or regex that is written out in a statement. Terms refer to it by its position.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Operand {
    /// A name, for printing.
    pub name: String,
    /// The operand's own alphabet. Without classes it is a part of the statement's. With them it names
    /// the operand's labels, and [`Classes`] says what they hold.
    pub alphabet: Arc<[String]>,
    /// A name for each state, for printing. If the list is empty, states are printed by number.
    pub states: Arc<[String]>,
    /// The automaton or expression.
    pub body: Body,
}

/// A language that a claim speaks of. Each number is the position of an operand in the statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Term {
    /// The language of an operand.
    Of(usize),
    /// The union of two operands.
    Union(usize, usize),
    /// The concatenation of two operands.
    Concat(usize, usize),
    /// The Kleene star of an operand.
    Star(usize),
    /// The words of an operand, reversed.
    Reverse(usize),
    /// All words over an operand's own alphabet.
    AllWords(usize),
    /// The empty language.
    Nothing,
    /// The words that begin a word of an operand. This and the terms below need format 2.
    Prefixes(usize),
    /// The words that end a word of an operand.
    Suffixes(usize),
    /// The words that occur inside a word of an operand.
    Factors(usize),
    /// The words w such that xw is in the first operand for some x in the second.
    LeftQuotient(usize, usize),
    /// The words w such that wx is in the first operand for some x in the second.
    RightQuotient(usize, usize),
    /// The interleavings of a word of the first operand with a word of the second.
    Shuffle(usize, usize),
}

impl Term {
    fn needs_format_2(self) -> bool {
        match self {
            Self::Of(_)
            | Self::Union(..)
            | Self::Concat(..)
            | Self::Star(_)
            | Self::Reverse(_)
            | Self::AllWords(_)
            | Self::Nothing => false,
            Self::Prefixes(_)
            | Self::Suffixes(_)
            | Self::Factors(_)
            | Self::LeftQuotient(..)
            | Self::RightQuotient(..)
            | Self::Shuffle(..) => true,
        }
    }
}

/// Some letters, strictly increasing, each with the word that is its image.
pub(crate) type Homomorphism = [(Letter, Vec<Letter>)];

/// Whether a DFA must have a move for every state and every letter of its own alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DfaKind {
    /// Every state has a move on every letter.
    Complete,
    /// Moves may be missing, and a word that needs a missing move is rejected.
    Partial,
}

/// How two languages are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sense {
    /// They are equal. A word refutes this if exactly one of them holds it.
    Equal,
    /// The first is a subset of the second. A word refutes this if only the first holds it.
    Subset,
}

/// A property of the way in which an automaton is written. It is judged on the moves on letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// It has one start state, no ε-move, and at most one move for each state and letter.
    Deterministic,
    /// Every state has a move on each letter of the automaton's own alphabet.
    Complete,
    /// It has no ε-move.
    EpsilonFree,
    /// Every state is on a path from a start state to an accepting state, or there is exactly one
    /// state and no move.
    Trim,
}

/// One assertion. Its letters are positions in the statement's alphabet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Claim {
    /// The two languages are equal.
    Equal(Term, Term),
    /// The two languages differ.
    NotEqual(Term, Term),
    /// The first language is a subset of the second.
    Subset(Term, Term),
    /// The first language is not a subset of the second.
    NotSubset(Term, Term),
    /// The first language is the intersection of the second and the third.
    Intersection(Term, Term, Term),
    /// The first language is the second without the third.
    Difference(Term, Term, Term),
    /// The language holds the word.
    Accepts(Term, Vec<Letter>),
    /// The language does not hold the word.
    Rejects(Term, Vec<Letter>),
    /// The language is finite.
    Finite(Term),
    /// The language is infinite.
    Infinite(Term),
    /// The operand is a DFA of this kind, and no smaller one of the kind over its alphabet equals it.
    Minimal(usize, DfaKind),
    /// Both operands are DFAs of this kind over one alphabet, and the first has fewer states.
    Smaller(usize, usize, DfaKind),
    /// Every NFA for the language has at least this many states.
    NeedsStates(Term, usize),
    /// The letters are non-empty and disjoint, and each label is the union of the letters that it
    /// lists. It needs format 2, and may stand only as the first claim.
    Classes(Arc<Classes>),
    /// The image of the first language under a homomorphism is the second language. The list gives
    /// the image of each letter, with the letters strictly increasing. It needs format 2.
    Image(Term, Vec<(Letter, Vec<Letter>)>, Term),
    /// The words over the listed letters whose image is in the first language are the second
    /// language. The list is as in `Image`. It needs format 2.
    Preimage(Term, Vec<(Letter, Vec<Letter>)>, Term),
    /// The word refutes this comparison of the two languages, and no shorter word does. It needs
    /// format 2.
    Shortest(Sense, Term, Term, Vec<Letter>),
    /// The operand is an automaton of this shape. It needs format 2.
    Shape(usize, Shape),
    /// The operand is an automaton with exactly this many states. It needs format 2.
    States(usize, usize),
    /// Both operands are automata and the first has at most as many states, or both are regexes and
    /// the first has at most as many tokens. It needs format 2.
    NoLarger(usize, usize),
}

impl Claim {
    /// Whether format 1 lacks this claim, or one of its terms.
    pub fn needs_format_2(&self) -> bool {
        match self {
            Self::Classes(_) | Self::Image(..) | Self::Preimage(..) => true,
            Self::Shortest(..) => true,
            Self::Shape(..) | Self::States(..) | Self::NoLarger(..) => true,
            Self::Minimal(..) | Self::Smaller(..) => false,
            Self::Accepts(a, _)
            | Self::Rejects(a, _)
            | Self::Finite(a)
            | Self::Infinite(a)
            | Self::NeedsStates(a, _) => a.needs_format_2(),
            Self::Equal(a, b)
            | Self::NotEqual(a, b)
            | Self::Subset(a, b)
            | Self::NotSubset(a, b) => a.needs_format_2() || b.needs_format_2(),
            Self::Intersection(result, a, b) | Self::Difference(result, a, b) => {
                result.needs_format_2() || a.needs_format_2() || b.needs_format_2()
            }
        }
    }
}

/// Languages, and claims that all hold of them.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Statement {
    /// Every symbol of every operand and word. With classes it names the letters, and [`Classes`]
    /// says what they hold.
    pub alphabet: Arc<[String]>,
    /// The languages.
    pub operands: Vec<Operand>,
    /// At least one claim.
    pub claims: Vec<Claim>,
}

/// The most states, letters or regex tokens in one operand. Sums of several still fit a `u32`.
pub(crate) const MOST: usize = 1 << 28;
