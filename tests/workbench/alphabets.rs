//! One question has one alphabet, tested the whole way from text to verdict.

use crate::common::*;
use crate::strategies::{Tally, for_all};
use proptest::prelude::*;
use workbench::{
    Claim, Construction, EpsilonMethod, Exercise, GradeOptions, KleeneMethod, Language, Limits,
    ReadOptions, Regex, RegexMethod, Report, Side, Spec, Subsets, Syntax,
};

/// The files that the specs of these tests may name.
const FILES: [(&str, &str); 5] = [
    ("ab.csv", ",a,b\n->p,q,p\n*q,q,p\n"),
    ("k.att", "0\t0\tk\n0\n"),
    ("x.mata", "@NFA-bits\n%Initial p\n%Final p\np x p\n"),
    (
        "xy.mata",
        "@NFA-bits\n%Initial p\n%Final p\np x&y p\np x&!y p\n",
    ),
    (
        "y.mata",
        "@NFA-bits\n%Initial p\n%Final q\np y|z q\nq \\true q\n",
    ),
];

/// Definitions in many formats and over many alphabets. Several have one language.
const DEFINITIONS: [&str; 21] = [
    "{regex: (a+b)*a}",
    "{regex: (b*a)^+, alphabet: [c, b, a]}",
    "{file: ab.csv}",
    "{regex: '[ab]*a', syntax: posix}",
    "{regex: '.*a', syntax: posix}",
    "{regex: '([^a]*a)+', syntax: posix}",
    "{regex: '(?s).*?a', syntax: perl}",
    "{regex: '.*a', syntax: perl}",
    "{regex: '[a-z]*', syntax: posix}",
    "{regex: '([a-m]|[g-z])*', syntax: posix}",
    "{regex: '[^k]*', syntax: posix}",
    "{regex: 'k*'}",
    "{file: k.att}",
    "{regex: '\\bk*', syntax: perl}",
    "{start: p, accept: [p], transitions: {p: {'[a-z]': p}}}",
    "{start: p, accept: [p], transitions: {p: {'⟨x⟩': p}}}",
    "{start: p, accept: [p], transitions: {p: {if: p, k: p}}}",
    "{file: x.mata}",
    "{file: xy.mata}",
    "{file: y.mata}",
    "{regex: ε}",
];

fn verify(text: &str) -> Report {
    let file = |path: &std::path::Path| {
        let (_, content) = FILES.iter().find(|(name, _)| path.ends_with(name)).unwrap();
        Ok(content.as_bytes().to_vec())
    };
    let spec = Spec::parse_with(text, "spec.yaml", &ReadOptions::default(), file);
    let report = spec.unwrap().verify(&Limits::default());
    if let Some(error) = report.errors().next() {
        panic!("{error}\n{text}");
    }
    report
}

#[track_caller]
fn assert_all_hold(text: &str) {
    for item in verify(text).items() {
        let holds = item.verdict().is_none_or(|verdict| verdict.holds());
        assert!(holds, "{} of\n{text}", item.name());
    }
}

fn defined(definition: &str) -> Language {
    let report = verify(&format!("define: {{A: {definition}}}"));
    report.language("A").unwrap().clone()
}

fn definitions() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&DEFINITIONS[..])
}

fn posix(text: &str) -> Language {
    let regex = Regex::parse(text, Syntax::Posix, None, &Limits::default());
    regex.unwrap().into()
}

fn accepts(language: &Language, word: &[String]) -> bool {
    holds(Claim::Accepts(language.clone(), vec![word.to_vec()]))
}

#[test]
fn equality_is_an_equivalence_across_formats_and_alphabets() {
    let languages = DEFINITIONS.map(defined);
    let equal = |a: &Language, b: &Language| holds(Claim::Equal(a.clone(), b.clone()));
    // Each definition has the number of the first that equals it.
    let expected = [
        0, 0, 0, 0, 4, 4, 4, 7, 8, 8, 10, 11, 11, 13, 14, 15, 16, 17, 17, 19, 20,
    ];
    for (i, a) in languages.iter().enumerate() {
        for (j, b) in languages.iter().enumerate() {
            let [x, y] = [DEFINITIONS[i], DEFINITIONS[j]];
            assert_eq!(equal(a, b), expected[i] == expected[j], "{x} and {y}");
        }
    }
}

