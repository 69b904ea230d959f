//! Wherever a shortest word is promised, the certificate says that it is one.

use workbench::{Claim, Language, Limits, ReadOptions, Regex, Spec, WordChoice, checker};

fn regex(text: &str) -> Language {
    text.parse::<Regex>().unwrap().into()
}

fn refuted_claims() -> [(Claim, &'static str); 6] {
    let subset = || Claim::Subset(regex("a*"), regex("ε+a+aa"));
    [
        (Claim::Equal(regex("(a+b)*ab"), regex("(a+b)*b")), "b"),
        (Claim::Equal(regex("a*"), regex("aa*")), "ε"),
        (subset(), "aaa"),
        (Claim::Not(Box::new(subset())), "aaa"),
        (Claim::Empty(regex("aaa+ba")), "ba"),
        (Claim::Universal(regex("a*+b*")), "ab"),
    ]
}

#[test]
fn shortness_is_claimed_after_the_refutation_unless_any_word_will_do() {
    let limits = Limits::default();
    for (claim, word) in refuted_claims() {
        let verdict = claim.decide(&limits).unwrap();
        let proof = &verdict.proofs()[0];
        assert_eq!(proof.rules(), ["word", "bounded-relation"], "{claim}");
        let stated = &proof.claims()[1];
        assert!(
            stated.starts_with(&format!("{word} is a shortest word")),
            "{stated}"
        );

        let verdict = claim.decide_with(WordChoice::Any, &limits).unwrap();
        assert_eq!(verdict.proofs()[0].rules(), ["word"], "{claim}");
    }
}

#[test]
fn a_certificate_with_a_longer_word_is_rejected() {
    let claim = Claim::Subset(regex("a*"), regex("ε+a+aa"));
    let verdict = claim.decide(&Limits::default()).unwrap();
    let mut certificate = verdict.proofs()[0].certificate();
    let checker::Claim::Shortest(.., word) = &mut certificate.statement.claims[1] else {
        panic!("the second claim is about the shortest word");
    };
    word.push(word[0]);
    let rejection = checker::check(certificate, 1).unwrap_err();
    assert_eq!(rejection.obligation, checker::Obligation::Bound);
}

#[test]
fn broken_invariants_claim_shortness_last_and_a_snapshot_leaves_it_out() {
    let text = "
define:
  D: {start: p, accept: [q], transitions: {p: {a: q}, q: {a: p}}}
claims:
  - invariants: {D: {p: (aa)*, q: a}}
    language: a(aa)*
";
    let limits = Limits::default();
    let spec = Spec::parse(text, "spec.yaml", &ReadOptions::default()).unwrap();
    let report = spec.verify(&limits);
    let is_about_words = |rules: &Vec<&str>| rules.contains(&"word");
    let rules = report
        .proofs()
        .map(|proof| proof.rules())
        .find(is_about_words)
        .unwrap();
    let expected = [
        "run",
        "word",
        "relation",
        "relation",
        "relation",
        "relation",
        "bounded-relation",
    ];
    assert_eq!(rules, expected);
    let snapshot = report.snapshot(&limits);
    assert!(snapshot.contains("certified by word"), "{snapshot}");
    assert!(!snapshot.contains("shortest"), "{snapshot}");
}
