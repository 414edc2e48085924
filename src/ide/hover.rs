//! The declaration of the name under the pointer, or the type of the expression there.

use super::{Analysis, Remark};
use crate::source::Span;
use crate::syntax::lexer::Lexer;
use crate::syntax::token::{Kind, Token};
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

    /// The comments that have the lines just above a declaration to themselves, if it is the first on its own line.
    fn comments_above(&self, offset: u32) -> Vec<String> {
        let file = self.sources().file_at(offset);
        let (offset, line_at) = (offset - file.start, |offset| file.source.position(offset).line);
        let mut before: Vec<Token> = Lexer::new(&file.source.text()[..offset as usize]).with_comments().collect();
        let mut line = line_at(offset);
        while before.pop_if(|token| token.line == line && !matches!(token.text, "{" | ";")).is_some() {}

        let mut comments = vec![];
        while let Some(comment) = before.pop_if(|token| token.text.starts_with('/') && token.kind == Kind::Comment)
            && line_at(comment.span.end) + 1 == line
            && before.last().is_none_or(|token| line_at(token.span.end) < comment.line)
        {
            line = comment.line;
            comments.push(comment.text);
        }
        let lines = comments.into_iter().rev().flat_map(|comment| comment.split(['\r', '\n'])).map(str::trim);
        lines.filter(|line| !line.is_empty()).map(String::from).collect()
    }
}
