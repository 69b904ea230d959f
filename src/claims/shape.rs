//! Claims about the shape of a table. They need no certificate: the table is the evidence.

use super::Verdict;
use super::renaming::renaming;
use crate::construct::to_automaton::thompson;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::names::set_name;
use crate::model::{Dfa, Edge, Form, Graph, Language, Letter, Nfa, spell};
use crate::proof::Draft;
use crate::text::counted;
use std::collections::{BTreeSet, VecDeque};
use std::fmt::Display;

/// The automaton itself, or Thompson's for a regex.
pub(crate) fn automaton(language: &Language, budget: &Budget) -> Result<Nfa> {
    match &language.form {
        Form::Automaton(nfa) => Ok(nfa.clone()),
        Form::Regex(regex) => Ok(thompson(regex, budget)?.0),
    }
}

/// The automata of two languages, over the letters that they tell apart.
pub(crate) fn over_one_alphabet(a: &Language, b: &Language, budget: &Budget) -> Result<[Nfa; 2]> {
    let draft = Draft::about(&[a, b], budget)?;
    let x = automaton(&draft.operands[0], budget)?;
    let y = automaton(&draft.operands[1], budget)?;
    Ok([x.over(&draft.alphabet), y.over(&draft.alphabet)])
}

/// The verdict on a claim that only a DFA can meet.
pub(super) fn not_a_dfa(language: &Language, why: impl Display) -> Verdict {
    Verdict::direct(Some(format!("{} is not a DFA: {why}", language.name())))
}

/// Compares a computed set with a claimed one. A state that does not exist refutes the claim.
fn same_set(subject: &str, found: &[&str], claimed: &[String]) -> Verdict {
    let found = found.iter().copied();
    let claimed = claimed.iter().map(String::as_str);
    if BTreeSet::from_iter(found.clone()) == BTreeSet::from_iter(claimed.clone()) {
        return Verdict::direct(None);
    }
    let fault = format!(
        "{subject} is {}, not {}",
        set_name(found),
        set_name(claimed)
    );
    Verdict::direct(Some(fault))
}

pub(super) fn reaches(
    a: &Language,
    word: &[String],
    states: &[String],
    budget: &Budget,
) -> Result<Verdict> {
    let nfa = automaton(a, budget)?;
    let mut reached = Vec::new();
    for (round, states) in nfa.run(word).enumerate() {
        budget.tick(round)?;
        reached = states;
    }
    let subject = format!("in {}, δ* of {}", a.name(), spell(word));
    Ok(same_set(&subject, &nfa.named(&reached), states))
}

pub(super) fn closure(
    a: &Language,
    state: &str,
    states: &[String],
    budget: &Budget,
) -> Result<Verdict> {
    let nfa = automaton(a, budget)?;
    let subject = format!("in {}, Λ({state})", a.name());
    Ok(same_set(&subject, &nfa.closure(state)?, states))
}

pub(super) fn deterministic(a: &Language, budget: &Budget) -> Result<Verdict> {
    let nfa = automaton(a, budget)?;
    let why_not = nfa.deterministic().err();
    let fault = why_not.map(|why| format!("in {}, {why}", a.name()));
    Ok(Verdict::direct(fault))
}

pub(super) fn complete(a: &Language, budget: &Budget) -> Result<Verdict> {
    let nfa = automaton(a, budget)?;
    let fault = nfa.missing_move().map(|(state, letter)| {
        let symbol = nfa.alphabet.symbol(letter);
        format!(
            "in {}, {} has no move on {symbol}",
            a.name(),
            nfa.name(state)
        )
    });
    Ok(Verdict::direct(fault))
}

pub(super) fn epsilon_free(a: &Language, budget: &Budget) -> Result<Verdict> {
    let nfa = automaton(a, budget)?;
    let epsilon_move = nfa.transitions().find(|(_, symbol, _)| symbol.is_none());
    let fault =
        epsilon_move.map(|(from, _, to)| format!("in {}, {from} has an ε-move to {to}", a.name()));
    Ok(Verdict::direct(fault))
}

/// Whether the number of states `fits`.
pub(super) fn states(
    a: &Language,
    fits: impl Fn(usize) -> bool,
    budget: &Budget,
) -> Result<Verdict> {
    let size = automaton(a, budget)?.size();
    let fault = (!fits(size)).then(|| format!("{} has {}", a.name(), counted(size, "state")));
    Ok(Verdict::direct(fault))
}

pub(super) fn same_table(a: &Language, b: &Language, budget: &Budget) -> Result<Verdict> {
    let [x, y] = over_one_alphabet(a, b, budget)?;
    let fault = match lacked(&x, &y) {
        Some(item) => Some(format!("only {} has {item}", a.name())),
        None => lacked(&y, &x).map(|item| format!("only {} has {item}", b.name())),
    };
    Ok(Verdict::direct(fault))
}

