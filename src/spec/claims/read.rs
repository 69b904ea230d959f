//! Reads an entry under `claims`, and checks its form.

use super::needs::Label;
use super::proofs::{self, Choices};
use super::{
    Comparison, Detail, Fact, Method, Offered, Pair, Property, Sequence, Stated, StatedInvariant,
    Statement,
};
use crate::construct::table;
use crate::error::{Error, Result};
use crate::formats::yaml::{At, Entry, Node, Value};
use crate::limits::Limits;
use crate::spec::defined::Defined;
use crate::spec::submission::Mention;
use crate::spec::{Expected, SUBMISSION};

/// What the key of a claim stands for. It decides which form the value must have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Not,
    Compare(Comparison),
    Has(Property),
    Each(Topic),
    NotRegular,
}

/// The claims whose value is a map from names.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    Accepts,
    Rejects,
    Reaches,
    Closure,
    States,
    AtMostStates,
    Invariants,
    Kind,
}

/// The keys, in the order in which a message lists them.
const KINDS: &[(&str, Kind)] = &[
    ("equal", Kind::Compare(Comparison::Equal)),
    ("subset", Kind::Compare(Comparison::Subset)),
    ("accepts", Kind::Each(Topic::Accepts)),
    ("rejects", Kind::Each(Topic::Rejects)),
    ("reaches", Kind::Each(Topic::Reaches)),
    ("closure", Kind::Each(Topic::Closure)),
    ("minimal", Kind::Has(Property::Minimal)),
    ("deterministic", Kind::Has(Property::Deterministic)),
    ("complete", Kind::Has(Property::Complete)),
    ("epsilon-free", Kind::Has(Property::EpsilonFree)),
    ("empty", Kind::Has(Property::Empty)),
    ("universal", Kind::Has(Property::Universal)),
    ("finite", Kind::Has(Property::Finite)),
    ("states", Kind::Each(Topic::States)),
    ("at-most-states", Kind::Each(Topic::AtMostStates)),
    ("same-table", Kind::Compare(Comparison::SameTable)),
    ("isomorphic", Kind::Compare(Comparison::Isomorphic)),
    ("not", Kind::Not),
    ("invariants", Kind::Each(Topic::Invariants)),
    ("kind", Kind::Each(Topic::Kind)),
    ("not-regular", Kind::NotRegular),
];

/// The keys that may stand beside a claim.
const COMPANIONS: [&str; 10] = [
    "points", "relation", "language", "name", "needs", "prefixes", "suffix", "pump", "times",
    "proof",
];

const MOST_POINTS: f64 = 1e9;

/// The parts of an entry: its one claim, and the keys that may stand beside it.
struct Fields<'a> {
    kind: Kind,
    key: &'a str,
    value: &'a Node,
    relation: Option<&'a Node>,
    language: Option<&'a Node>,
    choices: Choices<'a>,
    proof: Option<&'a Node>,
}

/// Reads a name or a nested definition, and returns the name of its language.
type Operand<'a> = &'a mut dyn FnMut(&Node) -> Result<String>;

struct Reader<'a> {
    defined: &'a Defined<'a>,
    operand: Operand<'a>,
    limits: Limits,
    at: At<'a>,
    uses: Vec<String>,
    points: f64,
    label: Option<Label>,
    needs: Vec<Label>,
    mentions: Vec<Mention>,
}

/// Reads one entry, which may use the `defined` names.
pub(in crate::spec) fn read(
    node: &Node,
    defined: &Defined,
    operand: Operand,
    limits: &Limits,
    at: At,
) -> Result<Stated> {
    let mut reader = Reader {
        defined,
        operand,
        limits: *limits,
        at,
        uses: Vec::new(),
        points: 1.0,
        label: None,
        needs: Vec::new(),
        mentions: Vec::new(),
    };
    let statement = reader.statement(node)?;
    Ok(Stated {
        node: node.id,
        points: reader.points,
        label: reader.label,
        needs: reader.needs,
        mentions: reader.mentions,
        uses: reader.uses,
        statement,
    })
}

