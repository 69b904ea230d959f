//! The guard that every output passes. It refuses one that would destroy a file or mislead by its
//! name, and does so before any work is done wherever the arguments tell enough.
//!
//! A file of one automaton may be rewritten in place with `-o`. A spec or a document may not,
//! because the result is only a part of it.

use super::arguments::{Action, Evidence, Output};
use super::files::{self, Depth};
use super::operands::file_and_name;
use super::places::{Identity, Stream};
use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::formats::source::Source;
use crate::spec::named_files;
use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

/// The extensions of pictures and documents that no command writes.
const BINARY: [&str; 8] = ["png", "jpg", "jpeg", "gif", "webp", "pdf", "docx", "xlsx"];

/// The files that a command reads, and those that it writes.
#[derive(Default)]
pub(super) struct Guard {
    inputs: BTreeSet<Identity>,
    outputs: BTreeSet<Identity>,
}

impl Guard {
    /// Checks the outputs that the arguments name. A command adds what it finds as it goes.
    pub fn of(action: &Action, options: &ReadOptions) -> Result<Self> {
        let mut guard = Self::default();
        match action {
            Action::Construct(_, command) => {
                guard.result(&command.output, &command.operands, options)?;
                if command.output.output.is_none() && !command.quiet {
                    guard.claim_standard_output();
                }
                guard.certificate(&command.evidence, &command.operands, options)?;
            }
            Action::Convert(command) => {
                let operands = std::slice::from_ref(&command.operand);
                guard.result(&command.output, operands, options)?;
            }
            Action::Equal(command) | Action::Subset(command) => {
                guard.claim_standard_output();
                guard.certificate(&command.evidence, [&command.a, &command.b], options)?;
            }
            Action::Run(command) => {
                if let Some(tests) = &command.tests {
                    guard.keep(tests);
                }
                guard.claim_standard_output();
                guard.certificate(&command.evidence, [&command.operand], options)?;
            }
            Action::Explain(command) => {
                if let Some(output) = &command.output {
                    let spec = spec_of(command.spec.as_os_str()).unwrap_or(&command.spec);
                    guard.keep_spec(spec, options);
                    guard.claim(output)?;
                }
            }
            Action::Verify(command) => {
                let outputs = [&command.junit, &command.certs, &command.smt_lib];
                if command.accept || outputs.iter().any(|output| output.is_some()) {
                    for spec in specs_among(&command.specs) {
                        guard.keep_spec(&spec, options);
                    }
                }
                if let Some(report) = &command.junit {
                    guard.claim(report)?;
                }
            }
            // These two claim their outputs once they have found the rest of their inputs.
            Action::Grade(command) => guard.keep_spec(&command.exercise, options),
            Action::Gradescope(_) => {}
            Action::Generate(command) => {
                if let Some(output) = &command.output {
                    guard.claim(output)?;
                }
            }
            Action::Init { file } => guard.claim(file)?,
            Action::Check(_)
            | Action::Words(_)
            | Action::Diff(_)
            | Action::Schema
            | Action::Completions { .. } => {}
        }
        Ok(guard)
    }

    /// Notes a file that no output may replace. `-` is the file behind standard input.
    pub fn keep(&mut self, input: &Path) {
        let is_stdin = input == Path::new("-");
        let path = if is_stdin {
            Path::new("/dev/stdin")
        } else {
            input
        };
        self.inputs.extend(Identity::of_existing(path));
    }

    /// Keeps the files that a spec names.
    pub fn keep_named(&mut self, spec: &Source, options: &ReadOptions) {
        for path in named_files(spec, options) {
            self.inputs.extend(Identity::of_existing(&path));
        }
    }

    /// Keeps a spec and the files that it names. If it cannot be read, the command says so later.
    fn keep_spec(&mut self, path: &Path, options: &ReadOptions) {
        self.keep(path);
        if let Ok(Some(spec)) = Source::read_if_present(path, &options.limits) {
            self.keep_named(&spec, options);
        }
    }

    /// Refuses an output that would replace one of the inputs that are known by now.
    pub fn permit(&self, output: &Path) -> Result<()> {
        let identity = Identity::of_output(output);
        if identity.is_some_and(|file| self.inputs.contains(&file)) {
            return Err(
                Error::input("the output would replace a file that was read")
                    .help("write to another file")
                    .in_file(&output.to_string_lossy(), ""),
            );
        }
        Ok(())
    }

    /// Reserves a file for one output.
    pub fn claim(&mut self, output: &Path) -> Result<()> {
        self.permit(output)?;
        require_text(output)?;
        let Some(identity) = Identity::of_output(output) else {
            return Ok(());
        };
        files::require_writable(output)?;
        if !self.outputs.insert(identity) {
            return Err(Error::input("two outputs would go to one file")
                .help("give each output a file of its own")
                .in_file(&output.to_string_lossy(), ""));
        }
        Ok(())
    }

    /// Reserves the file to which the shell has sent standard output, if there is one.
    fn claim_standard_output(&mut self) {
        let file = Identity::of_existing(Path::new("/dev/stdout"));
        self.outputs.extend(file);
    }

    fn result(&mut self, to: &Output, operands: &[OsString], options: &ReadOptions) -> Result<()> {
        let Some(output) = &to.output else {
            return Ok(());
        };
        for operand in operands {
            let path = Path::new(operand);
            if let Some(spec) = spec_of(operand) {
                self.keep_spec(spec, options);
            } else if options.pick.is_some() || is_document(path, options) {
                self.keep(path);
            }
        }
        self.claim(output)
    }

    fn certificate<'a>(
        &mut self,
        evidence: &Evidence,
        operands: impl IntoIterator<Item = &'a OsString>,
        options: &ReadOptions,
    ) -> Result<()> {
        let Some(output) = &evidence.cert else {
            return Ok(());
        };
        for operand in operands {
            match spec_of(operand) {
                Some(spec) => self.keep_spec(spec, options),
                None => self.keep(Path::new(operand)),
            }
        }
        self.claim(output)
    }
}

/// The specs that some arguments stand for. One that names no file is reported in its turn.
pub(super) fn specs_among(arguments: &[PathBuf]) -> Vec<PathBuf> {
    let expand =
        |argument: &PathBuf| files::expand(argument, super::verify::is_yaml, Depth::FolderOnly);
    arguments.iter().flat_map(expand).flatten().collect()
}

/// The spec of an operand that is written `SPEC.yaml:NAME`.
fn spec_of(operand: &OsStr) -> Option<&Path> {
    file_and_name(operand).map(|(spec, _)| spec)
}

/// Whether a LaTeX or Markdown file holds more than a figure or a table.
fn is_document(path: &Path, options: &ReadOptions) -> bool {
    let holds_more: fn(&str) -> bool = match extension(path).as_str() {
        "tex" => |line| line.contains("\\begin{document}") || line.contains("section{"),
        "md" | "markdown" => |line| !line.trim().is_empty() && !line.contains('|'),
        _ => return false,
    };
    let source = Source::read_if_present(path, &options.limits);
    matches!(source, Ok(Some(source)) if source.text.lines().any(holds_more))
}

fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

fn require_text(path: &Path) -> Result<()> {
    let extension = extension(path);
    if BINARY.contains(&extension.as_str()) && Stream::named(path).is_none() {
        return Err(Error::input(format!(
            "workbench writes text, which a .{extension} file cannot hold"
        ))
        .help("write .svg for a picture, .tex for a document or .csv for a sheet, and convert that")
        .in_file(&path.to_string_lossy(), ""));
    }
    Ok(())
}
