//! Whether a program could touch the files of whoever tests it.

use crate::pipeline::analyze;
use crate::stack::with_room_for_trees;
use crate::tools::host::disk::Disk;
use crate::typed::{Expr, ExprKind, Node};
use crate::types::Builtin;
use crate::{Diagnostic, Options, Source};

/// The first call of a file function in a program that can run, as `FILE:LINE` and the function's name.
pub fn first_use_of_files(source: &Source, options: &Options) -> Option<(String, &'static str)> {
    with_room_for_trees(source.text(), || {
        let (program, diagnostics) = analyze(source, &options.clone().with_files(Disk::default()));
        let (sources, read_lines) = (&program.table.sources, program.table.library_functions("readLines"));
        let called = |expr: &Expr| match &expr.kind {
            ExprKind::Builtin { builtin: Builtin::ReadFile, .. } => Some("readFile"),
            ExprKind::Builtin { builtin: Builtin::WriteFile, .. } => Some("writeFile"),
            ExprKind::Call { function, .. } if read_lines?.all.contains(function) => Some("readLines"),
            _ => None,
        };
        let calls = program.nodes().filter_map(|node| match node {
            Node::Expr(expr) if !sources.is_library(expr.span.start) => Some((expr.span.start, called(expr)?)),
            _ => None,
        });
        let (at, name) = calls.min().filter(|_| !diagnostics.iter().any(Diagnostic::is_error))?;
        Some((format!("{}:{}", sources.file_at(at).name(), sources.position(at).line), name))
    })
}
