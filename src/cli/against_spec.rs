//! `workbench check --spec`: which certificates are the spec's own, and the report on them.
//!
//! The names of files only choose what `spec::audit` compares, and which files count as stale.

use super::arguments::Check;
use super::files::safe_stem;
use super::owners::Owners;
use super::verify::{file_name, plain_name};
use super::written::Written;
use super::{Console, Exit, certificates, operands};
use crate::error::Result;
use crate::formats::ReadOptions;
use crate::spec::Spec;
use crate::spec::audit::{Exhibit, Finding, Standing};
use crate::teach::results::Status;
use crate::text::{counted, printable};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// A file of the folder, as the spec sees it.
struct Filed {
    path: PathBuf,
    /// Whether the spec must account for it.
    is_own: bool,
    /// The items of the spec that it is named after.
    items: Vec<String>,
}

pub(super) fn check(
    command: &Check,
    spec_path: &Path,
    options: &ReadOptions,
    console: &mut Console,
) -> Result<Exit> {
    let limits = &options.limits;
    let spec = Spec::from_source(operands::source(spec_path, options)?, options)?;
    console.warn(spec.warnings());
    let files = filed(&command.certificates, spec_path, &spec)?;
    // A spec that was renamed has no files of its own, and may use any.
    let has_own = files.iter().any(|file| file.is_own);

    let mut worst = Exit::Holds;
    let mut exhibits = Vec::new();
    for file in &files {
        match certificates::checked(&file.path, command, limits, console) {
            Ok(certified) if file.is_own || !has_own => {
                let name = file.path.to_string_lossy().into_owned();
                let exhibit = Exhibit::new(name, file.items.clone(), certified, &limits.start());
                exhibits.push(exhibit?);
            }
            Ok(_) => {}
            Err(exit) => worst = worst.max(exit),
        }
    }
    let mut findings = console.busy(spec.file(), || spec.audit(&exhibits, limits))?;
    let unused: Vec<&Exhibit> = exhibits.iter().filter(|own| !own.is_used.get()).collect();
    let others = if has_own {
        let stale: Vec<Finding> = unused
            .iter()
            .filter_map(|own| stale(own, &findings))
            .collect();
        findings.extend(stale);
        files.iter().filter(|file| !file.is_own).count()
    } else {
        unused.len()
    };
    console.say(printable(spec.file()));
    let exit = report(&findings, others, console);
    // A file that was refused says more than a claim that stays open.
    if exit == Exit::Limit && worst != Exit::Holds {
        return Ok(worst);
    }
    Ok(worst.max(exit))
}

/// The finding on a certificate that no item took, unless its item has failed already.
fn stale(exhibit: &Exhibit, findings: &[Finding]) -> Option<Finding> {
    let has_failed = |finding: &Finding| {
        exhibit.items.contains(&finding.item) && matches!(finding.standing, Standing::Failed(_))
    };
    let why = match exhibit.items.first() {
        Some(_) if findings.iter().any(has_failed) => return None,
        Some(item) => format!("it is stale: {item} does not rest on it, and may contradict it"),
        None => "it is stale: no definition or claim of the spec rests on it".into(),
    };
    Some(Finding {
        item: exhibit.file.clone(),
        standing: Standing::Failed(why),
    })
}

fn filed(arguments: &[PathBuf], spec_path: &Path, spec: &Spec) -> Result<Vec<Filed>> {
    let mut files = Vec::new();
    for argument in arguments {
        // A spec whose claims are all about shape leaves its folder empty.
        if argument.is_dir() && certificates::in_folder(argument)?.is_empty() {
            continue;
        }
        files.extend(certificates::expand(argument)?);
    }
    files.sort();
    files.dedup();

    let mut by_folder: BTreeMap<&Path, Vec<&PathBuf>> = BTreeMap::new();
    for path in &files {
        let folder = path.parent().filter(|folder| *folder != Path::new(""));
        let folder = folder.unwrap_or(Path::new("."));
        by_folder.entry(folder).or_default().push(path);
    }
    let mut filed = Vec::new();
    for (folder, paths) in by_folder {
        let owner = Owners::read(folder, &[])?.known(spec_path);
        let owner = owner.unwrap_or_else(|| safe_stem(&plain_name(spec_path)));
        let written = Written::read(folder)?;
        let mut items_by_stem: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for (item, is_nested) in spec.item_names() {
            let stem = safe_stem(&format!("{owner}.{}", file_name(&item, is_nested)));
            items_by_stem.entry(stem).or_default().push(item);
        }
        for path in paths {
            let stem = plain_name(path);
            let is_own = match written.owner_of(path) {
                Some(listed) => listed == owner,
                None => stem.starts_with(&format!("{owner}.")) || !stem.contains('.'),
            };
            let stems = [Some(stem.as_str()), without_number(&stem)];
            let items = stems.into_iter().flatten();
            let items = items.filter_map(|stem| items_by_stem.get(stem));
            filed.push(Filed {
                path: path.clone(),
                is_own,
                items: items.flatten().cloned().collect(),
            });
        }
    }
    Ok(filed)
}

/// A stem without the number that a repeated name gets, as in `spec.D-2`.
fn without_number(stem: &str) -> Option<&str> {
    let (name, number) = stem.rsplit_once('-')?;
    number.parse::<usize>().is_ok().then_some(name)
}

/// Prints the findings and their summary. `others` counts the certificates of other specs.
fn report(findings: &[Finding], others: usize, console: &mut Console) -> Exit {
    let mut proved = 0;
    let mut read_off = 0;
    let mut not_covered = 0;
    let mut needs_z3 = 0;
    let mut failed = 0;
    for Finding { item, standing } in findings {
        let (status, detail) = match standing {
            Standing::Proved(files) => {
                proved += 1;
                (Status::Ok, format!("proved by {}", files.join(", ")))
            }
            Standing::ReadOff => {
                read_off += 1;
                (Status::Ok, "read off the established values".into())
            }
            Standing::NotCovered(why) => {
                not_covered += 1;
                (Status::Skipped, format!("not covered: {why}"))
            }
            Standing::NeedsZ3(why) => {
                not_covered += 1;
                needs_z3 += 1;
                (Status::Skipped, format!("not covered: {why}"))
            }
            Standing::Failed(why) => {
                failed += 1;
                (Status::Failed, why.clone())
            }
        };
        console.say_result(status, &printable(&format!("{item}: {detail}")));
    }
    if others > 0 {
        let others = counted(others, "certificate");
        console.say(format!("set aside: {others} of other specs"));
    }
    console.say(format!(
        "{proved} proved, {read_off} read off, {not_covered} not covered, {failed} failed"
    ));
    if not_covered > 0 {
        console.say("what is not covered is not proved; only `workbench verify` decides it");
    }
    if failed > 0 {
        console
            .note("save the certificates again with `verify --certs`, and remove any stale file");
        return Exit::Refuted;
    }
    if needs_z3 > 0 {
        let claims = counted(needs_z3, "claim");
        console.say(format!(
            "no verdict: the certificates leave {claims} about languages unproved"
        ));
        return Exit::Limit;
    }
    Exit::Holds
}
