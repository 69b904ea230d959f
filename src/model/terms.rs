//! The automata that `docs/certificates.md` gives to regexes and to the terms of a claim.
//!
//! Witnesses refer to their states, so the numbering here follows that page. The checker builds
//! its own.

use super::names::{Names, made_distinct, or_numbers};
use super::{Alphabet, Automaton, Edge, Graph, Letter, Nfa, Regex, State, Token, state};

/// The state at which the subexpression that ends at this token begins.
pub(crate) fn entry(token: usize) -> State {
    state(2 * token)
}

/// The state at which the subexpression that ends at this token ends.
pub(crate) fn exit(token: usize) -> State {
    state(2 * token + 1)
}

pub(crate) fn epsilon(from: State, to: State) -> (State, Edge) {
    (from, Edge(Letter::EPSILON, to))
}

/// The automaton of a regex, with an entry state and an exit state for each token.
///
/// The paths from a token's entry to its exit spell the words of its subexpression.
pub(crate) fn regex(regex: &Regex) -> Nfa {
    let mut moves = Vec::new();
    // The last token of each subexpression that waits for its operator.
    let mut waiting: Vec<usize> = Vec::new();
    for (own, &token) in regex.tokens.iter().enumerate() {
        let operands = &waiting[waiting.len() - token.arity()..];
        let enter = |operand| epsilon(entry(own), entry(operand));
        let leave = |operand| epsilon(exit(operand), exit(own));
        let repeat = |operand| epsilon(exit(operand), entry(operand));
        let skip = epsilon(entry(own), exit(own));
        match token {
            Token::Empty => {}
            Token::Epsilon => moves.push(skip),
            Token::Letter(letter) => moves.push((entry(own), Edge(letter, exit(own)))),
            Token::Union => {
                let (x, y) = (operands[0], operands[1]);
                moves.extend([enter(x), leave(x), enter(y), leave(y)]);
            }
            Token::Concat => {
                let (x, y) = (operands[0], operands[1]);
                moves.extend([enter(x), epsilon(exit(x), entry(y)), leave(y)]);
            }
            Token::Star => {
                let x = operands[0];
                moves.extend([enter(x), leave(x), skip, repeat(x)]);
            }
            Token::Plus => {
                let x = operands[0];
                moves.extend([enter(x), leave(x), repeat(x)]);
            }
            Token::Optional => {
                let x = operands[0];
                moves.extend([enter(x), leave(x), skip]);
            }
        }
        waiting.truncate(waiting.len() - token.arity());
        waiting.push(own);
    }
    let root = regex.size() - 1;
    let graph = Automaton::from_moves(
        2 * regex.size(),
        vec![entry(root)],
        vec![exit(root)],
        &moves,
    );
    Nfa::new(&regex.labels, graph, regex_state_names(regex.clone())).over(&regex.alphabet)
}

/// The exit of the third letter, a `b`, is called `b₃`. States that no witness shows get numbers.
fn regex_state_names(regex: Regex) -> Names {
    Names::later(move || {
        let mut names: Vec<String> = (0..2 * regex.size())
            .map(|number| format!("#{number}"))
            .collect();
        for (token, name) in regex.positions() {
            names[exit(token).index()] = name;
        }
        names[entry(regex.size() - 1).index()] = "start".into();
        made_distinct(names)
    })
}

/// The states of `a`, then those of `b`. Both have one alphabet.
pub(crate) fn union(a: &Nfa, b: &Nfa) -> Nfa {
    let (left, right) = (a.names.clone(), b.names.clone());
    let size = a.size() + b.size();
    let names = Names::later(move || {
        let both = left.all().iter().chain(right.all().iter());
        made_distinct(or_numbers(size, both.cloned()))
    });
    Nfa::new(&a.alphabet, a.graph.beside(&b.graph), names)
}

/// The states of `a`, those of `b`, and a junction between them.
pub(crate) fn concat(a: &Nfa, b: &Nfa) -> Nfa {
    let both = union(a, b);
    let second = |states: &[State]| {
        states
            .iter()
            .map(|s| state(s.index() + a.size()))
            .collect::<Vec<_>>()
    };
    with_junction(
        &both,
        &a.graph.accept,
        &second(&b.graph.start),
        a.graph.start.clone(),
        second(&b.graph.accept),
    )
}

/// The states of `a`, and a junction that starts and accepts.
pub(crate) fn star(a: &Nfa) -> Nfa {
    let junction = vec![state(a.size())];
    with_junction(
        a,
        &a.graph.accept,
        &a.graph.start,
        junction.clone(),
        junction,
    )
}

/// Adds a last state, the junction, with ε-moves to it from `before` and from it to `after`.
fn with_junction(
    nfa: &Nfa,
    before: &[State],
    after: &[State],
    start: Vec<State>,
    accept: Vec<State>,
) -> Nfa {
    let junction = state(nfa.size());
    let into = before.iter().map(|&from| epsilon(from, junction));
    let moves: Vec<_> = nfa
        .graph
        .moves()
        .chain(into)
        .chain(after.iter().map(|&to| epsilon(junction, to)))
        .collect();
    let old = nfa.names.clone();
    let names = Names::later(move || {
        made_distinct(old.all().iter().cloned().chain(["•".into()]).collect())
    });
    Nfa::new(
        &nfa.alphabet,
        Automaton::from_moves(nfa.size() + 1, start, accept, &moves),
        names,
    )
}

pub(crate) fn reverse(a: &Nfa) -> Nfa {
    Nfa::new(&a.alphabet, a.graph.reversed(), a.names.clone())
}

/// One state, with a loop for each letter.
pub(crate) fn all_words(alphabet: &Alphabet) -> Nfa {
    let only = State(0);
    let loops: Vec<_> = alphabet
        .letters()
        .map(|letter| (only, Edge(letter, only)))
        .collect();
    Nfa::new(
        alphabet,
        Automaton::from_moves(1, vec![only], vec![only], &loops),
        Names::given(vec!["Σ*".into()]),
    )
}

/// No state at all.
pub(crate) fn nothing(alphabet: &Alphabet) -> Nfa {
    Nfa::numbered(
        alphabet,
        Automaton::from_moves(0, Vec::new(), Vec::new(), &[]),
    )
}
