//! Enums, with the members that each has without writing them.

use crate::check::Checker;
use crate::message::check::DeclarationKind;
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, Stmt, StmtKind};
use crate::types::{
    Builtin, ClassId, ClassKind, Field, FieldDeclaration, Function, Global, Symbol, Type, TypeList, Visibility,
};

impl Checker<'_> {
    pub fn declare_enum(&mut self, syntax: &ast::Enum) -> ClassId {
        let modifiers = self.modifiers(&syntax.modifiers, DeclarationKind::Enum);
        let class = self.table.add_class(syntax.name.clone(), syntax.span);
        self.table.classes[class].kind = ClassKind::Enum;
        self.table.classes[class].is_final = true;
        self.mention(&syntax.name, Symbol::Class(class));
        self.name_class(&syntax.name, class, modifiers.visibility);
        class
    }

    /// Call it once the classes are numbered.
    pub fn declare_enum_members(&mut self, class: ClassId, syntax: &ast::Enum) {
        let (ty, unwritten) = (Type::of_class(class), Span::at(syntax.name.span.start));
        for name in syntax.values.iter().filter(|name| !name.text.is_empty()) {
            if let Some(first) = self.table.field_declaration(class, &name.text) {
                self.report_declared_twice(DeclarationKind::EnumValue, name, first.span);
                continue;
            }
            let value =
                Global { name: name.clone(), class: Some(class), ty, visibility: Visibility::Public, is_final: true };
            let value = self.table.globals.push(value);
            self.table.classes[class].statics.push(value);
            self.table
                .add_field(name.text.clone(), FieldDeclaration { field: Field::Global(value), class, span: name.span });
            self.mention(name, Symbol::Global(value));
        }

        let of_this = |builtin, result| {
            let arguments = vec![Expr::new(ExprKind::This, ty, unwritten)];
            Expr::new(ExprKind::Builtin { builtin, arguments }, result, unwritten)
        };
        let read = |&global| Expr::new(ExprKind::Global { global, through: None }, ty, unwritten);
        let values = ExprKind::Array(self.table.classes[class].statics.iter().map(read).collect());
        self.add_enum_method(class, "name", true, of_this(Builtin::EnumName, Type::String));
        self.add_enum_method(class, "ordinal", true, of_this(Builtin::Ordinal, Type::Int));
        self.add_enum_method(class, "values", false, Expr::new(values, self.table.array_of(ty), unwritten));
    }

    fn add_enum_method(&mut self, class: ClassId, name: &str, has_this: bool, result: Expr) {
        let (method, span) = (self.table.functions.next_key(), result.span);
        self.table.functions.push(Function {
            name: Name { text: name.into(), span: self.table.classes[class].name.span },
            class: Some(class),
            has_this,
            is_abstract: false,
            is_final: false,
            visibility: Visibility::Public,
            type_parameters: TypeList::EMPTY,
            outer_type_parameters: 0,
            parameters: vec![],
            is_variadic: false,
            is_lambda: false,
            result: result.ty,
            overrides: None,
            original: method,
            required: 0,
            scope: None,
            span,
        });
        self.table.classes[class].methods.push(method);
        self.bodies.insert(method, vec![Stmt { kind: StmtKind::Return(Some(result)), span }]);
    }
}
