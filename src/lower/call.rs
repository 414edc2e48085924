//! Calls and `new`, with the functions that they imply: for initial values, for defaults and for each form of `new`.

use super::Lowerer;
use super::builder::Operands;
use super::declarations::declare_this;
use super::expression::from_pivot;
use crate::ir::{ClassId, Expr, FunctionId, FunctionKind, Op, StmtKind, Storage, Ty, Variable};
use crate::source::Span;
use crate::typed::{self, ExprKind, Receiver};
use crate::types::{Attribute, Field};

impl<'a> Lowerer<'a> {
    pub(super) fn declare_initializers(&mut self) -> Vec<(FunctionId, ClassId)> {
        let mut declared = vec![];
        for id in self.program.classes_in_preorder() {
            let class = &self.typed.table.classes[id];
            self.initializers[id] = class.parent.and_then(|parent| self.initializers[parent]);
            if class
                .attributes
                .iter()
                .any(|&attribute| self.typed.initial_values.contains_key(&Field::Attribute(attribute)))
            {
                let this = declare_this(&mut self.program, id);
                let function = self.declare_implied(FunctionKind::Init, &class.name, vec![this], None);
                self.initializers[id] = Some(function);
                declared.push((function, id));
            }
        }
        declared
    }

    pub(super) fn initial_values(&mut self, id: ClassId) {
        let class = &self.typed.table.classes[id];
        if let Some(inherited) = class.parent.and_then(|parent| self.initializers[parent]) {
            self.implied_call(inherited, vec![self.this(class.name.span)]);
        }
        for &id in &class.attributes {
            let Some(initial) = self.typed.initial_values.get(&Field::Attribute(id)) else { continue };
            let Attribute { ref name, ty, .. } = self.typed.table.attributes[id];
            self.statement_span = name.span;
            let value = self.expr(initial);
            let place =
                Expr::new(Op::Attribute(self.attribute(id)), [self.this(name.span)], self.lower_type(ty), name.span);
            self.assign(place, value);
        }
    }

    pub(super) fn declare_defaults(&mut self) -> Vec<(FunctionId, &'a typed::Expr)> {
        use ExprKind::{Bool, Double, Int, Null, String};
        let mut declared = vec![];
        for (&parameter, value) in &self.typed.defaults {
            if !matches!(value.kind, Int(_) | Double(_) | Bool(_) | String(_) | Null) {
                let local = &self.typed.table.locals[parameter];
                let result = Variable::unnamed(Storage::Result, self.lower_type(local.ty), true);
                let function = self.declare_implied(FunctionKind::Default, &local.name, vec![], Some(result));
                self.defaults.insert(parameter, function);
                declared.push((function, value));
            }
        }
        declared
    }

    /// A call that the source does not write, and that so has no position.
    fn implied_call(&mut self, function: FunctionId, arguments: Vec<Expr>) {
        self.apply(Op::Call(function), arguments, Ty::Void, Span::default());
    }

    /// Evaluates the written arguments of `function`, then the defaults of the others.
    fn arguments(&mut self, operands: &mut Operands, function: FunctionId, written: &[typed::Expr], span: Span) {
        for (index, &parameter) in self.typed.table.functions[function].parameters.iter().enumerate() {
            self.next_operand(operands, |lowerer| match (written.get(index), lowerer.defaults.get(&parameter)) {
                (Some(argument), _) => lowerer.expr(argument),
                (None, Some(&default)) => lowerer.apply(
                    Op::Call(default),
                    [],
                    lowerer.lower_type(lowerer.typed.table.locals[parameter].ty),
                    span,
                ),
                (None, None) => lowerer.expr(&lowerer.typed.defaults[&parameter]),
            });
        }
    }

    pub(super) fn call(
        &mut self,
        function: FunctionId,
        receiver: &Receiver,
        arguments: &[typed::Expr],
        call: &typed::Expr,
    ) -> Expr {
        let span = from_pivot(call);
        let mut operands = Operands::default();
        match receiver {
            Receiver::None => {}
            Receiver::Dropped(object) => self.discard(object),
            Receiver::Object(object) => operands.values.push(self.expr(object)),
            Receiver::Super => operands.values.push(self.this(span)),
        }
        self.arguments(&mut operands, function, arguments, span);

        let (mut op, mut operands) = (Op::Call(function), operands.values);
        if let Receiver::Object(object) = receiver {
            let Ty::Object(class) = self.lower_type(object.ty) else { unreachable!("only objects have methods") };
            let mut value = self.require(operands.remove(0), object.span, call.pivot);
            if self.typed.table.functions[function].is_abstract
                || !self.program.overriders_below(function, class).is_empty()
            {
                // The receiver both gives the vtable and is passed.
                (op, value) = (Op::Dispatch(function), self.share(value));
            }
            operands.insert(0, Expr { ty: Ty::Object(class), ..value });
        }
        self.apply(op, operands, self.lower_type(call.ty), span)
    }

    pub(super) fn new_object(
        &mut self,
        class: ClassId,
        constructor: Option<FunctionId>,
        arguments: &[typed::Expr],
        expr: &typed::Expr,
    ) -> Expr {
        let mut operands = Operands::default();
        if let Some(constructor) = constructor {
            self.arguments(&mut operands, constructor, arguments, expr.span);
        }
        let maker = match self.makers.get(&(class, constructor)) {
            Some(&maker) => maker,
            None => self.define_maker(class, constructor),
        };
        self.apply(Op::Call(maker), operands.values, Ty::Object(class), expr.span)
    }

    fn define_maker(&mut self, class: ClassId, constructor: Option<FunctionId>) -> FunctionId {
        let (name, ty) = (&self.typed.table.classes[class].name, Ty::Object(class));
        let taken = constructor.map_or(&[][..], |constructor| &self.program.functions[constructor].parameters[1..]);
        let variables = &mut self.program.variables;
        let parameters: Vec<_> = taken.iter().map(|&parameter| variables.push(variables[parameter].clone())).collect();
        let result = Variable::unnamed(Storage::Result, ty, false);
        let maker = self.declare_implied(FunctionKind::New, name, parameters.clone(), Some(result));
        self.makers.insert((class, constructor), maker);

        self.define(maker, |lowerer| {
            let object = Expr::new(Op::Allocate(class), [], ty, name.span);
            let object = lowerer.save_as(Variable::unnamed(Storage::Local, ty, false), object);
            if let Some(initializer) = lowerer.initializers[class] {
                lowerer.implied_call(initializer, vec![object.clone()]);
            }
            if let Some(constructor) = constructor {
                let arguments = parameters.iter().map(|&parameter| lowerer.program.read(parameter, name.span));
                lowerer.implied_call(constructor, std::iter::once(object.clone()).chain(arguments).collect());
            }
            lowerer.push(StmtKind::Return(Some(object)));
        });
        maker
    }
}
