//! `workbench verify`: every file is tried, and the worst exit code counts.

mod sheet;
mod snapshots;

use super::arguments::Verify;
use super::evidence::Stopwatch;
use super::files::{self, Depth, Folder};
use super::outputs::{self, Guard};
use super::owners::Owners;
use super::written::Written;
use super::{Console, Exit, flags, operands};
use crate::claims::obligations;
use crate::error::{Error, Result};
use crate::formats::{Format, ReadOptions};
use crate::spec::{Item, Spec};
use crate::teach::results::{Line, Status};
use crate::text::{counted, escape, printable};
use sheet::{Row, Sheet};
use snapshots::Snapshots;
use std::path::{Path, PathBuf};

/// The command while it runs, with the results so far.
struct Run<'a, 'b> {
    command: &'a Verify,
    options: &'a ReadOptions,
    console: &'a mut Console<'b>,
    guard: &'a mut Guard,
    certs: Option<Saved>,
    /// The list of what is in the folder of `certs`.
    written: Option<Written>,
    smt_lib: Option<Saved>,
    snapshots: Option<Snapshots>,
    /// Whether standard output is for people.
    is_text: bool,
    sheets: Vec<Sheet>,
    worst: Exit,
    stopwatch: Stopwatch,
}

/// A folder that gets a file for each certificate.
struct Saved {
    folder: Folder,
    owners: Owners,
}

impl Saved {
    fn made(path: &Path, specs: &[(PathBuf, String)]) -> Result<Self> {
        let folder = Folder::made(path)?;
        let mut owners = Owners::read(path, specs)?;
        for (spec, plain) in specs {
            owners.name(spec, plain);
        }
        owners.save_if_needed()?;
        Ok(Self { folder, owners })
    }

    fn owner(&mut self, spec: &Path) -> String {
        self.owners.name(spec, &plain_name(spec))
    }

    fn file(&mut self, spec: &Path, item: &Item, extension: &str) -> PathBuf {
        let owner = self.owner(spec);
        let item = file_name(&item.name, item.is_nested);
        self.folder.file(&format!("{owner}.{item}"), extension)
    }
}

/// The name that a spec's snapshot and certificates go by, unless it has a namesake.
pub(super) fn plain_name(spec: &Path) -> String {
    let stem = spec.file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}

pub(super) fn verify(
    command: &Verify,
    options: &ReadOptions,
    guard: &mut Guard,
    console: &mut Console,
) -> Result<Exit> {
    if command.smt {
        crate::solver::require()?;
    }
    let junit_is_printed = command.junit.as_deref() == Some(Path::new("-"));
    if junit_is_printed && command.json {
        return Err(Error::input("--json and --junit both want standard output")
            .help("give --junit a file"));
    }
    let mut specs = Vec::new();
    for spec in outputs::specs_among(&command.specs) {
        let plain = plain_name(&spec);
        specs.push((spec, plain));
    }
    let make = |path: Option<&Path>| path.map(|path| Saved::made(path, &specs)).transpose();
    let open = |path| Snapshots::open(path, &specs, command.accept);
    let mut run = Run {
        command,
        options,
        console,
        guard,
        certs: make(command.certs.as_deref())?,
        written: command.certs.as_deref().map(Written::read).transpose()?,
        smt_lib: make(command.smt_lib.as_deref())?,
        snapshots: command.snapshots.as_deref().map(open).transpose()?,
        is_text: !command.json && !junit_is_printed,
        sheets: Vec::new(),
        worst: Exit::Holds,
        stopwatch: Stopwatch::start(),
    };
    for argument in &command.specs {
        run.argument(argument);
    }
    run.finish()
}

/// Whether a file in a folder is taken for a spec.
pub(super) fn is_yaml(path: &Path) -> bool {
    Format::of_path(path) == Some(Format::Yaml)
}

impl Run<'_, '_> {
    fn argument(&mut self, argument: &Path) {
        match files::expand(argument, is_yaml, Depth::FolderOnly) {
            Ok(paths) => {
                for path in paths {
                    self.file(&path);
                    self.remove_stale(&path);
                    self.stopwatch.end_writing();
                }
            }
            Err(error) => self.unread(argument, &error),
        }
    }