#[test]
fn a_counterexample_is_a_word_that_only_its_side_accepts() {
    let refuted = Tally::default();
    for_all(150, (definitions(), definitions()), |(x, y)| {
        // A plain symbol that is spelt like values of bits would make the printed word ambiguous.
        if [x, y].iter().any(|text| text.contains('⟨')) {
            return;
        }
        let (a, b) = (defined(x), defined(y));
        let verdict = Claim::Equal(a.clone(), b.clone()).decide(&Limits::default());
        if let Some(found) = verdict.unwrap().counterexample() {
            assert_eq!(accepts(&a, &found.word), found.accepted_by == Side::Left);
            assert_eq!(accepts(&b, &found.word), found.accepted_by == Side::Right);
            refuted.add_one();
        }
    });
    refuted.assert_above(80, "refutations");
}

#[test]
fn a_language_and_its_complement_are_disjoint_and_cover_everything() {
    for_all(80, (definitions(), definitions()), |(x, y)| {
        assert_all_hold(&format!(
            "define:
  X: {x}
  Y: {y}
  A: {{union: [X, Y]}}
  C: {{complement: A}}
  Both: {{intersect: [A, C]}}
  Either: {{union: [A, C]}}
  Back: {{complement: C}}
  Shared: {{intersect: [X, Y]}}
  Only: {{difference: [X, Y]}}
  Parts: {{union: [Shared, Only]}}
claims:
  - empty: Both
  - universal: Either
  - equal: [Back, A]
  - equal: [Parts, X]
  - subset: [Shared, Y]"
        ));
    });
}

#[test]
fn an_unrelated_definition_changes_no_verdict() {
    for_all(
        100,
        (definitions(), definitions(), definitions()),
        |(x, y, z)| {
            let verdicts = |unrelated: &str| {
                let report = verify(&format!(
                "define: {{{unrelated}X: {x}, Y: {y}, C: {{complement: X}}, M: {{minimize: X}}}}
claims: [equal: [X, Y], subset: [X, Y], subset: [Y, C], universal: X, finite: X, states: {{M: 2}}]"
            ));
                report
                    .verdicts()
                    .map(|verdict| verdict.holds())
                    .collect::<Vec<_>>()
            };
            assert_eq!(verdicts(&format!("Z: {z}, ")), verdicts(""));
        },
    );
}

