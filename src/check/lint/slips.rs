//! Operators that do something else than they seem to: `--n`, `2 ^ 8`, and `x == 2;`.

use rustc_hash::FxHashSet;

use super::{Linter, expressions};
use crate::message::Edit;
use crate::message::check::LintMessage;
use crate::syntax::lexer::Lexer;
use crate::syntax::steps::step_as_statement;
use crate::syntax::token::Token;
use crate::typed::{ArithmeticOp, Expr, ExprKind, Node, Stmt, StmtKind, UnaryOp};

impl Linter<'_> {
    pub fn double_negations(&mut self, nodes: &[Node]) {
        // Each statement comes before what is in it, so this is the one around the expression, if any is.
        let mut statement = None;
        for &node in nodes {
            match node {
                Node::Stmt(current) => statement = Some(current),
                Node::Expr(expr) if let Some(place) = self.negated_twice(expr) => {
                    let around =
                        statement.filter(|it| it.span.start <= expr.span.start && expr.span.end <= it.span.end);
                    let is_statement =
                        around.is_some_and(|it| matches!(&it.kind, StmtKind::Expr(whole) if whole.span == expr.span));
                    let edits = around.filter(|_| !is_statement).and_then(|it| self.step_before(it, expr));
                    let (edits, is_java) = (edits.unwrap_or_default(), self.is_java);
                    self.warn(
                        expr.span,
                        LintMessage::DoubleNegation { place: place.span, is_statement, edits, is_java },
                    );
                }
                Node::Expr(_) => {}
            }
        }
    }

    /// The variable, attribute or cell of `--place`.
    fn negated_twice<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let negated = |expr: &'e Expr| match &expr.kind {
            ExprKind::Unary { op: UnaryOp::Negate, operand } => Some(&**operand),
            _ => None,
        };
        let place = negated(negated(expr)?)?;
        let (before, text) = (self.source.text_before(expr.span.start), self.source.slice(expr.span));
        (is_place(place) && text.starts_with("--") && !before.ends_with('-')).then_some(place)
    }

    fn step_before(&self, statement: &Stmt, negation: &Expr) -> Option<Vec<Edit>> {
        const LONGEST: usize = 200;
        let (span, file) = (statement.span, self.source.file_at(statement.span.start));
        let indent = file.source.indent_at(span.start - file.start).filter(|_| span.range().len() <= LONGEST)?;
        // The body of an `if` without braces cannot become two statements.
        let line_above = self.source.text_before(span.start).trim_end().rsplit(['\r', '\n']).next()?;
        Lexer::new(line_above).last().filter(|last| matches!(last.text, ";" | "{" | "}"))?;
        let tokens = Lexer::new(self.source.slice(span)).map(|it| Token { span: it.span.after(span.start), ..it });
        let tokens: Vec<Token> = tokens.collect();
        let step = tokens.iter().position(|token| token.span.start == negation.span.start)?;
        step_as_statement(&tokens, step, Some(indent)).filter(|_| tokens[tokens.len() - 1].text == ";")
    }

    /// The author of a line that has `&`, `|` or `~` too does mean the bits.
    pub fn powers_of_literals(&mut self, nodes: &[Node]) {
        let source = self.source;
        let line = |expr: &Expr| (source.id_at(expr.pivot), source.position(expr.pivot).line);
        let decimal = |expr: &Expr| match expr.kind {
            ExprKind::Int(value @ 0..) if !source.slice(expr.span).contains(['x', 'X']) => Some(value),
            _ => None,
        };
        let (mut powers, mut lines_of_bits) = (vec![], FxHashSet::default());
        for &node in nodes {
            let Node::Expr(expr) = node else { continue };
            match &expr.kind {
                ExprKind::Arithmetic { op: ArithmeticOp::Xor, left, right } => {
                    powers.extend(decimal(left).zip(decimal(right)).map(|operands| (expr, operands)));
                }
                ExprKind::Arithmetic { op: ArithmeticOp::And | ArithmeticOp::Or, .. }
                | ExprKind::Unary { op: UnaryOp::Complement, .. } => drop(lines_of_bits.insert(line(expr))),
                _ => {}
            }
        }
        for (expr, (base, exponent)) in powers.into_iter().filter(|(expr, _)| !lines_of_bits.contains(&line(expr))) {
            self.warn(expr.span, LintMessage::PowerOfLiterals { base, exponent });
        }
    }

    pub fn statement_without_effect(&mut self, statement: &Stmt) {
        let StmtKind::Expr(expr) = &statement.kind else { return };
        let is_idle = expressions(Node::Expr(expr)).all(only_computes) && self.negated_twice(expr).is_none();
        if is_idle {
            let may_mean_assignment =
                matches!(&expr.kind, ExprKind::Equal { structural: false, negated: false, left, .. } if is_place(left));
            self.warn(expr.span, LintMessage::NoEffect { may_mean_assignment });
        }
    }
}

fn is_place(expr: &Expr) -> bool {
    expr.variable().is_some() || matches!(expr.kind, ExprKind::Cell { .. })
}

/// Not `!!` or a cast, which a statement can hold for the sake of their check.
fn only_computes(expr: &Expr) -> bool {
    use ExprKind::*;
    !expr.ty.is_error()
        && matches!(
            expr.kind,
            Int(_)
                | Double(_)
                | Bool(_)
                | String(_)
                | Null
                | This
                | Subject
                | Local(_)
                | Global { .. }
                | Attribute { .. }
                | Cell { .. }
                | Length(_)
                | Guarded { .. }
                | OrElse { .. }
                | Unary { .. }
                | Arithmetic { .. }
                | Compare { .. }
                | Equal { .. }
                | And(..)
                | Or(..)
                | Choice { .. }
                | Widen(_)
                | InstanceOf { .. }
        )
        || matches!(&expr.kind, Join(left, right) if left.ty.is_basic() && right.ty.is_basic())
}
