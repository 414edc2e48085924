//! Names that mean nothing where they stand, and what was probably meant.

mod habits;
mod nearest;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use unicode_normalization::UnicodeNormalization;

use self::habits::Advice;
use self::nearest::nearest;
use crate::check::body::access::Owner;
use crate::check::{Checker, codes};
use crate::message::{Code, Diagnostic};
use crate::source::{Name, Source, Span};
use crate::syntax::ast;
use crate::types::{BuiltinRow, CONSTRUCTOR, Field, PREDECLARED_TYPES, Symbol, Type};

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
    pub searches: u32,
}

impl UnknownNames {
    pub fn new(source: &Source, skipped: &[Span]) -> Self {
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
            searches: 0,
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
        (self.reported, self.searches) = (Default::default(), searches);
    }
}

/// Adds the suggestion to write `replacement` for the name, with its edit.
fn replace_with(diagnostic: Diagnostic, replacement: &str) -> Diagnostic {
    let span = diagnostic.primary.span;
    diagnostic.help(format!("write `{replacement}`")).edit(span, replacement)
}

/// Suggests the nearest of `candidates`, with an edit if no other comes close.
fn suggest<'n>(diagnostic: Diagnostic, name: &Name, candidates: impl Iterator<Item = &'n str>) -> Diagnostic {
    let Some(nearest) = nearest(&name.text, candidates) else { return diagnostic };
    let diagnostic = diagnostic.help(format!("did you mean `{}`?", nearest.name));
    if nearest.is_alone { diagnostic.edit(name.span, nearest.name) } else { diagnostic }
}