/// Under a declared alphabet every character is a letter of its own, so that is plain enumeration.
#[test]
fn constructions_on_classes_agree_with_those_on_single_letters() {
    let class = prop::sample::select(&["[a-h]", "[e-p]", "[a-cj-p]", "[b-o]", "c", "[kl]"][..]);
    let pattern = class
        .prop_map(String::from)
        .prop_recursive(3, 8, 2, |inner| {
            prop_oneof![
                (inner.clone(), inner.clone()).prop_map(|(x, y)| format!("{x}{y}")),
                (inner.clone(), inner.clone()).prop_map(|(x, y)| format!("({x}|{y})")),
                inner.prop_map(|x| format!("({x})*")),
            ]
        });
    let letters: Vec<String> = ('a'..='p').map(String::from).collect();
    let letters: Vec<&str> = letters.iter().map(String::as_str).collect();
    let spelt_out = |text: &str| {
        let regex = Regex::parse(text, Syntax::Posix, Some(&letters), &Limits::default());
        let thompson = Construction::ToAutomaton(RegexMethod::Thompson);
        result_of(&thompson, &[&regex.unwrap().into()])
    };
    let minimize = Construction::Minimize { partial: true };
    let unary = [
        Construction::RemoveEpsilon(EpsilonMethod::Martin),
        Construction::Determinize {
            subsets: Subsets::Reachable,
            partial: false,
        },
        Construction::ToAutomaton(RegexMethod::Glushkov),
        Construction::ToAutomaton(RegexMethod::Derivatives),
        Construction::ToAutomaton(RegexMethod::Direct),
        Construction::ToRegex { order: Vec::new() },
        Construction::Simplify,
        Construction::Complete,
    ];
    let binary = [
        Construction::Intersect,
        Construction::Difference,
        Construction::Concat(KleeneMethod::Direct),
        Construction::Union(KleeneMethod::Epsilon),
    ];
    for_all(25, (pattern.clone(), pattern), |(x, y)| {
        let (a, b) = (posix(&x), posix(&y));
        let (plain_a, plain_b) = (spelt_out(&x), spelt_out(&y));
        let size = |language| state_count(&result_of(&minimize, &[language]));
        assert_eq!(size(&a), size(&plain_a));
        for construction in &unary {
            let result = result_of(construction, &[&a]);
            assert!(
                holds(Claim::Equal(result, plain_a.clone())),
                "{construction:?}"
            );
        }
        for construction in &binary {
            let result = result_of(construction, &[&a, &b]);
            let expected = result_of(construction, &[&plain_a, &plain_b]);
            assert!(holds(Claim::Equal(result, expected)), "{construction:?}");
        }
    });
}

#[test]
fn sigma_is_any_letter_of_the_command() {
    let desk = Desk::new();
    let ran = desk
        .run("equal regex:Σ*1 regex:(0+1)*1")
        .expect(0, &["holds"]);
    assert_eq!(ran.err, "");
    desk.run("run regex:Σ*1 01").expect(0, &["accepts 01"]);
    desk.run("equal regex:Σ* regex:(a+b)*").expect(0, &[]);
    desk.run("intersect regex:ΣΣ regex:a*b --to json -o both.json")
        .expect(0, &[]);
    desk.run("equal both.json regex:ab").expect(0, &[]);
    desk.run("equal regex:Σ*1 regex:(0+1)*1 --alphabet 0,1,2")
        .expect(1, &["21"]);
    desk.run("minimize regex:Σ*1")
        .expect(0, &["\"any letter\" means one of 1"]);
    desk.run("minimize regex:Σ*")
        .expect(2, &["needs an alphabet", "--alphabet"]);
}

#[test]
fn sigma_is_any_letter_of_the_spec() {
    assert_all_hold(
        "define:
  Short: {regex: Σ*1}
  Rest: {complement: Short}
  Long: {regex: (0+1)*1}
  Own: {regex: Σ, alphabet: [0]}
claims:
  - equal: [Short, Long]
  - accepts: {Rest: ['10']}
  - rejects: {Own: ['1']}",
    );
    assert_all_hold("{define: {L: {regex: Σ*a}}, claims: [accepts: {L: [ba]}]}");
    assert_all_hold(
        "{define: {L: {regex: Σ}, Dot: {regex: ., syntax: posix}}, claims: [equal: [L, Dot]]}",
    );
}

#[test]
fn sigma_is_any_letter_of_a_claim_made_in_code() {
    let short = "Σ*"
        .parse::<Regex>()
        .unwrap()
        .concat(&Regex::symbol("1").unwrap());
    assert!(holds(Claim::Equal(short.clone().into(), regex("(0+1)*1"))));
    assert!(accepts(&short.into(), &["2".into(), "1".into()]));
}

#[test]
fn sigma_earns_full_marks_on_either_side_of_an_exercise() {
    for (model, answer) in [("(0+1)*1", "Σ*1"), ("Σ*1", "(0+1)*1")] {
        let text = format!(
            "{{define: {{R: {{regex: {model}}}, D: {{minimize: R}}}}, claims: [equal: [submission, D]]}}"
        );
        let spec = Spec::parse(text, "exercise.yaml", &ReadOptions::default()).unwrap();
        let exercise = Exercise::new(&spec, &GradeOptions::default()).unwrap();
        assert_eq!(exercise.grade_bytes(answer, "a.regex").score(), 1.0);
        assert_eq!(exercise.grade_bytes("Σ*0", "a.regex").score(), 0.0);
    }
}

