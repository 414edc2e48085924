//! The declaration of the name under the pointer, or the type of the expression there.

use super::{Analysis, Remark};
use crate::source::Span;
use crate::syntax::Comments;
use crate::syntax::lexer::Lexer;
use crate::typed::ExprKind;
use crate::types::{BUILTINS, Symbol};

#[derive(Debug)]
pub struct Hover {
    pub span: Span,
    /// Lines of Kawa.
    pub code: Vec<String>,
    pub remark: Option<Remark>,
}

impl Analysis {
    pub fn hover(&self, offset: u32) -> Option<Hover> {
        let program = &self.program;
        let token = Lexer::new(self.source.text()).find(|token| offset < token.span.end);
        let token = token.filter(|token| token.span.start <= offset);
        let expr = token.and_then(|token| program.expression_around(token.span)).filter(|expr| !expr.ty.is_error());
        let constructor = program.constructor_called_at(offset).map(Symbol::Function);
        Some(match (program.mention_at(offset), constructor) {
            (Some((span, class)), Some(constructor)) => {
                let code = [class, constructor].map(|symbol| self.declared(span, symbol).code).concat();
                Hover { span, code, remark: None }
            }
            (None, Some(constructor)) => self.declared(token?.span, constructor),
            // Just after a name there may be an operator, which is then what is pointed at.
            (Some((span, symbol)), _) if offset < span.end || expr.is_none_or(|expr| expr.pivot != offset) => {
                self.named(span, symbol)
            }
            _ => Hover { span: expr?.span, code: vec![program.table.type_name(expr?.ty)], remark: None },
        })
    }

    fn named(&self, span: Span, symbol: Symbol) -> Hover {
        let table = &self.program.table;
        match symbol {
            Symbol::Builtin(builtin) => {
                let rows = BUILTINS.iter().filter(|row| row.builtin == builtin && row.name == self.source.slice(span));
                let (code, paragraphs) = rows.map(|row| (table.builtin_signature(row), row.documentation)).unzip();
                Hover { span, code, remark: Some(Remark::Documentation(paragraphs)) }
            }
            Symbol::Function(method) if table.is_enum_method(method) => {
                Hover { span, code: vec![table.declaration_text(symbol)], remark: None }
            }
            Symbol::Local(local) => {
                let narrowed = self.program.expression_around(span).filter(|expr| {
                    matches!(expr.kind, ExprKind::Local(_))
                        && table.locals[local].ty.is_nullable()
                        && !expr.ty.is_nullable()
                });
                let remark = narrowed.map(|expr| Remark::NotNullHere { ty: table.type_name(expr.ty) });
                Hover { span, code: vec![table.declaration_text(symbol)], remark }
            }
            _ => self.declared(span, symbol),
        }
    }

    fn declared(&self, span: Span, symbol: Symbol) -> Hover {
        let table = &self.program.table;
        let mut code = table.declared_name(symbol).map_or(vec![], |name| self.comments_above(name.span.start));
        code.push(table.declaration_text_with(symbol, self.program.type_arguments_at(span, symbol)));
        let text = |method| table.declaration_text(Symbol::Function(method));
        let remark = match symbol {
            Symbol::Function(method) => match table.functions[method].overrides {
                Some(overridden) => Some(Remark::Overrides { declaration: text(overridden) }),
                None => self.program.implemented_by(method).map(|it| Remark::Implements { declaration: text(it) }),
            },
            _ => None,
        };
        Hover { span, code, remark }
    }

    /// The lines of the comments above a declaration.
    fn comments_above(&self, offset: u32) -> Vec<String> {
        let file = self.sources().file_at(offset);
        let comments = Comments::of(&file.source).above(offset - file.start);
        let lines = comments.into_iter().flat_map(|comment| comment.split(['\r', '\n'])).map(str::trim);
        lines.filter(|line| !line.is_empty()).map(String::from).collect()
    }
}
