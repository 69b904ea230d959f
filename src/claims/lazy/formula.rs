//! What a claim about unbuilt operations means. This code is trusted.
//!
//! A Boolean operation that is not built stands as a *formula* over languages that are. The words
//! that refute a claim satisfy another such formula, which is multiplied out into *cases*. A case
//! lists languages that a word is inside, and languages that it is outside. The claim is true exactly
//! if no word fits any case.
//!
//! For example, a word refutes A ⊆ B ∩ C if it is inside A and outside B, or inside A and outside C.

use crate::claims::Side;
use crate::construct::Construction;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Alphabet, Language, Question, terms};

/// Multiplying out can give exponentially many cases. With more than this, building is the better hope.
const MOST_CASES: usize = 64;

/// A condition on a word.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    /// The word is in this language.
    In(Language),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

/// How a construction makes its language of those of its operands, if it needs only logic for that.
#[derive(Clone, Copy)]
pub(crate) enum Connective {
    Same,
    Union,
    Intersection,
    Difference,
    Complement,
}

impl Connective {
    pub fn of(construction: &Construction) -> Option<Self> {
        match construction {
            Construction::Determinize { .. }
            | Construction::Minimize { .. }
            | Construction::Trim
            | Construction::Complete => Some(Self::Same),
            Construction::Union(_) => Some(Self::Union),
            Construction::Intersect => Some(Self::Intersection),
            Construction::Difference => Some(Self::Difference),
            Construction::Complement => Some(Self::Complement),
            // Any other construction is always built.
            _ => None,
        }
    }

    /// The formula of the result. There must be as many operands as the construction takes.
    pub fn apply(self, mut operands: Vec<Formula>, budget: &Budget) -> Result<Formula> {
        Ok(match self {
            Self::Same => operands.remove(0),
            Self::Union => Formula::Any(operands),
            Self::Intersection => Formula::All(operands),
            Self::Difference => operands[0].without(&operands[1]),
            Self::Complement => operands[0].complement(budget)?,
        })
    }
}

impl Formula {
    fn without(&self, other: &Self) -> Self {
        Self::All(vec![self.clone(), Self::Not(Box::new(other.clone()))])
    }

    /// The other words over the formula's own alphabet.
    fn complement(&self, budget: &Budget) -> Result<Self> {
        let all_words = Language::from(terms::all_words(&self.alphabet(budget)?));
        Ok(Self::In(all_words.named("Σ*")).without(self))
    }

    /// The alphabet that the result would have if it were built: that of all its operands.
    pub(super) fn alphabet(&self, budget: &Budget) -> Result<Alphabet> {
        let mut languages = Vec::new();
        self.collect_languages(&mut languages);
        Ok(Question::about(languages, budget)?.alphabet().clone())
    }

    fn collect_languages<'a>(&'a self, found: &mut Vec<&'a Language>) {
        match self {
            Self::In(language) => found.push(language),
            Self::Not(formula) => formula.collect_languages(found),
            Self::All(parts) | Self::Any(parts) => {
                for part in parts {
                    part.collect_languages(found);
                }
            }
        }
    }

    /// The cases in which the formula has the `wanted` truth value. The recursion is as deep as the
    /// spec, which has been held to the limit on nesting.
    fn cases(&self, wanted: bool, budget: &Budget) -> Result<Vec<Case>> {
        match (self, wanted) {
            (Self::In(language), true) => Ok(vec![Case {
                inside: vec![language.clone()],
                outside: Vec::new(),
            }]),
            (Self::In(language), false) => Ok(vec![Case {
                inside: Vec::new(),
                outside: vec![language.clone()],
            }]),
            (Self::Not(formula), _) => formula.cases(!wanted, budget),
            // One part with the wanted value is enough.
            (Self::Any(parts), true) | (Self::All(parts), false) => {
                let mut cases = Vec::new();
                for part in parts {
                    cases.extend(part.cases(wanted, budget)?);
                    allow_cases(cases.len(), budget)?;
                }
                Ok(cases)
            }
            // Every part must have the wanted value.
            (Self::All(parts), true) | (Self::Any(parts), false) => {
                let mut cases = vec![Case::default()];
                for part in parts {
                    cases = combined(&cases, &part.cases(wanted, budget)?, budget)?;
                }
                Ok(cases)
            }
        }
    }
}

/// The words that are in every language of `inside`, and in none of `outside`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Case {
    pub inside: Vec<Language>,
    pub outside: Vec<Language>,
}

/// The cases in which a word fits one of `firsts` and one of `seconds`.
fn combined(firsts: &[Case], seconds: &[Case], budget: &Budget) -> Result<Vec<Case>> {
    allow_cases(firsts.len() * seconds.len(), budget)?;
    let mut cases = Vec::new();
    for first in firsts {
        for second in seconds {
            cases.push(Case {
                inside: [&first.inside[..], &second.inside].concat(),
                outside: [&first.outside[..], &second.outside].concat(),
            });
        }
    }
    Ok(cases)
}

/// Too many cases are reported as too many states would be, and have the same cure.
fn allow_cases(count: usize, budget: &Budget) -> Result<()> {
    budget.in_time()?;
    budget.capped(MOST_CASES).allow(count, 0)
}

/// An operand of a claim, which may or may not be built.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub name: String,
    pub formula: Formula,
}

/// The claims that can do without building their operands.
#[derive(Clone, Debug)]
pub(crate) enum Asked {
    Empty(Operand),
    Universal(Operand),
    Subset(Operand, Operand),
    Equal(Operand, Operand),
}

impl Asked {
    pub fn operands(&self) -> Vec<&Operand> {
        match self {
            Self::Empty(a) | Self::Universal(a) => vec![a],
            Self::Subset(a, b) | Self::Equal(a, b) => vec![a, b],
        }
    }

    /// The alphabet of all the operands. No word over another can refute the claim.
    pub fn alphabet(&self, budget: &Budget) -> Result<Alphabet> {
        let formulas = self.operands().into_iter().map(|own| own.formula.clone());
        Formula::All(formulas.collect()).alphabet(budget)
    }

    /// The cases in which a word refutes the claim, each with the side that then holds the word.
    pub fn refuting_cases(&self, budget: &Budget) -> Result<Vec<(Side, Case)>> {
        let refuting = match self {
            Self::Empty(a) => vec![(Side::Left, a.formula.clone())],
            Self::Universal(a) => vec![(Side::Left, a.formula.complement(budget)?)],
            Self::Subset(a, b) => vec![(Side::Left, a.formula.without(&b.formula))],
            Self::Equal(a, b) => vec![
                (Side::Left, a.formula.without(&b.formula)),
                (Side::Right, b.formula.without(&a.formula)),
            ],
        };
        let mut cases = Vec::new();
        for (side, formula) in refuting {
            let own = formula.cases(true, budget)?;
            cases.extend(own.into_iter().map(|case| (side, case)));
        }
        Ok(cases)
    }
}
