//! What each class makes of what it inherits: attributes declared again, overrides and abstract methods.

use std::collections::BTreeSet;

use super::items::{Declared, DeclaredAttribute, Variable};
use crate::check::Checker;
use crate::check::body::initial_values::InitialValue;
use crate::message::Listing;
use crate::message::check::{Clash, ClassMessage, DeclarationKind, OverrideFault};
use crate::source::Name;
use crate::types::{
    Attribute, CONSTRUCTOR, ClassId, Field, FieldDeclaration, FunctionId, Overloads, Symbol, Type, Visibility,
};

/// A fix adds at most this many missing methods.
const MOST_STUBS: usize = 50;

/// An inherited attribute that is declared again. It is judged last, since its type may have to be inferred.
pub struct Redeclaration<'a> {
    class: ClassId,
    inherited: Field,
    again: Variable<'a>,
}

/// The abstract methods that the current class has not implemented. One set serves the whole walk: each class changes
/// it, and the changes are undone on leaving its subclasses.
#[derive(Default)]
struct Unimplemented {
    methods: BTreeSet<FunctionId>,
    /// With the last class number for which each holds.
    changes: Vec<(u32, Change)>,
}

enum Change {
    Added(FunctionId),
    Removed(FunctionId),
    Cleared(BTreeSet<FunctionId>),
}

impl Unimplemented {
    fn move_to(&mut self, number: u32) {
        while let Some((_, change)) = self.changes.pop_if(|(until, _)| *until < number) {
            match change {
                Change::Added(method) => _ = self.methods.remove(&method),
                Change::Removed(method) => _ = self.methods.insert(method),
                Change::Cleared(methods) => self.methods = methods,
            }
        }
    }

    fn add(&mut self, method: FunctionId, until: u32) {
        self.methods.insert(method);
        self.changes.push((until, Change::Added(method)));
    }

    fn remove(&mut self, method: FunctionId, until: u32) {
        if self.methods.remove(&method) {
            self.changes.push((until, Change::Removed(method)));
        }
    }

    fn clear(&mut self, until: u32) {
        self.changes.push((until, Change::Cleared(std::mem::take(&mut self.methods))));
    }
}

impl<'a> Checker<'a> {
    /// Enters the members of each class, in an order that has the interfaces first and then the classes in preorder.
    pub fn inherit(&mut self, order: &[ClassId], declared: &mut Declared<'a>) -> Vec<Redeclaration<'a>> {
        let mut redeclarations = vec![];
        let mut unimplemented = Unimplemented::default();
        for &class in order {
            for attribute in std::mem::take(&mut declared.attributes[class]) {
                redeclarations.extend(self.enter_attribute(class, attribute, declared));
            }
            if self.table.classes[class].is_interface() {
                self.enter_interface(class);
                continue;
            }
            unimplemented.move_to(self.table.classes[class].number);
            let is_sure = self.enter_methods(class, &mut unimplemented);
            let mut missing = self.enter_interface_methods(class);
            missing.retain(|_| is_sure && !self.table.classes[class].has_unknown_ancestor);
            if !self.table.classes[class].is_abstract && missing.len() + unimplemented.methods.len() > 0 {
                missing.splice(..0, unimplemented.methods.iter().copied());
                self.report_unimplemented(class, &missing);
                // Its subclasses are not to blame.
                unimplemented.clear(self.table.classes[class].last_descendant);
            }
        }
        redeclarations
    }

    fn enter_interface(&mut self, interface: ClassId) {
        let mut own = Unimplemented::default();
        self.enter_methods(interface, &mut own);
        let mut all = self.enter_interface_methods(interface);
        let methods = self.table.classes[interface].methods.iter();
        all.extend(methods.filter(|&&it| self.table.functions[it].is_abstract && self.table.is_entered(it)));
        self.table.classes[interface].abstract_methods = all;
    }

    fn enter_attribute(
        &mut self,
        class: ClassId,
        DeclaredAttribute { variable, as_static }: DeclaredAttribute<'a>,
        declared: &mut Declared<'a>,
    ) -> Option<Redeclaration<'a>> {
        let name = &variable.declarator.name;
        let earlier = self.table.field_declaration(class, &name.text);
        let twin = earlier.filter(|earlier| earlier.class == class);
        let inherited = earlier.map(|earlier| earlier.field).filter(|&field| !self.is_private(field.into()));
        if let Some(twin) = twin {
            self.report_declared_twice(DeclarationKind::Attribute, name, twin.span);
        } else if let Some(inherited) = inherited {
            if let Some(clash) = self.clash(class, inherited, &variable) {
                self.report(name.span, clash);
            } else {
                self.mention(name, inherited.into());
                self.table.add_field(name.text.clone(), FieldDeclaration { field: inherited, class, span: name.span });
                return Some(Redeclaration { class, inherited, again: variable });
            }
        }
        let field = as_static.map_or_else(|| self.add_attribute(class, &variable, declared), Field::Global);
        if twin.is_none() && !name.text.is_empty() {
            self.table.add_field(name.text.clone(), FieldDeclaration { field, class, span: name.span });
        }
        None
    }

