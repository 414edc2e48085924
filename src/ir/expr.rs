//! Expressions. Each is an operation and its operands, so that one walk serves them all.

use std::mem;

use super::{ArithmeticOp, FunctionId, InliningId, Kind, Op, Primitive, Program, Storage, Ty, VarId, Variable};
use crate::source::Span;
use crate::stack::recurse;

#[derive(Clone, Debug)]
pub struct Expr {
    pub op: Op,
    pub operands: Box<[Expr]>,
    /// It may exclude null where the place that is read does not, if what has run before shows that.
    pub ty: Ty,
    /// The offset at which the program fails if this is null. That is once its fellow operands have been evaluated.
    pub null_check: Option<u32>,
    pub site: Site,
    pub remark: Option<Remark>,
}

/// Where an expression stands in the source. The default is for one that the source only implies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Site {
    pub span: Span,
    /// The offset at which its operation fails.
    pub pivot: u32,
    /// The call whose place it has taken, if it comes from another function.
    pub inlining: Option<InliningId>,
}

/// Why the C differs from the source here, for a comment to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remark {
    /// On a call that needs no vtable.
    OneVersion,
    /// On the first class test that replaces a call of this method.
    FewVersions(FunctionId),
    Inlined(FunctionId),
    /// On a value that has left a loop.
    Hoisted,
    /// On the test that chooses between two copies of a loop.
    TwoLoops,
    /// On the first value of the counter of a loop that was a recursion.
    TailCalls,
    /// On an object that stays in a variable.
    DoesNotEscape,
    /// On the test of an `int` or an enum that is not null against one case of a `switch`. It needs no comment.
    Case,
}

impl Site {
    pub fn of(span: Span) -> Self {
        Self { span, pivot: span.start, inlining: None }
    }

    pub fn is_written(self) -> bool {
        self.span != Span::default()
    }
}

impl Expr {
    pub fn new(op: Op, operands: impl Into<Box<[Expr]>>, ty: Ty, site: Site) -> Self {
        Self { op, operands: operands.into(), ty, null_check: None, site, remark: None }
    }

    /// One that the source does not write.
    pub fn implied(op: Op, operands: impl Into<Box<[Expr]>>, ty: Ty) -> Self {
        Self::new(op, operands, ty, Site::default())
    }

    pub fn bool(value: bool) -> Self {
        Self::implied(Op::Bool(value), [], Ty::BOOL)
    }

    pub fn int(value: i64) -> Self {
        Self::implied(Op::Int(value), [], Ty::INT)
    }

    pub fn null() -> Self {
        Self::implied(Op::Null, [], Ty::NULL)
    }

    pub fn nothing() -> Self {
        Self::implied(Op::Sequence, [], Ty::VOID)
    }

    pub fn primitive(primitive: Primitive, operands: impl Into<Box<[Expr]>>, ty: Ty) -> Self {
        Self::implied(Op::Primitive(primitive), operands, ty)
    }

    pub fn length(self) -> Self {
        Self::primitive(Primitive::Length, [self], Ty::INT)
    }

    /// Of two `int`s, with an operator that cannot fail.
    pub fn arithmetic(op: ArithmeticOp, left: Self, right: Self) -> Self {
        Self::implied(Op::arithmetic(op), [left, right], Ty::INT).folded()
    }

    pub fn assignment(variable: VarId, value: Self) -> Self {
        Self::implied(Op::SetVariable(variable), [value], Ty::VOID)
    }

    pub fn choice(condition: Self, then: Self, otherwise: Self, kind: Kind) -> Self {
        let nullable = then.may_be_null() || otherwise.may_be_null();
        Self::implied(Op::Choice, [condition, then, otherwise], Ty { kind, nullable })
    }

    pub fn and(self, other: Self) -> Self {
        Self::choice(self, other, Self::bool(false), Kind::Bool)
    }

    /// `value`, after some effects.
    pub fn after(effects: impl IntoIterator<Item = Self>, value: Self) -> Self {
        let ty = value.checked_ty();
        Self::implied(Op::Sequence, effects.into_iter().chain([value]).collect::<Vec<_>>(), ty)
    }

