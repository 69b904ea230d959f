//! The certificates of the constructions: their size, and what becomes of them when they are altered.

use crate::common::*;
use crate::constructions::EPSILON_METHODS;
use crate::oracle;
use crate::strategies::{Operand, Tally, automata, for_all};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use workbench::{Construction, EpsilonMethod, KleeneMethod, Language};

#[test]
fn certificates_between_nfas_stay_polynomial() {
    let nfa = parse(&nth_from_the_end(40), "M.yaml");
    let mut constructions = vec![
        Construction::CollapseEpsilonCycles,
        Construction::MergeRows,
        Construction::Reverse,
        Construction::Trim,
        Construction::Complete,
        Construction::Star(KleeneMethod::Epsilon),
        Construction::ToRegex { order: vec![] },
    ];
    constructions.extend(EPSILON_METHODS.map(Construction::RemoveEpsilon));
    for construction in constructions {
        let certificate = saved(apply(&construction, &[&nfa]).proof()).to_string();
        assert!(certificate.len() < 20_000, "{construction:?}");
    }
    let product = result_of(&Construction::Intersect, &[&nfa, &nfa]);
    assert!(state_count(&product) < 2_000);
}

/// `oracle::judge` panics if an altered result, operand or witness gets a false statement certified.
#[test]
fn the_checker_rejects_every_altered_certificate_that_is_false() {
    let accepted = Tally::default();
    let rejected = Tally::default();
    let alter = |construction: &Construction, arity: usize| {
        let cases = (vec(automata(3), arity), vec(any::<Index>(), 1..=120));
        for_all(8, cases, |(operands, choices)| {
            let operands: Vec<Language> = operands.iter().map(Operand::language).collect();
            let certificate = saved(apply(construction, &Vec::from_iter(&operands)).proof());
            let mut alterations = oracle::alterations(&certificate, "");
            for choice in choices.iter().take(alterations.len()) {
                let (place, new) = alterations.swap_remove(choice.index(alterations.len()));
                if oracle::judge(&oracle::altered(&certificate, &place, new)) {
                    accepted.add_one();
                } else {
                    rejected.add_one();
                }
            }
        });
    };
    let unary = [
        Construction::RemoveEpsilon(EpsilonMethod::After),
        Construction::Minimize { partial: true },
        Construction::Minimize { partial: false },
        Construction::Complement,
        Construction::Reverse,
        Construction::Star(KleeneMethod::Direct),
    ];
    for construction in &unary {
        alter(construction, 1);
    }
    let binary = [
        Construction::Concat(KleeneMethod::Epsilon),
        Construction::Union(KleeneMethod::Direct),
        Construction::Intersect,
        Construction::Difference,
    ];
    for construction in &binary {
        alter(construction, 2);
    }
    rejected.assert_above(2_000, "alterations that the checker rejected");
    accepted.assert_above(200, "harmless alterations that the checker accepted");
}
