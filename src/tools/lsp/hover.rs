//! The declaration of the name under the pointer, or the type of the expression there.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use super::capabilities::Client;
use super::document::Document;
use super::tokens::{Kind, Token, tokens};
use crate::source::Span;
use crate::typed::ExprKind;
use crate::types::{BUILTINS, Symbol};

/// Lines of Kawa, and a remark on them in Markdown.
type Description = (Vec<String>, Option<String>);

pub fn hover(document: &Document, offset: u32, client: Client) -> Option<Hover> {
    let program = document.program();
    let token = tokens(document.text.as_str()).find(|token| offset < token.span.end);
    let token = token.filter(|token| token.span.start <= offset && token.kind != Kind::Comment);
    let expr = token.and_then(|token| program.expression_around(token.span)).filter(|expr| !expr.ty.is_error());
    let mention = program.mention_at(offset);
    let constructor = program.constructor_called_at(offset).map(Symbol::Function);
    let (span, (code, remark)) = match (mention, constructor, expr) {
        (Some((span, class)), Some(constructor), _) => {
            (span, ([class, constructor].map(|symbol| declared(document, symbol).0).concat(), None))
        }
        (None, Some(constructor), _) => (token?.span, declared(document, constructor)),
        // Just after a name there may be an operator, which is then what is pointed at.
        (Some((span, symbol)), _, _) if offset < span.end || expr.is_none_or(|expr| expr.pivot != offset) => {
            (span, named(document, span, symbol))
        }
        (_, _, expr) => (expr?.span, (vec![program.table.type_name(expr?.ty)], None)),
    };

    let code = code.join("\n");
    let (kind, code) = match client.shows_markdown {
        true => {
            // A comment may hold backticks, and must not end the block.
            let fence = "`".repeat(code.split(|character| character != '`').map(str::len).fold(2, usize::max) + 1);
            (MarkupKind::Markdown, format!("{fence}kawa\n{code}\n{fence}"))
        }
        false => (MarkupKind::PlainText, code),
    };
    let value = remark.into_iter().fold(code, |code, remark| format!("{code}\n\n{remark}"));
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(document.text.range(span)),
    })
}

fn named(document: &Document, span: Span, symbol: Symbol) -> Description {
    let program = document.program();
    match symbol {
        Symbol::Builtin(builtin) => {
            let rows =
                BUILTINS.iter().filter(|row| row.builtin == builtin && row.name == document.text.source.slice(span));
            let (signatures, remarks): (_, Vec<_>) =
                rows.map(|row| (program.table.builtin_signature(row), row.documentation)).unzip();
            (signatures, Some(remarks.join("\n\n")))
        }
        Symbol::Local(local) => {
            let narrowed = program.expression_around(span).filter(|expr| {
                matches!(expr.kind, ExprKind::Local(_))
                    && program.table.locals[local].ty.is_nullable()
                    && !expr.ty.is_nullable()
            });
            let remark =
                narrowed.map(|expr| format!("Not null here, so it counts as `{}`.", program.table.type_name(expr.ty)));
            (vec![program.table.declaration_text(symbol)], remark)
        }
        _ => declared(document, symbol),
    }
}

fn declared(document: &Document, symbol: Symbol) -> Description {
    let program = document.program();
    let mut code = program.table.declared_name(symbol).map_or(vec![], |name| comments_above(document, name.span.start));
    code.push(program.table.declaration_text(symbol));
    let overridden =
        if let Symbol::Function(function) = symbol { program.table.functions[function].overrides } else { None };
    (code, overridden.map(|it| format!("Overrides `{}`.", program.table.declaration_text(Symbol::Function(it)))))
}

/// The comments that have the lines just above a declaration to themselves, if it is the first on its own line.
fn comments_above(document: &Document, offset: u32) -> Vec<String> {
    let source = &document.text.source;
    let line_of = |offset| source.position(offset).line;
    let mut before: Vec<Token> = tokens(&source.text()[..offset as usize]).collect();
    let mut line = line_of(offset);
    while before.pop_if(|token| line_of(token.span.start) == line && !matches!(token.text, "{" | ";")).is_some() {}

    let mut comments = vec![];
    while let Some(comment) = before.pop_if(|token| token.text.starts_with('/') && token.kind == Kind::Comment)
        && line_of(comment.span.end) + 1 == line
        && before.last().is_none_or(|token| line_of(token.span.end) < line_of(comment.span.start))
    {
        line = line_of(comment.span.start);
        comments.push(comment.text);
    }
    let lines = comments.into_iter().rev().flat_map(|comment| comment.split(['\r', '\n'])).map(str::trim);
    lines.filter(|line| !line.is_empty()).map(String::from).collect()
}
