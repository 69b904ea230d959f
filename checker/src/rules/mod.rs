//! The rules, and which claim each may prove.
//!
//! A *rule* checks one kind of witness. Each rule's file says what it requires, and why that proves
//! the claim. A single requirement, such as "the start states are related", is an *obligation*.

mod bounded_relation;
mod classes;
mod derivation;
mod finite;
mod labelling;
pub(crate) mod laws;
mod minimal;
mod partition;
mod predecessors;
mod product;
mod relation;
mod shape;
mod twins;
mod words;

use crate::parallel::Workers;
use crate::rejection::{Outcome, misfit};
use crate::{Claim, Sense, Side, Statement, Term, Witness, operations};

/// Requires that the witness proves the claim, which is one of the statement's.
pub(crate) fn apply(
    statement: &Statement,
    claim: &Claim,
    witness: &Witness,
    workers: &Workers,
) -> Outcome {
    let graph = |term: &Term| statement.graph(*term);
    let stop = &workers.stop;
    match (claim, witness) {
        (Claim::Equal(a, b), Witness::Relation(pairs)) => {
            relation::relation(graph(a)?, graph(b)?, Sense::Equal, pairs, workers)
        }
        (Claim::Subset(a, b), Witness::Relation(pairs)) => {
            relation::relation(graph(a)?, graph(b)?, Sense::Subset, pairs, workers)
        }
        (Claim::Image(a, map, b), Witness::Relation(pairs)) => {
            statement.require_homomorphism(map)?;
            let image = operations::image(graph(a)?, map)?;
            relation::relation(image, graph(b)?, Sense::Equal, pairs, workers)
        }
        (Claim::Preimage(a, map, b), Witness::Relation(pairs)) => {
            statement.require_homomorphism(map)?;
            let preimage = operations::preimage(graph(a)?, map)?;
            relation::relation(preimage, graph(b)?, Sense::Equal, pairs, workers)
        }
        (Claim::Shortest(sense, a, b, word), Witness::BoundedRelation(pairs, bounds)) => {
            let terms = [graph(a)?, graph(b)?];
            bounded_relation::bounded_relation(terms, *sense, word, pairs, bounds, workers)
        }
        (Claim::Equal(a, b), Witness::Labelling(labels)) => {
            let terms = [graph(a)?, graph(b)?];
            let is_true = |[in_a, in_b]: [bool; 2]| in_a == in_b;
            labelling::labelling(terms, is_true, labels, workers)
        }
        (Claim::Difference(result, a, b), Witness::Labelling(labels)) => {
            let terms = [graph(result)?, graph(a)?, graph(b)?];
            let is_true = |[in_result, in_a, in_b]: [bool; 3]| in_result == (in_a && !in_b);
            labelling::labelling(terms, is_true, labels, workers)
        }
        (Claim::Intersection(result, a, b), Witness::Product(pairs)) => {
            product::product(&graph(result)?, &graph(a)?, &graph(b)?, pairs, workers)
        }
        (Claim::NotSubset(holder, other), Witness::Word(word, Side::Left))
        | (Claim::NotEqual(holder, other), Witness::Word(word, Side::Left))
        | (Claim::NotEqual(other, holder), Witness::Word(word, Side::Right)) => {
            words::require_accepted(&graph(holder)?, word, stop)?;
            words::require_rejected(&graph(other)?, word, stop)
        }
        (Claim::Accepts(a, word), Witness::Run) => words::require_accepted(&graph(a)?, word, stop),
        (Claim::Rejects(a, word), Witness::Run) => words::require_rejected(&graph(a)?, word, stop),
        (Claim::NeedsStates(a, count), Witness::FoolingSet(halves)) => {
            words::fooling_set(&graph(a)?, *count, halves, stop)
        }
        (Claim::Finite(a), Witness::Ranking(ranks)) => finite::ranking(&graph(a)?, ranks, stop),
        (Claim::Infinite(a), Witness::Pump(before, state, cycle, after)) => {
            finite::pump(&graph(a)?, before, *state, cycle, after, stop)
        }
        (Claim::Minimal(a, kind), Witness::Splits(splits)) => {
            minimal::splits(statement, *a, *kind, splits, stop)
        }
        (Claim::Smaller(a, b, kind), Witness::Count) => minimal::count(statement, *a, *b, *kind),
        (Claim::Shape(a, stated), Witness::Inspection) => {
            shape::inspection(statement, *a, *stated, stop)
        }
        (Claim::States(a, count), Witness::Count) => shape::states(statement, *a, *count),
        (Claim::NoLarger(a, b), Witness::Count) => shape::no_larger(statement, *a, *b),
        (Claim::Equal(Term::Of(a), Term::Of(b)), Witness::Derivation(steps)) => {
            derivation::derivation(statement, *a, *b, steps, workers)
        }
        (Claim::Classes(stated), Witness::Partition) => classes::partition(statement, stated, stop),
        // A pairing that is not listed proves nothing, so a new claim is rejected until it has a rule.
        _ => Err(misfit("this witness does not prove this kind of claim")),
    }
}
