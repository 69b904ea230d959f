//! The commands that write a language: one construction, and `workbench convert`.

use super::arguments::{Construct, Convert, Output};
use super::console::is_unsafe;
use super::evidence::Stopwatch;
use super::{Console, Exit, operands, places};
use crate::construct::{Constructed, Construction, RegexMethod};
use crate::error::{Error, Result};
use crate::formats::{Format, ReadOptions};
use crate::limits::Limits;
use crate::model::Language;
use crate::teach::results::built_text;
use crate::text::printable;

pub(super) fn construct(
    construction: &Construction,
    command: &Construct,
    options: &ReadOptions,
    console: &mut Console,
) -> Result<Exit> {
    let mut stopwatch = Stopwatch::start();
    let languages = operands::read_all(&command.operands, options, console)?;
    let operands: Vec<&Language> = languages.iter().collect();
    stopwatch.end_reading();

    let apply = || construction.apply(&operands, "result", &options.limits);
    let built = console.busy(construction.name(), apply)?;
    stopwatch.end_work();

    // The text is made first, so that no certificate is saved for a result that cannot be written.
    let text = if command.quiet {
        None
    } else {
        Some(text_of(
            built.result(),
            &command.output,
            &options.limits,
            console,
        )?)
    };
    let proofs = std::slice::from_ref(built.proof());
    console.busy("writing", || command.evidence.save(proofs))?;
    if let Some(text) = &text {
        console.deliver(text, command.output.output.as_deref())?;
    }
    announce(&built, console);
    command.evidence.report_times(&stopwatch, proofs, console);
    Ok(Exit::Holds)
}

/// A regex first becomes an automaton, if the format holds only automata. Anything becomes a
/// grammar, if that is the format.
pub(super) fn convert(
    command: &Convert,
    options: &ReadOptions,
    console: &mut Console,
) -> Result<Exit> {
    let mut language = operands::read(&command.operand, options, console)?;
    let format = command.output.format();
    let needs_automaton = format.is_some_and(|format| !format.holds_regexes());
    let needs_grammar = format == Some(Format::Grammar) && language.as_grammar().is_none();
    if needs_grammar || (needs_automaton && language.as_regex().is_some()) {
        let construction = if format == Some(Format::Grammar) {
            Construction::ToGrammar
        } else {
            Construction::ToAutomaton(RegexMethod::default())
        };
        let built = construction.apply(&[&language], language.name(), &options.limits)?;
        announce(&built, console);
        language = built.result().clone();
    }
    let text = text_of(&language, &command.output, &options.limits, console)?;
    console.deliver(&text, command.output.output.as_deref())?;
    Ok(Exit::Holds)
}

/// A language in the format that was asked for. Any warnings are shown.
fn text_of(
    language: &Language,
    output: &Output,
    limits: &Limits,
    console: &mut Console,
) -> Result<String> {
    let default = if language.is_writable_grammar() {
        Format::Grammar
    } else {
        Format::Table
    };
    let format = output.format().unwrap_or(default);
    let notation = output.notation()?;
    language.allow_writing(format, limits)?;
    let written = console.busy("writing", || language.write(format, notation))?;
    // Escaping it at the terminal would give another automaton to a program that reads the pipe.
    if places::is_shown(output.output.as_deref())
        && let Some(character) = written.text.chars().find(|&c| is_unsafe(c))
    {
        return Err(Error::input(format!(
            "the {} format has no escape for the character U+{:04X}, which can steer a terminal",
            format.name(),
            u32::from(character)
        ))
        .help("write it to a file with -o, or use --to yaml or --to json"));
    }
    console.warn(&written.warnings);
    Ok(written.text)
}

fn announce(built: &Constructed, console: &mut Console) {
    let line = format!("{}: {}", built.heading(), built_text(built));
    console.note(printable(&line));
}
