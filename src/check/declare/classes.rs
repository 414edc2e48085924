//! The class forest: names, parents and cycles.

use cranelift_entity::SecondaryMap;

use crate::check::Checker;
use crate::message::Listing;
use crate::message::check::{ClassMessage, DeclarationKind};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{ClassId, Symbol};

impl<'a> Checker<'a> {
    /// Declares the classes in source order, without their members, and lists them in preorder.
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
        let mut parent_spans = SecondaryMap::new();
        for (class, syntax) in classes {
            if let Some(parent) = &syntax.parent {
                parent_spans[class] = parent.span;
                self.context.statement = syntax.span.start;
                self.set_parent(class, &parent.name);
            }
        }
        self.cut_cycles(&parent_spans);
        self.table.number_classes()
    }

    fn declare_class(&mut self, syntax: &'a ast::Class) -> ClassId {
        let modifiers = self.modifiers(&syntax.modifiers, DeclarationKind::Class);
        let class = self.table.add_class(syntax.name.clone(), syntax.span);
        self.table.classes[class].is_abstract = modifiers.is_abstract;
        self.table.classes[class].is_final = modifiers.is_final;
        self.mention(&syntax.name, Symbol::Class(class));
        self.name_class(&syntax.name, class, modifiers.visibility);
        class
    }

    fn set_parent(&mut self, class: ClassId, name: &ast::Name) {
        let parent = self.named_class(name);
        self.table.classes[class].parent = parent;
        self.table.classes[class].has_unknown_ancestor = parent.is_none();
        if let Some(parent) = parent.map(|parent| &self.table.classes[parent]).filter(|parent| parent.is_final) {
            self.report(name.span, ClassMessage::FinalExtended { parent: &parent.name, is_enum: parent.is_enum() });
        }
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
