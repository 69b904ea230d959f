//! A printed statement reads one way only, whatever the names in it.

use crate::samples::{certificate, regex};
use serde_json::json;
use std::collections::BTreeSet;
use workbench_check::{Certificate, Statement};

/// The statement that the first regex equals the last. Each is `a`.
fn statement(names: &[&str]) -> Statement {
    let operands = names.iter().map(|name| regex(name, json!([{"letter": 0}])));
    let claim = json!({"equal": [{"of": 0}, {"of": names.len() - 1}]});
    let whole = certificate(operands.collect(), claim, json!({"derivation": []}));
    let read: Certificate = serde_json::from_value(whole).unwrap();
    read.statement
}

/// How a name is printed in a claim.
fn printed(name: &str) -> String {
    let statement = statement(&["first", name]);
    let claim = statement.describe(&statement.claims[0]);
    let rest = claim.strip_prefix("L(first) = L(").unwrap();
    rest.strip_suffix(')').unwrap().into()
}

#[test]
fn ordinary_names_are_printed_as_they_are() {
    let names = [
        "M",
        "q₀′",
        "thompson((a+b)*)",
        "{1,2}",
        "Λ·∅",
        "Größe",
        "Автомат",
        "自動機",
        "a\\b",
    ];
    for name in names {
        assert_eq!(printed(name), name);
    }
}

#[test]
fn a_name_cannot_close_its_brackets() {
    assert_eq!(printed("A)·L(B"), r#""A)·L(B""#);
    assert_eq!(printed("(A))*"), r#""(A))*""#);
    assert_eq!(printed("(A"), r#""(A""#);
    assert_eq!(printed("A）*"), r#""A\u{ff09}*""#);
    assert_eq!(printed("A❩*"), r#""A\u{2769}*""#);
}

#[test]
fn a_name_cannot_close_its_quotes() {
    assert_eq!(printed(r#"a" b\"#), r#""a\" b\\""#);
    assert_eq!(printed("a” ʺ"), r#""a\u{201d} \u{2ba}""#);
    assert_eq!(printed("a→b ∪ c"), r#""a→b ∪ c""#);
}

#[test]
fn invisible_and_disguised_characters_go_by_their_code_points() {
    let invisible = "\u{200b}\u{ad}\u{fe0f}\u{301}\u{345}\u{3164}\u{115f}\u{2800}\u{a0}\u{e0041}";
    let right_to_left = "א\u{10900}\u{1e900}\u{202e}";
    let disguised = "ΑАо𝐴ℎＡϵɛǀ";
    for character in [invisible, right_to_left, disguised].concat().chars() {
        let expected = format!("\"M\\u{{{:x}}}\"", u32::from(character));
        assert_eq!(printed(&format!("M{character}")), expected);
    }
    assert_eq!(printed("Ах да"), "\"Ах да\"");
}

#[test]
fn different_names_are_printed_differently() {
    let pieces = ["", "a", "\"", "\\", "\\u{200b}", "\u{200b}", " ", "#1", ")"];
    let mut names = BTreeSet::new();
    for x in pieces {
        for y in pieces {
            names.extend(pieces.map(|z| [x, y, z].concat()));
        }
    }
    let texts: BTreeSet<String> = names.iter().map(|name| printed(name)).collect();
    assert_eq!(texts.len(), names.len());
}

#[test]
fn an_operand_is_headed_by_the_name_that_claims_use() {
    let text = statement(&["M", "M"]).to_string();
    assert!(text.contains("\n#1 over {a, b}:\n"), "{text}");
    assert!(text.ends_with("L(M) = L(#1)\n"), "{text}");
}