    /// This, where each temporary has its value. They are evaluated in order.
    pub fn with_bindings(self, bindings: Vec<(VarId, Self)>) -> Self {
        bindings.into_iter().rev().fold(self, |body, (temporary, value)| {
            let ty = body.checked_ty();
            Self::implied(Op::Let(temporary), [value, body], ty)
        })
    }

    pub fn remarked(self, remark: Remark) -> Self {
        Self { remark: Some(remark), ..self }
    }

    /// The opposite of a `bool` that is not null.
    pub fn negated(self) -> Self {
        Self::primitive(Primitive::Not, [self], Ty::BOOL).folded()
    }

    /// Whether the operation that takes this may be given null.
    pub fn may_be_null(&self) -> bool {
        self.ty.nullable && self.null_check.is_none()
    }

    pub fn checked_ty(&self) -> Ty {
        Ty { kind: self.ty.kind, nullable: self.may_be_null() }
    }

    pub fn rule_out_null(&mut self) {
        (self.ty.nullable, self.null_check) = (false, None);
    }

    pub fn as_variable(&self) -> Option<VarId> {
        if let Op::Variable(variable) = self.op { Some(variable) } else { None }
    }

    /// The variable or attribute that it reads.
    pub fn as_place(&self) -> Option<VarId> {
        if let Op::Variable(place) | Op::Attribute(place) = self.op { Some(place) } else { None }
    }

    pub fn take(&mut self) -> Self {
        mem::replace(self, Self::null())
    }

    pub fn into_operands<const N: usize>(self) -> [Self; N] {
        self.operands.into_vec().try_into().expect("an operation has a fixed number of operands")
    }

    /// Becomes what `rewrite` makes of it, which has the same value. It keeps its null check.
    pub fn rewrite(&mut self, rewrite: impl FnOnce(Self) -> Self) {
        let (null_check, site, nullable) = (self.null_check.take(), self.site, self.ty.nullable);
        let mut new = rewrite(self.take());
        if new.null_check.is_some() || (new.ty.nullable && null_check.is_some()) {
            new = Self { site, ..Self::after([], new) };
        }
        new.ty.nullable &= nullable || new.op == Op::Null;
        *self = Self { null_check: null_check.filter(|_| new.ty.nullable), ..new };
    }

    /// The operands whose value it may pass on as its own.
    pub fn passed_on(&self) -> &[Self] {
        match self.op {
            Op::Choice | Op::Let(_) => &self.operands[1..],
            Op::Sequence => &self.operands[self.operands.len().saturating_sub(1)..],
            Op::Cast { .. } => &self.operands,
            _ => &[],
        }
    }

    /// The sides of `left && right`.
    pub fn as_and(&self) -> Option<(&Self, &Self)> {
        match (self.op, &*self.operands) {
            (Op::Choice, [left, right, no]) if no.op == Op::Bool(false) && !self.ty.nullable => Some((left, right)),
            _ => None,
        }
    }

    /// The sides of `left || right`.
    pub fn as_or(&self) -> Option<(&Self, &Self)> {
        match (self.op, &*self.operands) {
            (Op::Choice, [left, yes, right]) if yes.op == Op::Bool(true) && !self.ty.nullable => Some((left, right)),
            _ => None,
        }
    }

    /// If it is the test of one case of a `switch`: the variable that it reads, and the literals that pass it.
    pub fn as_case(&self) -> Option<(&Self, Vec<Op>)> {
        if let Some((left, right)) = self.as_or() {
            let (subject, mut values) = recurse(|| left.as_case())?;
            values.extend(recurse(|| right.as_case()).filter(|(other, _)| other.op == subject.op)?.1);
            return Some((subject, values));
        }
        match (self.remark, self.op, &*self.operands) {
            (Some(Remark::Case), Op::Equal, [subject, Expr { op: value @ (Op::Int(_) | Op::EnumValue(..)), .. }]) => {
                subject.as_variable().map(|_| (subject, vec![*value]))
            }
            _ => None,
        }
    }

