//! Where `grade` writes. All of it is settled before any file is graded or written.

use super::submissions::{Content, Submission};
use crate::cli::arguments::Grade;
use crate::cli::files::Folder;
use crate::cli::outputs::Guard;
use crate::cli::owners::Owners;
use crate::cli::places::{Identity, resolved};
use crate::error::{Error, Result};
use crate::formats::source::Source;
use crate::formats::{self, ReadOptions};
use std::path::{Path, PathBuf};

/// A file for each submission, in their order. A list is empty if no flag asks for it.
pub(super) struct Destinations {
    pub pages: Vec<PathBuf>,
    pub results: Vec<PathBuf>,
}

pub(super) fn keep_submissions(command: &Grade, found: &[Submission], guard: &mut Guard) {
    for argument in &command.files {
        guard.keep(argument);
    }
    for submission in found {
        if let Content::OnDisk(path) = &submission.content {
            guard.keep(path);
        }
    }
}

pub(super) fn claim(
    command: &Grade,
    class: &[Submission],
    options: &ReadOptions,
    guard: &mut Guard,
) -> Result<Destinations> {
    if let Some(output) = &command.output {
        guard.claim(output)?;
        refuse_stray_submission(output, &command.files, options)?;
    }
    let inputs = plain_names(class);
    let mut lists = Vec::new();
    let mut pages = Vec::new();
    if let Some(folder) = &command.feedback {
        let mut owners = Owners::read(folder, &inputs)?;
        let mut files = Folder::existing(folder);
        for (input, plain) in &inputs {
            pages.push(files.file(&owners.name(input, plain), "html"));
        }
        lists.push(owners);
    }
    let mut results = Vec::new();
    match &command.gradescope {
        Some(folder) if class.len() == 1 => results.push(folder.join("results.json")),
        Some(folder) => {
            let mut owners = Owners::read(folder, &inputs)?;
            let mut subfolders = Folder::existing(folder);
            for (input, plain) in &inputs {
                let unique = subfolders.file(&owners.name(input, plain), "d");
                results.push(unique.with_extension("").join("results.json"));
            }
            lists.push(owners);
        }
        None => {}
    }
    for file in pages.iter().chain(&results) {
        guard.claim(file)?;
    }
    for folder in pages
        .iter()
        .chain(&results)
        .filter_map(|file| file.parent())
    {
        Folder::made(folder)?;
    }
    for owners in lists {
        owners.save_if_needed()?;
    }
    Ok(Destinations { pages, results })
}

/// Each submission's path, and that path without the folders that all of them share.
fn plain_names(class: &[Submission]) -> Vec<(PathBuf, String)> {
    let paths: Vec<&Path> = class.iter().map(|own| Path::new(&own.file)).collect();
    let is_shared = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
    let first = paths.first();
    let shared = first.and_then(|first| first.ancestors().skip(1).find(is_shared));
    let named = |path: &&Path| {
        let rest = shared.and_then(|folder| path.strip_prefix(folder).ok());
        let plain = rest.unwrap_or(path).to_string_lossy().into_owned();
        (path.to_path_buf(), plain)
    };
    paths.iter().map(named).collect()
}

/// In `grade EX -o subs/*.csv` the shell gives the first submission to `-o`, so it is not among
/// the inputs. It is known by lying among them, and by being like them.
fn refuse_stray_submission(output: &Path, files: &[PathBuf], options: &ReadOptions) -> Result<()> {
    if Identity::of_output(output).is_none() || !output.is_file() {
        return Ok(());
    }
    let source = Source::read(output, &options.limits).ok();
    if source.as_ref().is_some_and(|old| is_sheet(&old.text)) {
        return Ok(());
    }
    let is_answer = source.is_some_and(|old| formats::load(&old, options).is_ok());
    let is_alike = |file: &PathBuf| is_answer || file.extension() == output.extension();
    // Each student may have a folder, as in `subs/*/answer.csv`.
    let class_folder = |file: &Path| resolved(file).ancestors().nth(2).map(Path::to_owned);
    let own_class_folder = class_folder(output);
    let is_near = |file: &PathBuf| file.is_file() && class_folder(file) == own_class_folder;
    if files.iter().any(|file| is_alike(file) && is_near(file)) {
        let cause = "the grades would replace a file that looks like a submission";
        return Err(Error::input(cause)
            .help("name the file for the grades right after -o, or remove this file first")
            .in_file(&output.to_string_lossy(), ""));
    }
    Ok(())
}

/// Whether a text is the grades of an earlier run, as a table, as CSV or as JSON.
fn is_sheet(text: &str) -> bool {
    let heading = text.lines().next().unwrap_or_default();
    let words = heading.split(|c: char| !c.is_alphabetic());
    let words = words.filter(|word| !word.is_empty());
    let json = serde_json::from_str::<serde_json::Value>(text);
    words.take(3).eq(["file", "score", "max"])
        || json.is_ok_and(|rows| rows[0]["score"].is_number())
}
