//! The shortcuts for reading and writing large files give what the plain ways give.

use crate::common::*;
use fastrand::Rng;
use std::collections::BTreeSet;
use workbench::{Format, Language, ReadOptions};

/// The automaton and its warnings, or the error, without the quoted lines of the file.
fn outcome(text: &str, format: Format) -> Result<Vec<String>, String> {
    let mut options = ReadOptions::default();
    options.format = Some(format);
    let first_line = |text: String| text.lines().next().unwrap_or_default().to_owned();
    let loaded = Language::parse(text, "m", &options).map_err(|e| first_line(e.to_string()))?;
    let mut parts = vec![loaded.language.write(Format::Json, None).unwrap().text];
    parts.extend(loaded.warnings.iter().map(|w| first_line(w.to_string())));
    Ok(parts)
}

/// Nearly always one of the usual words.
fn word<'a>(rng: &mut Rng, usual: &[&'a str], odd: &[&'a str]) -> &'a str {
    let words = if rng.u8(..12) == 0 { odd } else { usual };
    words[rng.usize(..words.len())]
}

fn line(rng: &mut Rng, words: &[&str]) -> String {
    let mut line = words[0].to_owned();
    for own in &words[1..] {
        line += word(rng, &[" ", "\t"], &["  ", "\t ", "\u{2003}"]);
        line += own;
    }
    line + word(rng, &["\n"], &["\r\n", " \n", "\n\n", "\t\n", " 1\n"])
}

/// Compares the reading of each text with that of the same text spelt so that no shortcut applies.
fn assert_read_alike(format: Format, make: impl Fn(&mut Rng) -> String, spoil: fn(&str) -> String) {
    let mut rng = Rng::with_seed(18);
    let mut accepted = 0;
    for _ in 0..2000 {
        let text = make(&mut rng);
        let spoilt: String = text.split_inclusive('\n').map(spoil).collect();
        let read = outcome(&text, format);
        assert_eq!(read, outcome(&spoilt, format), "{text}");
        accepted += usize::from(read.is_ok());
    }
    assert!((500..1900).contains(&accepted), "{accepted}");
}

#[test]
fn plain_lines_of_mata_are_read_as_any_others() {
    let odd = [
        "q01",
        "q",
        "1",
        "r1",
        "q+1",
        "q99999999999999999999",
        "q4294967297",
        "é1",
        "\"q1\"",
        "q(",
        "!q1",
        "&",
        "a%b",
        "%x",
        "\\true",
        "@q",
        "q#",
        "{1,2}",
    ];
    let make = |rng: &mut Rng| {
        let state = |rng: &mut Rng| word(rng, &["q0", "q1", "q2", "q10", "q5000"], &odd);
        let mut text = String::from("@NFA-explicit\n%Epsilon e\n");
        for key in ["%States", "%Initial", "", "", "%Final", ""] {
            let words = match key {
                "" => [state(rng), word(rng, &["a", "1", "e"], &odd), state(rng)],
                key => [key, state(rng), state(rng)],
            };
            text += &line(rng, &words);
        }
        text
    };
    // No plain list has a form feed in it, and no plain line begins with a space.
    let spoil = |line: &str| {
        if line.starts_with(['%', '@']) && !line.starts_with("%x") {
            line.replace([' ', '\t'], "\x0c")
        } else {
            format!(" {line}")
        }
    };
    assert_read_alike(Format::Mata, make, spoil);
}

#[test]
fn plain_lines_of_att_are_read_as_any_others() {
    let odd = [
        "01",
        "+1",
        "-1",
        "4294967297",
        "99999999999999999999",
        "q1",
        "é",
        "0.5",
        "inf",
        "--",
        "#",
        "//",
        "@0@",
        "<eps>",
        "@_SPACE_@",
        "@P.a.b@",
    ];
    let make = |rng: &mut Rng| {
        let state = |rng: &mut Rng| word(rng, &["0", "1", "2", "3", "700"], &odd);
        let mut text = String::new();
        for _ in 0..5 {
            let symbol = word(rng, &["a", "0", "1"], &odd);
            let words = [state(rng), state(rng), symbol, symbol];
            let count = [1, 3, 4][rng.usize(..3)];
            text += &line(rng, &words[..count]);
        }
        text
    };
    assert_read_alike(Format::Att, make, |line| format!("\x0c{line}"));
}

#[test]
fn numbered_states_come_in_the_order_of_their_numbers_however_far_apart() {
    let pool = [0, 1, 2, 3, 5, 9, 11, 12, 13, 400, 1 << 32, u64::MAX];
    let mut rng = Rng::with_seed(18);
    for _ in 0..500 {
        let pool = &pool[..rng.usize(1..=pool.len())];
        let mut number = || pool[rng.usize(..pool.len())];
        let moves: Vec<(u64, u64)> = (0..4).map(|_| (number(), number())).collect();
        let (accepting, taken_back) = (number(), number());
        let mut text: String = moves.iter().map(|(p, q)| format!("{p} {q} a\n")).collect();
        text += &format!("{accepting}\n{taken_back} Infinity\n");

        let language = parse(&text, "m.att");
        let nfa = language.as_automaton().unwrap();
        let value = |name: &str| name.parse::<u64>().unwrap();
        let mut numbers: BTreeSet<u64> = moves.iter().flat_map(|&(p, q)| [p, q]).collect();
        numbers.extend([accepting, taken_back]);
        assert!(nfa.states().map(value).eq(numbers), "{text}");
        assert!(nfa.start().map(value).eq([moves[0].0]), "{text}");
        let accept = (accepting != taken_back).then_some(accepting);
        assert!(nfa.accept().map(value).eq(accept), "{text}");
        let read = nfa.transitions().map(|(p, _, q)| (value(p), value(q)));
        assert!(read.eq(BTreeSet::from_iter(moves)), "{text}");
    }
}

#[test]
fn a_key_after_the_moves_is_placed_on_its_line() {
    let text = "\n@NFA-explicit\n%Initial p\np a% p\n\n  %Colour red\np b p\n%Finl p";
    Desk::new()
        .write("m.mata", text)
        .run("convert m.mata")
        .expect(2, &["m.mata:8", "Finl"]);
}

#[test]
fn a_large_file_is_called_heavy_only_if_its_reader_is() {
    let is_called_heavy = |text: String, format: Format| {
        let parts = outcome(&text, format).unwrap();
        parts.iter().any(|part| part.contains("MB of memory"))
    };
    let yaml = |start: &str| format!("start: {start}\naccept: p\n#{}", "-".repeat(3 << 20));
    assert!(!is_called_heavy(yaml("p"), Format::Yaml));
    assert!(is_called_heavy(yaml("'p'"), Format::Yaml));

    let dot = |bytes: usize| {
        let graph = "digraph { s [shape=point]; p [shape=doublecircle]; s -> p }";
        format!("{graph}\n//{}", "-".repeat(bytes))
    };
    assert!(!is_called_heavy(dot(1 << 20), Format::Dot));
    assert!(is_called_heavy(dot(6 << 20), Format::Dot));
}

#[test]
fn subsets_are_written_as_numbers_with_a_warning_and_numbers_without() {
    let desk = Desk::new();
    desk.write("n.att", "0 0 a\n0 1 a\n1\n");
    let numbered = "0\t1\ta\ta\n1\t1\ta\ta\n1\n";
    desk.run("determinize n.att -o d.att")
        .expect(0, &["the states are numbered"]);
    assert_eq!(desk.read("d.att"), numbered);
    let minimal = result_of(
        &workbench::Construction::Minimize { partial: true },
        &[&parse(numbered, "d.att")],
    );
    let written = minimal.write(Format::Att, None).unwrap();
    assert_eq!(written.text, numbered);
    assert_eq!(written.warnings.len(), 0);
}
