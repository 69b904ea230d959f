//! `workbench check`: the checker on saved certificates, within the limits.

use super::arguments::Check;
use super::files::Depth;
use super::{Console, Exit, files};
use crate::error::{Error, Result};
use crate::formats::source::{too_large, unreadable};
use crate::limits::Limits;
use crate::text::printable;
use std::io::Read;
use std::path::{Path, PathBuf};
use workbench_check::{Certificate, Certified};

fn read(path: &Path, limits: &Limits) -> Result<Certificate> {
    let name = path.to_string_lossy();
    let source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(std::io::stdin()),
        _ => Box::new(std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?),
    };
    let mut source = source.take((limits.max_file_size as u64).saturating_add(1));
    Certificate::read(&mut source).map_err(|error| {
        let is_over_limit = source.limit() == 0;
        if is_over_limit {
            return too_large(&name, limits);
        }
        Error::input(format!("not a certificate: {error}"))
            .help("`verify --certs DIR` and `--cert FILE` write certificates")
    })
}

fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|own| own == "json")
}

/// The certificates that an argument stands for. There is at least one.
pub(super) fn expand(argument: &Path) -> Result<Vec<PathBuf>> {
    files::expand(argument, is_json, Depth::FolderOnly)
}

pub(super) fn in_folder(folder: &Path) -> Result<Vec<PathBuf>> {
    files::in_folder(folder, is_json, Depth::FolderOnly)
}

pub(super) fn check(command: &Check, limits: &Limits, console: &mut Console) -> Exit {
    let mut worst = Exit::Holds;
    for argument in &command.certificates {
        match expand(argument) {
            Ok(paths) => {
                for path in paths {
                    worst = worst.max(check_file(&path, command, limits, console));
                }
            }
            Err(error) => worst = worst.max(console.error(&error)),
        }
    }
    worst
}

fn check_file(path: &Path, command: &Check, limits: &Limits, console: &mut Console) -> Exit {
    let certified = match checked(path, command, limits, console) {
        Ok(certified) => certified,
        Err(exit) => return exit,
    };
    let name = printable(&path.to_string_lossy());
    let statement = &certified.certificate().statement;
    let claims = statement.claims.iter();
    let claims: Vec<String> = claims.map(|claim| statement.describe(claim)).collect();
    console.say(format!("{name}: certified: {}", claims.join("; ")));
    Exit::Holds
}

/// Has the checker judge a file. If it does not accept it, the reason has been shown.
pub(super) fn checked(
    path: &Path,
    command: &Check,
    limits: &Limits,
    console: &mut Console,
) -> Result<Certified, Exit> {
    let name = printable(&path.to_string_lossy());
    let check = || crate::proof::check(read(path, limits)?, &limits.start());
    let certified = match console.busy(&name, check) {
        Ok(Ok(certified)) => certified,
        Ok(Err(rejection)) => {
            console.say(format!("{name}: rejected: {rejection}"));
            return Err(Exit::Refuted);
        }
        Err(error) => return Err(console.error(&error.in_file(&name, ""))),
    };
    if command.statement {
        console.print(&certified.certificate().statement.to_string());
    }
    Ok(certified)
}
