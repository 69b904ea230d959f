//! Every construction against brute force, on random operands.
//!
//! The right language is not enough, since a construction that returned its operand unchanged
//! would often have it. So each test also compares the result's states and edges with the definition.

use crate::common::*;
use crate::oracle::LONGEST;
use crate::strategies::{Tally, automata, for_all, operands, regexes};
use crate::table::{Edge, States, Table, explore, only};
use proptest::prelude::*;
use proptest::sample::subsequence;
use std::collections::BTreeSet;
use workbench::{
    Claim, Construction, EpsilonMethod, Format, KleeneMethod, Language, RegexMethod, Subsets,
};

const CASES: u32 = 120;
pub const EPSILON_METHODS: [EpsilonMethod; 4] = [
    EpsilonMethod::Before,
    EpsilonMethod::Around,
    EpsilonMethod::Martin,
    EpsilonMethod::After,
];
const KLEENE_METHODS: [KleeneMethod; 2] = [KleeneMethod::Epsilon, KleeneMethod::Direct];
const REGEX_METHODS: [RegexMethod; 4] = [
    RegexMethod::Thompson,
    RegexMethod::Glushkov,
    RegexMethod::Derivatives,
    RegexMethod::Direct,
];

fn concat_words(left: &Words, right: &Words) -> Words {
    let mut joined = Words::new();
    for prefix in left {
        for suffix in right {
            if prefix.len() + suffix.len() <= LONGEST {
                joined.insert(format!("{prefix}{suffix}"));
            }
        }
    }
    joined
}

fn star_words(words: &Words) -> Words {
    let mut all = Words::from([String::new()]);
    for _ in 0..LONGEST {
        all.extend(concat_words(&all, words));
    }
    all
}

/// An operand or a result, with its table and its short words.
struct Examined {
    language: Language,
    table: Table,
    words: Words,
}

impl Examined {
    fn new(language: Language) -> Self {
        let table = Table::of(&language);
        let names = BTreeSet::from_iter(&table.states);
        assert_eq!(names.len(), table.size(), "two states have one name");
        Self {
            words: words(&language),
            table,
            language,
        }
    }

    #[track_caller]
    fn assert_dfa(&self) {
        assert!(holds(Claim::Deterministic(self.language.clone())));
    }

    #[track_caller]
    fn assert_complete(&self) {
        assert!(holds(Claim::Complete(self.language.clone())));
    }

    #[track_caller]
    fn assert_all_reachable(&self) {
        assert_eq!(self.table.reachable().len(), self.table.size());
    }
}

/// Gives `property` each random operand and the construction's result on it.
#[track_caller]
fn check_unary(construction: Construction, property: impl Fn(&Examined, &Examined)) {
    let changed = Tally::default();
    for_all(CASES, operands(), |operand| {
        let source = Examined::new(operand.language());
        let result = Examined::new(result_of(&construction, &[&source.language]));
        property(&source, &result);
        if result.table != source.table {
            changed.add_one();
        }
    });
    changed.assert_above(5, "operands that the construction changed");
}

/// Gives `property` each random pair of operands and the construction's result on them.
#[track_caller]
fn check_binary(construction: Construction, property: impl Fn(&Examined, &Examined, &Examined)) {
    for_all(CASES, (operands(), operands()), |(left, right)| {
        let left = Examined::new(left.language());
        let right = Examined::new(right.language());
        let result = result_of(&construction, &[&left.language, &right.language]);
        property(&left, &right, &Examined::new(result));
    });
}

/// ε-removal as the table in `docs/specs.md` defines each method.
fn without_epsilon_moves(source: &Table, method: EpsilonMethod) -> Table {
    let mut expected = source.clone();
    expected.edges.clear();
    for state in &source.states {
        let closure = source.closure(&only(state));
        for letter in &source.alphabet {
            let letter = Some(letter.as_str());
            let targets = match method {
                EpsilonMethod::Before => source.step(&closure, letter),
                EpsilonMethod::Around | EpsilonMethod::Martin => {
                    source.closure(&source.step(&closure, letter))
                }
                EpsilonMethod::After => source.closure(&source.step(&only(state), letter)),
                unknown => panic!("{unknown:?} has no definition here"),
            };
            for target in &targets {
                expected.edges.insert(Edge::new(state, letter, target));
            }
        }
        let may_become_accepting = match method {
            EpsilonMethod::Before | EpsilonMethod::Around => true,
            EpsilonMethod::Martin => source.start.contains(state),
            EpsilonMethod::After => false,
            unknown => panic!("{unknown:?} has no definition here"),
        };
        if may_become_accepting && !closure.is_disjoint(&source.accept) {
            expected.accept.insert(state.clone());
        }
    }
    if method == EpsilonMethod::After {
        expected.start = source.closure(&source.start);
    }
    expected
}

