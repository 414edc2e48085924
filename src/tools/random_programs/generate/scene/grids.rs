//! Nested loops over an array of rows, or over one array that stands for them.

use super::super::Generator;
use super::super::types::Ty;
use super::loops::Count;
use super::stage::{Premise, Stage};
use super::{digest, plus, sample};

/// The offsets of row and column at which a turn reads.
const STENCILS: &[&[(i64, i64)]] =
    &[&[(0, 0)], &[(0, 0)], &[(-1, 0), (0, -1)], &[(-1, -1), (-1, 0)], &[(-1, 0), (1, 0), (0, -1), (0, 1)], &[(0, 1)]];

struct Grid {
    cell: Ty,
    is_flat: bool,
    height: i64,
    width: i64,
    /// A row or a premise changes inside the loops.
    is_upset: bool,
}

impl Grid {
    fn row(&self, width: i64) -> String {
        format!("new {}[{width}]", self.cell)
    }

    fn blank(&self, height: &str, width: &str) -> String {
        format!("new {}[{height}{}{width}]", self.cell, if self.is_flat { " * " } else { "][" })
    }
}

impl Generator {
    pub(super) fn grid(&mut self) {
        let (cell, is_flat) = (self.one_of(&[Ty::Int, Ty::Int, Ty::Double, Ty::Bool]), self.chance(30));
        let (height, width) = (self.rng.i64(2..6), self.rng.i64(2..6));
        let grid = Grid { cell, is_flat, height, width, is_upset: self.slips(30) };
        let mut size = |role, size: i64| {
            let others = vec![(size + 1).to_string(), (size - 1).to_string(), "0".into()];
            Premise { role, ty: Ty::Int, value: self.perhaps_hidden(size), others }
        };
        let mut premises = vec![size("height", height), size("width", width)];
        let sizes = [(height - 1, width), (height, width - 1), (height + 1, width + 1), (0, width)];
        let others = sizes.map(|(height, width)| grid.blank(&height.to_string(), &width.to_string())).into();
        let ty = if is_flat { grid.cell.array() } else { grid.cell.array().array() };
        premises.push(Premise { role: "cells", ty, value: self.new_grid(&grid), others });
        self.staged(premises, |generator, stage| generator.sweep(stage, &grid));
    }

    fn new_grid(&mut self, grid: &Grid) -> String {
        let Grid { cell, height, width, .. } = grid;
        match self.rng.u8(..7) {
            0 if !grid.is_flat => {
                let mut rows = vec![grid.row(*width); *height as usize];
                if self.slips(50) {
                    rows[self.rng.usize(1..*height as usize)] = self.other_row(grid);
                }
                format!("[{}]", rows.join(", "))
            }
            1 if !grid.is_flat => {
                let count = self.or_slip("height", &["height - 1"]);
                let row = self.or_slip("width", &["i + 1", "width - i % 2"]);
                let body = format!(
                    "{cell}[][] rows = new {cell}[height][]; for (i in 0..<{count}) rows[i] = new {cell}[{row}]; \
                     return rows;"
                );
                self.note("grids: made row by row");
                self.function(&format!("(int height, int width) -> {cell}[][]"), &body) + "($height, $width)"
            }
            2 | 3 => grid.blank(&height.to_string(), &width.to_string()),
            _ => grid.blank("$height", "$width"),
        }
    }

    fn other_row(&mut self, grid: &Grid) -> String {
        self.one_noted(&[
            ("grids: a null row", "null".into()),
            ("grids: a ragged row", grid.row(grid.width - 1)),
            ("grids: a ragged row", grid.row(grid.width + 1)),
            ("grids: a row replaced by its like", grid.row(grid.width)),
        ])
    }

