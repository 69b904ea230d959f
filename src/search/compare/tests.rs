//! Each search is tested alone against the textbook one, since in a race only the winner shows.

use super::race::{Meter, Search};
use super::*;
use crate::limits::Limits;
use crate::model::{Alphabet, Automaton, Edge, State, id, state};
use crate::proof::Draft;
use fastrand::Rng;
use std::num::NonZeroUsize;
use std::thread::ThreadId;
use workbench_check::{Claim, Obligation, Term, Witness};

fn random_move(rng: &mut Rng, size: usize) -> (State, Edge) {
    let letter = match rng.u8(..8) {
        0 => Letter::EPSILON,
        _ => Letter(rng.u32(..2)),
    };
    (
        state(rng.usize(..size)),
        Edge(letter, state(rng.usize(..size))),
    )
}

fn random_automaton(rng: &mut Rng, most_states: usize) -> Automaton {
    let size = rng.usize(1..=most_states);
    let moves: Vec<_> = (0..rng.usize(..3 * size + 2))
        .map(|_| random_move(rng, size))
        .collect();
    let mut some_states = || {
        (0..rng.usize(1..3))
            .map(|_| state(rng.usize(..size)))
            .collect()
    };
    Automaton::from_moves(size, some_states(), some_states(), &moves)
}

/// Two automata that mostly differ in one move, so that the answer is seldom obvious.
fn random_case(rng: &mut Rng, most_states: usize) -> (Nfa, Nfa, Sense) {
    let a = random_automaton(rng, most_states);
    let b = if rng.u8(..3) == 0 {
        random_automaton(rng, most_states)
    } else {
        let mut moves: Vec<_> = a.moves().collect();
        moves.push(random_move(rng, a.size()));
        Automaton::from_moves(a.size(), a.start.clone(), a.accept.clone(), &moves)
    };
    let (a, b) = if rng.bool() { (a, b) } else { (b, a) };
    let sense = if rng.bool() {
        Sense::Equal
    } else {
        Sense::Subset
    };
    let alphabet = Alphabet::new(["a", "b"]);
    (
        Nfa::numbered(&alphabet, a),
        Nfa::numbered(&alphabet, b),
        sense,
    )
}

fn with_jobs(jobs: usize) -> Budget {
    let limits = Limits {
        jobs: NonZeroUsize::new(jobs),
        ..Limits::default()
    };
    limits.start()
}

fn check_relation(a: &Nfa, b: &Nfa, sense: Sense, relation: Relation) {
    let budget = with_jobs(1);
    let mut draft = Draft::about(&[&a.clone().into(), &b.clone().into()], &budget).unwrap();
    let claim = match sense {
        Sense::Equal => Claim::Equal(Term::Of(0), Term::Of(1)),
        Sense::Subset => Claim::Subset(Term::Of(0), Term::Of(1)),
    };
    draft.claim(claim, Witness::Relation(relation));
    draft.check(&budget).unwrap();
}

#[test]
fn every_search_gives_the_least_word_or_a_relation_that_checks() {
    let mut rng = Rng::with_seed(1);
    let budget = with_jobs(1);
    let mut held = 0;
    let mut long_words = 0;
    for round in 0..900 {
        let (a, b, sense) = random_case(&mut rng, 6);
        let forward = Problem::new(&a, &b, sense, WordChoice::Shortest);
        if forward.is_refuted_at_start() {
            continue;
        }
        let backward = forward.reversed();
        let expected = pairs::search(&forward, &budget).unwrap();
        let entrants = [
            Entrant::new(|| Antichains::new(&forward)),
            Entrant::new(|| Antichains::new(&backward)),
            Entrant::new(|| UpToCongruence::new(&forward)),
            Entrant::new(|| UpToCongruence::new(&backward)),
        ];
        for entrant in entrants {
            match (race::run(vec![entrant], &budget).unwrap(), &expected) {
                (Finding::Fails(found), Finding::Fails(least)) => {
                    assert_eq!(found.word, least.word, "round {round}");
                    long_words += usize::from(found.word.len() > 2);
                }
                (Finding::Holds(relation), Finding::Holds(_)) => {
                    check_relation(&a, &b, sense, relation);
                    held += 1;
                }
                _ => panic!("round {round}: the searches disagree"),
            }
        }
    }
    assert!(held > 400, "only {held} claims held");
    assert!(long_words > 80, "only {long_words} words were long");
}

/// The words of up to seven letters that refute the comparison, in order, by running each of them.
fn refuting_words(a: &Nfa, b: &Nfa, sense: Sense) -> Vec<Vec<Letter>> {
    let budget = with_jobs(1);
    let mut words = Vec::new();
    for length in 0..=7 {
        for bits in 0..1 << length {
            let word: Vec<_> = (0..length)
                .rev()
                .map(|place| Letter((bits >> place) & 1))
                .collect();
            let accepts = |nfa: &Nfa| nfa.accepts_in_time(&word, &budget).unwrap();
            if sense.is_refuted_by(accepts(a), accepts(b)) {
                words.push(word);
            }
        }
    }
    words
}

