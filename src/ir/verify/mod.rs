//! Checks that the IR keeps its own rules. Tests run this after each pass, so that a fault shows where it arises.

mod drafts;
mod signatures;

use cranelift_entity::EntitySet;

use super::{Expr, FunctionId, Kind, Op, Program, Stmt, StmtKind, Storage, Ty, VarId};
use crate::stack::recurse;

/// How far a program has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Checks are part of their operations, which keep Kawa's order.
    Tree,
    /// Checks are operations of their own, and C's freedom of order changes nothing.
    Ordered,
    /// The collector has been given its places and its roots.
    Rooted,
}

type Verdict = Result<(), String>;

/// Describes the first fault, if there is one.
pub fn verify(program: &Program, form: Form) -> Verdict {
    let mut verifier =
        Verifier { program, form, function: program.entry, in_scope: EntitySet::new(), declared: vec![], loops: 0 };
    for (id, body) in program.bodies() {
        verifier.function = id;
        let verdict = verifier.scoped(|verifier| {
            program.functions[id].parameters.iter().try_for_each(|&parameter| verifier.declare(parameter))?;
            verifier.slot()?;
            verifier.block(body)
        });
        verdict.map_err(|fault| format!("in {}: {fault}", program.function_title(id)))?;
    }
    if form == Form::Tree { drafts::verify(program) } else { Ok(()) }
}

struct Verifier<'a> {
    program: &'a Program,
    form: Form,
    function: FunctionId,
    in_scope: EntitySet<VarId>,
    declared: Vec<VarId>,
    loops: usize,
}

fn require(holds: bool, fault: &str) -> Verdict {
    if holds { Ok(()) } else { Err(fault.to_owned()) }
}

impl Verifier<'_> {
    /// The methods of one slot must have one type in C.
    fn slot(&self) -> Verdict {
        let (program, function) = (self.program, &self.program.functions[self.function]);
        let original = &program.functions[function.original];
        let pairs = function.parameters.iter().zip(&original.parameters).skip(1);
        let is_alike = |(&own, &first): (&VarId, &VarId)| {
            let (own, first) = (program.variables[own].ty, program.variables[first].ty);
            own == first || (own.kind.is_reference() && program.kind_fits(own.kind, first.kind))
        };
        let all_alike = pairs.chain(function.result.iter().zip(&original.result)).all(is_alike);
        require(all_alike || !function.is_virtual, "it does not fit its slot")
    }

    fn scoped(&mut self, verify: impl FnOnce(&mut Self) -> Verdict) -> Verdict {
        let outer = self.declared.len();
        let verdict = verify(self);
        self.declared.drain(outer..).for_each(|local| _ = self.in_scope.remove(local));
        verdict
    }

    fn declare(&mut self, local: VarId) -> Verdict {
        self.declared.push(local);
        require(self.program.variables[local].storage.is_local(), "what it declares is no local")?;
        require(self.in_scope.insert(local), "a local is declared twice")
    }

    fn block(&mut self, block: &[Stmt]) -> Verdict {
        self.scoped(|verifier| block.iter().try_for_each(|stmt| recurse(|| verifier.stmt(stmt))))
    }

    fn stmt(&mut self, stmt: &Stmt) -> Verdict {
        stmt.expr().map_or(Ok(()), |expr| self.expr(expr))?;
        let wanted = match stmt.kind {
            StmtKind::Declare(local, _) => self.declare(local).map(|()| Some(self.program.variables[local].ty))?,
            StmtKind::If { .. } | StmtKind::Loop(_) => Some(Ty::BOOL),
            StmtKind::Return(None) => {
                require(self.program.functions[self.function].result.is_none(), "no result").map(|()| None)?
            }
            StmtKind::Return(_) => Some(self.program.result_type(self.function)),
            StmtKind::Break(outward) | StmtKind::Continue(outward) => {
                return require(outward < self.loops, "a jump has no loop");
            }
            StmtKind::Eval(_) | StmtKind::Block(_) => None,
        };
        if let (Some(value), Some(wanted)) = (stmt.expr(), wanted) {
            self.fits(value, wanted)?;
        }
        self.loops += usize::from(stmt.is_loop());
        stmt.blocks().try_for_each(|block| self.block(block))?;
        self.loops -= usize::from(stmt.is_loop());
        Ok(())
    }

    fn fits(&self, value: &Expr, wanted: Ty) -> Verdict {
        let program = self.program;
        if program.kind_fits(value.ty.kind, wanted.kind) && (wanted.nullable || !value.may_be_null()) {
            return Ok(());
        }
        let [found, wanted] = [value.checked_ty(), wanted].map(|ty| program.type_text(ty));
        Err(format!("{} is {found}, where {wanted} is wanted", program.expr_text(value)))
    }

    fn expr(&mut self, expr: &Expr) -> Verdict {
        if let (Op::Let(temporary), [value, body]) = (expr.op, &*expr.operands) {
            recurse(|| self.expr(value))?;
            self.scoped(|verifier| verifier.declare(temporary).and_then(|()| recurse(|| verifier.expr(body))))?;
        } else {
            expr.operands.iter().try_for_each(|operand| recurse(|| self.expr(operand)))?;
        }
        let verdict = self.belongs(expr).and_then(|()| self.signature(expr));
        verdict.map_err(|fault| format!("{fault}, in {}", self.program.expr_text(expr)))
    }

    /// Whether the operation may stand here, at this stage.
    fn belongs(&self, expr: &Expr) -> Verdict {
        let has_checks = expr.null_check.is_some() || expr.op != expr.op.unchecked();
        require(expr.ty.nullable || expr.null_check.is_none(), "what cannot be null is checked")?;
        require(!expr.ty.nullable || !matches!(expr.ty.kind, Kind::Character | Kind::Void), "it cannot take null")?;
        match (self.form, expr.op) {
            (Form::Tree, Op::Runtime(_)) => Err("it comes too early".to_owned()),
            (Form::Ordered | Form::Rooted, op) if has_checks || matches!(op, Op::Let(_)) => {
                Err("it has not been put in order".to_owned())
            }
            (_, Op::Variable(variable) | Op::SetVariable(variable) | Op::Address(variable)) => {
                let is_global = matches!(self.program.variables[variable].storage, Storage::Global);
                require(is_global || self.in_scope.contains(variable), "the variable is out of scope")
            }
            _ => Ok(()),
        }
    }
}
