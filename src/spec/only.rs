//! One definition or claim of a report, on its own.

use super::{Item, Outcome, Report};
use crate::error::{Error, Result};
use crate::text::shortened;
use std::collections::BTreeSet;

impl Report {
    /// The report of one definition or claim. Its operands come first, as if the spec had given them.
    ///
    /// A claim goes by its number, as `3` or `claim-3`, or by its `name`.
    /// A definition that is called `3` comes first.
    ///
    /// ```
    /// use workbench::{ExplainOptions, Limits, ReadOptions, Spec};
    ///
    /// let text = "define: {R: {regex: a*b}, N: {to-automaton: R}, D: {determinize: N}}";
    /// let report = Spec::parse(text, "spec.yaml", &ReadOptions::default())?.verify(&Limits::default());
    /// let page = report.only("D")?.explain(&ExplainOptions::default());
    /// assert!(page.contains("D = determinize N"));
    /// assert!(!page.contains("a*b"));
    /// # Ok::<(), workbench::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is nothing of this name.
    pub fn only(&self, name: &str) -> Result<Self> {
        let chosen = self.item(name)?;
        // An operand with no language needs its own operands too, since one of them holds the error.
        let mut needed: BTreeSet<&String> = chosen.uses.iter().collect();
        let mut items = vec![chosen.clone()];
        for item in self.items.iter().rev() {
            if !needed.contains(&item.name) {
                continue;
            }
            let mut operand = item.clone();
            if let Some(language) = item.language().filter(|_| item.description().is_none()) {
                operand.outcome = Outcome::Given(language.clone());
                operand.uses.clear();
            } else {
                needed.extend(&item.uses);
            }
            items.push(operand);
        }
        items.reverse();
        Ok(Self {
            file: self.file.clone(),
            title: self.title.clone(),
            items,
            notation: self.notation,
        })
    }

    fn item(&self, name: &str) -> Result<&Item> {
        let as_claim = format!("claim {}", name.strip_prefix("claim-").unwrap_or(name));
        let find = |name: &str| self.items.iter().find(|item| item.name == name);
        let labelled = || {
            self.items
                .iter()
                .find(|item| item.label.as_deref() == Some(name))
        };
        find(name)
            .or_else(|| find(&as_claim))
            .or_else(labelled)
            .ok_or_else(|| {
                let names = self
                    .items
                    .iter()
                    .map(|item| item.name.replace("claim ", "claim-"));
                let choices = shortened(&names.collect::<Vec<_>>().join(", "), 600);
                let cause = format!("there is no definition or claim `{}`", shortened(name, 60));
                Error::input(cause)
                    .help(format!("choose from {choices}"))
                    .in_file(&self.file, "")
            })
    }
}
