//! Everything that the page shows of a spec: its definitions, its claims and its problems.

use super::drawing::{self, Drawing, MOST_CELLS, MOST_STATES, Table};
use super::shared::{self, Counterexample, Problem};
use crate::claims::{Basis, Claim, Verdict};
use crate::error::{Error, Result};
use crate::formats::yaml::edit::{self, Data, Editor, Machine};
use crate::formats::{Format, ReadOptions};
use crate::model::{Graph, Language, spell};
use crate::spec::{Item, Outcome, Report, Spec};
use crate::text::{counted, shortened};
use serde::Serialize;

const LONGEST_EXPRESSION: usize = 20_000;
const LONGEST_REASON: usize = 2000;
const LONGEST_CLAIM: usize = 200;

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Certified,
    Checked,
    Refuted,
    Unknown,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Automaton,
    Regex,
    Other,
}

#[derive(Serialize)]
struct ShownDefinition {
    name: String,
    line: Option<usize>,
    kind: Kind,
    editable: bool,
    construction: Option<String>,
    summary: String,
    status: Option<Status>,
    expression: Option<String>,
    drawing: Option<Drawing>,
    table: Option<Table>,
    problem: Option<Problem>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ShownClaim {
    name: String,
    line: Option<usize>,
    text: String,
    status: Status,
    grounds: String,
    reason: Option<String>,
    counterexample: Option<Counterexample>,
    has_certificate: bool,
    problem: Option<Problem>,
}

#[derive(Default, Serialize)]
pub(super) struct Analysis {
    title: Option<String>,
    readable: bool,
    problems: Vec<Problem>,
    definitions: Vec<ShownDefinition>,
    claims: Vec<ShownClaim>,
}

pub(super) fn analyse(text: &str, options: &ReadOptions) -> Analysis {
    analysis(text, options).unwrap_or_else(|error| Analysis {
        problems: vec![Problem::of(&error)],
        ..Analysis::default()
    })
}

fn analysis(text: &str, options: &ReadOptions) -> Result<Analysis> {
    let editor = Editor::new(text, options);
    if let Ok(editor) = &editor
        && editor.is_empty()
    {
        return Ok(Analysis {
            title: editor.title().map(String::from),
            readable: true,
            ..Analysis::default()
        });
    }
    // The spec's own reader gives the better message, so it has the first word.
    let spec = shared::spec(text, options)?;
    let editor = editor?;
    let report = spec.verify(&options.limits);

    let mut problems: Vec<Problem> = report.errors().map(Problem::of).collect();
    problems.extend(spec.warnings().iter().map(Problem::of_warning));
    let (definitions, claims) = report
        .items
        .split_at(report.items.len() - editor.claims().len());
    let named = definitions.iter().filter(|item| !item.is_nested);
    let shown = |item: &Item| definition(item, editor.definition(&item.name).ok(), &spec, options);
    let claims = claims.iter().zip(editor.claims());
    Ok(Analysis {
        title: report.title.clone(),
        readable: true,
        problems,
        definitions: named.map(shown).collect(),
        claims: claims
            .map(|(item, written)| claim(item, written, &spec, &report))
            .collect(),
    })
}

fn problem(item: &Item) -> Option<Problem> {
    if let Some(operand) = item.blocked_by() {
        let error = Error::input(format!("this needs {operand}, which has no result"));
        return Some(Problem::of(&error.help(format!("correct {operand} first"))));
    }
    item.error().map(Problem::of)
}

fn definition(
    item: &Item,
    written: Option<&Data>,
    spec: &Spec,
    options: &ReadOptions,
) -> ShownDefinition {
    let language = item.language();
    let typed_regex = written.and_then(|own| own.get("regex")?.as_text());
    let grammar = language.filter(|own| own.as_grammar().is_some());
    let regex = language.and_then(Language::as_regex);
    let kind = if typed_regex.is_some() || regex.is_some() {
        Kind::Regex
    } else if language.is_some() && grammar.is_none() && item.description().is_none() {
        Kind::Automaton
    } else {
        Kind::Other
    };
    let expression = typed_regex
        .map(String::from)
        .or_else(|| item.description().map(ToString::to_string))
        .or_else(|| regex.map(ToString::to_string))
        .or_else(|| Some(grammar?.write(Format::Grammar, None).ok()?.text));
    let status = match &item.outcome {
        Outcome::Unbuilt(_) | Outcome::Failed(_) | Outcome::Skipped(_) => Some(Status::Unknown),
        Outcome::Given(_) | Outcome::Described(_) | Outcome::Built(_) | Outcome::Decided(_) => {
            (!item.outcome.proofs().is_empty()).then_some(Status::Certified)
        }
    };
    let summary = match (language, item.description()) {
        (Some(language), _) => language.summary(),
        (None, Some(_)) => "a description with no automaton".into(),
        (None, None) => "no result".into(),
    };
    let machine = language.and_then(|own| machine(own, written, options));
    ShownDefinition {
        name: item.name.clone(),
        line: spec.place(item.node).map(|place| place.line),
        kind,
        editable: typed_regex.is_some() || written.is_some_and(edit::is_automaton),
        construction: match item.constructed() {
            Some(built) => Some(built.heading()),
            None => written.filter(|_| !item.uses.is_empty()).map(in_short),
        },
        summary,
        status,
        expression: expression.map(|text| shortened(&text, LONGEST_EXPRESSION)),
        drawing: machine.as_ref().and_then(Drawing::of),
        table: machine.as_ref().and_then(Table::of),
        problem: problem(item),
    }
}

/// The automaton, if it is small enough for a table. It has positions if it can be drawn too.
fn machine(language: &Language, written: Option<&Data>, options: &ReadOptions) -> Option<Machine> {
    let nfa = language.as_automaton()?;
    if nfa.size() > MOST_STATES || nfa.graph.moves().count() > MOST_CELLS {
        return None;
    }
    let mut machine = Machine::of(nfa, written, &options.limits.start()).ok()?;
    if drawing::place(&mut machine, nfa).is_err() {
        for state in &mut machine.states {
            state.position = None;
        }
    }
    Some(machine)
}

/// A definition or a claim that did not run, as it was written.
fn in_short(written: &Data) -> String {
    let entries = written.entries().iter();
    let entries: Vec<String> = entries
        .map(|(key, own)| format!("{key} {}", own.inline()))
        .collect();
    shortened(&entries.join(", "), LONGEST_CLAIM)
}

fn claim(item: &Item, written: &Data, spec: &Spec, report: &Report) -> ShownClaim {
    let verdict = item.verdict();
    let mut text = item.claim().map_or_else(|| in_short(written), in_words);
    if let Some(label) = &item.label {
        text = format!("{label}: {text}");
    }
    let word = verdict.and_then(|verdict| match verdict.counterexample() {
        Some(found) => Some(found.word.as_slice()),
        None if verdict.holds() => None,
        None => misjudged_word(item.claim()?),
    });
    let is_playable = |name: &&String| {
        let mut items = report.items();
        items.any(|own| own.name == **name && !own.is_nested && own.language().is_some())
    };
    let mut playable: Vec<String> = item.uses.iter().filter(is_playable).cloned().collect();
    playable.dedup();
    ShownClaim {
        name: item.name.clone(),
        line: spec.place(item.node).map(|place| place.line),
        text: shortened(&text, LONGEST_CLAIM),
        status: verdict.map_or(Status::Unknown, status),
        grounds: verdict.map_or_else(|| "no verdict".into(), Verdict::grounds),
        reason: verdict
            .and_then(Verdict::reason)
            .map(|own| shortened(own, LONGEST_REASON)),
        counterexample: word.map(|word| Counterexample::new(word, playable)),
        has_certificate: !item.outcome.proofs().is_empty(),
        problem: problem(item),
    }
}

fn status(verdict: &Verdict) -> Status {
    match (verdict.basis(), verdict.holds()) {
        // A faulty proof says nothing of the claim.
        (Basis::ProofRejected, _) => Status::Unknown,
        (Basis::Certified, true) => Status::Certified,
        (Basis::Direct | Basis::Solver, true) => Status::Checked,
        (Basis::Certified | Basis::Direct | Basis::Solver, false) => Status::Refuted,
    }
}

/// The first word on which a claim of `accepts` or `rejects` is wrong.
fn misjudged_word(claim: &Claim) -> Option<&[String]> {
    if let Claim::All(claims) = claim {
        return claims.iter().find_map(misjudged_word);
    }
    let (Claim::Accepts(language, words) | Claim::Rejects(language, words)) = claim else {
        return None;
    };
    let expected = matches!(claim, Claim::Accepts(..));
    let nfa = language.meaning();
    let word = words
        .iter()
        .find(|word| nfa.accepts(word.as_slice()) != expected)?;
    Some(word)
}

fn in_words(claim: &Claim) -> String {
    let listed = |words: &[Vec<String>]| {
        let spelt: Vec<String> = words.iter().map(|word| spell(word)).collect();
        spelt.join(", ")
    };
    match claim {
        Claim::Equal(a, b) => format!("{} and {} have the same language", a.name(), b.name()),
        Claim::Subset(a, b) => format!("every word of {} is a word of {}", a.name(), b.name()),
        Claim::Accepts(a, words) => format!("{} accepts {}", a.name(), listed(words)),
        Claim::Rejects(a, words) => format!("{} rejects {}", a.name(), listed(words)),
        Claim::Contains(a, words) => format!("{} accepts {}", a.name(), listed(words)),
        Claim::Lacks(a, words) => format!("{} rejects {}", a.name(), listed(words)),
        Claim::Reaches(a, word, states) => {
            format!(
                "{} reaches {{{}}} on {}",
                a.name(),
                states.join(", "),
                spell(word)
            )
        }
        Claim::Closure(a, state, states) => {
            format!(
                "in {}, the closure of {state} is {{{}}}",
                a.name(),
                states.join(", ")
            )
        }
        Claim::Minimal(a) => format!("{} is a minimal DFA", a.name()),
        Claim::Deterministic(a) => format!("{} is deterministic", a.name()),
        Claim::Complete(a) => format!("{} is complete", a.name()),
        Claim::EpsilonFree(a) => format!("{} has no ε-moves", a.name()),
        Claim::Empty(a) => format!("{} accepts no word", a.name()),
        Claim::Universal(a) => format!("{} accepts every word", a.name()),
        Claim::Finite(a) => format!("{} accepts finitely many words", a.name()),
        Claim::States(a, count) => format!("{} has {}", a.name(), counted(*count, "state")),
        Claim::AtMostStates(a, count) => {
            format!("{} has at most {}", a.name(), counted(*count, "state"))
        }
        Claim::SameTable(a, b) => format!("{} and {} have the same table", a.name(), b.name()),
        Claim::Isomorphic(a, b) => {
            format!(
                "{} and {} differ only in the names of states",
                a.name(),
                b.name()
            )
        }
        Claim::Not(claim) => format!("it is false that {}", in_words(claim)),
        Claim::All(claims) => claims.iter().map(in_words).collect::<Vec<_>>().join("; "),
        Claim::ByRelation(claim, _) => format!("{}, by the given relation", in_words(claim)),
        Claim::Invariants { automaton, .. } => {
            format!("the given invariants prove {} correct", automaton.name())
        }
        Claim::NotRegular(a, _) => format!("{} is not regular", a.name()),
        Claim::Lazy(claim) => claim.statement(),
        Claim::Kind(..) => claim.to_string(),
    }
}
