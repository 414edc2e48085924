//! Text to a tree. `None` is a syntax error.

use super::has;

type Name = &'static str;
/// A type and a name.
pub type Declaration = (Name, Name);

pub struct Program {
    pub globals: Vec<Declaration>,
    pub classes: Vec<Class>,
    pub main: Vec<Instruction>,
}

pub struct Class {
    pub name: Name,
    pub parent: Option<Name>,
    pub attributes: Vec<Declaration>,
    pub methods: Vec<Method>,
}

pub struct Method {
    pub result: Name,
    pub name: Name,
    pub parameters: Vec<Declaration>,
    pub locals: Vec<Declaration>,
    pub body: Vec<Instruction>,
}

pub enum Instruction {
    Print(Expr),
    Assign(Expr, Expr),
    If(Expr, Vec<Instruction>, Vec<Instruction>),
    While(Expr, Vec<Instruction>),
    Return(Expr),
    Evaluate(Expr),
}

pub enum Expr {
    Int(i64),
    Bool(bool),
    /// `this` too.
    Variable(Name),
    Attribute(Box<Expr>, Name),
    Unary(Name, Box<Expr>),
    Binary(Name, Box<Expr>, Box<Expr>),
    New(Name, Option<Vec<Expr>>),
    Call(Box<Expr>, Name, Vec<Expr>),
}

impl Program {
    /// A class and its ancestors, the nearest first.
    pub fn lineage(&self, name: Name) -> impl Iterator<Item = &Class> {
        let find = |name: Name| self.classes.iter().find(|class| class.name == name);
        std::iter::successors(find(name), move |class| find(class.parent?)).take(self.classes.len())
    }

    pub fn method(&self, class: Name, name: Name) -> Option<&Method> {
        let reach = match () {
            _ if has("methods_not_inherited") || (name == "constructor" && has("constructors_not_inherited")) => 1,
            _ if has("methods_from_parent_only") => 2,
            _ => usize::MAX,
        };
        self.lineage(class).take(reach).flat_map(|class| &class.methods).find(|method| method.name == name)
    }
}

fn tokens(mut text: &'static str) -> Option<Vec<Name>> {
    let mut found = vec![];
    loop {
        text = text.trim_start();
        let word_from =
            |start: usize| text[start..].find(|c: char| !c.is_alphanumeric() && c != '_').map(|n| start + n);
        let length = match text.as_bytes() {
            [] => return Some(found),
            [b'/', b'/', ..] => text.find('\n')?,
            [b'/', b'*', ..] => text.find("*/")? + 2,
            [b'-', b'0'..=b'9', ..] if has("minus_is_part_of_number") => word_from(1)?,
            [b'=' | b'!' | b'<' | b'>', b'=', ..] | [b'&', b'&', ..] | [b'|', b'|', ..] => 2,
            _ => word_from(0)?.max(1),
        };
        let token;
        (token, text) = text.split_at(length);
        found.extend((!token.starts_with("//") && !token.starts_with("/*")).then_some(token));
    }
}

pub fn program(text: &str) -> Option<Program> {
    let mut parser = Parser(tokens(format!("{text}\n").leak())?.leak());
    let globals = parser.declarations("var");
    let classes = parser.many(Parser::class);
    parser.take("main")?;
    let main = parser.block()?;
    parser.0.is_empty().then_some(Program { globals, classes, main })
}

