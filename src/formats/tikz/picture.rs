//! The commands of a picture, and its scopes.

use super::cursor::Cursor;
use super::definitions::Definitions;
use super::not_understood;
use super::path::{Canvas, Path};
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::figure::Figure;
use crate::text::shortened;

/// Commands that draw nothing. Their arguments are skipped with them.
const HARMLESS: &str = "tiny scriptsize footnotesize small normalsize large Large LARGE huge \
    centering sffamily ttfamily bfseries boldmath color definecolor colorlet usetikzlibrary \
    usepackage pgfmathsetmacro pgfdeclarelayer pgfsetlayers label hspace vspace pause relax par";

/// Whether a picture that cannot be read was meant as an automaton.
pub(in crate::formats) fn seems_automaton(body: &str) -> bool {
    let mut options = body.split(['[', ']', ',']).map(str::trim);
    is_from_designer(body) || options.any(|word| matches!(word, "state" | "initial" | "accepting"))
}

/// The Finite State Machine Designer draws every state as a circle of radius 3.
fn is_from_designer(body: &str) -> bool {
    body.contains(") circle (3);") && !body.contains(r"\node")
}

/// Reads the body of a picture, which may begin with its options.
pub(in crate::formats) fn parse(
    body: Cursor,
    definitions: &Definitions,
    reading: &Reading,
) -> Result<Figure> {
    let first_line = body.line;
    if is_from_designer(body.rest) {
        let cause = "this picture has only circles and lines at coordinates, as the Finite State \
                     Machine Designer exports them, and does not say which states an arrow joins";
        let help = r"give the Designer's JSON, or draw with `\node[state]` and `edge`";
        return Err(Error::input(cause).help(help).on_line(first_line));
    }
    let text = definitions.expanded(body, reading)?;
    let mut picture = Picture {
        cursor: Cursor::new(&text, first_line),
        canvas: Canvas::default(),
        scope: definitions.clone(),
        outer_scopes: Vec::new(),
        reading,
    };
    picture.scope.options = definitions.options.inherited("every picture", reading)?;
    picture.open_scope()?;
    for round in 0.. {
        reading.budget.tick(round)?;
        picture.cursor.skip_space();
        if picture.cursor.rest.is_empty() {
            break;
        }
        let line = picture.cursor.line;
        picture.statement().map_err(|error| error.on_line(line))?;
    }
    Ok(Figure {
        how_to_start: "add `initial` to the options of its node",
        ..picture.canvas.figure
    })
}

struct Picture<'a> {
    cursor: Cursor<'a>,
    canvas: Canvas,
    scope: Definitions,
    outer_scopes: Vec<Definitions>,
    reading: &'a Reading<'a>,
}

impl Picture<'_> {
    fn statement(&mut self) -> Result<()> {
        let Some(command) = self.cursor.command() else {
            let rest = self.cursor.rest;
            return match self.cursor.character() {
                ";" => Ok(()),
                "{" => self.open_scope(),
                "}" => {
                    self.close_scope();
                    Ok(())
                }
                _ => Err(not_understood(&shortened(
                    rest.lines().next().unwrap_or(rest),
                    30,
                ))),
            };
        };
        match command {
            "node" | "coordinate" | "path" | "draw" | "fill" | "filldraw" => {
                let options = self.scope.options.inherited("every path", self.reading)?;
                Path::new(&mut self.cursor, &mut self.canvas, options, self.reading)
                    .read(command)?;
            }
            "clip" | "useasboundingbox" => _ = self.cursor.take_while(|c| c != ';'),
            "begin" => match self.cursor.braces()?.unwrap_or_default() {
                "scope" => self.open_scope()?,
                "pgfonlayer" => {
                    self.cursor.braces()?;
                    self.open_scope()?;
                }
                other => return Err(not_understood(&format!("\\begin{{{other}}}"))),
            },
            "end" => {
                self.cursor.braces()?;
                self.close_scope();
            }
            _ if self.scope.learn(command, &mut self.cursor, self.reading)? => {}
            _ if HARMLESS.split(' ').any(|known| known == command) => {
                let takes_arguments = ["color", "use", "pgf", "label", "space"];
                if takes_arguments.iter().any(|part| command.contains(part)) {
                    while self.cursor.braces()?.is_some() || self.cursor.brackets()?.is_some() {}
                }
            }
            _ => return Err(not_understood(&format!("\\{command}"))),
        }
        Ok(())
    }

    fn open_scope(&mut self) -> Result<()> {
        self.outer_scopes.push(self.scope.clone());
        self.reading
            .options
            .limits
            .allow_nesting(self.outer_scopes.len())?;
        let list = self.cursor.brackets()?.unwrap_or_default();
        self.scope.options.apply(list, self.reading)
    }

    fn close_scope(&mut self) {
        if let Some(outer) = self.outer_scopes.pop() {
            self.scope = outer;
        }
    }
}
