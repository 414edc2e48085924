//! A lambda is a class: its attributes are what it captures, and its one method is its code.

use super::{Lowerer, site_of};
use crate::ir::{Block, Class, ClassKind, Expr, FunctionKind, Kind, Op, Stmt, StmtKind, Storage, Ty, VarId, Variable};
use crate::source::Span;
use crate::typed;
use crate::types::{FunctionId, LocalId};

impl Lowerer<'_> {
    pub(super) fn lambda(&mut self, id: FunctionId, captures: &[LocalId], has_this: bool, expr: &typed::Expr) -> Expr {
        let (interface, span) = (self.concrete(expr.ty).plain(), expr.span);
        let name = format!("lambda_{}", self.source.position(span.start).line);
        let class = self.program.classes.push(Class::new(name, ClassKind::Lambda, span));
        self.class_types.push((class, interface));
        self.implement(class, [vec![interface], self.table.interfaces_of(interface)].concat());

        let mut captured: Vec<VarId> = captures.iter().map(|&local| self.local(local)).collect();
        captured.extend(self.code.this.filter(|_| has_this));
        for &variable in &captured {
            let Variable { name, ty, span, .. } = self.program.variables[variable].clone();
            let name = if Some(variable) == self.code.this { "outer".into() } else { name };
            let attribute =
                self.program.add_place(Variable { span, ..Variable::new(name, Storage::Attribute(class), ty) });
            self.program.classes[class].attributes.push(attribute);
        }
        let attributes = self.program.classes[class].attributes.clone();

        let type_arguments = self.code.type_arguments;
        let method = self.declare_function(id, type_arguments, "body".into(), Some(class));
        self.program.functions[method].span = span;
        self.define(method, type_arguments, |lowerer| {
            let (copies, mut body) =
                lowerer.copies_of(&attributes, Storage::Local, span, |lowerer, attribute, copy| {
                    let read =
                        Expr::implied(Op::Attribute(attribute), [lowerer.this()], lowerer.program.variables[copy].ty);
                    StmtKind::Declare(copy, Some(read))
                });
            lowerer.code.locals.extend(captures.iter().copied().zip(copies.iter().copied()));
            lowerer.code.this = copies.get(captures.len()).copied();
            body.extend(lowerer.body(id, method));
            body
        });

        let ty = Kind::Object(class).plain();
        let this = self.program.variables.push(Variable::new("this", Storage::Local, ty));
        let (parameters, mut body) =
            self.copies_of(&attributes, Storage::Parameter, span, |lowerer, attribute, copy| {
                let operands = [this, copy].map(|it| lowerer.program.read(it));
                StmtKind::Eval(Expr::implied(Op::SetAttribute(attribute), operands, Ty::VOID))
            });
        body.insert(0, Stmt::declare(this, Expr::implied(Op::Allocate(class), [], ty), span));
        body.push(Stmt { kind: StmtKind::Return(Some(self.program.read(this))), span });
        let maker =
            self.program.add_function(self.program.classes[class].name.clone(), FunctionKind::New, parameters, span);
        self.declare_result(maker, ty);
        self.program.functions[maker].body = Some(body);

        let mut arguments: Vec<Expr> = captured.iter().map(|&it| self.program.read(it)).collect();
        for (argument, &local) in arguments.iter_mut().zip(captures) {
            argument.site = site_of(self.first_use(id, local).unwrap_or(expr));
        }
        Expr::new(Op::Call(maker), arguments, ty, site_of(expr))
    }

    /// A variable like each attribute, and the statement that `tie` makes of the two.
    fn copies_of(
        &mut self,
        attributes: &[VarId],
        storage: Storage,
        span: Span,
        tie: impl Fn(&Self, VarId, VarId) -> StmtKind,
    ) -> (Vec<VarId>, Block) {
        let copy = |&attribute: &VarId| {
            let Variable { name, ty, .. } = &self.program.variables[attribute];
            let copy = self.program.variables.push(Variable::new(name.clone(), storage, *ty));
            (copy, Stmt { kind: tie(self, attribute, copy), span })
        };
        attributes.iter().map(copy).unzip()
    }

    /// Where a message should point if the local has no value when the lambda is made.
    fn first_use(&self, lambda: FunctionId, local: LocalId) -> Option<&typed::Expr> {
        let mut nodes = self.typed.bodies[&lambda].iter().flat_map(|stmt| typed::Node::Stmt(stmt).descendants());
        nodes.find_map(|node| match node {
            typed::Node::Expr(expr @ typed::Expr { kind: typed::ExprKind::Local(read), .. }) if *read == local => {
                Some(expr)
            }
            _ => None,
        })
    }
}
