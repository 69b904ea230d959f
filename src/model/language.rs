//! Operands: named automata and regexes.

use super::grammar::Grammar;
use super::{Alphabet, Graph, Nfa, Origin, Regex, terms};
use crate::text::counted;
use std::sync::Arc;
use workbench_check::Shape;

/// A regular language, given by an automaton or by a regex, with a name for reports.
/// Clones are cheap.
#[derive(Clone, Debug)]
pub struct Language {
    pub(crate) name: Arc<str>,
    pub(crate) form: Form,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Automaton(Nfa),
    Regex(Regex),
}

impl From<Nfa> for Language {
    fn from(nfa: Nfa) -> Self {
        Self {
            name: "M".into(),
            form: Form::Automaton(nfa),
        }
    }
}

impl From<Regex> for Language {
    fn from(regex: Regex) -> Self {
        Self {
            name: "R".into(),
            form: Form::Regex(regex),
        }
    }
}

impl Language {
    /// The same language under another name.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self {
            name: name.into(),
            ..self
        }
    }

    /// The name that certificates and reports use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The automaton, if the language is given by one, or by a grammar, which is read as one.
    pub fn as_automaton(&self) -> Option<&Nfa> {
        match &self.form {
            Form::Automaton(nfa) => Some(nfa),
            Form::Regex(_) => None,
        }
    }

    /// The regex, if the language is given by one.
    pub fn as_regex(&self) -> Option<&Regex> {
        match &self.form {
            Form::Automaton(_) => None,
            Form::Regex(regex) => Some(regex),
        }
    }

    /// The grammar, if the language is given by one.
    pub(crate) fn as_grammar(&self) -> Option<&Grammar> {
        match &self.as_automaton()?.origin {
            Origin::Grammar(grammar) => Some(grammar),
            Origin::Automaton | Origin::Regex => None,
        }
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        match &self.form {
            Form::Automaton(nfa) => &nfa.alphabet,
            Form::Regex(regex) => &regex.alphabet,
        }
    }

    /// The same language over an alphabet that refines this one's.
    pub(crate) fn over(&self, finer: &Alphabet) -> Self {
        let form = match &self.form {
            Form::Automaton(nfa) => Form::Automaton(nfa.over(finer)),
            Form::Regex(regex) => Form::Regex(regex.over(finer)),
        };
        Self {
            name: self.name.clone(),
            form,
        }
    }

    /// Whether it is a regex with a `Σ` that waits for the letters of its question.
    pub(crate) fn is_open(&self) -> bool {
        self.as_regex().is_some_and(Regex::is_open)
    }

    /// What the edges or the tokens refer to: the letters, and for a regex also its wide classes.
    pub(crate) fn labels(&self) -> &Alphabet {
        match &self.form {
            Form::Automaton(nfa) => &nfa.alphabet,
            Form::Regex(regex) => &regex.labels,
        }
    }

    /// The automaton whose states a witness about this operand refers to.
    pub(crate) fn meaning(&self) -> Nfa {
        match &self.form {
            Form::Automaton(nfa) => nfa.clone(),
            Form::Regex(regex) => terms::regex(regex),
        }
    }

    /// Its kind and size: `DFA, 6 states`.
    pub(crate) fn summary(&self) -> String {
        if let Some(grammar) = self.as_grammar() {
            let variables = counted(grammar.variables.len(), "variable");
            let rules = counted(grammar.rules.len(), "rule");
            return format!("{} grammar, {variables}, {rules}", grammar.linearity.name());
        }
        match &self.form {
            Form::Regex(regex) => format!("regex of size {}", regex.size()),
            Form::Automaton(nfa) => {
                format!("{}, {}", nfa.kind().name(), counted(nfa.size(), "state"))
            }
        }
    }
}

/// The kinds of automaton that a summary tells apart.
#[derive(Clone, Copy)]
pub(crate) enum AutomatonKind {
    EpsilonNfa,
    Nfa,
    PartialDfa,
    Dfa,
}

impl AutomatonKind {
    fn name(self) -> &'static str {
        match self {
            Self::EpsilonNfa => "ε-NFA",
            Self::Nfa => "NFA",
            Self::PartialDfa => "partial DFA",
            Self::Dfa => "DFA",
        }
    }

    /// What the checker must confirm before a verdict calls an automaton by this kind's name.
    pub fn shapes(self) -> &'static [Shape] {
        match self {
            Self::EpsilonNfa => &[],
            Self::Nfa => &[Shape::EpsilonFree],
            Self::PartialDfa => &[Shape::Deterministic],
            Self::Dfa => &[Shape::Deterministic, Shape::Complete],
        }
    }
}

impl Nfa {
    /// The narrowest kind of automaton that this is.
    pub(crate) fn kind(&self) -> AutomatonKind {
        if self.graph.has_epsilon() {
            AutomatonKind::EpsilonNfa
        } else if !self.is_deterministic() {
            AutomatonKind::Nfa
        } else if self.graph.edges.items().len() < self.size() * self.alphabet.len() {
            AutomatonKind::PartialDfa
        } else {
            AutomatonKind::Dfa
        }
    }
}