/// The first thing in the table of `x` that the table of `y` lacks.
pub(crate) fn lacked(x: &Nfa, y: &Nfa) -> Option<String> {
    if let Some(state) = first_absent(x.states(), y.states()) {
        return Some(format!("the state {state}"));
    }
    if let Some(state) = first_absent(x.start(), y.start()) {
        return Some(format!("{state} as a start state"));
    }
    if let Some((from, symbol, to)) = first_absent(x.transitions(), y.transitions()) {
        let symbol = symbol.unwrap_or("ε");
        return Some(format!("the edge from {from} to {to} on {symbol}"));
    }
    let state = first_absent(x.accept(), y.accept())?;
    Some(format!("{state} as an accepting state"))
}

fn first_absent<T: Ord>(
    mut items: impl Iterator<Item = T>,
    others: impl Iterator<Item = T>,
) -> Option<T> {
    let others: BTreeSet<T> = others.collect();
    items.find(|item| !others.contains(item))
}

pub(super) fn isomorphic(a: &Language, b: &Language, budget: &Budget) -> Result<Verdict> {
    let [x, y] = over_one_alphabet(a, b, budget)?;
    if renaming(&x, &y, budget)?.is_some() {
        return Ok(Verdict::direct(None));
    }
    if x.size() == y.size()
        && let (Ok(x), Ok(y)) = (x.deterministic(), y.deterministic())
    {
        let fault =
            first_mismatch(x, y).unwrap_or_else(|| "their unreachable states do not match".into());
        return Ok(Verdict::direct(Some(fault)));
    }
    let mut counts = census(&x).into_iter().zip(census(&y));
    let fault = match counts.find(|(in_x, in_y)| in_x.count != in_y.count) {
        Some((in_x, in_y)) => {
            let things = counted(in_x.count, in_x.noun) + &in_x.detail;
            format!(
                "{} has {things} and {} has {}",
                a.name(),
                b.name(),
                in_y.count
            )
        }
        None => {
            "no pairing of their states keeps the start states, the accepting states and every move"
                .into()
        }
    };
    Ok(Verdict::direct(Some(fault)))
}

/// How many things of one sort an automaton has, such as 3 moves on a.
struct Tally {
    count: usize,
    noun: &'static str,
    /// What follows the noun, if anything.
    detail: String,
}

/// The numbers that no renaming changes.
fn census(nfa: &Nfa) -> Vec<Tally> {
    let plain = |count, noun| Tally {
        count,
        noun,
        detail: String::new(),
    };
    let mut moves_on = vec![0; nfa.alphabet.len()];
    let mut epsilon_moves = 0;
    for &Edge(letter, _) in nfa.graph.edges.items() {
        if letter == Letter::EPSILON {
            epsilon_moves += 1;
        } else {
            moves_on[letter.index()] += 1;
        }
    }
    let mut tallies = vec![
        plain(nfa.size(), "state"),
        plain(nfa.graph.start.len(), "start state"),
        plain(nfa.graph.accept.len(), "accepting state"),
        plain(epsilon_moves, "ε-move"),
    ];
    for (symbol, count) in nfa.alphabet().zip(moves_on) {
        tallies.push(Tally {
            count,
            noun: "move",
            detail: format!(" on {symbol}"),
        });
    }
    tallies
}

/// Where two DFAs over one alphabet first differ when they are walked together from their starts.
fn first_mismatch(x: Dfa, y: Dfa) -> Option<String> {
    let mut partner_in_y = vec![None; x.size()];
    let mut has_partner_in_x = vec![false; y.size()];
    let mut worklist = VecDeque::from([(x.initial(), y.initial())]);
    while let Some((p, q)) = worklist.pop_front() {
        let mismatch = |what: &str| {
            Some(format!(
                "one word leads to {} and {}, and {what}",
                x.name(p),
                y.name(q)
            ))
        };
        if partner_in_y[p.index()] == Some(q) {
            continue;
        }
        if partner_in_y[p.index()].is_some() || has_partner_in_x[q.index()] {
            return mismatch("one of them already has another partner");
        }
        partner_in_y[p.index()] = Some(q);
        has_partner_in_x[q.index()] = true;
        if x.is_accepting(p) != y.is_accepting(q) {
            return mismatch("only one of them accepts");
        }
        let edges = x.graph.row(p).iter().chain(y.graph.row(q));
        let letters: BTreeSet<Letter> = edges.map(|edge| edge.0).collect();
        for letter in letters {
            match (x.next(p, letter), y.next(q, letter)) {
                (Some(p), Some(q)) => worklist.push_back((p, q)),
                (None, None) => {}
                (Some(_), None) | (None, Some(_)) => {
                    let symbol = x.alphabet.symbol(letter);
                    return mismatch(&format!("only one of them moves on {symbol}"));
                }
            }
        }
    }
    None
}