    /// For an array literal that is made of constants alone, how many levels it has.
    pub fn table_levels(&self) -> Option<usize> {
        const DEEPEST: usize = 4;
        let is_table = |levels: &usize| self.is_table(*levels);
        (1..=DEEPEST).find(is_table)
    }

    fn is_table(&self, levels: usize) -> bool {
        match levels {
            0 => self.op.is_literal() && self.op != Op::Null,
            _ => self.op == Op::ArrayOf && self.operands.iter().all(|cell| cell.is_table(levels - 1)),
        }
    }

    /// Whether the two are spelled alike, checks aside.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_same_op = match (self.op.unchecked(), other.op.unchecked()) {
            (Op::Double(own), Op::Double(other)) => own.to_bits() == other.to_bits(),
            (Op::Arithmetic { op: own, .. }, Op::Arithmetic { op: other, .. }) => own == other,
            (own, other) => own == other,
        };
        is_same_op
            && self.operands.len() == other.operands.len()
            && self.operands.iter().zip(&other.operands).all(|(own, other)| recurse(|| own.is_like(other)))
    }

    /// Visits its operands, at any depth, and then itself.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        for operand in &self.operands {
            if operand.operands.is_empty() { visit(operand) } else { recurse(|| operand.walk(visit)) }
        }
        visit(self);
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        for operand in &mut self.operands {
            if operand.operands.is_empty() { visit(operand) } else { recurse(|| operand.walk_mut(visit)) }
        }
        visit(self);
    }

    pub fn any(&self, test: impl Fn(&Self) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found |= test(expr));
        found
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }
}

impl Program {
    pub fn read(&self, variable: VarId) -> Expr {
        Expr::implied(Op::Variable(variable), [], self.variables[variable].ty)
    }

    /// The variable, attribute, cell or result that `expr` reads.
    pub fn origin(&self, expr: &Expr) -> Option<VarId> {
        match expr.op {
            Op::Variable(variable) | Op::Attribute(variable) => Some(variable),
            Op::Cell { .. } => Some(expr.operands[0].cells()),
            Op::Call(function) | Op::Dispatch(function) => self.functions[function].result,
            _ => None,
        }
    }

    /// The local that `expr` is a read of.
    pub fn local(&self, expr: &Expr) -> Option<VarId> {
        expr.as_variable().filter(|&variable| self.variables[variable].storage.is_local())
    }

    /// A new temporary, named for what it will hold.
    pub fn temporary_for(&mut self, value: &Expr) -> VarId {
        let name = self.name_for(value);
        self.variables.push(Variable::new(name, Storage::Temporary, value.ty))
    }

    /// Makes `value` fit to be written several times, by moving its evaluation to `bindings` if need be. Its null
    /// check stays behind.
    pub fn bind(&mut self, value: &mut Expr, bindings: &mut Vec<(VarId, Expr)>) {
        if !value.op.is_literal() && self.local(value).is_none() {
            let temporary = self.temporary_for(value);
            let read = Expr { null_check: value.null_check.take(), site: value.site, ..self.read(temporary) };
            bindings.push((temporary, mem::replace(value, read)));
        }
    }
}

impl Expr {
    /// The variable that stands for the cells of this array.
    pub fn cells(&self) -> VarId {
        let Kind::Array(cells) = self.ty.kind else { unreachable!("only arrays have cells") };
        cells
    }

    /// Whether the collector may have to hear that this is stored in an object.
    pub fn needs_barrier(&self) -> bool {
        self.ty.kind.is_reference() && !self.op.is_literal()
    }

    /// The place that it assigns, and the value.
    pub fn as_store(&self) -> Option<(VarId, &Self)> {
        match self.op {
            Op::SetVariable(place) | Op::Let(place) => Some((place, &self.operands[0])),
            Op::SetAttribute(place) => Some((place, &self.operands[1])),
            Op::SetCell { .. } => Some((self.operands[0].cells(), &self.operands[2])),
            _ => None,
        }
    }
}
