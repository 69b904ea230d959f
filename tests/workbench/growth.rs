//! Inputs on which the plain algorithms take quadratic time, so that a shortcut has to give the answer.

use crate::common::*;
use fastrand::Rng;
use workbench::{Claim, Construction, EpsilonMethod, KleeneMethod, Language, RegexMethod};

const EPSILON_METHODS: [EpsilonMethod; 4] = [
    EpsilonMethod::Before,
    EpsilonMethod::Around,
    EpsilonMethod::Martin,
    EpsilonMethod::After,
];

/// An automaton that starts in state 0. The letter `e` marks an ε-move.
fn mata(accept: &[usize], moves: impl IntoIterator<Item = (usize, char, usize)>) -> String {
    let accept: String = accept.iter().map(|state| format!(" q{state}")).collect();
    let line = |(from, letter, to)| format!("q{from} {letter} q{to}\n");
    let moves: String = moves.into_iter().map(line).collect();
    format!("@NFA-explicit\n%Epsilon e\n%Initial q0\n%Final{accept}\n{moves}")
}

fn edge_count(language: &Language) -> usize {
    language.as_automaton().unwrap().transitions().count()
}

#[test]
fn a_long_chain_of_epsilon_moves_is_removed() {
    const LENGTH: usize = 30_000;
    let chain = (1..LENGTH).map(|from| (from, 'e', from + 1));
    let moves = chain.chain([(0, 'a', 1), (LENGTH, 'b', LENGTH + 1)]);
    let nfa = parse(&mata(&[LENGTH + 1], moves), "M.mata");
    let edge_counts = [LENGTH + 1, 2 * LENGTH, 2 * LENGTH, LENGTH + 1];
    for (method, expected) in EPSILON_METHODS.into_iter().zip(edge_counts) {
        let result = result_of(&Construction::RemoveEpsilon(method), &[&nfa]);
        assert_eq!(edge_count(&result), expected, "{method:?}");
    }
    let collapsed = result_of(&Construction::CollapseEpsilonCycles, &[&nfa]);
    assert_eq!(state_count(&collapsed), LENGTH + 2);
    let trimmed = result_of(&Construction::Trim, &[&nfa]);
    assert_eq!(state_count(&trimmed), LENGTH + 2);
    let reversed = result_of(&Construction::Reverse, &[&nfa]);
    assert!(reversed.as_automaton().unwrap().accepts(&["b", "a"]));
}

#[test]
fn a_long_cycle_of_epsilon_moves_is_collapsed() {
    const LENGTH: usize = 30_000;
    let moves = (0..LENGTH).flat_map(|from| ['a', 'e'].map(|on| (from, on, (from + 1) % LENGTH)));
    let nfa = parse(&mata(&[7], moves), "M.mata");
    let collapsed = result_of(&Construction::CollapseEpsilonCycles, &[&nfa]);
    assert_eq!(state_count(&collapsed), 1);
    assert!(holds(Claim::Equal(collapsed, regex("a*"))));
}

/// Each construction fails unless the checker accepts its witness.
#[test]
fn the_witnesses_of_large_automata_are_accepted() {
    const SIZE: usize = 600;
    let mut rng = Rng::with_seed(3);
    for round in 0..12 {
        // Moves stay within groups of 20 states, which keeps the closures small.
        let mut moves = Vec::new();
        for from in 0..SIZE {
            for _ in 0..rng.usize(1..3) {
                let letter = if rng.usize(..14) <= round {
                    'e'
                } else {
                    rng.char('a'..='b')
                };
                moves.push((from, letter, from / 20 * 20 + rng.usize(..20)));
            }
        }
        let accept: Vec<usize> = (round..SIZE).step_by(7).collect();
        let nfa = parse(&mata(&accept, moves), "M.mata");
        let removals = EPSILON_METHODS.map(Construction::RemoveEpsilon);
        for construction in removals
            .iter()
            .chain([&Construction::CollapseEpsilonCycles])
        {
            let result = result_of(construction, &[&nfa]);
            assert!(holds(Claim::Equal(result, nfa.clone())), "{construction:?}");
        }
        for construction in [
            Construction::Trim,
            Construction::Complete,
            Construction::MergeRows,
        ] {
            assert!(holds(Claim::Equal(
                result_of(&construction, &[&nfa]),
                nfa.clone()
            )));
        }
        for construction in [
            Construction::Reverse,
            Construction::Suffixes,
            Construction::Factors,
        ] {
            assert_eq!(state_count(&result_of(&construction, &[&nfa])), SIZE);
        }
        let star = result_of(&Construction::Star(KleeneMethod::Epsilon), &[&nfa]);
        let both = result_of(&Construction::Concat(KleeneMethod::Epsilon), &[&nfa, &star]);
        assert_eq!(state_count(&both), 2 * SIZE + 4);
        let prefixes = result_of(&Construction::Prefixes, &[&nfa]);
        let quotient = result_of(&Construction::RightQuotient, &[&nfa, &regex("(a+b)*")]);
        assert!(holds(Claim::Equal(prefixes, quotient)));
    }
}

#[test]
fn every_state_of_a_long_word_ends_a_prefix() {
    const LENGTH: usize = 30_000;
    let moves = (0..LENGTH).map(|from| (from, 'a', from + 1));
    let word = parse(&mata(&[LENGTH], moves), "M.mata");
    let prefixes = result_of(&Construction::Prefixes, &[&word]);
    assert_eq!(
        prefixes.as_automaton().unwrap().accept().count(),
        LENGTH + 1
    );
}

