//! The Rust checker agrees with `verified-check`, which is proved sound. `just prove` builds that.

use crate::common::*;
use fastrand::Rng;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;
use workbench::{ReadOptions, Spec};
use workbench_check::{Certificate, check};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Certified,
    Rejected,
    Malformed,
}

fn verified_check() -> Option<PathBuf> {
    let program = Path::new(ROOT).join("target/proofs/verified-check");
    if program.is_file() {
        return Some(program);
    }
    let is_required = std::env::var_os("WORKBENCH_TOOLS").is_some();
    assert!(!is_required, "run `just prove` first");
    skipped("verified-check is not built");
    None
}

fn verdict_of_rust(certificate: &Value) -> Verdict {
    match Certificate::read(certificate.to_string().as_bytes()).map(|read| check(read, 1)) {
        Ok(Ok(_)) => Verdict::Certified,
        Ok(Err(_)) => Verdict::Rejected,
        Err(_) => Verdict::Malformed,
    }
}

/// Requires that both checkers say the same of each certificate, and counts the verdicts.
fn compare(program: &Path, certificates: &[Value]) -> BTreeMap<Verdict, usize> {
    let mut counts = BTreeMap::new();
    for batch in certificates.chunks(1000) {
        let desk = Desk::new();
        let mut command = Command::new(program);
        for (number, certificate) in batch.iter().enumerate() {
            desk.write(&number.to_string(), certificate.to_string());
            command.arg(number.to_string());
        }
        let ran = desk.start(&mut command);
        let lines: BTreeSet<&str> = ran.out.lines().collect();
        for (number, certificate) in batch.iter().enumerate() {
            let verdict = if lines.contains(&*format!("{number}: certified")) {
                Verdict::Certified
            } else if lines.contains(&*format!("{number}: rejected")) {
                Verdict::Rejected
            } else {
                let message = format!("error: {number}: not a certificate");
                assert!(ran.err.contains(&message), "no verdict on {certificate}");
                Verdict::Malformed
            };
            assert_eq!(verdict_of_rust(certificate), verdict, "{certificate}");
            *counts.entry(verdict).or_default() += 1;
        }
    }
    counts
}

/// The certificates of a spec. One that cannot be read has none.
fn certificates_of(text: &str, path: &Path) -> Vec<Value> {
    let options = ReadOptions::default();
    match Spec::parse(text, &path.to_string_lossy(), &options) {
        Ok(spec) => spec.verify(&options.limits).proofs().map(saved).collect(),
        Err(_) => Vec::new(),
    }
}

/// The certificates of an exercise with an answer filled in, whether as a language or as a proof.
fn certificates_of_answer(exercise: &Path, answer: &Path) -> Vec<Value> {
    let text = std::fs::read_to_string(exercise).unwrap();
    let definition = format!("\ndefine:\n  submission: {}\n", json!({ "file": answer }));
    let defined = if text.contains("\ndefine:\n") {
        text.replace("\ndefine:\n", &definition)
    } else {
        text.clone() + &definition
    };
    let mut filled = vec![defined];
    if let Ok(proof) = serde_yaml::from_slice::<Value>(&std::fs::read(answer).unwrap()) {
        filled.push(text.replace("submission", &proof.to_string()));
    }
    let certificates = filled.iter().map(|text| certificates_of(text, exercise));
    certificates.flatten().collect()
}

fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = Path::new(ROOT).join(folder).read_dir().unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Those of `specs/` and `examples/`, and the stored ones, each once.
fn all_certificates() -> Vec<Value> {
    let mut all = Vec::new();
    for spec in [files("specs", "yaml"), files("specs/z3", "yaml")].concat() {
        let text = std::fs::read_to_string(&spec).unwrap();
        all.extend(certificates_of(&text, &spec));
    }
    let first_exercise = Path::new(ROOT).join("examples/exercise/ends-in-ab.yaml");
    for answer in entries("examples/exercise/submissions") {
        all.extend(certificates_of_answer(&first_exercise, &answer));
    }
    for question in entries("examples/problem-set")
        .iter()
        .filter(|path| path.is_dir())
    {
        for answer in entries(question.join("answers")) {
            all.extend(certificates_of_answer(
                &question.join("exercise.yaml"),
                &answer,
            ));
        }
    }
    for stored in [
        entries("checker/tests/format-1"),
        entries("checker/tests/format-2"),
    ]
    .concat()
    {
        all.push(serde_json::from_slice(&std::fs::read(stored).unwrap()).unwrap());
    }
    let mut seen = BTreeSet::new();
    all.retain(|certificate| seen.insert(certificate.to_string()));
    all
}

