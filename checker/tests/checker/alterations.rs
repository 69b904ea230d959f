//! Whatever is altered, the checker accepts nothing that brute force finds false, and never panics.

use crate::case::{assert_verdict, rejected_alterations};
use crate::oracle::{alterations, judge, words};
use crate::samples::{RULES, certificate, regex, sample};
use serde_json::{Value, json};
use workbench_check::{Certificate, LAWS, Term};

#[test]
fn no_single_alteration_certifies_a_falsehood() {
    let samples = RULES.into_iter().map(sample);
    for certificate in samples.chain(crate::released::small_certificates()) {
        assert!(judge(&certificate), "{certificate}");
        let rejected = rejected_alterations(&certificate);
        assert!(rejected > 0, "no alteration is rejected: {certificate}");
    }
}

#[test]
fn no_few_alterations_certify_a_falsehood() {
    let mut rng = fastrand::Rng::with_seed(9);
    let mut accepted = 0;
    for rule in RULES {
        // A walk that keeps each alteration that is accepted wanders far from the sample.
        let mut current = sample(rule);
        let mut choices = alterations(&current, "");
        for _ in 0..600 {
            let mut next = current.clone();
            for _ in 0..rng.usize(1..3) {
                let (place, new) = &choices[rng.usize(..choices.len())];
                // The first alteration may have removed the place of the second.
                if let Some(old) = next.pointer_mut(place) {
                    *old = new.clone();
                }
            }
            if judge(&next) {
                accepted += 1;
                choices = alterations(&next, "");
                current = next;
            }
        }
    }
    assert!(accepted > 200, "only {accepted} were accepted");
}

/// The tokens of a regex whose operators nest at most `depth` deep.
fn random_regex(rng: &mut fastrand::Rng, depth: usize) -> Vec<Value> {
    let choices = if depth == 0 { 6 } else { 10 };
    let (token, operands) = match rng.usize(..choices) {
        0 => (json!("epsilon"), 0),
        1 => (json!("empty"), 0),
        2..=5 => (json!({"letter": rng.u8(..2)}), 0),
        6 => (json!("star"), 1),
        7 => (json!("union"), 2),
        _ => (json!("concat"), 2),
    };
    let mut tokens = Vec::new();
    for _ in 0..operands {
        tokens.extend(random_regex(rng, depth - 1));
    }
    tokens.push(token);
    tokens
}

/// One side of a law, with regexes in place of x, y and z.
fn instance(side: &str, [x, y, z]: &[Vec<Value>; 3]) -> Vec<Value> {
    let tokens_of = |symbol| match symbol {
        'x' => x.clone(),
        'y' => y.clone(),
        'z' => z.clone(),
        '0' => vec![json!("empty")],
        '1' => vec![json!("epsilon")],
        '+' => vec![json!("union")],
        '.' => vec![json!("concat")],
        '*' => vec![json!("star")],
        '^' => vec![json!("plus")],
        '?' => vec![json!("optional")],
        _ => panic!("{symbol} is not a symbol of a law"),
    };
    side.chars().flat_map(tokens_of).collect()
}

#[test]
fn each_law_is_true_and_is_accepted_both_ways() {
    let mut rng = fastrand::Rng::with_seed(3);
    for law in LAWS {
        for _ in 0..25 {
            let values = std::array::from_fn(|_| random_regex(&mut rng, 2));
            let left = instance(law.left, &values);
            let right = instance(law.right, &values);
            for (from, to) in [(&left, &right), (&right, &left)] {
                let step = json!({"at": from.len() - 1, "becomes": to, "by": {"law": law.name}});
                let whole = certificate(
                    json!([regex("R", json!(from)), regex("S", json!(to))]),
                    json!({"equal": [{"of": 0}, {"of": 1}]}),
                    json!({"derivation": [step]}),
                );
                let read = Certificate::read(whole.to_string().as_bytes()).unwrap();
                let before = words(&read.statement, Term::Of(0));
                let after = words(&read.statement, Term::Of(1));
                assert_eq!(before, after, "{} is false", law.name);
                assert!(judge(&whole), "{} is not accepted", law.name);
            }
        }
    }
}

#[test]
fn the_constants_of_a_law_match_only_themselves() {
    let (a, b) = (json!({"letter": 0}), json!({"letter": 1}));
    for (law, from) in [
        ("union-empty", json!([a, b, "union"])),
        ("epsilon-right", json!([a, b, "concat"])),
    ] {
        let whole = certificate(
            json!([regex("R", from), regex("S", json!([a]))]),
            json!({"equal": [{"of": 0}, {"of": 1}]}),
            json!({"derivation": [{"at": 2, "becomes": [a], "by": {"law": law}}]}),
        );
        assert_verdict(&whole, "is not an instance of");
    }
}
