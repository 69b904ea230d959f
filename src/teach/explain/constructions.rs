//! The section for a construction: theorem, construction, working, result and proof.

use super::automata::Cut;
use super::lesson::{Lesson, Question, Work};
use super::style::Style;
use super::tables::{add_transitions, transition_table, with_same_table};
use super::{ExplainOptions, automata, grammars, kleene};
use crate::construct::{Constructed, Construction, Trace};
use crate::model::{Form, Language};
use crate::teach::document::{Block, Figure, Section};

/// The languages in `earlier` have their tables on the page already.
pub(super) fn section(
    built: &Constructed,
    earlier: &[&Language],
    style: &Style,
    options: &ExplainOptions,
) -> Section {
    let name = built.result().name();
    let mut work = Work {
        built,
        style,
        limits: &options.limits,
        source: "",
        name,
    };
    work.source = work.input_name(0);
    let mut lesson = lesson(work);
    let mut section = Section::new(format!("{name} = {}", built.heading_with(style.eps)));
    for operand in built.given() {
        if let Some(nfa) = operand.as_automaton() {
            section.figure(operand.name(), nfa);
        }
    }
    if options.blank {
        ask(&mut section, work, lesson.question, options);
        return section;
    }

    if options.show.has_proof() {
        section.paragraph("Theorem", std::mem::take(&mut lesson.theorem));
    }
    let mut items = std::mem::take(&mut lesson.construction).into_iter();
    section.paragraph("Construction", items.next().unwrap_or_default());
    if items.len() > 0 {
        section.blocks.push(Block::List(items.collect()));
    }
    thompson_inputs(&mut section, work, earlier);
    // The working says what each renamed state stands for, so the proof needs it too.
    let defines_names = lesson
        .result_figure
        .as_ref()
        .is_some_and(Figure::is_renamed);
    if options.show.has_working() || defines_names {
        section.blocks.append(&mut lesson.working);
    } else {
        lesson.shows_result = false;
    }
    result(&mut section, work, &mut lesson, earlier);
    if options.show.has_proof() {
        for argument in lesson.arguments {
            section.argument(argument);
        }
        if matches!(built.trace, Trace::Pairs(_) | Trace::FewerPairs) {
            own_up_to_shorter_witness(&mut section);
        }
        for mistake in lesson.what_if {
            section.paragraph("What if", mistake);
        }
    }
    section
}

/// A lesson gives the textbook's proof even where the witness is a shorter one. Its tables must then
/// not be headed as what the checker verified.
fn own_up_to_shorter_witness(section: &mut Section) {
    let unfolded = |block| match block {
        Block::Folded(table) => Block::Table(table),
        other => other,
    };
    let blocks = std::mem::take(&mut section.blocks);
    section.blocks = blocks.into_iter().map(unfolded).collect();
    section.text(
        "The automaton is large, so its certificate has pairs for only some of the states, and may be \
         about the reversed automata. The result is certified, but an instance above need not be one \
         that the checker verified.",
    );
}

/// The positions of the operands that are regexes, and that had to become automata.
fn converted_operands(work: Work) -> Vec<usize> {
    let is_regex = |&position: &usize| work.built.given()[position].as_regex().is_some();
    (0..work.built.inputs.len()).filter(is_regex).collect()
}

fn ask(section: &mut Section, work: Work, mut question: Question, options: &ExplainOptions) {
    for position in converted_operands(work) {
        let regex = work.built.given()[position].name();
        let name = work.input_name(position);
        section.text(format!(
            "First turn {regex} into an automaton by Thompson's construction, and call it {name}."
        ));
    }
    if !options.show.has_working() {
        question.tables.clear();
        question.needs_drawing = false;
    }
    if !options.show.has_proof() {
        question.proof_task.clear();
    }
    section.question(question);
}

/// Defines the automaton that stands in for each operand that is a regex.
fn thompson_inputs(section: &mut Section, work: Work, earlier: &[&Language]) {
    for position in converted_operands(work) {
        let regex = work.built.given()[position].name();
        let name = work.input_name(position);
        let nfa = &work.built.inputs[position];
        let sentence = format!(
            "The regex {regex} first becomes the automaton {name} by Thompson's construction, which the certificate covers too."
        );
        if let Some(other) = with_same_table(nfa, earlier) {
            section.text(format!("{sentence} It has the same table as {other}."));
        } else {
            section.text(sentence);
            let mut table = transition_table(work.style, name, nfa);
            table.is_given = true;
            add_transitions(section, table, nfa);
        }
        section
            .blocks
            .push(Block::Figure(Box::new(Figure::new(name, nfa))));
    }
}