/// The obligation that fails, if any, in the claim that the word is a shortest refuting one.
fn shortness_fault(
    a: &Nfa,
    b: &Nfa,
    sense: Sense,
    word: &[Letter],
    witness: Witness,
) -> Option<Obligation> {
    let budget = with_jobs(1);
    let mut draft = Draft::about(&[&a.clone().into(), &b.clone().into()], &budget).unwrap();
    let claim = Claim::Shortest(sense.into(), Term::Of(0), Term::Of(1), word.to_vec());
    draft.claim(claim, witness);
    let rejection = draft.judge(&budget).unwrap().err();
    rejection.map(|rejection| rejection.obligation)
}

#[test]
fn every_search_proves_its_word_shortest_and_no_longer_word_passes() {
    let mut rng = Rng::with_seed(3);
    let budget = with_jobs(1);
    let mut long_words = 0;
    let mut longer_words = 0;
    for round in 0..2500 {
        let (a, b, sense) = random_case(&mut rng, 8);
        let forward = Problem::new(&a, &b, sense, WordChoice::Shortest);
        if forward.is_refuted_at_start() {
            continue;
        }
        let textbook = pairs::search(&forward, &budget).unwrap();
        if matches!(textbook, Finding::Holds(_)) {
            continue;
        }
        let refuting = refuting_words(&a, &b, sense);
        let backward = forward.reversed();
        let entrants = [
            Entrant::new(|| Antichains::new(&forward)),
            Entrant::new(|| Antichains::new(&backward)),
            Entrant::new(|| UpToCongruence::new(&forward)),
            Entrant::new(|| UpToCongruence::new(&backward)),
        ];
        let raced = entrants.map(|entrant| race::run(vec![entrant], &budget).unwrap());
        for finding in raced.into_iter().chain([textbook]) {
            let Finding::Fails(Refutation {
                word,
                shortness: Some(witness),
            }) = finding
            else {
                panic!("round {round}: there is no proof of a shortest word");
            };
            let least = (word.len() <= 7).then_some(&word);
            assert_eq!(refuting.first(), least, "round {round}");
            let fault = shortness_fault(&a, &b, sense, &word, witness.clone());
            assert_eq!(fault, None, "round {round}");
            long_words += usize::from(word.len() > 2);

            let Some(longer) = refuting.iter().find(|other| other.len() > word.len()) else {
                continue;
            };
            let Witness::BoundedRelation(relation, bounds) = witness.clone() else {
                panic!("round {round}: the witness is of another rule");
            };
            let fault = shortness_fault(&a, &b, sense, longer, witness);
            assert_eq!(fault, Some(Obligation::Bound), "round {round}");
            let extra = id(longer.len() - word.len());
            let raised = bounds.iter().map(|bound| bound + extra).collect();
            let raised = Witness::BoundedRelation(relation, raised);
            let fault = shortness_fault(&a, &b, sense, longer, raised);
            assert_eq!(fault, Some(Obligation::Step), "round {round}");
            longer_words += 1;
        }
    }
    assert!(long_words > 300, "only {long_words} words were long");
    assert!(
        longer_words > 300,
        "only {longer_words} longer words were tried"
    );
}

#[test]
fn one_job_and_several_give_the_same_findings() {
    let mut rng = Rng::with_seed(2);
    for round in 0..150 {
        let (a, b, sense) = random_case(&mut rng, 60);
        let problem = Problem::new(&a, &b, sense, WordChoice::Any);
        if problem.is_refuted_at_start() {
            continue;
        }
        let finding = |jobs| match race_four_searches(&problem, &with_jobs(jobs)).unwrap() {
            Finding::Holds(relation) => format!("{relation:?}"),
            Finding::Fails(found) => format!("{:?}", found.word),
        };
        let expected = finding(1);
        for jobs in [2, 4] {
            assert_eq!(finding(jobs), expected, "round {round}, {jobs} jobs");
        }
    }
}

/// A search that takes many turns, and then gives its own letter as the finding.
struct Countdown {
    steps: u32,
    letter: Letter,
    /// The thread on which every step must run, if there is one.
    thread: Option<ThreadId>,
}

impl Search for Countdown {
    fn step(&mut self, meter: &mut Meter) -> Result<Option<Finding>> {
        if let Some(thread) = self.thread {
            assert_eq!(std::thread::current().id(), thread);
        }
        meter.count(30_000)?;
        self.steps -= 1;
        let refutation = Refutation {
            word: vec![self.letter],
            shortness: None,
        };
        Ok((self.steps == 0).then_some(Finding::Fails(refutation)))
    }
}

#[test]
fn the_earliest_of_the_least_work_wins_and_one_job_stays_on_the_callers_thread() {
    for jobs in 1..=5 {
        let thread = (jobs == 1).then(|| std::thread::current().id());
        let entrant = |letter, steps| {
            let letter = Letter(letter);
            Entrant::new(move || Countdown {
                steps,
                letter,
                thread,
            })
        };
        let entrants = vec![
            entrant(0, u32::MAX),
            entrant(1, 100).weighted(8),
            entrant(2, 500),
            entrant(3, 500),
        ];
        let Finding::Fails(found) = race::run(entrants, &with_jobs(jobs)).unwrap() else {
            panic!("a countdown gives a word");
        };
        assert_eq!(found.word, [Letter(2)], "{jobs} jobs");
    }
}