fn kind_of(key: &str) -> Result<Kind> {
    if let Some(&(_, kind)) = KINDS.iter().find(|(name, _)| *name == key) {
        return Ok(kind);
    }
    let claims = KINDS.iter().map(|&(name, _)| name);
    let known = claims.chain(COMPANIONS);
    Err(Error::unknown("claim", key, known))
}

impl Reader<'_> {
    fn fail(&self, node: &Node, cause: impl Into<String>, help: impl Into<String>) -> Error {
        (self.at)(node, Error::input(cause).help(help))
    }

    fn statement(&mut self, node: &Node) -> Result<Statement> {
        let fields = self.fields(node)?;
        self.check_companions(&fields)?;
        match fields.kind {
            Kind::Not => Ok(Statement::Not(Box::new(self.statement(fields.value)?))),
            Kind::Compare(comparison) => self.comparison(comparison, &fields),
            Kind::Has(property) => {
                let name = match fields.value.items() {
                    [only] => self.name(only)?,
                    _ => self.name(fields.value)?,
                };
                Ok(Statement::Has { name, property })
            }
            Kind::Each(topic) => self.facts(topic, &fields).map(Statement::Each),
            Kind::NotRegular => self.not_regular(node, &fields),
        }
    }

    fn fields<'n>(&mut self, node: &'n Node) -> Result<Fields<'n>> {
        let mut claim = None;
        let mut relation = None;
        let mut language = None;
        let mut choices = Choices::default();
        let mut proof = None;
        for Entry { name, key, value } in node.keyed(self.at)? {
            match name {
                "relation" => relation = Some(value),
                "language" => language = Some(value),
                "prefixes" => choices.prefixes = Some(value),
                "suffix" => choices.suffix = Some(value),
                "pump" => choices.pump = Some(value),
                "times" => choices.times = Some(value),
                "proof" => proof = Some(value),
                "name" => self.label = Some(self.read_label(value)?),
                "needs" => {
                    let labels = value.items().iter().map(|item| self.read_label(item));
                    self.needs = labels.collect::<Result<_>>()?;
                }
                "points" => self.points = self.read_points(value)?,
                _ => {
                    let kind = kind_of(name).map_err(|error| (self.at)(key, error))?;
                    if claim.is_some() {
                        let cause = "this entry holds two claims";
                        return Err(self.fail(key, cause, "start each with a dash"));
                    }
                    claim = Some((kind, name, value));
                }
            }
        }
        let Some((kind, key, value)) = claim else {
            let help = "write a claim such as equal: [A, B]";
            return Err(self.fail(node, "this entry claims nothing", help));
        };
        Ok(Fields {
            kind,
            key,
            value,
            relation,
            language,
            choices,
            proof,
        })
    }

    /// Refuses a part of a proof beside a claim that has no use for it.
    fn check_companions(&self, fields: &Fields) -> Result<()> {
        if let Some(node) = fields.choices.given().chain(fields.proof).next()
            && fields.kind != Kind::NotRegular
        {
            let cause = format!("this does not go with `{}`", fields.key);
            let help = "`prefixes`, `suffix`, `pump`, `times` and `proof` go with not-regular";
            return Err(self.fail(node, cause, help));
        }
        let misplaced = |node| {
            let cause = format!("this does not go with `{}`", fields.key);
            let help = "`relation` goes with equal and subset, and `language` with invariants";
            Err(self.fail(node, cause, help))
        };
        let takes_relation = matches!(
            fields.kind,
            Kind::Compare(Comparison::Equal | Comparison::Subset)
        );
        let takes_language = fields.kind == Kind::Each(Topic::Invariants);
        match (fields.relation, fields.language) {
            (Some(relation), _) if !takes_relation => misplaced(relation),
            (_, Some(language)) if !takes_language => misplaced(language),
            _ => Ok(()),
        }
    }

    fn read_points(&self, node: &Node) -> Result<f64> {
        match node.number() {
            Some(points) if (0.0..=MOST_POINTS).contains(&points) => Ok(points),
            _ => {
                let cause = "points are a number that is not negative";
                Err(self.fail(node, cause, "write points: 2"))
            }
        }
    }

    fn read_label(&self, node: &Node) -> Result<Label> {
        if node.is_blank() {
            let cause = "the name of a claim is due here";
            return Err(self.fail(node, cause, "write a word, as in name: language"));
        }
        Ok(Label {
            text: node.text_at(self.at)?.to_owned(),
            node: node.id,
        })
    }

    /// Reads a name or a nested definition, and notes that the claim uses it.
    fn name(&mut self, node: &Node) -> Result<String> {
        let name = (self.operand)(node)?;
        if !self.is_submission(node, Expected::Language) {
            self.uses.push(name.clone());
        }
        Ok(name)
    }

    /// Whether the node stands for the file that is handed in. If so, the claim is noted to use it.
    fn is_submission(&mut self, node: &Node, expected: Expected) -> bool {
        let is_named = node.text().is_ok_and(|text| text == SUBMISSION);
        if !is_named || self.defined.contains(SUBMISSION) {
            return false;
        }
        self.uses.push(SUBMISSION.into());
        self.mentions.push(Mention {
            node: node.id,
            expected,
        });
        true
    }

    fn sequence(&self, node: &Node) -> Result<Sequence> {
        proofs::sequence(node, self.at)
    }

    fn not_regular(&mut self, entry: &Node, fields: &Fields) -> Result<Statement> {
        let name = match fields.value.items() {
            [only] => self.name(only)?,
            _ => self.name(fields.value)?,
        };
        let choices = fields.choices;
        let keys = [
            (fields.proof, None),
            (choices.prefixes, Some(Method::Prefixes)),
            (choices.pump, Some(Method::Pumping)),
        ];
        for (node, method) in keys {
            if !node.is_some_and(|node| self.is_submission(node, Expected::NonRegularity)) {
                continue;
            }
            // The other keys may say `submission` too, but may not hold a part of the proof.
            let is_written = |node: &&Node| !node.text().is_ok_and(|text| text == SUBMISSION);
            if let Some(written) = choices.given().chain(fields.proof).find(is_written) {
                let cause = "the submission holds the whole proof";
                return Err(self.fail(written, cause, "remove this key"));
            }
            let proof = Offered::Submitted;
            return Ok(Statement::NotRegular {
                name,
                proof,
                method,
            });
        }
        if let Some(node) = fields.proof {
            let cause = "`proof` is only for a proof that is handed in";
            let help = "write proof: submission, or put the choices beside `not-regular`";
            return Err(self.fail(node, cause, help));
        }
        Ok(Statement::NotRegular {
            name,
            proof: Offered::Written(choices.read(entry, self.at)?),
            method: None,
        })
    }

    fn comparison(&mut self, comparison: Comparison, fields: &Fields) -> Result<Statement> {
        let [left, right] = fields.value.items() else {
            let cause = format!("{} takes two names", fields.key);
            let help = format!("write {}: [A, B]", fields.key);
            return Err(self.fail(fields.value, cause, help));
        };
        Ok(Statement::Compare {
            comparison,
            left: self.name(left)?,
            right: self.name(right)?,
            relation: fields
                .relation
                .map(|list| self.relation(list))
                .transpose()?,
        })
    }

    fn relation(&mut self, list: &Node) -> Result<Offered<Vec<Pair>>> {
        if self.is_submission(list, Expected::Relation) {
            return Ok(Offered::Submitted);
        }
        proofs::pairs(list, self.at).map(Offered::Written)
    }

    /// Reads a claim of the form `key: {A: …, B: …}`.
    fn facts(&mut self, topic: Topic, fields: &Fields) -> Result<Vec<Fact>> {
        let entries = fields.value.entries().unwrap_or_default();
        if entries.is_empty() {
            let cause = format!("{} takes a map from names", fields.key);
            let help = format!("write {}: {{A: ...}}", fields.key);
            return Err(self.fail(fields.value, cause, help));
        }
        let mut facts = Vec::new();
        for (key, value) in entries {
            let name = self.name(key)?;
            if value.items().is_empty() || value.entries().is_ok_and(<[_]>::is_empty) {
                let help = "give at least one entry; ε is the empty word";
                return Err(self.fail(value, format!("this claims nothing of {name}"), help));
            }
            let count = || {
                let help = format!("write {}: {{{name}: 4}}", fields.key);
                let not_a_count = || self.fail(value, "a number of states is due here", help);
                value.number().ok_or_else(not_a_count)
            };
            let details = match topic {
                Topic::Accepts => vec![Detail::Accepts(self.words(value)?)],
                Topic::Rejects => vec![Detail::Rejects(self.words(value)?)],
                Topic::Reaches => self.reaches(value)?,
                Topic::Closure => self.closures(value)?,
                Topic::States => vec![Detail::States(count()?)],
                Topic::AtMostStates => vec![Detail::AtMostStates(count()?)],
                Topic::Kind => {
                    let kind = value.text().and_then(str::parse);
                    vec![Detail::Kind(kind.map_err(|error| (self.at)(value, error))?)]
                }
                Topic::Invariants => vec![self.invariants(value, fields.language)?],
            };
            for detail in details {
                let name = name.clone();
                facts.push(Fact { name, detail });
            }
        }
        Ok(facts)
    }

    fn words(&mut self, list: &Node) -> Result<Vec<Offered<Sequence>>> {
        let items = list.items();
        let is_map = |item: &&Node| matches!(item.value, Value::Map(_));
        if let Some(map) = items.iter().find(is_map) {
            let help = "write a list of words, as in [ab, ε]";
            return Err(self.fail(map, "a word is due here", help));
        }
        let mut words = Vec::new();
        for item in items {
            if self.is_submission(item, Expected::Word) {
                words.push(Offered::Submitted);
            } else {
                words.push(Offered::Written(self.sequence(item)?));
            }
        }
        Ok(words)
    }

    /// Reads a map from words to the states that they reach.
    fn reaches(&self, map: &Node) -> Result<Vec<Detail>> {
        let mut details = Vec::new();
        for (word, states) in map.entries_at(self.at)? {
            details.push(Detail::Reaches {
                word: self.sequence(word)?,
                states: states.texts(self.at)?,
            });
        }
        Ok(details)
    }

    /// Reads a map from states to their ε-closures.
    fn closures(&self, map: &Node) -> Result<Vec<Detail>> {
        let mut details = Vec::new();
        for (state, states) in map.entries_at(self.at)? {
            // A malformed key is reported before a malformed value.
            self.sequence(state)?;
            let states = states.texts(self.at)?;
            let state = state.text_at(self.at)?.to_owned();
            details.push(Detail::Closure { state, states });
        }
        Ok(details)
    }

    fn invariants(&mut self, map: &Node, language: Option<&Node>) -> Result<Detail> {
        let Some(language) = language else {
            let cause = "the invariants have no language to prove";
            return Err(self.fail(map, cause, "add `language:` beside `invariants:`"));
        };
        let language = self.invariant(language)?;
        if self.is_submission(map, Expected::Invariants) {
            let states = Offered::Submitted;
            return Ok(Detail::Invariants { states, language });
        }
        let mut states = Vec::new();
        for entry in map.keyed(self.at)? {
            states.push((entry.name.to_owned(), self.invariant(entry.value)?));
        }
        let states = Offered::Written(states);
        Ok(Detail::Invariants { states, language })
    }

    /// Reads an invariant, which in a spec may also be a nested definition.
    fn invariant(&mut self, node: &Node) -> Result<StatedInvariant> {
        let is_name = node.text().is_ok_and(|text| self.defined.contains(text));
        let begins_definition = |(key, _): &(Node, Node)| {
            let key = key.text().unwrap_or_default();
            table::find(key).is_some()
                || ["file", "start", "pattern", "grammar", "syntax", "alphabet"].contains(&key)
        };
        let entries = node.entries().unwrap_or_default();
        if is_name || entries.iter().any(begins_definition) {
            return self.name(node).map(StatedInvariant::Named);
        }
        proofs::invariant(node, self.defined, &self.limits, self.at)
    }
}
