//! Automata that are large enough for the methods that textbook examples never reach.
//!
//! Each is one fixed input made from a seed. Shrinking it would take it out of the range of the
//! method under test, so these tests do not use proptest.

use crate::common::*;
use fastrand::Rng;
use std::collections::{HashMap, HashSet};
use workbench::{Claim, Construction, Language, Subsets};

/// State 0 starts, and the last state is dead.
struct Dfa {
    accepts: Vec<bool>,
    next: Vec<Vec<usize>>,
}

impl Dfa {
    /// Each state is one of `copies` equivalent ones. One move in `missing` leads to the dead state.
    fn random(rng: &mut Rng, classes: usize, copies: usize, letters: usize, missing: u32) -> Self {
        let dead = classes * copies;
        let mut dfa = Self {
            accepts: Vec::new(),
            next: Vec::new(),
        };
        for class in 0..classes {
            let accepts = rng.u8(..3) == 0;
            // The class that each letter leads to, or `None` for the dead state.
            let mut targets = Vec::new();
            for _ in 0..letters {
                let target = rng.usize(..classes);
                let is_missing = rng.u32(..missing) == 0 && class != 0;
                targets.push((!is_missing).then_some(target));
            }
            for _ in 0..copies {
                let mut row = Vec::new();
                for target in &targets {
                    row.push(match target {
                        Some(target) => target * copies + rng.usize(..copies),
                        None => dead,
                    });
                }
                dfa.next.push(row);
                dfa.accepts.push(accepts);
            }
        }
        dfa.next.push(vec![dead; letters]);
        dfa.accepts.push(false);
        dfa
    }

    /// As a file that leaves out the dead state.
    fn language(&self) -> Language {
        let dead = self.next.len() - 1;
        let accept: String = (0..dead)
            .filter(|&state| self.accepts[state])
            .map(|state| format!(" q{state}"))
            .collect();
        let mut moves = String::new();
        for (from, row) in self.next[..dead].iter().enumerate() {
            for (letter, &to) in row.iter().enumerate() {
                if to != dead {
                    moves.push_str(&format!("q{from} {letter} q{to}\n"));
                }
            }
        }
        parse(
            &format!("@NFA-explicit\n%Initial q0\n%Final{accept}\n{moves}"),
            "M.mata",
        )
    }

    /// The block of each state in the coarsest partition, found by plain rounds of comparing rows.
    fn blocks(&self) -> Vec<usize> {
        let mut blocks: Vec<usize> = self.accepts.iter().map(|&accepts| accepts.into()).collect();
        let mut block_count = 0;
        loop {
            let mut numbers = HashMap::new();
            let mut refined = Vec::new();
            for (state, row) in self.next.iter().enumerate() {
                let targets: Vec<usize> = row.iter().map(|&to| blocks[to]).collect();
                let unused = numbers.len();
                let number = numbers.entry((blocks[state], targets)).or_insert(unused);
                refined.push(*number);
            }
            if numbers.len() == block_count {
                return refined;
            }
            block_count = numbers.len();
            blocks = refined;
        }
    }

    fn minimal_sizes(&self) -> MinimalSizes {
        let blocks = self.blocks();
        let mut reached = HashSet::new();
        let mut worklist = vec![0];
        while let Some(state) = worklist.pop() {
            let is_new = reached.insert(blocks[state]);
            if is_new {
                worklist.extend(&self.next[state]);
            }
        }
        let complete = reached.len();
        let dead_block = blocks.last().unwrap();
        reached.remove(dead_block);
        MinimalSizes {
            complete,
            partial: reached.len(),
        }
    }
}

/// The numbers of states of the minimal complete DFA and of the minimal partial one.
struct MinimalSizes {
    complete: usize,
    partial: usize,
}

