//! Calls and `new`, with the functions that they imply: for initial values, for defaults and for each form of `new`.

use super::{Lowerer, require, site_of};
use crate::ir::{self, Block, Expr, FunctionKind, Kind, Op, Stmt, StmtKind, Storage, Ty, Variable};
use crate::source::Span;
use crate::typed::{self, ExprKind, Receiver};
use crate::types::{ClassId, Field, FunctionId};

impl<'a> Lowerer<'a> {
    pub(super) fn declare_initializers(&mut self) -> Vec<(ir::FunctionId, ClassId)> {
        let mut declared = vec![];
        for id in self.classes_in_preorder() {
            let class = &self.table.classes[id];
            self.initializers[id] = class.parent.and_then(|parent| self.initializers[parent]);
            if class.attributes.iter().any(|&it| self.typed.initial_values.contains_key(&Field::Attribute(it))) {
                let this = vec![self.declare_this(self.class(id))];
                let function =
                    self.program.add_function(class.name.text.clone(), FunctionKind::Init, this, class.name.span);
                self.initializers[id] = Some(function);
                declared.push((function, id));
            }
        }
        declared
    }

    pub(super) fn initial_values(&mut self, id: ClassId) -> Block {
        let class = &self.table.classes[id];
        let inherited = class.parent.and_then(|parent| self.initializers[parent]);
        let mut block: Block =
            inherited.map(|it| implied_call(it, vec![self.this()], class.name.span)).into_iter().collect();
        for &id in &class.attributes {
            let Some(initial) = self.typed.initial_values.get(&Field::Attribute(id)) else { continue };
            let store = Op::SetAttribute(self.fields[&Field::Attribute(id)]);
            let store = Expr::implied(store, [self.this(), self.expr(initial)], Ty::VOID);
            block.push(Stmt::eval(store, self.table.attributes[id].name.span));
        }
        block
    }

    pub(super) fn declare_defaults(&mut self) -> Vec<(ir::FunctionId, &'a typed::Expr)> {
        use ExprKind::{Bool, Double, Int, Null, String};
        let mut declared = vec![];
        for (&parameter, value) in &self.typed.defaults {
            if !matches!(value.kind, Int(_) | Double(_) | Bool(_) | String(_) | Null) {
                let local = &self.table.locals[parameter];
                let function =
                    self.program.add_function(local.name.text.clone(), FunctionKind::Default, vec![], local.name.span);
                let result = self.kind(local.ty);
                self.declare_result(function, result.or_null());
                self.defaults.insert(parameter, function);
                declared.push((function, value));
            }
        }
        declared
    }

    /// The written arguments of `function`, then the defaults of the others.
    fn arguments(&mut self, function: FunctionId, written: &[typed::Expr], call: &typed::Expr) -> Vec<Expr> {
        let mut arguments: Vec<Expr> = written.iter().map(|argument| self.expr(argument)).collect();
        for parameter in &self.table.functions[function].parameters[written.len()..] {
            arguments.push(match self.defaults.get(parameter) {
                Some(&default) => Expr::new(Op::Call(default), [], self.program.result_type(default), site_of(call)),
                None => self.expr(&self.typed.defaults[parameter]),
            });
        }
        arguments
    }

    pub(super) fn call(
        &mut self,
        id: FunctionId,
        receiver: &Receiver,
        written: &[typed::Expr],
        call: &typed::Expr,
    ) -> Expr {
        let function = self.function(id);
        let (op, first) = match receiver {
            Receiver::None | Receiver::Dropped(_) => (Op::Call(function), None),
            Receiver::Object(object) => (Op::Dispatch(function), Some(require(self.expr(object), object, call.pivot))),
            Receiver::Super => (Op::Call(function), Some(Expr { site: site_of(call), ..self.this() })),
        };
        let dropped = if let Receiver::Dropped(object) = receiver { Some(self.expr(object)) } else { None };
        let operands: Vec<Expr> = first.into_iter().chain(self.arguments(id, written, call)).collect();
        let call = Expr::new(op, operands, self.program.result_type(function), site_of(call));
        if dropped.is_some() { Expr::after(dropped, call) } else { call }
    }

    pub(super) fn new_object(
        &mut self,
        class: ClassId,
        constructor: Option<FunctionId>,
        written: &[typed::Expr],
        expr: &typed::Expr,
    ) -> Expr {
        let arguments = constructor.map(|constructor| self.arguments(constructor, written, expr)).unwrap_or_default();
        let maker = match self.makers.get(&(class, constructor)) {
            Some(&maker) => maker,
            None => self.define_maker(class, constructor),
        };
        let site = ir::Site::of(expr.span);
        Expr::new(Op::Call(maker), arguments, self.program.result_type(maker), site)
    }

    fn define_maker(&mut self, class: ClassId, constructor: Option<FunctionId>) -> ir::FunctionId {
        let (name, lowered) = (&self.table.classes[class].name, self.class(class));
        let ty = Kind::Object(lowered).plain();
        let called = constructor.map(|constructor| self.function(constructor));
        let taken = called.map_or(&[][..], |constructor| &self.program.functions[constructor].parameters[1..]);
        let variables = &mut self.program.variables;
        let parameters: Vec<_> = taken.iter().map(|&parameter| variables.push(variables[parameter].clone())).collect();
        let this = variables.push(Variable::new("this", Storage::Local, ty));
        let maker = self.program.add_function(name.text.clone(), FunctionKind::New, parameters.clone(), name.span);
        self.declare_result(maker, ty);
        self.makers.insert((class, constructor), maker);

        let read = |variable| self.program.read(variable);
        let mut body = vec![Stmt::declare(this, Expr::implied(Op::Allocate(lowered), [], ty), name.span)];
        body.extend(self.initializers[class].map(|initializer| implied_call(initializer, vec![read(this)], name.span)));
        let arguments = [this].into_iter().chain(parameters).map(read).collect();
        body.extend(called.map(|constructor| implied_call(constructor, arguments, name.span)));
        body.push(Stmt { kind: StmtKind::Return(Some(read(this))), span: name.span });
        self.program.functions[maker].body = Some(body);
        maker
    }
}

fn implied_call(function: ir::FunctionId, arguments: Vec<Expr>, span: Span) -> Stmt {
    Stmt::eval(Expr::implied(Op::Call(function), arguments, Ty::VOID), span)
}
