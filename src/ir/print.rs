//! The IR as text, for `kawa2c --dump-ir`.
//!
//! An operation is written as a call. A `!` marks one that checks its index, divisor or class, `!!` a null check, and
//! `?` a type that takes null. A number after a name tells variables apart.

use std::fmt::Write;

use cranelift_entity::EntityRef;

use super::{Expr, FunctionId, Kind, Op, Program, Runtime, Stmt, StmtKind, Storage, Ty, VarId};
use crate::stack::recurse;

pub fn print(program: &Program) -> String {
    let mut printer = Printer { program, text: String::new() };
    for class in program.classes.values() {
        let parent = class.parent.map(|parent| format!(" extends {}", program.classes[parent].name));
        let interfaces: String =
            class.interfaces.iter().map(|&it| format!(" implements {}", program.classes[it].name)).collect();
        let keyword = if class.kind == super::ClassKind::Interface { "interface" } else { "class" };
        printer.line(0, format!("{keyword} {}{}{interfaces}", class.name, parent.unwrap_or_default()));
        class.attributes.iter().for_each(|&attribute| printer.line(1, printer.declaration(attribute)));
    }
    for (id, global) in program.variables.iter().filter(|(_, variable)| variable.storage.is_global()) {
        let constant = global.constant.map(|op| format!(" = {}", printer.expr(&Expr::implied(op, [], global.ty))));
        printer.line(0, format!("global {}{}", printer.declaration(id), constant.unwrap_or_default()));
    }
    for (id, body) in program.bodies() {
        let parameters: Vec<_> = program.functions[id].parameters.iter().map(|&it| printer.declaration(it)).collect();
        let (name, result) = (program.function_title(id), program.type_text(program.result_type(id)));
        printer.line(0, format!("\nfunction {name}({}) -> {result}", parameters.join(", ")));
        printer.block(1, body);
    }
    printer.text
}

impl Program {
    /// How a function is called in a message or a comment.
    pub fn function_title(&self, id: FunctionId) -> String {
        use super::FunctionKind::*;
        let function = &self.functions[id];
        let name = &function.name;
        match (function.kind, function.class) {
            (New, _) => format!("new {name}"),
            (Init, _) => format!("the initial values of {name}"),
            (Default, _) => format!("the default of {name}"),
            (Show, _) => format!("showing a {name}"),
            (Part { .. }, _) => format!("a part of {name}"),
            (_, Some(class)) => format!("{}.{name}", self.classes[class].name),
            (_, None) => name.to_string(),
        }
    }

    pub fn type_text(&self, ty: Ty) -> String {
        let plain = match ty.kind {
            Kind::Object(class) => self.classes[class].name.to_string(),
            Kind::Value(class) => format!("value {}", self.classes[class].name),
            Kind::Array(cells) => recurse(|| self.type_text(self.variables[cells].ty)) + "[]",
            kind => format!("{kind:?}").to_lowercase(),
        };
        if ty.nullable { plain + "?" } else { plain }
    }

    pub fn expr_text(&self, expr: &Expr) -> String {
        Printer { program: self, text: String::new() }.expr(expr)
    }
}

