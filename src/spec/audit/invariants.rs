//! What the certificates of a proof by invariants must prove.
//!
//! One has as its operands the invariant of each state, the language, the DFA, a regex for each
//! letter, and last the complement of the language. It settles each obligation, and the theorem.
//! Another proves that the last operand is that complement.

use super::claims::Truth;
use super::constructions;
use super::exhibit::Exhibit;
use super::offer::Offer;
use crate::claims::invariants::Invariant;
use crate::claims::shape;
use crate::construct::Construction;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Dfa, Edge, Graph, Language, Question, Regex, Token};
use workbench_check::{Claim, Term};

pub(super) fn truth(
    automaton: &Language,
    given: &[(String, Invariant)],
    language: &Invariant,
    offer: &mut Offer,
    budget: &Budget,
) -> Result<Truth> {
    let nfa = shape::automaton(automaton, budget)?;
    let dfa = nfa.require_dfa(automaton.name())?;
    let invariant_of = |state: &str| given.iter().find(|(own, _)| own == state);
    let invariants: Option<Vec<_>> = nfa.states().map(invariant_of).collect();
    let invariants = invariants.filter(|all| all.len() == given.len() && dfa.is_complete());
    let Some(invariants) = invariants else {
        return Err(Error::input("these invariants do not suit the automaton")
            .help("give a complete DFA, and one invariant for each of its states"));
    };

    let mut values = Vec::new();
    for invariant in invariants.iter().map(|(_, own)| own).chain([language]) {
        match invariant {
            Invariant::Language(language) => values.push(language),
            Invariant::Condition(_) => {
                return Ok(Truth::NeedsZ3("invariants on counts rest on z3"));
            }
        }
    }
    values.push(automaton);
    let question = Question::about(values.iter().copied(), budget)?;
    let language = values[dfa.size()].over(question.alphabet());

    for exhibit in offer.about(&values) {
        let Some(holds) = obligations_hold(dfa, exhibit) else {
            continue;
        };
        let last = exhibit.last();
        let name = &exhibit.certificate().statement.operands[last].name;
        offer.take(exhibit);
        let complement = Construction::Complement;
        return Ok(
            match constructions::result(&complement, &[&language], name, offer, budget)? {
                Err(why) => Truth::Unproved(format!("for the language's complement, {why}")),
                Ok(result) if !exhibit.has_at(last, &result) => {
                    Truth::Unproved(format!("{} has another complement", exhibit.file))
                }
                Ok(_) if holds => Truth::True,
                Ok(_) => Truth::False(format!("{} refutes an obligation", exhibit.file)),
            },
        );
    }
    Ok(Truth::Unproved(offer.lack(&values)))
}

/// Whether the obligations and the theorem hold, if the certificate settles that.
fn obligations_hold(dfa: Dfa, exhibit: &Exhibit) -> Option<bool> {
    let language = Term::Of(dfa.size());
    let automaton = Term::Of(dfa.size() + 1);
    let first_letter = dfa.size() + 2;
    let complement = Term::Of(exhibit.last());
    for letter in dfa.alphabet.letters() {
        let alone = Language::from(Regex::new(&dfa.alphabet, [Token::Letter(letter)]));
        if !exhibit.has_at(first_letter + letter.index(), &alone) {
            return None;
        }
    }

    // Each obligation comes with its negation.
    let inclusion = |left, right| (Claim::Subset(left, right), Claim::NotSubset(left, right));
    let start = Term::Of(dfa.initial().index());
    let mut obligations = vec![(
        Claim::Accepts(start, Vec::new()),
        Claim::Rejects(start, Vec::new()),
    )];
    for (from, Edge(letter, to)) in dfa.graph.moves() {
        let extended = Term::Concat(from.index(), first_letter + letter.index());
        obligations.push(inclusion(extended, Term::Of(to.index())));
    }
    for state in dfa.graph.states() {
        let accepts = dfa.is_accepting(state);
        let bound = if accepts { language } else { complement };
        obligations.push(inclusion(Term::Of(state.index()), bound));
    }

    if obligations.iter().any(|(_, not)| exhibit.proves(not)) {
        return Some(false);
    }
    let all_hold = obligations.iter().all(|(claim, _)| exhibit.proves(claim));
    (all_hold && exhibit.proves(&Claim::Equal(automaton, language))).then_some(true)
}
