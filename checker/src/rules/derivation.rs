//! The rule `derivation`: rewriting one regex into another.
//!
//! Each step replaces a subexpression by one for the same language. The language of an expression
//! depends only on the languages of its parts, so no step changes the language of the whole.
//!
//! Without classes the tokens of a step are over the statement's letters. With classes they are over the
//! labels of the two regexes, which must have the same ones. A law is true of all languages, and so
//! of labels, whether or not they overlap. A relation is always over the statement's letters.

use super::laws::LAWS;
use super::relation::relation;
use crate::graph::Graph;
use crate::meaning::on_letters;
use crate::parallel::Workers;
use crate::regex::{self, is_regex, split_last_expression};
use crate::rejection::{Obligation, Outcome, fits, misfit, reject, require};
use crate::{Body, Label, MOST, Reason, Sense, Statement, Step, Token};

/// Proves that the regex operands `a` and `b` have the same language.
pub(crate) fn derivation(
    statement: &Statement,
    a: usize,
    b: usize,
    steps: &[Step],
    workers: &Workers,
) -> Outcome {
    let alphabet = &statement.alphabet;
    let mut current = require_regex(statement, a)?;
    let goal = require_regex(statement, b)?;
    let labels = require_same_labels(statement, a, b)?;
    let letters_or_labels = labels.map_or(alphabet.len(), <[Label]>::len);
    for (number, step) in steps.iter().enumerate() {
        workers.stop.ask_in_round(number)?;
        let new = step.becomes.as_slice();
        let well_formed = is_regex(new, letters_or_labels);
        fits(well_formed, "a step's result is malformed")?;
        let parts = current.get(..=step.at).and_then(split_last_expression);
        let (before, old) = parts.ok_or_else(|| misfit("a step is out of range"))?;

        match &step.by {
            Reason::Law(name) => require_instance(name, old, new, number)?,
            Reason::Relation(pairs) => {
                let old = graph(alphabet, labels, old)?;
                let new = graph(alphabet, labels, new)?;
                relation(old, new, Sense::Equal, pairs, workers)?;
            }
        }
        current.splice(before.len()..=step.at, new.iter().copied());
        fits(current.len() <= MOST, "the expression grows too large")?;
    }
    require(current == goal, Obligation::Conclusion, || {
        "the derivation ends in another expression".into()
    })
}

/// With classes, requires that two operands have the same labels in order, and returns them.
fn require_same_labels(statement: &Statement, a: usize, b: usize) -> Outcome<Option<&[Label]>> {
    let (Some(of_a), Some(of_b)) = (statement.labels_of(a)?, statement.labels_of(b)?) else {
        return Ok(None);
    };
    // Labels that list the same letters hold the same symbols.
    let same_letters = |(x, y): (&Label, &Label)| x.letters == y.letters;
    let are_same = of_a.len() == of_b.len() && of_a.iter().zip(of_b).all(same_letters);
    require(are_same, Obligation::Shape, || {
        "the two regexes have different labels".into()
    })?;
    Ok(Some(of_a))
}

/// The graph of a subexpression, whose tokens are over `labels` if there are any.
fn graph<'a>(
    alphabet: &'a [String],
    labels: Option<&[Label]>,
    tokens: &[Token],
) -> Outcome<Graph<'a>> {
    let graph = regex::graph(alphabet, tokens)?;
    match labels {
        Some(labels) => on_letters(graph, labels),
        None => Ok(graph),
    }
}

/// Requires that an operand is a regex, and returns its tokens as the steps number them.
fn require_regex(statement: &Statement, index: usize) -> Outcome<Vec<Token>> {
    let operand = statement.operand(index)?;
    match &operand.body {
        Body::Regex(tokens) if statement.classes().is_some() => Ok(tokens.to_vec()),
        Body::Regex(tokens) => regex::translated(tokens, &statement.letters_of(operand)?),
        Body::Automaton(_) => {
            let detail = format!("{} is not a regex", operand.name);
            Err(reject(Obligation::Shape, detail))
        }
    }
}

/// Requires that `old` = `new` is an instance of the named law, read in either direction.
fn require_instance(name: &str, old: &[Token], new: &[Token], step: usize) -> Outcome {
    let Some(law) = LAWS.iter().find(|law| law.name == name) else {
        let detail = format!("step {step} cites {name}, which is not a law");
        return Err(reject(Obligation::Law, detail));
    };
    let is_instance = law.has_instance(old, new) || law.has_instance(new, old);
    require(is_instance, Obligation::Law, || {
        format!("step {step} is not an instance of {name}")
    })
}
