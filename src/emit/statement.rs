//! Statements as lines of C. They keep the shape of the source, but past the depth that C promises to take, where
//! they are written flat, with `goto`.

use super::endless::must_end;
use super::function::Writer;
use crate::ir::{Expr, Op, Primitive, Stmt, StmtKind};
use crate::stack::recurse;

/// C promises 127 levels, and a statement and its braces count one each.
const DEEPEST: usize = 60;

pub struct Line {
    indent: usize,
    /// In the source.
    pub line: u32,
    pub form: Form,
}

pub enum Form {
    Simple(String),
    Guarded { condition: String, text: String },
    If(String),
    ElseIf(String),
    Else,
    While(String),
    For { start: String, condition: String, step: String },
    Open,
    Close,
    Label(String),
}

/// A loop that is being written.
pub struct Loop {
    /// Where `break` and `continue` must go, if the C loop would not take them there.
    end: Option<Label>,
    next: Option<Label>,
}

struct Label {
    name: String,
    is_used: bool,
}

impl Line {
    pub fn indentation(&self) -> &'static str {
        const SPACES: &str = match str::from_utf8(&[b' '; 4 * (DEEPEST + 4)]) {
            Ok(spaces) => spaces,
            Err(_) => unreachable!(),
        };
        &SPACES[..4 * self.indent]
    }
}

/// The condition under which `stmt` leaves its loop, if that is all that it does.
fn exit_condition(stmt: &Stmt) -> Option<&Expr> {
    let StmtKind::If { condition, then, otherwise } = &stmt.kind else { return None };
    matches!((&**then, &**otherwise), ([Stmt { kind: StmtKind::Break, .. }], [])).then_some(condition)
}

