//! Writes a regex so that it parses back to the same expression.

use super::textbook::{CONSTANTS, OPERATORS};
use super::{Regex, Syntax, common, pasted};
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::model::{Label, Letter, Token, is_epsilon_name, is_one_character, only_character};
use crate::text::is_visible;
use crate::text::pasted::look_alikes::looks_pasted;
use std::fmt;

/// The signs that a printed regex uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    epsilon: char,
    union: char,
}

impl Default for Notation {
    fn default() -> Self {
        Self {
            epsilon: 'ε',
            union: '+',
        }
    }
}

impl Notation {
    /// A notation with `ε`, `λ` or `Λ` for the empty word, and `+`, `|` or `∪` for union.
    ///
    /// # Errors
    /// For any other sign.
    pub fn new(epsilon: char, union: char) -> Result<Self> {
        if !"ελΛ".contains(epsilon) {
            return Err(Error::unknown(
                "sign for the empty word",
                &epsilon.to_string(),
                ["ε", "λ", "Λ"],
            ));
        }
        if !"+|∪".contains(union) {
            return Err(Error::unknown(
                "sign for union",
                &union.to_string(),
                ["+", "|", "∪"],
            ));
        }
        Ok(Self { epsilon, union })
    }

    pub(crate) fn epsilon(self) -> char {
        self.epsilon
    }

    pub(crate) fn union(self) -> char {
        self.union
    }
}

/// The text as it was typed in textbook syntax, or else the default notation. Either reads back in
/// the default syntax.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.typed_as() {
            Some((text, Syntax::Textbook)) => f.write_str(text),
            Some((_, Syntax::Posix | Syntax::Perl)) | None => {
                f.write_str(&self.print(Notation::default()))
            }
        }
    }
}

/// What remains to be printed.
enum Unprinted<'a> {
    /// The subexpression that ends at the token `last`. It gets brackets if it binds less tightly
    /// than its place `needs`.
    Part {
        last: usize,
        needs: u8,
    },
    Sign(&'a str),
}

/// How tightly a token binds.
fn strength(token: Token) -> u8 {
    match token {
        Token::Union => 0,
        Token::Concat => 1,
        Token::Star | Token::Plus | Token::Optional => 2,
        Token::Empty | Token::Epsilon | Token::Letter(_) => 3,
    }
}

/// How one regex is written.
struct Style {
    empty: String,
    epsilon: String,
    union: String,
    concat: &'static str,
    plus: &'static str,
    /// Whether a repetition of a repetition needs brackets. To a programmer, `a*?` is not `(a*)?`.
    separates_repetitions: bool,
    symbol: fn(&str) -> String,
}

impl Regex {
    /// The regex in textbook syntax, with no more brackets than its structure needs.
    ///
    /// A regex with a class such as `[a-z]` is written with the signs on which textbooks and
    /// programmers agree, whatever the notation: `|` for union, `{1,}` for one or more, and `()`
    /// for the empty word.
    pub fn print(&self, notation: Notation) -> String {
        if !self.has_class_of_characters() {
            return self.in_textbook_syntax(notation, false);
        }
        let text = self.layout(&common_style(), false);
        let reads_back = |declared| common::applies_to(&text, declared, &Limits::portable());
        if reads_back(None) && reads_back(Some(&self.alphabet)) {
            text
        } else {
            // No textbook regex begins with an anchor, so the brackets cannot be taken for a group.
            format!("^{text}")
        }
    }

    /// The regex with no brackets that only show how unions and concatenations associate.
    pub(crate) fn print_flat(&self, notation: Notation) -> String {
        if self.has_class_of_characters() {
            self.layout(&common_style(), true)
        } else {
            self.in_textbook_syntax(notation, true)
        }
    }

    fn has_class_of_characters(&self) -> bool {
        self.tokens.iter().any(|token| {
            matches!(token, Token::Letter(label) if matches!(self.labels.class(*label), Some(Label::Characters(_))))
        })
    }

