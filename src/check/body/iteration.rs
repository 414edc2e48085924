//! `for … in` over an `Iterable`, which becomes a loop that calls its iterator.

use crate::check::Checker;
use crate::message::check::Demand;
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, Receiver, Stmt, StmtKind};
use crate::types::{ClassId, Local, Type};

impl<'a> Checker<'a> {
    /// The library's `Iterable`, if `ty` is one.
    pub fn iterable(&self, ty: Type) -> Option<ClassId> {
        self.table.known.iterable.filter(|&iterable| self.table.arguments_as(ty.plain(), iterable).is_some())
    }

    pub fn iterating_loop(
        &mut self,
        variable: &'a Name,
        mut items: Expr,
        iterable: ClassId,
        body: &'a ast::Stmt,
        span: Span,
    ) -> StmtKind {
        self.require_not_nullable(&items, Demand::VisitedArray);
        items.ty = items.ty.plain();
        let written = items.span;
        let iterator = self.unwritten_call(items, iterable, "iterator");
        let (ty, function) = (iterator.ty, self.function());
        let nowhere = Span::at(written.start);
        let name = Name { text: "iterator".into(), span: nowhere };
        let cursor = self.table.locals.push(Local { name, ty, is_final: true, function, scope: Span::at(0) });
        let interface = ty.class().expect("the library's `iterator` gives an interface");
        let [has_next, next] = ["hasNext", "next"]
            .map(|method| self.unwritten_call(Expr::new(ExprKind::Local(cursor), ty, written), interface, method));
        let (local, mut body) = self.visiting_loop(variable, next.ty, body, span);
        body.insert(0, Stmt { kind: StmtKind::Declare { local, value: Some(next) }, span: variable.span });
        StmtKind::Block(vec![
            Stmt { kind: StmtKind::Declare { local: cursor, value: Some(iterator) }, span },
            Stmt { kind: StmtKind::Loop { condition: Some(has_next), step: vec![], body }, span },
        ])
    }

    /// A call of a method of a library interface, which takes up no text.
    fn unwritten_call(&self, receiver: Expr, interface: ClassId, name: &str) -> Expr {
        let function = self.table.methods_named(interface, name).next().expect("the library declares it");
        let type_arguments = self.table.method_arguments(receiver.ty, function, &[]);
        let (ty, span) = (self.table.substitute(self.table.functions[function].result, type_arguments), receiver.span);
        let receiver = Receiver::Object(Box::new(receiver));
        Expr::new(ExprKind::Call { function, type_arguments, receiver, arguments: vec![] }, ty, Span::at(span.start))
    }
}
