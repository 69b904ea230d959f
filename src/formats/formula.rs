//! Boolean formulas, as `.mata` files write them.
//!
//! A formula is made of names, `\true`, `\false`, brackets and the operators `!`, `&` and `|`,
//! which bind in that order. It is parsed by Dijkstra's shunting-yard algorithm, which does not
//! recurse, so brackets may nest to any depth.

use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Postfix, Valuations};

/// The valuations of a formula's variables that make it true.
pub(crate) fn valuations(text: &str, budget: &Budget) -> Result<Valuations> {
    Valuations::of_formula(&Formula::parse(text)?.postfix, budget)
}

/// A well-formed formula.
pub(super) struct Formula<'a> {
    postfix: Vec<Postfix<'a>>,
}

impl<'a> Formula<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let mut parser = Parser::default();
        for token in tokens(text) {
            if parser.has_operand {
                parser.after_operand(token)?;
            } else {
                parser.before_operand(token)?;
            }
        }
        parser.finish()
    }

    /// Whether the formula holds when exactly the names that pass `is_true` are true.
    pub fn holds(&self, is_true: impl Fn(&str) -> bool) -> bool {
        let mut operands = Vec::new();
        let pop = |operands: &mut Vec<bool>| operands.pop().expect("the formula is well formed");
        for &item in &self.postfix {
            let value = match item {
                Postfix::Variable(name) => is_true(name),
                Postfix::Constant(value) => value,
                Postfix::Not => !pop(&mut operands),
                Postfix::And => pop(&mut operands) & pop(&mut operands),
                Postfix::Or => pop(&mut operands) | pop(&mut operands),
            };
            operands.push(value);
        }
        pop(&mut operands)
    }
}

/// Cuts a text into operators, brackets and the words between them.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let ends_a_word = |character: char| character.is_whitespace() || "&|!()".contains(character);
    let mut rest = text.trim_start();
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let word_length = rest.find(ends_a_word).unwrap_or(rest.len());
        // Where no word begins, the token is an operator or a bracket, which takes one byte.
        let (token, after) = rest.split_at(word_length.max(1));
        rest = after.trim_start();
        Some(token)
    })
}

/// What has been read and still waits for the end of its right side, from the loosest to the
/// tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Waiting {
    Bracket,
    Or,
    And,
    Not,
}

#[derive(Default)]
struct Parser<'a> {
    postfix: Vec<Postfix<'a>>,
    waiting: Vec<Waiting>,
    /// Whether an operand has just ended, so that `&`, `|` or `)` may follow.
    has_operand: bool,
}

impl<'a> Parser<'a> {
    fn before_operand(&mut self, token: &'a str) -> Result<()> {
        match token {
            "&" | "|" | ")" => {
                return Err(malformed(&format!("a name must come before `{token}`")));
            }
            "!" => self.waiting.push(Waiting::Not),
            "(" => self.waiting.push(Waiting::Bracket),
            "\\true" | "true" => self.operand(Postfix::Constant(true)),
            "\\false" | "false" => self.operand(Postfix::Constant(false)),
            name => self.operand(Postfix::Variable(name)),
        }
        Ok(())
    }

    fn after_operand(&mut self, token: &str) -> Result<()> {
        match token {
            "&" => self.binary_operator(Waiting::And),
            "|" => self.binary_operator(Waiting::Or),
            ")" => {
                self.end_operators(Waiting::Or);
                if self.waiting.pop().is_none() {
                    return Err(malformed("a `)` closes nothing"));
                }
            }
            _ => return Err(malformed(&format!("`&` or `|` must come before `{token}`"))),
        }
        Ok(())
    }

    fn operand(&mut self, operand: Postfix<'a>) {
        self.postfix.push(operand);
        self.has_operand = true;
    }

    fn binary_operator(&mut self, operator: Waiting) {
        self.end_operators(operator);
        self.waiting.push(operator);
        self.has_operand = false;
    }

    /// Ends the operators since the last open bracket that bind at least as tightly as `loosest`.
    fn end_operators(&mut self, loosest: Waiting) {
        while let Some(&last) = self.waiting.last()
            && last >= loosest
        {
            self.postfix.push(match last {
                Waiting::Bracket => return,
                Waiting::Or => Postfix::Or,
                Waiting::And => Postfix::And,
                Waiting::Not => Postfix::Not,
            });
            self.waiting.pop();
        }
    }

    fn finish(mut self) -> Result<Formula<'a>> {
        if !self.has_operand {
            return Err(malformed("a name is missing at its end"));
        }
        self.end_operators(Waiting::Or);
        if !self.waiting.is_empty() {
            return Err(malformed("a `(` is never closed"));
        }
        Ok(Formula {
            postfix: self.postfix,
        })
    }
}

fn malformed(cause: &str) -> Error {
    Error::input(format!("this formula is malformed: {cause}"))
        .help("use names, \\true, \\false, !, &, | and brackets")
}

#[cfg(test)]
mod tests;
