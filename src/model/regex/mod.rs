//! Regular expressions, as flat lists of tokens in postfix order. No algorithm on them recurses.

mod assembly;
mod assertions;
mod class;
mod common;
mod cursor;
mod pasted;
mod perl;
mod pieces;
mod posix;
mod print;
mod product;
mod read;
mod refusals;
mod slips;
mod structure;
mod textbook;

pub(crate) use common::read_class;
pub(crate) use pieces::Piece;
pub use print::Notation;
pub(crate) use slips::slips;
pub use structure::RegexNode;

use super::{Alphabet, Token};
use crate::error::{Error, Result};
use crate::limits::Limits;
use assembly::Assembly;
use class::Class;
use cursor::Cursor;
use std::sync::Arc;

/// A regular expression. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Regex {
    pub(crate) alphabet: Alphabet,
    /// What the tokens refer to: the letters of the alphabet, and then each wide class that is a
    /// union of several letters.
    pub(crate) labels: Alphabet,
    pub(crate) tokens: Arc<[Token]>,
    typed: Option<Typed>,
    /// The pieces, for as long as a `Σ` among them waits for the letters of its question.
    /// Meanwhile the tokens have it stand for the regex's own letters.
    open: Option<Arc<[Piece]>>,
}

/// The text of a regex as it was typed, with its powers and braces.
#[derive(Clone, Debug)]
struct Typed {
    text: Arc<str>,
    syntax: Syntax,
}

/// The syntax of a regex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// `+` is union, as in textbooks.
    #[default]
    Textbook,
    /// `+`, `[a-z]`, `{2,3}`, `.` and escapes have their programmer's meaning.
    Posix,
    /// The regular part of what Perl, Python, JavaScript and Rust accept. Here `.` is not a newline,
    /// and `\w`, `\d`, `\s` and `\b` are ASCII unless `(?u)` is set.
    Perl,
}

/// Two regexes are equal if they are the same expression. Their alphabets may differ.
impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        self.pieces() == other.pieces()
    }
}

impl std::str::FromStr for Regex {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, Syntax::Textbook, None, &Limits::default())
    }
}

/// The operator or constant that a sign in a side of a [`Law`](workbench_check::Law) stands for.
/// Every other sign is a variable.
pub(crate) fn law_sign(sign: char) -> Option<Token> {
    match sign {
        '0' => Some(Token::Empty),
        '1' => Some(Token::Epsilon),
        '+' => Some(Token::Union),
        '.' => Some(Token::Concat),
        '*' => Some(Token::Star),
        '^' => Some(Token::Plus),
        '?' => Some(Token::Optional),
        _ => None,
    }
}

impl Regex {
    /// A regex each of whose tokens reads one letter of the alphabet.
    pub(crate) fn new(alphabet: &Alphabet, tokens: impl Into<Arc<[Token]>>) -> Self {
        Self {
            alphabet: alphabet.clone(),
            labels: alphabet.clone(),
            tokens: tokens.into(),
            typed: None,
            open: None,
        }
    }

    /// A regex over `alphabet` whose tokens refer to `labels`, which begin with its letters.
    pub(crate) fn with_labels(
        alphabet: &Alphabet,
        labels: &Alphabet,
        tokens: impl Into<Arc<[Token]>>,
    ) -> Self {
        Self {
            labels: labels.clone(),
            ..Self::new(alphabet, tokens)
        }
    }

    /// Another regex over the same alphabet and labels.
    pub(crate) fn with_tokens(&self, tokens: impl Into<Arc<[Token]>>) -> Self {
        Self::with_labels(&self.alphabet, &self.labels, tokens)
    }

    /// Reads a regex. Without an alphabet, it is the letters used, sorted; or all characters, if
    /// a programmer's regex has `.` or a negated class.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, leaves the alphabet, or expands past the limit. Also if
    /// it has a word boundary or an anchor that may fail, as in `a*^b`.
    /// [`Language::parse`](crate::Language::parse) reads such a text as an automaton.
    pub fn parse(
        text: &str,
        syntax: Syntax,
        alphabet: Option<&[&str]>,
        limits: &Limits,
    ) -> Result<Self> {
        let declared = alphabet.map(|symbols| Alphabet::new(symbols.iter().copied()));
        Self::read(text, syntax, declared.as_ref(), limits)
    }

    /// The text that the regex was read from, if that is known, and the syntax of the text.
    pub(crate) fn typed_as(&self) -> Option<(&str, Syntax)> {
        let typed = self.typed.as_ref()?;
        Some((&typed.text, typed.syntax))
    }

    /// The regex for a reader who knows what was typed: in its own syntax, if that is known.
    pub(crate) fn as_typed(&self) -> String {
        match self.typed_as() {
            Some((text, _)) => text.to_owned(),
            None => self.to_string(),
        }
    }

    /// The number of letters and operators, concatenation included: `(a+b)*abb` has 10.
    pub fn size(&self) -> usize {
        self.tokens.len()
    }

    /// For each token, the position of the first token of its subexpression.
    pub(crate) fn firsts(&self) -> Vec<usize> {
        let mut firsts: Vec<usize> = Vec::with_capacity(self.size());
        for (own, token) in self.tokens.iter().enumerate() {
            // Each operand ends just before the next one begins, and the last just before its operator.
            let mut first = own;
            for _ in 0..token.arity() {
                first = firsts[first - 1];
            }
            firsts.push(first);
        }
        firsts
    }

    /// Each occurrence of a letter: its token, and a name such as `b₃`.
    pub(crate) fn positions(&self) -> impl Iterator<Item = (usize, String)> {
        let letters = self
            .tokens
            .iter()
            .enumerate()
            .filter_map(|(at, token)| match token {
                Token::Letter(letter) => Some((at, self.labels.symbol(*letter))),
                _ => None,
            });
        letters
            .zip(1..)
            .map(|((at, symbol), number)| (at, format!("{symbol}{}", subscript(number))))
    }

    /// The same language over an alphabet that refines this one's.
    pub(crate) fn over(&self, finer: &Alphabet) -> Self {
        if *finer == self.alphabet {
            return self.clone();
        }
        let pieces = self.with_tokens(self.tokens.clone()).pieces();
        Self::of_pieces(finer, &pieces, &Limits::lifted()).expect("no limit is in force")
    }
}

/// A number in subscript digits.
fn subscript(number: usize) -> String {
    const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    let decimal = number.to_string();
    decimal
        .bytes()
        .map(|digit| DIGITS[usize::from(digit - b'0')])
        .collect()
}
