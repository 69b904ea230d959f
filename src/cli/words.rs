//! `workbench words`.

use super::arguments::Words;
use super::{Console, Exit, operands};
use crate::error::Result;
use crate::formats::ReadOptions;
use crate::model::spell;

pub(super) fn words(command: &Words, options: &ReadOptions, console: &mut Console) -> Result<Exit> {
    let language = operands::read(&command.operand, options, console)?;
    let limits = &options.limits;
    if let Some(longest) = command.by_length {
        let budget = limits.start();
        let counts = console.busy("counting", || language.word_counts(longest, limits))?;
        for (length, count) in counts.iter().enumerate() {
            // Writing a long number in decimal takes longer than finding it.
            budget.in_time()?;
            console.say(format_args!("{length}\t{count}"));
        }
    } else {
        for word in language.words(limits).take(command.count) {
            console.say(spell(&word?));
            if console.is_closed() {
                break;
            }
        }
    }
    Ok(Exit::Holds)
}
