//! Cohen's way from a regex to a DFA: a z-table for each operator, from the inside out.
//!
//! The operands of each operator are minimised first, or nested stars would make the tables explode.
//!
//! A word of n letters would need n tables of up to n states. But an operand's minimal DFA does not
//! depend on how it was found. So as a shortcut, a word or a union of words whose tables the trace
//! does not keep is minimised in one go.

use super::Traced;
use crate::construct::minimize::minimal;
use crate::construct::outcome::Trace;
use crate::construct::z_table::z_table;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::Names;
use crate::model::{Nfa, Regex, Token, terms};

/// How many z-tables the trace keeps beside the last.
const MOST_TRACED: usize = 11;

/// The z-table of one operator.
#[derive(Clone, Debug)]
pub(crate) struct Composition {
    /// The subexpression that the operator ends.
    pub part: Regex,
    /// The minimal DFAs whose states the z-states stand for.
    pub operands: Vec<Nfa>,
    pub table: Nfa,
}

/// A subexpression that waits for its operator.
enum Waiting {
    Table(Nfa),
    /// It has no table, and ends at this token.
    Skipped {
        last: usize,
    },
}

pub(super) fn direct(regex: &Regex, budget: &Budget) -> Result<Traced> {
    with_shortcuts(regex, &word_lists(regex), budget)
}

/// The construction, with no table for the tokens that are `skippable` and not traced.
fn with_shortcuts(regex: &Regex, skippable: &[bool], budget: &Budget) -> Result<Traced> {
    let alphabet = &regex.alphabet;
    let firsts = regex.firsts();
    let atom = |token| terms::regex(&regex.with_tokens([token]));
    let part = |last: usize| regex.with_tokens(&regex.tokens[firsts[last]..=last]);
    let mut traced = Vec::new();
    // The tokens are in postfix order, so an operator finds its operands on top of the stack.
    let mut stack: Vec<Waiting> = Vec::new();
    for (position, &token) in regex.tokens.iter().enumerate() {
        budget.in_time()?;
        let waiting = stack.split_off(stack.len() - token.arity());
        let is_traced = traced.len() < MOST_TRACED || position + 1 == regex.size();
        if skippable[position] && !is_traced {
            stack.push(Waiting::Skipped { last: position });
            continue;
        }
        let automaton = |operand| match operand {
            Waiting::Table(table) => table,
            Waiting::Skipped { last } => terms::regex(&part(last)),
        };
        let inner: Vec<Nfa> = waiting.into_iter().map(automaton).collect();
        let (operands, table) = match token {
            Token::Empty | Token::Epsilon | Token::Letter(_) => {
                stack.push(Waiting::Table(minimal(&atom(token), false, budget)?.dfa));
                continue;
            }
            Token::Union => binary(terms::union, &inner[0], &inner[1], budget)?,
            Token::Concat => binary(terms::concat, &inner[0], &inner[1], budget)?,
            Token::Optional => binary(terms::union, &inner[0], &atom(Token::Epsilon), budget)?,
            Token::Plus => plus(&inner[0], budget)?,
            Token::Star => star(&inner[0], budget)?,
        };
        if is_traced {
            traced.push(Composition {
                part: part(position),
                operands,
                table: table.clone(),
            });
        }
        stack.push(Waiting::Table(table));
    }
    let Some(Waiting::Table(last)) = stack.pop() else {
        unreachable!("the last token is never skipped");
    };
    Ok(Traced {
        dfa: Nfa::numbered(alphabet, last.graph),
        trace: Trace::Composed(traced),
    })
}

/// For each token, whether it ends a word or a union of words. The subset construction on those
/// gives one state for each prefix, unless classes make the words of a union overlap.
fn word_lists(regex: &Regex) -> Vec<bool> {
    let firsts = regex.firsts();
    let has_classes = regex.labels.has_classes();
    let mut is_word: Vec<bool> = Vec::new();
    let mut is_list: Vec<bool> = Vec::new();
    for (position, token) in regex.tokens.iter().enumerate() {
        let both_operands = |is: &[bool]| is[position - 1] && is[firsts[position - 1] - 1];
        let word = match token {
            Token::Epsilon | Token::Letter(_) => true,
            Token::Concat => both_operands(&is_word),
            Token::Empty | Token::Union | Token::Optional | Token::Plus | Token::Star => false,
        };
        let union = *token == Token::Union && !has_classes && both_operands(&is_list);
        is_word.push(word);
        is_list.push(word || union);
    }
    is_list
}

/// The minimised operands and the z-table of a union or a concatenation.
fn binary(
    operator: fn(&Nfa, &Nfa) -> Nfa,
    first: &Nfa,
    second: &Nfa,
    budget: &Budget,
) -> Result<(Vec<Nfa>, Nfa)> {
    let x = operand(first, 'x', budget)?;
    let y = operand(second, 'y', budget)?;
    let table = z_table(&operator(&x, &y), x.size() + y.size(), budget)?;
    Ok((vec![x, y], table.dfa))
}

/// The same for X⁺, which is X followed by X*.
fn plus(inner: &Nfa, budget: &Budget) -> Result<(Vec<Nfa>, Nfa)> {
    let x = operand(inner, 'x', budget)?;
    let y = operand(&terms::star(&x), 'y', budget)?;
    let table = z_table(&terms::concat(&x, &y), x.size() + y.size(), budget)?;
    Ok((vec![x, y], table.dfa))
}

/// The same for X*.
fn star(inner: &Nfa, budget: &Budget) -> Result<(Vec<Nfa>, Nfa)> {
    let x = operand(inner, 'x', budget)?;
    let table = z_table(&terms::star(&x), x.size(), budget)?;
    Ok((vec![x], table.dfa))
}

/// The minimal DFA, with its states named as Cohen names them: `x1`, `x2` and so on.
fn operand(nfa: &Nfa, prefix: char, budget: &Budget) -> Result<Nfa> {
    let dfa = minimal(nfa, false, budget)?.dfa;
    let numbers = 1..=dfa.size();
    let names = Names::later(move || numbers.map(|number| format!("{prefix}{number}")).collect());
    Ok(Nfa::new(&dfa.alphabet, dfa.graph, names))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;
    use fastrand::Rng;

    #[test]
    fn skipping_the_tables_of_words_changes_no_state() {
        let mut rng = Rng::with_seed(2);
        let budget = Limits::default().start();
        let joints = ["", "", "", "", "+", "+", "*", ")(", ")*(", "ε"];
        for _ in 0..100 {
            let mut text = String::from("(a");
            for _ in 0..rng.usize(..24) {
                text += joints[rng.usize(..joints.len())];
                text.push(rng.char('a'..='c'));
            }
            let regex: Regex = (text + ")").parse().unwrap();
            let plain = with_shortcuts(&regex, &vec![false; regex.size()], &budget).unwrap();
            let quick = direct(&regex, &budget).unwrap();
            assert_eq!(quick.dfa.graph, plain.dfa.graph, "{regex}");
        }
    }
}
