//! A function: its signature, how it starts, and the names of its locals.

use askama::Template;
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Scope;
use super::runtime::Module;
use super::statement::{Form, Line, Loop};
use super::{Unit, callers};
use crate::ir::{self, Block, FunctionId, FunctionKind, Op, Remark, StmtKind, VarId, for_each_stmt};
use crate::stack::recurse;

/// A function with no more statements than this is declared `inline`. That makes gcc unroll small recursions.
const SMALL: usize = 24;

#[derive(Template)]
#[template(path = "function.c")]
pub struct Function {
    comment: String,
    last_line: String,
    /// What follows its first `#line`, if there are to be any.
    first_directive: Option<String>,
    pub signature: String,
    statements: Vec<Line>,
}

/// The state of writing one function.
pub(super) struct Writer<'a> {
    pub unit: &'a Unit<'a>,
    pub id: FunctionId,
    pub lines: Vec<Line>,
    /// Those of the expressions that have been written since the last line.
    pub remarks: Vec<Remark>,
    /// What follows `#line`, if there are to be any.
    pub source_line: String,
    pub indent: usize,
    /// How deep a C compiler finds the current statement, for which each `else if` counts too.
    pub nesting: usize,
    pub loops: Vec<Loop>,
    pub labels: usize,
    /// About how many words its variables take.
    pub frame_words: usize,
    /// Whether it has used the position that its caller gives it.
    pub reads_position: bool,
    /// The locals that something reads.
    read: FxHashSet<VarId>,
    locals: FxHashMap<VarId, String>,
    scope: Scope,
    /// The locals that are in scope, in order.
    in_scope: Vec<VarId>,
}

impl Unit<'_> {
    pub(super) fn function(&self, id: FunctionId, body: &Block) -> Function {
        let function = &self.program.functions[id];
        let (read, size) = reads_and_size(body);
        let start = function.span.start;
        let mut writer = Writer {
            unit: self,
            id,
            lines: vec![],
            remarks: vec![],
            source_line: if self.line_directives { self.line_directive(start, false) } else { String::new() },
            indent: 1,
            nesting: 0,
            loops: vec![],
            labels: 0,
            frame_words: if self.traces.is_some() { 4 } else { 2 },
            reads_position: false,
            read,
            locals: FxHashMap::default(),
            scope: Scope::default(),
            in_scope: vec![],
        };
        if self.callers.is_told(id) {
            writer.line(Form::Simple(format!("(void){}", callers::PARAMETER)));
        }
        let parameters = writer.parameters(function);
        writer.statements(body);
        if writer.reads_position {
            // The parameter needs no excuse after all.
            writer.lines.remove(0);
        }
        let last = writer.lines.iter().rfind(|line| !matches!(line.form, Form::Close));
        let ends_with_label = last.is_some_and(|line| matches!(line.form, Form::Label(_)));
        if function.result.is_some() && (ends_with_label || may_end_by_failing(body) || never_returns(body)) {
            writer.line(Form::Comment("Not reached, but not every C compiler can tell.".to_owned()));
            writer.line(Form::Simple(format!("return {}", self.null(self.result_type(id)))));
        }
        if function.is_recursive {
            let frame_size = &mut self.uses.borrow_mut().frame_size;
            *frame_size = (8 * writer.frame_words).max(*frame_size);
        }
        let manner = match function.kind {
            FunctionKind::Part { runs_once: true } => "KW_RUNS_ONCE ",
            FunctionKind::Main | FunctionKind::Part { .. } => "",
            _ if size <= SMALL => "inline ",
            _ => "",
        };
        let declaration = self.declare(self.result_type(id), &format!("{}({parameters})", self.names.functions[id]));
        Function {
            comment: self.heading(&self.program.function_title(id), start, self.is_written(function)),
            last_line: writer.source_line,
            first_directive: self.line_directives.then(|| self.line_directive(start, true)),
            signature: format!(
                "static {manner}{}{declaration}",
                if function.is_recursive { "KW_RECURSIVE " } else { "" }
            ),
            statements: writer.lines,
        }
    }
}

impl Unit<'_> {
    /// Whether the source declares this very function.
    fn is_written(&self, function: &ir::Function) -> bool {
        matches!(function.kind, FunctionKind::Main | FunctionKind::Plain | FunctionKind::Method)
            && !function.is_bridge
            && function.class.is_none_or(|it| {
                matches!(self.program.classes[it].kind, ir::ClassKind::Plain | ir::ClassKind::Interface)
            })
    }
}

