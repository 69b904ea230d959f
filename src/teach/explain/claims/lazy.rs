//! The cases into which a claim about unbuilt operations is split.

use crate::claims::LazyClaim;
use crate::limits::Limits;
use crate::model::Language;
use crate::teach::document::{Section, Table};
use crate::text::shortened;

const MOST_CASES: usize = 32;

pub(super) fn show(section: &mut Section, claim: &LazyClaim, limits: &Limits) {
    let Ok(cases) = claim.0.refuting_cases(&limits.start()) else {
        return;
    };
    section.text(
        "The operations are too large to build, so the proof goes by cases. A word is a counterexample \
         exactly if it fits a row of this table. No word fits a row exactly if the intersection of \
         the languages on the left is included in the union of those on the right. Each such \
         intersection, union and inclusion has a certificate, and none of them needs a DFA.",
    );
    let mut table = Table::new(["the word is in all of", "and in none of"].map(String::from));
    for (_, case) in cases.iter().take(MOST_CASES) {
        table.row([names(&case.inside), names(&case.outside)]);
    }
    section.table(table);
    section.note_cut(cases.len().min(MOST_CASES), cases.len(), "cases");
}

fn names(languages: &[Language]) -> String {
    let names: Vec<&str> = languages.iter().map(Language::name).collect();
    shortened(&names.join(", "), 200)
}
