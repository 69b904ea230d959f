//! `workbench equal` and `workbench subset`.

use super::arguments::Compare;
use super::evidence::Stopwatch;
use super::json::verdict_json;
use super::{Console, Exit, operands};
use crate::claims::{Claim, WordChoice};
use crate::error::Result;
use crate::formats::ReadOptions;
use crate::model::Language;
use crate::teach::results::verdict_text;
use crate::text::{escape, printable};

pub(super) fn compare(
    make_claim: fn(Language, Language) -> Claim,
    command: &Compare,
    options: &ReadOptions,
    console: &mut Console,
) -> Result<Exit> {
    let mut stopwatch = Stopwatch::start();
    let (mut left, mut right) = operands::read_two(&command.a, &command.b, options, console)?;
    // Files of one name in two folders are told apart by their paths.
    if left.name() == right.name() {
        left = left.named(&command.a.to_string_lossy());
        right = right.named(&command.b.to_string_lossy());
    }
    let claim = make_claim(left, right);
    stopwatch.end_reading();

    let choice = if command.any_word {
        WordChoice::Any
    } else {
        WordChoice::Shortest
    };
    let verdict = console.busy(claim.name(), || claim.decide_with(choice, &options.limits))?;
    stopwatch.end_work(verdict.proofs());

    let proofs = verdict.proofs();
    command.evidence.save(proofs)?;
    let detail = verdict_text(&verdict);
    if command.json {
        console.say(escape::json(&verdict_json(&verdict).to_string()));
    } else if verdict.holds() {
        console.say(printable(&format!("holds: {claim} {detail}")));
    } else {
        console.say(printable(&format!("refuted: {detail}")));
    }
    command.evidence.report_times(stopwatch, console);
    Ok(Exit::unless(verdict.holds()))
}
