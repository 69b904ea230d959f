//! `practise`: a table that the student fills in.

use super::shared::{Light, spec};
use crate::construct::{Construction, KleeneMethod};
use crate::error::Result;
use crate::formats::ReadOptions;
use crate::model::{Language, State, state};
use crate::teach::practice::{self, Blank, Cell, Entries, Judgement, PracticeKind};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
pub(super) struct Arguments {
    text: String,
    kind: PracticeKind,
    operands: Vec<String>,
    entries: Entries,
}

pub(super) fn practise(arguments: &Arguments, options: &ReadOptions) -> Result<Value> {
    let spec = spec(&arguments.text, options)?;
    let mut operands = Vec::new();
    for name in &arguments.operands {
        operands.push(spec.language(name, &options.limits)?.named(name));
    }
    let budget = options.limits.start();
    let table = practice::practise(arguments.kind, &operands, &arguments.entries, &budget)?;

    let cell = |cell: &Cell| match cell {
        Cell::Given(text) => json!(text),
        Cell::Blank(own) => blank(own, &operands),
    };
    let rows: Vec<Vec<Value>> = table
        .rows
        .iter()
        .map(|row| row.iter().map(cell).collect())
        .collect();
    let result = json!({
        "text": table.conclusion,
        "construction": table.construction.as_ref().map(|own| own.entry().name),
        "options": settings(table.construction.as_ref()),
    });
    Ok(json!({
        "title": table.title,
        "instructions": table.instructions,
        "columns": table.columns,
        "rows": rows,
        "done": table.is_done(),
        "result": table.is_done().then_some(result),
    }))
}

/// The options of a table's construction that are not the default.
fn settings(construction: Option<&Construction>) -> Value {
    use Construction::{Concat, Star, Union};
    use KleeneMethod::Direct;
    if matches!(
        construction,
        Some(Union(Direct) | Concat(Direct) | Star(Direct))
    ) {
        json!({ "method": "direct" })
    } else {
        json!({})
    }
}

fn blank(blank: &Blank, operands: &[Language]) -> Value {
    let (status, message) = match &blank.judgement {
        Judgement::Empty => ("empty", None),
        Judgement::Right => ("right", None),
        Judgement::Wrong(message) => ("wrong", Some(message)),
    };
    json!({
        "id": blank.question,
        "question": blank.question,
        "status": status,
        "message": message,
        "hints": blank.hints,
        "lit": Light::in_each(operands, &by_operand(&blank.lit, operands)),
    })
}

/// Sorts states that are numbered across the operands into those of each.
fn by_operand(states: &[State], operands: &[Language]) -> Vec<Vec<State>> {
    let mut sorted = Vec::new();
    let mut first = 0;
    for nfa in operands.iter().filter_map(Language::as_automaton) {
        let is_lit = |own: &State| states.contains(&state(first + own.index()));
        sorted.push(nfa.state_ids().filter(is_lit).collect());
        first += nfa.size();
    }
    sorted
}