#[test]
fn remove_epsilon() {
    for method in EPSILON_METHODS {
        check_unary(Construction::RemoveEpsilon(method), |source, result| {
            assert_eq!(result.words, source.words, "{method:?}");
            let expected = without_epsilon_moves(&source.table, method);
            assert_eq!(result.table, expected, "{method:?}");
        });
    }
}

#[test]
fn collapse_epsilon_cycles() {
    check_unary(Construction::CollapseEpsilonCycles, |source, result| {
        assert_eq!(result.words, source.words);
        let leads_to = |from: &str, to: &str| source.table.closure(&only(from)).contains(to);
        let mut expected = source.table.merged(|p, q| leads_to(p, q) && leads_to(q, p));
        expected
            .edges
            .retain(|edge| edge.symbol.is_some() || edge.from != edge.to);
        assert_eq!(result.table, expected);
    });
}

fn have_equal_rows(table: &Table, p: &str, q: &str) -> bool {
    let moves = |state: &str| {
        let leaving = table.edges.iter().filter(|edge| edge.from == state);
        Vec::from_iter(leaving.map(|edge| (&edge.symbol, &edge.to)))
    };
    table.accept.contains(p) == table.accept.contains(q) && moves(p) == moves(q)
}

#[test]
fn merge_rows() {
    check_unary(Construction::MergeRows, |source, result| {
        assert_eq!(result.words, source.words);
        let mut expected = source.table.clone();
        loop {
            let merged = expected.merged(|p, q| have_equal_rows(&expected, p, q));
            if merged == expected {
                break;
            }
            expected = merged;
        }
        assert_eq!(result.table, expected);
    });
}

/// The sets of states that words lead to. A partial DFA has no move to the empty set.
fn reachable_subsets(source: &Table, partial: bool) -> BTreeSet<States> {
    let start = source.closure(&source.start);
    explore(BTreeSet::from([start]), |subset| {
        source
            .alphabet
            .iter()
            .map(|letter| source.closure(&source.step(subset, Some(letter))))
            .filter(|next| !(partial && next.is_empty()))
            .collect()
    })
}

fn determinize(partial: bool) -> Construction {
    Construction::Determinize {
        subsets: Subsets::Reachable,
        partial,
    }
}

#[test]
fn determinize_the_reachable_subsets() {
    for partial in [false, true] {
        check_unary(determinize(partial), |source, result| {
            assert_eq!(result.words, source.words);
            result.assert_dfa();
            if !partial {
                result.assert_complete();
            }
            let subsets = reachable_subsets(&source.table, partial);
            assert_eq!(result.table.size(), subsets.len());
        });
    }
}

#[test]
fn determinize_all_subsets() {
    for partial in [false, true] {
        let construction = Construction::Determinize {
            subsets: Subsets::All,
            partial,
        };
        for_all(CASES, automata(4), |automaton| {
            let source = Examined::new(automaton.language());
            let result = Examined::new(result_of(&construction, &[&source.language]));
            assert_eq!(result.words, source.words);
            result.assert_dfa();
            // A partial DFA keeps the empty set only if that is where it starts.
            let mut expected_size = 1 << source.table.size();
            if partial && !source.table.start.is_empty() {
                expected_size -= 1;
            }
            assert_eq!(result.table.size(), expected_size);
        });
    }
}

#[test]
fn minimize() {
    for partial in [false, true] {
        check_unary(Construction::Minimize { partial }, |source, result| {
            assert_eq!(result.words, source.words);
            result.assert_dfa();
            if !partial {
                result.assert_complete();
            }
            // Brzozowski: determinising the reversal of a reachable DFA gives a minimal DFA.
            let reverse_and_determinize = |language: &Language| {
                let reversed = result_of(&Construction::Reverse, &[language]);
                result_of(&determinize(partial), &[&reversed])
            };
            let minimal = reverse_and_determinize(&reverse_and_determinize(&result.language));
            assert_eq!(result.table.size(), state_count(&minimal));
        });
    }
}

