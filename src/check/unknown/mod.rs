//! Names that mean nothing where they stand, and what was probably meant.

mod advice;
mod habits;
mod java_calls;
mod java_objects;
mod java_types;
mod other_files;
mod rewrite;

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use unicode_normalization::UnicodeNormalization;

use crate::check::Checker;
use crate::check::body::access::Owner;
use crate::message::check::{Advice, MemberOwner, Sought, UnknownName};
use crate::source::{Name, Sources, Span};
use crate::syntax::ast;
use crate::syntax::lexer::Lexer;
use crate::syntax::token::Kind;

/// A search for a suggestion may look at the whole program, so only this many are made.
const MOST_SEARCHES: u32 = 100;

pub struct UnknownNames {
    /// Sorted.
    skipped: Vec<Span>,
    skipped_words: FxHashSet<SmolStr>,
    /// Those that follow a dot there, and so declare nothing.
    skipped_members: FxHashSet<SmolStr>,
    /// A statement, and the names that have had their message in it.
    reported: (u32, FxHashSet<SmolStr>),
    /// The names that messages have proposed.
    suggested: FxHashSet<SmolStr>,
    pub searches: Cell<u32>,
    is_java: OnceCell<bool>,
    cast_to_int: OnceCell<FxHashSet<SmolStr>>,
}

impl UnknownNames {
    pub fn new(source: &Sources, skipped: &[Span]) -> Self {
        let texts = skipped.iter().map(|&span| source.slice(span).nfc().collect::<String>());
        let (mut skipped_words, mut skipped_members) = (FxHashSet::default(), FxHashSet::default());
        for text in texts {
            for path in text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '.') {
                let mut words = path.split('.').map(SmolStr::from);
                skipped_words.extend(words.next());
                skipped_members.extend(words);
            }
        }
        let mut skipped = skipped.to_vec();
        skipped.sort();
        Self {
            skipped,
            skipped_words,
            skipped_members,
            reported: Default::default(),
            suggested: FxHashSet::default(),
            searches: Cell::new(0),
            is_java: OnceCell::new(),
            cast_to_int: OnceCell::new(),
        }
    }

    /// Whether text that could not be read may have declared `name`.
    pub fn may_be_declared(&self, name: &str) -> bool {
        name.is_empty() || self.skipped_words.contains(name)
    }

    /// Whether text that could not be read, or a name in error, may have been a use of `name`.
    pub fn may_be_meant(&self, name: &str) -> bool {
        self.may_be_declared(name) || self.skipped_members.contains(name) || self.suggested.contains(name)
    }

    /// Whether some text that starts within `span` could not be read.
    pub fn is_in_skipped_text(&self, span: Span) -> bool {
        let next = self.skipped.partition_point(|skipped| skipped.start < span.start);
        self.skipped.get(next).is_some_and(|skipped| skipped.start < span.end)
    }

    /// A name gets one message in a statement, however often it occurs there.
    pub fn is_first_report(&mut self, statement: u32, name: &str) -> bool {
        if self.reported.0 != statement {
            self.reported = (statement, FxHashSet::default());
        }
        self.reported.1.insert(name.into())
    }

    /// Forgets the messages of a pass that is thrown away.
    pub fn start_again(&mut self, searches: u32) {
        (self.reported, self.searches) = (Default::default(), Cell::new(searches));
    }

    /// Whether one more search may be made.
    fn take_search(&self) -> bool {
        self.searches.replace(self.searches.get().saturating_add(1)) < MOST_SEARCHES
    }

    /// The names that follow `(int)` somewhere.
    fn cast_to_int(&self, sources: &Sources) -> &FxHashSet<SmolStr> {
        self.cast_to_int.get_or_init(|| {
            let operands = sources.files().flat_map(|(_, file)| file.source.text().split("(int)").skip(1));
            operands
                .filter_map(|text| Lexer::new(text).take(4).find(|it| it.kind == Kind::Name))
                .map(|it| it.text.into())
                .collect()
        })
    }
}