/// Names that may take each other's place, as keys or as strings.
const ALIKE: &[&[&str]] = &[
    &[
        "equal",
        "subset",
        "not-equal",
        "not-subset",
        "no-larger",
        "states",
    ],
    &["accepts", "rejects"],
    &["finite", "infinite"],
    &["intersection", "difference"],
    &["image", "preimage"],
    &[
        "of",
        "star",
        "reverse",
        "all-words",
        "prefixes",
        "suffixes",
        "factors",
    ],
    &[
        "union",
        "concat",
        "left-quotient",
        "right-quotient",
        "shuffle",
    ],
    &["star", "plus", "optional", "empty", "epsilon"],
    &["left", "right"],
    &[
        "complete",
        "partial",
        "deterministic",
        "epsilon-free",
        "trim",
    ],
    &["run", "count", "inspection", "partition"],
    &["a", "b", "0", "1", "ab"],
    &["workbench-certificate/1", "workbench-certificate/2"],
];

fn alike(name: &str, rng: &mut Rng) -> String {
    let groups = ALIKE.iter().filter(|group| group.contains(&name));
    let names: Vec<&str> = groups.flat_map(|group| group.iter().copied()).collect();
    rng.choice(names).unwrap_or("other").into()
}

/// Makes one small change somewhere inside a value.
fn alter(value: &mut Value, rng: &mut Rng) {
    let goes_deeper = rng.u8(..12) > 0;
    match value {
        Value::Array(items) if !items.is_empty() => {
            let (at, other) = (rng.usize(..items.len()), rng.usize(..items.len()));
            match (goes_deeper, rng.u8(..4)) {
                (true, _) => alter(&mut items[at], rng),
                (false, 0) => _ = items.remove(at),
                (false, 1) => items.swap(at, other),
                (false, 2) => items.insert(other, items[at].clone()),
                (false, _) => items[other] = items[at].clone(),
            }
        }
        Value::Array(items) => {
            items.extend(rng.choice([json!(0), json!([0, 0]), json!([null, 0])]))
        }
        Value::Object(fields) => {
            // The names of operands and the format are seldom worth a change.
            let is_dull = |key: &String| key == "name" || key == "format";
            let keys = fields.keys().filter(|key| !is_dull(key) || !goes_deeper);
            let key = rng.choice(keys.cloned().collect::<Vec<_>>()).unwrap();
            let renamed = alike(&key, rng);
            if fields.len() == 1 && renamed != "other" && rng.u8(..4) == 0 {
                *value = json!({ renamed: fields[&key] });
            } else {
                alter(&mut fields[&key], rng);
            }
        }
        Value::Number(number) => {
            let number = number.as_i64().unwrap();
            *value = match rng.u8(..16) {
                0 => Value::Null,
                1 => json!(u32::MAX - rng.u32(..2)),
                2..=5 => json!(rng.u8(..6)),
                6..=10 => json!(number - 1),
                _ => json!(number + 1),
            };
        }
        Value::String(name) => *name = alike(name, rng),
        Value::Bool(truth) => *truth = !*truth,
        Value::Null => *value = json!(rng.u8(..3)),
    }
}

