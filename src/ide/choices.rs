//! What could be written at a place in the text, for an editor to offer.

use crate::typed::{Expr, ExprKind, Node, Program, Qualifier, Stmt, StmtKind};
use crate::types::{BuiltinRow, CONSTRUCTOR, ClassId, PREDECLARED_TYPES, Symbol, Type, TypeList};

/// Something that a name could mean.
#[derive(Clone, Copy, Debug)]
pub enum Choice {
    Declared(Symbol),
    Builtin(&'static BuiltinRow),
    /// Of an array or a string.
    Length,
}

impl Choice {
    pub fn symbol(self) -> Option<Symbol> {
        match self {
            Choice::Declared(symbol) => Some(symbol),
            Choice::Builtin(row) => Some(Symbol::Builtin(row.builtin)),
            Choice::Length => None,
        }
    }

    pub fn is_callable(self) -> bool {
        matches!(self, Choice::Declared(Symbol::Function(_)) | Choice::Builtin(_))
    }
}

impl Program {
    pub(super) fn choice_name(&self, choice: Choice) -> &str {
        match choice {
            Choice::Declared(Symbol::Function(it)) if let Some(name) = self.table.as_string_method(it) => name,
            Choice::Declared(symbol) => self.table.declared_name(symbol).map_or("", |name| &name.text),
            Choice::Builtin(row) => row.name,
            Choice::Length => "length",
        }
    }

    /// What a bare name can mean at `offset`, the nearest first.
    pub(super) fn names_at(&self, offset: u32) -> Vec<Choice> {
        let declared: Vec<Choice> = self.names_in_scope(offset).into_iter().map(Choice::Declared).collect();
        let is_hidden = |name| declared.iter().any(|&it| it.is_callable() && self.choice_name(it) == name);
        let builtins: Vec<Choice> =
            BuiltinRow::functions().filter(|row| !is_hidden(row.name)).map(Choice::Builtin).collect();
        [declared, builtins].concat()
    }

    /// The types of values that no class declares or hides.
    pub(super) fn builtin_type_names(&self) -> Vec<&'static str> {
        let predeclared = PREDECLARED_TYPES.into_iter().map(|(name, _)| name);
        let predeclared = predeclared.filter(|&name| self.class_written(name, 0).is_none());
        ["int", "bool"].into_iter().chain(predeclared).collect()
    }

    fn qualifier_before(&self, dot: u32) -> Option<&Qualifier> {
        self.names
            .qualifiers
            .iter()
            .rfind(|(gap, _)| (gap.start..gap.end).contains(&dot))
            .map(|(_, qualifier)| qualifier)
    }

    /// The type arguments that what stands before a dot gives to the class of `member`.
    pub(super) fn type_arguments_before(&self, dot: u32, member: Symbol) -> TypeList {
        match (self.qualifier_before(dot), member) {
            (Some(&Qualifier::Value(ty)), Symbol::Function(method)) => self.table.method_arguments(ty, method, &[]),
            (Some(&Qualifier::Value(ty)), Symbol::Attribute(attribute)) => {
                self.table.arguments_as(ty, self.table.attributes[attribute].class).unwrap_or_default()
            }
            _ => TypeList::EMPTY,
        }
    }

    /// What can follow the dot at this offset, unless the checker met no dot there.
    pub(super) fn members_after(&self, dot: u32) -> Option<Vec<Choice>> {
        let qualifier = self.qualifier_before(dot)?;
        let only = |mut members: Vec<Choice>, keeps: &dyn Fn(Symbol) -> bool| {
            members.retain(|member| member.symbol().is_some_and(keeps));
            members
        };
        Some(match *qualifier {
            Qualifier::Value(Type::Class(class, _)) if self.table.classes[class].is_enum() => only(
                self.members_of(class, dot),
                &|member| matches!(member, Symbol::Function(method) if self.table.functions[method].has_this),
            ),
            Qualifier::Value(ty) if let Some(class) = self.table.upper_bound(ty).class() => self.members_of(class, dot),
            Qualifier::Value(Type::Array(_)) => vec![Choice::Length],
            Qualifier::Value(Type::String) => [vec![Choice::Length], self.string_methods()].concat(),
            Qualifier::Value(_) => vec![],
            Qualifier::Super(parent) => only(
                self.members_of(parent, dot),
                &|member| !matches!(member, Symbol::Function(method) if self.table.functions[method].is_abstract),
            ),
            Qualifier::Class(class) => only(self.members_of(class, dot), &|member| match member {
                Symbol::Function(method) => !self.table.functions[method].has_this,
                other => matches!(other, Symbol::Global(_)),
            }),
            Qualifier::Builtins => BuiltinRow::functions().map(Choice::Builtin).collect(),
        })
    }

