//! No command prints a character that can steer a terminal, whatever its input holds.

use crate::common::*;
use serde_json::json;

/// Escape, delete, the one-byte start of an escape code, and three marks of direction.
const STEERING: [char; 6] = [
    '\u{1b}', '\u{7f}', '\u{9b}', '\u{202e}', '\u{2066}', '\u{200f}',
];

const WITH_ESCAPES: [&str; 7] = ["json", "yaml", "dot", "table", "markdown", "csv", "tsv"];
const OTHERS: [&str; 10] = [
    "jflap", "mata", "ba", "att", "lab", "regex", "svg", "tikz", "grammar", "mermaid",
];

/// A desk on which a symbol, a state, a title and the name of a file hold the character.
fn desk(character: char) -> Desk {
    let escape = format!("\\u{:04x}", u32::from(character));
    // A reader drops marks of direction from a name, unless the name is declared with them.
    let automaton = r#"{"alphabet":["x@"],"states":["p","q@"],"start":"p","accept":["q@"],
        "transitions":{"p":{"x@":"q@"}}}"#;
    let spec = r#"{"title":"t@","define":{"M":{"file":"m.json"},"D":{"determinize":"M"},
        "R":{"to-regex":"M"}},"claims":[{"empty":"M","name":"n@"}]}"#;
    let exercise = r#"{"question":"q@","claims":[{"empty":"submission","name":"n@"}]}"#;
    let desk = Desk::new();
    desk.write("m.json", automaton.replace('@', &escape))
        .write("spec.yaml", spec.replace('@', &escape))
        .write("ex.yaml", exercise.replace('@', &escape));
    if cfg!(unix) {
        desk.write(&format!("class/m{character}.json"), desk.read("m.json"));
    }
    desk.write("class/bad.yaml", format!("start{character}: ["));
    desk
}

#[track_caller]
fn run(desk: &Desk, line: &str) -> Ran {
    let ran = desk.run(line);
    assert!(!ran.out.contains(STEERING), "{line:?}: {:?}", ran.out);
    assert!(!ran.err.contains(STEERING), "{line:?}: {:?}", ran.err);
    ran
}

#[test]
fn every_command_and_format_escapes_or_refuses() {
    for character in STEERING {
        let desk = desk(character);
        for format in WITH_ESCAPES {
            let ran = run(&desk, &format!("convert m.json --to {format}")).expect(0, &[]);
            desk.write(&format!("back.{format}"), ran.out);
            run(&desk, &format!("equal m.json back.{format}")).expect(0, &[]);
        }
        for format in OTHERS {
            for operand in ["m.json", "spec.yaml:R", "m.json -o /dev/stderr"] {
                let ran = run(&desk, &format!("convert {operand} --to {format}"));
                assert!([0, 2].contains(&ran.code), "{ran:?}");
            }
        }
        for medium in ["text", "markdown", "latex", "beamer", "html"] {
            run(&desk, &format!("explain spec.yaml --to {medium}")).expect(1, &[]);
        }
        for (line, code) in [
            ("verify spec.yaml --certs c --snapshots s --accept", 1),
            ("verify spec.yaml --junit", 1),
            ("verify class", 2),
            ("check c --statement", 0),
            ("equal m.json regex:a", 1),
            ("subset m.json regex:a", 1),
            ("run m.json x@", 0),
            ("words m.json", 0),
            ("diff m.json regex:a", 1),
            ("minimize m.json", 0),
            ("grade ex.yaml class", 0),
            ("grade ex.yaml class --csv", 0),
            ("gradescope missing@.yaml", 2),
            ("generate x@ --seed 1", 2),
            ("init new@.yaml", 0),
            ("completions x@", 2),
            ("schema --x@", 2),
        ] {
            run(&desk, &line.replace('@', &character.to_string())).expect(code, &[]);
        }

        let symbol = format!("x{character}");
        let verdict = run(&desk, "subset m.json regex:a --json").json();
        assert_eq!(verdict["word"], json!([symbol]));
        let sheets = run(&desk, "verify spec.yaml --json").json();
        assert_eq!(sheets[0]["title"], format!("t{character}"));
        let grades = run(&desk, "grade ex.yaml class --json").json();
        assert_eq!(grades[0]["question"], format!("q{character}"));
        let certificate = run(&desk, "minimize m.json --quiet --cert -").out;
        desk.write("proof.json", certificate);
        run(&desk, "check proof.json").expect(0, &["certified"]);
    }
}

#[test]
fn a_format_with_no_escapes_goes_only_to_a_file() {
    let desk = desk('\u{1b}');
    run(&desk, "convert m.json --to att").expect(2, &["U+001B", "-o"]);
    run(&desk, "convert m.json -o m.att").expect(0, &[]);
    run(&desk, "equal m.json m.att").expect(0, &[]);
}
