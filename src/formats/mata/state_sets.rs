//! The value of `%Initial` or `%Final`, which is a list of states or a formula over them.

use super::words::{OPERATORS, first_word_until};
use crate::error::Result;
use crate::formats::formula::Formula;
use crate::limits::Budget;
use crate::model::{Builder, State, state};
use foldhash::HashMap;
use std::borrow::Cow;

enum Token<'a> {
    Name(Cow<'a, str>),
    /// An operator, a bracket, `\true` or `\false`.
    Sign(&'a str),
}

pub(super) struct StateSet<'a>(Vec<Token<'a>>);

impl<'a> StateSet<'a> {
    pub fn parse(mut text: &'a str) -> Result<Self> {
        let mut tokens = Vec::new();
        while !text.is_empty() {
            if text.starts_with(OPERATORS) {
                tokens.push(Token::Sign(&text[..1]));
                text = text[1..].trim_start();
                continue;
            }
            let ends = |c: char| c.is_whitespace() || OPERATORS.contains(&c);
            let (word, rest) = first_word_until(text, ends)?;
            tokens.push(match word {
                Cow::Borrowed(constant @ (r"\true" | r"\false")) => Token::Sign(constant),
                name => Token::Name(name),
            });
            text = rest;
        }
        Ok(Self(tokens))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|token| match token {
            Token::Name(name) => Some(&**name),
            Token::Sign(_) => None,
        })
    }

    fn has_sign(&self, signs: &[&str]) -> bool {
        let is_wanted = |token: &Token| matches!(token, Token::Sign(own) if signs.contains(own));
        self.0.iter().any(is_wanted)
    }

    /// Whether it only names states, in which case Mata takes them all, however they are joined.
    fn is_positive(&self) -> bool {
        !self.has_sign(&["!", r"\true", r"\false"])
    }

    /// Whether it is like `p & q`, which no single state makes true.
    pub fn is_conjunction(&self) -> bool {
        self.is_positive() && self.has_sign(&["&"])
    }

    /// The states that it stands for. The builder must know all that it names.
    pub fn states(&self, builder: &Builder, budget: &Budget) -> Result<Vec<State>> {
        let named = self.names().filter_map(|name| builder.known(name));
        if self.0.iter().all(|token| matches!(token, Token::Name(_))) {
            return Ok(named.collect());
        }
        // A quoted name may hold any sign, so the formula gets a number for each name.
        let mut numbers: HashMap<&str, String> = HashMap::default();
        let mut text = String::new();
        for token in &self.0 {
            let next = numbers.len();
            text += match token {
                Token::Name(name) => numbers.entry(name).or_insert_with(|| next.to_string()),
                Token::Sign(sign) => *sign,
            };
            text.push(' ');
        }
        let formula = Formula::parse(&text)?;
        if self.is_positive() {
            return Ok(named.collect());
        }

        // A formula holds of a state if it is true when that state alone is true.
        let holds_of_the_others = formula.holds(|_| false);
        // `!p & !q & …` is common and may be very long. It fails for every state that it mentions,
        // which saves evaluating it once for each.
        let only_excludes = !text.contains(['|', '(', '\\'])
            && text.split('&').all(|part| part.matches('!').count() == 1);
        let mut states = Vec::new();
        for (position, name) in builder.names().enumerate() {
            budget.tick(position)?;
            let holds = match numbers.get(name) {
                Some(number) => !only_excludes && formula.holds(|other| other == number),
                None => holds_of_the_others,
            };
            if holds {
                states.push(state(position));
            }
        }
        Ok(states)
    }
}