impl Writer<'_> {
    pub fn line(&mut self, form: Form) {
        self.lines.push(Line { indent: self.indent, line: self.source_line, form });
    }

    pub fn statements(&mut self, statements: &[Stmt]) {
        for stmt in statements {
            self.move_to(stmt);
            recurse(|| self.statement(stmt));
        }
    }

    fn move_to(&mut self, stmt: &Stmt) {
        if self.unit.line_directives {
            self.source_line = self.unit.source.position(stmt.span.start).line;
        }
    }

    /// What goes between a pair of braces.
    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        (self.indent, self.nesting) = (self.indent + 1, self.nesting + 1);
        self.scoped(write);
        (self.indent, self.nesting) = (self.indent - 1, self.nesting - 1);
    }

    fn statement(&mut self, stmt: &Stmt) {
        let is_too_deep = self.nesting >= DEEPEST;
        match &stmt.kind {
            StmtKind::Eval(check @ Expr { op: Op::CheckNull(_) | Op::CheckDivisor, .. }) => {
                let form = self.check(check);
                self.line(form);
            }
            StmtKind::If { condition, then, otherwise } if is_too_deep => self.flat_if(condition, then, otherwise),
            StmtKind::If { condition, then, otherwise } => self.nested_if(condition, then, otherwise),
            StmtKind::Loop { body, step } if is_too_deep => self.flat_loop(body, step),
            StmtKind::Loop { body, step } => self.nested_loop(String::new(), body, step),
            StmtKind::Block(block) if is_too_deep => self.statements(block),
            StmtKind::Block(block) => self.block(block),
            _ => {
                let text = self.simple(stmt);
                self.line(Form::Simple(text));
                if let StmtKind::Declare(local, _) = stmt.kind {
                    self.excuse_if_unread(local);
                }
            }
        }
    }

    /// A statement that has none inside it, without its `;`.
    fn simple(&mut self, stmt: &Stmt) -> String {
        match &stmt.kind {
            StmtKind::Declare(local, value) => {
                let (unit, form) = (self.unit, self.unit.form_of(*local));
                let value = value.as_ref().map_or_else(|| unit.null(form), |value| self.value(value, form).text);
                format!("{} = {value}", self.declare(*local))
            }
            StmtKind::Assign(place, Expr { op: Op::Primitive(Primitive::Successor), .. }) => {
                self.expr(place).text + "++"
            }
            StmtKind::Assign(place, value) => {
                let place = self.expr(place);
                let value = self.value(value, place.form).text;
                // clang takes `x = x` for a slip.
                if value == place.text { format!("(void){value}") } else { format!("{} = {value}", place.text) }
            }
            StmtKind::Eval(value) => self.effect(value),
            StmtKind::Break => self.jump("break", |it| &mut it.end),
            StmtKind::Continue => self.jump("continue", |it| &mut it.next),
            StmtKind::Return(None) => "return".to_owned(),
            StmtKind::Return(Some(value)) => {
                format!("return {}", self.value(value, self.unit.result_form(self.id)).text)
            }
            StmtKind::If { .. } | StmtKind::Loop { .. } | StmtKind::Block(_) => {
                unreachable!("it has statements inside")
            }
        }
    }

    fn jump(&mut self, keyword: &str, target: impl FnOnce(&mut Loop) -> &mut Option<Label>) -> String {
        target(self.loops.last_mut().expect("the checker allows jumps only in loops"))
            .as_mut()
            .map_or(keyword.to_owned(), Label::goto)
    }

    /// A block that ends with a variable and a loop ends with a `for`, which needs no braces if it is alone.
    fn block(&mut self, block: &[Stmt]) {
        let (before, counted) = match block {
            [before @ .., start, Stmt { kind: StmtKind::Loop { body, step }, .. }]
                if start.assignment().is_some_and(|(variable, _)| self.is_read(variable)) =>
            {
                (before, Some((start, body, step)))
            }
            _ => (block, None),
        };
        let write = |writer: &mut Self| {
            writer.statements(before);
            if let Some((start, body, step)) = counted {
                let start = writer.simple(start);
                writer.nested_loop(start, body, step);
            }
        };
        if before.is_empty() {
            return self.scoped(write);
        }
        self.line(Form::Open);
        self.indented(write);
        self.line(Form::Close);
    }

    fn nested_if<'s>(&mut self, condition: &Expr, then: &'s [Stmt], mut otherwise: &'s [Stmt]) {
        let (condition, outer) = (self.condition(condition), self.nesting);
        if let ([only], []) = (then, otherwise)
            && only.jumps()
        {
            let text = self.simple(only);
            return self.line(Form::Guarded { condition, text });
        }
        self.line(Form::If(condition));
        self.indented(|writer| writer.statements(then));
        while let [stmt @ Stmt { kind: StmtKind::If { condition, then, otherwise: rest }, .. }] = otherwise
            && self.nesting + 1 < DEEPEST
        {
            self.move_to(stmt);
            self.nesting += 1;
            let condition = self.condition(condition);
            self.line(Form::ElseIf(condition));
            self.indented(|writer| writer.statements(then));
            otherwise = rest;
        }
        if !otherwise.is_empty() {
            self.line(Form::Else);
            self.indented(|writer| writer.statements(otherwise));
        }
        self.nesting = outer;
        self.line(Form::Close);
    }

    fn nested_loop(&mut self, start: String, body: &[Stmt], step: &[Stmt]) {
        let has_short_step = matches!(step, [Stmt { kind: StmtKind::Assign(..), .. }]);
        let is_for = !start.is_empty() || has_short_step;
        let condition = body.first().and_then(exit_condition).map(|exit| exit.clone().negated());
        let (condition, body) = match condition.filter(|it| !is_for || must_end(self.unit.program, it, body, step)) {
            Some(condition) => (self.condition(&condition), &body[1..]),
            None => (String::new(), body),
        };
        let (short_step, long_step) =
            if has_short_step { (self.simple(&step[0]), &[][..]) } else { (String::new(), step) };
        let is_while = !is_for && !condition.is_empty();
        self.line(if is_while { Form::While(condition) } else { Form::For { start, condition, step: short_step } });
        let (next, line) = ((!long_step.is_empty()).then(|| self.label("next")), self.source_line);
        self.indented(|writer| drop(writer.loop_contents(Loop { end: None, next }, body, long_step)));
        self.source_line = line;
        self.line(Form::Close);
    }

    /// Gives back the label of the loop's end.
    fn loop_contents(&mut self, labels: Loop, body: &[Stmt], step: &[Stmt]) -> Option<Label> {
        self.loops.push(labels);
        self.statements(body);
        let next = self.loops.last_mut().and_then(|labels| labels.next.take());
        self.place(next);
        self.statements(step);
        self.loops.pop()?.end
    }

    fn flat_if(&mut self, condition: &Expr, then: &[Stmt], otherwise: &[Stmt]) {
        let (mut second, mut end) = (self.label("else"), self.label("end"));
        let condition = self.condition(&condition.clone().negated());
        self.line(Form::Guarded { condition, text: second.goto() });
        self.statements(then);
        if !otherwise.is_empty() {
            self.line(Form::Simple(end.goto()));
        }
        self.place(Some(second));
        self.statements(otherwise);
        self.place(Some(end));
    }

    fn flat_loop(&mut self, body: &[Stmt], step: &[Stmt]) {
        let mut start = self.label("loop");
        let (again, labels) = (start.goto(), Loop { end: Some(self.label("end")), next: Some(self.label("next")) });
        self.place(Some(start));
        let end = self.loop_contents(labels, body, step);
        self.line(Form::Simple(again));
        self.place(end);
    }

    fn label(&mut self, purpose: &str) -> Label {
        self.labels += 1;
        Label { name: format!("{purpose}{}", self.labels), is_used: false }
    }

    fn place(&mut self, label: Option<Label>) {
        if let Some(label) = label.filter(|label| label.is_used) {
            self.line(Form::Label(label.name));
        }
    }
}

impl Label {
    fn goto(&mut self) -> String {
        self.is_used = true;
        format!("goto {}", self.name)
    }
}