impl Checker<'_> {
    fn report_unknown(
        &mut self,
        name: &Name,
        describe: impl Fn(&Self) -> Sought,
        advise: impl FnOnce(&Self) -> Option<Advice>,
    ) {
        if self.unknown.may_be_declared(&name.text)
            || self.may_be_imported(name, &describe(self))
            || !self.unknown.is_first_report(self.context.statement, &name.text)
        {
            return;
        }
        let advice = self.best_advice(name, &describe(self), advise(self));
        let proposed = match advice {
            Some(
                Advice::Nearest { name, is_alone: true, .. } | Advice::NearestAttribute { name, is_certain: true },
            ) => Some(name.into()),
            Some(Advice::IsMember { has_this: true, .. }) => Some(name.text.clone()),
            _ => None,
        };
        self.report(name.span, UnknownName { sought: describe(self), name: &name.text, advice });
        self.unknown.suggested.extend(proposed);
    }

    /// The very name in another file beats a guess.
    fn best_advice<'t>(&'t self, name: &Name, sought: &Sought, found: Option<Advice<'t>>) -> Option<Advice<'t>> {
        match found {
            None | Some(Advice::Habit(_) | Advice::Nearest { .. } | Advice::NearestAttribute { .. }) => {
                self.advise_on_other_files(name, sought).or(found)
            }
            _ => found,
        }
    }

    pub fn report_unknown_type(&mut self, name: &Name) {
        self.report_unknown(name, |_| Sought::Type, |checker| checker.advise_on_type(name));
    }

    pub fn report_unknown_class(&mut self, name: &Name) {
        self.report_unknown(name, |_| Sought::Class, |checker| checker.advise_on_class(name));
    }

    pub fn report_unknown_variable(&mut self, name: &Name) {
        self.report_unknown(name, |_| Sought::Variable, |checker| checker.advise_on_variable(name, false));
    }

    /// A name before a dot may be a class too.
    pub fn report_unknown_owner(&mut self, name: &Name) {
        self.report_unknown(name, |_| Sought::VariableOrClass, |checker| checker.advise_on_variable(name, true));
    }

    pub fn report_unknown_function(&mut self, name: &Name) {
        self.report_unknown(name, |_| Sought::Function, |checker| checker.advise_on_function(name));
    }

    pub fn report_unknown_attribute(&mut self, owner: &Owner, name: &Name, access: Span) {
        if self.knows_members_of(owner) {
            self.report_unknown(
                name,
                |checker| Sought::Attribute(checker.member_owner(owner)),
                |checker| checker.advise_on_member(owner, name, None, access),
            );
        }
    }

    pub fn report_unknown_method(&mut self, owner: &Owner, name: &Name, arguments: &[ast::Expr], call: Span) {
        if self.knows_members_of(owner) {
            self.report_unknown(
                name,
                |checker| Sought::Method(checker.member_owner(owner)),
                |checker| checker.advise_on_member(owner, name, Some(arguments.len()), call),
            );
        }
    }

    fn knows_members_of(&self, owner: &Owner) -> bool {
        match owner.class(&self.table) {
            Some(class) => !self.table.classes[class].has_unknown_ancestor,
            None => !matches!(owner, Owner::Value(value) if self.table.upper_bound(value.ty).is_error()),
        }
    }

    fn member_owner(&self, owner: &Owner) -> MemberOwner<'_> {
        match (owner, owner.class(&self.table)) {
            (Owner::Super(_), Some(class)) => MemberOwner::Parent(&self.table.classes[class].name),
            (_, Some(class)) if self.table.classes[class].is_interface() => {
                MemberOwner::Interface(&self.table.classes[class].name)
            }
            (_, Some(class)) => MemberOwner::Class(&self.table.classes[class].name),
            (Owner::Value(value), _) => MemberOwner::Type(self.table.type_name(value.ty)),
            _ => MemberOwner::Builtins,
        }
    }
}
