//! The grammar of DOT.

use super::attributes::{Attributes, Value};
use super::drawing::{Defaults, Drawing, ROOT, Subgraph};
use super::tokens::{Token, is_split_by_graphviz, tokens};
use crate::error::{Error, Place, Result};
use crate::formats::Reading;

/// What may stand on one side of an arrow.
enum End {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

/// The braces that a statement stands in, and the defaults that hold there.
struct Scope<'a> {
    subgraph: usize,
    defaults: Defaults<'a>,
    depth: usize,
}

struct Parser<'a, 'r> {
    reading: &'r mut Reading<'a>,
    /// The tokens still to be read, each with its offset. The next one is last.
    tokens: Vec<(usize, Token<'a>)>,
    drawing: Drawing<'a>,
    /// How many steps were taken, for the budget's clock.
    rounds: usize,
    has_warned_of_name: bool,
    has_warned_of_subgraph: bool,
}

/// The graphs of a file.
pub(super) fn parse<'a>(reading: &mut Reading<'a>) -> Result<Vec<Drawing<'a>>> {
    let mut tokens = tokens(reading.text)?;
    tokens.reverse();
    let mut parser = Parser {
        reading,
        tokens,
        drawing: Drawing::default(),
        rounds: 0,
        has_warned_of_name: false,
        has_warned_of_subgraph: false,
    };
    let mut drawings = vec![parser.graph("`digraph`", 0)?];
    while !parser.tokens.is_empty() {
        let bytes_so_far = drawings.last().map_or(0, |last| last.bytes);
        drawings.push(parser.graph("the end of the file", bytes_so_far)?);
    }
    Ok(drawings)
}

