//! Calls and `new`, with the functions that they imply: for initial values, for defaults and for each form of `new`.

use super::{Job, Lowerer, require, site_of};
use crate::ir::{self, Block, Expr, FunctionKind, Kind, Op, Primitive, Stmt, StmtKind, Storage, Ty, Variable};
use crate::source::Span;
use crate::typed::{self, ExprKind, Receiver};
use crate::types::{Field, FunctionId, LocalId, Type, TypeList};

impl Lowerer<'_> {
    pub(super) fn define_initial_values(&mut self, function: ir::FunctionId, ty: Type) {
        let Type::Class(id, arguments) = ty else { unreachable!("it is a class") };
        let (class, parent) = (&self.table.classes[id], self.program.classes[self.classes[&ty]].parent);
        self.define(function, arguments, |lowerer| {
            let inherited = parent.and_then(|parent| lowerer.initializers[parent]);
            let mut block =
                Block::from_iter(inherited.map(|it| implied_call(it, vec![lowerer.this()], class.name.span)));
            for &id in &class.attributes {
                let Some(initial) = lowerer.typed.initial_values.get(&Field::Attribute(id)) else { continue };
                let store = Op::SetAttribute(lowerer.attribute(ty, id));
                let store = Expr::implied(store, [lowerer.this(), lowerer.expr(initial)], Ty::VOID);
                block.push(Stmt::eval(store, lowerer.table.attributes[id].name.span));
            }
            block
        });
    }

    fn default_value(&mut self, parameter: LocalId, type_arguments: TypeList, call: &typed::Expr) -> Expr {
        use ExprKind::{Bool, Double, Int, Null, String};
        let value = &self.typed.defaults[&parameter];
        if matches!(value.kind, Int(_) | Double(_) | Bool(_) | String(_)) {
            return self.expr(value);
        } else if matches!(value.kind, Null) {
            return Expr::null();
        }
        let function = self.defaults.get(&(parameter, type_arguments)).copied().unwrap_or_else(|| {
            let local = &self.table.locals[parameter];
            let function =
                self.program.add_function(local.name.text.clone(), FunctionKind::Default, vec![], local.name.span);
            let result = self.kind(self.table.substitute(local.ty, type_arguments));
            self.declare_result(function, result.or_null());
            self.defaults.insert((parameter, type_arguments), function);
            self.waiting.push_back(Job::Default(function, parameter, type_arguments));
            function
        });
        Expr::new(Op::Call(function), [], self.program.result_type(function), site_of(call))
    }

    /// The written arguments of `function`, then the defaults of the others.
    fn arguments(&mut self, function: ir::FunctionId, written: &[typed::Expr], call: &typed::Expr) -> Vec<Expr> {
        let (id, type_arguments) = self.instances[function].expect("it is written");
        let argument = |(index, argument)| match self.table.library_needs_value(id, index, call.pivot) {
            true => self.required(argument),
            false => self.expr(argument),
        };
        let mut arguments: Vec<Expr> = written.iter().enumerate().map(argument).collect();
        for &parameter in &self.table.functions[id].parameters[written.len()..] {
            arguments.push(self.default_value(parameter, type_arguments, call));
        }
        arguments
    }

    pub(super) fn call(
        &mut self,
        id: FunctionId,
        type_arguments: TypeList,
        receiver: &Receiver,
        written: &[typed::Expr],
        call: &typed::Expr,
    ) -> Expr {
        let mut type_arguments = self.table.substitute_all(type_arguments, self.code.type_arguments);
        if let Receiver::Object(object) = receiver {
            let (ty, declared) = (self.concrete(object.ty).plain(), &self.table.functions[id]);
            if self.table.is_ordered_value(ty) && declared.class == self.table.known.comparable {
                return self.order(object, &written[0], call);
            }
            // A `T extends Comparable<T>` may turn out to have the method for an ancestor of `T`.
            let own = &self.table.types(type_arguments)[declared.outer_type_parameters..];
            type_arguments = self.table.method_arguments(ty, id, own);
        }
        let function = self.function(id, type_arguments);
        let (op, first) = match receiver {
            Receiver::None | Receiver::Dropped(_) => (Op::Call(function), None),
            Receiver::Object(object) => (Op::Dispatch(function), Some(require(self.expr(object), object, call.pivot))),
            Receiver::Super => (Op::Call(function), Some(Expr { site: site_of(call), ..self.this() })),
        };
        let dropped = if let Receiver::Dropped(object) = receiver { Some(self.expr(object)) } else { None };
        let operands: Vec<Expr> = first.into_iter().chain(self.arguments(function, written, call)).collect();
        let call = Expr::new(op, operands, self.program.result_type(function), site_of(call));
        if dropped.is_some() { Expr::after(dropped, call) } else { call }
    }

    /// `left.compareTo(right)`, for values that are not objects.
    fn order(&mut self, left: &typed::Expr, right: &typed::Expr, call: &typed::Expr) -> Expr {
        let operands = [self.receiver(left, call), self.required(right)];
        if let Kind::Object(_) = operands[0].ty.kind {
            // Both are evaluated before either is checked.
            let (mut operands, mut bindings) = (operands, vec![]);
            operands.iter_mut().for_each(|operand| self.program.bind(operand, &mut bindings));
            let [left, right] = operands.map(|value| Expr::primitive(Primitive::Ordinal, [value], Ty::INT));
            return Expr::arithmetic(ir::ArithmeticOp::Subtract, left, right).with_bindings(bindings);
        }
        Expr::new(Op::Primitive(Primitive::Order), operands, Ty::INT, site_of(call))
    }

    pub(super) fn new_object(
        &mut self,
        constructor: Option<FunctionId>,
        type_arguments: TypeList,
        written: &[typed::Expr],
        expr: &typed::Expr,
    ) -> Expr {
        let class = self.class(self.concrete(expr.ty));
        let type_arguments = self.table.substitute_all(type_arguments, self.code.type_arguments);
        let constructor = constructor.map(|constructor| self.function(constructor, type_arguments));
        let arguments = constructor.map(|constructor| self.arguments(constructor, written, expr)).unwrap_or_default();
        let maker = match self.makers.get(&(class, constructor)) {
            Some(&maker) => maker,
            None => self.define_maker(class, constructor),
        };
        let site = ir::Site::of(expr.span);
        Expr::new(Op::Call(maker), arguments, self.program.result_type(maker), site)
    }

    fn define_maker(&mut self, class: ir::ClassId, constructor: Option<ir::FunctionId>) -> ir::FunctionId {
        let (name, span) = (self.program.classes[class].name.clone(), self.program.classes[class].span);
        let ty = Kind::Object(class).plain();
        let taken = constructor.map_or(&[][..], |constructor| &self.program.functions[constructor].parameters[1..]);
        let variables = &mut self.program.variables;
        let parameters: Vec<_> = taken.iter().map(|&parameter| variables.push(variables[parameter].clone())).collect();
        let this = variables.push(Variable::new("this", Storage::Local, ty));
        let maker = self.program.add_function(name, FunctionKind::New, parameters.clone(), span);
        self.declare_result(maker, ty);
        self.makers.insert((class, constructor), maker);

        let read = |variable| self.program.read(variable);
        let mut body = vec![Stmt::declare(this, Expr::implied(Op::Allocate(class), [], ty), span)];
        body.extend(self.initializers[class].map(|initializer| implied_call(initializer, vec![read(this)], span)));
        let arguments = [this].into_iter().chain(parameters).map(read).collect();
        body.extend(constructor.map(|constructor| implied_call(constructor, arguments, span)));
        body.push(Stmt { kind: StmtKind::Return(Some(read(this))), span });
        self.program.functions[maker].body = Some(body);
        maker
    }
}

fn implied_call(function: ir::FunctionId, arguments: Vec<Expr>, span: Span) -> Stmt {
    Stmt::eval(Expr::implied(Op::Call(function), arguments, Ty::VOID), span)
}
