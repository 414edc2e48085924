//! Statements as lines of C. They keep the shape of the source, but past the depth that C promises to take, where
//! they are written flat, with `goto`.

use super::code::Binding;
use super::function::Writer;
use super::switch::Switch;
use super::wrap::wrapped;
use crate::ir::{self, Expr, Op, Runtime, Stmt, StmtKind};
use crate::stack::recurse;

/// C promises 127 levels, and a statement and its braces count one each.
const DEEPEST: usize = 60;

pub struct Line {
    indent: usize,
    /// What follows its `#line`, if there are to be any.
    pub line: String,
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
    Do,
    DoWhile(String),
    Switch(String),
    Case { label: String, has_braces: bool },
    Open,
    Close,
    Label(String),
    Comment(String),
}

/// A loop that is being written.
pub struct Loop {
    end: Label,
    next: Label,
    /// Whether C's `break` and `continue` lead there.
    pub has_break: bool,
    has_continue: bool,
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

/// Whether it can stand in the header of a `for`.
fn is_expression(stmt: &Stmt) -> bool {
    matches!(&stmt.kind, StmtKind::Eval(effect) if effect.op != Op::Runtime(Runtime::Collect))
}

pub fn declares(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Declare(..))
        || stmt.expr().is_some_and(|it| it.op == Op::Runtime(Runtime::EnterRoots))
}