struct Printer<'a> {
    program: &'a Program,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, line: impl AsRef<str>) {
        const DEEPEST: usize = 40;
        writeln!(self.text, "{}{}", "  ".repeat(depth.min(DEEPEST)), line.as_ref()).expect("it is a string");
    }

    fn name(&self, id: VarId) -> String {
        let variable = &self.program.variables[id];
        match variable.storage {
            Storage::Attribute(_) => variable.name.to_string(),
            _ => format!("{}.{}", variable.name, id.index()),
        }
    }

    fn declaration(&self, id: VarId) -> String {
        format!("{}: {}", self.name(id), self.program.type_text(self.program.variables[id].ty))
    }

    fn block(&mut self, depth: usize, block: &[Stmt]) {
        block.iter().for_each(|stmt| recurse(|| self.stmt(depth, stmt)));
    }

    fn stmt(&mut self, depth: usize, stmt: &Stmt) {
        let expr = stmt.expr().map(|expr| self.expr(expr)).unwrap_or_default();
        let (head, between) = match &stmt.kind {
            StmtKind::Declare(local, None) => (format!("var {}", self.declaration(*local)), ""),
            StmtKind::Declare(local, _) => (format!("var {} = {expr}", self.declaration(*local)), ""),
            StmtKind::Eval(_) => (expr, ""),
            StmtKind::If { .. } => (format!("if {expr}"), "else"),
            StmtKind::Loop(_) => (format!("loop {expr}"), "step"),
            StmtKind::Block(_) => ("block".to_owned(), ""),
            StmtKind::Break(outward) => (format!("break {outward}"), ""),
            StmtKind::Continue(outward) => (format!("continue {outward}"), ""),
            StmtKind::Return(_) => (format!("return {expr}"), ""),
        };
        self.line(depth, head.trim_end());
        for (index, block) in stmt.blocks().enumerate() {
            if index > 0 && !block.is_empty() {
                self.line(depth, between);
            }
            self.block(depth + 1, block);
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let mut text = self.operation(expr.op);
        if !expr.op.is_literal() && expr.as_variable().is_none() {
            let operands: Vec<String> = expr.operands.iter().map(|it| recurse(|| self.expr(it))).collect();
            text = format!("{text}({})", operands.join(", "));
        }
        if expr.null_check.is_some() { text + "!!" } else { text }
    }

    fn operation(&self, op: Op) -> String {
        let (program, mark) = (self.program, if op == op.unchecked() { "" } else { "!" });
        match op {
            Op::Int(value) => value.to_string(),
            Op::Bool(value) => value.to_string(),
            Op::Double(value) => format!("{value:?}"),
            Op::Character(character) => character.map_or("''".to_owned(), |it| format!("{it:?}")),
            Op::EnumValue(class, ordinal) => {
                format!(
                    "{}.{}",
                    program.classes[class].name,
                    program.strings[program.enum_values(class)[ordinal as usize]]
                )
            }
            Op::String(id) => format!("{:?}", program.strings[id].as_str()),
            Op::Null => "null".to_owned(),
            Op::Variable(variable) => self.name(variable),
            Op::Attribute(attribute) => format!("Attribute[{}]", self.name(attribute)),
            Op::SetVariable(place) | Op::SetAttribute(place) => format!("Set[{}]", self.name(place)),
            Op::Let(temporary) => format!("Let[{}]", self.declaration(temporary)),
            Op::Address(variable) => format!("Address[{}]", self.name(variable)),
            Op::Cell { .. } => format!("Cell{mark}"),
            Op::CharacterAt { .. } => format!("CharacterAt{mark}"),
            Op::SetCell { .. } => format!("SetCell{mark}"),
            Op::Arithmetic { op, wraps, .. } => format!("{}{op:?}{mark}", if wraps { "" } else { "Exact" }),
            Op::Compare(op) => format!("{op:?}"),
            Op::IsA(class) => format!("IsA[{}]", program.classes[class].name),
            Op::IsExactly(class) => format!("IsExactly[{}]", program.classes[class].name),
            Op::Cast { class, .. } => format!("Cast{mark}[{}]", program.classes[class].name),
            Op::Allocate(class) => format!("Allocate[{}]", program.classes[class].name),
            Op::Runtime(Runtime::CheckCast(class)) => format!("CheckCast[{}]", program.classes[class].name),
            Op::Call(function) => format!("Call[{}]", program.function_title(function)),
            Op::Dispatch(method) => format!("Dispatch[{}]", program.function_title(method)),
            Op::Print { ends_line } => if ends_line { "Print" } else { "Write" }.to_owned(),
            Op::Primitive(primitive) => format!("{primitive:?}"),
            Op::Runtime(runtime) => format!("{runtime:?}"),
            _ => format!("{op:?}"),
        }
    }
}
