//! Expressions. Each is written in the type that it naturally has, and then converted to the one that its place wants:
//! a flag is added or dropped, or a pointer is cast.

use super::callers;
use super::code::{Binding, Code};
use super::function::Writer;
use super::runtime::Module;
use super::{literal, types};
use crate::ir::{ArithmeticOp, ClassId, Expr, Kind, Op, Runtime, Ty, VarId};

impl Writer<'_> {
    pub fn condition(&mut self, condition: &Expr) -> String {
        self.value(condition, Ty::BOOL).text
    }

    /// A number that is known not to be null, or a reference as it comes.
    pub fn plain(&mut self, expr: &Expr) -> Code {
        if expr.ty.kind.is_reference() { self.expr(expr) } else { self.value(expr, expr.ty.kind.plain()) }
    }

    pub fn value(&mut self, expr: &Expr, wanted: Ty) -> Code {
        if matches!(expr.op, Op::Null | Op::Unreached) {
            return Code::tight(self.unit.null(wanted), wanted).narrow_if(wanted == Ty::INT);
        }
        let code = self.expr(expr);
        match (code.ty.has_flag(), wanted.has_flag()) {
            (false, true) => {
                self.unit.need(Module::Optional);
                Code::tight(format!("kw_some_{}({})", types::word(code.ty), code.alone()), wanted)
            }
            (true, false) => Code::tight(code.at(Binding::Postfix) + ".value", wanted),
            // C converts to and from `void *` by itself.
            _ if code.ty.kind == Kind::Null || !wanted.kind.is_reference() => code,
            _ => self.cast(code, wanted.kind),
        }
    }

    pub fn cast(&self, code: Code, kind: Kind) -> Code {
        if code.ty.kind == kind {
            code
        } else {
            code.prefixed(&format!("({})", self.unit.type_name(kind.plain())), kind.plain())
        }
    }

    /// A member of the struct that `expr`, seen as this kind, is or points to.
    pub fn member(&mut self, expr: &Expr, kind: Kind, member: &str) -> String {
        if let Op::Address(variable) = expr.op
            && expr.ty.kind == kind
        {
            return format!("{}.{member}", self.name(variable));
        }
        let code = self.expr(expr);
        match code.ty.kind {
            Kind::Value(_) => format!("{}.{member}", code.at(Binding::Postfix)),
            _ => format!("{}->{member}", self.cast(code, kind).at(Binding::Postfix)),
        }
    }

    pub fn expr(&mut self, expr: &Expr) -> Code {
        let (unit, operands) = (self.unit, &*expr.operands);
        self.remarks.extend(expr.remark);
        match expr.op {
            Op::Int(_) | Op::Bool(_) | Op::Double(_) | Op::Character(_) => {
                unit.type_name(expr.ty);
                let text = literal::scalar(expr.op);
                let binding = if text.starts_with('-') { Binding::Prefix } else { Binding::Postfix };
                Code::new(text, binding, expr.ty).narrow_if(expr.ty == Ty::INT)
            }
            Op::String(id) => unit.string(id),
            Op::EnumValue(class, ordinal) => unit.enum_value(class, ordinal),
            Op::Null | Op::Unreached if expr.ty.kind.is_reference() => Code::tight("NULL".to_owned(), Ty::NULL),
            Op::Null | Op::Unreached => self.value(expr, expr.ty),

            Op::Variable(variable) => Code::tight(self.name(variable).to_owned(), unit.program.variables[variable].ty),
            Op::Attribute(attribute) => self.attribute(&operands[0], attribute),
            Op::Cell { .. } => self.cell(&operands[0], &operands[1]),
            Op::CharacterAt { .. } if operands[0].ty == Ty::CHARACTER => self.expr(&operands[0]),
            Op::CharacterAt { .. } => self.runtime_call(Module::Characters, "kw_code_at", operands, &[], expr.ty),
            Op::SetVariable(_) | Op::SetAttribute(_) | Op::SetCell { .. } => self.store(expr),

            Op::Choice => self.choice(expr),
            Op::Sequence => self.sequence(expr),
            Op::Let(_) => unreachable!("temporaries have been given their statements"),

            Op::Arithmetic { op, .. } => self.arithmetic(op, expr),
            Op::Compare(op) => self.compare(op, operands),
            Op::Equal | Op::IsNull => self.test(expr, true),
            Op::IsA(class) if unit.program.is_interface(class) => {
                self.class_test("kw_implements", class, operands, &[], expr.ty)
            }
            Op::IsA(class) => self.class_test("kw_is_a", class, operands, &[], expr.ty),
            Op::IsExactly(class) => self.class_test("kw_is_exactly", class, operands, &[], expr.ty),
            // It is cast when its place asks for a type.
            Op::Cast { .. } => self.expr(&operands[0]),
            Op::Widen if expr.ty.nullable => {
                Code::tight(format!("kw_widen({})", self.value(&operands[0], Kind::Int.or_null()).alone()), expr.ty)
            }
            Op::Widen => self.plain(&operands[0]).prefixed("(double)", expr.ty),
            Op::Primitive(primitive) => self.primitive(primitive, expr),

            Op::Call(function) | Op::Dispatch(function) => self.call(function, expr),

            Op::Allocate(_) | Op::MoveToHeap => self.allocate(expr),
            Op::Address(variable) => Code::new(format!("&{}", self.name(variable)), Binding::Prefix, expr.ty),
            Op::Contents => {
                let (Kind::Value(class), object) = (expr.ty.kind, self.expr(&operands[0])) else {
                    unreachable!("it is a value")
                };
                self.cast(object, Kind::Object(class)).prefixed("*", expr.ty)
            }
            Op::NewArray => self.new_array(expr),
            Op::ArrayOf => self.array_of(expr),

            Op::Print { ends_line } => self.print(if ends_line { "kw_print" } else { "kw_write" }, expr),
            Op::Join => self.join(operands),
            Op::Format => self.format(expr),
            Op::Fail => self.fail(expr),
            Op::Runtime(runtime) => self.runtime(runtime, expr),
        }
    }

    /// An expression whose value, if it has one, is not wanted.
    pub fn effect(&mut self, expr: &Expr) -> String {
        let code = self.expr(expr);
        let is_call = matches!(expr.op, Op::Call(_) | Op::Dispatch(_));
        if expr.ty == Ty::VOID || is_call { code.text } else { code.prefixed("(void)", Ty::VOID).text }
    }

    fn owner_of(&self, attribute: VarId) -> Kind {
        Kind::Object(self.unit.program.owner_of(attribute))
    }

    fn attribute(&mut self, object: &Expr, attribute: VarId) -> Code {
        let text = self.member(object, self.owner_of(attribute), &self.unit.names.places[attribute]);
        Code::tight(text, self.unit.program.variables[attribute].ty)
    }

    fn store(&mut self, store: &Expr) -> Code {
        let (unit, parts) = (self.unit, &store.operands[..store.operands.len() - 1]);
        let (place, value) = store.as_store().expect("it is a store");
        if value.needs_barrier()
            && let [object, index @ ..] = parts
        {
            let (kind, member, ty) = match index {
                [index] => (object.ty.kind, format!("cells[{}]", self.plain(index).alone()), Ty::NULL),
                _ => (self.owner_of(place), unit.names.places[place].clone(), unit.program.variables[place].ty),
            };
            let object = self.expr(object);
            let (object, value) = (self.cast(object, kind).alone(), self.value(value, ty).alone());
            unit.need(Module::Collector);
            return Code::tight(format!("KW_STORE({object}, {member}, {value})"), Ty::VOID);
        }
        let (target, read) = match parts {
            [] => (Code::tight(self.name(place).to_owned(), unit.program.variables[place].ty), Op::Variable(place)),
            [object] => (self.attribute(object, place), Op::Attribute(place)),
            _ => (self.cell(&parts[0], &parts[1]), Op::Cell { checked: false }),
        };
        let is_place = |it: &Expr| {
            it.op == read
                && it.operands.iter().zip(parts).all(|(own, part)| own.is_like(part) && unit.program.is_idle(part))
        };
        let operator = Self::operator_of(value).filter(|_| !target.ty.nullable && is_place(&value.operands[0]));
        let text = match (operator, value.op) {
            (Some(_), Op::Arithmetic { op: ArithmeticOp::Add, .. }) if value.operands[1].op == Op::Int(1) => {
                target.text + "++"
            }
            (Some(_), Op::Arithmetic { op: ArithmeticOp::Subtract, .. }) if value.operands[1].op == Op::Int(1) => {
                target.text + "--"
            }
            (Some((operator, _)), _) if value.ty != Ty::BOOL => {
                format!("{} {operator}= {}", target.text, self.plain(&value.operands[1]).alone())
            }
            _ => match self.value(value, target.ty).alone() {
                // clang takes `x = x` for a slip.
                same if same == target.text && !value.any(|it| unit.program.own_effects(it).calls) => {
                    format!("(void){same}")
                }
                value => format!("{} = {value}", target.text),
            },
        };
        Code::new(text, Binding::Assignment, Ty::VOID)
    }

    fn choice(&mut self, choice: &Expr) -> Code {
        let [condition, then, otherwise] = &*choice.operands else { unreachable!("a choice has three operands") };
        let logic =
            choice.as_and().map(|it| (it.1, "&&", Binding::And)).or(choice.as_or().map(|it| (it.1, "||", Binding::Or)));
        let condition = self.plain(condition);
        if let Some((right, operator, binding)) = logic {
            // C compilers ask for parentheses wherever `&&` and `||` meet.
            let [left, right] = [condition, self.plain(right)]
                .map(|it| if it.binding == binding { it.text } else { it.at(Binding::Comparison) });
            return Code::new(format!("{left} {operator} {right}"), binding, Ty::BOOL);
        }
        let misleads_tcc = choice.ty == Ty::BOOL && looks_constant(then) && looks_constant(otherwise);
        let [mut then, otherwise] = [then, otherwise].map(|side| {
            let side = self.value(side, choice.ty);
            if choice.ty.kind.is_reference() { self.cast(side, choice.ty.kind) } else { side }
        });
        // tcc 0.9.27 miscompiles `(c ? false : false) ? a : b`, unless a side has another type than `int`.
        if misleads_tcc {
            then = then.prefixed("(bool)", Ty::BOOL);
        }
        // `c ? NULL : NULL` would have no more of a type than `NULL`.
        let ty = if then.text == "NULL" && otherwise.text == "NULL" { Ty::NULL } else { choice.ty };
        let is_narrow = then.is_narrow && otherwise.is_narrow;
        let text =
            format!("{} ? {} : {}", condition.at(Binding::Or), then.at(Binding::Or), otherwise.at(Binding::Choice));
        Code::new(text, Binding::Choice, ty).narrow_if(is_narrow)
    }

    fn sequence(&mut self, sequence: &Expr) -> Code {
        let (last, effects) = sequence.operands.split_last().expect("an empty one has been dropped");
        let mut items: Vec<String> = effects.iter().map(|effect| self.effect(effect)).collect();
        let last = self.value(last, sequence.ty);
        items.push(last.text);
        // `(…, NULL)` is no null pointer constant.
        let ty = if items[items.len() - 1] == "NULL" { Ty::NULL } else { last.ty };
        Code::new(items.join(", "), Binding::Comma, ty).narrow_if(last.is_narrow)
    }

    pub fn runtime_call(&mut self, module: Module, name: &str, operands: &[Expr], more: &[&str], ty: Ty) -> Code {
        self.unit.need(module);
        let operands: Vec<String> = operands.iter().map(|operand| self.plain(operand).alone()).collect();
        let arguments: Vec<&str> = operands.iter().map(String::as_str).chain(more.iter().copied()).collect();
        Code::tight(format!("{name}({})", arguments.join(", ")), ty)
    }

    fn class_info(&self, class: ClassId) -> String {
        self.unit.uses.borrow_mut().classes.insert(class);
        match &self.unit.names.classes[class] {
            names if self.unit.program.is_interface(class) => format!("index_{}", names.vtable_type),
            names => format!("&{}.info", names.vtable),
        }
    }

    fn class_test(&mut self, name: &str, class: ClassId, operands: &[Expr], more: &[&str], ty: Ty) -> Code {
        let info = self.class_info(class);
        self.runtime_call(Module::Object, name, operands, &[&[&*info], more].concat(), ty)
    }

    fn allocate(&mut self, expr: &Expr) -> Code {
        let (Kind::Object(class) | Kind::Value(class)) = expr.ty.kind else { unreachable!("it is an object") };
        let (info, object) = (self.class_info(class), &self.unit.names.classes[class].object);
        if !expr.ty.kind.is_reference() {
            return Code::tight(self.unit.blank(class, &format!("KW_HEADER({info}, KW_OFF_HEAP)")), expr.ty);
        }
        self.unit.need(Module::Heap);
        let text = match expr.operands.first() {
            Some(value) => format!("kw_move_to_heap(&{}, {info}, sizeof({object}))", self.expr(value).text),
            None => format!("kw_new({info}, sizeof({object}))"),
        };
        Code::tight(text, Ty::NULL)
    }

    fn runtime(&mut self, runtime: Runtime, expr: &Expr) -> Code {
        let operands = &*expr.operands;
        let text = match runtime {
            Runtime::CheckNull => {
                let (value, source) = (&operands[0], self.unit.source);
                let written = match source.is_library(expr.site.span.start) {
                    true => "NULL".to_owned(),
                    false => literal::c_string(&source.excerpt(expr.site.span)),
                };
                let (name, tested) = match value.ty.kind.is_reference() {
                    true => ("kw_check_not_null", self.expr(value)),
                    false => ("kw_check_set", self.null_test(value, false)),
                };
                format!("{name}({}, {written}, {})", tested.alone(), self.position(expr))
            }
            Runtime::CheckIndex => {
                let at = self.position(expr);
                return self.runtime_call(Module::Failure, "kw_check_index", operands, &[&at], Ty::VOID);
            }
            Runtime::CheckDivisor => {
                format!("kw_check_divisor({} != 0, {})", self.plain(&operands[0]).at(Binding::Sum), self.position(expr))
            }
            Runtime::CheckCast(class) => {
                let at = self.position(expr);
                if self.unit.program.is_interface(class) {
                    let name = literal::c_string(&self.unit.program.classes[class].name);
                    return self.class_test("kw_check_implements", class, operands, &[&name, &at], Ty::VOID);
                }
                return self.class_test("kw_check_cast", class, operands, &[&at], Ty::VOID);
            }
            Runtime::CheckStack => format!("kw_check_stack({})", self.position(expr)),
            Runtime::MayNotEnd => "KW_MAY_NOT_END()".to_owned(),
            Runtime::Collect => {
                let nothing_more = if operands.is_empty() { &["NULL"][..] } else { &[] };
                return self.runtime_call(Module::Collector, "KW_COLLECT_IF_DUE", operands, nothing_more, Ty::VOID);
            }
            Runtime::EnterRoots => {
                self.frame_words += 3 + operands.len();
                return self.runtime_call(Module::Collector, "KW_ENTER", operands, &[], Ty::VOID);
            }
            Runtime::SetRoot(slot) => format!("roots[{slot}] = {}", self.expr(&operands[0]).text),
            Runtime::LeaveRoots => "KW_LEAVE()".to_owned(),
            Runtime::Keep => unreachable!("these have become roots"),
        };
        Code::new(text, Binding::Assignment, Ty::VOID)
    }

    /// Where the operation of `expr` fails.
    pub fn position(&mut self, expr: &Expr) -> String {
        match self.unit.callers.own_offset(self.id, expr) {
            None if self.unit.callers.is_told(self.id) => {
                self.reads_position = true;
                callers::PARAMETER.to_owned()
            }
            _ if let Some(traces) = &self.unit.traces => self.unit.site_of(traces, self.id, expr).to_string(),
            offset => self.unit.position(offset.unwrap_or(expr.site.pivot)),
        }
    }
}

/// Whether a C compiler may know its value without any analysis.
fn looks_constant(expr: &Expr) -> bool {
    match (expr.op, &*expr.operands) {
        (op, []) => op.is_literal() || op == Op::Unreached,
        (Op::Sequence, [.., value]) => looks_constant(value),
        (Op::Choice, [condition, sides @ ..]) => looks_constant(condition) || sides.iter().all(looks_constant),
        (op, operands) => !matches!(op, Op::Call(_)) && operands.iter().all(looks_constant),
    }
}
