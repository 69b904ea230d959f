//! Exploring a formula must give the verdict that building it gives.

use super::{Asked, Connective, Formula, LazyClaim, Operand};
use crate::claims::Claim;
use crate::construct::{Construction, KleeneMethod};
use crate::limits::Limits;
use crate::model::{Language, Regex};
use fastrand::Rng;

/// Their alphabets differ, so it matters over which one a complement is taken.
const REGEXES: [&str; 9] = [
    "a*",
    "(a+b)*a",
    "(a+b)*",
    "(b+c)*",
    "ab+ba+ε",
    "(a+b+c)*b(a+b+c)",
    "aaa(aa)*",
    "bbbbb",
    "c∅",
];

/// The same random language twice: built, and as a formula.
fn random_language(depth: usize, rng: &mut Rng) -> (Language, Formula) {
    if depth == 0 || rng.u8(..5) == 0 {
        let regex: Regex = rng.choice(REGEXES).unwrap().parse().unwrap();
        let language = Language::from(regex);
        return (language.clone(), Formula::In(language));
    }
    let choices = [
        (Construction::Complement, 1),
        (Construction::Minimize { partial: true }, 1),
        (Construction::Trim, 1),
        (Construction::Union(KleeneMethod::Epsilon), 2),
        (Construction::Intersect, 2),
        (Construction::Difference, 2),
    ];
    let (construction, count) = rng.choice(choices).unwrap();
    let (languages, formulas): (Vec<_>, Vec<_>) =
        (0..count).map(|_| random_language(depth - 1, rng)).unzip();
    let limits = Limits::portable();
    let operands: Vec<&Language> = languages.iter().collect();
    let built = construction.apply(&operands, "M", &limits).unwrap();
    let connective = Connective::of(&construction).unwrap();
    let formula = connective.apply(formulas, &limits.start()).unwrap();
    (built.result().clone(), formula)
}

#[test]
fn exploring_gives_the_verdict_and_the_word_that_building_gives() {
    let mut rng = Rng::with_seed(18);
    let limits = Limits::portable();
    let mut holding = 0;
    for round in 0..160 {
        let mut side = |name: &str| {
            let (language, formula) = random_language(2, &mut rng);
            let name = name.to_owned();
            (language.named(&name), Operand { name, formula })
        };
        let ((a, lazy_a), (b, lazy_b)) = (side("A"), side("B"));
        let (plain, asked) = match round % 4 {
            0 => (Claim::Empty(a), Asked::Empty(lazy_a)),
            1 => (Claim::Universal(a), Asked::Universal(lazy_a)),
            2 => (Claim::Subset(a, b), Asked::Subset(lazy_a, lazy_b)),
            _ => (Claim::Equal(a, b), Asked::Equal(lazy_a, lazy_b)),
        };
        let expected = plain.decide(&limits).unwrap();
        let found = Claim::Lazy(LazyClaim(asked)).decide(&limits).unwrap();
        assert_eq!(found.holds(), expected.holds(), "round {round}");
        assert_eq!(found.reason(), expected.reason(), "round {round}");
        assert_eq!(found.counterexample(), expected.counterexample());
        holding += usize::from(found.holds());
    }
    assert!((16..144).contains(&holding), "{holding} claims hold");
}