impl<'a> Parser<'a, '_> {
    fn offset(&self) -> usize {
        match self.tokens.last() {
            Some(&(offset, _)) => offset,
            None => self.reading.text.trim_end().len(),
        }
    }

    fn place(&self, offset: usize) -> Place {
        Place::of(self.reading.text, offset)
    }

    fn fail(&self, expected: &str) -> Error {
        Error::input(format!("{expected} is due here"))
            .help("check the file with Graphviz")
            .at(self.place(self.offset()))
    }

    /// Counts a step that takes this much more memory.
    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.rounds += 1;
        self.reading.budget.tick(self.rounds)?;
        self.drawing.grow(bytes, &self.reading.budget)
    }

    fn peek(&self) -> Option<&Token<'a>> {
        self.tokens.last().map(|(_, token)| token)
    }

    /// Takes the next token if it passes the test, and says whether it did.
    fn eat(&mut self, test: impl Fn(&Token) -> bool) -> bool {
        self.tokens.pop_if(|(_, token)| test(token)).is_some()
    }

    fn sign(&mut self, sign: char) -> bool {
        self.eat(|token| *token == Token::Sign(sign))
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        self.eat(|token| matches!(token, Token::Word(word) if word.eq_ignore_ascii_case(keyword)))
    }

    fn name(&mut self) -> Result<Value<'a>> {
        match self.tokens.pop_if(|(_, token)| token.is_name()) {
            Some((_, Token::Word(word))) => Ok(Value::plain(word)),
            Some((_, Token::Text(mut value))) => {
                while self.sign('+') {
                    let is_text = |(_, token): &mut (usize, Token)| matches!(token, Token::Text(_));
                    let Some((_, Token::Text(more))) = self.tokens.pop_if(is_text) else {
                        return Err(self.fail("a string in quotes"));
                    };
                    value.text.to_mut().push_str(&more.text);
                }
                Ok(value)
            }
            Some((_, Token::Arrow | Token::Line | Token::Sign(_))) | None => {
                Err(self.fail("a name"))
            }
        }
    }

    fn optional_name(&mut self) -> Result<Option<Value<'a>>> {
        if self.peek().is_some_and(Token::is_name) {
            return self.name().map(Some);
        }
        Ok(None)
    }

    fn graph(&mut self, expected: &str, bytes_so_far: usize) -> Result<Drawing<'a>> {
        let offset = self.offset();
        let is_strict = self.keyword("strict");
        let is_directed = self.keyword("digraph");
        if !is_directed && !self.keyword("graph") {
            return Err(self.fail(expected));
        }
        let name = self
            .optional_name()?
            .map(|name| name.text)
            .unwrap_or_default();
        let root = Subgraph {
            name,
            offset,
            ..Subgraph::default()
        };
        self.drawing = Drawing::new(root, is_strict, is_directed);
        self.spend(bytes_so_far + size_of::<Drawing>() + size_of::<Subgraph>())?;
        self.block(Scope {
            subgraph: ROOT,
            defaults: Defaults::default(),
            depth: 1,
        })?;
        self.sign(';');
        Ok(std::mem::take(&mut self.drawing))
    }

    /// Reads any number of lists such as `[a=1, b=2]`.
    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::default();
        while self.sign('[') {
            let mut follows_label = false;
            while !self.sign(']') {
                let offset = self.offset();
                let key = self.name()?.text;
                let value = if self.sign('=') {
                    self.name()?
                } else if follows_label {
                    return Err(Error::input(format!(
                        "`{key}` is not part of the label before it"
                    ))
                    .help("put the whole label in double quotes, as in label=\"a,b\"")
                    .at(self.place(offset)));
                } else {
                    Value::plain("true")
                };
                follows_label = key.ends_with("label");
                attributes.set(&key, value);
                self.eat(|token| matches!(token, Token::Sign(',' | ';')));
            }
        }
        Ok(attributes)
    }

    /// Reads statements in braces.
    fn block(&mut self, mut scope: Scope<'a>) -> Result<()> {
        self.reading.options.limits.allow_nesting(scope.depth)?;
        if !self.sign('{') {
            return Err(self.fail("`{`"));
        }
        while !self.sign('}') {
            if self.tokens.is_empty() {
                return Err(self.fail("`}`"));
            }
            if !self.setting(&mut scope)? {
                self.chain(&scope)?;
            }
            self.sign(';');
        }
        Ok(())
    }

    /// Reads a statement that sets defaults or attributes of the graph, and says if there was one.
    fn setting(&mut self, scope: &mut Scope<'a>) -> Result<bool> {
        let position = scope.subgraph;
        if self.keyword("node") {
            let stated = self.attributes()?;
            scope.defaults.node.set_all(&stated);
            self.drawing.subgraphs[position]
                .defaults
                .node
                .set_all(&stated);
        } else if self.keyword("edge") {
            let stated = self.attributes()?;
            scope.defaults.edge.set_all(&stated);
            self.drawing.subgraphs[position]
                .defaults
                .edge
                .set_all(&stated);
        } else if self.keyword("graph") {
            let stated = self.attributes()?;
            self.drawing.subgraphs[position].attributes.set_all(&stated);
        } else if let [.., (_, Token::Sign('=')), _] = self.tokens[..] {
            let key = self.name()?.text;
            self.sign('=');
            let value = self.name()?;
            self.drawing.subgraphs[position].attributes.set(&key, value);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Reads nodes with their attributes, or `a -> b -> c` with the attributes of the edges.
    fn chain(&mut self, scope: &Scope<'a>) -> Result<()> {
        let offset = self.offset();
        let mut ends = vec![self.end(scope)?];
        while self.connector()? {
            ends.push(self.end(scope)?);
        }
        let stated = self.attributes()?;
        if let [only] = &ends[..] {
            return self.describe(only, &stated, offset);
        }
        for pair in ends.windows(2) {
            self.link(&pair[0], &pair[1], &stated, scope, offset)?;
        }
        Ok(())
    }

    /// Takes the `->` or `--` between the ends of an edge, and says if there was one.
    fn connector(&mut self) -> Result<bool> {
        if self.drawing.is_directed && self.peek() == Some(&Token::Line) {
            return Err(Error::input("this edge has no direction")
                .help("write -> in place of --")
                .at(self.place(self.offset())));
        }
        Ok(self.eat(|token| matches!(token, Token::Arrow | Token::Line)))
    }

    fn describe(&mut self, end: &End, stated: &Attributes<'a>, offset: usize) -> Result<()> {
        match end {
            End::Nodes(nodes) => {
                for &node in nodes {
                    self.spend(stated.bytes())?;
                    self.drawing.nodes[node].attributes.set_all(stated);
                }
            }
            End::Subgraph(_) if stated.is_empty() || self.has_warned_of_subgraph => {}
            End::Subgraph(_) => {
                self.has_warned_of_subgraph = true;
                let warning =
                    Error::input("attributes after a subgraph are skipped, as in Graphviz")
                        .help("set them inside, as in `{ node [shape=doublecircle]; p; q }`")
                        .at(self.place(offset));
                self.reading.warn(warning);
            }
        }
        Ok(())
    }

    /// Adds a link from each node of one end to each node of the other.
    fn link(
        &mut self,
        tails: &End,
        heads: &End,
        stated: &Attributes<'a>,
        scope: &Scope<'a>,
        offset: usize,
    ) -> Result<()> {
        let heads = self.nodes_of(heads);
        for tail in self.nodes_of(tails) {
            self.spend(0)?;
            for &head in &heads {
                self.drawing
                    .link((tail, head), stated, &scope.defaults.edge, offset);
                self.spend(0)?;
            }
        }
        Ok(())
    }

    fn nodes_of(&self, end: &End) -> Vec<usize> {
        match end {
            End::Nodes(nodes) => nodes.clone(),
            End::Subgraph(position) => self.drawing.subgraphs[*position]
                .members
                .iter()
                .copied()
                .collect(),
        }
    }

    /// Reads a subgraph, or nodes parted by commas.
    fn end(&mut self, scope: &Scope<'a>) -> Result<End> {
        let offset = self.offset();
        if self.keyword("subgraph") || self.peek() == Some(&Token::Sign('{')) {
            let name = self.optional_name()?.map(|name| name.text);
            let subgraph = self.drawing.subgraph(scope.subgraph, name, offset);
            let own = &self.drawing.subgraphs[subgraph].defaults;
            let mut defaults = scope.defaults.clone();
            defaults.node.set_all(&own.node);
            defaults.edge.set_all(&own.edge);
            self.spend(0)?;
            self.block(Scope {
                subgraph,
                defaults,
                depth: scope.depth + 1,
            })?;
            return Ok(End::Subgraph(subgraph));
        }
        let mut nodes = vec![self.node(scope)?];
        while self.sign(',') {
            nodes.push(self.node(scope)?);
        }
        Ok(End::Nodes(nodes))
    }

    fn node(&mut self, scope: &Scope<'a>) -> Result<usize> {
        let offset = self.offset();
        if let Some(&Token::Word(word)) = self.peek()
            && !self.has_warned_of_name
            && is_split_by_graphviz(word)
        {
            self.has_warned_of_name = true;
            let warning = Error::input(format!(
                "`{word}` is read as one name, but Graphviz splits it"
            ))
            .help("put it in double quotes")
            .at(self.place(offset));
            self.reading.warn(warning);
        }
        let id = self.name()?;
        // A port, as in `q0:ne`, only says where an arrow meets the node.
        while self.sign(':') {
            self.name()?;
        }
        let node = self.drawing.node(id, &scope.defaults.node, offset);
        self.drawing.add_member(scope.subgraph, node);
        self.spend(0)?;
        Ok(node)
    }
}
