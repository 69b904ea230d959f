//! A generated exercise as the text of a spec.

use super::{Given, LETTERS, Topic};
use crate::model::{Graph, Nfa, State};

pub(super) fn spec(topic: Topic, seed: u64, size: usize, given: &Given) -> String {
    let (shown, defined) = match given {
        Given::Automaton(nfa) => (shown_automaton(nfa), defined_automaton(nfa)),
        Given::Regex(text) => (vec![text.clone()], vec![format!("regex: \"{text}\"")]),
    };
    let name = topic.name();
    let mut lines = vec![
        format!("# workbench generate {name} --seed {seed} --size {size}"),
        format!("title: {}, variant {seed}", title(topic)),
        "question: |".into(),
        format!("  {}", task(topic)),
    ];
    lines.extend(shown.iter().map(|line| format!("  {line}")));
    lines.push(format!("alphabet: [{}]", LETTERS.join(", ")));
    lines.push("define:".into());
    lines.push("  Given:".into());
    lines.extend(defined.iter().map(|line| format!("    {line}")));
    lines.push("claims:".into());
    let claims = claims(topic, size);
    lines.extend(claims.iter().map(|claim| format!("  - {{{claim}}}")));
    lines.join("\n") + "\n"
}

fn title(topic: Topic) -> &'static str {
    match topic {
        Topic::RemoveEpsilon => "Removing ε-moves",
        Topic::Determinize => "The subset construction",
        Topic::Minimize => "Minimising a DFA",
        Topic::ToAutomaton => "From a regex to an automaton",
        Topic::ToRegex => "From an automaton to a regex",
    }
}

fn task(topic: Topic) -> &'static str {
    match topic {
        Topic::RemoveEpsilon => {
            "Give an NFA with no ε-moves and no more states for the language of this NFA over {a, b}."
        }
        Topic::Determinize => "Give a DFA for the language of this NFA over {a, b}.",
        Topic::Minimize => "Give a minimal DFA for the language of this DFA over {a, b}.",
        Topic::ToAutomaton => {
            "Give an automaton, which may have ε-moves, for the language of this regex over {a, b}."
        }
        Topic::ToRegex => "Give a regex for the language of this automaton over {a, b}.",
    }
}

/// The claims are worth ten points. Those on the form of the answer earn nothing themselves, but the
/// rest need them. So the given operand earns nothing, and nor does a wrong answer of the right form.
fn claims(topic: Topic, size: usize) -> Vec<String> {
    let form = |kind: &str| format!("name: form, kind: {{submission: {kind}}}, points: 0");
    let language = |points: u8, needs: &str| {
        format!("name: language, equal: [submission, Given], points: {points}, needs: [{needs}]")
    };
    let at_most = |states: usize| format!("at-most-states: {{submission: {states}}}");
    match topic {
        Topic::RemoveEpsilon => vec![
            form("nfa"),
            "name: moves, epsilon-free: submission, points: 0".into(),
            language(8, "form, moves"),
            format!(
                "name: size, {}, points: 2, needs: [form, moves, language]",
                at_most(size)
            ),
        ],
        Topic::Determinize => vec![form("dfa"), language(10, "form")],
        Topic::Minimize => vec![
            form("dfa"),
            format!("name: smaller, {}, points: 0", at_most(size - 1)),
            language(4, "form, smaller"),
            "name: minimal, minimal: submission, points: 6, needs: [form, language]".into(),
        ],
        Topic::ToAutomaton => vec![form("nfa"), language(10, "form")],
        Topic::ToRegex => vec![form("regex"), language(10, "form")],
    }
}

fn name(state: State) -> String {
    format!("q{}", state.index())
}

fn names(states: &[State]) -> String {
    let names: Vec<String> = states.iter().copied().map(name).collect();
    names.join(", ")
}

/// The automaton for the student, with a line for each state.
fn shown_automaton(nfa: &Nfa) -> Vec<String> {
    let mut lines = vec![format!(
        "The start state is q0, and the set of accepting states is {{{}}}.",
        names(&nfa.graph.accept)
    )];
    for from in nfa.graph.states() {
        let mut cells = Vec::new();
        for letter in nfa.columns() {
            let targets = nfa.targets(from, letter);
            let value = if targets.is_empty() {
                "∅".into()
            } else if nfa.is_deterministic() {
                names(&targets)
            } else {
                format!("{{{}}}", names(&targets))
            };
            let symbol = nfa.alphabet.symbol(letter);
            cells.push(format!("δ({}, {symbol}) = {value}", name(from)));
        }
        lines.push(cells.join("; ") + ".");
    }
    lines
}

/// Whether a question shows the whole of this automaton or regex, as a generated one does.
#[cfg(feature = "page")]
pub(crate) fn is_spelt_out(language: &crate::model::Language, question: &str) -> bool {
    let has_line = |wanted: &str| question.lines().any(|line| line.trim() == wanted);
    let Some(nfa) = language.as_automaton() else {
        let typed = language.as_regex().and_then(|regex| regex.typed_as());
        return typed.is_some_and(|(text, _)| has_line(text));
    };
    nfa.start().eq(["q0"])
        && nfa.graph.states().all(|own| nfa.name(own) == name(own))
        && shown_automaton(nfa).iter().all(|line| has_line(line))
}

/// The automaton as a definition.
fn defined_automaton(nfa: &Nfa) -> Vec<String> {
    let states: Vec<State> = nfa.graph.states().collect();
    let mut lines = vec![
        format!("states: [{}]", names(&states)),
        "start: q0".into(),
        format!("accept: [{}]", names(&nfa.graph.accept)),
        "transitions:".into(),
    ];
    for from in states {
        let mut cells = Vec::new();
        for letter in nfa.columns() {
            let targets = nfa.targets(from, letter);
            if !targets.is_empty() {
                let symbol = nfa.alphabet.symbol(letter);
                cells.push(format!("{symbol}: [{}]", names(&targets)));
            }
        }
        lines.push(format!("  {}: {{{}}}", name(from), cells.join(", ")));
    }
    lines
}
