//! `verify --snapshots`: comparing a report with its snapshot, and recording it.

use crate::cli::files::{self, Folder, safe_stem};
use crate::cli::flags;
use crate::cli::outputs::Guard;
use crate::cli::owners::Owners;
use crate::error::Result;
use crate::formats::source::Source;
use crate::formats::{Format, ReadOptions};
use crate::spec::{Item, Report};
use crate::teach::diff::Difference;
use crate::teach::results::{Line, Status};
use crate::teach::snapshot::{SECTION_START, Snapshot};
use std::path::{Path, PathBuf};

/// A folder of snapshots.
pub(super) struct Snapshots {
    folder: PathBuf,
    owners: Owners,
    /// Whether new and changed snapshots are recorded.
    accept: bool,
}

/// The names of the snapshots of one spec.
struct Names {
    /// The one to compare with.
    old: String,
    /// The one to record. It is another if the old one may be that of a namesake.
    new: String,
}

impl Names {
    fn both(name: String) -> Self {
        Self {
            old: name.clone(),
            new: name,
        }
    }
}

impl Snapshots {
    pub fn open(folder: &Path, specs: &[(PathBuf, String)], accept: bool) -> Result<Self> {
        if accept {
            Folder::made(folder)?;
        }
        Ok(Self {
            folder: folder.into(),
            owners: Owners::read(folder, specs)?,
            accept,
        })
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.join(format!("{name}.snap"))
    }

    /// Compares the report of a spec with its snapshot, and records it if that is wanted.
    pub fn compare(
        &mut self,
        spec: &Path,
        report: &Report,
        options: &ReadOptions,
        guard: &mut Guard,
    ) -> Result<Line> {
        let line = |status, path: &Path, detail| {
            Line::new(status, &format!("snapshot {}", path.display()), detail)
        };
        let known = self.owners.known(spec);
        if report.errors().next().is_some() {
            let path = self.path(&known.unwrap_or_else(|| safe_stem(&super::plain_name(spec))));
            guard.keep(&path);
            return Ok(line(Status::Skipped, &path, "some results are missing"));
        }
        for language in report.items().filter_map(Item::language) {
            language.allow_writing(Format::Table, &options.limits)?;
        }
        let new = report.snapshot(&options.limits);
        let names = match known {
            Some(name) => Names::both(name),
            None => {
                let names = self.find(spec, &new, options);
                self.owners.give(spec, &names.new);
                if self.accept {
                    self.owners.save()?;
                }
                names
            }
        };
        let path = self.path(&names.old);
        let mut result = line(
            Status::Failed,
            &path,
            "there is none yet; --accept records it",
        );
        let mut changes = Vec::new();
        if path.exists() {
            let old = Source::read(&path, &options.limits)?;
            if sections(&old.text) == sections(&new) {
                guard.keep(&path);
                return Ok(line(Status::Ok, &path, "unchanged"));
            }
            result = line(Status::Failed, &path, "changed; --accept records it");
            changes = match difference(&old, &new, options) {
                Ok(difference) => difference.lines,
                Err(error) => vec![format!("no verdict: {}", flags::brief(&error))],
            };
        }
        if self.accept {
            let recorded = self.path(&names.new);
            guard.claim(&recorded)?;
            files::write(&recorded, &new)?;
            result = line(Status::Ok, &recorded, "recorded");
        }
        guard.keep(&path);
        for change in changes {
            result.detail += &format!("\n{change}");
        }
        Ok(result)
    }

    /// The snapshot of a spec that is not in the list of owners.
    ///
    /// Release 0.1 kept no list, and numbered namesakes in the order of the arguments: `spec`,
    /// `spec-2` and so on. Only its content tells whose such a snapshot is.
    fn find(&self, spec: &Path, text: &str, options: &ReadOptions) -> Names {
        let plain = safe_stem(&super::plain_name(spec));
        let longer = self.owners.longer_name(spec, &plain);
        let exists = |name: &String| self.path(name).exists();
        let is_unchanged = |name: &String| {
            let old = Source::read(&self.path(name), &options.limits);
            self.owners.is_free(name) && old.is_ok_and(|old| sections(&old.text) == sections(text))
        };
        let mut candidates = vec![plain.clone()];
        let numbered = (2_usize..).map(|number| format!("{plain}-{number}"));
        let is_of_no_spec = |name: &String| !spec.with_file_name(format!("{name}.yaml")).exists();
        candidates.extend(numbered.take_while(exists).filter(is_of_no_spec));
        let was_shared = candidates.len() > 1;
        candidates.push(longer.clone());
        if let Some(name) = candidates.iter().find(|name| is_unchanged(name)) {
            return Names::both(name.clone());
        }
        let is_shared = was_shared
            || self.owners.is_contested(&plain)
            || !self.owners.is_free(&plain)
            || (exists(&plain) && self.owners.has_namesakes(&[spec.to_owned()]));
        if !is_shared {
            return Names::both(plain);
        }
        let mut unowned = candidates
            .into_iter()
            .filter(|name| self.owners.is_free(name));
        Names {
            old: unowned.find(exists).unwrap_or_else(|| longer.clone()),
            new: self.unused(longer),
        }
    }

    /// This name, or with a number if a snapshot that may be another's has it.
    fn unused(&self, wanted: String) -> String {
        let mut name = wanted.clone();
        let mut copy = 1;
        while self.path(&name).exists() || !self.owners.is_free(&name) {
            copy += 1;
            name = format!("{wanted}-{copy}");
        }
        name
    }
}

/// A snapshot without what stands above its first section: a title, or the lines that insta adds.
fn sections(text: &str) -> Option<&str> {
    let (_, sections) = text.split_once(SECTION_START)?;
    Some(sections.trim_end())
}

fn difference(old: &Source, new: &str, options: &ReadOptions) -> Result<Difference> {
    let before = Snapshot::from_sections(&old.text, &old.name, options)?;
    let after = Snapshot::from_sections(new, &old.name, options)?;
    before.diff(&after, &options.limits)
}