    fn file(&mut self, path: &Path) {
        let options = self.options;
        let label = printable(&path.to_string_lossy());
        let read = || {
            let source = operands::source(path, options)?;
            // The guard cannot look into a pipe ahead of time.
            if !path.is_file() {
                self.guard.keep_named(&source, options);
            }
            Spec::from_source(source, options)
        };
        let spec = self.console.busy(&label, read);
        self.stopwatch.end_reading();
        let spec = match spec {
            Ok(spec) => spec,
            Err(error) => return self.unread(path, &error),
        };
        self.begin_sheet(path, spec.title.clone());
        self.console.warn(spec.warnings());
        let report = self.console.busy(&label, || spec.verify(&options.limits));
        self.stopwatch.end_work(report.proofs());
        for item in &report.items {
            if let Some(error) = item.outcome.error() {
                self.add_error(&item.name, error);
            } else if let Some(row) = Row::of(item, &spec) {
                self.add(row);
            }
            if let Err(error) = self.evidence(path, item) {
                self.add_error(&item.name, &error.in_file(spec.file(), ""));
            }
        }
        if let Some(snapshots) = &mut self.snapshots {
            match snapshots.compare(path, &report, options, self.guard) {
                Ok(line) => self.add(line.into()),
                Err(error) => self.add_error("snapshot", &error),
            }
        }
    }

    /// Saves an item's certificates, and has z3 look at them, as far as the flags ask.
    fn evidence(&mut self, spec: &Path, item: &Item) -> Result<()> {
        let limits = &self.options.limits;
        let mut discharged = 0;
        for proof in item.outcome.proofs() {
            if let Some(folder) = &mut self.certs {
                let path = folder.file(spec, item, "json");
                self.guard.claim(&path)?;
                files::write_with(&path, |file| proof.write(file))?;
                if let Some(written) = &mut self.written {
                    written.add(&path, spec, folder.owner(spec));
                }
            }
            if let Some(folder) = &mut self.smt_lib {
                let path = folder.file(spec, item, "smt2");
                self.guard.claim(&path)?;
                files::write(&path, &obligations::export(proof, limits)?)?;
            }
            if self.command.smt {
                let ask_z3 = || obligations::second_opinion(proof, limits);
                discharged += self.console.busy("z3", ask_z3)?;
            }
        }
        if discharged > 0 {
            let subject = format!("z3 on {}", item.name);
            let detail = format!("agrees, on {}", counted(discharged, "obligation"));
            self.add(Line::new(Status::Ok, &subject, &detail).into());
        }
        Ok(())
    }

    fn remove_stale(&mut self, spec: &Path) {
        if let Some(written) = &mut self.written
            && let Err(error) = written.remove_stale(spec, self.guard)
        {
            self.add_error("certificates", &error);
        }
    }

    fn unread(&mut self, path: &Path, error: &Error) {
        self.begin_sheet(path, None);
        self.add_error("reading", error);
    }

    fn begin_sheet(&mut self, path: &Path, title: Option<String>) {
        let file = path.to_string_lossy().into_owned();
        if self.is_text {
            let heading = match &title {
                Some(title) => format!("{file}: {title}"),
                None => file.clone(),
            };
            self.console.say(printable(&heading));
        }
        self.sheets.push(Sheet {
            file,
            title,
            rows: Vec::new(),
        });
    }

    fn add(&mut self, row: Row) {
        if row.line.status == Status::Failed {
            self.worst = self.worst.max(Exit::Refuted);
        }
        if self.is_text {
            let indented = row.line.text().replace('\n', "\n          ");
            self.console.say_result(row.line.status, &indented);
        }
        if let Some(sheet) = self.sheets.last_mut() {
            sheet.rows.push(row);
        }
    }

    /// An error gets a row, and is shown in full on standard error.
    fn add_error(&mut self, subject: &str, error: &Error) {
        self.add(Line::error(subject, &flags::named(error)).into());
        let exit = self.console.error(error);
        self.worst = self.worst.max(exit);
    }

    fn finish(self) -> Result<Exit> {
        if self.command.json {
            self.console
                .say(escape::json(&format!("{:#}", sheet::json(&self.sheets))));
        } else if self.is_text {
            self.console.say(sheet::summary(&self.sheets));
        }
        if let Some(file) = &self.command.junit {
            self.guard.permit(file)?;
            let text = sheet::junit(&self.sheets);
            self.console.deliver(&text, Some(file))?;
        }
        if self.command.timings {
            self.stopwatch.report(self.console);
        }
        Ok(self.worst)
    }
}

/// An item's part of the name of a file. The name of a nested definition is full of signs, so only
/// its words are kept: `complement(a*b)` gives `complement-a-b`.
pub(super) fn file_name(item: &str, is_nested: bool) -> String {
    if !is_nested {
        return item.into();
    }
    let parts = item.split(|c: char| !c.is_alphanumeric());
    let words: Vec<&str> = parts.filter(|word| !word.is_empty()).collect();
    words.join("-")
}
