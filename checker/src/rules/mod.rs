//! The rules, and which claim each may prove.

pub(crate) mod derivation;
mod finite;
mod labelling;
mod minimal;
mod product;
mod relation;
mod words;

use crate::certificate::{Side, Witness};
use crate::rejection::{Outcome, fits};
use crate::statement::{Claim, Statement, Term};
use relation::Sense;

pub(crate) fn apply(of: &Statement, claim: &Claim, witness: &Witness, threads: usize) -> Outcome {
    let graph = |term: &Term| of.graph(*term);
    match (claim, witness) {
        (Claim::Equal(a, b), Witness::Relation(pairs)) => {
            relation::relation(graph(a)?, graph(b)?, Sense::Equal, pairs, threads)
        }
        (Claim::Subset(a, b), Witness::Relation(pairs)) => {
            relation::relation(graph(a)?, graph(b)?, Sense::Subset, pairs, threads)
        }
        (Claim::Equal(a, b), Witness::Labelling(labels)) => {
            labelling::labelling([graph(a)?, graph(b)?], |[a, b]| a == b, labels, threads)
        }
        (Claim::Difference(r, a, b), Witness::Labelling(labels)) => {
            let terms = [graph(r)?, graph(a)?, graph(b)?];
            labelling::labelling(terms, |[r, a, b]| r == (a && !b), labels, threads)
        }
        (Claim::Intersection(r, a, b), Witness::Product(pairs)) => {
            product::product(&graph(r)?, &graph(a)?, &graph(b)?, pairs)
        }
        (Claim::NotEqual(a, b) | Claim::NotSubset(a, b), Witness::Word(word, Side::Left))
        | (Claim::NotEqual(b, a), Witness::Word(word, Side::Right)) => {
            words::run(&graph(a)?, word, true)?;
            words::run(&graph(b)?, word, false)
        }
        (Claim::Accepts(a, word), Witness::Run) => words::run(&graph(a)?, word, true),
        (Claim::Rejects(a, word), Witness::Run) => words::run(&graph(a)?, word, false),
        (Claim::NeedsStates(a, count), Witness::FoolingSet(halves)) => words::fooling_set(&graph(a)?, *count, halves),
        (Claim::Finite(a), Witness::Ranking(ranks)) => finite::ranking(&graph(a)?, ranks),
        (Claim::Infinite(a), Witness::Pump(before, state, cycle, after)) => {
            finite::pump(&graph(a)?, before, *state, cycle, after)
        }
        (Claim::Minimal(a, kind), Witness::Splits(splits)) => minimal::splits(of, *a, *kind, splits),
        (Claim::Smaller(a, b, kind), Witness::Count) => minimal::count(of, *a, *b, *kind),
        (Claim::Equal(Term::Of(a), Term::Of(b)), Witness::Derivation(steps)) => {
            derivation::derivation(of, *a, *b, steps, threads)
        }
        _ => fits(false, "this witness does not prove this kind of claim"),
    }
}
