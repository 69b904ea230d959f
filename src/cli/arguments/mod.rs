//! Turning the command line into an action and its settings.

mod alphabet;
mod commands;
mod constructions;
mod gradescope;
mod shared;
mod values;

pub(super) use commands::{
    Action, Check, Compare, Construct, Convert, Diff, Evidence, Explain, Grade, Output, Run, Verify,
};
pub(super) use commands::{Generate, Words};
pub(super) use gradescope::{Gradescope, Visibility};
pub(super) use shared::Shared;

use crate::construct::table::{self, ENTRIES};
use clap::error::ErrorKind;
use clap::{Args, Command, FromArgMatches, Subcommand};
use std::ffi::{OsStr, OsString};
use std::path::Path;

const OPERANDS: &str = "\
An operand is a file, SPEC.yaml:NAME, regex:PATTERN, or - for standard input.

Exit codes: 0 all holds and is certified, 1 a claim is refuted, 2 bad input or usage,
3 a limit was reached, 4 the checker rejected the engine's own certificate.";

pub(super) struct Invocation {
    pub action: Action,
    pub shared: Shared,
}

pub(super) fn command() -> Command {
    let command = Action::augment_subcommands(Command::new("workbench"))
        .subcommands(ENTRIES.iter().map(constructions::command));
    with_shared_parts(command)
}

fn with_shared_parts(command: Command) -> Command {
    Shared::augment_args(command.mut_subcommands(|command| command.after_help(OPERANDS)))
        .about("Constructions on finite automata and regexes, each certified by an independent checker")
        .long_about(None)
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(OPERANDS)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

pub(super) fn parse(arguments: Vec<OsString>) -> Result<Invocation, clap::Error> {
    let arguments = with_values_attached(arguments);
    let matches = match matches_of_construction(&arguments) {
        Some(matches) => matches,
        None => command().try_get_matches_from(arguments)?,
    };
    let mut action = if let Some((name, own)) = matches.subcommand()
        && let Some(entry) = table::find(name)
    {
        let construction = constructions::chosen(entry, own)
            .map_err(|error| clap::Error::raw(ErrorKind::InvalidValue, error))?;
        Action::Construct(construction, Construct::from_arg_matches(own)?)
    } else {
        Action::from_arg_matches(&matches)?
    };
    if let Action::Gradescope(command) = &mut action {
        command.shared_flags = Shared::as_given(&matches);
    }
    let shared = Shared::from_arg_matches(&matches)?;
    Ok(Invocation { action, shared })
}

/// A shortcut for a well-formed call of one construction. To build all the other subcommands would
/// take longer than a small construction does. Help and mistakes are left to the whole [`command`].
fn matches_of_construction(arguments: &[OsString]) -> Option<clap::ArgMatches> {
    let entry = table::find(arguments.get(1)?.to_str()?)?;
    let alone = Command::new("workbench").subcommand(constructions::command(entry));
    with_shared_parts(alone)
        .try_get_matches_from(arguments)
        .ok()
}

/// Rewrites `--partial true` as `--partial=true`, and likewise for `--junit`. These two flags may
/// stand alone, so what follows a space is their value only if it cannot be an operand.
fn with_values_attached(arguments: Vec<OsString>) -> Vec<OsString> {
    let mut attached: Vec<OsString> = Vec::new();
    for argument in arguments {
        match attached.last_mut() {
            Some(flag) if is_value_of(flag, &argument) => {
                flag.push("=");
                flag.push(&argument);
            }
            _ => attached.push(argument),
        }
    }
    attached
}

fn is_value_of(flag: &OsStr, argument: &OsStr) -> bool {
    let text = argument.to_string_lossy();
    if flag == "--partial" {
        return text == "true" || text == "false";
    }
    if flag == "--junit" {
        let endings = [".yaml", ".yml", ".json"];
        let is_spec = endings.iter().any(|ending| text.ends_with(ending));
        let is_flag = text.starts_with("--");
        return !is_spec && !is_flag && !Path::new(argument).is_dir();
    }
    false
}