fn may_end_by_failing(block: &Block) -> bool {
    block.last().is_some_and(|last| match &last.kind {
        StmtKind::Eval(effect) => effect.op.ends_program(),
        _ => !last.is_loop() && last.blocks().any(|inner| recurse(|| may_end_by_failing(inner))),
    })
}

/// gcc warns of a `static` function with no `return` at all, even if it is an endless loop.
fn never_returns(block: &Block) -> bool {
    !block.iter().any(|stmt| stmt.any(&|it| matches!(it.kind, StmtKind::Return(_))))
}

/// To C compilers, neither `x += 1` nor a store to a member of `x` is a read of `x`.
fn reads_and_size(body: &Block) -> (FxHashSet<VarId>, usize) {
    let (mut reads, mut size) = (FxHashMap::<VarId, i32>::default(), 0);
    for_each_stmt(body, &mut |stmt| {
        size += 1;
        stmt.expr().into_iter().for_each(|expr| {
            expr.walk(&mut |expr| match expr.op {
                Op::Variable(variable) | Op::Address(variable) => *reads.entry(variable).or_default() += 1,
                Op::SetVariable(variable)
                    if expr.operands[0].operands.first().is_some_and(|it| it.op == Op::Variable(variable)) =>
                {
                    *reads.entry(variable).or_default() -= 1;
                }
                Op::SetAttribute(_) if let Op::Address(variable) = expr.operands[0].op => {
                    let is_update = expr.operands[1].any(|it| it.op == Op::Address(variable));
                    *reads.entry(variable).or_default() -= 1 + i32::from(is_update);
                }
                _ => {}
            });
        });
    });
    (reads.into_iter().filter(|&(_, count)| count > 0).map(|(variable, _)| variable).collect(), size)
}

impl Writer<'_> {
    fn parameters(&mut self, function: &ir::Function) -> String {
        let mut parameters = vec![];
        for &parameter in &function.parameters {
            let declaration = self.declare(parameter);
            if function.is_virtual && function.this() == Some(parameter) {
                // All the methods of one slot have one type.
                parameters.push("void *receiver".to_owned());
                self.line(Form::Simple(format!("{declaration} = receiver")));
            } else {
                parameters.push(declaration);
            }
            self.excuse_if_unread(parameter);
        }
        if self.unit.callers.is_told(self.id) {
            self.unit.need(Module::Failure);
            parameters.push(format!("kw_position {}", callers::PARAMETER));
        }
        if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") }
    }

    /// Names a local, and gives its declaration.
    pub fn declare(&mut self, local: VarId) -> String {
        let variable = &self.unit.program.variables[local];
        let name = self.scope.take(&variable.name);
        let declaration = self.unit.declare(variable.ty, &name);
        self.frame_words += self.unit.program.words(variable.ty);
        self.in_scope.push(local);
        self.locals.insert(local, name);
        declaration
    }

    pub fn is_read(&self, local: VarId) -> bool {
        self.read.contains(&local)
    }

    pub fn excuse_if_unread(&mut self, local: VarId) {
        if !self.is_read(local) {
            self.line(Form::Simple(format!("(void){}", self.name(local))));
        }
    }

    pub fn name(&self, variable: VarId) -> &str {
        self.locals.get(&variable).unwrap_or_else(|| {
            self.unit.uses.borrow_mut().globals.insert(variable);
            &self.unit.names.places[variable]
        })
    }

    /// Frees for other locals the names that `write` takes.
    pub fn scoped(&mut self, write: impl FnOnce(&mut Self)) {
        let outer = self.in_scope.len();
        write(self);
        self.in_scope.drain(outer..).for_each(|local| self.scope.release(&self.locals[&local]));
    }

    /// What the remarks since the last line say.
    pub fn take_comments(&mut self) -> Vec<String> {
        let title = |function| self.unit.program.function_title(function);
        let mut comments: Vec<String> = vec![];
        for remark in self.remarks.drain(..) {
            let comment = match remark {
                Remark::OneVersion => "A direct call: only this version of the method can run here.".to_owned(),
                Remark::FewVersions(method) => {
                    format!("Few versions of {} can run here, so tests replace the vtable.", title(method))
                }
                Remark::Inlined(function) => format!("{} is inlined.", title(function)),
                Remark::Hoisted => "Read once, since the loop does not change it.".to_owned(),
                Remark::TwoLoops => {
                    "Two copies of one loop: unchecked if these checks must all pass, and else checked.".to_owned()
                }
                Remark::TailCalls => "The function's last call of itself is the next round of this loop.".to_owned(),
                Remark::Case => continue,
                Remark::DoesNotEscape => "Not on the heap, since nothing keeps it.".to_owned(),
            };
            if !comments.contains(&comment) {
                comments.push(comment);
            }
        }
        comments
    }
}
