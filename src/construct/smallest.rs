//! An NFA with the fewest states, which may have several start states.
//!
//! A fooling set gives a lower bound, and the automata at hand an upper one. For each size between,
//! z3 proposes an NFA that is right on some sample words. A word on which it is wrong joins the
//! samples, until a proposal is right or z3 has none left.
//!
//! A bisimulation proves that the result has the right language, and the fooling set proves the
//! lower bound. That no size between the two will do rests on z3's word, and the note says so.

use super::bisimulation::by_search;
use super::fooling::{fooling_set, prefixes, suffixes};
use super::minimize::minimal;
use super::outcome::{Assertion, Evidence, Input, Outcome};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Alphabet, Automaton, Edge, Graph, Letter, Nfa, State, state, terms};
use crate::search::{Finding, Sense, WordChoice, compare};
use crate::solver::{Model, Script, any, literal, require, solve};
use std::collections::BTreeMap;
use workbench_check::Witness;

pub(super) fn smallest_nfa(source: &Input, budget: &Budget) -> Result<Outcome> {
    require()?;
    let nfa = &source.nfa;
    let forward = minimal(nfa, true, budget)?.dfa;
    let backward = minimal(&terms::reverse(nfa), true, budget)?.dfa;
    let mut best = smallest_at_hand(nfa, &forward, &backward);
    let fooling_set = fooling_set(&forward, &backward, best.size());
    let lower_bound = fooling_set.len();

    let mut samples = first_samples(&forward, &backward);
    for size in lower_bound.max(1)..best.size() {
        if let Some(found) = synthesise(&forward, size, &mut samples, budget)? {
            best = found;
            break;
        }
    }
    let (graph, _) = best.graph.restricted(&best.graph.reachable());
    let size = graph.size();

    let mut outcome = by_search(
        source.term(),
        nfa,
        Nfa::numbered(&nfa.alphabet, graph),
        budget,
    )?;
    outcome.note = Some(note(lower_bound, size));
    if lower_bound > 0 {
        outcome.evidence.push(Evidence {
            assertion: Assertion::NeedsStates(source.term(), lower_bound),
            witness: Witness::FoolingSet(fooling_set),
        });
    }
    Ok(outcome)
}

fn note(lower_bound: usize, size: usize) -> String {
    if lower_bound == 0 {
        "the language is empty".into()
    } else if lower_bound == size {
        "a fooling set shows that no NFA has fewer".into()
    } else {
        format!(
            "a fooling set shows that {lower_bound} are needed, and that {size} are rests on z3's word"
        )
    }
}

/// The smallest of three NFAs: the minimal DFA, that of the reversed language turned round, and the
/// given automaton if it has no ε-move.
fn smallest_at_hand(given: &Nfa, forward: &Nfa, backward: &Nfa) -> Nfa {
    let mut best = forward.clone();
    if backward.size() < best.size() {
        best = terms::reverse(backward);
    }
    if !given.graph.has_epsilon() && (1..best.size()).contains(&given.size()) {
        best = given.clone();
    }
    best
}

/// A few short prefixes, each followed by a few short suffixes.
fn first_samples(forward: &Nfa, backward: &Nfa) -> Vec<Vec<Letter>> {
    const FEW: usize = 8;
    let suffixes = suffixes(backward, FEW);
    let mut samples = Vec::new();
    for prefix in prefixes(forward, FEW) {
        for suffix in &suffixes {
            samples.push([&prefix[..], suffix].concat());
        }
    }
    samples
}

/// An NFA of this size for the target's language, unless z3 says that there is none.
fn synthesise(
    target: &Nfa,
    size: usize,
    samples: &mut Vec<Vec<Letter>>,
    budget: &Budget,
) -> Result<Option<Nfa>> {
    budget.allow(0, (64 * size * size).saturating_mul(target.alphabet.len()))?;
    let mut question = Question::new(size, &target.alphabet);
    let mut samples_stated = 0;
    loop {
        for word in &samples[samples_stated..] {
            let accepted = question.accepted(word, budget)?;
            let is_in_language = target.accepts_letters(word);
            question.script.assert(literal(accepted, is_in_language));
        }
        samples_stated = samples.len();
        let Some(model) = solve(question.script.clone(), budget)? else {
            return Ok(None);
        };
        let proposal = Nfa::numbered(&target.alphabet, question.automaton(&model));
        let mistakes = mistakes(&proposal, target, budget)?;
        if mistakes.is_empty() {
            return Ok(Some(proposal));
        }
        samples.extend(mistakes);
    }
}

