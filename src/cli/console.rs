//! Standard output and standard error. Colour and progress appear only on a terminal.
//!
//! Whatever is printed, no character that can steer a terminal gets through, but for our colours.

use super::{Exit, files, flags, places};
use crate::error::{Error, Result, Warning};
use crate::limits::PROGRESS;
use crate::teach::results::Status;
use crate::text::is_steering;
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

pub(crate) struct Console<'a> {
    out: &'a mut dyn Write,
    err: &'a mut dyn Write,
    colour_out: bool,
    colour_err: bool,
    shows_progress: bool,
    is_closed: bool,
    /// The first failure to write results, a closed pipe apart.
    failure: Option<io::Error>,
}

fn painted(text: &str, colour: AnsiColor, wanted: bool) -> String {
    let style = if wanted {
        colour.on_default().bold()
    } else {
        Style::new()
    };
    format!("{style}{text}{style:#}")
}

/// Whether a character must not reach a terminal as it is. Line ends and tabs may.
pub(super) fn is_unsafe(character: char) -> bool {
    is_steering(character) && character != '\n' && character != '\t'
}

fn harmless(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut safe = String::new();
    for character in text.chars() {
        if is_unsafe(character) {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    safe.into()
}

impl<'a> Console<'a> {
    pub fn new(out: &'a mut dyn Write, err: &'a mut dyn Write) -> Self {
        Self {
            out,
            err,
            colour_out: false,
            colour_err: false,
            shows_progress: false,
            is_closed: false,
            failure: None,
        }
    }

    /// For the process's own streams.
    pub(super) fn on_terminal(self) -> Self {
        let allowed = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let (out, err) = (io::stdout().is_terminal(), io::stderr().is_terminal());
        Self {
            colour_out: allowed && out,
            colour_err: allowed && err,
            shows_progress: err,
            ..self
        }
    }

    pub(super) fn print(&mut self, text: &str) {
        self.print_painted(&harmless(text));
    }

    fn print_painted(&mut self, text: &str) {
        let written = self
            .out
            .write_all(text.as_bytes())
            .and_then(|()| self.out.flush());
        self.is_closed |= written.is_err();
        if let Err(error) = written
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            self.failure.get_or_insert(error);
        }
    }

    /// Whether standard output takes no more text, as when it is piped into `head`.
    pub(super) fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Writes to the file, or to standard output if there is none or it is `-`.
    pub(super) fn deliver(&mut self, text: &str, file: Option<&Path>) -> Result<()> {
        match file {
            Some(file) if !places::is_shown(Some(file)) => files::write(file, text)?,
            Some(file) if file != Path::new("-") => files::write(file, &harmless(text))?,
            _ => self.print(text),
        }
        Ok(())
    }

    pub(super) fn say(&mut self, line: impl Display) {
        self.print(&format!("{line}\n"));
    }

    /// A line on standard error. If that fails, there is nowhere left to say so.
    pub(super) fn note(&mut self, line: impl Display) {
        self.note_painted(&harmless(&line.to_string()));
    }

    fn note_painted(&mut self, line: &str) {
        let _ = self.err.write_all(format!("{line}\n").as_bytes());
    }

    /// An indented line that begins with a status.
    pub(super) fn say_result(&mut self, status: Status, text: &str) {
        let colour = match status {
            Status::Ok => AnsiColor::Green,
            Status::Failed | Status::Error => AnsiColor::Red,
            Status::Skipped => AnsiColor::Yellow,
        };
        let label = painted(&format!("{:<7}", status.name()), colour, self.colour_out);
        self.print_painted(&format!("  {label} {}\n", harmless(text)));
    }

    pub(super) fn warn(&mut self, warnings: &[Warning]) {
        let label = painted("warning:", AnsiColor::Yellow, self.colour_err);
        for Warning(warning) in warnings {
            let text = flags::named(warning).to_string();
            self.note_painted(&format!("{label} {}", harmless(&text)));
        }
    }

    /// Shows an error, and returns the exit code that it calls for.
    pub(super) fn error(&mut self, error: &Error) -> Exit {
        let label = painted("error:", AnsiColor::Red, self.colour_err);
        let text = flags::named(error).to_string();
        self.note_painted(&format!("{label} {}", harmless(&text)));
        Exit::of(error)
    }

    /// Help, the version, or a mistake in the arguments.
    pub(super) fn usage(&mut self, usage: &clap::Error, may_colour: bool) -> Exit {
        let text = |colour: bool| {
            if colour && may_colour {
                usage.render().ansi().to_string()
            } else {
                harmless(&usage.render().to_string()).into_owned()
            }
        };
        if usage.use_stderr() {
            self.note_painted(text(self.colour_err).trim_end());
            return Exit::BadInput;
        }
        self.print_painted(&text(self.colour_out));
        Exit::Holds
    }

    /// Reports any failure to write to standard output.
    pub(super) fn finish(&mut self) -> Exit {
        let Some(failure) = self.failure.take() else {
            return Exit::Holds;
        };
        let cause = format!("standard output cannot be written: {failure}");
        self.error(&Error::input(cause).help("make room, or write elsewhere"))
    }

    /// Does the work, with a spinner once it has lasted a second.
    pub(super) fn busy<T>(&self, label: &str, work: impl FnOnce() -> T) -> T {
        if !self.shows_progress {
            return work();
        }
        PROGRESS.store(0, Ordering::Relaxed);
        let (done, waiting) = channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || spin(label, &waiting));
            let result = work();
            drop(done);
            result
        })
    }

    pub(super) fn bar(&self, length: usize) -> ProgressBar {
        if self.shows_progress {
            ProgressBar::new(length as u64).with_style(style("{wide_bar} {pos}/{len}"))
        } else {
            ProgressBar::hidden()
        }
    }
}

/// Shows a spinner from the first second until the channel is closed.
fn spin(label: &str, waiting: &Receiver<()>) {
    let spinner = ProgressBar::new_spinner().with_style(style("{spinner} {wide_msg} {elapsed}"));
    let mut pause = Duration::from_secs(1);
    while waiting.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
        spinner.set_message(match PROGRESS.load(Ordering::Relaxed) {
            0 => label.to_owned(),
            rows => format!("{label}: {rows} rows"),
        });
        pause = Duration::from_millis(100);
    }
    spinner.finish_and_clear();
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is well formed")
}