#[test]
fn the_direct_method_takes_a_long_word() {
    let word = regex(&"ab".repeat(3000));
    let dfa = result_of(&Construction::ToAutomaton(RegexMethod::Direct), &[&word]);
    // The last table has a row for each prefix, and two in which the word has gone wrong.
    assert_eq!(state_count(&dfa), 6001 + 2);
}

#[test]
fn many_words_are_run_through_a_large_dfa() {
    // It reads a binary number, and accepts if the remainder is even. State 5 has no moves.
    const MODULUS: usize = 20_001;
    let next = |from: usize, bit: char| (2 * from + usize::from(bit == '1')) % MODULUS;
    let sources = (0..MODULUS).filter(|&from| from != 5);
    let moves = sources.flat_map(|from| ['0', '1'].map(|bit| (from, bit, next(from, bit))));
    let accept: Vec<usize> = (0..MODULUS).step_by(2).collect();

    let mut rng = Rng::with_seed(4);
    let mut tests = String::from("ε\n10x\n");
    let mut expected = String::from("1\n0\n");
    for _ in 0..3000 {
        let word: String = (0..rng.usize(1..20)).map(|_| rng.char('0'..='1')).collect();
        let step = |from, bit| (from != 5).then(|| next(from, bit));
        let accepts = word
            .chars()
            .try_fold(0, step)
            .is_some_and(|end| end % 2 == 0);
        tests += &format!("{word}\n");
        expected += if accepts { "1\n" } else { "0\n" };
    }
    let desk = Desk::new();
    desk.write("M.mata", mata(&accept, moves))
        .write("tests.txt", tests);
    let ran = desk.run("run M.mata --tests tests.txt");
    assert_eq!(ran.expect(0, &["`x` is not in the alphabet"]).out, expected);
}

#[test]
fn each_of_many_failing_claims_has_its_line() {
    const CLAIMS: usize = 2000;
    let claims = "  - empty: R\n".repeat(CLAIMS);
    let ran = Desk::new().verify(&format!("define: {{R: {{regex: a}}}}\nclaims:\n{claims}"));
    let ran = ran.expect(1, &[]);
    let failures: Vec<&str> = ran
        .out
        .lines()
        .filter(|line| line.contains("(line "))
        .collect();
    assert_eq!(failures.len(), CLAIMS);
    for (failure, number) in failures.into_iter().zip(3..) {
        assert!(failure.contains(&format!("(line {number})")), "{failure}");
    }
}

#[test]
fn a_lesson_has_the_pairs_that_a_large_witness_leaves_out() {
    let chain = (0..600).map(|from| (from, 'e', from + 1));
    let desk = Desk::new();
    desk.write("M.mata", mata(&[600], chain.chain([(600, 'a', 600)])));
    for construction in ["trim", "collapse-epsilon-cycles"] {
        let spec = format!("define: {{M: {{file: M.mata}}, N: {{{construction}: M}}}}");
        let ran = desk
            .write("spec.yaml", spec)
            .run("explain spec.yaml --to markdown");
        let ran = ran.expect(0, &["601", "✓"]);
        assert!(!ran.out.contains('✗'), "{}", ran.out);
    }
}

#[test]
fn a_lesson_does_not_say_that_the_checker_verified_pairs_that_were_left_out() {
    const HEADING: &str = "The obligations that the checker verified";
    const ADMISSION: &str = "need not be one that the checker verified";
    for construction in [
        "remove-epsilon",
        "prefixes",
        "trim",
        "collapse-epsilon-cycles",
    ] {
        for (size, is_large) in [(20, false), (600, true)] {
            let chain = (0..size).map(|from| (from, 'e', from + 1));
            let spec = format!("define: {{M: {{file: M.mata}}, N: {{{construction}: M}}}}");
            let ran = Desk::new()
                .write("M.mata", mata(&[size], chain.chain([(size, 'a', size)])))
                .write("spec.yaml", spec)
                .run("explain spec.yaml --to markdown")
                .expect(0, &[]);
            assert_eq!(ran.out.contains(HEADING), !is_large, "{construction}");
            assert_eq!(ran.out.contains(ADMISSION), is_large, "{construction}");
        }
    }
}

#[test]
fn each_of_many_errors_quotes_its_own_line() {
    let claim = |number| format!("- closure: {{M: {{x{number}: [p]}}}}");
    let claims: Vec<String> = (0..300).map(claim).collect();
    let define = "define: {M: {start: p, accept: [p], transitions: {p: {a: p}}}}";
    let ran = Desk::new().verify(&format!("{define}\nclaims:\n{}", claims.join("\n")));
    let ran = ran.expect(2, &[]);
    let quoted = ran.err.lines().filter_map(|line| line.strip_prefix("  | "));
    let quoted: Vec<&str> = quoted.filter(|line| !line.ends_with('^')).collect();
    assert_eq!(quoted, claims);
}

#[test]
fn many_words_of_a_large_automaton_are_listed() {
    // Every word is accepted, and leads one state further round a cycle.
    const LENGTH: usize = 20_000;
    let moves = (0..LENGTH).flat_map(|from| ['a', 'b'].map(|on| (from, on, (from + 1) % LENGTH)));
    let all: Vec<usize> = (0..LENGTH).collect();
    let dfa = parse(&mata(&all, moves), "M.mata");
    let word = dfa.words(&workbench::Limits::default()).nth((1 << 14) - 1);
    assert_eq!(word.unwrap().unwrap(), ["a"; 14]);
}
