//! Arrays: their cells, `new`, and literals.

use super::code::Code;
use super::function::Writer;
use crate::ir::{Expr, Ty};

/// A shorter literal of constants stays where it is written.
const SMALLEST_TABLE: usize = 17;

impl Writer<'_> {
    /// As C has it.
    fn cell_type(&self, array: &Expr) -> Ty {
        let cell = self.unit.program.variables[array.cells()].ty;
        if cell.kind.is_reference() { Ty::NULL } else { cell }
    }

    /// An expression of the type of the arrays that lie `levels` deep in this one, where 1 is itself.
    fn innermost(&self, array: &Expr, levels: usize) -> Expr {
        (1..levels).fold(Expr::implied(array.op, [], array.ty), |array, _| self.unit.program.read(array.cells()))
    }

    pub fn cell(&mut self, array: &Expr, index: &Expr) -> Code {
        let cells = self.member(array, array.ty.kind, "cells");
        Code::tight(format!("{cells}[{}]", self.plain(index).alone()), self.cell_type(array))
    }

    pub fn new_array(&mut self, array: &Expr) -> Code {
        let sizes: Vec<String> = array.operands.iter().map(|size| self.plain(size).alone()).collect();
        let name = self.unit.array_name(self.cell_type(&self.innermost(array, sizes.len())));
        let at = if self.unit.program.own_effects(array).may_fail { self.position(array) } else { "0".to_owned() };
        match &*sizes {
            [size] => Code::tight(format!("KW_NEW_ARRAY({name}, {size}, {at})"), array.ty),
            _ => {
                let lengths = format!("{}, ((const int64_t[]){{{}}})", sizes.len(), sizes.join(", "));
                Code::tight(format!("kw_new_arrays(&{name}_class, {lengths}, {at})"), Ty::NULL)
            }
        }
    }

    pub fn array_of(&mut self, array: &Expr) -> Code {
        let (cell, count) = (self.cell_type(array), array.operands.len());
        let name = self.unit.array_name(cell);
        let text = match array.table_levels() {
            _ if count == 0 => format!("KW_NEW_ARRAY({name}, 0, 0)"),
            Some(levels) if levels > 1 || count >= SMALLEST_TABLE => return self.table(array, levels),
            _ => {
                let cells: Vec<String> = array.operands.iter().map(|value| self.value(value, cell).alone()).collect();
                format!("KW_ARRAY_LITERAL({name}, {}, {count}, {})", self.unit.type_name(cell), cells.join(", "))
            }
        };
        Code::tight(text, array.ty)
    }

    /// A literal of constants is data, from which each evaluation makes its arrays.
    fn table(&mut self, array: &Expr, levels: usize) -> Code {
        let cell = self.cell_type(&self.innermost(array, levels));
        let (mut lengths, mut rows) = (vec![], vec![]);
        self.gather(array, levels, &mut lengths, &mut rows);
        let (unit, array_name) = (self.unit, self.unit.array_name(cell));
        let cell_name = unit.type_name(cell);
        if rows.is_empty() {
            rows.push(if cell.kind.is_scalar() && !cell.nullable || cell == Ty::NULL { "0" } else { "{0}" }.to_owned());
        }
        let tables = &mut unit.uses.borrow_mut().tables;
        tables.1 += 1;
        let name = format!("table{}", tables.1);
        tables.0.push(format!(
            "static const int32_t {name}_lengths[] = {{\n    {},\n}}",
            lines_of(&lengths).join(",\n    ")
        ));
        tables.0.push(format!("static {cell_name} const {name}_cells[] = {{\n    {},\n}}", rows.join(",\n    ")));
        Code::tight(format!("kw_copy_table(&{array_name}_class, {levels}, {name}_lengths, {name}_cells)"), Ty::NULL)
    }

    fn gather(&mut self, array: &Expr, levels: usize, lengths: &mut Vec<String>, rows: &mut Vec<String>) {
        lengths.push(array.operands.len().to_string());
        if levels > 1 {
            return array.operands.iter().for_each(|row| self.gather(row, levels - 1, lengths, rows));
        }
        let has_flag = self.cell_type(array).has_flag();
        let constant =
            |cell: &Expr| if has_flag { format!("{{{}, true}}", self.expr(cell).text) } else { self.expr(cell).text };
        rows.extend(lines_of(&array.operands.iter().map(constant).collect::<Vec<_>>()));
    }
}

fn lines_of(items: &[String]) -> Vec<String> {
    let widest = items.iter().map(|item| item.len() + 2).max().unwrap_or(1);
    items.chunks((110 / widest).max(1)).map(|line| line.join(", ")).collect()
}
