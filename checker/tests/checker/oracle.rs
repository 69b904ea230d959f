//! The meaning of a statement by brute force: a language is the set of its short words.
//! It shares nothing with the checker or the engine, and the tests of both use it.

use serde_json::{Value, json};
use std::collections::BTreeSet;
use workbench_check::{
    Automaton, Body, Certificate, Claim, DfaKind, Edge, Letter, Sense, Shape, State, Statement,
    Term, Token, Witness, check,
};

/// The length of the longest words that are looked at.
pub const LONGEST: usize = 5;

/// Words over the statement's alphabet.
type Words = BTreeSet<Vec<u32>>;

fn concat(a: &Words, b: &Words) -> Words {
    let mut joined = Words::new();
    for x in a {
        for y in b {
            if x.len() + y.len() <= LONGEST {
                joined.insert([x.as_slice(), y].concat());
            }
        }
    }
    joined
}

fn star(a: &Words) -> Words {
    let mut all = Words::from([vec![]]);
    for _ in 0..LONGEST {
        all.extend(concat(&all, a));
    }
    all
}

/// Where a path through an automaton ends, and what it spells.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Path {
    end: State,
    word: Vec<u32>,
}

/// Every path from these states that spells a short word.
fn paths(automaton: &Automaton, from: &[State], letters: &[u32]) -> BTreeSet<Path> {
    let mut found = BTreeSet::new();
    let mut worklist: Vec<_> = from.iter().map(|&end| Path { end, word: vec![] }).collect();
    while let Some(path) = worklist.pop() {
        if path.word.len() > LONGEST || found.contains(&path) {
            continue;
        }
        for &Edge(letter, end) in automaton.edges.row(path.end.index()) {
            let mut word = path.word.clone();
            if letter != Letter::EPSILON {
                word.push(letters[letter.index()]);
            }
            worklist.push(Path { end, word });
        }
        found.insert(path);
    }
    found
}

fn accepted(automaton: &Automaton, from: &[State], letters: &[u32]) -> Words {
    paths(automaton, from, letters)
        .into_iter()
        .filter(|path| automaton.accept.contains(&path.end))
        .map(|path| path.word)
        .collect()
}

/// For each letter of an operand, its position in the statement's alphabet.
fn letters(statement: &Statement, operand: usize) -> Vec<u32> {
    let position = |symbol| statement.alphabet.iter().position(|own| own == symbol);
    let symbols = statement.operands[operand].alphabet.iter();
    symbols
        .map(|symbol| position(symbol).unwrap() as u32)
        .collect()
}

fn regex_words(tokens: &[Token], letters: &[u32]) -> Words {
    let mut stack: Vec<Words> = Vec::new();
    for token in tokens {
        let own = stack.split_off(stack.len() - token.arity());
        stack.push(match token {
            Token::Empty => Words::new(),
            Token::Epsilon => [vec![]].into(),
            Token::Letter(letter) => [vec![letters[letter.index()]]].into(),
            Token::Union => &own[0] | &own[1],
            Token::Concat => concat(&own[0], &own[1]),
            Token::Star => star(&own[0]),
            Token::Plus => concat(&own[0], &star(&own[0])),
            Token::Optional => &own[0] | &[vec![]].into(),
        });
    }
    stack.remove(0)
}

/// The short words of a term.
pub fn words(statement: &Statement, term: Term) -> Words {
    let of = |operand| words(statement, Term::Of(operand));
    match term {
        Term::Of(a) => match &statement.operands[a].body {
            Body::Automaton(automaton) => {
                accepted(automaton, &automaton.start, &letters(statement, a))
            }
            Body::Regex(tokens) => regex_words(tokens, &letters(statement, a)),
        },
        Term::Union(a, b) => &of(a) | &of(b),
        Term::Concat(a, b) => concat(&of(a), &of(b)),
        Term::Star(a) => star(&of(a)),
        Term::Reverse(a) => of(a)
            .into_iter()
            .map(|word| word.into_iter().rev().collect())
            .collect(),
        Term::AllWords(a) => star(
            &letters(statement, a)
                .into_iter()
                .map(|letter| vec![letter])
                .collect(),
        ),
        Term::Nothing => Words::new(),
        _ => unreachable!(),
    }
}

/// The operand, if it is a DFA of this kind.
fn dfa(statement: &Statement, operand: usize, kind: DfaKind) -> Option<&Automaton> {
    let Body::Automaton(automaton) = &statement.operands[operand].body else {
        return None;
    };
    let width = statement.operands[operand].alphabet.len();
    let fits = |row: &[Edge]| {
        let letters: BTreeSet<_> = row
            .iter()
            .map(|edge| edge.0)
            .filter(|&letter| letter != Letter::EPSILON)
            .collect();
        letters.len() == row.len() && (kind == DfaKind::Partial || row.len() == width)
    };
    (automaton.start.len() == 1 && automaton.edges.iter().all(fits)).then_some(automaton)
}

