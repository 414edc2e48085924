//! The bounds that only a run can show.

use rustc_hash::FxHashMap;

use super::super::evaluate::{Observer, Place, Value};
use crate::typed::{ArithmeticOp, Expr, ExprKind, Node, Stmt, StmtKind};
use crate::types::{Builtin, Type};

const LARGEST_VALUE: u128 = (1 << 61) - 1;
const LARGEST_PRINTED: u128 = 999_999;
const DEEPEST_CALL: usize = 30;
const MOST_STEPS: usize = 20_000;

#[derive(Default)]
pub struct Conduct {
    /// The offset at which the run first left the bounds.
    pub offence: Option<u32>,
    pub reads_unset: bool,
    /// The statements and expressions that are under way.
    open: Vec<Open>,
    steps: usize,
}

/// What the parts of a statement or an expression have done so far.
#[derive(Default)]
struct Open {
    /// Each place that they used, and whether they wrote it. The output is the place `None`.
    uses: FxHashMap<Option<Place>, bool>,
    numbers: Vec<i128>,
    /// The course lets its operands be evaluated in any order.
    is_unordered: bool,
    is_call: bool,
}

impl Conduct {
    fn require(&mut self, is_within: bool, node: Node<'_>) {
        let (Node::Stmt(Stmt { span, .. }) | Node::Expr(Expr { span, .. })) = node;
        self.offence = self.offence.or((!is_within).then_some(span.start));
    }
}

impl Observer for Conduct {
    fn enter(&mut self, node: Node<'_>) {
        let (is_unordered, is_call) = match node {
            Node::Stmt(statement) => (matches!(statement.kind, StmtKind::Assign { .. }), false),
            Node::Expr(expression) => match expression.kind {
                ExprKind::And(..) | ExprKind::Or(..) => (false, false),
                ref kind => (true, matches!(kind, ExprKind::Call { .. } | ExprKind::New { .. })),
            },
        };
        self.open.push(Open { is_unordered, is_call, ..Open::default() });
        self.steps += 1;
        let is_deep = is_call && self.open.iter().filter(|open| open.is_call).count() > DEEPEST_CALL;
        self.require(!is_deep && self.steps <= MOST_STEPS, node);
    }

    fn leave(&mut self, node: Node<'_>, value: &Value) {
        let mut done = self.open.pop().expect("it was entered");
        let mut number = if let Value::Int(number) = value { i128::from(*number) } else { 0 };
        if let Node::Expr(expression) = node {
            self.reads_unset |= value.is_null() && expression.ty != Type::Void;
            match expression.kind {
                // A product may have wrapped round to a small number.
                ExprKind::Arithmetic { op: ArithmeticOp::Multiply, .. } => number = done.numbers.iter().product(),
                ExprKind::Builtin { builtin: Builtin::Print, .. } => {
                    self.require(matches!(done.numbers[..], [only] if only.unsigned_abs() <= LARGEST_PRINTED), node);
                    done.uses.insert(None, true);
                }
                _ => {}
            }
            self.require(number.unsigned_abs() <= LARGEST_VALUE, node);
        }
        let Some(outer) = self.open.last_mut() else { return };
        // The statements of a method come after all the operands of its call.
        let is_operand = outer.is_unordered && matches!(node, Node::Expr(_));
        let mut clashes = false;
        for (place, is_written) in done.uses {
            clashes |= outer.uses.get(&place).is_some_and(|&was_written| was_written || is_written);
            *outer.uses.entry(place).or_default() |= is_written;
        }
        outer.numbers.extend(matches!(value, Value::Int(_)).then_some(number));
        self.require(!(is_operand && clashes), node);
    }

    fn access(&mut self, place: Place, is_write: bool) {
        // No operand can assign a local.
        if let Some(open) = self.open.last_mut().filter(|_| !matches!(place, Place::Local(_))) {
            *open.uses.entry(Some(place)).or_default() |= is_write;
        }
    }
}
