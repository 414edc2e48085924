//! Which method of a class, or of an interface, answers for each method of the interfaces that it has.

use std::collections::BTreeMap;

use smol_str::SmolStr;

use crate::check::Checker;
use crate::message::check::{DeclarationKind, InterfaceFault, InterfaceMessage};
use crate::syntax::ast::{self, ModifierKind};
use crate::types::{CONSTRUCTOR, ClassId, FunctionId, Slot, Symbol};

impl Checker<'_> {
    /// An interface has public methods and nothing else. One has a body just if it is `default`.
    pub fn check_interface_members(&mut self, syntax: &ast::Class) {
        for member in &syntax.members {
            match member {
                ast::Member::Attributes(attributes) => {
                    let span = attributes.declarators.first().map_or(attributes.span, |first| first.name.span);
                    self.report(span, InterfaceMessage::Attribute);
                }
                ast::Member::Method(method) => {
                    let default = method.modifiers.iter().find(|it| it.kind == ModifierKind::Default);
                    let name = &method.name.text;
                    let message = match (default, &method.body) {
                        _ if name == CONSTRUCTOR => InterfaceMessage::Constructor,
                        (Some(_), None) => InterfaceMessage::DefaultWithoutBody { name },
                        (None, Some(_)) if method.modifiers.iter().all(|it| it.kind == ModifierKind::Public) => {
                            InterfaceMessage::BodyWithoutDefault { name, start: method.span.start }
                        }
                        (None, Some(_)) if method.modifiers.iter().any(|it| it.kind == ModifierKind::Abstract) => {
                            InterfaceMessage::BodyWithoutDefault { name, start: method.span.start }
                        }
                        _ => continue,
                    };
                    self.report(method.name.span, message);
                }
            }
        }
    }

    pub fn kind_of_method(&self, class: ClassId, syntax: &ast::Function) -> DeclarationKind {
        match self.table.classes[class].is_interface() {
            true => DeclarationKind::InterfaceMethod,
            false if syntax.name.text == CONSTRUCTOR => DeclarationKind::Constructor,
            false => DeclarationKind::Method,
        }
    }

    /// Runs after the class's own methods are entered. It gives the methods of its interfaces that are left abstract.
    pub fn enter_interface_methods(&mut self, class: ClassId) -> Vec<FunctionId> {
        let parent = self.table.classes[class].parent;
        let mut slots: BTreeMap<(SmolStr, Slot), Vec<FunctionId>> = BTreeMap::new();
        for &(interface, _) in self.table.classes[class].interfaces.clone().iter() {
            for method in self.table.classes[interface].methods.clone() {
                let name = self.table.functions[method].name.text.clone();
                if !self.table.is_entered(method) || name == CONSTRUCTOR {
                    continue;
                }
                let inherited = parent.and_then(|parent| self.table.implementation_slot(parent, method));
                let slot = inherited.unwrap_or_else(|| self.slot_for(class, method));
                self.table.set_implementation(class, method, slot);
                slots.entry((name, slot)).or_default().push(method);
            }
        }
        let mut left = vec![];
        for ((name, slot), methods) in slots {
            let current = self.table.method_in(class, &name, slot).expect("a slot holds a method");
            let owner = self.table.functions[current].class;
            let is_new =
                |&method: &FunctionId| parent.is_none_or(|it| self.table.implementation_slot(it, method).is_none());
            let news: Vec<FunctionId> = methods.iter().copied().filter(is_new).collect();
            if owner == Some(class) {
                self.check_implementation(class, current, &methods);
            } else if owner.is_some_and(|owner| !self.table.classes[owner].is_interface()) {
                self.check_implementation(class, current, &news);
            } else {
                let chosen = if news.is_empty() { current } else { self.choose_inherited(class, &methods) };
                self.table.add_method(class, chosen, Some(slot));
                // A parent that is not abstract has had the blame.
                let is_owed = !news.is_empty() || parent.is_some_and(|parent| self.table.classes[parent].is_abstract);
                left.extend(Some(chosen).filter(|&chosen| is_owed && self.table.functions[chosen].is_abstract));
            }
        }
        left.sort();
        left
    }

    /// The slot that has the signature of a method of an interface. If there is none, the method gets its own.
    fn slot_for(&mut self, class: ClassId, method: FunctionId) -> Slot {
        let name = &self.table.functions[method].name.text;
        let same =
            self.table.slots_named(class, name).find(|&(_, it)| self.table.have_same_parameters(class, it, method));
        match same {
            Some((slot, it))
                if self.table.functions[it].class != Some(class) && self.is_private(Symbol::Function(it)) =>
            {
                self.table.add_method(class, method, Some(slot))
            }
            Some((slot, _)) => slot,
            None => self.table.add_method(class, method, None),
        }
    }

    fn check_implementation(&mut self, class: ClassId, method: FunctionId, of: &[FunctionId]) {
        of.iter().for_each(|&it| self.note_override(method, it));
        let Some((of, fault)) = of.iter().find_map(|&it| Some((it, self.override_fault(class, method, it)?))) else {
            return;
        };
        let (found, wanted) = (&self.table.functions[method], &self.table.functions[of]);
        let is_own = found.class == Some(class);
        let class = &self.table.classes[class].name;
        let interface = wanted.class.map_or("", |interface| &self.table.classes[interface].name.text);
        let inherited = (!is_own).then_some(found.name.span);
        let message = InterfaceFault { method: &wanted.name, interface, inherited, fault };
        self.report(if is_own { found.name.span } else { class.span }, InterfaceMessage::BadImplementation(message));
    }

    /// Of several methods of interfaces that have one signature, the one that `class` inherits.
    fn choose_inherited(&mut self, class: ClassId, methods: &[FunctionId]) -> FunctionId {
        let table = &self.table;
        let owner = |method: FunctionId| table.functions[method].class.expect("it is a method");
        let is_replaced =
            |&it: &FunctionId| methods.iter().any(|&by| owner(by) != owner(it) && table.inherits(owner(by), owner(it)));
        let nearest: Vec<FunctionId> = methods.iter().copied().filter(|it| !is_replaced(it)).collect();
        let default = nearest.iter().copied().find(|&it| !table.functions[it].is_abstract);
        let suits_all = |&it: &FunctionId| nearest.iter().all(|&other| self.override_fault(class, it, other).is_none());
        let agreed =
            if default.is_some() && nearest.len() > 1 { None } else { nearest.iter().copied().find(suits_all) };
        let chosen = agreed.or(default).unwrap_or(nearest[0]);
        let rival = nearest.iter().copied().find(|&it| it != chosen);
        // A single interface that has both has had the blame.
        let has_both = |rival| {
            table.classes[class].listed_interfaces.iter().filter_map(|it| it.class()).any(|it| {
                [chosen, rival].iter().all(|&method| it != owner(method) && table.inherits(it, owner(method)))
            })
        };
        if let Some(rival) = rival.filter(|&rival| agreed.is_none() && !has_both(rival)) {
            let [first, second] =
                [chosen, rival].map(|it| (table.functions[it].name.span, table.classes[owner(it)].name.text.as_str()));
            let arguments = table.method_arguments(table.own_type(class), chosen, &[]);
            let (class, header) = (&table.classes[class].name, table.method_header(chosen, "", arguments));
            let (name, has_default) = (&table.functions[chosen].name.text, default.is_some());
            self.report(
                class.span,
                InterfaceMessage::Conflict { class: &class.text, name, header, has_default, first, second },
            );
        }
        methods.iter().for_each(|&it| self.note_override(chosen, it));
        chosen
    }
}
