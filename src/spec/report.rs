//! What came of each definition and claim of a spec.

use crate::claims::lazy::Formula;
use crate::claims::{Claim, Verdict};
use crate::construct::Constructed;
use crate::describe::Description;
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::model::{Language, Notation};
use crate::proof::Proof;

/// What came of each definition and claim of a spec.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) file: String,
    pub(crate) title: Option<String>,
    pub(crate) items: Vec<Item>,
    /// The signs that the spec is written with.
    pub(crate) notation: Notation,
}

/// What came of one definition or one claim.
///
/// A definition has a [`language`](Self::language), and a claim has a [`verdict`](Self::verdict).
/// A condition or a pattern has a [`description`](Self::description), and a language only if it is
/// of the regular kind. An item with none of these has an [`error`](Self::error) of its own, or it was
/// [`blocked_by`](Self::blocked_by) a definition that has no language, or it is a large nested
/// operation that was left unbuilt for a [`Claim::Lazy`].
#[derive(Clone, Debug)]
pub struct Item {
    pub(crate) name: String,
    /// The id of its node in the spec's document.
    pub(crate) node: usize,
    pub(crate) points: f64,
    /// The `name` of a claim.
    pub(crate) label: Option<String>,
    /// The labels of the claims without which this one earns nothing.
    pub(crate) needs: Vec<String>,
    /// Whether it is a nested definition, whose name was made from its text.
    pub(crate) is_nested: bool,
    /// The names of the definitions that it refers to.
    pub(crate) uses: Vec<String>,
    pub(crate) outcome: Outcome,
}

impl Item {
    /// The name of a definition. Claims are called `claim 1`, `claim 2` and so on.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The language of a definition, whether it was given or constructed.
    pub fn language(&self) -> Option<&Language> {
        self.outcome.language()
    }

    /// The condition or the pattern of a definition that is one.
    pub fn description(&self) -> Option<&Description> {
        match &self.outcome {
            Outcome::Described(described) => Some(&described.description),
            Outcome::Given(_)
            | Outcome::Built(_)
            | Outcome::Decided(_)
            | Outcome::Unbuilt(_)
            | Outcome::Failed(_)
            | Outcome::Skipped(_) => None,
        }
    }

    /// The result and the proof of a definition that applies a construction.
    pub fn constructed(&self) -> Option<&Constructed> {
        match &self.outcome {
            Outcome::Built(built) => Some(built),
            Outcome::Given(_)
            | Outcome::Described(_)
            | Outcome::Decided(_)
            | Outcome::Unbuilt(_)
            | Outcome::Failed(_)
            | Outcome::Skipped(_) => None,
        }
    }

    /// The claim that was decided.
    pub fn claim(&self) -> Option<&Claim> {
        self.outcome.decided().map(|(_, claim)| claim)
    }