fn result(section: &mut Section, work: Work, lesson: &mut Lesson, earlier: &[&Language]) {
    let Work {
        built, style, name, ..
    } = work;
    let note = built
        .note()
        .map_or(String::new(), |note| format!("; {}", style.message(note)));
    let summary = style.summary(built.result());
    if let Some(grammar) = built.result().as_grammar() {
        let start = &grammar.variables[0];
        let sentence = format!("{name}: {summary}. Its start variable is {start}.");
        section.paragraph("Result", sentence);
        grammars::show_rules(section, grammar, style);
        return;
    }
    let nfa = match &built.result().form {
        Form::Automaton(nfa) => nfa,
        Form::Regex(regex) => {
            let regex = style.regex(regex);
            section.paragraph("Result", format!("{name} = {regex} ({summary}{note})."));
            return;
        }
    };
    let figure = lesson
        .result_figure
        .take()
        .unwrap_or_else(|| Figure::new(name, nfa));
    let sentence = format!("{name}: {summary}{note}.");
    if let Some(other) = with_same_table(nfa, earlier) {
        section.blocks.push(Block::Figure(Box::new(figure)));
        section.paragraph(
            "Result",
            format!("{sentence} It has the same table as {other}."),
        );
    } else if lesson.shows_result {
        section.blocks.push(Block::Figure(Box::new(figure)));
        section.paragraph("Result", sentence);
    } else {
        // Only one table of a section may grow the figure.
        let grows = |block: &Block| matches!(block, Block::Table(table) if table.grows.is_some());
        let growing =
            (!section.blocks.iter().any(grows) && !figure.is_staged()).then(|| name.to_owned());
        section.paragraph("Result", sentence);
        let mut table = transition_table(style, name, nfa);
        table.grows = growing;
        add_transitions(section, table, nfa);
        section.blocks.push(Block::Figure(Box::new(figure)));
    }
}

/// Each construction has its own arm here.
fn lesson(work: Work) -> Lesson {
    match &work.built.construction {
        Construction::RemoveEpsilon(method) => automata::remove_epsilon(work, *method),
        Construction::CollapseEpsilonCycles => automata::collapse(work),
        Construction::MergeRows => automata::merge_rows(work),
        Construction::Determinize { .. } => automata::determinize(work),
        Construction::Minimize { .. } => automata::minimize(work),
        Construction::Intersect => automata::intersect(work),
        Construction::Difference => automata::difference(work),
        Construction::Complement => automata::complement(work),
        Construction::Reverse => automata::reverse(work),
        Construction::Trim => automata::trim(work),
        Construction::Complete => automata::complete(work),
        Construction::Union(method) => kleene::union(work, *method),
        Construction::Concat(method) => kleene::concat(work, *method),
        Construction::Star(method) => kleene::star(work, *method),
        // A pattern with a word boundary is read as an automaton, which is only trimmed.
        Construction::ToAutomaton(_) if !work.built.inputs.is_empty() => automata::trim(work),
        Construction::ToAutomaton(method) => kleene::to_automaton(work, *method),
        Construction::ToRegex { .. } => kleene::to_regex(work),
        Construction::ToGrammar => grammars::to_grammar(work),
        Construction::Simplify => kleene::simplify(work),
        Construction::SmallestNfa => kleene::smallest_nfa(work),
        Construction::Prefixes => automata::cut(work, Cut::Prefixes),
        Construction::Suffixes => automata::cut(work, Cut::Suffixes),
        Construction::Factors => automata::cut(work, Cut::Factors),
        Construction::LeftQuotient => automata::cut(work, Cut::LeftQuotient),
        Construction::RightQuotient => automata::cut(work, Cut::RightQuotient),
        Construction::Shuffle => automata::shuffle(work),
        Construction::Homomorphism { map } => automata::homomorphism(work, map),
        Construction::InverseHomomorphism { map } => automata::inverse_homomorphism(work, map),
        Construction::Repair => kleene::repair(work),
    }
}
