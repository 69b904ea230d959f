//! What a worksheet must leave out. An *answer* is the result of a construction.

use crate::claims::Claim;
use crate::model::{Form, Language};
use crate::spec::{Item, Outcome};
use crate::teach::document::{Block, Figure, Section, have_same_table};

/// The definitions and claims that give no answer away.
pub(super) fn items(all: &[Item]) -> Vec<&Item> {
    let answers: Vec<&Item> = all.iter().filter(|item| is_answer(item)).collect();
    let is_about_answer = |item: &Item| {
        answers
            .iter()
            .any(|answer| item.uses.contains(&answer.name))
    };
    let mut hidden: Vec<&String> = Vec::new();
    let mut kept = Vec::new();
    for item in all {
        let uses_hidden = item.uses.iter().any(|name| hidden.contains(&name));
        let tells = match &item.outcome {
            Outcome::Given(_) => answers
                .iter()
                .any(|answer| is_model_answer(item, answer, all)),
            Outcome::Decided(decided) => is_about_answer(item) && describes_states(&decided.1),
            Outcome::Described(_)
            | Outcome::Built(_)
            | Outcome::Unbuilt(_)
            | Outcome::Failed(_)
            | Outcome::Skipped(_) => false,
        };
        if tells || uses_hidden {
            hidden.push(&item.name);
        } else {
            kept.push(item);
        }
    }
    kept
}

/// Removes every figure but those of the given automata.
pub(super) fn hide_answers(sections: &mut [Section], items: &[&Item]) {
    let is_given = |figure: &Figure| {
        let has_name = |item: &&Item| {
            item.name == figure.name
                && matches!(item.outcome, Outcome::Given(_) | Outcome::Described(_))
        };
        items.iter().any(has_name)
    };
    for section in sections {
        section.figures.retain(is_given);
        section
            .blocks
            .retain(|block| !matches!(block, Block::Figure(figure) if !is_given(figure)));
    }
}

fn is_answer(item: &Item) -> bool {
    item.constructed().is_some()
}

/// Whether a given language shows what an answer is. It does if it is the same table or regex, or
/// if it is of the same kind and is there only to be compared with the answer.
fn is_model_answer(given: &Item, answer: &Item, all: &[Item]) -> bool {
    let (Some(model), Some(result)) = (given.language(), answer.language()) else {
        return false;
    };
    let is_operand = all
        .iter()
        .any(|item| is_answer(item) && item.uses.contains(&given.name));
    if are_same(model, result) {
        // A question cannot do without its operand, even where a later answer happens to equal it.
        let mut earlier = all.iter().take_while(|item| item.name != answer.name);
        let is_needed = answer.uses.contains(&given.name)
            || earlier.any(|item| is_answer(item) && item.uses.contains(&given.name));
        return !is_needed;
    }
    let compares_them = |item: &Item| {
        let uses_both = item.uses.contains(&given.name) && item.uses.contains(&answer.name);
        uses_both && item.claim().is_some_and(is_comparison)
    };
    let is_same_kind = model.as_regex().is_some() == result.as_regex().is_some();
    is_same_kind && !is_operand && all.iter().any(compares_them)
}

fn are_same(a: &Language, b: &Language) -> bool {
    match (&a.form, &b.form) {
        (Form::Automaton(a), Form::Automaton(b)) => have_same_table(a, b),
        (Form::Regex(a), Form::Regex(b)) => a == b,
        (Form::Automaton(_), Form::Regex(_)) | (Form::Regex(_), Form::Automaton(_)) => false,
    }
}

fn is_comparison(claim: &Claim) -> bool {
    let compares = |part: &&Claim| {
        matches!(
            part,
            Claim::Equal(..) | Claim::SameTable(..) | Claim::Isomorphic(..) | Claim::ByRelation(..)
        )
    };
    claim.parts().iter().any(compares)
}

/// Whether a claim names or counts states, and does not only speak of words.
fn describes_states(claim: &Claim) -> bool {
    match claim {
        Claim::Not(inner) => describes_states(inner),
        Claim::All(parts) => parts.iter().any(describes_states),
        Claim::Reaches(..)
        | Claim::Closure(..)
        | Claim::States(..)
        | Claim::AtMostStates(..)
        | Claim::SameTable(..)
        | Claim::Isomorphic(..)
        | Claim::ByRelation(..)
        | Claim::Invariants { .. } => true,
        Claim::Equal(..)
        | Claim::Subset(..)
        | Claim::Accepts(..)
        | Claim::Rejects(..)
        | Claim::Contains(..)
        | Claim::Lacks(..)
        | Claim::NotRegular(..)
        | Claim::Lazy(_)
        | Claim::Minimal(_)
        | Claim::Kind(..)
        | Claim::Deterministic(_)
        | Claim::Complete(_)
        | Claim::EpsilonFree(_)
        | Claim::Empty(_)
        | Claim::Universal(_)
        | Claim::Finite(_) => false,
    }
}
