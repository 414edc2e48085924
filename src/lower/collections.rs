//! What the library's collections need and cannot say in Kawa, because it depends on the type that a `T` stands for.

use super::expression::{equal, is_null};
use super::{Lowerer, require, site_of};
use crate::ir::{self, Expr, Items, Kind, Op, Primitive, Ty};
use crate::typed;
use crate::types::{ClassId, Type};

impl Lowerer<'_> {
    /// `builtin.hash(value)`
    pub(super) fn hash(&mut self, written: &typed::Expr, call: &typed::Expr) -> Expr {
        let (mut value, mut bindings) = (self.expr(written), vec![]);
        self.program.bind(&mut value, &mut bindings);
        let present = require(value.clone(), written, call.pivot);
        let hash = match (self.hashable_method(written.ty, "hashCode"), value.ty.kind) {
            (Some(method), _) => self.hashable_call(method, vec![present], call),
            (None, Kind::Int) => present,
            (None, Kind::Bool) => Expr::primitive(Primitive::BoolToInt, [present], Ty::INT),
            (None, _) => Expr::primitive(Primitive::Hash, [present], Ty::INT),
        };
        Expr::choice(is_null(value), Expr::int(0), hash, Kind::Int).with_bindings(bindings)
    }

    /// `builtin.matches(a, b)`. `equals` never sees null.
    pub(super) fn matches(&mut self, written: &[typed::Expr], call: &typed::Expr) -> Expr {
        let (mut a, mut b, mut bindings) = (self.expr(&written[0]), self.expr(&written[1]), vec![]);
        let Some(method) = self.hashable_method(written[0].ty, "equals") else { return equal(a, b, false) };
        self.program.bind(&mut a, &mut bindings);
        self.program.bind(&mut b, &mut bindings);
        let by_equals = self.hashable_call(method, vec![require(a.clone(), &written[0], call.pivot), b.clone()], call);
        let if_present = is_null(b.clone()).negated().and(by_equals);
        Expr::choice(is_null(a), is_null(b), if_present, Kind::Bool).with_bindings(bindings)
    }

    /// `builtin.clearCell(cells, index)`. A number keeps nothing alive, and can stay.
    pub(super) fn clear_cell(&mut self, written: &[typed::Expr], call: &typed::Expr) -> Expr {
        let (cells, index) = (self.required(&written[0]), self.required(&written[1]));
        if self.program.variables[cells.cells()].ty.kind.is_reference() {
            Expr::new(Op::SetCell { checked: true }, [cells, index, Expr::null()], Ty::VOID, site_of(call))
        } else {
            Expr::nothing()
        }
    }

    /// `builtin.canPad(cells)`
    pub(super) fn can_pad(&self, cells: &typed::Expr) -> Expr {
        Expr::bool(self.table.can_pad(self.concrete(cells.ty)))
    }

    fn hashable_method(&mut self, ty: Type, name: &str) -> Option<ir::FunctionId> {
        let (method, type_arguments) = self.table.hashable_method(self.concrete(ty), name)?;
        Some(self.function(method, type_arguments))
    }

    fn hashable_call(&self, method: ir::FunctionId, operands: Vec<Expr>, call: &typed::Expr) -> Expr {
        let result = self.program.result_type(method);
        require(Expr::new(Op::Dispatch(method), operands, result, site_of(call)), call, call.pivot)
    }

    /// How `===` goes through the objects of this class, if it is one of the library's collections. A `Set` has a `Map`.
    pub(super) fn items_of(&self, class: ClassId) -> Option<Items> {
        let name = &self.table.classes[class].name;
        match &*name.text {
            _ if !self.source.is_library(name.span.start) => None,
            "List" | "Deque" => Some(Items::InOrder),
            "Map" | "PriorityQueue" => Some(Items::InAnyOrder),
            _ => None,
        }
    }
}
