//! How classes and interfaces relate, and which version of a method an object has.

use std::iter::successors;

use cranelift_entity::SecondaryMap;

use super::{Callee, Class, ClassId, ClassKind, Expr, FunctionId, Kind, Op, Program, Storage, VarId};

impl Program {
    /// Fills in what follows from the parents and the interfaces, once all classes have their attributes.
    pub fn number_classes(&mut self) {
        let classes = &mut self.classes;
        let (mut children, mut waiting) = (SecondaryMap::<ClassId, Vec<ClassId>>::new(), vec![]);
        for (id, class) in classes.iter().rev() {
            class.parent.map_or(&mut waiting, |parent| &mut children[parent]).push(id);
        }
        let mut preorder = vec![];
        while let Some(id) = waiting.pop() {
            (classes[id].number, classes[id].last_descendant) = (preorder.len() as u32, preorder.len() as u32);
            classes[id].inherited = classes[id].parent.and_then(|parent| {
                let Class { attributes, inherited, .. } = &classes[parent];
                if attributes.is_empty() { *inherited } else { Some(parent) }
            });
            classes[id].interfaces.clone().into_iter().for_each(|interface| classes[interface].implementers.push(id));
            preorder.push(id);
            waiting.append(&mut children[id]);
        }
        for id in preorder.into_iter().rev() {
            if let Some(parent) = classes[id].parent {
                classes[parent].last_descendant = classes[parent].last_descendant.max(classes[id].last_descendant);
            }
        }
    }

    pub fn is_interface(&self, class: ClassId) -> bool {
        self.classes[class].kind == ClassKind::Interface
    }

    pub fn is_printable(&self, class: ClassId) -> bool {
        self.printable.is_some_and(|printable| self.is_subclass(class, printable))
    }

    /// Parents before their subclasses.
    pub fn classes_in_preorder(&self) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> = self.classes.keys().collect();
        classes.sort_unstable_by_key(|&class| self.classes[class].number);
        classes
    }

    /// `preorder` is that of [`Self::classes_in_preorder`].
    pub fn direct_subclasses<'a>(&'a self, class: ClassId, preorder: &'a [ClassId]) -> impl Iterator<Item = ClassId> {
        let after =
            move |number: u32| (number < self.classes[class].last_descendant).then(|| preorder[number as usize + 1]);
        successors(after(self.classes[class].number), move |&sibling| after(self.classes[sibling].last_descendant))
    }

    /// Whether `class` is `ancestor`, descends from it or implements it.
    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        (self.classes[ancestor].number..=self.classes[ancestor].last_descendant).contains(&self.classes[class].number)
            || self.classes[class].interfaces.binary_search(&ancestor).is_ok()
    }

    /// Its own, and then those of its ancestors.
    pub fn attributes_of(&self, class: ClassId) -> impl Iterator<Item = VarId> {
        let with_attributes = successors(Some(class), |&class| self.classes[class].inherited);
        with_attributes.flat_map(|class| self.classes[class].attributes.iter().copied())
    }

    pub fn owner_of(&self, attribute: VarId) -> ClassId {
        let Storage::Attribute(class) = self.variables[attribute].storage else { unreachable!("it is an attribute") };
        class
    }

    pub fn owner(&self, method: FunctionId) -> ClassId {
        self.functions[method].class.expect("a method has a class")
    }

    /// What replaces `method` in the subclasses of `receiver`, which is a class that has it.
    pub fn overriders_below(&self, method: FunctionId, receiver: ClassId) -> &[FunctionId] {
        let Some(all) = self.overriders.get(&self.functions[method].original) else { return &[] };
        if self.is_interface(receiver) {
            return all;
        }
        let after = |number: u32| all.partition_point(|&it| self.classes[self.owner(it)].number <= number);
        &all[after(self.classes[receiver].number)..after(self.classes[receiver].last_descendant)]
    }

    /// The version of `method` that the objects of `class` have.
    pub fn version_in(&self, class: ClassId, method: FunctionId) -> FunctionId {
        if self.is_interface(class) {
            return method;
        }
        let all = self.overriders_below(method, self.owner(method));
        let before = all.partition_point(|&it| self.classes[self.owner(it)].number <= self.classes[class].number);
        // The last one before the class is in an ancestor, or else overrides one that is.
        let nearest = before.checked_sub(1).map(|index| all[index]);
        successors(nearest, |&it| self.functions[it].overrides)
            .find(|&it| self.is_subclass(class, self.owner(it)))
            .unwrap_or(method)
    }

    /// What the operation of `expr` calls.
    pub fn callee(&self, expr: &Expr) -> Option<Callee> {
        match expr.op {
            Op::Call(function) => Some(Callee::Function(function)),
            Op::Dispatch(method) => {
                let Kind::Object(receiver) = expr.operands[0].ty.kind else { return Some(Callee::AnyVersion(method)) };
                let version = self.version_in(receiver, method);
                let is_only =
                    self.functions[version].body.is_some() && self.overriders_below(method, receiver).is_empty();
                Some(if is_only { Callee::Function(version) } else { Callee::AnyVersion(version) })
            }
            _ => None,
        }
    }
}