#[test]
fn large_dfas_minimise_as_plain_rounds_say() {
    let mut rng = Rng::with_seed(11);
    // Classes, copies, letters, and the odds against a missing move.
    let shapes = [
        (6000, 1, 2, u32::MAX),
        (8000, 1, 2, 9),
        (2000, 3, 2, 30),
        (40, 150, 3, 4),
        (2500, 2, 7, 2),
    ];
    for (classes, copies, letters, missing) in shapes {
        let dfa = Dfa::random(&mut rng, classes, copies, letters, missing);
        let language = dfa.language();
        let sizes = dfa.minimal_sizes();
        for (partial, size) in [(false, sizes.complete), (true, sizes.partial)] {
            let result = result_of(&Construction::Minimize { partial }, &[&language]);
            assert_eq!(
                state_count(&result),
                size,
                "{classes} classes, {copies} copies"
            );
            assert!(holds(Claim::Minimal(result)));
        }
    }
}

/// A cycle of 80,000 states that accepts at every 10,000th, so it folds eight times.
#[test]
fn a_large_dfa_minimises_alike_however_its_states_are_numbered() {
    let desk = Desk::new();
    let minimize = |names: &[usize]| {
        let accept: String = names
            .iter()
            .step_by(10_000)
            .map(|name| format!(" q{name}"))
            .collect();
        let mut moves: Vec<_> = names.iter().zip(names.iter().cycle().skip(1)).collect();
        moves.sort_unstable();
        let moves: String = moves
            .iter()
            .map(|(from, to)| format!("q{from} a q{to}\n"))
            .collect();
        desk.write(
            "m.mata",
            format!(
                "@NFA-explicit\n%Initial q{}\n%Final{accept}\n{moves}",
                names[0]
            ),
        );
        desk.run("minimize m.mata -o minimal.json --cert proof.json")
            .expect(0, &["10000 states [certified"]);
        desk.read("minimal.json")
    };
    // Only the scattered DFA is renumbered, into a table that its witness carries.
    let witness_has_table = || desk.read("proof.json").contains("\"table\":{");

    let mut names = Vec::from_iter(0..80_000);
    let in_order = minimize(&names);
    assert!(!witness_has_table());

    Rng::with_seed(13).shuffle(&mut names);
    let scattered = minimize(&names);
    assert!(witness_has_table());
    assert!(scattered == in_order, "the two results differ");
}

#[test]
fn a_large_certificate_is_the_same_on_any_number_of_threads_and_checks_from_disk() {
    let desk = Desk::new();
    desk.write("n.yaml", nth_from_the_end(13));
    for jobs in [1, 3] {
        desk.run(&format!(
            "minimize n.yaml --quiet --jobs {jobs} --cert {jobs}.json"
        ))
        .expect(0, &["8192 states"]);
    }
    assert!(desk.read("1.json") == desk.read("3.json"));
    desk.run("check 1.json").expect(
        0,
        &[
            "certified: L(result) = L(n); result has ",
            " states; result is a minimal complete DFA",
        ],
    );
}

#[test]
fn dense_subsets_keep_their_names() {
    let source = parse(&nth_from_the_end(7), "n.yaml");
    let result = apply(
        &Construction::Determinize {
            subsets: Subsets::Reachable,
            partial: false,
        },
        &[&source],
    );
    let dfa = result.result().as_automaton().unwrap();
    assert_eq!(dfa.size(), 129);
    assert_eq!(dfa.states().last(), Some("{0,7}"));
    assert_eq!(dfa.accept().count(), 64);
    assert!(dfa.accept().all(|name| name.ends_with(",7}")));
}

/// Every state of a chain starts, so the first subsets are huge and nearly all later ones are single states.
#[test]
fn a_dense_beginning_does_not_make_every_subset_large() {
    let mut rng = Rng::with_seed(12);
    let starts: String = (0..20_000).map(|state| format!(" q{state}")).collect();
    let moves: String = (0..20_000)
        .map(|state| format!("q{state} {} q{}\n", rng.u8(..2), state + 1))
        .collect();
    Desk::new()
        .write(
            "suffixes.mata",
            format!("@NFA-explicit\n%Initial{starts}\n%Final q20000\n{moves}"),
        )
        .run("determinize suffixes.mata --quiet --max-memory 10M")
        .expect(0, &["certified"]);
}
