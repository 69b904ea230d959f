//! The LaTeX commands that are used to write automata and regexes.

/// What a command puts on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    /// One character, as `\cup` puts `∪`.
    Sign(char),
    /// A space between words.
    Space,
    /// The end of a line.
    NewLine,
    /// Its argument in another style, as `\mathtt{a}` does.
    Font,
    /// Nothing to read, as with `\left` and `\,`.
    Layout,
    Unknown,
}

/// Each sign, with the names of the commands for it.
const SIGNS: &[(char, &str)] = &[
    ('ε', "epsilon varepsilon eps textepsilon upepsilon"),
    ('λ', "lambda textlambda"),
    ('Λ', "Lambda"),
    ('Σ', "Sigma varSigma"),
    ('∅', "emptyset varnothing empty O"),
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('φ', "phi varphi"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Φ', "Phi"),
    ('→', "to rightarrow longrightarrow textrightarrow"),
    ('←', "gets leftarrow longleftarrow textleftarrow"),
    ('↔', "leftrightarrow"),
    ('⇒', "Rightarrow Longrightarrow"),
    ('*', "ast star textasteriskcentered"),
    ('∪', "cup bigcup union"),
    ('∩', "cap bigcap"),
    ('∖', "setminus"),
    ('|', "mid vert textbar"),
    ('·', "cdot centerdot"),
    ('∘', "circ"),
    ('•', "bullet"),
    ('\'', "prime"),
    ('{', "lbrace"),
    ('}', "rbrace"),
    ('[', "lbrack"),
    (']', "rbrack"),
    ('⟨', "langle"),
    ('⟩', "rangle"),
    ('…', "dots ldots cdots"),
    ('✓', "checkmark"),
    ('⊥', "bot"),
    ('\\', "backslash textbackslash"),
];

const FONTS: &str = "text textrm textsf texttt textbf textit textsl textsc textup textnormal emph \
    mathrm mathsf mathtt mathbf mathit mathcal mathbb mathnormal boldsymbol bm operatorname \
    underline mbox hbox ensuremath mathord mathbin mathrel shortstack substack makecell";

const LAYOUT: &str = "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl \
    Biggr bigm displaystyle textstyle scriptstyle rm sf tt bf it em bfseries itshape ttfamily \
    tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge centering relax \
    thinspace allowbreak";

/// The commands whose first argument is not shown.
const SETTINGS: &str = "color textcolor cellcolor rowcolor hspace vspace phantom hphantom vphantom";

/// Reads the command at the start of `text`, which follows a backslash, and returns what is left.
pub(crate) fn command(text: &str) -> (Command, &str) {
    let after_name = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &text[..text.len() - after_name.len()];
    if name.is_empty() {
        return control_symbol(text);
    }
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    if let Some(&(sign, _)) = SIGNS.iter().find(|(_, names)| is_among(names)) {
        (Command::Sign(sign), after_name)
    } else if is_among(FONTS) {
        (Command::Font, after_name)
    } else if is_among(LAYOUT) {
        (Command::Layout, after_name)
    } else if is_among(SETTINGS) {
        let setting = after_name.trim_start_matches('*');
        let setting = after_argument(setting, '[', ']');
        (Command::Layout, after_argument(setting, '{', '}'))
    } else if is_among("quad qquad enspace space") {
        (Command::Space, after_name)
    } else if is_among("newline linebreak") {
        (Command::NewLine, after_name)
    } else {
        (Command::Unknown, after_name)
    }
}

/// Reads a command whose name is one character that is no letter.
fn control_symbol(text: &str) -> (Command, &str) {
    let mut characters = text.chars();
    let meaning = match characters.next() {
        Some(sign @ ('{' | '}' | '$' | '#' | '%' | '&' | '_')) => Command::Sign(sign),
        Some('(' | ')' | '[' | ']' | ',' | ';' | ':' | '!') => Command::Layout,
        Some(' ' | '\n') => Command::Space,
        Some('\\') => return (Command::NewLine, after_line_gap(characters.as_str())),
        Some(_) | None => Command::Unknown,
    };
    (meaning, characters.as_str())
}

/// What follows the length in `\\[2pt]`. Other text in square brackets belongs to the next line.
fn after_line_gap(text: &str) -> &str {
    let after = after_argument(text, '[', ']');
    let argument = &text[..text.len() - after.len()];
    let units = ["pt]", "mm]", "cm]", "ex]", "em]"];
    let is_length = units.iter().any(|unit| argument.ends_with(unit));
    if is_length { after } else { text }
}

/// What follows the short argument in these brackets, or all of `text` if it begins with none.
fn after_argument(text: &str, opener: char, closer: char) -> &str {
    const LONGEST: usize = 80;
    if !text.starts_with(opener) {
        return text;
    }
    let mut characters = text.char_indices().take(LONGEST);
    match characters.find(|&(_, character)| character == closer) {
        Some((at, _)) => &text[at + closer.len_utf8()..],
        None => text,
    }
}
