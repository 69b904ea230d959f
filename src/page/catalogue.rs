//! The constructions that the page offers, and their explanations.

use super::shared;
use crate::construct::Construction;
use crate::construct::table::{Chosen, ENTRIES, Entry};
use crate::error::{ErrorKind, Result};
use crate::formats::ReadOptions;
use crate::teach::document::Medium;
use crate::teach::explain::ExplainOptions;
use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct ConstructionKind {
    name: &'static str,
    summary: &'static str,
    operands: usize,
    options: Vec<Setting>,
    needs_z3: bool,
}

#[derive(Serialize)]
struct Setting {
    name: &'static str,
    choices: &'static [&'static str],
}

#[derive(Serialize)]
pub(super) struct Explanation {
    html: String,
}

pub(super) fn constructions() -> Vec<ConstructionKind> {
    ENTRIES.iter().map(kind).collect()
}

fn kind(entry: &Entry) -> ConstructionKind {
    let options = entry.settings.iter().map(|setting| Setting {
        name: setting.name,
        choices: setting.choices,
    });
    let construction = entry.make(&Chosen::default());
    ConstructionKind {
        name: entry.name,
        summary: entry.about.trim_end_matches(" (needs z3)"),
        operands: entry.operands,
        options: options.collect(),
        needs_z3: matches!(
            construction,
            Construction::SmallestNfa | Construction::Repair
        ),
    }
}

pub(super) fn explain(text: &str, name: &str, options: &ReadOptions) -> Result<Explanation> {
    let limits = options.limits;
    let report = shared::spec(text, options)?.verify(&limits).only(name)?;
    if let Some(rejection) = report
        .errors()
        .find(|own| own.kind() == ErrorKind::Rejected)
    {
        return Err(rejection.clone());
    }
    let explaining = ExplainOptions {
        medium: Medium::Html,
        blank: false,
        limits,
        show: Default::default(),
        notation: None,
    };
    Ok(Explanation {
        html: report.explain(&explaining),
    })
}