/// A shortest word that only the proposal accepts, and one that only the target does, if there are any.
fn mistakes(proposal: &Nfa, target: &Nfa, budget: &Budget) -> Result<Vec<Vec<Letter>>> {
    let mut words = Vec::new();
    for (a, b) in [(proposal, target), (target, proposal)] {
        match compare(a, b, Sense::Subset, WordChoice::Shortest, budget)? {
            Finding::Holds(_) => {}
            Finding::Fails(refutation) => words.push(refutation.word),
        }
    }
    Ok(words)
}

/// The number of the empty prefix. The states that it leads to are the start states.
const EMPTY_PREFIX: usize = 0;

/// The constant that says that the NFA has this edge.
fn has_edge(from: State, Edge(letter, to): Edge) -> String {
    format!("edge{}_{}_{}", from.0, letter.0, to.0)
}

/// The constant that says that the state accepts.
fn accepts(state: State) -> String {
    format!("accepts{}", state.0)
}

/// The constant that says that the prefix with this number can lead to the state.
fn leads_to(prefix: usize, state: State) -> String {
    format!("at{prefix}_{}", state.0)
}

/// The question to z3: is there an NFA on these states that is right on the samples?
struct Question {
    states: Vec<State>,
    possible_moves: Vec<(State, Edge)>,
    /// The samples' prefixes as a tree: the number of each, given its parent's and its last letter.
    prefixes: BTreeMap<(usize, Letter), usize>,
    script: Script,
}

impl Question {
    /// The question with no samples yet.
    fn new(size: usize, alphabet: &Alphabet) -> Self {
        let states: Vec<State> = (0..size).map(state).collect();
        let mut script = Script::default();
        let mut possible_moves = Vec::new();
        for &from in &states {
            for letter in alphabet.letters() {
                for &to in &states {
                    script.boolean(has_edge(from, Edge(letter, to)));
                    possible_moves.push((from, Edge(letter, to)));
                }
            }
        }
        for &state in &states {
            script.boolean(leads_to(EMPTY_PREFIX, state));
            script.boolean(accepts(state));
        }
        // Some state starts, and it may as well be the first.
        script.assert(leads_to(EMPTY_PREFIX, State(0)));
        Self {
            states,
            possible_moves,
            prefixes: BTreeMap::new(),
            script,
        }
    }

    /// The formula that says that the NFA accepts the word, whose prefixes are defined on the way.
    fn accepted(&mut self, word: &[Letter], budget: &Budget) -> Result<String> {
        let mut prefix = EMPTY_PREFIX;
        for &letter in word {
            prefix = self.extended(prefix, letter);
            budget.allow(0, 16 * self.script.text.len())?;
        }
        let accepted_in =
            |&state: &State| format!("(and {} {})", leads_to(prefix, state), accepts(state));
        Ok(any(self.states.iter().map(accepted_in)))
    }

    /// The number of the prefix that is `parent` and then `letter`. If it is new, the script is told
    /// which states it leads to.
    fn extended(&mut self, parent: usize, letter: Letter) -> usize {
        if let Some(&known) = self.prefixes.get(&(parent, letter)) {
            return known;
        }
        let prefix = self.prefixes.len() + 1;
        self.prefixes.insert((parent, letter), prefix);
        for &to in &self.states {
            let by_way_of = |&from: &State| {
                let edge = has_edge(from, Edge(letter, to));
                format!("(and {} {edge})", leads_to(parent, from))
            };
            let some_way = any(self.states.iter().map(by_way_of));
            let constant = leads_to(prefix, to);
            self.script.line(format!("(declare-const {constant} Bool)"));
            self.script.assert(format!("(= {constant} {some_way})"));
        }
        prefix
    }

    /// The NFA that z3's answer describes.
    fn automaton(&self, model: &Model) -> Automaton {
        let holds = |constant: String| model[&constant] == 1;
        let mut start = self.states.clone();
        start.retain(|&state| holds(leads_to(EMPTY_PREFIX, state)));
        let mut accept = self.states.clone();
        accept.retain(|&state| holds(accepts(state)));
        let mut moves = self.possible_moves.clone();
        moves.retain(|&(from, edge)| holds(has_edge(from, edge)));
        Automaton::from_moves(self.states.len(), start, accept, &moves)
    }
}