/// The number of states, if the term is an automaton.
fn size(statement: &Statement, term: Term) -> Option<usize> {
    let Term::Of(a) = term else { return None };
    if let Body::Automaton(automaton) = &statement.operands[a].body {
        Some(automaton.edges.len())
    } else {
        None
    }
}

/// Whether a term is infinite, if it is an automaton so small that short words decide it.
fn is_infinite(statement: &Statement, term: Term) -> Option<bool> {
    // A language of n states is infinite exactly if it has a word of n to 2n - 1 letters.
    let states = size(statement, term)?;
    if 2 * states > LONGEST + 1 {
        return None;
    }
    Some(
        words(statement, term)
            .iter()
            .any(|word| word.len() >= states),
    )
}

/// Whether short words show that an operand is not a minimal DFA of this kind.
fn is_not_minimal(statement: &Statement, operand: usize, kind: DfaKind) -> bool {
    let Some(dfa) = dfa(statement, operand, kind) else {
        return true;
    };
    let states = dfa.edges.len();
    if states > LONGEST + 1 {
        return false;
    }
    let letters = letters(statement, operand);
    let from_start = paths(dfa, &dfa.start, &letters);
    let reached: BTreeSet<State> = from_start.iter().map(|path| path.end).collect();
    let languages: BTreeSet<Words> = reached
        .iter()
        .map(|&state| accepted(dfa, &[state], &letters))
        .collect();
    let has_needless_dead_state =
        kind == DfaKind::Partial && states > 1 && languages.contains(&Words::new());
    languages.len() < states || has_needless_dead_state
}

/// Whether a path leads from one of the states `from` to one of the states `to`.
fn leads(automaton: &Automaton, from: &[State], to: &[State]) -> bool {
    let mut reached: BTreeSet<State> = from.iter().copied().collect();
    for _ in 0..automaton.edges.len() {
        for state in reached.clone() {
            reached.extend(automaton.edges.row(state.index()).iter().map(|edge| edge.1));
        }
    }
    to.iter().any(|state| reached.contains(state))
}

/// Whether an operand is an automaton of this shape.
fn has_shape(statement: &Statement, operand: usize, shape: Shape) -> bool {
    let Body::Automaton(automaton) = &statement.operands[operand].body else {
        return false;
    };
    let edges = &automaton.edges;
    let has_move = |row: &[Edge], letter: Letter| row.iter().any(|edge| edge.0 == letter);
    match shape {
        Shape::Deterministic => dfa(statement, operand, DfaKind::Partial).is_some(),
        Shape::Complete => {
            let width = statement.operands[operand].alphabet.len() as u32;
            (0..width).all(|letter| edges.iter().all(|row| has_move(row, Letter(letter))))
        }
        Shape::EpsilonFree => !has_move(edges.items(), Letter::EPSILON),
        Shape::Trim => {
            let is_useful = |state: State| {
                leads(automaton, &automaton.start, &[state])
                    && leads(automaton, &[state], &automaton.accept)
            };
            let is_bare = edges.len() == 1 && edges.items().is_empty();
            is_bare || (0..edges.len() as u32).map(State).all(is_useful)
        }
        _ => panic!("brute force does not know {shape:?}"),
    }
}

/// Whether short words are enough to show that the claim is false.
pub fn is_false(statement: &Statement, claim: &Claim, witness: &Witness) -> bool {
    let language = |term: &Term| words(statement, *term);
    let numbers = |word: &[Letter]| word.iter().map(|letter| letter.0).collect::<Vec<_>>();
    let witness_is_short = matches!(witness, Witness::Word(word, _) if word.len() <= LONGEST);
    match claim {
        Claim::Equal(a, b) => language(a) != language(b),
        Claim::Subset(a, b) => !language(a).is_subset(&language(b)),
        Claim::NotEqual(a, b) => witness_is_short && language(a) == language(b),
        Claim::NotSubset(a, b) => witness_is_short && language(a).is_subset(&language(b)),
        Claim::Intersection(result, a, b) => language(result) != &language(a) & &language(b),
        Claim::Difference(result, a, b) => language(result) != &language(a) - &language(b),
        Claim::Accepts(a, word) => word.len() <= LONGEST && !language(a).contains(&numbers(word)),
        Claim::Rejects(a, word) => language(a).contains(&numbers(word)),
        Claim::Shortest(sense, a, b, word) => {
            let refuting = match sense {
                Sense::Equal => &language(a) ^ &language(b),
                Sense::Subset => &language(a) - &language(b),
            };
            let fails_to_refute = word.len() <= LONGEST && !refuting.contains(&numbers(word));
            fails_to_refute || refuting.iter().any(|other| other.len() < word.len())
        }
        Claim::Finite(a) => is_infinite(statement, *a) == Some(true),
        Claim::Infinite(a) => is_infinite(statement, *a) == Some(false),
        Claim::NeedsStates(a, count) => size(statement, *a).is_some_and(|size| size < *count),
        Claim::Smaller(a, b, kind) => {
            match (dfa(statement, *a, *kind), dfa(statement, *b, *kind)) {
                (Some(a), Some(b)) => a.edges.len() >= b.edges.len(),
                _ => true,
            }
        }
        Claim::Minimal(a, kind) => is_not_minimal(statement, *a, *kind),
        Claim::Shape(a, shape) => !has_shape(statement, *a, *shape),
        Claim::States(a, count) => size(statement, Term::Of(*a)) != Some(*count),
        Claim::NoLarger(a, b) => match (&statement.operands[*a].body, &statement.operands[*b].body)
        {
            (Body::Automaton(a), Body::Automaton(b)) => a.edges.len() > b.edges.len(),
            (Body::Regex(a), Body::Regex(b)) => a.len() > b.len(),
            _ => true,
        },
        _ => panic!("brute force does not know {claim:?}"),
    }
}

