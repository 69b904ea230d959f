//! The command line: arguments, files and exit codes.

mod against_spec;
mod arguments;
mod certificates;
mod compare;
mod console;
mod construct;
mod diff;
mod evidence;
mod explain;
mod files;
mod flags;
mod generate;
mod grade;
mod gradescope;
mod json;
mod operands;
mod outputs;
mod owners;
mod places;
#[cfg(test)]
mod rejection_tests;
mod resources;
mod run_words;
mod signals;
mod verify;
mod words;
mod written;

use crate::claims::Claim;
use crate::error::{Error, ErrorKind, Result};
use crate::solver;
use arguments::{Action, Invocation};
pub(crate) use console::Console;
use std::ffi::OsString;
use std::process::ExitCode;

/// How a command ended. With several files, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Holds = 0,
    Refuted = 1,
    BadInput = 2,
    Limit = 3,
    Rejected = 4,
}

impl Exit {
    fn of(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Input => Self::BadInput,
            ErrorKind::Limit => Self::Limit,
            ErrorKind::Rejected => Self::Rejected,
        }
    }

    /// Success if everything holds, and otherwise the code for a refuted claim.
    fn unless(holds: bool) -> Self {
        if holds { Self::Holds } else { Self::Refuted }
    }
}

/// The `workbench` program. It is not part of the library's interface.
pub fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments
        .get(1)
        .is_some_and(|first| first == solver::WORKER_COMMAND)
    {
        return solver::serve().map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS);
    }
    if let Ok(program) = std::env::current_exe() {
        solver::WORKER.get_or_init(|| program);
    }
    resources::treat_exhaustion_as_a_limit();
    let mut out = std::io::stdout();
    let mut err = std::io::stderr();
    let mut console = Console::new(&mut out, &mut err).on_terminal();
    ExitCode::from(run(arguments, &mut console) as u8)
}

pub(crate) fn run(arguments: Vec<OsString>, console: &mut Console) -> Exit {
    // A usage message quotes the arguments, whose own escape codes must not pass for its colours.
    let steers = |argument: &OsString| {
        argument
            .to_string_lossy()
            .contains(crate::text::is_steering)
    };
    let may_colour = !arguments.iter().any(steers);
    let exit = match arguments::parse(arguments) {
        Ok(invocation) => act(invocation, console).unwrap_or_else(|error| console.error(&error)),
        Err(usage) => console.usage(&usage, may_colour),
    };
    exit.max(console.finish())
}

fn act(Invocation { action, mut shared }: Invocation, console: &mut Console) -> Result<Exit> {
    resources::set_threads(&action, &mut shared);
    let options = &shared.read_options();
    let guard = &mut outputs::Guard::of(&action, options)?;
    match action {
        Action::Verify(command) => verify::verify(&command, options, guard, console),
        Action::Check(command) => match &command.spec {
            Some(spec) => against_spec::check(&command, spec, options, console),
            None => Ok(certificates::check(&command, &options.limits, console)),
        },
        Action::Equal(command) => compare::compare(Claim::Equal, &command, options, console),
        Action::Subset(command) => compare::compare(Claim::Subset, &command, options, console),
        Action::Run(command) => run_words::run(&command, options, console),
        Action::Words(command) => words::words(&command, options, console),
        Action::Generate(command) => generate::generate(&command, &options.limits, console),
        Action::Convert(command) => construct::convert(&command, options, console),
        Action::Explain(command) => explain::explain(&command, options, guard, console),
        Action::Diff(command) => diff::diff(&command, options, console),
        Action::Grade(command) => grade::grade(&command, &shared, guard, console),
        Action::Gradescope(command) => gradescope::gradescope(&command, &shared, guard, console),
        Action::Construct(construction, command) => {
            construct::construct(&construction, &command, options, console)
        }
        Action::Init { file } => {
            files::create(&file, include_str!("starter.yaml"))?;
            console.note(format!(
                "wrote {0}; next, run `workbench verify {0}`",
                file.display()
            ));
            Ok(Exit::Holds)
        }
        Action::Schema => {
            console.print(include_str!("../../schema/spec.schema.json"));
            Ok(Exit::Holds)
        }
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut arguments::command(), "workbench", &mut script);
            console.print(&String::from_utf8_lossy(&script));
            Ok(Exit::Holds)
        }
    }
}
