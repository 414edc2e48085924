//! The class forest, numbered in preorder so that a test for a subclass is two comparisons.

use std::rc::Rc;

use cranelift_entity::SecondaryMap;

use super::{Class, ClassId, ClassKind, Table, TypeList};
use crate::source::{Name, Span};

impl Table {
    /// Adds a class that has neither a parent nor members yet.
    pub fn add_class(&mut self, name: Name, span: Span) -> ClassId {
        self.classes.push(Class {
            name,
            kind: ClassKind::Class,
            type_parameters: TypeList::EMPTY,
            parent: None,
            parent_arguments: TypeList::EMPTY,
            listed_interfaces: vec![],
            interfaces: Rc::default(),
            abstract_methods: vec![],
            is_abstract: false,
            is_final: false,
            attributes: vec![],
            statics: vec![],
            methods: vec![],
            number: 0,
            last_descendant: 0,
            shortcut: self.classes.next_key(),
            has_unknown_ancestor: false,
            span,
        })
    }

    /// Numbers the classes, once all have their parents, and lists them in that order.
    pub fn number_classes(&mut self) -> Vec<ClassId> {
        let classes = &mut self.classes;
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
            classes[class].has_unknown_ancestor |= classes[parent].has_unknown_ancestor;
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

    /// Whether `class` is `other`, or has it as an ancestor or an interface, whatever their type arguments.
    pub fn inherits(&self, class: ClassId, other: ClassId) -> bool {
        self.is_subclass(class, other) || self.interface_arguments(class, other).is_some()
    }

    /// The arguments that `class` gives to an interface that it has.
    pub(super) fn interface_arguments(&self, class: ClassId, interface: ClassId) -> Option<TypeList> {
        let interfaces = &self.classes[class].interfaces;
        Some(interfaces[interfaces.binary_search_by_key(&interface, |it| it.0).ok()?].1)
    }

    /// Whether `class` is `ancestor` or descends from it. Interfaces play no part.
    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        let ancestor = &self.classes[ancestor];
        (ancestor.number..=ancestor.last_descendant).contains(&self.classes[class].number)
    }

    pub(super) fn common_ancestor(&self, mut class: ClassId, other: ClassId) -> Option<ClassId> {
        while !self.is_subclass(other, class) {
            let (parent, shortcut) = (self.classes[class].parent?, self.classes[class].shortcut);
            class = if self.is_subclass(other, shortcut) { parent } else { shortcut };
        }
        Some(class)
    }
}
