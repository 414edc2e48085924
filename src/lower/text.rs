//! Printing and joining. A chain of `+` is one operation, and makes no string but its result.

use super::Lowerer;
use crate::ir::{Expr, Kind, Op, Primitive, Site, Ty};
use crate::stack::recurse;
use crate::typed::{self, ExprKind};

/// C promises to take 127 arguments, and a piece may need two.
const MOST_PIECES: usize = 60;

impl Lowerer<'_> {
    pub(super) fn print(&mut self, arguments: &[typed::Expr], separator: &str, op: Op, site: Site) -> Expr {
        let mut pieces = vec![];
        for (index, argument) in arguments.iter().enumerate() {
            if index > 0 && !separator.is_empty() {
                pieces.push(self.string(separator));
            }
            self.pieces(&mut pieces, argument);
        }
        self.text_of(op, pieces, Ty::VOID, site)
    }

    pub(super) fn join(&mut self, join: &typed::Expr) -> Expr {
        let mut pieces = vec![];
        self.pieces(&mut pieces, join);
        self.text_of(Op::Join, pieces, Ty::STRING, super::site_of(join))
    }

    pub(super) fn format(&mut self, arguments: &[typed::Expr], site: Site) -> Expr {
        let mut pieces = vec![self.required(&arguments[0])];
        pieces.extend(arguments[1..].iter().map(|argument| self.expr(argument)));
        self.text_of(Op::Format, pieces, Ty::STRING, site)
    }

    fn pieces(&mut self, pieces: &mut Vec<Expr>, expr: &typed::Expr) {
        let ExprKind::Join(left, right) = &expr.kind else { return pieces.push(self.expr(expr)) };
        let start = pieces.len();
        recurse(|| self.pieces(pieces, left));
        let shows_left = pieces.last().is_some_and(is_object);
        recurse(|| self.pieces(pieces, right));
        // An object shows as it is when its own `+` runs: after the other side, and before all that follows.
        if shows_left {
            let joined = self.text_of(Op::Join, pieces.split_off(start), Ty::STRING, super::site_of(expr));
            pieces.push(joined);
        } else if let Some(last) = pieces.last_mut() {
            show(last, super::site_of(expr));
        }
    }

    /// Objects are shown once all the pieces have been evaluated.
    pub(super) fn text_of(&mut self, op: Op, mut pieces: Vec<Expr>, ty: Ty, site: Site) -> Expr {
        let mut bindings = vec![];
        let is_settled = |piece: &Expr| piece.op.is_literal() || self.program.local(piece).is_some();
        if !pieces.iter().skip_while(|piece| !is_object(piece)).skip(1).all(is_settled) {
            pieces.iter_mut().for_each(|piece| self.program.bind(piece, &mut bindings));
        }
        for piece in &mut pieces {
            show(piece, site);
            if piece.op == Op::Null {
                *piece = self.string("null");
            }
        }
        while pieces.len() > MOST_PIECES && op != Op::Format {
            let joined = |group: &mut [Expr]| {
                Expr::implied(Op::Join, group.iter_mut().map(Expr::take).collect::<Vec<_>>(), Ty::STRING)
            };
            pieces = pieces.chunks_mut(MOST_PIECES).map(joined).collect();
        }
        Expr::new(op, pieces, ty, site).with_bindings(bindings)
    }
}

fn is_object(piece: &Expr) -> bool {
    matches!(piece.ty.kind, Kind::Object(_) | Kind::Array(_))
}

fn show(piece: &mut Expr, site: Site) {
    if is_object(piece) {
        *piece = Expr::new(Op::Primitive(Primitive::Show), [piece.take()], Ty::STRING, site);
    }
}
