//! The interfaces that each class implements and each interface extends, directly or not.

use std::collections::BTreeMap;

use cranelift_entity::SecondaryMap;

use crate::check::Checker;
use crate::message::Listing;
use crate::message::check::InterfaceMessage;
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{ClassId, Type, TypeList};

/// A class lists all that it has, so without a limit a long chain would take quadratic room.
const MOST_INTERFACES: usize = 500;

/// Where each of a class's `listed_interfaces` is written.
pub type InterfaceSpans = SecondaryMap<ClassId, Vec<Span>>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Visit {
    #[default]
    NotYet,
    Open,
    Done,
}

impl Checker<'_> {
    /// The type after `extends` or `implements`.
    pub fn supertype(&mut self, written: &ast::Supertype) -> Type {
        let Some(class) = self.named_class(&written.name) else { return Type::Error };
        let arguments = (written.span.end > written.name.span.end).then_some(&written.arguments[..]);
        self.class_with_arguments(class, arguments, written.span)
    }

    pub fn list_interfaces(&mut self, class: ClassId, syntax: &ast::Class, spans: &mut InterfaceSpans) {
        for written in &syntax.interfaces {
            let ty = self.supertype(written);
            match ty.class().map(|it| &self.table.classes[it]) {
                Some(listed) if listed.is_interface() => {
                    self.table.classes[class].listed_interfaces.push(ty);
                    spans[class].push(written.span);
                    continue;
                }
                Some(listed) => {
                    let is_alone = syntax.parent.is_none() && syntax.interfaces.len() == 1 && !listed.is_final;
                    let before = is_alone.then(|| Span::new(syntax.span.start, written.span.start));
                    let message = InterfaceMessage::NotAnInterface {
                        class: &listed.name,
                        by_interface: syntax.is_interface,
                        before,
                    };
                    self.report(written.name.span, message);
                }
                None => {}
            }
            self.table.classes[class].has_unknown_ancestor = true;
        }
    }

    /// Puts the classes in an order where each follows all that it inherits from, and gives each its interfaces.
    pub fn gather_interfaces(&mut self, preorder: Vec<ClassId>, spans: &mut InterfaceSpans) -> Vec<ClassId> {
        let mut order = self.order_interfaces(spans);
        order.extend(preorder.into_iter().filter(|&class| !self.table.classes[class].is_interface()));
        order.iter().for_each(|&class| self.gather_interfaces_of(class, &spans[class]));
        order
    }

    /// An `extends` that closes a cycle is reported and dropped.
    fn order_interfaces(&mut self, spans: &mut InterfaceSpans) -> Vec<ClassId> {
        let (mut order, mut visits) = (vec![], SecondaryMap::<ClassId, Visit>::new());
        for start in self.table.classes.keys() {
            let is_new = self.table.classes[start].is_interface() && visits[start] == Visit::NotYet;
            let mut path = if is_new { vec![(start, 0)] } else { vec![] };
            while let Some((interface, next)) = path.pop() {
                let Some(above) = self.table.classes[interface].listed_interfaces.get(next).and_then(|it| it.class())
                else {
                    visits[interface] = Visit::Done;
                    order.push(interface);
                    continue;
                };
                visits[interface] = Visit::Open;
                match visits[above] {
                    Visit::Done => path.push((interface, next + 1)),
                    Visit::NotYet => path.extend([(interface, next + 1), (above, 0)]),
                    Visit::Open => {
                        let name = |class: ClassId| self.table.classes[class].name.text.as_str();
                        let others = &path[path.iter().rposition(|&(it, _)| it == above).unwrap_or(path.len())..];
                        let through = Listing::of(others.iter().map(|&(it, _)| name(it)));
                        self.report(
                            spans[interface].remove(next),
                            InterfaceMessage::Cycle { interface: name(interface), through },
                        );
                        self.table.classes[interface].listed_interfaces.remove(next);
                        self.table.classes[interface].has_unknown_ancestor = true;
                        path.push((interface, next));
                    }
                }
            }
        }
        order
    }

    fn gather_interfaces_of(&mut self, class: ClassId, spans: &[Span]) {
        let (table, declared) = (&self.table, &self.table.classes[class]);
        let mut is_unknown = declared.parent.is_some_and(|parent| table.classes[parent].has_unknown_ancestor);
        let inherited = table.parent_of(table.own_type(class)).map_or(vec![], |parent| table.interfaces_of(parent));
        let parts = |ty| if let Type::Class(interface, arguments) = ty { Some((interface, arguments)) } else { None };
        let mut all: BTreeMap<ClassId, TypeList> = inherited.into_iter().filter_map(parts).collect();
        for (position, (&listed, &span)) in declared.listed_interfaces.iter().zip(spans).enumerate() {
            is_unknown |= listed.class().is_some_and(|it| table.classes[it].has_unknown_ancestor);
            if let Some(first) = declared.listed_interfaces[..position].iter().position(|&it| it == listed) {
                self.report(span, InterfaceMessage::ListedTwice { first: spans[first] });
            }
            let reached = std::iter::once(listed).chain(table.interfaces_of(listed)).filter_map(parts);
            let mut clash = None;
            for (interface, arguments) in reached {
                let first = *all.entry(interface).or_insert(arguments);
                clash = clash.or((first != arguments).then(|| [first, arguments].map(|it| Type::Class(interface, it))));
            }
            if let Some(types) = clash {
                let [first, second] = types.map(|ty| table.type_name(ty));
                self.report(span, InterfaceMessage::TwoInstances { class: &declared.name.text, first, second });
                is_unknown = true;
            }
            if all.len() > MOST_INTERFACES {
                if !is_unknown {
                    self.report(span, InterfaceMessage::TooMany { class: &declared.name.text, most: MOST_INTERFACES });
                }
                (all, is_unknown) = (BTreeMap::new(), true);
                break;
            }
        }
        let declared = &mut self.table.classes[class];
        declared.has_unknown_ancestor |= is_unknown;
        if !all.is_empty() {
            declared.interfaces = all.into_iter().collect();
        }
    }
}
