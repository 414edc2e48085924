//! An object that is shown without its `toString`, because its class is not `Printable`.

use rustc_hash::FxHashSet;

use super::Linter;
use crate::message::check::LintMessage;
use crate::source::Name;
use crate::syntax::lexer::Lexer;
use crate::typed::{Expr, ExprKind};
use crate::types::{Builtin, ClassId, FunctionId, Type, Visibility};

pub struct Unprintable {
    /// The classes that have objects and a `toString` without being `Printable`, each with the first such method above
    /// it. Those that share one get one warning, and then leave this list.
    classes: Vec<(ClassId, FunctionId)>,
    /// The types whose values have been looked at.
    shown: FxHashSet<Type>,
}

impl Linter<'_> {
    pub fn unprintable(&self) -> Unprintable {
        let table = &self.program.table;
        let classes = table.classes.iter().filter_map(|(id, class)| {
            let method = self.to_string_of(id).filter(|_| !class.is_abstract && !class.has_unknown_ancestor)?;
            // A class of the program may have taken the name.
            let printable = table.class_named(&Name { text: "Printable".into(), span: class.name.span });
            let is_printable = class.interfaces.iter().any(|&(it, _)| Some(it) == printable);
            (printable == table.known.printable && !is_printable).then_some((id, table.functions[method].original))
        });
        Unprintable { classes: classes.collect(), shown: FxHashSet::default() }
    }

    pub fn unused_to_string(&mut self, expr: &Expr, unprintable: &mut Unprintable) {
        let shows = match &expr.kind {
            ExprKind::Join(..) | ExprKind::Builtin { builtin: Builtin::Print | Builtin::Write, .. } => true,
            ExprKind::Convert(_) => expr.ty == Type::String,
            _ => false,
        };
        if shows && !unprintable.classes.is_empty() {
            expr.for_each_child(|value| self.show(value, unprintable));
        }
    }

    /// Arrays and the library's collections show what they hold.
    fn show(&mut self, value: &Expr, unprintable: &mut Unprintable) {
        let (table, mut waiting) = (&self.program.table, vec![value.ty]);
        while let Some(ty) = waiting.pop().map(Type::plain) {
            match ty {
                _ if !unprintable.shown.insert(ty) => {}
                Type::Class(class, arguments) if self.source.is_library(table.classes[class].span.start) => {
                    waiting.extend(table.types(arguments).iter());
                }
                Type::Class(class, _) => self.show_object(class, value, &mut unprintable.classes),
                _ => waiting.extend(table.cell_of(ty)),
            }
        }
    }

    fn show_object(&mut self, class: ClassId, value: &Expr, unprintable: &mut Vec<(ClassId, FunctionId)>) {
        let table = &self.program.table;
        let can_be = |other: ClassId| match value.kind {
            ExprKind::New { class: exact, .. } if exact == class => other == class,
            _ => table.is_subclass(other, class) || table.classes[other].interfaces.iter().any(|&(it, _)| it == class),
        };
        while let Some(&(_, method)) = unprintable.iter().find(|&&(other, _)| can_be(other)) {
            unprintable.retain(|&(_, other)| other != method);
            let Some(owner) = table.functions[method].class else { continue };
            let (declared, method) = (&table.classes[owner], table.functions[method].name.span);
            let header_end = self.header_end(owner).filter(|_| !declared.is_interface());
            let lists_interfaces = !declared.listed_interfaces.is_empty();
            self.warn(
                value.span,
                LintMessage::NotPrintable { class: &declared.name, method, header_end, lists_interfaces },
            );
        }
    }

    fn to_string_of(&self, class: ClassId) -> Option<FunctionId> {
        let (_, method) = self.program.table.method_taking(class, "toString", &[])?;
        let it = &self.program.table.functions[method];
        (it.has_this && it.result == Type::String && it.visibility == Visibility::Public).then_some(method)
    }

    /// The end of the last token before the class's `{`.
    fn header_end(&self, class: ClassId) -> Option<u32> {
        let span = self.program.table.classes[class].span;
        Some(span.start + Lexer::new(self.source.slice(span)).take_while(|token| token.text != "{").last()?.span.end)
    }
}
