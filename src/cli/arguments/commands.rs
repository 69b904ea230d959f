//! The commands and their own flags. The doc comments here are the text of `--help`.

use super::gradescope::{Gradescope, Visibility};
use super::values::formats;
use crate::construct::Construction;
use crate::formats::Format;
use crate::model::Notation;
use crate::teach::document::Medium;
use crate::teach::explain::Show;
use clap::{Args, Subcommand, ValueEnum};
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Subcommand)]
pub(in crate::cli) enum Action {
    /// Run every definition and claim of some specs, and have each certificate checked
    Verify(Verify),
    /// Check saved certificates
    Check(Check),
    /// Decide whether two languages are equal
    Equal(Compare),
    /// Decide whether the first language is a subset of the second
    Subset(Compare),
    /// Run words, with the trace
    Run(Run),
    /// List the words of a language, shortest first, or count those of each length
    Words(Words),
    /// Write an operand in another format
    Convert(Convert),
    /// Show each construction of a spec worked, beside its proof obligations
    Explain(Explain),
    /// Say whether a change to a snapshot or an automaton changed the language
    Diff(Diff),
    /// Write a fresh exercise in a construction
    Generate(Generate),
    /// Verify an exercise once for each submission
    Grade(Grade),
    /// Pack an exercise as an autograder for Gradescope
    Gradescope(Gradescope),
    /// Write a commented starter spec
    Init {
        #[arg(default_value = "spec.yaml")]
        file: PathBuf,
    },
    /// Print the JSON Schema of specs, for editors
    Schema,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    #[command(skip)]
    Construct(Construction, Construct),
}

#[derive(Args)]
pub(in crate::cli) struct Verify {
    /// Specs, folders of specs, or patterns such as specs/*.yaml
    #[arg(required = true, value_name = "SPEC")]
    pub specs: Vec<PathBuf>,
    /// Save every certificate in this folder
    #[arg(long, value_name = "DIR")]
    pub certs: Option<PathBuf>,
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
    /// Write the results as JUnit XML to FILE, or with no FILE to standard output
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true, default_missing_value = "-")]
    pub junit: Option<PathBuf>,
    /// Have z3 discharge each certificate's obligations too
    #[arg(long)]
    pub smt: bool,
    /// Save each certificate's obligations in this folder, as SMT-LIB
    #[arg(long, value_name = "DIR")]
    pub smt_lib: Option<PathBuf>,
    /// Fail if a spec's snapshot in this folder is missing or has changed
    #[arg(long, value_name = "DIR")]
    pub snapshots: Option<PathBuf>,
    /// Record new and changed snapshots
    #[arg(long, requires = "snapshots")]
    pub accept: bool,
    /// Print the seconds spent on each phase, for all the specs together
    #[arg(long)]
    pub timings: bool,
}

#[derive(Args)]
pub(in crate::cli) struct Explain {
    /// A spec, or SPEC:NAME for one definition, or SPEC:3 for its third claim
    pub spec: PathBuf,
    /// The form of the handout [default: by the name of the output file, or else text]
    #[arg(long)]
    to: Option<MediumName>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Make a worksheet, with the questions and room for the answers
    #[arg(long)]
    pub blank: bool,
    /// The parts of each explanation to write
    #[arg(long, value_name = "PARTS", default_value = "both")]
    show: ShowName,
    /// The sign for the empty word [default: the one that the spec uses]
    #[arg(long, value_name = "SIGN", value_parser = ["ε", "λ", "Λ"])]
    epsilon: Option<String>,
    /// The sign for union in a regex [default: the one that the spec uses]
    #[arg(long = "union", value_name = "SIGN", value_parser = ["+", "|", "∪"])]
    union_sign: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum ShowName {
    Working,
    Proof,
    Both,
}

#[derive(Clone, Copy, ValueEnum)]
enum MediumName {
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Html,
    Beamer,
}

impl Explain {
    pub fn show(&self) -> Show {
        match self.show {
            ShowName::Working => Show::Working,
            ShowName::Proof => Show::Proof,
            ShowName::Both => Show::Both,
        }
    }

    /// The signs that were asked for, and those of the spec for the rest.
    pub fn notation(&self, of_spec: Notation) -> crate::error::Result<Notation> {
        let sign = |flag: &Option<String>| flag.as_ref()?.chars().next();
        let epsilon = sign(&self.epsilon).unwrap_or(of_spec.epsilon());
        let union = sign(&self.union_sign).unwrap_or(of_spec.union());
        Notation::new(epsilon, union)
    }

