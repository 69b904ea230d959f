//! A claim in words: as a statement, and as the question of a worksheet.

use super::not_regular;
use crate::claims::Claim;
use crate::claims::invariants::Invariant;
use crate::model::Word;
use crate::teach::document::Section;
use crate::teach::explain::lesson::Question;
use crate::teach::explain::style::Style;
use crate::text::{counted, shortened};

pub(super) fn statement(claim: &Claim, style: &Style) -> String {
    match claim {
        Claim::Equal(a, b) => format!("L({}) = L({})", a.name(), b.name()),
        Claim::Subset(a, b) => format!("L({}) ⊆ L({})", a.name(), b.name()),
        Claim::Accepts(a, words) => format!("{} accepts {}", a.name(), list(words, style)),
        Claim::Rejects(a, words) => format!("{} rejects {}", a.name(), list(words, style)),
        Claim::Contains(a, words) => format!("{} contains {}", a.name(), list(words, style)),
        Claim::Lacks(a, words) => format!("{} lacks {}", a.name(), list(words, style)),
        Claim::NotRegular(a, _) => {
            format!("the given choices prove that {} is not regular", a.name())
        }
        Claim::Reaches(a, ..) => format!("δ* in {} has the given values", a.name()),
        Claim::Closure(a, ..) => format!("the {}-closures in {} are as given", style.eps, a.name()),
        Claim::Minimal(a) => format!("{} is a minimal DFA", a.name()),
        Claim::Kind(a, kind) => format!("{} is {}", a.name(), kind.in_words()),
        Claim::Deterministic(a) => format!("{} is a DFA", a.name()),
        Claim::EpsilonFree(a) => format!("{} has no {}-move", a.name(), style.eps),
        Claim::Complete(a) => format!("every state of {} has a move on every letter", a.name()),
        Claim::Empty(a) => format!("L({}) = ∅", a.name()),
        Claim::Universal(a) => format!("{} accepts every word", a.name()),
        Claim::Finite(a) => format!("L({}) is finite", a.name()),
        Claim::States(a, count) => format!("{} has {}", a.name(), counted(*count, "state")),
        Claim::AtMostStates(a, count) => {
            format!("{} has at most {}", a.name(), counted(*count, "state"))
        }
        Claim::SameTable(a, b) => format!("{} and {} have the same table", a.name(), b.name()),
        Claim::Isomorphic(a, b) => {
            format!(
                "{} and {} are one automaton up to renaming",
                a.name(),
                b.name()
            )
        }
        Claim::Lazy(claim) => claim.statement(),
        Claim::Not(inner) => match &**inner {
            Claim::Equal(a, b) => format!("L({}) ≠ L({})", a.name(), b.name()),
            Claim::Subset(a, b) => format!("L({}) ⊈ L({})", a.name(), b.name()),
            other => format!("it is false that {}", statement(other, style)),
        },
        Claim::All(claims) => {
            let statements = claims.iter().map(|claim| statement(claim, style));
            without_repeats(statements).join("; ")
        }
        Claim::ByRelation(claim, _) => {
            format!("{}, by the given relation", statement(claim, style))
        }
        Claim::Invariants { automaton, .. } => {
            format!("the given invariants prove {} right", automaton.name())
        }
    }
}

/// What an invariant says of a word, which is called `word`.
pub(super) fn invariant_of(word: &str, invariant: &Invariant, style: &Style) -> String {
    match invariant {
        Invariant::Language(language) => match language.as_regex() {
            Some(regex) => format!("{word} ∈ {}", style.regex(regex)),
            None => format!("{word} ∈ L({})", language.name()),
        },
        Invariant::Condition(text) => format!("{word} has {}", shortened(text, 400)),
    }
}

/// The claim as a question. It leaves out each `not`, and every number, set, relation and
/// invariant that the claim gives, since those are answers.
pub(super) fn worksheet(claim: &Claim, style: &Style) -> Section {
    let parts = claim.parts();
    let subjects = parts.iter().flat_map(|part| subjects(part));
    let names = without_repeats(subjects.map(str::to_owned));
    let mut section = Section::new(format!("A question on {}", names.join(" and ")));
    let tasks = without_repeats(parts.iter().map(|part| task(part, &parts, style)));
    section.question(Question {
        proof_task: tasks.join(" "),
        ..Question::default()
    });
    section
}

