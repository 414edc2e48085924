//! Showing a value that may hold `Printable` objects. The runtime stops at each, and an ordinary call gives it the
//! text, so every analysis sees these calls as it does the written ones.

use rustc_hash::FxHashMap;

use super::Lowerer;
use super::expression::is_null;
use crate::analysis::printables_within;
use crate::ir::{self, Expr, FunctionKind, Kind, Loop, Op, Primitive, Site, Stmt, StmtKind, Storage, Ty, Variable};
use crate::types::Type;

/// With more classes than this to choose from, the call goes through the interface.
const MOST_TESTS: usize = 8;

impl Lowerer<'_> {
    pub(super) fn show_printables(&mut self) {
        let printable = self.table.known.printable.and_then(|it| self.classes.get(&Type::of_class(it)));
        let Some(&printable) = printable else { return };
        self.program.printable = Some(printable);
        let mut showers = FxHashMap::default();
        for id in self.program.functions.keys() {
            let Some(mut body) = self.program.functions[id].body.take() else { continue };
            ir::for_each_expr_mut(&mut body, &mut |expr| {
                if expr.op == Op::Primitive(Primitive::Show) {
                    let kind = expr.operands[0].ty.kind;
                    let shower = *showers.entry(kind).or_insert_with(|| self.shower(kind, printable, expr.site));
                    expr.op = shower.map_or(expr.op, Op::Call);
                }
            });
            self.program.functions[id].body = Some(body);
        }
    }

    /// The function that shows values of this kind, if they need one.
    fn shower(&mut self, kind: Kind, printable: ir::ClassId, site: Site) -> Option<ir::FunctionId> {
        let mut classes = printables_within(&self.program, kind);
        if classes.len() > MOST_TESTS {
            classes = vec![printable];
        }
        let last = classes.pop()?;
        let (span, to_string) = (site.span, self.program.classes[printable].methods[0]);
        let value = self.program.variables.push(Variable::new("value", Storage::Parameter, kind.or_null()));
        let part = Variable::new("part", Storage::Local, Kind::Object(printable).or_null());
        let part = self.program.variables.push(part);

        let program = &self.program;
        let text_as = |class| {
            let part = Expr { ty: Kind::Object(printable).plain(), ..program.read(part) };
            let receiver = Expr::implied(Op::Cast { class, checked: false }, [part], Kind::Object(class).plain());
            Expr::new(Op::Dispatch(to_string), [receiver], program.result_type(to_string), site)
        };
        let text = classes.into_iter().rev().fold(text_as(last), |otherwise, class| {
            let test = Expr::implied(Op::IsA(class), [program.read(part)], Ty::BOOL);
            Expr::choice(test, text_as(class), otherwise, Kind::String)
        });
        let each_part = vec![
            Stmt::declare(part, Expr::primitive(Primitive::NextPrintable, [], program.variables[part].ty), span),
            Stmt::break_unless(is_null(program.read(part)).negated(), span),
            Stmt::eval(Expr::primitive(Primitive::ShowPrinted, [text], Ty::VOID), span),
        ];
        let body = vec![
            Stmt::eval(Expr::primitive(Primitive::BeginShow, [program.read(value)], Ty::VOID), span),
            Stmt { kind: StmtKind::Loop(Loop { condition: None, body: each_part, step: vec![] }), span },
            Stmt { kind: StmtKind::Return(Some(Expr::primitive(Primitive::EndShow, [], Ty::STRING))), span },
        ];
        let name = program.type_text(kind.plain()).replace('?', "");
        let shower = self.program.add_function(name.into(), FunctionKind::Show, vec![value], span);
        self.declare_result(shower, Ty::STRING);
        self.program.functions[shower].body = Some(body);
        Some(shower)
    }
}
