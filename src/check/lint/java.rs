//! What Java does unasked and Kawa does not, in a class that is still written in Java.
//!
//! Once its errors are mended nothing tells that it was, and it would run with another result.

use super::Linter;
use super::never_set::zero_of;
use crate::message::check::LintMessage;
use crate::source::Name;
use crate::syntax::ast::{self, ExprKind, Item, Member, StmtKind};
use crate::types::{CONSTRUCTOR, ClassId, Field, Table};

/// Whether some class has Java's `static void main`.
pub fn has_java_main(table: &Table) -> bool {
    let is_main = |name: &Name| name.text == ast::JAVA_MAIN && table.sources.slice(name.span) == "main";
    table.functions.values().any(|function| is_main(&function.name))
}

impl Linter<'_> {
    pub fn what_java_does_unasked(&mut self, tree: &ast::Program) {
        for item in &tree.items {
            let Item::Class(class) = item else { continue };
            let methods =
                class.members.iter().filter_map(|it| if let Member::Method(it) = it { Some(it) } else { None });
            let constructors: Vec<&ast::Function> = methods.filter(|method| method.name.text == CONSTRUCTOR).collect();
            let source = self.source;
            let is_named_after_class =
                |it: &&&ast::Function| source.slice(it.name.span) == source.slice(class.name.span);
            let is_java = (self.is_java && !source.is_library(class.span.start))
                || constructors.iter().any(|it| is_named_after_class(&it));
            let Some(id) = is_java.then(|| self.program.table.class_named(&class.name)).flatten() else { continue };
            for constructor in constructors.iter().filter(is_named_after_class) {
                self.implicit_super(id, constructor);
            }
            for member in &class.members {
                let Member::Attributes(attributes) = member else { continue };
                let without_value = attributes.declarators.iter().filter(|it| it.value.is_none());
                without_value.for_each(|it| self.implicit_zero(id, &it.name, &constructors));
            }
        }
    }

    fn implicit_super(&mut self, class: ClassId, constructor: &ast::Function) {
        let table = &self.program.table;
        let (Some(parent), Some(body)) = (table.classes[class].parent, &constructor.body) else { return };
        let has_bare_one = table.constructors(parent).iter().any(|&it| table.functions[it].required == 0);
        if has_bare_one && !delegates(body) {
            let first = body.statements.first().map(|statement| statement.span.start);
            let file = self.source.file_at(body.span.start);
            let indent = first.and_then(|first| file.source.indent_at(first - file.start));
            let (parent, brace) = (&table.classes[parent].name, body.span.start);
            self.warn(constructor.name.span, LintMessage::ImplicitSuper { parent, brace, indent });
        }
    }

    fn implicit_zero(&mut self, class: ClassId, name: &Name, constructors: &[&ast::Function]) {
        let table = &self.program.table;
        let Some(field) = table.field_named(class, &name.text) else { return };
        let is_always_set = match field {
            Field::Attribute(attribute) if table.attributes[attribute].is_final => true,
            Field::Attribute(_) => !constructors.is_empty() && constructors.iter().all(|it| sets(it, name)),
            Field::Global(_) => false,
        };
        // Java's `Integer` does start as null.
        let is_boxed = self.source.text_before(name.span.start).trim_end().rsplit([' ', '\t', '\n']).next();
        let is_boxed = is_boxed.is_some_and(|ty| ty.starts_with(char::is_uppercase));
        if !is_always_set
            && !is_boxed
            && table.field_name(field).span == name.span
            && let Some(zero) = zero_of(table.field_type(field))
        {
            self.warn(name.span, LintMessage::ImplicitZero { zero });
        }
    }
}

/// Whether it calls `super(…)` or another constructor of its class.
fn delegates(body: &ast::Block) -> bool {
    body.statements.iter().any(|statement| match &statement.kind {
        StmtKind::Expr(ast::Expr { kind: ExprKind::Call { name, .. }, .. }) => name.text == CONSTRUCTOR,
        _ => false,
    })
}

/// Whether the constructor plainly gives the attribute a value, or leaves that to another of its class.
fn sets(constructor: &ast::Function, attribute: &Name) -> bool {
    let is_hidden = constructor.parameters.iter().any(|parameter| parameter.name.text == attribute.text);
    let is_this = |expr: &ast::Expr| matches!(expr.kind, ExprKind::This);
    constructor.body.iter().flat_map(|body| &body.statements).any(|statement| match &statement.kind {
        StmtKind::Assign { place, op: None, .. } => match &place.kind {
            ExprKind::Name(name) => name.text == attribute.text && !is_hidden,
            ExprKind::Member { object, name, .. } => is_this(object) && name.text == attribute.text,
            _ => false,
        },
        StmtKind::Expr(ast::Expr { kind: ExprKind::Call { receiver: Some(receiver), name, .. }, .. }) => {
            is_this(receiver) && name.text == CONSTRUCTOR
        }
        _ => false,
    })
}