    /// A statement that replaces a row: directly, through an alias or in a call.
    fn replace_row(&mut self, grid: &Grid, cells: &str, index: &str) -> String {
        let (cell, row) = (&grid.cell, if self.chance(15) { format!("{cells}[0]") } else { self.other_row(grid) });
        match self.rng.u8(..4) {
            0 => format!("{{ {cell}[][] alias = {cells}; alias[{index}] = {row}; }}"),
            1 => {
                let store = self.function(&format!("({cell}[][] rows, int i, {cell}[] row)"), "rows[i] = row;");
                format!("{store}({cells}, {index}, {row});")
            }
            _ => format!("{cells}[{index}] = {row};"),
        }
    }

    fn sweep(&mut self, stage: &mut Stage, grid: &Grid) {
        self.line("int sum = 0, turn = 0;");
        let [cells, mut height, mut width] = ["cells", "height", "width"].map(|role| self.read(stage, role));
        let stride = self.or_slip(width.clone(), &[height.clone(), format!("({width} + 1)")]);
        if !grid.is_flat {
            height = self.one_of(&[height, format!("{cells}.length")]);
            width = self.one_of(&[width, format!("{cells}[0].length"), format!("{cells}[i].length")]);
            width = self.or_slip(width, &[height.clone()]);
            if self.slips(12) {
                let statement = self.replace_row(grid, &cells, &(grid.height - 1).to_string());
                self.line(statement);
            }
        }
        let stencil = self.one_of(STENCILS);
        let count = |counter, size: &str, offsets: Vec<i64>| {
            let (least, most) = offsets.iter().fold((0, 0), |(least, most), &it| (it.min(least), it.max(most)));
            Count::new(counter, &(-least).to_string(), &plus(size, -most))
        };
        let (row_offsets, column_offsets) = stencil.iter().copied().unzip();
        let (mut outer, mut inner) = (count("i", &height, row_offsets), count("j", &width, column_offsets));
        let is_by_column = !width.contains("[i]") && self.chance(20);
        if is_by_column {
            std::mem::swap(&mut outer, &mut inner);
        } else if self.chance(15) {
            self.note("grids: a triangle");
            inner.from = format!("i + {}", inner.from);
        }
        let has_row = !grid.is_flat && !is_by_column && self.chance(25);
        let is_transposed = self.slips(5);
        let place = |(down, right): (i64, i64)| {
            let (i, j) = (plus("i", down), plus("j", right));
            let (i, j) = if is_transposed { (j, i) } else { (i, j) };
            match down {
                _ if grid.is_flat => format!("{cells}[({i}) * {stride} + {j}]"),
                0 if has_row => format!("row[{j}]"),
                _ => format!("{cells}[{i}][{j}]"),
            }
        };
        self.counted(outer, |generator, _| {
            if has_row {
                generator.line(format!("{}[] row = {cells}[i];", grid.cell));
            }
            generator.counted(inner, |generator, _| {
                generator.line("turn++;");
                if grid.is_upset {
                    let statement = if grid.is_flat || generator.chance(35) {
                        generator.upset(stage)
                    } else {
                        generator.note("grids: a row is replaced inside");
                        let index = generator.one_of(&["i", "i", "0", "1"]);
                        generator.replace_row(grid, &cells, index)
                    };
                    generator.in_some_turn(&statement);
                }
                let read: Vec<_> = stencil.iter().map(|&offsets| digest(&grid.cell, &place(offsets))).collect();
                let stored = sample(&grid.cell, &format!("turn + {}", read.join(" + ")));
                generator.note(if grid.is_flat { "grids: a[i * n + j]" } else { "grids: a[i][j]" });
                let trace = if generator.chance(35) { "write(j); " } else { "" };
                generator.line(format!("{trace}{} = {stored};", place((0, 0))));
                if !grid.is_flat && generator.chance(30) {
                    generator.note("grids: a fixed cell is read beside a store");
                    let fixed = generator.one_of(&["[i][1]", "[1][1]", "[0][j]"]);
                    generator.line(format!("sum += {};", digest(&grid.cell, &format!("{cells}{fixed}"))));
                }
                generator.perhaps_stray(stage.variables());
            });
        });
        self.line(format!("print(sum, turn, {});", stage.path("cells")));
    }
}
