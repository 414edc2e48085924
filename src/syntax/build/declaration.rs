//! The program and its declarations.

use super::Builder;
use super::cursor::Kind;
use crate::message::syntax::{FunctionHabit, GrammarMessage, PlacementMessage};
use crate::syntax::ast::{
    Class, Declarator, Enum, Function, Import, Item, Member, Modifier, ModifierKind, Name, Parameter, Program, Type,
    TypeKind, Variables,
};
use crate::syntax::token::CONTEXTUAL_WORDS;

impl Builder<'_> {
    pub(super) fn items(&mut self, program: &mut Program, starts_file: bool) {
        self.cursor.enter();
        loop {
            let item = match self.cursor.kind() {
                Kind::End => return,
                Kind::VariableDeclaration => Item::Globals(self.variables()),
                Kind::ClassDeclaration | Kind::InterfaceDeclaration => Item::Class(self.class()),
                Kind::EnumDeclaration => Item::Enum(self.enumeration()),
                Kind::FunctionDeclaration => Item::Function(self.function()),
                Kind::MainDeclaration => Item::Main(self.main()),
                Kind::StrictDirective | Kind::ModuleDirective => {
                    self.directive(program, starts_file);
                    continue;
                }
                Kind::ImportDirective => {
                    program.imports.push(self.import());
                    continue;
                }
                _ => {
                    self.cursor.advance();
                    continue;
                }
            };
            program.items.push(item);
        }
    }

    /// `strict;` and `module;` start the file, in either order.
    fn directive(&mut self, program: &mut Program, starts_file: bool) {
        let is_early = starts_file && program.items.is_empty() && program.imports.is_empty();
        let (word, is_given) = match self.cursor.kind() {
            Kind::StrictDirective => ("strict", &mut program.strict),
            _ => ("module", &mut program.module),
        };
        let (_, span) = self.token();
        if *is_given {
            self.report(span, PlacementMessage::SecondDirective(word));
        } else if !is_early {
            self.report(span, PlacementMessage::LateDirective(word));
        }
        // A late `module;` still explains why there is no `main`.
        *is_given |= is_early || word == "module";
    }

    /// `import "path";`
    fn import(&mut self) -> Import {
        let span = self.span();
        self.inside(|this| {
            this.cursor.advance();
            Import { path_span: this.span(), path: this.string(), span }
        })
    }

    /// `modifiers class name [<parameters>] [extends parent] [implements interfaces] { members }`, or
    /// `modifiers interface name [<parameters>] [extends interfaces] { members }`
    fn class(&mut self) -> Class {
        let (span, is_interface) = (self.span(), self.cursor.kind() == Kind::InterfaceDeclaration);
        self.inside(|this| {
            let modifiers = this.modifiers();
            this.cursor.advance();
            let (name, type_parameters) = (this.type_name(), this.type_parameters());
            let parent = (!is_interface && this.cursor.eat(Kind::ExtendsWord)).then(|| this.supertype());
            let mut interfaces = vec![];
            while this.cursor.kind() != Kind::ClassBody {
                this.cursor.advance();
                interfaces.push(this.supertype());
            }
            let members = this.inside(Self::members);
            Class { modifiers, is_interface, name, type_parameters, parent, interfaces, members, span }
        })
    }

    /// `modifiers enum name { values }`
    fn enumeration(&mut self) -> Enum {
        let span = self.span();
        self.inside(|this| {
            let modifiers = this.modifiers();
            this.cursor.advance();
            let name = this.type_name();
            let values = this.inside(|this| {
                let mut values = vec![];
                this.cursor.advance();
                while this.cursor.kind() == Kind::Identifier {
                    values.push(this.name());
                    this.cursor.advance();
                }
                values
            });
            Enum { modifiers, name, values, span }
        })
    }

    /// The name that a declaration gives to a type.
    pub(super) fn type_name(&mut self) -> Name {
        let name = self.name();
        if CONTEXTUAL_WORDS.contains(&name.text.as_str()) {
            self.report(name.span, GrammarMessage::ReservedClassName(&name.text));
        }
        name
    }

    fn members(&mut self) -> Vec<Member> {
        let mut members = vec![];
        loop {
            match self.cursor.kind() {
                Kind::End => return members,
                Kind::AttributeDeclaration => members.push(Member::Attributes(self.variables())),
                Kind::MethodDeclaration => members.push(Member::Method(self.method())),
                _ => self.cursor.advance(),
            }
        }
    }

    /// `modifiers [type] declarator, declarator…`
    pub(super) fn variables(&mut self) -> Variables {
        let span = self.span();
        self.inside(|this| {
            let modifiers = this.modifiers();
            let ty = (this.cursor.kind() != Kind::Declarator).then(|| this.ty());
            let mut declarators = vec![this.declarator()];
            while this.cursor.eat(Kind::Comma) {
                declarators.push(this.declarator());
            }
            Variables { modifiers, ty, declarators, span }
        })
    }

    /// `name [= value]`
    fn declarator(&mut self) -> Declarator {
        self.inside(|this| Declarator {
            name: this.name(),
            value: this.cursor.eat(Kind::Equals).then(|| this.expression()),
        })
    }

    /// `modifiers [<type parameters>] result name (parameters) body`, or `;` for the body.
    fn method(&mut self) -> Function {
        let span = self.span();
        self.inside(|this| Function {
            modifiers: this.modifiers(),
            type_parameters: this.type_parameters(),
            result: Some(this.method_result()),
            name: this.name(),
            parameters: this.parameters(),
            body: (this.cursor.kind() == Kind::Block).then(|| this.block()),
            span,
        })
    }

    /// The grammar takes the `fun` of a function in a class for a type, which it cannot be.
    fn method_result(&mut self) -> Type {
        if self.text() != "fun" {
            return self.ty();
        }
        let (_, span) = self.token();
        self.report(span, FunctionHabit::VoidFunctionInClass);
        Type { kind: TypeKind::Void, span }
    }

    /// `modifiers fun name [<type parameters>] (parameters) [-> result] body`
    pub(super) fn function(&mut self) -> Function {
        let span = self.span();
        self.inside(|this| {
            let modifiers = this.modifiers();
            this.cursor.advance();
            Function {
                modifiers,
                name: this.name(),
                type_parameters: this.type_parameters(),
                parameters: this.parameters(),
                result: this.cursor.eat(Kind::Arrow).then(|| this.ty()),
                body: Some(this.block()),
                span,
            }
        })
    }

    /// `main [(parameters)] body`
    fn main(&mut self) -> Function {
        let span = self.span();
        self.inside(|this| Function {
            modifiers: vec![],
            name: this.name(),
            type_parameters: vec![],
            parameters: if this.cursor.kind() == Kind::ParameterList { this.parameters() } else { vec![] },
            result: None,
            body: Some(this.block()),
            span,
        })
    }

    fn parameters(&mut self) -> Vec<Parameter> {
        self.inside(|this| {
            let mut parameters = vec![];
            this.cursor.advance();
            while this.cursor.kind() == Kind::Parameter {
                parameters.push(this.parameter());
                this.cursor.advance();
            }
            parameters
        })
    }

    /// `modifiers type [...] name [= default]`
    fn parameter(&mut self) -> Parameter {
        self.inside(|this| Parameter {
            modifiers: this.modifiers(),
            ty: this.ty(),
            ellipsis: (this.cursor.kind() == Kind::Ellipsis).then(|| this.token().1),
            name: this.name(),
            default: this.cursor.eat(Kind::Equals).then(|| this.expression()),
        })
    }

    /// Also passes the `var`, `attribute` or `method` among them.
    pub(super) fn modifiers(&mut self) -> Vec<Modifier> {
        let mut modifiers = vec![];
        loop {
            match self.cursor.kind() {
                Kind::Modifier => modifiers.push(self.modifier()),
                Kind::VarWord | Kind::AttributeWord | Kind::MethodWord => self.cursor.advance(),
                _ => return modifiers,
            }
        }
    }

    fn modifier(&mut self) -> Modifier {
        let (word, span) = self.token();
        let kind = match word {
            "final" | "const" => ModifierKind::Final,
            "static" => ModifierKind::Static,
            "abstract" => ModifierKind::Abstract,
            "private" => ModifierKind::Private,
            "protected" => ModifierKind::Protected,
            "public" => ModifierKind::Public,
            "default" => ModifierKind::Default,
            _ => unreachable!("the grammar has no modifier `{word}`"),
        };
        Modifier { kind, span }
    }
}
