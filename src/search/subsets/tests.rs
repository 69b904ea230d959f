//! The three ways of holding subsets, against each other.

use super::*;
use crate::limits::Limits;
use crate::model::Graph;
use fastrand::Rng;

const LETTERS: [Letter; 3] = [Letter(0), Letter(2), Letter(3)];

/// Each row's members in order, and its edges.
fn normalised(found: Found) -> (Vec<Vec<State>>, Rows<Edge>) {
    let mut kernels: Vec<_> = found.kernels.iter().map(<[State]>::to_vec).collect();
    for kernel in &mut kernels {
        kernel.sort_unstable();
        kernel.dedup();
    }
    (kernels, found.edges)
}

/// Every fifth automaton may have ε-moves, and every third has at most one move on each letter.
fn random_automaton(rng: &mut Rng, round: usize) -> Automaton {
    // The states in use lie far apart, so that a set takes several words.
    const SPACING: u32 = 15;
    let size = rng.u32(2..14);
    let any_state = |rng: &mut Rng| State(SPACING * rng.u32(..size));
    let mut letters = LETTERS.to_vec();
    if round.is_multiple_of(5) {
        letters.push(Letter::EPSILON);
    }
    let mut moves = Vec::new();
    for _ in 0..4 * size {
        let from = any_state(rng);
        let letter = letters[rng.usize(..letters.len())];
        moves.push((from, Edge(letter, any_state(rng))));
    }
    if round.is_multiple_of(3) {
        moves.sort_unstable();
        moves.dedup_by_key(|(from, edge)| (*from, edge.0));
    }
    let start = vec![any_state(rng)];
    Automaton::from_moves((SPACING * size) as usize, start, Vec::new(), &moves)
}

#[test]
fn singles_lists_and_bits_give_the_same_table() {
    let mut rng = Rng::with_seed(7);
    let budget = Limits::default().start();
    let mut by_singles = 0;
    let mut by_bits = 0;
    for round in 0..300 {
        let source = Source {
            graph: &random_automaton(&mut rng, round),
            letters: LETTERS.into(),
            partial: rng.bool(),
            budget: &budget,
        };
        let expected = normalised(lists::find(&source, |_| false).unwrap());
        let begun = lists::find(&source, |_| true).unwrap();
        by_bits += usize::from(begun.edges.len() < begun.kernels.len());
        assert_eq!(normalised(bits::finish(&source, begun).unwrap()), expected);
        if singles::suit(&source) {
            by_singles += 1;
            assert_eq!(normalised(singles::find(&source).unwrap()), expected);
        }
    }
    assert!(by_singles > 20, "only {by_singles} tables used singles");
    assert!(by_bits > 20, "only {by_bits} tables used bits");
}

#[test]
fn the_table_of_bits_is_the_same_for_any_threads_and_shares() {
    let mut rng = Rng::with_seed(8);
    let mut shared = 0;
    for round in 0..120 {
        let graph = &random_automaton(&mut rng, round);
        let partial = rng.bool();
        let table = |jobs: usize, share: usize| {
            let mut limits = Limits::portable();
            limits.jobs = std::num::NonZeroUsize::new(jobs);
            let source = Source {
                graph,
                letters: LETTERS.into(),
                partial,
                budget: &limits.start(),
            };
            let begun = lists::find(&source, |_| true).unwrap();
            let waiting = begun.kernels.len() - begun.edges.len();
            let found = bits::finish_in_shares(&source, begun, share).unwrap();
            (waiting, found.kernels, found.edges)
        };
        let one_row_at_a_time = table(1, 1);
        for (jobs, share) in [(1, 1000), (2, 1), (3, 5)] {
            assert_eq!(table(jobs, share), one_row_at_a_time);
        }
        shared += usize::from(one_row_at_a_time.0 > 10);
    }
    assert!(shared > 5, "only {shared} tables used threads");
}

#[test]
fn kernels_that_several_threads_list_are_those_of_the_plain_lists() {
    // The 16th letter from the end gives more rows than one thread lists at a time.
    let [a, b] = [Letter(0), Letter(1)];
    let mut moves = vec![(State(0), Edge(a, State(1)))];
    for (from, to) in [(0, 0)].into_iter().chain((1..16).zip(2..)) {
        moves.extend([a, b].map(|letter| (State(from), Edge(letter, State(to)))));
    }
    let mut limits = Limits::portable();
    limits.jobs = std::num::NonZeroUsize::new(2);
    let source = Source {
        graph: &Automaton::from_moves(17, vec![State(0)], Vec::new(), &moves),
        letters: vec![a, b],
        partial: false,
        budget: &limits.start(),
    };
    let expected = normalised(lists::find(&source, |_| false).unwrap());
    assert_eq!(expected.0.len(), 1 << 16);
    let begun = lists::find(&source, |_| true).unwrap();
    assert!(normalised(bits::finish(&source, begun).unwrap()) == expected);
}
