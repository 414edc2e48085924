//! The program, its declarations and their types.

use super::Builder;
use super::cursor::Kind;
use crate::message::syntax::{FunctionHabit, GrammarMessage, PlacementMessage};
use crate::syntax::ast::{
    Class, Declarator, Function, Item, Member, Modifier, ModifierKind, Parameter, Program, Type, TypeKind, Variables,
};
use crate::syntax::token::CONTEXTUAL_WORDS;

impl Builder<'_> {
    pub(super) fn items(&mut self, program: &mut Program, starts_file: bool) {
        self.cursor.enter();
        loop {
            let item = match self.cursor.kind() {
                Kind::End => return,
                Kind::VariableDeclaration => Item::Globals(self.variables()),
                Kind::ClassDeclaration => Item::Class(self.class()),
                Kind::FunctionDeclaration => Item::Function(self.function()),
                Kind::MainDeclaration => Item::Main(self.main()),
                Kind::StrictDirective => {
                    self.strict_directive(program, starts_file);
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

    fn strict_directive(&mut self, program: &mut Program, starts_file: bool) {
        let (_, span) = self.token();
        if starts_file && program.items.is_empty() && !program.strict {
            program.strict = true;
        } else {
            self.report(
                span,
                if program.strict { PlacementMessage::SecondStrict } else { PlacementMessage::LateStrict },
            );
        }
    }

    /// `modifiers class name [extends parent] { members }`
    fn class(&mut self) -> Class {
        let span = self.span();
        self.inside(|this| {
            let modifiers = this.modifiers();
            this.cursor.advance();
            let name = this.name();
            if CONTEXTUAL_WORDS.contains(&name.text.as_str()) {
                this.report(name.span, GrammarMessage::ReservedClassName(&name.text));
            }
            let parent = this.cursor.eat(Kind::ExtendsWord).then(|| this.name());
            Class { modifiers, name, parent, members: this.inside(Self::members), span }
        })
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

    /// `modifiers result name (parameters) body`, or `;` for the body.
    fn method(&mut self) -> Function {
        let span = self.span();
        self.inside(|this| Function {
            modifiers: this.modifiers(),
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

    /// `modifiers fun name (parameters) [-> result] body`
    pub(super) fn function(&mut self) -> Function {
        let span = self.span();
        self.inside(|this| {
            let modifiers = this.modifiers();
            this.cursor.advance();
            Function {
                modifiers,
                name: this.name(),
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

    /// `modifiers type name [= default]`
    fn parameter(&mut self) -> Parameter {
        self.inside(|this| Parameter {
            modifiers: this.modifiers(),
            ty: this.ty(),
            name: this.name(),
            default: this.cursor.eat(Kind::Equals).then(|| this.expression()),
        })
    }

    /// Also passes the `var`, `attribute` or `method` among them.
    fn modifiers(&mut self) -> Vec<Modifier> {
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
            _ => unreachable!("the grammar has no modifier `{word}`"),
        };
        Modifier { kind, span }
    }

    pub(super) fn ty(&mut self) -> Type {
        let span = self.span();
        let kind = match self.cursor.kind() {
            Kind::PrimitiveType => match self.token().0 {
                "int" => TypeKind::Int,
                "bool" => TypeKind::Bool,
                _ => TypeKind::Void,
            },
            Kind::ArrayType => self.deeper(TypeKind::Error, |this| TypeKind::Array(Box::new(this.inside(Self::ty)))),
            Kind::NullableType => TypeKind::Nullable(Box::new(self.inside(Self::ty))),
            _ => Some(self.name()).filter(|name| !name.text.is_empty()).map_or(TypeKind::Error, TypeKind::Named),
        };
        Type { kind, span }
    }
}
