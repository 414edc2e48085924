//! Warnings about code that is valid, but surely not what its author meant. They read the finished tree.

mod java;
mod never_set;
mod printing;
mod ranges;
mod slips;

use crate::message::check::LintMessage;
use crate::message::{self, Diagnostic};
use crate::source::{Sources, Span};
use crate::syntax::ast;
use crate::typed::{self, Node};

pub use java::has_java_main;

struct Linter<'a> {
    source: &'a Sources,
    program: &'a typed::Program,
    diagnostics: &'a mut Vec<Diagnostic>,
    is_java: bool,
}

/// Adds to the checker's `diagnostics`.
pub fn lint(tree: &ast::Program, program: &typed::Program, diagnostics: &mut Vec<Diagnostic>) {
    let is_sound = tree.skipped.is_empty() && !diagnostics.iter().any(Diagnostic::is_error);
    let is_java = has_java_main(&program.table);
    let mut linter = Linter { source: &program.table.sources, program, diagnostics, is_java };
    let mut unprintable = linter.unprintable();
    let nodes = linter.nodes();
    for &node in &nodes {
        match node {
            Node::Stmt(statement) => {
                linter.statement_without_effect(statement);
                linter.range_past_the_end(statement);
            }
            Node::Expr(expr) => linter.unused_to_string(expr, &mut unprintable),
        }
    }
    linter.double_negations(&nodes);
    linter.powers_of_literals(&nodes);
    linter.what_java_does_unasked(tree);
    // An error may hide an assignment, and a strict program has its proofs.
    if is_sound && !program.table.strict {
        linter.never_set(tree.module);
    }
}

impl<'a> Linter<'a> {
    fn warn(&mut self, span: Span, message: LintMessage) {
        message::report(self.diagnostics, self.source, span, message);
    }

    /// The statements and initial values at the top of each piece of code, but for those of the library.
    fn roots(&self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let (program, source) = (self.program, self.source);
        let values = program.initial_values.values().chain(program.defaults.values()).map(Node::Expr);
        let roots = values.chain(program.bodies.values().flatten().map(Node::Stmt));
        roots.filter(move |&root| !source.is_library(span_of(root).start))
    }

    fn nodes(&self) -> Vec<Node<'a>> {
        self.roots().flat_map(Node::descendants).collect()
    }
}

fn span_of(node: Node) -> Span {
    match node {
        Node::Stmt(statement) => statement.span,
        Node::Expr(expr) => expr.span,
    }
}

fn expressions(node: Node<'_>) -> impl Iterator<Item = &typed::Expr> {
    node.descendants().filter_map(|node| if let Node::Expr(expr) = node { Some(expr) } else { None })
}