/// Whether the checker accepts. It must not, if brute force finds the statement false.
pub fn judge(certificate: &Value) -> bool {
    let Ok(read) = Certificate::read(certificate.to_string().as_bytes()) else {
        return false;
    };
    let certified = match check(read, 1) {
        Ok(certified) => certified,
        Err(rejection) => {
            // Each rule checks its own ranges, so the checker's last defence is never needed.
            let message = rejection.to_string();
            assert!(
                !message.contains("an index is out of range"),
                "{certificate}"
            );
            return false;
        }
    };
    let statement = &certified.certificate().statement;
    let witnesses = &certified.certificate().witnesses;
    assert_eq!(statement.claims.len(), witnesses.len());
    for (claim, witness) in statement.claims.iter().zip(witnesses.iter()) {
        assert!(
            !is_false(statement, claim, witness),
            "a false claim was certified: {claim:?}\n{certificate}"
        );
    }
    true
}

/// Groups of strings, and groups of keys, of which one may be written in place of another.
const SIMILAR_STRINGS: &[&[&str]] = &[
    &["left", "right"],
    &["equal", "subset"],
    &["complete", "partial"],
    &["deterministic", "complete", "epsilon-free", "trim"],
    &["union", "concat"],
    &["star", "plus", "optional"],
];
const SIMILAR_KEYS: &[&[&str]] = &[
    &["equal", "subset", "not-equal", "not-subset"],
    &["accepts", "rejects"],
    &["intersection", "difference"],
    &["of", "star", "reverse", "all-words"],
];

/// The other members of the group that holds `own`, if there is one.
fn similar(groups: &[&[&'static str]], own: &str) -> Vec<&'static str> {
    let own_group = groups.iter().filter(|group| group.contains(&own));
    let members = own_group.flat_map(|group| group.iter().copied());
    members.filter(|other| *other != own).collect()
}

/// The values that differ from this one in one small way, at its outermost level.
fn replacements(value: &Value) -> Vec<Value> {
    let mut all = Vec::new();
    match value {
        Value::Null => all.push(json!(0)),
        Value::Bool(truth) => all.push(json!(!truth)),
        Value::Number(number) => {
            let number = number.as_i64().unwrap();
            all.extend([json!(number + 1), json!(number - 1), Value::Null]);
        }
        Value::String(text) => {
            for other in similar(SIMILAR_STRINGS, text) {
                all.push(json!(other));
            }
        }
        Value::Array(items) => {
            for index in 0..items.len() {
                let mut shorter = items.clone();
                shorter.remove(index);
                all.push(shorter.into());
                if index > 0 {
                    let mut swapped = items.clone();
                    swapped.swap(index - 1, index);
                    all.push(swapped.into());
                }
            }
            for added in [
                json!(0),
                json!(1),
                json!([0, 0]),
                json!([1, 1]),
                json!([null, 0]),
            ] {
                let mut longer = items.clone();
                longer.push(added);
                all.push(longer.into());
            }
        }
        Value::Object(fields) => {
            for (key, field) in fields {
                for other in similar(SIMILAR_KEYS, key) {
                    all.push(json!({other: field}));
                }
            }
        }
    }
    all
}

/// Every way to alter a value or one of its parts slightly, as a JSON pointer and a new value.
/// `place` is the pointer to the value itself.
pub fn alterations(value: &Value, place: &str) -> Vec<(String, Value)> {
    let mut all = Vec::new();
    for new in replacements(value) {
        all.push((place.to_owned(), new));
    }
    if let Value::Array(items) = value {
        for (index, item) in items.iter().enumerate() {
            all.extend(alterations(item, &format!("{place}/{index}")));
        }
    }
    if let Value::Object(fields) = value {
        // The names of states mean nothing, so they are left alone.
        for (key, field) in fields.iter().filter(|(key, _)| *key != "states") {
            all.extend(alterations(field, &format!("{place}/{key}")));
        }
    }
    all
}

/// The certificate with a new value at the place that a JSON pointer names.
pub fn altered(certificate: &Value, place: &str, new: Value) -> Value {
    let mut certificate = certificate.clone();
    let Some(old) = certificate.pointer_mut(place) else {
        panic!("there is no {place}");
    };
    *old = new;
    certificate
}
