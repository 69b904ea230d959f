//! The commands that write a language: one construction, and `workbench convert`.

use super::arguments::{Construct, Convert, Output};
use super::console::is_unsafe;
use super::evidence::Stopwatch;
use super::{Console, Exit, operands, places};
use crate::construct::{Constructed, Construction, RegexMethod};
use crate::error::{Error, Result};
use crate::formats::{Format, ReadOptions, Written};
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
    stopwatch.end_work([built.proof()]);

    // The text is made first, so that no certificate is saved for a result that cannot be written.
    let written = if command.quiet {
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
    if let Some(written) = &written {
        console.deliver(&written.text, command.output.output.as_deref())?;
    }
    announce(&built, written.as_ref(), console);
    command.evidence.report_times(stopwatch, console);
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
    let mut conversion = None;
    if needs_grammar || (needs_automaton && language.as_regex().is_some()) {
        let construction = if format == Some(Format::Grammar) {
            Construction::ToGrammar
        } else {
            Construction::ToAutomaton(RegexMethod::default())
        };
        let built = construction.apply(&[&language], language.name(), &options.limits)?;
        language = built.result().clone();
        conversion = Some(built);
    }
    let written = text_of(&language, &command.output, &options.limits, console)?;
    if let Some(built) = &conversion {
        announce(built, Some(&written), console);
    }
    console.deliver(&written.text, command.output.output.as_deref())?;
    Ok(Exit::Holds)
}

/// A language in the format that was asked for. Any warnings are shown.
fn text_of(
    language: &Language,
    output: &Output,
    limits: &Limits,
    console: &mut Console,
) -> Result<Written> {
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
    Ok(written)
}

/// Shows the verdict. The checker saw the result and not the text, so it says how those differ.
fn announce(built: &Constructed, written: Option<&Written>, console: &mut Console) {
    let mut line = format!("{}: {}", built.heading(), built_text(built));
    if let Some(Written { changes, .. }) = written
        && !changes.is_empty()
    {
        line += &format!(" before writing changed it: {}", changes.join("; "));
    }
    console.note(printable(&line));
}
