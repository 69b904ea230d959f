//! z3 must be able to disagree: a witness moved to a false statement has to fail.

use super::*;
use crate::claims::Claim;
use crate::construct::{Construction, KleeneMethod};
use crate::error::ErrorKind;
use crate::model::{Alphabet, Automaton, Edge, Graph, Language, Letter, Nfa, Regex, State};

fn language(text: &str) -> Language {
    text.parse::<Regex>().unwrap().into()
}

/// Asks z3 about the last claim of a proof after one operand has been swapped for a wrong one.
fn opinion(mut proof: Proof, spoil: fn(&mut Automaton)) -> Result<usize> {
    let last = proof.operands.len() - 1;
    let mut nfa = proof.operands[last].as_automaton().unwrap().clone();
    spoil(std::sync::Arc::make_mut(&mut nfa.graph));
    proof.operands[last] = nfa.into();
    second_opinion(&proof, &Limits::default())
}

#[test]
fn z3_rejects_a_witness_for_a_wrong_result() {
    let (a, b) = (language("(a+b)*ab"), language("a(a+b)*"));
    let cases = [
        (Construction::Union(KleeneMethod::Epsilon), vec![&a, &b]),
        (Construction::Intersect, vec![&a, &b]),
        (Construction::Difference, vec![&a, &b]),
        (Construction::Minimize { partial: false }, vec![&a]),
    ];
    for (construction, operands) in cases {
        let proof = construction
            .apply(&operands, "R", &Limits::default())
            .unwrap()
            .proof()
            .clone();
        assert!(opinion(proof.clone(), |_| {}).unwrap() > 3);
        let error = opinion(proof, |graph| graph.accept.clear()).unwrap_err();
        assert_eq!(
            error.kind(),
            ErrorKind::Rejected,
            "{construction:?}: {error}"
        );
        assert!(error.message().contains("accept"), "{error}");
    }
}

#[test]
fn z3_rejects_an_equality_of_different_regexes() {
    let limits = Limits::default();
    let mut proof = Construction::Simplify
        .apply(&[&language("a**+a+b")], "R", &limits)
        .unwrap()
        .proof()
        .clone();
    assert_eq!(second_opinion(&proof, &limits).unwrap(), 1);
    proof.operands[1] = language("a*b");
    assert_eq!(
        second_opinion(&proof, &limits).unwrap_err().kind(),
        ErrorKind::Rejected
    );
}

fn proof_of(claim: Claim) -> Proof {
    claim.decide(&Limits::default()).unwrap().proofs()[0].clone()
}

fn obligation_names(proof: &Proof) -> Vec<String> {
    let groups = groups(proof, &Limits::default().start()).unwrap();
    let obligations = groups.into_iter().flat_map(|group| group.obligations);
    obligations.map(|obligation| obligation.name).collect()
}

fn constructed(construction: Construction, regex: &str) -> Language {
    let built = construction.apply(&[&language(regex)], "D", &Limits::default());
    built.unwrap().result().clone()
}

#[test]
fn a_count_of_states_is_no_obligation() {
    // Both states accept a*.
    let (p, q) = (State(0), State(1));
    let moves = [(p, Edge(Letter(0), q)), (q, Edge(Letter(0), p))];
    let graph = Automaton::from_moves(2, vec![p], vec![p, q], &moves);
    let redundant = Nfa::numbered(&Alphabet::new(["a"]), graph);
    let proof = proof_of(Claim::Minimal(redundant.into()));
    assert_eq!(proof.parts().count(), 2);
    let expected = [
        "accept: every row is true of the empty word",
        "step: every row is true of a followed by w",
        "start: the rows give the claim",
    ];
    assert_eq!(obligation_names(&proof), expected);
    assert_eq!(second_opinion(&proof, &Limits::default()).unwrap(), 3);
}

#[test]
fn what_could_not_fail_is_no_obligation() {
    let one_state = constructed(Construction::Minimize { partial: false }, "a*");
    assert_eq!(
        obligation_names(&proof_of(Claim::Minimal(one_state))),
        [""; 0]
    );

    let no_moves = constructed(Construction::Minimize { partial: true }, "ε");
    let expected = ["start states have ranks", "accepting states are not dead"];
    assert_eq!(
        obligation_names(&proof_of(Claim::Finite(no_moves))),
        expected
    );
}

#[test]
fn z3_rejects_a_word_that_is_not_shortest() {
    let limits = Limits::default();
    let automaton = |regex| constructed(Construction::Minimize { partial: false }, regex);
    let mut proof = proof_of(Claim::Subset(language("a*"), automaton("ε+a+aa")));
    let names = obligation_names(&proof);
    assert_eq!(second_opinion(&proof, &limits).unwrap(), names.len());
    assert_eq!(
        names.last().unwrap(),
        "start: the rows give the comparison for every shorter word"
    );

    // The word aaa still refutes the inclusion, but so does the empty word.
    let error = opinion(proof.clone(), |graph| graph.accept.clear()).unwrap_err();
    assert!(error.message().contains("accept: every row"), "{error}");
    // With the moves gone, so does the word a.
    proof.operands[1] = {
        let mut nfa = proof.operands[1].as_automaton().unwrap().clone();
        let graph = Automaton::from_moves(
            nfa.size(),
            nfa.graph.start.clone(),
            nfa.graph.accept.clone(),
            &[],
        );
        nfa.graph = graph.into();
        nfa.into()
    };
    let error = second_opinion(&proof, &limits).unwrap_err();
    assert!(
        error.message().contains("step: within its bound"),
        "{error}"
    );
}