/// The question for one of the `parts` of a claim. Parts that one question covers get the same.
fn task(part: &Claim, parts: &[&Claim], style: &Style) -> String {
    match part {
        Claim::Equal(..) => format!(
            "Is {}? Prove it, or give a word that is in only one of them.",
            statement(part, style)
        ),
        Claim::Subset(..) => format!(
            "Is {}? Prove it, or give a word that is only in the first.",
            statement(part, style)
        ),
        Claim::Accepts(a, words) | Claim::Rejects(a, words) => format!(
            "For each of these words, decide whether {} accepts it, and show why: {}.",
            a.name(),
            list(words, style)
        ),
        Claim::Contains(a, words) | Claim::Lacks(a, words) => format!(
            "For each of these words, decide whether it is in {} = {}, and say why: {}.",
            a.name(),
            shortened(&a.to_string(), 400),
            list(words, style)
        ),
        Claim::Reaches(a, ..) => {
            let mut words = Vec::new();
            for other in parts {
                if let Claim::Reaches(own, word, _) = other
                    && own.name() == a.name()
                {
                    words.push(word.clone());
                }
            }
            let words = list(&words, style);
            format!("In {}, compute δ* from the start for: {words}.", a.name())
        }
        Claim::Closure(a, state, _) => {
            let closure = style.closure(&style.name(state));
            let (name, eps) = (a.name(), style.eps);
            format!("In {name}, compute the {eps}-closure {closure}.")
        }
        Claim::Minimal(a) => format!("Is {} a minimal DFA? Prove your answer.", a.name()),
        Claim::Kind(a, kind) => format!("Is {} {}? Say why.", a.name(), kind.in_words()),
        Claim::Deterministic(a) => format!("Is {} a DFA? Say why.", a.name()),
        Claim::EpsilonFree(a) => format!("Is {} free of {}-moves?", a.name(), style.eps),
        Claim::Complete(a) => {
            format!(
                "Does every state of {} have a move on every letter?",
                a.name()
            )
        }
        Claim::Empty(a) => format!("Is L({}) empty? Prove it, or give a word in it.", a.name()),
        Claim::Universal(a) => format!(
            "Does {} accept every word? Prove it, or give a word that it rejects.",
            a.name()
        ),
        Claim::Finite(a) => format!("Is L({}) finite? Prove your answer.", a.name()),
        Claim::States(a, _) | Claim::AtMostStates(a, _) => {
            format!("How many states does {} have?", a.name())
        }
        Claim::SameTable(a, b) => format!(
            "Do {} and {} have the same table? If not, say where they differ.",
            a.name(),
            b.name()
        ),
        Claim::Isomorphic(a, b) => format!(
            "Are {} and {} one automaton up to renaming? Give the renaming, or say why there is none.",
            a.name(),
            b.name()
        ),
        Claim::NotRegular(a, _) => not_regular::task(a, style),
        Claim::Lazy(claim) => format!(
            "Is it true that {}? Prove it, or give a word that refutes it.",
            claim.statement()
        ),
        Claim::ByRelation(claim, _) | Claim::Not(claim) => task(claim, parts, style),
        Claim::All(claims) => {
            let tasks = claims.iter().map(|claim| task(claim, parts, style));
            without_repeats(tasks).join(" ")
        }
        Claim::Invariants {
            automaton,
            language,
            ..
        } => format!(
            "Does {} accept a word w exactly if {}? Prove it with an invariant for each state, or give a word on which they differ.",
            automaton.name(),
            invariant_of("w", language, style)
        ),
    }
}

/// The names of the languages that a claim is about.
fn subjects(claim: &Claim) -> Vec<&str> {
    match claim {
        Claim::Equal(a, b)
        | Claim::Subset(a, b)
        | Claim::SameTable(a, b)
        | Claim::Isomorphic(a, b) => vec![a.name(), b.name()],
        Claim::Accepts(a, _)
        | Claim::Rejects(a, _)
        | Claim::Reaches(a, ..)
        | Claim::Closure(a, ..)
        | Claim::Minimal(a)
        | Claim::Kind(a, _)
        | Claim::Deterministic(a)
        | Claim::Complete(a)
        | Claim::EpsilonFree(a)
        | Claim::Empty(a)
        | Claim::Universal(a)
        | Claim::Finite(a)
        | Claim::States(a, _)
        | Claim::AtMostStates(a, _)
        | Claim::Invariants { automaton: a, .. } => vec![a.name()],
        Claim::Contains(a, _) | Claim::Lacks(a, _) | Claim::NotRegular(a, _) => vec![a.name()],
        Claim::Lazy(claim) => claim.operand_names(),
        Claim::Not(claim) | Claim::ByRelation(claim, _) => subjects(claim),
        Claim::All(claims) => claims.iter().flat_map(subjects).collect(),
    }
}

fn list(words: &[Word], style: &Style) -> String {
    let words: Vec<String> = words.iter().map(|word| style.word(word)).collect();
    shortened(&words.join(", "), 400)
}

fn without_repeats(texts: impl Iterator<Item = String>) -> Vec<String> {
    let mut kept = Vec::new();
    for text in texts {
        if !kept.contains(&text) {
            kept.push(text);
        }
    }
    kept
}
