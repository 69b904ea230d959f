//! `workbench gradescope`: an autograder for the Gradescope service, as one zip.
//!
//! The zip holds two scripts, the program that they run, and the exercise with its files.

mod exercise;
mod program;

use super::arguments::{self, Shared};
use super::outputs::Guard;
use super::{Console, Exit, files, grade, operands};
use crate::error::{Error, Result};
use crate::teach::grade::Exercise;
use serde_json::json;
use std::io::{Cursor, Write};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

const EXECUTABLE: u32 = 0o755;
const READABLE: u32 = 0o644;

/// A file in the zip.
struct Entry<'a> {
    name: &'a str,
    permissions: u32,
    bytes: &'a [u8],
}

pub(super) fn gradescope(
    command: &arguments::Gradescope,
    shared: &Shared,
    guard: &mut Guard,
    console: &mut Console,
) -> Result<Exit> {
    // A fault in the exercise should show now, and not when the first student hands in.
    let reading = shared.read_options();
    let spec = operands::spec_beside_operands(&command.exercise, &reading)?;
    console.warn(spec.warnings());
    Exercise::new(&spec, &grade::options(shared, command.repair))?;

    let exercise = exercise::gather(&command.exercise, &reading)?;
    let program = program::read(command.program.as_deref())?;
    for input in exercise.origins.iter().chain([&program.origin]) {
        guard.keep(input);
    }
    guard.claim(&command.output)?;

    let setup = script(include_str!("setup.sh"), command, &exercise.spec);
    let run = script(include_str!("run_autograder"), command, &exercise.spec);
    let executable = |name, bytes| Entry {
        name,
        permissions: EXECUTABLE,
        bytes,
    };
    let mut entries = vec![
        executable("setup.sh", setup.as_bytes()),
        executable("run_autograder", run.as_bytes()),
        executable("workbench", &program.bytes),
    ];
    for (name, bytes) in &exercise.files {
        entries.push(Entry {
            name,
            permissions: READABLE,
            bytes,
        });
    }
    let zip = console.busy("packing", || packed(&entries));
    let zip = zip.map_err(|error| Error::input(format!("the zip cannot be made: {error}")))?;
    files::write_with(&command.output, |file| file.write_all(&zip))?;
    console.note(format!(
        "wrote {}; next, upload it to Gradescope under Configure Autograder",
        command.output.display()
    ));
    Ok(Exit::Holds)
}

/// A script, with its line `# SETTINGS` replaced by the variables that it uses.
fn script(template: &str, command: &arguments::Gradescope, spec: &str) -> String {
    let visibility = command.visibility.name();
    let mut flags = vec!["--one-answer".into(), format!("--visibility={visibility}")];
    if command.repair {
        flags.push("--repair".into());
    }
    flags.extend(command.shared_flags.iter().cloned());
    let flags: Vec<String> = flags.iter().map(|flag| quoted(flag)).collect();
    let failure = json!({
        "score": 0,
        "output": "The autograder did not finish, so this score says nothing of your answer. \
                   Please tell your teacher.",
        "visibility": visibility,
    });
    let settings = [
        "root=${AUTOGRADER_ROOT:-/autograder}".into(),
        "program=$root/source/workbench".into(),
        format!("exercise=$root/source/{}", quoted(spec)),
        format!("flags=({})", flags.join(" ")),
        format!("failure={}", quoted(&failure.to_string())),
    ];
    // A checkout on Windows may have given the template line ends that Bash does not take.
    let template = template.replace("\r\n", "\n");
    template.replacen("# SETTINGS", &settings.join("\n"), 1)
}

/// A text as one word of a shell script, in which nothing is expanded.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// The time and the system are fixed, so that equal entries give equal bytes.
fn packed(entries: &[Entry]) -> ZipResult<Vec<u8>> {
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .last_modified_time(DateTime::default())
        .system(System::Unix);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for entry in entries {
        zip.start_file(entry.name, options.unix_permissions(entry.permissions))?;
        zip.write_all(entry.bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
