//! Writing a language together with the positions of its states, as a file or as a definition.

use super::yaml::quoted;
use super::{Format, ReadOptions, Written};
use crate::error::Result;
use crate::model::{Alphabet, Language};

impl Language {
    /// Like [`write`](Self::write), but YAML and JSON keep the positions too.
    pub(crate) fn write_with_positions(&self, format: Format) -> Result<Written> {
        let mut written = self.write(format, None)?;
        let Some(positions) = self.positions_map() else {
            return Ok(written);
        };
        if format == Format::Yaml {
            written.text += &format!("positions: {positions}\n");
        } else if format == Format::Json
            && let Some(members) = written.text.strip_suffix("\n}\n")
        {
            written.text = format!("{members},\n  \"positions\": {positions}\n}}\n");
        }
        Ok(written)
    }

    /// The YAML that defines this language in a spec with this alphabet. It lists an alphabet of
    /// its own only if it would be read differently without.
    pub(crate) fn as_definition(
        &self,
        outer: Option<&Alphabet>,
        options: &ReadOptions,
    ) -> Result<String> {
        let whole = self.write_with_positions(Format::Yaml)?.text;
        let Some((_alphabet, rest)) = whole.split_once('\n') else {
            return Ok(whole);
        };
        let options = ReadOptions {
            letters: outer.cloned(),
            ..options.clone()
        };
        let means_the_same = Self::parse(rest, "definition.yaml", &options).is_ok_and(|back| {
            let again = back.language.write_with_positions(Format::Yaml);
            back.language.is_open() == self.is_open() && again.is_ok_and(|own| own.text == whole)
        });
        Ok(if means_the_same { rest.into() } else { whole })
    }

    /// The positions as a map that is both YAML and JSON. Of states that lie on one spot, which
    /// the reader refuses, only the first is listed.
    fn positions_map(&self) -> Option<String> {
        let nfa = self
            .as_automaton()
            .filter(|_| self.as_grammar().is_none())?;
        let mut spots = foldhash::HashSet::default();
        let mut entries = Vec::new();
        for name in nfa.states() {
            let Some(position) = nfa.positions.of(name) else {
                continue;
            };
            // Adding zero turns -0 into 0.
            let spot = format!("[{}, {}]", position.x + 0.0, position.y + 0.0);
            if spots.insert(spot.clone()) {
                entries.push(format!("{}: {spot}", quoted(name)));
            }
        }
        (!entries.is_empty()).then(|| format!("{{{}}}", entries.join(", ")))
    }
}
