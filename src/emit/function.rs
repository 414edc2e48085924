//! A function: its signature, how it starts, and the names of its locals.

use std::collections::BTreeSet;

use askama::Template;
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Scope;
use super::statement::{Form, Line, Loop};
use super::{Unit, literal, types};
use crate::ir::{self, Block, FunctionId, FunctionKind, Op, Storage, StringId, Ty, VarId, for_each_stmt};

/// A function with no more statements than this is declared `inline`. That makes gcc unroll small recursions.
const SMALL: usize = 24;

#[derive(Template)]
#[template(path = "function.c")]
pub struct Function {
    title: String,
    line: u32,
    last_line: u32,
    /// The source's name, if there are to be `#line` directives.
    file: Option<String>,
    pub signature: String,
    statements: Vec<Line>,
}

/// The state of writing one function.
pub(super) struct Writer<'a> {
    pub unit: &'a Unit<'a>,
    pub id: FunctionId,
    /// The strings that have to exist as objects.
    pub strings: &'a mut BTreeSet<StringId>,
    pub lines: Vec<Line>,
    pub source_line: u32,
    pub indent: usize,
    /// How deep a C compiler finds the current statement, for which each `else if` counts too.
    pub nesting: usize,
    pub loops: Vec<Loop>,
    pub labels: usize,
    /// The locals that something reads.
    read: FxHashSet<VarId>,
    locals: FxHashMap<VarId, String>,
    scope: Scope,
    /// The named locals that are in scope, in order.
    in_scope: Vec<VarId>,
    temporaries: usize,
}

/// Whether `stmt` assigns to a member of a struct variable, which C does not count as reading that variable.
fn assigns_to_member(stmt: &ir::Stmt) -> bool {
    matches!(stmt.assigned_object(), Some(ir::Expr { op: Op::Variable(_), ty: Ty::Value(_), .. }))
}

impl Unit<'_> {
    pub(super) fn result_form(&self, function: FunctionId) -> types::Form {
        self.program.functions[function].result.map_or(types::Form::plain(Ty::Void), |result| self.form_of(result))
    }

    pub(super) fn function(&self, id: FunctionId, body: &Block, strings: &mut BTreeSet<StringId>) -> Function {
        let function = &self.program.functions[id];
        let (mut read, mut size) = (FxHashSet::default(), 0);
        for_each_stmt(body, &mut |stmt| {
            size += 1;
            for operand in stmt.operands().skip(usize::from(assigns_to_member(stmt))) {
                operand.walk(&mut |expr| read.extend(expr.as_variable()));
            }
        });
        let line = self.source.position(function.span.start).line;
        let mut writer = Writer {
            unit: self,
            id,
            strings,
            lines: vec![],
            source_line: line,
            indent: 1,
            nesting: 0,
            loops: vec![],
            labels: 0,
            read,
            locals: FxHashMap::default(),
            scope: Scope::default(),
            in_scope: vec![],
            temporaries: 0,
        };
        let parameters = writer.parameters(function);
        let rest = writer.enter_roots(function, body);
        writer.statements(rest);

        let is_inline = size <= SMALL && function.kind != FunctionKind::Main;
        let declaration = self.declare(self.result_form(id), &format!("{}({parameters})", self.names.functions[id]));
        Function {
            title: self.title(function),
            line,
            last_line: writer.source_line,
            file: self.line_directives.then(|| literal::quoted(self.source.name())),
            signature: format!("static {}{declaration}", if is_inline { "inline " } else { "" }),
            statements: writer.lines,
        }
    }

    fn title(&self, function: &ir::Function) -> String {
        let name = &function.name;
        match (function.kind, function.class) {
            (FunctionKind::Main, _) => "main".to_owned(),
            (FunctionKind::New, _) => format!("new {name}"),
            (FunctionKind::Init, _) => format!("The initial values of {name}"),
            (FunctionKind::Default, _) => format!("The default value of {name}"),
            (_, Some(class)) => format!("method {}.{name}", self.program.classes[class].name),
            (_, None) => format!("fun {name}"),
        }
    }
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
        if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") }
    }

    /// Declares the roots, with the parameters that the first statements put in them, and gives the other statements.
    fn enter_roots<'b>(&mut self, function: &ir::Function, body: &'b Block) -> &'b [ir::Stmt] {
        if function.root_count == 0 {
            return body;
        }
        let root = |(slot, stmt): (u32, &ir::Stmt)| {
            stmt.value().filter(|it| it.op == Op::Root(slot))?.operands[0].as_variable()
        };
        let first: Vec<&str> = (0..).zip(body).map_while(root).map(|parameter| self.name(parameter)).collect();
        let (count, values) = (first.len(), if first.is_empty() { "NULL".to_owned() } else { first.join(", ") });
        self.line(Form::Simple(format!("void *roots[{}] = {{{values}}}", function.root_count)));
        self.line(Form::Simple("KW_ENTER(roots)".to_owned()));
        &body[count..]
    }

    /// Names a local, and gives its declaration.
    pub fn declare(&mut self, local: VarId) -> String {
        let variable = &self.unit.program.variables[local];
        let name = match variable.storage {
            Storage::Temporary => {
                self.temporaries += 1;
                format!("t{}", self.temporaries)
            }
            _ if variable.name.is_empty() => "this".to_owned(),
            _ => {
                self.in_scope.push(local);
                self.scope.take("v", &variable.name)
            }
        };
        let declaration = self.unit.declare(self.unit.form_of(local), &name);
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
        self.locals.get(&variable).unwrap_or(&self.unit.names.places[variable])
    }

    /// Frees for other locals the names that `write` takes.
    pub fn scoped(&mut self, write: impl FnOnce(&mut Self)) {
        let outer = self.in_scope.len();
        write(self);
        for local in self.in_scope.drain(outer..) {
            self.scope.release("v", &self.unit.program.variables[local].name);
        }
    }
}