    fn in_textbook_syntax(&self, notation: Notation, flat: bool) -> String {
        let style = Style {
            empty: self.constant('∅', "{}"),
            epsilon: self.constant(notation.epsilon, "()"),
            union: notation.union.into(),
            // Two letters side by side must not spell a longer symbol.
            concat: if self.alphabet.is_of_characters() {
                ""
            } else {
                " "
            },
            plus: "⁺",
            separates_repetitions: false,
            symbol: textbook_symbol,
        };
        let text = self.layout(&style, flat);
        // The word e·p·s alone is not the empty word, and the word $·a·$ is not LaTeX.
        let spells_epsilon = is_epsilon_name(&text) && self.tokens[..] != [Token::Epsilon];
        if spells_epsilon || pasted::is_in_dollars(&text) {
            return format!("({text})");
        }
        text
    }

    fn layout(&self, style: &Style, flat: bool) -> String {
        let firsts = self.firsts();
        let mut text = String::new();
        let mut stack = vec![Unprinted::Part {
            last: self.size() - 1,
            needs: 0,
        }];
        while let Some(next) = stack.pop() {
            let (last, needs) = match next {
                Unprinted::Part { last, needs } => (last, needs),
                Unprinted::Sign(sign) => {
                    text += sign;
                    continue;
                }
            };
            let token = self.tokens[last];
            let own = strength(token);
            if own < needs {
                text.push('(');
                stack.push(Unprinted::Sign(")"));
            }
            // What is pushed last is printed first.
            let postfix = |sign| {
                let needs = if style.separates_repetitions {
                    own + 1
                } else {
                    own
                };
                [
                    Unprinted::Sign(sign),
                    Unprinted::Part {
                        last: last - 1,
                        needs,
                    },
                ]
            };
            let infix = |sign| {
                // Both operators lean left, so a right operand of the same kind needs brackets.
                let right_needs = if flat { own } else { own + 1 };
                let right = Unprinted::Part {
                    last: last - 1,
                    needs: right_needs,
                };
                let left = Unprinted::Part {
                    last: firsts[last - 1] - 1,
                    needs: own,
                };
                [right, Unprinted::Sign(sign), left]
            };
            match token {
                Token::Empty => text += &style.empty,
                Token::Epsilon => text += &style.epsilon,
                Token::Letter(label) => text += &self.label_text(label, style),
                Token::Star => stack.extend(postfix("*")),
                Token::Plus => stack.extend(postfix(style.plus)),
                Token::Optional => stack.extend(postfix("?")),
                Token::Union => stack.extend(infix(&style.union)),
                Token::Concat => stack.extend(infix(style.concat)),
            }
        }
        text
    }

    fn label_text(&self, label: Letter, style: &Style) -> String {
        match self.labels.class(label) {
            Some(Label::Characters(set)) => set.to_string(),
            Some(Label::Bits(_) | Label::Symbol(_)) | None => {
                (style.symbol)(self.labels.symbol(label))
            }
        }
    }

    /// The sign of a constant, or its other spelling if the alphabet has that sign as a symbol.
    fn constant(&self, sign: char, other_spelling: &str) -> String {
        let sign = sign.to_string();
        if self.alphabet.contains(&sign) {
            other_spelling.into()
        } else {
            sign
        }
    }
}

/// The style of the [`common`] syntax.
fn common_style() -> Style {
    Style {
        empty: r"[^\s\S]".into(),
        epsilon: "()".into(),
        union: "|".into(),
        concat: "",
        plus: "{1,}",
        separates_repetitions: true,
        symbol: common_symbol,
    }
}

fn textbook_symbol(symbol: &str) -> String {
    if !is_one_character(symbol) || symbol.contains(char::is_whitespace) || looks_pasted(symbol) {
        quoted(symbol)
    } else if OPERATORS.contains(symbol) || CONSTANTS.contains(symbol) {
        format!("\\{symbol}")
    } else {
        symbol.into()
    }
}

fn common_symbol(symbol: &str) -> String {
    let Some(c) = only_character(symbol) else {
        return quoted(symbol);
    };
    match c {
        '\t' => r"\t".into(),
        '\n' => r"\n".into(),
        '\r' => r"\r".into(),
        _ if is_visible(c) && !common::is_sign(c) => symbol.into(),
        _ if c.is_ascii_punctuation() => format!("\\{c}"),
        ..='\u{ff}' => format!("\\x{:02X}", u32::from(c)),
        _ => format!("\\x{{{:X}}}", u32::from(c)),
    }
}

fn quoted(symbol: &str) -> String {
    format!("'{}'", symbol.replace('\\', "\\\\").replace('\'', "\\'"))
}