#[test]
fn letters_with_the_same_moves_change_no_result() {
    for_all(CASES, automata(5), |automaton| {
        let narrow = automaton.language();
        // u, w, x and z get the moves of a, while v and y get none.
        let text = narrow.write(Format::Yaml, None).unwrap().text;
        let text = text
            .replacen("alphabet: [", "alphabet: [u, v, w, x, y, z, ", 1)
            .replace("{a:", "{\"a,u,w,x,z\":")
            .replace(" a:", " \"a,u,w,x,z\":");
        let wide = parse(&text, "M.yaml");
        for construction in [Construction::Minimize { partial: true }, determinize(true)] {
            assert_eq!(
                state_count(&result_of(&construction, &[&wide])),
                state_count(&result_of(&construction, &[&narrow])),
            );
        }
        let complement = result_of(&Construction::Complement, &[&wide]);
        let minimal = result_of(&Construction::Minimize { partial: false }, &[&complement]);
        assert!(holds(Claim::Minimal(minimal)));
    });
}

/// The shape of a union, concatenation or star whose operands have `old_states` states in all.
#[track_caller]
fn assert_kleene_shape(result: &Examined, method: KleeneMethod, old_states: usize) {
    match method {
        KleeneMethod::Epsilon => {
            assert_eq!(result.table.start, only("s"));
            assert_eq!(result.table.accept, only("f"));
            assert_eq!(result.table.size(), old_states + 2);
        }
        KleeneMethod::Direct => {
            result.assert_dfa();
            result.assert_complete();
            result.assert_all_reachable();
        }
        unknown => panic!("{unknown:?} has no definition here"),
    }
}

#[test]
fn union() {
    for method in KLEENE_METHODS {
        check_binary(Construction::Union(method), |left, right, result| {
            assert_eq!(result.words, &left.words | &right.words);
            assert_kleene_shape(result, method, left.table.size() + right.table.size());
        });
    }
}

#[test]
fn concat() {
    for method in KLEENE_METHODS {
        check_binary(Construction::Concat(method), |left, right, result| {
            assert_eq!(result.words, concat_words(&left.words, &right.words));
            assert_kleene_shape(result, method, left.table.size() + right.table.size());
        });
    }
}

#[test]
fn star() {
    for method in KLEENE_METHODS {
        check_unary(Construction::Star(method), |source, result| {
            assert_eq!(result.words, star_words(&source.words));
            assert_kleene_shape(result, method, source.table.size());
        });
    }
}

fn pairs(left: &States, right: &States) -> BTreeSet<(String, String)> {
    let mut pairs = BTreeSet::new();
    for p in left {
        for q in right {
            pairs.insert((p.clone(), q.clone()));
        }
    }
    pairs
}

/// The states of the product, in which both sides move on a letter and either moves alone on ε.
fn reachable_pairs(left: &Table, right: &Table) -> BTreeSet<(String, String)> {
    explore(pairs(&left.start, &right.start), |(p, q)| {
        let p = only(p);
        let q = only(q);
        let mut next = pairs(&left.step(&p, None), &q);
        next.extend(pairs(&p, &right.step(&q, None)));
        for letter in &left.alphabet {
            let letter = Some(letter.as_str());
            next.extend(pairs(&left.step(&p, letter), &right.step(&q, letter)));
        }
        next
    })
}

#[test]
fn intersect() {
    check_binary(Construction::Intersect, |left, right, result| {
        assert_eq!(result.words, &left.words & &right.words);
        let expected: States = reachable_pairs(&left.table, &right.table)
            .iter()
            .map(|(p, q)| format!("({p},{q})"))
            .collect();
        assert_eq!(States::from_iter(result.table.states.clone()), expected);
    });
}

#[test]
fn difference() {
    check_binary(Construction::Difference, |left, right, result| {
        assert_eq!(result.words, &left.words - &right.words);
        result.assert_dfa();
        result.assert_all_reachable();
    });
}

#[test]
fn complement() {
    check_unary(Construction::Complement, |source, result| {
        let all_words = star_words(&Words::from_iter(alphabet(&source.language)));
        assert_eq!(result.words, &all_words - &source.words);
        result.assert_dfa();
        result.assert_complete();
    });
}

#[test]
fn reverse() {
    check_unary(Construction::Reverse, |source, result| {
        let backwards = |word: &String| word.chars().rev().collect();
        let expected: Words = source.words.iter().map(backwards).collect();
        assert_eq!(result.words, expected);
        assert_eq!(result.table, source.table.reversed());
    });
}

#[test]
fn complete() {
    check_unary(Construction::Complete, |source, result| {
        assert_eq!(result.words, source.words);
        result.assert_complete();
        let old_states = States::from_iter(source.table.states.clone());
        assert_eq!(result.table.restricted(&old_states), source.table);
        let was_complete = holds(Claim::Complete(source.language.clone()));
        let dead_states = if was_complete { 0 } else { 1 };
        assert_eq!(result.table.size(), source.table.size() + dead_states);
    });
}