/// The tokens that are left.
struct Parser(&'static [Name]);

impl Parser {
    fn take_if(&mut self, is_wanted: impl Fn(Name) -> bool) -> Option<Name> {
        let (first, rest) = self.0.split_first().filter(|(first, _)| is_wanted(first))?;
        self.0 = rest;
        Some(first)
    }

    fn take(&mut self, token: &str) -> Option<Name> {
        self.take_if(|next| next == token)
    }

    fn attempt<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.0;
        item(self).or_else(|| {
            self.0 = before;
            None
        })
    }

    fn many<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Vec<T> {
        std::iter::from_fn(|| self.attempt(&item)).collect()
    }

    fn between<T>(&mut self, open: &str, item: impl Fn(&mut Self) -> Option<T>, close: &str) -> Option<T> {
        self.take(open)?;
        item(self).filter(|_| self.take(close).is_some())
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let items = |parser: &mut Self| {
            let Some(first) = parser.attempt(item) else { return Some(vec![]) };
            let others = parser.many(|parser| parser.take(",").and_then(|_| item(parser)));
            Some([first].into_iter().chain(others).collect())
        };
        self.between("(", items, ")")
    }

    fn name(&mut self) -> Option<Name> {
        const KEYWORDS: &str = "var attribute method class extends new this if else while return print main true false";
        const EXTENSIONS: &str =
            "final static private protected abstract super instanceof as in for null length string";
        let is_among = |words: &str, word| words.split(' ').any(|keyword| keyword == word);
        let is_reserved = |word| is_among(KEYWORDS, word) || (has("more_keywords") && is_among(EXTENSIONS, word));
        self.take_if(|word| word.starts_with(char::is_lowercase) && !is_reserved(word))
    }

    fn class_name(&mut self) -> Option<Name> {
        if has("capitalised_classes") { self.take_if(|word| word.starts_with(char::is_uppercase)) } else { self.name() }
    }

    /// `var`, `attribute` or `method`, as this student spells it.
    fn keyword(&mut self, word: &str) -> Option<()> {
        if word != "var" && has("visibility_first") {
            self.take("public")?;
        }
        if !has(&format!("no_{word}")) {
            self.take(if word == "method" && has("def") { "def" } else { word })?;
        }
        if word == "attribute" && has("visibility_second") {
            self.take("public")?;
        }
        Some(())
    }

    fn typed_name(&mut self) -> Option<Declaration> {
        Some((
            self.take_if(|word| matches!(word, "int" | "bool" | "void")).or_else(|| self.class_name())?,
            self.name()?,
        ))
    }

    fn declarations(&mut self, keyword: &str) -> Vec<Declaration> {
        let series = |parser: &mut Self| {
            let (ty, first) = parser.keyword(keyword).and_then(|()| parser.typed_name())?;
            let is_allowed = has("series") || (has("series_of_variables") && keyword == "var");
            let others = parser.many(|parser| parser.take(",").filter(|_| is_allowed).and_then(|_| parser.name()));
            parser.take(";").map(|_| [first].into_iter().chain(others).map(move |name| (ty, name)))
        };
        self.many(series).into_iter().flatten().collect()
    }

    fn class(&mut self) -> Option<Class> {
        let name = self.take("class").and_then(|_| self.class_name())?;
        let parent = self.attempt(|parser| parser.take("extends").and_then(|_| parser.class_name()));
        let members = |parser: &mut Self| Some((parser.declarations("attribute"), parser.many(Self::method)));
        self.between("{", members, "}").map(|(attributes, methods)| Class { name, parent, attributes, methods })
    }

    fn method(&mut self) -> Option<Method> {
        let (result, name) = self.keyword("method").and_then(|()| self.typed_name())?;
        let parameters = self.list(Self::typed_name)?;
        let inside = |parser: &mut Self| Some((parser.declarations("var"), parser.many(Self::instruction)));
        self.between("{", inside, "}").map(|(locals, body)| Method { result, name, parameters, locals, body })
    }

    fn block(&mut self) -> Option<Vec<Instruction>> {
        self.between("{", |parser| Some(parser.many(Self::instruction)), "}")
    }

    fn instruction(&mut self) -> Option<Instruction> {
        let instruction = match self.take_if(|word| matches!(word, "if" | "while" | "print" | "return")) {
            Some("if") => {
                let (condition, first) = (self.parenthesised()?, self.block()?);
                return Some(Instruction::If(condition, first, self.take("else").and_then(|_| self.block())?));
            }
            Some("while") => return Some(Instruction::While(self.parenthesised()?, self.block()?)),
            Some("print") => Instruction::Print(self.parenthesised()?),
            Some(_) => Instruction::Return(self.expression()?),
            None => match self.expression()? {
                place @ (Expr::Variable(_) | Expr::Attribute(..)) if self.take("=").is_some() => {
                    Instruction::Assign(place, self.expression()?)
                }
                other => Instruction::Evaluate(other),
            },
        };
        self.take(";").map(|_| instruction)
    }

    fn parenthesised(&mut self) -> Option<Expr> {
        self.between("(", Self::expression, ")")
    }

    fn expression(&mut self) -> Option<Expr> {
        self.operators_from(1)
    }

    fn operators_from(&mut self, lowest: u8) -> Option<Expr> {
        let mut left = self.operand()?;
        while let Some(operator) = self.take_if(|token| precedence(token) >= lowest) {
            let right = self.operators_from(precedence(operator) + u8::from(!has("groups_to_the_right")))?;
            left = Expr::Binary(operator, left.into(), right.into());
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<Expr> {
        if let Some(operator) = self.take_if(|token| matches!(token, "-" | "!")) {
            let operand = if has("loose_unary_operators") { self.expression() } else { self.operand() };
            return Some(Expr::Unary(operator, operand?.into()));
        }
        let mut operand = match *self.0.first()? {
            "(" => self.parenthesised()?,
            "true" | "false" => Expr::Bool(self.take_if(|_| true)? == "true"),
            "new" => Expr::New(self.take("new").and_then(|_| self.class_name())?, self.attempt(Self::arguments)),
            token if let Ok(value) = token.parse() => self.take(token).map(|_| Expr::Int(value))?,
            _ => Expr::Variable(self.take("this").or_else(|| self.name())?),
        };
        while self.take(".").is_some() {
            operand = match (self.name()?, self.attempt(Self::arguments)) {
                (name, Some(arguments)) => Expr::Call(operand.into(), name, arguments),
                (name, None) => Expr::Attribute(operand.into(), name),
            };
        }
        Some(operand)
    }

    fn arguments(&mut self) -> Option<Vec<Expr>> {
        let mut arguments = self.list(Self::expression)?;
        if has("arguments_reversed") {
            arguments.reverse();
        }
        Some(arguments)
    }
}

/// 0 for what is no binary operator.
fn precedence(token: &str) -> u8 {
    let level = match token {
        "||" if has("and_like_or") => 2,
        "%" if has("remainder_like_plus") => 5,
        "||" => 1,
        "&&" => 2,
        "==" | "!=" => 3,
        "<" | "<=" | ">" | ">=" => 4,
        "+" | "-" => 5,
        "*" | "/" | "%" => 6,
        _ => 0,
    };
    if has("no_precedence") { level.min(1) } else { level }
}