    /// The medium that was asked for, by flag or by the name of the file.
    pub fn medium(&self) -> Medium {
        let extension = self
            .output
            .as_ref()
            .and_then(|file| file.extension()?.to_str());
        let ignore_case = true;
        let by_file = extension.and_then(|text| MediumName::from_str(text, ignore_case).ok());
        match self.to.or(by_file) {
            Some(MediumName::Text) | None => Medium::Text,
            Some(MediumName::Markdown) => Medium::Markdown,
            Some(MediumName::Latex) => Medium::Latex,
            Some(MediumName::Html) => Medium::Html,
            Some(MediumName::Beamer) => Medium::Beamer,
        }
    }
}

#[derive(Args)]
pub(in crate::cli) struct Diff {
    /// An operand or a snapshot
    pub old: OsString,
    pub new: OsString,
}

#[derive(Args)]
pub(in crate::cli) struct Grade {
    /// A spec that uses the name `submission`
    pub exercise: PathBuf,
    /// Submissions, or folders or zips of them. Each has tighter default limits: 100000 states, 10 s, 4M
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Print the grades as JSON
    #[arg(long, conflicts_with = "csv")]
    pub json: bool,
    /// Print the grades as CSV
    #[arg(long)]
    pub csv: bool,
    /// Write the grades to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write a page of feedback for each submission in this folder
    #[arg(long, value_name = "DIR")]
    pub feedback: Option<PathBuf>,
    /// Write Gradescope's results.json in this folder, or for several files in a folder for each
    #[arg(long, value_name = "DIR")]
    pub gradescope: Option<PathBuf>,
    /// When students see their results on Gradescope
    #[arg(long, value_name = "WHEN", requires = "gradescope")]
    pub visibility: Option<Visibility>,
    /// Take all the files as one student's, and grade only the one that looks like the answer
    #[arg(long)]
    pub one_answer: bool,
    /// Give a wrong DFA partial credit and a hint, by its edit distance (needs z3)
    #[arg(long)]
    pub repair: bool,
}

#[derive(Args)]
pub(in crate::cli) struct Check {
    /// Certificates, or folders of them. Exit code 1 means that one was rejected
    #[arg(required = true, value_name = "CERT")]
    pub certificates: Vec<PathBuf>,
    /// Print each statement that was checked, in full
    #[arg(long)]
    pub statement: bool,
    /// Also require that they are about this spec's definitions, and prove its claims
    #[arg(long, value_name = "SPEC")]
    pub spec: Option<PathBuf>,
}

#[derive(Args)]
pub(in crate::cli) struct Evidence {
    /// Save the certificate
    #[arg(long, value_name = "FILE")]
    pub cert: Option<PathBuf>,
    /// Print the seconds of each phase as JSON, last on standard error
    #[arg(long)]
    pub timings: bool,
}

#[derive(Args)]
pub(in crate::cli) struct Compare {
    pub a: OsString,
    pub b: OsString,
    /// Print the verdict as JSON
    #[arg(long)]
    pub json: bool,
    /// Refute with any word, not the shortest
    #[arg(long)]
    pub any_word: bool,
    #[command(flatten)]
    pub evidence: Evidence,
}

#[derive(Args)]
pub(in crate::cli) struct Run {
    pub operand: OsString,
    /// Words; ε or _ is the empty word, and spaces or commas part longer symbols
    #[arg(
        value_name = "WORD",
        required_unless_present = "tests",
        conflicts_with = "tests"
    )]
    pub words: Vec<String>,
    /// Read a word a line, and print 1 or 0 for each
    #[arg(long, value_name = "FILE")]
    pub tests: Option<PathBuf>,
    #[command(flatten)]
    pub evidence: Evidence,
}

#[derive(Args)]
pub(in crate::cli) struct Words {
    pub operand: OsString,
    /// List at most this many words
    #[arg(long, value_name = "N", default_value_t = 20)]
    pub count: usize,
    /// Print each length from 0 to N, with the number of words of that length
    #[arg(long, value_name = "N", conflicts_with = "count")]
    pub by_length: Option<usize>,
}

#[derive(Args)]
pub(in crate::cli) struct Generate {
    /// remove-epsilon, determinize, minimize, to-automaton or to-regex
    pub construction: String,
    /// Any whole number from 0 on. The same seed always gives the same exercise
    #[arg(long, value_name = "N")]
    pub seed: u64,
    /// The states of the given automaton, or the letters in the given regex, up to 12
    /// [default: 6 for minimize and to-automaton, or else 4]
    #[arg(long, value_name = "N")]
    pub size: Option<usize>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub(in crate::cli) struct Output {
    /// The format to write [default: by the name of the output file, or else table]
    #[arg(long, value_name = "FORMAT", value_parser = formats())]
    pub to: Option<Format>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The sign for the empty word
    #[arg(long, value_name = "SIGN", value_parser = ["ε", "λ", "Λ"])]
    epsilon: Option<String>,
    /// The sign for union
    #[arg(long = "union", value_name = "SIGN", value_parser = ["+", "|", "∪"])]
    union_sign: Option<String>,
}

impl Output {
    /// The format that was asked for, by flag or by the name of the file.
    pub fn format(&self) -> Option<Format> {
        self.to.or(self.output.as_deref().and_then(Format::of_path))
    }

    /// The notation that was asked for, if either sign was given.
    pub fn notation(&self) -> crate::error::Result<Option<Notation>> {
        let sign = |flag: &Option<String>| flag.as_ref()?.chars().next();
        let epsilon = sign(&self.epsilon);
        let union = sign(&self.union_sign);
        if epsilon.is_none() && union.is_none() {
            return Ok(None);
        }
        Notation::new(epsilon.unwrap_or('ε'), union.unwrap_or('+')).map(Some)
    }
}

#[derive(Args)]
pub(in crate::cli) struct Convert {
    pub operand: OsString,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub(in crate::cli) struct Construct {
    #[arg(required = true, value_name = "OPERAND")]
    pub operands: Vec<OsString>,
    /// Certify the result, and do not write it
    #[arg(long, conflicts_with_all = ["to", "output"])]
    pub quiet: bool,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub evidence: Evidence,
}