    /// The built-in ones, and those of the library's files that the program has needed.
    pub(super) fn string_methods(&self) -> Vec<Choice> {
        let declared = self.table.functions.keys().filter(|&it| self.table.as_string_method(it).is_some());
        BuiltinRow::methods()
            .map(Choice::Builtin)
            .chain(declared.map(|it| Choice::Declared(Symbol::Function(it))))
            .collect()
    }

    /// What can follow `case` at `offset`: the values of the enum that have no case yet, or the subtypes of a class.
    pub(super) fn cases_at(&self, offset: u32) -> Option<Vec<Choice>> {
        let around = self.nodes().filter_map(|node| match node {
            Node::Stmt(Stmt { kind: StmtKind::Switch(it), span }) => {
                Some((*span, &it.subject, it.values().collect::<Vec<_>>()))
            }
            Node::Expr(Expr { kind: ExprKind::Switch(it), span, .. }) => {
                Some((*span, &it.subject, it.values().collect()))
            }
            _ => None,
        });
        let (_, subject, listed) = around
            .filter(|(span, subject, _)| (subject.span.end..=span.end).contains(&offset))
            .max_by_key(|it| it.0.start)?;
        let symbols: Vec<Symbol> = match self.table.enum_of(subject.ty.plain()) {
            Some(class) => {
                let is_listed =
                    |value: &Symbol| listed.iter().any(|it| it.variable() == Some(*value) && it.span.end != offset);
                self.table.classes[class]
                    .statics
                    .iter()
                    .map(|&it| Symbol::Global(it))
                    .filter(|it| !is_listed(it))
                    .collect()
            }
            None => {
                let is_below = |&class: &ClassId| self.table.instance_below(class, subject.ty.plain()).is_some();
                self.classes_in_scope(offset).filter(is_below).map(Symbol::Class).collect()
            }
        };
        Some(symbols.into_iter().map(Choice::Declared).collect())
    }

    /// The members of `class` that code at `offset` may use, by name, with the constructors last.
    pub(super) fn members_of(&self, class: ClassId, offset: u32) -> Vec<Choice> {
        let mut members: Vec<Symbol> = self.table.accessible_members(class, self.class_at(offset)).collect();
        members.sort_by_key(|&member| {
            self.table.declared_name(member).map(|it| (it.text == CONSTRUCTOR, &it.text, it.span))
        });
        members.into_iter().map(Choice::Declared).collect()
    }

    /// What `new name(…)` can call at `offset`.
    pub(super) fn constructors_for_new(&self, name: &str, offset: u32) -> Vec<Choice> {
        let class = self.class_written(name, offset);
        let (all, from) = (class.map_or(&[][..], |class| self.table.constructors(class)), self.class_at(offset));
        all.iter()
            .map(|&it| Symbol::Function(it))
            .filter(|&it| self.table.is_accessible(it, from))
            .map(Choice::Declared)
            .collect()
    }

    /// What `super(…)` can call at `offset`.
    pub(super) fn constructors_for_super(&self, offset: u32) -> Vec<Choice> {
        let parent = self.class_of_this_at(offset).and_then(|class| self.table.classes[class].parent);
        let mut members = parent.map_or(vec![], |parent| self.members_of(parent, offset));
        members.retain(|&member| member.is_callable() && self.choice_name(member) == CONSTRUCTOR);
        members
    }
}
