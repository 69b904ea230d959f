//! The terms and claims that format 2 adds: what they mean, and why a false one is rejected.

use crate::case::assert_verdict;
use crate::oracle::altered;
use crate::samples::{automaton, certificate};
use serde_json::{Value, json};

/// The operands: {ab} with an ε-move and a dead state, {a} and {b}.
const AB: usize = 0;
const A: usize = 1;
const B: usize = 2;

fn claiming(claim: Value, witness: Value) -> Value {
    let edges = json!([[[0, 1], [1, 4]], [[null, 2]], [[1, 3]], [], []]);
    let operands = json!([
        automaton("W", json!([0]), json!([3]), edges),
        automaton("A", json!([0]), json!([1]), json!([[[0, 1]], []])),
        automaton("B", json!([0]), json!([1]), json!([[[1, 1]], []])),
    ]);
    let format = json!("workbench-certificate/2");
    altered(&certificate(operands, claim, witness), "/format", format)
}

fn in_format_1(certificate: &Value) -> Value {
    altered(certificate, "/format", json!("workbench-certificate/1"))
}

/// Each new term, with all of its words.
fn terms() -> Vec<(Value, Vec<&'static str>)> {
    vec![
        (json!({"prefixes": AB}), vec!["", "a", "ab"]),
        (json!({"suffixes": AB}), vec!["", "b", "ab"]),
        (json!({"factors": AB}), vec!["", "a", "b", "ab"]),
        (json!({"left-quotient": [AB, A]}), vec!["b"]),
        (json!({"left-quotient": [AB, B]}), vec![]),
        (json!({"left-quotient": [AB, AB]}), vec![""]),
        (json!({"right-quotient": [AB, B]}), vec!["a"]),
        (json!({"right-quotient": [AB, A]}), vec![]),
        (json!({"right-quotient": [AB, AB]}), vec![""]),
        (json!({"shuffle": [AB, B]}), vec!["abb", "bab"]),
    ]
}

#[test]
fn each_term_has_its_words_and_no_others() {
    let short_words = "|a|b|aa|ab|ba|bb|aaa|aab|aba|abb|baa|bab|bba|bbb".split('|');
    for (term, members) in terms() {
        for word in short_words.clone() {
            let letters: Vec<u8> = word.bytes().map(|letter| letter - b'a').collect();
            let accepts = claiming(json!({"accepts": [term, letters]}), json!("run"));
            let rejects = claiming(json!({"rejects": [term, letters]}), json!("run"));
            if members.contains(&word) {
                assert_verdict(&accepts, "certified");
                assert_verdict(
                    &rejects,
                    "word obligation fails: the term that should reject",
                );
            } else {
                assert_verdict(&rejects, "certified");
                assert_verdict(
                    &accepts,
                    "word obligation fails: the term that should accept",
                );
            }
        }
    }
}

#[test]
fn format_1_has_none_of_the_terms_in_any_place() {
    let old = json!({"of": A});
    for (term, _) in terms() {
        for claim in [
            json!({"finite": term}),
            json!({"equal": [term, old]}),
            json!({"subset": [old, term]}),
            json!({"intersection": [term, old, old]}),
            json!({"difference": [old, term, old]}),
            json!({"difference": [old, old, term]}),
        ] {
            let certificate = in_format_1(&claiming(claim, json!("run")));
            assert_verdict(&certificate, "an operation that format 1 lacks");
        }
    }
}

#[test]
fn a_term_needs_its_operands() {
    for term in [
        json!({"prefixes": 3}),
        json!({"suffixes": 3}),
        json!({"factors": 3}),
        json!({"left-quotient": [0, 3]}),
        json!({"right-quotient": [3, 0]}),
        json!({"shuffle": [0, 3]}),
    ] {
        let certificate = claiming(json!({"rejects": [term, []]}), json!("run"));
        assert_verdict(&certificate, "no operand 3");
    }
}

#[test]
fn too_many_pairs_are_refused_before_they_are_built() {
    let large = automaton("L", json!([0]), json!([0]), json!(vec![json!([]); 20_000]));
    for name in ["left-quotient", "right-quotient", "shuffle"] {
        let small = claiming(json!({"rejects": [{name: [0, 0]}, []]}), json!("run"));
        let certificate = altered(&small, "/statement/operands/0", large.clone());
        assert_verdict(&certificate, "the automaton of an operation is too large");
    }
}

/// That the image of {a} is {b}, with a witness that suits h(a) = b.
fn image(map: Value) -> Value {
    let relation = json!({"reversed": false, "left": [[0], [2]], "right": [[3], [4]], "start": [0], "steps": [[[1, 1]], []]});
    claiming(
        json!({"image": [{"of": A}, map, {"of": B}]}),
        json!({"relation": relation}),
    )
}