impl Checker<'_> {
    fn report_unknown(
        &mut self,
        code: Code,
        name: &Name,
        message: String,
        advise: impl FnOnce(&Self, Diagnostic) -> Diagnostic,
    ) {
        if self.unknown.may_be_declared(&name.text) || !self.unknown.is_first_report(self.context.statement, &name.text)
        {
            return;
        }
        let mut diagnostic = Diagnostic::new(code, name.span, message).label("not found");
        if self.unknown.searches < MOST_SEARCHES {
            self.unknown.searches += 1;
            diagnostic = advise(self, diagnostic);
        }
        let proposed = diagnostic.fix.iter().filter_map(|edit| edit.replacement.rsplit('.').next());
        self.unknown.suggested.extend(proposed.map(SmolStr::from));
        self.report(diagnostic);
    }

    fn class_names(&self) -> impl Iterator<Item = &str> {
        self.classes.keys().copied()
    }

    pub fn report_unknown_type(&mut self, name: &Name) {
        self.report_unknown(
            codes::UNKNOWN_TYPE,
            name,
            format!("unknown type `{}`", name.text),
            |checker, diagnostic| {
                if let Some(ours) = habits::type_for(&name.text) {
                    return replace_with(diagnostic, ours);
                }
                let predeclared = PREDECLARED_TYPES.iter().map(|(name, _)| *name).chain(["int", "bool", "void"]);
                suggest(diagnostic, name, checker.class_names().chain(predeclared))
            },
        );
    }

    pub fn report_unknown_class(&mut self, name: &Name) {
        self.report_unknown(
            codes::UNKNOWN_TYPE,
            name,
            format!("unknown class `{}`", name.text),
            |checker, diagnostic| {
                if checker.find_type(&name.text).is_some() {
                    return diagnostic.label("not a class").help(format!("`{}` is a built-in type", name.text));
                }
                suggest(diagnostic, name, checker.class_names())
            },
        );
    }

    pub fn report_unknown_variable(&mut self, name: &Name) {
        let message = format!("unknown variable `{}`", name.text);
        self.report_unknown(codes::UNKNOWN_VARIABLE, name, message, |checker, it| {
            checker.advise_on_variable(it, name, false)
        });
    }

    /// A name before a dot may be a class too.
    pub fn report_unknown_owner(&mut self, name: &Name) {
        let message = format!("unknown variable or class `{}`", name.text);
        self.report_unknown(codes::UNKNOWN_VARIABLE, name, message, |checker, it| {
            checker.advise_on_variable(it, name, true)
        });
    }

    fn advise_on_variable(&self, diagnostic: Diagnostic, name: &Name, may_be_class: bool) -> Diagnostic {
        let text = &name.text;
        if let Some(field) = self.context.class.and_then(|class| self.table.field_named(class, text)) {
            return self.advise_receiver(diagnostic, field.into(), matches!(field, Field::Global(_)), name);
        }
        let mut declarators = self.scopes.declarators().map(|declarator| &declarator.name);
        if let Some(later) = declarators.find(|later| later.text == *text) {
            return diagnostic
                .related(later.span, "declared here")
                .help("a local can be used only after its declaration");
        }
        let mut locals = self.table.locals.values().rev();
        if let Some(ended) = locals.find(|local| Some(local.function) == self.function() && local.name.text == *text) {
            let diagnostic = diagnostic.related(ended.name.span, "this one ends with its block");
            return diagnostic.help("declare it before the block or loop that now holds it");
        }
        if let Some(ours) = habits::value_for(text) {
            return replace_with(diagnostic, ours);
        }
        if let Some(help) = habits::instead_of_variable(text) {
            return diagnostic.help(help);
        }
        if self.classes.contains_key(text.as_str()) {
            return diagnostic
                .label("this is a class")
                .help(format!("to make an object of the class, write `new {text}`"));
        }
        if self.scopes.functions(text).is_some() || BuiltinRow::functions().any(|row| row.name == text) {
            return diagnostic.label("this is a function").help(format!("to call the function, write `{text}(…)`"));
        }
        let locals = self.scopes.locals().map(|local| &self.table.locals[local]);
        let locals =
            locals.filter(|local| Some(local.function) == self.function()).map(|local| local.name.text.as_str());
        let variables = locals.chain(self.globals.keys().copied()).chain(["null", "true", "false"]);
        let diagnostic = suggest(diagnostic, name, variables.chain(self.class_names().filter(|_| may_be_class)));
        let own = self.class_of_this().filter(|_| diagnostic.help.is_none()).map(Owner::Class);
        match own.and_then(|own| nearest(text, self.member_names(&own, false).into_iter()).map(|it| it.name.to_owned()))
        {
            Some(attribute) => diagnostic.help(format!("did you mean `this.{attribute}`?")),
            None => diagnostic,
        }
    }

    /// There is no implicit `this`.
    fn advise_receiver(&self, diagnostic: Diagnostic, member: Symbol, is_static: bool, name: &Name) -> Diagnostic {
        let (Some(class), Some(declared)) = (self.context.class, self.table.declared_name(member)) else {
            return diagnostic;
        };
        let diagnostic = diagnostic.label("a member needs a receiver").related(declared.span, "declared here");
        if is_static {
            replace_with(diagnostic, &format!("{}.{}", self.table.classes[class].name.text, name.text))
        } else if self.class_of_this().is_some() {
            replace_with(diagnostic, &format!("this.{}", name.text))
        } else {
            diagnostic.help(format!("`this.{}` needs an object, and there is no `this` here", name.text))
        }
    }

    pub fn report_unknown_function(&mut self, name: &Name) {
        let text = &name.text;
        self.report_unknown(
            codes::UNKNOWN_FUNCTION,
            name,
            format!("unknown function `{text}`"),
            |checker, diagnostic| {
                if let Some(method) =
                    checker.context.class.and_then(|class| checker.table.methods_named(class, text).next())
                {
                    let is_static = !checker.table.functions[method].has_this;
                    return checker.advise_receiver(diagnostic, Symbol::Function(method), is_static, name);
                }
                if let Some(&class) = checker.classes.get(text.as_str()) {
                    let diagnostic = diagnostic.label("this is a class");
                    return match checker.table.constructors(class) {
                        [] => diagnostic.help(format!("write `new {text}`, without parentheses")),
                        _ => replace_with(diagnostic, &format!("new {text}")),
                    };
                }
                let mut functions = checker.table.functions.values();
                if let Some(hidden) = functions.find(|function| function.scope.is_some() && function.name.text == *text)
                {
                    let diagnostic = diagnostic.related(hidden.name.span, "this one is visible only in its block");
                    return diagnostic.help("move it to the top level");
                }
                if let Some(help) = habits::instead_of_function(text) {
                    return diagnostic.help(help);
                }
                let builtins = BuiltinRow::functions().map(|row| row.name);
                suggest(diagnostic, name, checker.scopes.function_names().chain(builtins.map(|name| name as &str)))
            },
        );
    }

    /// The methods, or else the attributes, that could follow the dot.
    fn member_names(&self, owner: &Owner, methods: bool) -> Vec<&str> {
        match (owner, owner.class()) {
            (_, Some(class)) => {
                let members = self.table.accessible_members(class, self.context.class);
                let members = members.filter(|member| matches!(member, Symbol::Function(_)) == methods);
                members.filter_map(|member| Some(self.table.declared_name(member)?.text.as_str())).collect()
            }
            (Owner::Builtins, _) if methods => BuiltinRow::functions().map(|row| row.name).collect(),
            (Owner::Value(value), _) if methods && value.ty == Type::String => {
                BuiltinRow::methods().map(|row| row.name).collect()
            }
            (Owner::Value(value), _) if !methods && value.ty.is_reference() => vec!["length"],
            _ => vec![],
        }
    }

    fn report_unknown_member(&mut self, owner: &Owner, name: &Name, is_call: bool, habit: Option<Advice>) {
        let subject = match (owner, owner.class()) {
            (_, Some(class)) if self.table.classes[class].has_unknown_ancestor => return,
            (Owner::Super(_), Some(class)) => format!("the parent class `{}`", self.table.classes[class].name.text),
            (_, Some(class)) => format!("the class `{}`", self.table.classes[class].name.text),
            (Owner::Value(value), _) if value.ty.is_error() => return,
            (Owner::Value(value), _) => format!("the type `{}`", self.table.type_name(value.ty)),
            _ => "`builtin`".into(),
        };
        let text = name.text.as_str();
        let message = format!("{subject} has no {} `{text}`", if is_call { "method" } else { "attribute" });
        self.report_unknown(codes::UNKNOWN_MEMBER, name, message, |checker, mut diagnostic| {
            if let Some(class) = owner.class() {
                diagnostic = diagnostic.related(checker.table.classes[class].name.span, "declared here");
            }
            if let Some(habit) = habit {
                return habit.added_to(diagnostic);
            }
            if let Some(class) = checker.class_hidden_by(owner, text) {
                return diagnostic
                    .help(format!("the variable `{class}` hides the class `{class}` here: rename the variable"));
            }
            if checker.member_names(owner, !is_call).contains(&text) {
                return diagnostic.help(match is_call {
                    true => format!("it is an attribute: write `.{text}`, without parentheses"),
                    false => format!("it is a method: write `.{text}(…)` to call it"),
                });
            }
            let diagnostic = suggest(diagnostic, name, checker.member_names(owner, is_call).into_iter());
            match checker.subclass_with(owner, text, is_call).filter(|_| diagnostic.help.is_none()) {
                Some(subclass) => {
                    diagnostic.help(format!("its subclass `{subclass}` has one: cast with `as {subclass}`"))
                }
                None => diagnostic,
            }
        });
    }

    /// The name of the variable `owner`, if it hides a class that has the static member `name`.
    fn class_hidden_by(&self, owner: &Owner, name: &str) -> Option<&str> {
        let Owner::Value(value) = owner else { return None };
        let (class_name, &class) = self.classes.get_key_value(self.source.slice(value.span))?;
        let is_static = matches!(self.table.field_named(class, name), Some(Field::Global(_)))
            || self.table.methods_named(class, name).any(|method| !self.table.functions[method].has_this);
        is_static.then_some(class_name)
    }

    fn subclass_with(&self, owner: &Owner, name: &str, is_call: bool) -> Option<&str> {
        let class = owner.class().filter(|_| matches!(owner, Owner::Value(_)))?;
        let has_it = |subclass| match is_call {
            true => self.table.methods_named(subclass, name).next().is_some(),
            false => self.table.field_named(subclass, name).is_some(),
        };
        let subclasses = self.table.classes.iter().filter(|&(it, _)| self.table.is_subclass(it, class) && has_it(it));
        subclasses.map(|(_, subclass)| subclass).min_by_key(|it| it.number).map(|it| it.name.text.as_str())
    }

    pub fn report_unknown_attribute(&mut self, owner: &Owner, name: &Name) {
        self.report_unknown_member(owner, name, false, habits::instead_of_member(owner, name, None));
    }

    pub fn report_unknown_method(&mut self, owner: &Owner, name: &Name, arguments: &[ast::Expr], call: Span) {
        let mut habit = habits::instead_of_member(owner, name, arguments.is_empty().then_some(call));
        if matches!(owner, Owner::Super(_)) && name.text == CONSTRUCTOR {
            habit = Some(Advice::words("remove this call"));
        }
        self.report_unknown_member(owner, name, true, habit);
    }
}