    fn add_attribute(&mut self, class: ClassId, variable: &Variable<'a>, declared: &mut Declared<'a>) -> Field {
        let attribute = self.table.attributes.push(Attribute {
            name: variable.declarator.name.clone(),
            class,
            ty: variable.ty,
            visibility: variable.modifiers.visibility,
            is_final: variable.modifiers.is_final,
        });
        self.table.classes[class].attributes.push(attribute);
        self.mention(&variable.declarator.name, Symbol::Attribute(attribute));
        declared.initial_values.extend(InitialValue::of(variable, Field::Attribute(attribute), Some(class)));
        Field::Attribute(attribute)
    }

    pub fn is_private(&self, member: Symbol) -> bool {
        matches!(self.table.restriction(member), Some((Visibility::Private, _)))
    }

    /// Why `again` cannot name the same attribute as `inherited`.
    fn clash(&self, class: ClassId, inherited: Field, again: &Variable) -> Option<ClassMessage<'_>> {
        let ty = self.table.field_type_in(self.table.own_type(class), inherited);
        let clash = match inherited {
            Field::Global(_) => Clash::InheritedIsStatic,
            Field::Attribute(first) if self.table.attributes[first].is_final => Clash::InheritedIsFinal,
            _ if again.modifiers.is_static => Clash::Static,
            _ if again.modifiers.is_final => Clash::Final,
            _ if ty != again.ty && !ty.is_error() && !again.ty.is_error() => {
                Clash::OtherType { found: self.table.type_name(again.ty), inherited: self.table.type_name(ty) }
            }
            _ if again.declarator.value.is_some() => Clash::InitialValue,
            _ => return None,
        };
        Some(ClassMessage::AttributeClash { inherited: self.table.field_name(inherited), clash })
    }

    pub fn check_redeclarations(&mut self, redeclarations: Vec<Redeclaration>) {
        for Redeclaration { class, inherited, again } in redeclarations.into_iter().filter(|it| !it.again.ty.is_error())
        {
            let warning = ClassMessage::AttributeDeclaredAgain { inherited: self.table.field_name(inherited) };
            self.report(again.declarator.name.span, self.clash(class, inherited, &again).unwrap_or(warning));
        }
    }

    /// It says whether all their signatures could be read.
    fn enter_methods(&mut self, class: ClassId, unimplemented: &mut Unimplemented) -> bool {
        let until = self.table.classes[class].last_descendant;
        let (mut constructors, mut is_sure) = (Overloads::default(), true);
        for method in self.table.classes[class].methods.clone() {
            let name = self.table.functions[method].name.text.clone();
            let parameters: Vec<Type> = self.table.parameter_types(method).collect();
            if name.is_empty() || parameters.contains(&Type::Error) {
                // It may have been meant to implement any of them.
                unimplemented.clear(until);
                is_sure = false;
            }
            let same = self.table.methods_like(class, method, &parameters);
            match same[..] {
                _ if name.is_empty() => continue,
                [(_, twin), ..] if self.table.functions[twin].class == Some(class) => {
                    self.report_same_signature(DeclarationKind::Method, method, twin);
                    continue;
                }
                [(_, first), (_, second), ..] => {
                    let inherited = [first, second].map(|it| self.table.functions[it].name.span);
                    self.report(
                        self.table.functions[method].name.span,
                        ClassMessage::OverridesTwo { name: &name, inherited },
                    );
                    [first, second].into_iter().for_each(|it| unimplemented.remove(it, until));
                }
                // What it owes to interfaces is judged with them.
                [(_, inherited)]
                    if self.table.functions[inherited]
                        .class
                        .is_some_and(|it| self.table.classes[it].is_interface()) => {}
                [(_, inherited)] if !self.is_private(Symbol::Function(inherited)) => {
                    self.replace(class, method, inherited);
                    unimplemented.remove(inherited, until);
                }
                _ => {}
            }
            if self.table.functions[method].is_abstract {
                unimplemented.add(method, until);
            }
            if name == CONSTRUCTOR {
                constructors.all.push(method);
                constructors.by_parameters.insert(parameters, method);
            }
            self.table.add_method(class, method, same.first().map(|&(slot, _)| slot));
        }
        if !constructors.all.is_empty() {
            self.table.set_constructors(class, constructors);
        }
        is_sure
    }

    /// `method` has the signature of `inherited`: it overrides it, or hides it if both are static.
    fn replace(&mut self, class: ClassId, method: FunctionId, inherited: FunctionId) {
        let (new, old) = (&self.table.functions[method], &self.table.functions[inherited]);
        let overrides = new.has_this && old.has_this;
        if let Some(fault) = self.override_fault(class, method, inherited) {
            self.report(new.name.span, ClassMessage::BadOverride { inherited: &old.name, fault });
            let original = old.original;
            // Its callers are not to blame for a visibility that was refused.
            let functions = &mut self.table.functions;
            functions[method].visibility = functions[method].visibility.max(functions[original].visibility);
        }
        if overrides {
            self.table.functions[method].overrides = Some(inherited);
            self.table.functions[method].original = self.table.functions[inherited].original;
            self.note_override(method, inherited);
        }
    }

    /// Why `method` cannot take the place of `inherited` in `class`, where both have the same parameters.
    pub fn override_fault(&self, class: ClassId, method: FunctionId, inherited: FunctionId) -> Option<OverrideFault> {
        let table = &self.table;
        let (new, old) = (&table.functions[method], &table.functions[inherited]);
        let [ours, theirs] = table.side_by_side(class, method, inherited);
        let (result, inherited_result) = (table.substitute(new.result, ours), table.substitute(old.result, theirs));
        let result_fits = match (result, inherited_result) {
            (Type::Error, _) | (_, Type::Error) => true,
            (new, old) if table.object_class(new.plain()).is_some() => table.is_subtype(new, old),
            (new, old) => new == old,
        };
        if old.is_final {
            Some(OverrideFault::InheritedIsFinal)
        } else if new.has_this != old.has_this {
            Some(if new.has_this { OverrideFault::OnlyInheritedIsStatic } else { OverrideFault::OnlyThisIsStatic })
        } else if table.own_bounds(method, ours) != table.own_bounds(inherited, theirs) {
            let arguments = table.method_arguments(table.own_type(class), inherited, &[]);
            Some(OverrideFault::OtherTypeParameters { header: table.method_header(inherited, "", arguments) })
        } else if !result_fits {
            let (found, inherited) = (table.type_name(result), table.type_name(inherited_result));
            Some(OverrideFault::OtherResult { found, inherited, is_class: inherited_result.plain().class().is_some() })
        } else if new.visibility < old.visibility {
            Some(OverrideFault::LessVisible { found: new.visibility, inherited: old.visibility })
        } else {
            None
        }
    }

    fn report_unimplemented(&mut self, class: ClassId, methods: &[FunctionId]) {
        let (table, first) = (&self.table, &self.table.functions[methods[0]]);
        if self.unknown.may_be_declared(&first.name.text) {
            return;
        }
        let arguments = |method| table.method_arguments(table.own_type(class), method, &[]);
        let are_inherited = methods.iter().all(|&it| table.functions[it].class != Some(class));
        let class = &table.classes[class];
        let own = class.methods.iter().map(|&method| &table.functions[method]);
        let overload = own.filter(|it| !it.is_abstract).find(|it| it.name.text == first.name.text);
        let fail = Name { text: "fail".into(), span: class.name.span };
        let can_add =
            are_inherited && overload.is_none() && methods.len() <= MOST_STUBS && self.functions_named(&fail).is_none();
        let headers = methods.iter().filter(|_| can_add).map(|&it| table.method_header(it, "", arguments(it)));
        let message = ClassMessage::Unimplemented {
            class: &class.name.text,
            methods: Listing::of(methods.iter().map(|&method| table.signature_with(method, arguments(method)))),
            first: first.name.span,
            overload: overload.map(|it| it.name.span),
            headers: headers.map(|header| header.replace(" = …", "")).collect(),
            declaration: class.span,
        };
        self.report(class.name.span, message);
    }
}
