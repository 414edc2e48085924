//! The class forest: names, parents and cycles.

use cranelift_entity::SecondaryMap;

use crate::check::Checker;
use crate::message::Listing;
use crate::message::check::{ClassMessage, DeclarationKind, InterfaceMessage};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{ClassId, ClassKind, KnownInterfaces, Symbol, Type, TypeList};

impl<'a> Checker<'a> {
    /// Declares the classes in source order, without their members, and lists each after those that it inherits from.
    pub fn declare_classes(&mut self, program: &'a ast::Program) -> Vec<ClassId> {
        let classes = program.items.iter().filter_map(|item| match item {
            ast::Item::Class(class) => Some((self.declare_class(class), class)),
            ast::Item::Enum(syntax) => {
                self.declare_enum(syntax);
                None
            }
            _ => None,
        });
        let classes: Vec<_> = classes.collect();
        let known = |name| self.table.library_class(name);
        self.table.known = KnownInterfaces {
            comparable: known("Comparable"),
            hashable: known("Hashable"),
            iterable: known("Iterable"),
            printable: known("Printable"),
        };
        let (mut parent_spans, mut interface_spans) = (SecondaryMap::new(), SecondaryMap::new());
        for (class, syntax) in classes {
            self.context.statement = syntax.span.start;
            self.with_type_parameters(self.table.classes[class].type_parameters, |checker| {
                checker.set_bounds(&syntax.type_parameters);
                if let Some(parent) = &syntax.parent {
                    parent_spans[class] = parent.span;
                    checker.set_parent(class, syntax, parent);
                }
                checker.list_interfaces(class, syntax, &mut interface_spans);
            });
        }
        self.cut_cycles(&parent_spans);
        let preorder = self.table.number_classes();
        self.gather_interfaces(preorder, &mut interface_spans)
    }

    fn declare_class(&mut self, syntax: &'a ast::Class) -> ClassId {
        let kind = if syntax.is_interface { DeclarationKind::Interface } else { DeclarationKind::Class };
        let modifiers = self.modifiers(&syntax.modifiers, kind);
        let class = self.table.add_class(syntax.name.clone(), syntax.span);
        self.table.classes[class].kind = if syntax.is_interface { ClassKind::Interface } else { ClassKind::Class };
        self.table.classes[class].type_parameters =
            self.declare_type_parameters(TypeList::EMPTY, &syntax.type_parameters, syntax.span);
        self.table.classes[class].is_abstract = modifiers.is_abstract || syntax.is_interface;
        self.table.classes[class].is_final = modifiers.is_final;
        self.mention(&syntax.name, Symbol::Class(class));
        self.name_class(&syntax.name, class, modifiers.visibility);
        class
    }

    fn set_parent(&mut self, class: ClassId, syntax: &ast::Class, written: &ast::Supertype) {
        let Type::Class(parent, arguments) = self.supertype(written) else {
            return self.table.classes[class].has_unknown_ancestor = true;
        };
        let (declared, span) = (&self.table.classes[parent], written.name.span);
        if declared.is_interface() {
            let before = syntax.interfaces.is_empty().then(|| Span::new(syntax.span.start, span.start));
            self.report(span, InterfaceMessage::NotAClass { interface: &declared.name, before });
            return self.table.classes[class].has_unknown_ancestor = true;
        }
        if declared.is_final {
            self.report(span, ClassMessage::FinalExtended { parent: &declared.name, is_enum: declared.is_enum() });
        }
        self.table.classes[class].parent = Some(parent);
        self.table.classes[class].parent_arguments = arguments;
    }

    /// Reports each cycle once, at its first class, which loses its parent.
    fn cut_cycles(&mut self, parent_spans: &SecondaryMap<ClassId, Span>) {
        let mut reached_from: SecondaryMap<ClassId, Option<ClassId>> = SecondaryMap::new();
        for start in self.table.classes.keys() {
            let mut path = vec![];
            let mut next = Some(start);
            while let Some(class) = next.filter(|&class| reached_from[class].is_none()) {
                reached_from[class] = Some(start);
                path.push(class);
                next = self.table.classes[class].parent;
            }
            if let Some(entry) = path.iter().position(|&class| Some(class) == next) {
                let cycle = &mut path[entry..];
                cycle.rotate_left((0..cycle.len()).min_by_key(|&index| cycle[index]).unwrap_or(0));
                self.report_cycle(cycle, parent_spans);
                self.table.classes[cycle[0]].parent = None;
                self.table.classes[cycle[0]].has_unknown_ancestor = true;
            }
        }
    }

    fn report_cycle(&self, cycle: &[ClassId], parent_spans: &SecondaryMap<ClassId, Span>) {
        let name = |&class: &ClassId| self.table.classes[class].name.text.as_str();
        let class = name(&cycle[0]);
        let message = match &cycle[1..] {
            [] => ClassMessage::ExtendsItself { class },
            others @ [.., last] => ClassMessage::Cycle {
                class,
                through: Listing::of(others.iter().map(name)),
                last_parent: parent_spans[*last],
            },
        };
        self.report(parent_spans[cycle[0]], message);
    }
}
