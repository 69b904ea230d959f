//! One target for each parser and one for the checker. `FUZZ_TARGET` names it: a format that is
//! read, `detect`, `document`, `xlsx`, `posix`, `perl`, `spec`, `condition` or `checker`.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;
use workbench::{Claim, ErrorKind, Format, Invariant, Language, ReadOptions, Regex, Spec, Syntax};

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET is set"));

/// Limits that are small enough for thousands of runs a second.
fn options() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.limits.max_states = 300;
    options.limits.max_memory = 4 << 20;
    options.limits.max_regex_size = 300;
    options.limits.timeout = Duration::from_secs(1);
    options
}

/// Printing must not panic either.
fn print(value: impl ToString) {
    std::hint::black_box(value.to_string());
}

fn json(language: &Language) -> String {
    let written = language.write(Format::Json, Some(Default::default()));
    written.unwrap().text
}

fn read(bytes: &[u8], format: Format, syntax: Syntax) {
    let mut options = options();
    options.format = Some(format);
    options.syntax = syntax;
    read_file(bytes, "input", &options);
}

/// The format is told from the content and the name, with and without the user's choices.
fn detect(bytes: &[u8], name: &str) {
    let mut options = options();
    read_file(bytes, name, &options);
    options.pick = Some("1".into());
    options.start = vec!["q0".into()];
    read_file(bytes, name, &options);
}

/// Whatever is read must be written as JSON and read back as the same thing.
fn read_file(bytes: &[u8], name: &str, options: &ReadOptions) {
    let loaded = match Language::parse(bytes, name, options) {
        Ok(loaded) => loaded,
        Err(error) => return print(error),
    };
    loaded.warnings.iter().for_each(print);
    let text = json(&loaded.language);
    let read_back = Language::parse(&text, "input.json", &ReadOptions::default()).unwrap();
    assert_eq!(json(&read_back.language), text);
}

/// A regex is cut into symbols in another way when its alphabet is declared.
fn regex(bytes: &[u8]) {
    read(bytes, Format::Regex, Syntax::Textbook);
    let text = String::from_utf8_lossy(bytes);
    let alphabet = ["a", "ab", "0"];
    if let Err(error) = Regex::parse(&text, Syntax::Textbook, Some(&alphabet), &options().limits) {
        print(error);
    }
}

fn condition(bytes: &[u8]) {
    let options = options();
    let dfa = "{start: p, accept: [], transitions: {p: {a: p}}}";
    let text: String = String::from_utf8_lossy(bytes).into();
    description(&text);
    let claim = Claim::Invariants {
        automaton: Language::parse(dfa, "M.yaml", &options).unwrap().language,
        states: vec![("p".into(), Invariant::Condition(text))],
        language: Invariant::Condition("true".into()),
    };
    let verdict = claim.decide(&options.limits);
    assert!(verdict.is_err(), "the target is built without z3");
}

/// The text as a condition, as a shape and as a `where`. An automaton must agree with evaluation.
fn description(text: &str) {
    let limits = options().limits;
    let alphabet = ["0", "1"];
    let word = ["0", "0", "1"].map(String::from);
    let readings = [
        workbench::Description::condition(text, &alphabet, &limits),
        workbench::Description::pattern(text, None, None, &limits),
        workbench::Description::pattern("0^m 1^n", Some(text), Some(&alphabet), &limits),
    ];
    for language in readings.into_iter().flatten() {
        match (
            language.contains(&word, &limits),
            language.automaton(&limits),
        ) {
            (Ok(expected), Ok(built)) => {
                let dfa = built.language().as_automaton().unwrap();
                assert_eq!(dfa.accepts(&word), expected);
            }
            (_, Err(error)) | (Err(error), _) => assert_ne!(error.kind(), ErrorKind::Rejected),
        }
    }
}

/// Whatever a spec asks for, the checker must accept the engine's certificates.
fn spec(bytes: &[u8]) {
    let options = options();
    let no_files = |_: &std::path::Path| Err(std::io::ErrorKind::NotFound.into());
    let spec = match Spec::parse_with(bytes, "spec.yaml", &options, no_files) {
        Ok(spec) => spec,
        Err(error) => return print(error),
    };
    for error in spec.verify(&options.limits).errors() {
        assert_ne!(error.kind(), ErrorKind::Rejected);
    }
}

fn certificate(bytes: &[u8]) {
    let Ok(certificate) = workbench_check::Certificate::read(bytes) else {
        return;
    };
    match workbench_check::check(certificate, 1) {
        Ok(checked) => print(&checked.certificate().statement),
        Err(rejection) => print(rejection),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match TARGET.as_str() {
    "checker" => certificate(bytes),
    "spec" => spec(bytes),
    "condition" => condition(bytes),
    "detect" => detect(bytes, "input"),
    "document" => {
        detect(bytes, "input.md");
        detect(bytes, "input.tex");
    }
    "xlsx" => detect(bytes, "input.xlsx"),
    "posix" => read(bytes, Format::Regex, Syntax::Posix),
    "perl" => read(bytes, Format::Regex, Syntax::Perl),
    "regex" => regex(bytes),
    format => {
        let format = format.parse().expect("FUZZ_TARGET names a format");
        read(bytes, format, Syntax::Textbook);
    }
});
