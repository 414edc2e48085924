//! Expressions. Each is written in the form that it naturally has, and then converted to the one that its place wants:
//! a flag is added or dropped, or a pointer is cast.

use super::function::Writer;
use super::statement;
use super::types::Form;
use super::{literal, names};
use crate::ir::{Cell, ClassId, Expr, FunctionId, Op, Sink, Storage, Ty, VarId};

/// How tightly a piece of C holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Choice,
    Or,
    And,
    Bits,
    Comparison,
    Sum,
    Product,
    Prefix,
    Postfix,
}

pub struct Code {
    pub text: String,
    pub binding: Binding,
    pub form: Form,
}

impl Code {
    pub fn new(text: String, binding: Binding, ty: Ty) -> Self {
        Self { text, binding, form: Form::plain(ty) }
    }

    /// A name, a member or a call.
    pub fn tight(text: String, form: Form) -> Self {
        Self { text, binding: Binding::Postfix, form }
    }

    /// Its text, in parentheses if it binds more loosely than this.
    pub fn at(self, binding: Binding) -> String {
        if self.binding >= binding { self.text } else { format!("({})", self.text) }
    }
}

impl Writer<'_> {
    /// The arguments that give the runtime a position in the source.
    pub fn position(&self, offset: u32) -> String {
        let position = self.unit.source.position(offset);
        format!("{}, {}", position.line, position.column)
    }

    pub fn condition(&mut self, condition: &Expr) -> String {
        self.value(condition, Form::plain(Ty::BOOL)).text
    }

    /// A value that is known not to be null, or else a reference.
    pub fn plain(&mut self, expr: &Expr) -> Code {
        self.value(expr, Form::plain(expr.ty))
    }

    pub fn value(&mut self, expr: &Expr, wanted: Form) -> Code {
        if expr.op == Op::Null {
            return Code::tight(self.unit.null(wanted), wanted);
        }
        let code = self.expr(expr);
        match (code.form.ty, wanted.ty) {
            _ if code.form == wanted => code,
            (Ty::Scalar(_), _) if wanted.has_flag => {
                Code::tight(format!("kw_some_{}({})", code.form.word(), code.text), wanted)
            }
            (Ty::Scalar(_), _) => Code::tight(code.at(Binding::Postfix) + ".value", wanted),
            (Ty::Value(_), _) => Code::new(format!("&{}", code.at(Binding::Prefix)), Binding::Prefix, wanted.ty),
            (_, Ty::Value(class)) => {
                let pointer = self.cast(code, Ty::Object(class)).at(Binding::Prefix);
                Code::new(format!("*{pointer}"), Binding::Prefix, wanted.ty)
            }
            // C converts to and from `void *` by itself.
            (Ty::Any, _) | (_, Ty::Any) => code,
            _ => self.cast(code, wanted.ty),
        }
    }

    fn cast(&self, code: Code, ty: Ty) -> Code {
        if code.form.ty == ty {
            return code;
        }
        Code::new(
            format!("({}){}", self.unit.type_name(Form::plain(ty)), code.at(Binding::Prefix)),
            Binding::Prefix,
            ty,
        )
    }

    /// A member of the struct that `expr`, seen as a `ty`, is or points to.
    pub fn member(&mut self, expr: &Expr, ty: Ty, member: &str) -> String {
        match self.expr(expr) {
            code @ Code { form: Form { ty: Ty::Value(_), .. }, .. } => {
                format!("{}.{member}", code.at(Binding::Postfix))
            }
            code => format!("{}->{member}", self.cast(code, ty).at(Binding::Postfix)),
        }
    }

    pub fn expr(&mut self, expr: &Expr) -> Code {
        let (unit, operands) = (self.unit, &*expr.operands);
        match expr.op {
            Op::Int(_) | Op::Bool(_) | Op::Double(_) => {
                let text = literal::scalar(expr.op);
                let binding = if text.starts_with('-') { Binding::Prefix } else { Binding::Postfix };
                Code::new(text, binding, expr.ty)
            }
            Op::String(id) => {
                self.strings.insert(id);
                Code::new(format!("&{}", names::string(id)), Binding::Prefix, Ty::String)
            }
            Op::Null => Code::new("NULL".to_owned(), Binding::Postfix, Ty::Any),
            Op::Variable(variable) => Code::tight(self.name(variable).to_owned(), unit.form_of(variable)),
            Op::Attribute(attribute) => self.attribute(&operands[0], attribute),
            Op::Cell => {
                let Ty::Array(cell) = operands[0].ty else { unreachable!("only arrays have cells") };
                let cells = self.member(&operands[0], operands[0].ty, "cells");
                Code::tight(format!("{cells}[{}]", self.plain(&operands[1]).text), Form::of_cell(cell))
            }
            Op::Choice => self.choice(expr),
            Op::Widen if expr.non_null.get() => {
                Code::new(format!("(double){}", self.plain(&operands[0]).at(Binding::Prefix)), Binding::Prefix, expr.ty)
            }
            Op::Widen => {
                let number = self.value(&operands[0], Form::new(Ty::INT, true)).text;
                Code::tight(format!("kw_widen({number})"), Form::new(Ty::DOUBLE, true))
            }
            Op::Not => self.test(&operands[0], false),
            Op::IsNull | Op::Equal => self.test(expr, true),
            Op::IsA(class) => self.runtime_call("kw_is_a", &operands[..1], &[&self.class_info(class)], expr.ty),
            Op::CheckCast(class) => {
                let rest = [&*self.class_info(class), &self.position(expr.span.start)];
                self.runtime_call("kw_check_cast", operands, &rest, expr.ty)
            }
            Op::Call(function) => self.call(unit.names.functions[function].clone(), function, operands),
            Op::Dispatch(method) => {
                let (original, class) = (unit.program.functions[method].original, unit.program.functions[method].class);
                let vtable_type = &unit.names.classes[class.expect("a method has a class")].vtable_type;
                let receiver = self.expr(&operands[0]).text;
                self.call(
                    format!("KW_VTABLE({vtable_type}, {receiver})->{}", unit.names.slots[&original]),
                    method,
                    operands,
                )
            }
            Op::Allocate(class) => self.allocate(class, expr),
            Op::NewArray(cell) => self.new_array(cell, operands),
            Op::ArrayOf(cell) => self.array_of(cell, operands),
            Op::Put(sink) => Code::new(self.put(sink, &operands[0]), Binding::Postfix, Ty::Void),
            Op::Root(slot) => {
                Code::new(format!("roots[{slot}] = {}", self.expr(&operands[0]).text), Binding::Choice, Ty::Void)
            }
            Op::Primitive(primitive) => self.primitive(primitive, expr),
            Op::CheckNull(_) | Op::CheckDivisor => unreachable!("these checks are statements"),
        }
    }

    /// An expression whose value, if it has one, is not wanted.
    pub fn effect(&mut self, expr: &Expr) -> String {
        let code = self.expr(expr);
        if expr.ty == Ty::Void || expr.op.is_call() { code.text } else { format!("(void){}", code.at(Binding::Prefix)) }
    }

    pub fn check(&mut self, check: &Expr) -> statement::Form {
        let value = &check.operands[0];
        let (condition, text) = match check.op {
            Op::CheckNull(at) => {
                let written = literal::c_string(&self.unit.source.excerpt(check.span));
                (self.null_test(value, true).text, format!("kw_fail_null({}, {written})", self.position(at)))
            }
            _ => {
                let divisor = self.plain(value).at(Binding::Sum);
                (format!("{divisor} == 0"), format!("kw_fail_division({})", self.position(check.span.start)))
            }
        };
        statement::Form::Guarded { condition, text }
    }

    fn attribute(&mut self, object: &Expr, attribute: VarId) -> Code {
        let unit = self.unit;
        let Storage::Attribute(owner) = unit.program.variables[attribute].storage else {
            unreachable!("it is an attribute")
        };
        Code::tight(self.member(object, Ty::Object(owner), &unit.names.places[attribute]), unit.form_of(attribute))
    }

    fn choice(&mut self, choice: &Expr) -> Code {
        let [condition, then, otherwise] = &*choice.operands else { unreachable!("a choice has three operands") };
        let form = Form::new(choice.ty, !choice.non_null.get());
        let condition = self.plain(condition);
        let (operator, binding, right) = match (then.op, otherwise.op) {
            (_, Op::Bool(false)) if !form.has_flag => ("&&", Binding::And, then),
            (Op::Bool(true), _) if !form.has_flag => ("||", Binding::Or, otherwise),
            _ => {
                let [then, otherwise] = [then, otherwise].map(|side| match self.value(side, form) {
                    code if code.form.ty == Ty::Any => self.cast(code, form.ty).text,
                    code => code.at(Binding::Or),
                });
                // `c ? NULL : NULL` would have no more of a type than `NULL`.
                let form = if then == "NULL" && otherwise == "NULL" { Form::plain(Ty::Any) } else { form };
                return Code {
                    text: format!("{} ? {then} : {otherwise}", condition.at(Binding::Or)),
                    binding: Binding::Choice,
                    form,
                };
            }
        };
        // C compilers ask for parentheses wherever `&&` and `||` meet.
        let [left, right] = [condition, self.value(right, form)]
            .map(|side| if side.binding == binding { side.text } else { side.at(Binding::Comparison) });
        Code::new(format!("{left} {operator} {right}"), binding, Ty::BOOL)
    }

    /// Whether `condition` is true, or else whether it is false.
    fn test(&mut self, condition: &Expr, holds: bool) -> Code {
        let code = match (condition.op, &*condition.operands) {
            (Op::IsNull, [value]) => return self.null_test(value, holds),
            (Op::Equal, [left, right]) if left.ty == Ty::String => {
                self.runtime_call("kw_same_string", &condition.operands, &[], Ty::BOOL)
            }
            (Op::Equal, [left, right])
                if [left, right].iter().any(|it| Form::new(it.ty, !it.non_null.get()).has_flag) =>
            {
                let [first, second] = [left, right].map(|side| self.value(side, Form::new(left.ty, true)).text);
                Code::tight(
                    format!("kw_same_{}({first}, {second})", Form::plain(left.ty).word()),
                    Form::plain(Ty::BOOL),
                )
            }
            (Op::Equal, [left, right]) => {
                let [left, right] =
                    [left, right].map(|side| if side.ty.is_reference() { self.expr(side) } else { self.plain(side) });
                let left = if right.form.ty == Ty::Any { left } else { self.cast(left, right.form.ty) };
                let binding = if left.form.ty == Ty::BOOL { Binding::Postfix } else { Binding::Sum };
                let text = format!("{} {} {}", left.at(binding), if holds { "==" } else { "!=" }, right.at(binding));
                return Code::new(text, Binding::Comparison, Ty::BOOL);
            }
            _ => self.value(condition, Form::plain(Ty::BOOL)),
        };
        if holds { code } else { Code::new(format!("!{}", code.at(Binding::Prefix)), Binding::Prefix, Ty::BOOL) }
    }

    fn null_test(&mut self, value: &Expr, is_null: bool) -> Code {
        if value.ty.is_reference() {
            let text = format!("{} {} NULL", self.expr(value).at(Binding::Sum), if is_null { "==" } else { "!=" });
            return Code::new(text, Binding::Comparison, Ty::BOOL);
        }
        let flagged = self.value(value, Form::new(value.ty, true)).at(Binding::Postfix);
        Code::new(format!("{}{flagged}.is_set", if is_null { "!" } else { "" }), Binding::Prefix, Ty::BOOL)
    }

    fn call(&mut self, callee: String, id: FunctionId, arguments: &[Expr]) -> Code {
        let (unit, function) = (self.unit, &self.unit.program.functions[id]);
        let form = |parameter: VarId| {
            if function.is_virtual && function.this() == Some(parameter) {
                Form::plain(Ty::Any)
            } else {
                unit.form_of(parameter)
            }
        };
        let arguments =
            arguments.iter().zip(&function.parameters).map(|(it, &parameter)| self.value(it, form(parameter)).text);
        Code::tight(format!("{callee}({})", arguments.collect::<Vec<_>>().join(", ")), unit.result_form(id))
    }

    pub fn runtime_call(&mut self, name: &str, operands: &[Expr], more: &[&str], ty: Ty) -> Code {
        let operands: Vec<String> =
            operands.iter().map(|it| if it.ty.is_reference() { self.expr(it) } else { self.plain(it) }.text).collect();
        let arguments: Vec<&str> = operands.iter().map(String::as_str).chain(more.iter().copied()).collect();
        Code::tight(format!("{name}({})", arguments.join(", ")), Form::plain(ty))
    }

    fn class_info(&self, class: ClassId) -> String {
        format!("&{}.info", self.unit.names.classes[class].vtable)
    }

    fn allocate(&mut self, class: ClassId, expr: &Expr) -> Code {
        let (info, object) = (self.class_info(class), &self.unit.names.classes[class].object);
        match (expr.ty, expr.operands.first()) {
            (Ty::Value(_), _) => Code::tight(self.unit.null(Form::plain(expr.ty)), Form::plain(expr.ty)),
            (_, None) => Code::tight(format!("kw_new({info}, sizeof({object}))"), Form::plain(Ty::Any)),
            (_, Some(value)) => {
                let value = self.value(value, Form::plain(expr.ty)).text;
                Code::tight(format!("kw_box({info}, sizeof({object}), {value})"), Form::plain(Ty::Any))
            }
        }
    }

    fn new_array(&mut self, cell: Cell, sizes: &[Expr]) -> Code {
        let sizes: Vec<String> = sizes.iter().map(|size| self.plain(size).text).collect();
        let text = match &*sizes {
            [size] => format!("kw_new_array({}, {size})", array_class(cell)),
            _ => format!(
                "kw_new_arrays({}, {}, (const int64_t[]){{{}}})",
                array_class(cell),
                sizes.len(),
                sizes.join(", ")
            ),
        };
        Code::tight(text, Form::plain(Ty::Any))
    }

    fn array_of(&mut self, cell: Cell, elements: &[Expr]) -> Code {
        if elements.is_empty() {
            return self.new_array(cell, &[Expr::int(0)]);
        }
        let form = Form::of_cell(cell);
        let cells: Vec<String> = elements.iter().map(|element| self.value(element, form).text).collect();
        let (class, count, ty) = (array_class(cell), cells.len(), self.unit.type_name(form));
        // tcc miscounts elements that are structs, so it is told the length.
        let cells = format!("({ty}[{count}]){{{}}}", cells.join(", "));
        Code::tight(format!("kw_array_of({class}, {count}, {cells})"), Form::plain(Ty::Any))
    }

    fn put(&mut self, sink: Sink, value: &Expr) -> String {
        let sink = match sink {
            Sink::Output => "&kw_out",
            Sink::Text => "&kw_text",
        };
        let form = Form::new(value.ty, !value.non_null.get());
        match (value.op, value.ty) {
            (Op::String(id), _) => {
                format!("KW_PUT_TEXT({sink}, {})", literal::c_string(&self.unit.program.strings[id]))
            }
            (Op::Null, _) => format!("KW_PUT_TEXT({sink}, \"null\")"),
            (_, Ty::Scalar(_)) => format!("kw_put_{}({sink}, {})", form.word(), self.value(value, form).text),
            (_, Ty::String) => format!("kw_put_string({sink}, {})", self.expr(value).text),
            _ => format!("kw_put_object({sink}, {})", self.expr(value).text),
        }
    }
}

fn array_class(cell: Cell) -> String {
    format!("&kw_{}_array_class", Form::of_cell(cell).word())
}
