//! `workbench run`.

use super::arguments::Run;
use super::evidence::Stopwatch;
use super::{Console, Exit, operands};
use crate::claims::many_words::run_together;
use crate::claims::{Claim, shape};
use crate::error::{Error, Result, Warning};
use crate::formats::ReadOptions;
use crate::model::{Alphabet, Word, spell};
use crate::proof::Proof;
use crate::teach::results::run_steps;
use crate::text::printable;

/// A rejected word is an answer and no failure, so the exit code is 0 either way.
pub(super) fn run(command: &Run, options: &ReadOptions, console: &mut Console) -> Result<Exit> {
    let mut stopwatch = Stopwatch::start();
    let mut languages = [operands::read_open(&command.operand, options, console)?];
    let words = read_words(command, languages[0].alphabet(), options)?;
    operands::close(&mut languages, &words, options, console)?;
    let [language] = languages;
    let alphabet = language.alphabet();
    let mut symbols = words.iter().flatten();
    if let Some(unknown) = symbols.find(|symbol| !alphabet.contains(symbol)) {
        let cause = format!("`{unknown}` is not in the alphabet, so a word with it is rejected");
        console.warn(&[Warning(Error::input(cause))]);
    }
    if words.is_empty() && command.evidence.cert.is_none() {
        return Ok(Exit::Holds);
    }
    stopwatch.end_reading();

    // A certificate that is saved has a claim for each word, so it cannot take the shortcut.
    let together = || run_together(&language, &words, &options.limits);
    if command.tests.is_some()
        && command.evidence.cert.is_none()
        && let Some(answers) = console.busy("running", together)?
    {
        stopwatch.end_work(&answers.proofs);
        for is_accepted in answers.is_accepted {
            console.say(u8::from(is_accepted));
        }
        command.evidence.report_times(stopwatch, console);
        return Ok(Exit::Holds);
    }

    // Whether or not this claim holds, its certificate says of each word whether it is accepted.
    let claim = Claim::Accepts(language.clone(), words.clone());
    let budget = options.limits.start();
    let verdict = console.busy("running", || claim.decide(&options.limits))?;
    stopwatch.end_work(verdict.proofs());

    let proofs = verdict.proofs();
    command.evidence.save(proofs)?;
    let nfa = shape::automaton(&language, &budget)?;
    for (word, (certified, _)) in words.iter().zip(proofs.iter().flat_map(Proof::parts)) {
        let is_accepted = matches!(certified, workbench_check::Claim::Accepts(..));
        if command.tests.is_some() {
            console.say(u8::from(is_accepted));
        } else {
            let answer = if is_accepted { "accepts" } else { "rejects" };
            let mut line = format!("{answer} {}: ", spell(word));
            for step in run_steps(&nfa, word) {
                line += &step;
                budget.allow(0, line.len())?;
                budget.in_time()?;
            }
            console.say(printable(&line));
        }
    }
    command.evidence.report_times(stopwatch, console);
    Ok(Exit::Holds)
}

/// The words on the command line, or those on the lines of the file of tests.
fn read_words(command: &Run, alphabet: &Alphabet, options: &ReadOptions) -> Result<Vec<Word>> {
    let Some(file) = &command.tests else {
        let texts = command.words.iter();
        return texts.map(|text| alphabet.read_word(text)).collect();
    };
    let source = operands::source(file, options)?;
    let mut words = Vec::new();
    for (number, line) in (1..).zip(source.text.lines()) {
        let text = line.trim();
        if !text.is_empty() {
            let blame = |error: Error| source.blame(error.on_line(number));
            words.push(alphabet.read_word(text).map_err(blame)?);
        }
    }
    Ok(words)
}
