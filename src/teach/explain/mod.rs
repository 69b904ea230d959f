//! A spec worked as a textbook works it, with the proof obligations beside each result.

mod automata;
mod claims;
mod computation;
mod constructions;
mod descriptions;
mod givens;
mod grammars;
mod kleene;
mod lesson;
mod style;
mod tables;
mod what_if;
mod worksheet;

pub(crate) use claims::{runs, witness_table};

use super::document::{Document, Medium, Section};
use super::results::Line;
use crate::construct::Constructed;
use crate::limits::Limits;
use crate::model::{Language, Notation};
use crate::spec::{Item, Outcome, Report, notation};
use style::Style;

/// How [`Report::explain`] and [`Constructed::explain`] write.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExplainOptions {
    /// The form of the text.
    pub medium: Medium,
    /// Whether to make a worksheet, which asks for each result and gives none away.
    pub blank: bool,
    /// The limits for automata that are built only to be shown. One that is over a limit is left
    /// out.
    pub limits: Limits,
    /// The parts of each explanation that are written.
    pub show: Show,
    /// The signs for the empty word and for union. By default they are those that the spec uses.
    pub notation: Option<Notation>,
}

/// The parts of an explanation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Show {
    /// How the result comes about.
    Working,
    /// Why it is right.
    Proof,
    /// The working, and then the proof.
    #[default]
    Both,
}

impl Show {
    pub(crate) fn has_working(self) -> bool {
        self != Self::Proof
    }

    pub(crate) fn has_proof(self) -> bool {
        self != Self::Working
    }
}

impl Report {
    /// Works each construction and claim as a textbook would, with the proof obligations beside
    /// each result. A long table is cut short, and says so.
    ///
    /// ```
    /// use workbench::{ExplainOptions, Limits, Medium, ReadOptions, Spec};
    ///
    /// let text = "define: {R: {regex: (a+b)*a}, D: {determinize: R}}";
    /// let spec = Spec::parse(text, "spec.yaml", &ReadOptions::default())?;
    /// let mut options = ExplainOptions::default();
    /// options.medium = Medium::Markdown;
    /// let handout = spec.verify(&Limits::default()).explain(&options);
    /// assert!(handout.contains("**Theorem.**"));
    /// # Ok::<(), workbench::Error>(())
    /// ```
    pub fn explain(&self, options: &ExplainOptions) -> String {
        let languages: Vec<&Language> = self.items().filter_map(Item::language).collect();
        let notation = options.notation.unwrap_or(self.notation);
        let style = Style::new(notation, options.medium, &languages);
        let items = if options.blank {
            worksheet::items(&self.items)
        } else {
            self.items().collect()
        };
        let mut sections = sections(&items, &style, options);
        if options.blank {
            worksheet::hide_answers(&mut sections, &items);
        }
        let document = Document {
            title: self.title.as_ref().unwrap_or(&self.file).clone(),
            sections,
            epsilon: style.eps,
        };
        document.render(options.medium)
    }
}

impl Constructed {
    /// Works this construction as a textbook would, with its proof obligations.
    ///
    /// ```
    /// use workbench::{Construction, ExplainOptions, Language, Limits, Regex};
    ///
    /// let regex = Language::from("(a+b)*a".parse::<Regex>()?).named("R");
    /// let minimize = Construction::Minimize { partial: false };
    /// let minimal = minimize.apply(&[&regex], "D", &Limits::default())?;
    /// assert!(minimal.explain(&ExplainOptions::default()).contains("D = minimize R"));
    /// # Ok::<(), workbench::Error>(())
    /// ```
    pub fn explain(&self, options: &ExplainOptions) -> String {
        let operands: Vec<&Language> = self.given().iter().collect();
        let notation = options
            .notation
            .unwrap_or_else(|| notation::of_regexes(&operands));
        let style = Style::new(notation, options.medium, &operands);
        let mut sections = vec![givens::section(&operands, &[], &style)];
        sections.extend(construction_sections(self, &operands, &style, options));
        let document = Document {
            title: self.construction.name().into(),
            sections,
            epsilon: style.eps,
        };
        document.render(options.medium)
    }
}

/// A section for each construction and claim, and one for each run of given languages.
fn sections(items: &[&Item], style: &Style, options: &ExplainOptions) -> Vec<Section> {
    let is_given = |item: &Item| matches!(item.outcome, Outcome::Given(_));
    let mut sections = Vec::new();
    let mut earlier = Vec::new();
    for run in items.chunk_by(|a, b| is_given(a) && is_given(b)) {
        let languages: Vec<&Language> = run.iter().filter_map(|item| item.language()).collect();
        let item = run[0];
        match &item.outcome {
            Outcome::Given(_) => sections.push(givens::section(&languages, &earlier, style)),
            Outcome::Described(described) => {
                let works_on_it = |other: &&Item| {
                    other.constructed().is_some() && other.uses.contains(&item.name)
                };
                let shows_automaton = !options.blank || items.iter().any(works_on_it);
                sections.push(descriptions::section(described, shows_automaton, style));
            }
            Outcome::Built(built) => {
                sections.extend(construction_sections(built, &earlier, style, options));
            }
            Outcome::Decided(decided) => {
                let (verdict, claim) = &**decided;
                sections.push(claims::section(claim, verdict, style, options));
            }
            Outcome::Unbuilt(_) | Outcome::Failed(_) | Outcome::Skipped(_) => {
                sections.push(without_result(item))
            }
        }
        // A worksheet has no table of an answer to refer to.
        if is_given(item) || !options.blank {
            earlier.extend(languages);
        }
    }
    sections
}

/// The section of a construction. With more than two operands, each link of the chain has its own.
fn construction_sections(
    built: &Constructed,
    earlier: &[&Language],
    style: &Style,
    options: &ExplainOptions,
) -> Vec<Section> {
    if built.links.is_empty() {
        return vec![constructions::section(built, earlier, style, options)];
    }
    let equation = |built: &Constructed| format!("{} = {}", built.result().name(), built.heading());
    let links: Vec<String> = built.links.iter().map(equation).collect();
    let mut plan = Section::new(equation(built));
    plan.text(format!(
        "The operation is associative, so the operands are taken two at a time, from the left: {}.",
        links.join("; then ")
    ));
    let mut sections = vec![plan];
    for link in &built.links {
        sections.push(constructions::section(link, earlier, style, options));
    }
    sections
}

fn without_result(item: &Item) -> Section {
    let mut section = Section::new(&item.name);
    if let Some(line) = Line::of(item) {
        section.text(format!("No result: {}", line.detail));
    }
    section
}
