//! The intermediate representation: structured statements over expression trees, with every run-time check, dispatch
//! and representation spelled out. `lower` makes it, `optimize` rewrites it, `prepare` fits it to C and `emit` prints it.
//!
//! It keeps the shape of the source, so that the C can. An operation evaluates its operands from left to right, then
//! makes their [null checks](Expr::null_check), then its own checks, and then does its work.

mod effects;
mod expr;
mod fold;
mod hierarchy;
mod naming;
mod op;
mod print;
mod program;
mod stmt;
mod ty;
mod verify;

pub use effects::{Effects, Places};
pub use expr::{Expr, Remark, Site};
pub use naming::bare;
pub use op::{ArithmeticOp, CompareOp, MathFunction, Op, Primitive, Runtime};
pub use print::print;
pub use program::{
    Callee, Class, ClassId, ClassKind, Function, FunctionId, FunctionKind, Inlining, InliningId, Items, Program,
    Storage, StringId, VarId, Variable,
};
pub use stmt::{Block, Loop, Stmt, StmtKind, for_each_expr, for_each_expr_mut, for_each_stmt, rewrite_blocks};
pub use ty::{Kind, Ty};
pub use verify::{Form, verify};