/// That the preimage of {b} is {a}, with a witness that suits h(a) = b.
fn preimage(map: Value) -> Value {
    let relation = json!({"reversed": false, "left": [[0], [1]], "right": [[6], [7]], "start": [0], "steps": [[[0, 1]], []]});
    claiming(
        json!({"preimage": [{"of": B}, map, {"of": A}]}),
        json!({"relation": relation}),
    )
}

#[test]
fn a_homomorphism_is_checked_against_its_map() {
    for claim in [image, preimage] {
        let good = claim(json!([[0, [1]]]));
        assert_verdict(&good, "certified");
        assert_verdict(&in_format_1(&good), "an operation that format 1 lacks");
        assert_verdict(&claim(json!([[0, [0]]])), "the step obligation fails");
        assert_verdict(
            &claim(json!([[0, [1]], [0, [0]]])),
            "not strictly increasing",
        );
        let backwards = claim(json!([[1, [0]], [0, [1]]]));
        assert_verdict(&backwards, "not strictly increasing");
        for map in [
            json!([[0, [2]]]),
            json!([[0, [null]]]),
            json!([[null, [1]]]),
        ] {
            assert_verdict(&claim(map), "a letter of the map is out of range");
        }
        let wrong_rule = altered(&good, "/witnesses/0", json!("run"));
        assert_verdict(&wrong_rule, "does not prove this kind of claim");
    }
    assert_verdict(&image(json!([[1, [1]]])), "a has no image");
}

#[test]
fn a_map_names_no_class() {
    let class = json!({"characters": [[98, 122]]});
    let labels = json!([{"holds": "symbol", "letters": [0]}, {"holds": class, "letters": [1]}]);
    let classes = json!({"classes": {"variables": [], "letters": ["symbol", class], "operands": [labels, labels, labels]}});
    for claim in [image, preimage] {
        let mut certificate = claim(json!([[0, [1]]]));
        let claims = certificate["statement"]["claims"].as_array_mut().unwrap();
        claims.insert(0, classes.clone());
        let witnesses = certificate["witnesses"].as_array_mut().unwrap();
        witnesses.insert(0, json!("partition"));
        assert_verdict(&certificate, "a letter of the map is a class");
    }
}

#[test]
fn without_classes_the_alphabets_are_as_in_format_1() {
    let good = image(json!([[0, [1]]]));
    let repeated = altered(&good, "/statement/alphabet/1", json!("a"));
    assert_verdict(&repeated, "the alphabet repeats a symbol");
    let foreign = altered(&good, "/statement/operands/0/alphabet/1", json!("c"));
    assert_verdict(&foreign, "a symbol that the statement lacks");
}

#[test]
fn a_map_of_single_symbols_is_accepted_beside_classes() {
    let labels = json!([{"holds": "symbol", "letters": [0]}, {"holds": "symbol", "letters": [1]}]);
    let classes = json!({"classes": {"variables": [], "letters": ["symbol", "symbol"], "operands": [labels, labels, labels]}});
    let mut certificate = image(json!([[0, [1]]]));
    let claims = certificate["statement"]["claims"].as_array_mut().unwrap();
    claims.insert(0, classes);
    let witnesses = certificate["witnesses"].as_array_mut().unwrap();
    witnesses.insert(0, json!("partition"));
    assert_verdict(&certificate, "certified");
}

#[test]
fn too_many_layers_are_refused_before_they_are_built() {
    let long_map = preimage(json!([[0, vec![1; 20_000]]]));
    // The states and the moves count together.
    for (states, moves) in [(7_000, 7_000), (14_000, 0)] {
        let mut edges = vec![json!([[0, 0]]); moves];
        edges.resize(states, json!([]));
        let large = automaton("L", json!([0]), json!([0]), json!(edges));
        let certificate = altered(&long_map, "/statement/operands/2", large);
        assert_verdict(&certificate, "the automaton of an operation is too large");
    }
}

#[test]
fn the_layers_of_a_preimage_are_numbered_as_documented() {
    // State 5 is b1 in the last layer, from which a leads to acceptance.
    let left = "/witnesses/0/relation/left/0";
    let good = preimage(json!([[0, [1]]]));
    assert_verdict(&altered(&good, left, json!([0, 2, 5])), "certified");
    assert_verdict(&altered(&good, left, json!([0, 1])), "obligation fails");
}

/// The witnesses name the new states of several moves, and the layers of several letters.
#[test]
fn maps_with_long_images_are_numbered_as_the_engine_numbers_them() {
    for text in [
        include_str!("../maps/image.json"),
        include_str!("../maps/preimage.json"),
    ] {
        assert_verdict(&serde_json::from_str(text).unwrap(), "certified");
    }
}
