//! However a saved certificate of format 2 is altered, no claim that brute force finds false is
//! certified. Brute force is given the statement with each label spelt out as its letters.

use super::enumeration::is_certified;
use crate::oracle::{alterations, altered, is_false};
use crate::released::texts;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use workbench_check::{Body, Certificate, Claim, Edge, Label, Letter, Operand, Statement, Token};

/// A body over labels as one over `own`, which holds all their letters.
fn spelt_out(body: &Body, labels: &[Label], own: &[Letter]) -> Body {
    let letters_of = |label: Letter| -> Vec<Letter> {
        if label == Letter::EPSILON {
            return vec![label];
        }
        let position = |letter| Letter(own.binary_search(letter).unwrap() as u32);
        labels[label.index()].letters.iter().map(position).collect()
    };
    match body {
        Body::Automaton(automaton) => {
            let mut rows = Vec::new();
            for row in automaton.edges.iter() {
                let mut edges = BTreeSet::new();
                for &Edge(label, to) in row {
                    edges.extend(letters_of(label).into_iter().map(|letter| Edge(letter, to)));
                }
                rows.push(edges);
            }
            let fields =
                json!({"start": automaton.start, "accept": automaton.accept, "edges": rows});
            Body::Automaton(serde_json::from_value(fields).unwrap())
        }
        Body::Regex(tokens) => {
            let mut new = Vec::new();
            for &token in tokens.iter() {
                let Token::Letter(label) = token else {
                    new.push(token);
                    continue;
                };
                new.push(Token::Empty);
                for letter in letters_of(label) {
                    new.extend([Token::Letter(letter), Token::Union]);
                }
            }
            Body::Regex(new.into())
        }
    }
}

/// The statement in format 1, with each letter as a symbol that is named by its position.
fn over_letters(statement: &Statement) -> Statement {
    let Claim::Classes(classes) = &statement.claims[0] else {
        return statement.clone();
    };
    let mut operands = Vec::new();
    for (operand, labels) in statement.operands.iter().zip(&classes.operands) {
        let own: BTreeSet<Letter> = labels
            .iter()
            .flat_map(|label| label.letters.clone())
            .collect();
        let own = Vec::from_iter(own);
        operands.push(Operand {
            alphabet: own.iter().map(|letter| letter.0.to_string()).collect(),
            body: spelt_out(&operand.body, labels, &own),
            ..operand.clone()
        });
    }
    Statement {
        alphabet: (0..statement.alphabet.len())
            .map(|i| i.to_string())
            .collect(),
        operands,
        claims: statement.claims[1..].to_vec(),
    }
}

#[test]
fn no_alteration_of_a_saved_certificate_certifies_a_falsehood() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut accepted = 0;
    let mut rejected = 0;
    for text in texts(2) {
        let saved: Value = serde_json::from_str(&text).unwrap();
        for (place, new) in rng.choose_multiple(alterations(&saved, ""), 200) {
            let changed = altered(&saved, &place, new);
            if !is_certified(&changed) {
                rejected += 1;
                continue;
            }
            accepted += 1;
            let read: Certificate = serde_json::from_value(changed.clone()).unwrap();
            let statement = over_letters(&read.statement);
            // Counted from the end, since the claim `classes` may have been left out.
            for (claim, witness) in statement
                .claims
                .iter()
                .rev()
                .zip(read.witnesses.iter().rev())
            {
                assert!(
                    !is_false(&statement, claim, witness),
                    "{claim:?}\n{changed}"
                );
            }
        }
    }
    assert!(accepted > 30, "only {accepted} were accepted");
    assert!(rejected > 1000, "only {rejected} were rejected");
}
