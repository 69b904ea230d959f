//! What the user chooses where a file leaves it open: which automaton, and where it starts.

use super::Reading;
use crate::error::{Error, Result, Setting};
use crate::model::Builder;
use crate::text::shortened;

/// A message lists at most this many of a file's automata.
const MOST_LISTED: usize = 12;

/// One of the automata in a file, before it is read.
pub(crate) struct Candidate<T> {
    /// The name, heading or caption that the file gives it.
    pub title: Option<String>,
    /// The line on which it begins.
    pub line: usize,
    pub content: T,
}

impl<T> Candidate<T> {
    fn describe(&self, number: usize) -> String {
        match &self.title {
            Some(title) => format!("{number} ({}, line {})", shortened(title, 40), self.line),
            None => format!("{number} (line {})", self.line),
        }
    }
}

impl Reading<'_> {
    /// The only automaton of a file, or the one that the user picked from several.
    pub fn pick<T>(&self, mut candidates: Vec<Candidate<T>>) -> Result<T> {
        let position = match (candidates.len(), &self.options.pick) {
            (0, _) => {
                return Err(Error::input("the file holds no automaton").help("save one in it"));
            }
            // A command's other operand may be the one that the choice is for.
            (1, _) => 0,
            (count, None) => {
                let cause = format!("the file holds {count} automata");
                return Err(offer(cause, &candidates));
            }
            (_, Some(wanted)) => position_of(wanted, &candidates)?,
        };
        Ok(candidates.swap_remove(position).content)
    }

    /// Like [`require_start`](Self::require_start), for a format whose own program reads a file with
    /// no start as the empty language. So does this, with a warning.
    pub fn expect_start(&mut self, builder: &mut Builder, how: &str) -> Result<()> {
        match self.require_start(builder, how) {
            Err(warning) if self.options.start.is_empty() => {
                self.warn(warning);
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// Gives the user's start states to an automaton whose file marks none. Call it once all states
    /// are known. `how` tells the user how this format marks a start state.
    pub fn require_start(&mut self, builder: &mut Builder, how: &str) -> Result<()> {
        if !builder.start.is_empty() {
            return Ok(());
        }
        if self.options.start.is_empty() {
            return Err(Error::input("no state is marked as the start")
                .help(format!("{how}, or name it with "))
                .and_setting(Setting::Start));
        }
        for name in &self.options.start {
            let Some(state) = builder.known(name) else {
                let names = builder.names();
                return Err(Error::unknown("start state", name, names));
            };
            builder.start.push(state);
        }
        Ok(())
    }
}

/// The position of the candidate that has this number, or else of the only one with this title.
fn position_of<T>(wanted: &str, candidates: &[Candidate<T>]) -> Result<usize> {
    if let Ok(number) = wanted.parse::<usize>()
        && (1..=candidates.len()).contains(&number)
    {
        return Ok(number - 1);
    }
    let has_title = |&position: &usize| candidates[position].title.as_deref() == Some(wanted);
    let titled: Vec<usize> = (0..candidates.len()).filter(has_title).collect();
    let cause = match titled[..] {
        [position] => return Ok(position),
        [] => format!("none of the file's automata is `{wanted}`"),
        _ => format!("several of the file's automata are called `{wanted}`"),
    };
    Err(offer(cause, candidates))
}

fn offer<T>(cause: String, candidates: &[Candidate<T>]) -> Error {
    let numbered = (1..).zip(candidates).take(MOST_LISTED);
    let mut list: Vec<String> = numbered.map(|(number, one)| one.describe(number)).collect();
    if candidates.len() > MOST_LISTED {
        list.push("…".into());
    }
    Error::input(cause)
        .help("choose one with ")
        .and_setting(Setting::Pick)
        .and_help(format!(": {}", list.join(", ")))
}