#[test]
fn trim() {
    let lost_unreachable = Tally::default();
    let lost_dead = Tally::default();
    check_unary(Construction::Trim, |source, result| {
        assert_eq!(result.words, source.words);
        let reachable = source.table.reachable();
        let live = source.table.live();
        let useful = &reachable & &live;
        if useful.is_empty() {
            // The empty language keeps one start state, if it has any, and nothing else.
            assert_eq!(result.table.size(), source.table.start.len().min(1));
            assert_eq!(result.table.start.len(), result.table.size());
            assert!(result.table.edges.is_empty());
            return;
        }
        result.assert_all_reachable();
        assert_eq!(result.table.live().len(), result.table.size());
        assert_eq!(result.table, source.table.restricted(&useful));
        if live != useful {
            lost_unreachable.add_one();
        }
        if reachable != useful {
            lost_dead.add_one();
        }
    });
    lost_unreachable.assert_above(2, "operands with a live state that cannot be reached");
    lost_dead.assert_above(2, "operands with a reachable state that is not live");
}

#[test]
fn a_regex_becomes_an_automaton_by_each_method() {
    for_all(CASES, regexes(4), |regex| {
        let regex = regex.language();
        let expected = words(&regex);
        for method in REGEX_METHODS {
            let result = result_of(&Construction::ToAutomaton(method), &[&regex]);
            assert!(result.as_automaton().is_some(), "{method:?}");
            let result = Examined::new(result);
            assert_eq!(result.words, expected, "{method:?}");
            match method {
                RegexMethod::Thompson => {
                    assert_eq!(result.table.start.len(), 1);
                    assert_eq!(result.table.accept.len(), 1);
                }
                RegexMethod::Glushkov => {
                    let text = regex.as_regex().unwrap().to_string();
                    let letters = text.matches(['a', 'b']).count();
                    assert_eq!(result.table.size(), letters + 1);
                    assert!(!result.table.has_epsilon_moves());
                }
                RegexMethod::Derivatives => {
                    result.assert_dfa();
                    result.assert_all_reachable();
                }
                RegexMethod::Direct => result.assert_dfa(),
                unknown => panic!("{unknown:?} has no definition here"),
            }
        }
    });
}

#[test]
fn an_automaton_survives_the_round_trip_by_each_method() {
    let orders = subsequence(vec![0, 1, 2, 3], 0..=4).prop_shuffle();
    for_all(60, (automata(4), orders), |(automaton, order)| {
        let automaton = automaton.language();
        let order = order
            .into_iter()
            .filter(|&state| state < state_count(&automaton))
            .map(|state: usize| state.to_string())
            .collect();
        let regex = result_of(&Construction::ToRegex { order }, &[&automaton]);
        assert!(regex.as_regex().is_some());
        assert_eq!(words(&regex), words(&automaton));
        for method in REGEX_METHODS {
            let back = result_of(&Construction::ToAutomaton(method), &[&regex]);
            assert!(holds(Claim::Equal(back, automaton.clone())), "{method:?}");
        }
    });
}

fn regex_size(language: &Language) -> usize {
    language.as_regex().unwrap().size()
}

#[test]
fn simplify_keeps_the_language_and_never_grows() {
    let shortened = Tally::default();
    for_all(50, regexes(4), |regex| {
        let regex = regex.language();
        let simplified = result_of(&Construction::Simplify, &[&regex]);
        assert_eq!(words(&simplified), words(&regex));
        assert!(regex_size(&simplified) <= regex_size(&regex));
        if regex_size(&simplified) < regex_size(&regex) {
            shortened.add_one();
        }
    });
    shortened.assert_above(20, "regexes that became smaller");
}

#[test]
fn simplify_comes_back_to_no_more_than_the_textbook_expression() {
    for text in ["(a+b)*abb", "(aa+aab)*b"] {
        let original = regex(text);
        let dfa = result_of(&Construction::Minimize { partial: false }, &[&original]);
        let back = result_of(&Construction::ToRegex { order: vec![] }, &[&dfa]);
        let simplified = result_of(&Construction::Simplify, &[&back]);
        let printed = simplified.as_regex().unwrap().to_string();
        assert!(
            regex_size(&simplified) <= regex_size(&original),
            "{printed}"
        );
        assert!(printed.chars().count() <= text.len(), "{printed}");
    }
}
