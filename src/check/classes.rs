//! The class forest: names, parents, cycles and the preorder numbering.

use cranelift_entity::SecondaryMap;

use super::describe::listing;
use super::modifiers::Declaration;
use super::typed::{Class, ClassId, Symbol};
use super::{Checker, codes};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::syntax::ast;

impl<'a> Checker<'a> {
    /// Declares the classes in source order, without their members, and lists them in preorder.
    pub(super) fn declare_classes(&mut self, program: &'a ast::Program) -> Vec<ClassId> {
        let classes = program.items.iter().filter_map(|item| match item {
            ast::Item::Class(class) => Some((self.declare_class(class), class)),
            _ => None,
        });
        let classes: Vec<_> = classes.collect();
        let mut parent_spans = SecondaryMap::new();
        for (class, syntax) in classes {
            if let Some(parent) = &syntax.parent {
                parent_spans[class] = parent.span;
                self.context.statement = syntax.span.start;
                self.set_parent(class, parent);
            }
        }
        self.cut_cycles(&parent_spans);
        self.number_classes()
    }

    fn declare_class(&mut self, syntax: &'a ast::Class) -> ClassId {
        let modifiers = self.modifiers(&syntax.modifiers, Declaration::Class);
        let class = self.program.classes.next_key();
        self.program.classes.push(Class {
            name: syntax.name.clone(),
            parent: None,
            is_abstract: modifiers.is_abstract,
            is_final: modifiers.is_final,
            attributes: vec![],
            statics: vec![],
            methods: vec![],
            number: 0,
            last_descendant: 0,
            shortcut: class,
            has_unknown_ancestor: false,
            span: syntax.span,
        });
        self.mention(&syntax.name, Symbol::Class(class));
        if !syntax.name.text.is_empty() {
            let first = *self.classes.entry(&syntax.name.text).or_insert(class);
            if first != class {
                let first = self.program.classes[first].name.span;
                self.report_declared_twice("class", &syntax.name, first, "rename or remove one of them");
            }
        }
        class
    }

    fn set_parent(&mut self, class: ClassId, name: &ast::Name) {
        let parent = self.named_class(name);
        self.program.classes[class].parent = parent;
        self.program.classes[class].has_unknown_ancestor = parent.is_none();
        if let Some(parent) = parent.map(|parent| &self.program.classes[parent]).filter(|parent| parent.is_final) {
            let message = format!("the class `{}` is `final`, so it cannot be extended", name.text);
            let diagnostic = Diagnostic::new(codes::FINAL_EXTENDED, name.span, message);
            self.report(diagnostic.related(parent.name.span, "declared here").help("remove its `final`"));
        }
    }

    /// Reports each cycle once, at its first class, which loses its parent.
    fn cut_cycles(&mut self, parent_spans: &SecondaryMap<ClassId, Span>) {
        let mut reached_from: SecondaryMap<ClassId, Option<ClassId>> = SecondaryMap::new();
        for start in self.program.classes.keys() {
            let mut path = vec![];
            let mut next = Some(start);
            while let Some(class) = next.filter(|&class| reached_from[class].is_none()) {
                reached_from[class] = Some(start);
                path.push(class);
                next = self.program.classes[class].parent;
            }
            if let Some(entry) = path.iter().position(|&class| Some(class) == next) {
                let cycle = &mut path[entry..];
                cycle.rotate_left((0..cycle.len()).min_by_key(|&index| cycle[index]).unwrap_or(0));
                self.report_cycle(cycle, parent_spans);
                self.program.classes[cycle[0]].parent = None;
                self.program.classes[cycle[0]].has_unknown_ancestor = true;
            }
        }
    }

    fn report_cycle(&mut self, cycle: &[ClassId], parent_spans: &SecondaryMap<ClassId, Span>) {
        let name = |&class: &ClassId| &self.program.classes[class].name.text;
        let mut message = format!("the class `{}` inherits from itself", name(&cycle[0]));
        if cycle.len() > 1 {
            message += &format!(", through {}", listing(cycle[1..].iter().map(name)));
        }
        let mut diagnostic = Diagnostic::new(codes::INHERITANCE_CYCLE, parent_spans[cycle[0]], message);
        if let [_, .., last] = cycle {
            diagnostic = diagnostic.related(parent_spans[*last], "the cycle closes here");
        }
        self.report(diagnostic.help("remove one `extends`"));
    }

    fn number_classes(&mut self) -> Vec<ClassId> {
        let classes = &mut self.program.classes;
        let mut children: SecondaryMap<ClassId, Vec<ClassId>> = SecondaryMap::new();
        let mut waiting = vec![];
        for (id, class) in classes.iter().rev() {
            class.parent.map_or(&mut waiting, |parent| &mut children[parent]).push(id);
        }

        let mut preorder = Vec::with_capacity(classes.len());
        let mut depth: SecondaryMap<ClassId, u32> = SecondaryMap::new();
        while let Some(class) = waiting.pop() {
            classes[class].number = preorder.len() as u32;
            classes[class].last_descendant = preorder.len() as u32;
            preorder.push(class);
            waiting.append(&mut children[class]);
            let Some(parent) = classes[class].parent else { continue };
            classes[class].has_unknown_ancestor = classes[parent].has_unknown_ancestor;
            depth[class] = depth[parent] + 1;
            // Skew-binary jumps: two jumps of one length, and the step to the parent, make one longer jump.
            let near = classes[parent].shortcut;
            let far = classes[near].shortcut;
            classes[class].shortcut =
                if depth[parent] - depth[near] == depth[near] - depth[far] { far } else { parent };
        }

        for &class in preorder.iter().rev() {
            if let Some(parent) = classes[class].parent {
                classes[parent].last_descendant = classes[parent].last_descendant.max(classes[class].last_descendant);
            }
        }
        preorder
    }
}