impl Writer<'_> {
    pub fn line(&mut self, mut form: Form) {
        let (indent, line) = (self.indent, self.source_line.clone());
        // Before `} else if`, a comment would seem to be about the branch above.
        let comments = self.take_comments().into_iter().filter(|_| !matches!(form, Form::ElseIf(_)));
        self.lines.extend(comments.map(|comment| Line { indent, line: line.clone(), form: Form::Comment(comment) }));
        if let Form::Simple(text)
        | Form::If(text)
        | Form::ElseIf(text)
        | Form::While(text)
        | Form::DoWhile(text)
        | Form::Guarded { condition: text, .. } = &mut form
            && !self.unit.line_directives
        {
            *text = wrapped(std::mem::take(text), 4 * indent);
        }
        self.lines.push(Line { indent, line, form });
    }

    pub fn statements(&mut self, statements: &[Stmt]) {
        for stmt in statements {
            self.move_to(stmt);
            recurse(|| self.statement(stmt));
        }
    }

    pub fn move_to(&mut self, stmt: &Stmt) {
        if self.unit.line_directives {
            self.source_line = self.unit.line_directive(stmt.span.start, false);
        }
    }

    /// What goes between a pair of braces.
    pub fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        (self.indent, self.nesting) = (self.indent + 1, self.nesting + 1);
        self.scoped(write);
        (self.indent, self.nesting) = (self.indent - 1, self.nesting - 1);
    }

    /// The statements of a branch, of which the last two may make a `for`.
    fn branch(&mut self, block: &[Stmt]) {
        self.indented(|writer| writer.ending_in_for(block));
    }

    fn statement(&mut self, stmt: &Stmt) {
        let is_too_deep = self.nesting >= DEEPEST;
        match &stmt.kind {
            StmtKind::If { condition, then, otherwise } if is_too_deep => self.flat_if(condition, then, otherwise),
            StmtKind::If { .. } if let Some(switch) = Switch::of(stmt) => self.switch(switch),
            StmtKind::If { condition, then, otherwise } => self.nested_if(condition, then, otherwise),
            StmtKind::Loop(it) if is_too_deep => self.flat_loop(it),
            StmtKind::Loop(it) if let Some(ends) = it.as_do_while() => self.do_while(it, ends),
            StmtKind::Loop(it) => self.nested_loop(String::new(), it),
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
                let (unit, ty) = (self.unit, self.unit.program.variables[*local].ty);
                let value = value.as_ref().map_or_else(|| unit.null(ty), |value| self.value(value, ty).alone());
                format!("{} = {value}", self.declare(*local))
            }
            StmtKind::Eval(value) => self.effect(value),
            StmtKind::Break(outward) | StmtKind::Continue(outward) => {
                let target = self.loops.iter_mut().nth_back(*outward).expect("a jump is in its loop");
                match stmt.kind {
                    StmtKind::Break(0) if target.has_break => "break".to_owned(),
                    StmtKind::Break(_) => target.end.goto(),
                    StmtKind::Continue(0) if target.has_continue => "continue".to_owned(),
                    _ => target.next.goto(),
                }
            }
            StmtKind::Return(None) => "return".to_owned(),
            StmtKind::Return(Some(value)) => {
                format!("return {}", self.value(value, self.unit.result_type(self.id)).alone())
            }
            StmtKind::If { .. } | StmtKind::Loop(_) | StmtKind::Block(_) => unreachable!("it has statements inside"),
        }
    }

    /// The statements before a `for`, and its first part and its loop, if the block ends with those.
    fn split_for<'s>(&self, block: &'s [Stmt]) -> (&'s [Stmt], Option<(&'s Stmt, &'s ir::Loop)>) {
        match block {
            [before @ .., start, Stmt { kind: StmtKind::Loop(it), .. }]
                if start.assignment().is_some_and(|(variable, _)| self.is_read(variable))
                    && it
                        .step
                        .iter()
                        .filter_map(Stmt::assignment)
                        .any(|(stepped, _)| Some(stepped) == start.assignment().map(|it| it.0))
                    && self.nesting < DEEPEST =>
            {
                (before, Some((start, it)))
            }
            _ => (block, None),
        }
    }

    pub fn ending_in_for(&mut self, block: &[Stmt]) {
        let (before, counted) = self.split_for(block);
        self.statements(before);
        if let Some((start, it)) = counted {
            self.move_to(start);
            let start = self.simple(start);
            self.nested_loop(start, it);
        }
    }

    /// It needs braces only if it declares something outside a `for`.
    fn block(&mut self, block: &[Stmt]) {
        if !self.split_for(block).0.iter().any(declares) {
            return self.scoped(|writer| writer.ending_in_for(block));
        }
        self.line(Form::Open);
        self.branch(block);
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
        self.branch(then);
        while let [stmt @ Stmt { kind: StmtKind::If { condition, then, otherwise: rest }, .. }] = otherwise
            && self.nesting + 1 < DEEPEST
            && condition.remark.is_none()
            && condition.as_case().is_none()
        {
            self.move_to(stmt);
            self.nesting += 1;
            let condition = self.condition(condition);
            self.line(Form::ElseIf(condition));
            self.branch(then);
            otherwise = rest;
        }
        if !otherwise.is_empty() {
            self.line(Form::Else);
            self.branch(otherwise);
        }
        self.nesting = outer;
        self.line(Form::Close);
    }

    fn nested_loop(&mut self, start: String, ir::Loop { condition, body, step }: &ir::Loop) {
        let condition = condition.as_ref().map(|condition| self.condition(condition));
        let (short_step, long_step) =
            if step.iter().all(is_expression) { (&step[..], &[][..]) } else { (&[][..], &step[..]) };
        let step = short_step.iter().map(|stmt| self.simple(stmt)).collect::<Vec<_>>().join(", ");
        self.line(match condition {
            _ if !start.is_empty() || !step.is_empty() => {
                Form::For { start, condition: condition.unwrap_or_default(), step }
            }
            condition => Form::While(condition.unwrap_or_else(|| "true".to_owned())),
        });
        let (line, mut end) = (self.source_line.clone(), None);
        let labels = Loop {
            end: self.label("end"),
            next: self.label("next"),
            has_break: true,
            has_continue: long_step.is_empty(),
        };
        self.indented(|writer| end = writer.loop_contents(labels, body, long_step));
        self.source_line = line;
        self.line(Form::Close);
        self.place(end);
    }

    fn do_while(&mut self, it: &ir::Loop, ends: &Expr) {
        self.line(Form::Do);
        let (labels, mut end) =
            (Loop { end: self.label("end"), next: self.label("next"), has_break: true, has_continue: true }, None);
        self.indented(|writer| end = writer.loop_contents(labels, &it.body, &[]));
        self.move_to(&it.step[0]);
        let condition = self.test(ends, false).text;
        self.line(Form::DoWhile(condition));
        self.place(end);
    }

    /// Gives back the label of the loop's end.
    fn loop_contents(&mut self, labels: Loop, body: &[Stmt], step: &[Stmt]) -> Option<Label> {
        self.loops.push(labels);
        self.statements(body);
        let next = self.loops.last().map(|labels| Label { name: labels.next.name.clone(), ..labels.next });
        self.place(next);
        self.statements(step);
        Some(self.loops.pop()?.end)
    }

    fn jump_unless(&mut self, condition: &Expr, target: &mut Label) {
        let condition = self.test(condition, false).at(Binding::Comma);
        self.line(Form::Guarded { condition, text: target.goto() });
    }

    fn flat_if(&mut self, condition: &Expr, then: &[Stmt], otherwise: &[Stmt]) {
        let (mut second, mut end) = (self.label("else"), self.label("end"));
        self.jump_unless(condition, &mut second);
        self.statements(then);
        if !otherwise.is_empty() {
            self.line(Form::Simple(end.goto()));
        }
        self.place(Some(second));
        self.statements(otherwise);
        self.place(Some(end));
    }

    fn flat_loop(&mut self, ir::Loop { condition, body, step }: &ir::Loop) {
        let (mut start, mut end) = (self.label("loop"), self.label("end"));
        let again = start.goto();
        self.place(Some(start));
        condition.iter().for_each(|condition| self.jump_unless(condition, &mut end));
        let labels = Loop { end, next: self.label("next"), has_break: false, has_continue: false };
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