#[test]
fn a_dot_and_a_negated_class_range_over_all_characters() {
    let claim = Claim::Subset(posix("/srv/.*"), posix("/srv/[a-z/]*"));
    let verdict = claim.decide(&Limits::default()).unwrap();
    assert_eq!(verdict.counterexample().unwrap().word.concat(), "/srv/!");
    for (symbol, expected) in [("m", true), ("é", true), ("\u{10ffff}", true), ("k", false)] {
        assert_eq!(accepts(&posix("[^k]"), &[symbol.into()]), expected);
    }
}

#[test]
fn a_symbol_in_angle_brackets_is_a_symbol_like_any_other() {
    assert_all_hold(
        "define:
  A: {start: p, accept: [q], transitions: {p: {⟨id⟩: q}}}
  B: {start: p, accept: [q], transitions: {p: {⟨num⟩: q}}}
  Both: {intersect: [A, B]}
claims: [empty: Both]",
    );
}

#[test]
fn a_wide_class_is_one_letter() {
    let minimize = Construction::Minimize { partial: true };
    let han = result_of(&minimize, &[&posix("[一-龥]{2,4}")]);
    let han = han.as_automaton().unwrap();
    assert_eq!(han.size(), 5);
    assert_eq!(han.alphabet().collect::<Vec<_>>(), ["[一-龥]"]);
    assert_eq!(han.class("[一-龥]").unwrap(), ['一'..='龥']);

    let mail = result_of(&minimize, &[&posix(r"\w{1,64}@\w{1,64}\.\w{2,6}")]);
    assert_eq!(state_count(&mail), 137);
    let letters: Vec<&str> = mail.as_automaton().unwrap().alphabet().collect();
    assert_eq!(letters, [".", "[0-9A-Z_a-z]", "@"]);
}

#[test]
fn classes_raise_a_statement_about_languages_to_format_2() {
    let format = |operand: &Language| {
        let built = apply(&Construction::ToRegex { order: Vec::new() }, &[operand]);
        saved(built.proof())["format"].clone()
    };
    assert_eq!(format(&posix("[ab]+")), "workbench-certificate/1");
    assert_eq!(format(&posix("[a-z]+")), "workbench-certificate/2");
}

#[test]
fn invariants_speak_of_every_member_of_a_class() {
    let spec = |invariant: &str| {
        format!(
            "define:
  R: {{regex: '[a-z]+', syntax: posix}}
  D: {{minimize: R}}
  I: {{regex: '{invariant}', syntax: posix}}
claims:
  - {{invariants: {{D: {{0: ε, 1: I}}}}, language: R}}"
        )
    };
    assert!(verify(&spec("[a-z]*[a-z]")).holds());
    assert!(!verify(&spec("[a-z]*[a-y]")).holds());
}

#[test]
fn a_starred_union_of_400_letters_is_certified() {
    let letters: Vec<String> = ('一'..).take(400).map(String::from).collect();
    let union = regex(&format!("({})*", letters.join("+")));
    let minimal = result_of(&Construction::Minimize { partial: false }, &[&union]);
    assert_eq!(state_count(&minimal), 1);
    let back = result_of(&Construction::ToRegex { order: Vec::new() }, &[&union]);
    assert!(back.as_regex().unwrap().size() < 4000);
    assert!(holds(Claim::Equal(
        union,
        posix(&format!("[一-{}]*", letters[399]))
    )));
}

#[test]
fn to_automaton_refuses_an_automaton_that_was_not_typed_as_a_regex() {
    let line = "to-automaton @specs/martin-e3.21.yaml:M";
    Desk::new().run(line).expect(2, &["takes a regex"]);
}
