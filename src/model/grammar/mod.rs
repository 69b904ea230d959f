//! Right- and left-linear grammars, and the automaton that each is read as.
//!
//! No certificate covers that reading, so [`Grammar::automaton`] is trusted and is kept small.

mod parse;
mod pasted;
mod print;
mod productions;

pub(crate) use parse::{begins_with_rule, parse};
pub(crate) use print::variable_names;
pub(crate) use productions::{Parsed, Production, Symbol, linear};

use super::{Alphabet, Builder, Label, Letter, Nfa, Origin, State};
use crate::error::Result;
use crate::limits::Budget;
use std::sync::Arc;

/// A grammar in which each right side has at most one variable, always at the same end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grammar {
    /// The variables as they are written, such as `S` or `<even>`. The first is the start variable.
    pub variables: Vec<String>,
    pub rules: Vec<Rule>,
    pub linearity: Linearity,
}

/// The end of a right side at which its variable stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Linearity {
    Right,
    Left,
}

/// `left → word variable` in a right-linear grammar, and `left → variable word` in a left-linear
/// one. A variable is given by its position in the grammar's list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    pub left: usize,
    /// The terminals. A class of symbols stands only in a word of length one.
    pub word: Vec<Label>,
    pub variable: Option<usize>,
}

impl Linearity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Right => "right-linear",
            Self::Left => "left-linear",
        }
    }
}

impl Grammar {
    /// The textbook's automaton, which remembers the grammar. Its first states are the variables,
    /// in order. With no `declared` alphabet, it is over the terminals.
    pub fn automaton(self, declared: Option<&Alphabet>, budget: &Budget) -> Result<Nfa> {
        let mut builder = Builder::new(declared);
        let mut states = Vec::new();
        for name in &self.variables {
            states.push(builder.another_state(name));
        }
        match self.linearity {
            Linearity::Right => self.add_right_linear(&states, &mut builder)?,
            Linearity::Left => self.add_left_linear(&states, &mut builder)?,
        }
        let mut nfa = builder.finish(budget)?;
        nfa.origin = Origin::Grammar(Arc::new(self));
        Ok(nfa)
    }

    /// The words that lead from the state A to acceptance are those that A derives.
    fn add_right_linear(&self, states: &[State], builder: &mut Builder) -> Result<()> {
        builder.start.push(states[0]);
        let mut end = None;
        for rule in &self.rules {
            let from = states[rule.left];
            let word = letters(&rule.word, builder)?;
            match rule.variable {
                Some(variable) => builder.path(from, &word, states[variable]),
                None if word.is_empty() => builder.accept.push(from),
                None => {
                    let to = *end.get_or_insert_with(|| builder.another_state("end"));
                    builder.path(from, &word, to);
                }
            }
        }
        builder.accept.extend(end);
        Ok(())
    }

    /// The words that lead from the start to the state A are those that A derives.
    fn add_left_linear(&self, states: &[State], builder: &mut Builder) -> Result<()> {
        let start = builder.another_state("start");
        builder.start.push(start);
        builder.accept.push(states[0]);
        for rule in &self.rules {
            let from = rule.variable.map_or(start, |variable| states[variable]);
            let word = letters(&rule.word, builder)?;
            builder.path(from, &word, states[rule.left]);
        }
        Ok(())
    }

    /// The same grammar with a rule for each symbol of a class, if `alphabet` lists those symbols.
    pub fn without_classes(&self, alphabet: &Alphabet) -> Option<Self> {
        if alphabet.has_classes() {
            return None;
        }
        let mut rules = Vec::new();
        for rule in &self.rules {
            match &rule.word[..] {
                [class] if class.is_class() => {
                    for letter in alphabet.letters_in(class) {
                        rules.push(Rule {
                            word: vec![alphabet.label(letter)],
                            ..*rule
                        });
                    }
                }
                _ => rules.push(rule.clone()),
            }
        }
        Some(Self {
            variables: self.variables.clone(),
            rules,
            linearity: self.linearity,
        })
    }

    /// The rules of each variable, in the order of the variables.
    pub fn rules_by_variable(&self) -> Vec<Vec<&Rule>> {
        let mut groups = vec![Vec::new(); self.variables.len()];
        for rule in &self.rules {
            groups[rule.left].push(rule);
        }
        groups
    }

    /// The symbols of a rule's right side, in order.
    pub fn right_side(&self, rule: &Rule) -> Vec<Symbol> {
        let terminal = |label: &Label| Symbol::Terminal(label.name());
        let mut symbols: Vec<Symbol> = rule.word.iter().map(terminal).collect();
        if let Some(variable) = rule.variable {
            let variable = Symbol::Variable(self.variables[variable].clone());
            match self.linearity {
                Linearity::Right => symbols.push(variable),
                Linearity::Left => symbols.insert(0, variable),
            }
        }
        symbols
    }
}

fn letters(word: &[Label], builder: &mut Builder) -> Result<Vec<Letter>> {
    let mut letters = Vec::new();
    for label in word {
        letters.push(match label {
            Label::Symbol(symbol) => builder.letter(symbol)?,
            Label::Characters(_) | Label::Bits(_) => builder.class(label.clone()),
        });
    }
    Ok(letters)
}
