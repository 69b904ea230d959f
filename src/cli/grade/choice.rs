//! Choosing the answer among the files that one student handed in.
//!
//! Only the names of the files count. A choice that looked at the scores would reward a student
//! for handing in several guesses.

use super::submissions::Submission;
use crate::error::Error;
use crate::formats::Format;
use crate::text::{printable, shortened};
use std::path::Path;

/// How much a file's name looks like that of an answer, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// A PDF, a picture, a backup or the like.
    Attachment,
    /// A text whose name says that it is something else, such as a README.
    Remarks,
    /// LaTeX, which may hold a figure of the answer but often only goes with it.
    Latex,
    /// Any other file, which may hold an answer or prose.
    Text,
    /// A file with the extension of a format for automata.
    Answer,
}

const ATTACHMENTS: [&str; 18] = [
    "pdf", "doc", "docx", "odt", "rtf", "pages", "xls", "pptx", "html", "svg", "png", "jpg",
    "jpeg", "gif", "heic", "zip", "bak", "log",
];
const REMARKS: [&str; 6] = [
    "readme",
    "license",
    "notes",
    "comments",
    "collaborators",
    "metadata",
];
const LATEX: [&str; 2] = ["tex", "tikz"];
const TEXTS: [&str; 3] = ["txt", "md", "markdown"];

fn likeness(file: &str) -> Likeness {
    let file = file.to_lowercase();
    let path = Path::new(&file);
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    if ATTACHMENTS.contains(&&*extension) || file.ends_with('~') {
        Likeness::Attachment
    } else if REMARKS.iter().any(|name| stem.starts_with(name)) {
        Likeness::Remarks
    } else if LATEX.contains(&&*extension) {
        Likeness::Latex
    } else if TEXTS.contains(&&*extension) || Format::of_path(path).is_none() {
        Likeness::Text
    } else {
        Likeness::Answer
    }
}

pub(super) struct Choice {
    pub answer: Submission,
    /// A sentence that says which file was chosen, if there were others.
    pub note: Option<String>,
}

/// The file that looks most like an answer. If several look equally so, none is graded.
/// `place` is where the files were found.
pub(super) fn choose(files: Vec<Submission>, place: &Path) -> Choice {
    let best = files.iter().map(|found| likeness(&found.file)).max();
    let (mut likeliest, others): (Vec<_>, Vec<_>) = files
        .into_iter()
        .partition(|found| Some(likeness(&found.file)) == best);
    if likeliest.len() != 1 {
        let names = names(&likeliest, place);
        let error = Error::input(format!("it is not clear which file is the answer: {names}"))
            .help("hand in only one of them");
        return Choice {
            answer: Submission::refused(place, error),
            note: None,
        };
    }
    let note = (!others.is_empty()).then(|| {
        let chosen = names(&likeliest, place);
        let others = names(&others, place);
        format!("Took {chosen} as the answer, and passed over {others}.")
    });
    Choice {
        answer: likeliest.remove(0),
        note,
    }
}

fn names(files: &[Submission], place: &Path) -> String {
    let mut names = Vec::new();
    for found in files {
        let path = Path::new(&found.file);
        let name = match path.strip_prefix(place) {
            Ok(inside) if path != place => inside,
            _ => path,
        };
        names.push(name.to_string_lossy());
    }
    printable(&shortened(&names.join(", "), 500))
}