/// Each claim of a certificate with only the claim `classes` beside it, so that an alteration which
/// one rule lets through is not hidden by another.
fn single_claims(certificate: &Value) -> Vec<Value> {
    let claims = certificate["statement"]["claims"].as_array().unwrap();
    let first = usize::from(claims[0].get("classes").is_some());
    let alone = |position: usize| {
        let kept = |list: &Value| -> Value {
            (0..first)
                .chain([position])
                .map(|at| list[at].clone())
                .collect()
        };
        let mut single = certificate.clone();
        single["statement"]["claims"] = kept(&certificate["statement"]["claims"]);
        single["witnesses"] = kept(&certificate["witnesses"]);
        single
    };
    (first..claims.len()).map(alone).collect()
}

/// The names of a certificate's claims and witnesses.
fn kind(certificate: &Value) -> Vec<String> {
    let name = |tagged: &Value| match tagged {
        Value::Object(fields) => fields.keys().cloned().collect(),
        other => other.as_str().unwrap().to_owned(),
    };
    let lists = [
        &certificate["statement"]["claims"],
        &certificate["witnesses"],
    ];
    lists
        .iter()
        .flat_map(|list| list.as_array().unwrap())
        .map(name)
        .collect()
}

#[test]
fn both_checkers_accept_every_certificate_of_the_project() {
    let Some(program) = verified_check() else {
        return;
    };
    let certificates = all_certificates();
    let counts = compare(&program, &certificates);
    println!("{counts:?}");
    assert_eq!(counts[&Verdict::Certified], certificates.len());
    assert!(certificates.len() > 200, "{counts:?}");
}

#[test]
fn both_checkers_agree_on_altered_certificates() {
    const ALTERATIONS_OF_A_KIND: usize = 600;
    const LONGEST_TEXT: usize = 3000;
    let Some(program) = verified_check() else {
        return;
    };
    let mut by_kind: BTreeMap<Vec<String>, Vec<Value>> = BTreeMap::new();
    for single in all_certificates().iter().flat_map(single_claims) {
        if single.to_string().len() <= LONGEST_TEXT {
            by_kind.entry(kind(&single)).or_default().push(single);
        }
    }
    let names: BTreeSet<&str> = by_kind.keys().flatten().map(String::as_str).collect();
    let rules = "relation bounded-relation labelling product word run splits count inspection \
                 ranking pump derivation fooling-set partition image preimage";
    for rule in rules.split(' ') {
        assert!(names.contains(rule), "no certificate has {rule}");
    }

    let mut rng = Rng::with_seed(1);
    let mut altered = Vec::new();
    for originals in by_kind.values_mut() {
        for _ in 0..ALTERATIONS_OF_A_KIND {
            let original = rng.choice(originals.iter()).unwrap();
            let mut certificate = original.clone();
            while certificate == *original {
                alter(&mut certificate, &mut rng);
            }
            // An alteration that is accepted is altered further, which leads far from the engine's habits.
            if verdict_of_rust(&certificate) == Verdict::Certified {
                originals.push(certificate.clone());
            }
            altered.push(certificate);
        }
    }
    let counts = compare(&program, &altered);
    println!("{counts:?}");
    assert!(counts[&Verdict::Certified] > 1000, "{counts:?}");
    assert!(counts[&Verdict::Rejected] > 5000, "{counts:?}");
    assert!(counts[&Verdict::Malformed] > 100, "{counts:?}");
}

#[test]
fn the_verified_checker_has_the_exit_codes_of_the_other() {
    let Some(program) = verified_check() else {
        return;
    };
    let desk = Desk::new();
    desk.write("m.yaml", nth_from_the_end(12));
    desk.run("minimize m.yaml --quiet --cert good.json")
        .expect(0, &["4096 states"]);
    desk.write(
        "wrong.json",
        desk.read("good.json")
            .replacen("\"accept\":[", "\"accept\":[0,", 1),
    );
    desk.write("cut.json", &desk.read("good.json")[..100]);
    let run = |files: &[&str]| desk.start(Command::new(&program).args(files));
    run(&["good.json"]).expect(0, &["good.json: certified"]);
    run(&["wrong.json"]).expect(1, &["wrong.json: rejected"]);
    run(&["cut.json", "wrong.json"]).expect(2, &["not a certificate", "rejected"]);
    run(&["missing.json"]).expect(2, &["missing.json"]);
    run(&[]).expect(2, &["Usage"]);
}