    /// The verdict on a claim, whether it holds or fails.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.outcome.verdict()
    }

    /// Why this ran and gave no result.
    pub fn error(&self) -> Option<&Error> {
        self.outcome.error()
    }

    /// If this did not run, the name of the definition whose language it lacked.
    pub fn blocked_by(&self) -> Option<&str> {
        match &self.outcome {
            Outcome::Skipped(name) => Some(name),
            Outcome::Given(_)
            | Outcome::Described(_)
            | Outcome::Built(_)
            | Outcome::Decided(_)
            | Outcome::Unbuilt(_)
            | Outcome::Failed(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Given(Language),
    Described(Box<Described>),
    Built(Box<Constructed>),
    /// A nested operation that is too large to build unasked. Claims explore it instead.
    Unbuilt(Formula),
    Decided(Box<(Verdict, Claim)>),
    Failed(Error),
    /// It needs this definition, which failed.
    Skipped(String),
}

/// A condition or a pattern, with its automaton if it is of the regular kind.
#[derive(Clone, Debug)]
pub(crate) struct Described {
    pub description: Description,
    /// The error says why the description is not of the regular kind.
    pub automaton: Result<Language>,
    /// The operations that built the automaton.
    pub steps: Vec<Constructed>,
    /// The certificate of each step.
    pub proofs: Vec<Proof>,
}

impl Described {
    pub(super) fn new(description: Description, limits: &Limits) -> Result<Self> {
        let mut steps = Vec::new();
        let automaton = match description.automaton(limits) {
            Ok(built) => {
                steps = built.steps().to_vec();
                Ok(built.language().clone().named(description.name()))
            }
            Err(error) if description.is_of_regular_kind() => return Err(error),
            Err(reason) => Err(reason),
        };
        Ok(Self {
            description,
            automaton,
            proofs: steps.iter().map(|step| step.proof().clone()).collect(),
            steps,
        })
    }
}

impl Outcome {
    pub fn language(&self) -> Option<&Language> {
        match self {
            Self::Given(language) => Some(language),
            Self::Described(described) => described.automaton.as_ref().ok(),
            Self::Built(built) => Some(built.result()),
            Self::Decided(_) | Self::Failed(_) | Self::Unbuilt(_) | Self::Skipped(_) => None,
        }
    }

    fn decided(&self) -> Option<&(Verdict, Claim)> {
        match self {
            Self::Decided(decided) => Some(decided),
            Self::Given(_)
            | Self::Described(_)
            | Self::Built(_)
            | Self::Failed(_)
            | Self::Unbuilt(_)
            | Self::Skipped(_) => None,
        }
    }

    pub fn verdict(&self) -> Option<&Verdict> {
        self.decided().map(|(verdict, _)| verdict)
    }

    pub fn error(&self) -> Option<&Error> {
        match self {
            Self::Failed(error) => Some(error),
            Self::Given(_)
            | Self::Described(_)
            | Self::Built(_)
            | Self::Decided(_)
            | Self::Unbuilt(_)
            | Self::Skipped(_) => None,
        }
    }

    pub fn proofs(&self) -> &[Proof] {
        match self {
            Self::Built(built) => std::slice::from_ref(built.proof()),
            Self::Described(described) => &described.proofs,
            Self::Decided(decided) => decided.0.proofs(),
            Self::Given(_) | Self::Failed(_) | Self::Unbuilt(_) | Self::Skipped(_) => &[],
        }
    }
}

impl Report {
    /// The definitions and then the claims, each in the order of the spec.
    ///
    /// ```
    /// use workbench::{ReadOptions, Spec};
    ///
    /// let text = "
    /// define:
    ///   R: {regex: a*b}
    ///   D: {minimize: R}
    /// claims:
    ///   - finite: D
    /// ";
    /// let options = ReadOptions::default();
    /// let report = Spec::parse(text, "spec.yaml", &options)?.verify(&options.limits);
    ///
    /// let mut lines = Vec::new();
    /// for item in report.items() {
    ///     if item.constructed().is_some() {
    ///         lines.push(format!("{} is certified", item.name()));
    ///     } else if let Some(verdict) = item.verdict() {
    ///         lines.push(format!("{} is {}", item.name(), verdict.holds()));
    ///     } else if let Some(error) = item.error() {
    ///         lines.push(error.to_string());
    ///     }
    /// }
    /// assert_eq!(lines, ["D is certified", "claim 1 is false"]);
    /// # Ok::<(), workbench::Error>(())
    /// ```
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.items.iter()
    }

    /// Whether every construction is certified and every claim holds.
    pub fn holds(&self) -> bool {
        self.errors().next().is_none() && self.verdicts().all(Verdict::holds)
    }

    /// The language of a definition, unless it failed.
    pub fn language(&self, name: &str) -> Option<&Language> {
        self.items
            .iter()
            .filter(|item| item.name == name)
            .find_map(|item| item.outcome.language())
    }

    /// The verdict of each claim that has one, in order.
    pub fn verdicts(&self) -> impl Iterator<Item = &Verdict> {
        self.items.iter().filter_map(|item| item.outcome.verdict())
    }

    /// Every certificate that was checked, in order.
    pub fn proofs(&self) -> impl Iterator<Item = &Proof> {
        self.items.iter().flat_map(|item| item.outcome.proofs())
    }

    /// Why some definitions or claims have no result.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        self.items.iter().filter_map(|item| item.outcome.error())
    }
}
