//! The commands and styles that a document defines.

use super::cursor::Cursor;
use super::options::Options;
use crate::error::Result;
use crate::formats::Reading;
use foldhash::HashMap;
use std::rc::Rc;

#[derive(Clone)]
struct Macro {
    arguments: usize,
    /// The value of the first argument, if that may be left out.
    default: Option<String>,
    body: String,
}

/// What is in force at some place. A group works on a copy, which is cheap until it is changed.
#[derive(Clone, Default)]
pub(in crate::formats) struct Definitions {
    macros: Rc<HashMap<String, Macro>>,
    pub(super) options: Options,
}

impl Definitions {
    /// If the command that was just taken defines something, takes the definition and returns true.
    pub fn learn(&mut self, command: &str, cursor: &mut Cursor, reading: &Reading) -> Result<bool> {
        match command {
            "newcommand" | "renewcommand" | "providecommand" | "def" => self.learn_macro(cursor)?,
            "tikzset" => {
                let list = cursor.braces()?.unwrap_or_default();
                self.options.apply(list, reading)?;
            }
            "tikzstyle" => {
                let name = cursor.braces()?.unwrap_or_default();
                let is_added = cursor.eat("+");
                cursor.eat("=");
                let list = cursor.brackets()?.unwrap_or_default();
                self.options.define(name, list, is_added);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn learn_macro(&mut self, cursor: &mut Cursor) -> Result<()> {
        cursor.eat("*");
        let name = match cursor.braces()? {
            Some(inside) => inside.trim().strip_prefix('\\'),
            None => cursor.command(),
        };
        let parameters = cursor.take_while(|c| c == '#' || c.is_ascii_digit());
        let arguments = match cursor.brackets()? {
            Some(count) => count.trim().parse::<usize>().unwrap_or(0),
            None => parameters.matches('#').count(),
        };
        let default = cursor.brackets()?.map(String::from);
        // A picture in the body is found where it is defined.
        let mut after = cursor.clone();
        if let (Some(name), Some(body)) = (name, after.braces()?)
            && !body.contains(r"\begin{tikzpicture}")
        {
            let definition = Macro {
                arguments: arguments.min(9),
                default,
                body: body.into(),
            };
            Rc::make_mut(&mut self.macros).insert(name.into(), definition);
            *cursor = after;
        }
        Ok(())
    }

    /// The text with the document's own commands replaced. Lines keep their numbers.
    pub fn expanded(&self, cursor: Cursor, reading: &Reading) -> Result<String> {
        let mut expansion = Expansion {
            definitions: self.clone(),
            reading,
            text: String::new(),
            rounds: 0,
            bytes: 0,
        };
        expansion.add(cursor, 0)?;
        Ok(expansion.text)
    }
}

struct Expansion<'a> {
    definitions: Definitions,
    reading: &'a Reading<'a>,
    text: String,
    rounds: usize,
    /// The size of all bodies so far, which bounds the work even if they expand to nothing.
    bytes: usize,
}

impl Expansion<'_> {
    fn add(&mut self, mut cursor: Cursor, depth: usize) -> Result<()> {
        self.reading.options.limits.allow_nesting(depth)?;
        loop {
            self.text += cursor.until_command();
            let line = cursor.line;
            let Some(name) = cursor.command() else {
                return Ok(());
            };
            if matches!(
                name,
                "newcommand" | "renewcommand" | "providecommand" | "def"
            ) {
                self.definitions.learn_macro(&mut cursor)?;
            } else if let Some(definition) = self.definitions.macros.get(name).cloned() {
                let body = self.call(&definition, &mut cursor)?;
                self.add(Cursor::new(&body, line), depth + 1)
                    .map_err(|error| error.on_line(line))?;
            } else {
                self.text += &format!("\\{name}");
                continue;
            }
            self.text += &"\n".repeat(cursor.line - line);
        }
    }

    /// Takes the arguments of a command, and returns its body with them filled in, on one line.
    fn call(&mut self, definition: &Macro, cursor: &mut Cursor) -> Result<String> {
        let mut arguments = Vec::new();
        if let Some(default) = &definition.default {
            arguments.push(cursor.brackets()?.unwrap_or(default));
        }
        while arguments.len() < definition.arguments {
            cursor.skip_space();
            let group = cursor.braces()?;
            arguments.push(group.unwrap_or_else(|| cursor.character()));
        }
        let longest = arguments.iter().map(|text| text.len()).max().unwrap_or(0);
        let uses = definition.body.matches('#').count();
        self.rounds += 1;
        self.bytes += 64 + definition.body.len() + uses * longest;
        self.reading.budget.tick(self.rounds)?;
        self.reading
            .budget
            .allow(0, self.bytes.saturating_mul(16))?;

        let mut pieces = definition.body.split('#');
        let mut body = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let number = piece.chars().next().and_then(|c| c.to_digit(10));
            match number.and_then(|number| arguments.get((number as usize).checked_sub(1)?)) {
                Some(argument) => body += &format!("{argument}{}", &piece[1..]),
                None => body += &format!("#{piece}"),
            }
        }
        Ok(body.replace('\n', " "))
    }
}
