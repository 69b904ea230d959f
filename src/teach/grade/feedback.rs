//! What a student is told of a claim that fails. It speaks of words and of their own states, and
//! never of the model answer's.

use super::rows::{StateNames, first_wrong};
use super::{Exercise, Feedback, Mark, slips};
use crate::claims::{Claim, Verdict, shape};
use crate::construct::{Construction, Trace};
use crate::error::{Result, Warning};
use crate::model::{Language, Nfa, Word, spell};
use crate::spec::SUBMISSION;
use crate::teach::diff::only_in;
use crate::teach::results::run_text;
use crate::text::{counted, shortened};

/// The two languages of a comparison.
#[derive(Clone, Copy)]
struct Sides<'a> {
    /// The submission, or something that was built from it.
    own: &'a Language,
    model: &'a Language,
}

impl Exercise<'_> {
    pub(super) fn give_feedback(
        &self,
        claim: &Claim,
        verdict: &Verdict,
        mark: &mut Mark,
    ) -> Result<()> {
        if let Claim::All(parts) = claim {
            return self.give_feedback_on_parts(parts, mark);
        }
        let (Claim::Equal(left, right)
        | Claim::Subset(left, right)
        | Claim::SameTable(left, right)
        | Claim::Isomorphic(left, right)) = claim
        else {
            if let Some(fault) = self.fault(claim, verdict) {
                mark.say(fault);
            }
            return Ok(());
        };
        let Some(sides) = self.sides(left, right) else {
            return Ok(());
        };
        if let Claim::SameTable(..) = claim {
            self.wrong_row(sides, StateNames::Fixed, mark)
        } else if let Claim::Isomorphic(..) = claim {
            self.wrong_row(sides, StateNames::Free, mark)
        } else if let Claim::Equal(..) = claim {
            self.wrongly_accepted(sides, mark)?;
            self.wrongly_rejected(sides, mark)?;
            self.partial_credit(sides, mark)
        } else if self.is_submitted(left) {
            self.wrongly_accepted(sides, mark)
        } else {
            self.wrongly_rejected(sides, mark)
        }
    }

    /// A verdict does not say which of its parts failed, so they are decided again.
    fn give_feedback_on_parts(&self, parts: &[Claim], mark: &mut Mark) -> Result<()> {
        for part in parts {
            let verdict = part.decide(self.limits())?;
            if !verdict.holds() {
                return self.give_feedback(part, &verdict, mark);
            }
        }
        Ok(())
    }

    pub(super) fn is_submitted(&self, language: &Language) -> bool {
        self.submitted.contains(language.name())
    }

    /// Tells the student's side from the model's, if exactly one depends on the submission.
    fn sides<'a>(&self, left: &'a Language, right: &'a Language) -> Option<Sides<'a>> {
        let (own, model) = match (self.is_submitted(left), self.is_submitted(right)) {
            (true, false) => (left, right),
            (false, true) => (right, left),
            (true, true) | (false, false) => return None,
        };
        Some(Sides { own, model })
    }

    /// The states whose names only look like those that a `same-table` claim prescribes.
    pub(super) fn misspelt_states(&self, claim: &Claim) -> Vec<Warning> {
        if let Claim::SameTable(left, right) = claim
            && let Some(sides) = self.sides(left, right)
            && let Some(own) = sides.own.as_automaton()
            && let Some(model) = sides.model.as_automaton()
        {
            return slips::misspelt_states(own, model);
        }
        Vec::new()
    }

    fn wrong_row(&self, sides: Sides, names: StateNames, mark: &mut Mark) -> Result<()> {
        let [own, model] =
            shape::over_one_alphabet(sides.own, sides.model, &self.limits().start())?;
        mark.say(first_wrong(&own, &model, names));
        Ok(())
    }

    fn wrongly_accepted(&self, Sides { own, model }: Sides, mark: &mut Mark) -> Result<()> {
        if let Some(word) = only_in(own, model, self.limits())? {
            mark.feedback.push(wrong_word(own, word, "accepted"));
        }
        Ok(())
    }

    fn wrongly_rejected(&self, Sides { own, model }: Sides, mark: &mut Mark) -> Result<()> {
        if let Some(word) = only_in(model, own, self.limits())? {
            mark.feedback.push(wrong_word(own, word, "rejected"));
        }
        Ok(())
    }

    /// With the option `repair`, a wrong DFA keeps some points. Each edit that it needs costs one
    /// part in n + 1 of them, where the minimal DFA has n states.
    fn partial_credit(&self, Sides { own, model }: Sides, mark: &mut Mark) -> Result<()> {
        if !self.options.repair {
            return Ok(());
        }
        let Some(dfa) = own.as_automaton().filter(|nfa| nfa.is_deterministic()) else {
            return Ok(());
        };
        let repaired = Construction::Repair.apply(&[own, model], "repaired", self.limits())?;
        let Trace::Edits(edits) = repaired.trace else {
            return Ok(());
        };
        let minimize = Construction::Minimize { partial: false };
        let minimal = minimize.apply(&[model], "minimal", self.limits())?;
        let parts = minimal.result().as_automaton().map_or(0, Nfa::size) + 1;
        let parts_kept = parts.saturating_sub(edits.len());
        let hundredths = 100.0 * mark.max * parts_kept as f64 / parts as f64;
        mark.score = hundredths.floor() / 100.0;

        let distance = counted(edits.len(), "edit");
        let mut message = format!("Your DFA is {distance} from a right one, on z3's word.");
        let mut edited_states = edits.iter().map(|edit| edit.0);
        if let Some(state) = edited_states.find(|state| state.index() < dfa.size()) {
            message += &format!(" Look at the state {}.", dfa.name(state));
        }
        mark.say(message);
        Ok(())
    }
}

/// A run is shown only in the automaton that the student handed in, whose states they know.
fn wrong_word(own: &Language, word: Word, how: &str) -> Feedback {
    let is_handed_in = own.name() == SUBMISSION && own.as_grammar().is_none();
    let handed_in = own.as_automaton().filter(|_| is_handed_in);
    Feedback {
        message: format!("{} is wrongly {how}.", shortened(&spell(&word), 200)),
        run: handed_in.map(|nfa| run_text(nfa, &word, 400)),
        word: Some(word),
    }
}
