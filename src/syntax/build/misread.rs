//! Statements that parse, but not as they were meant, so that the checker's messages about them would mislead.

use smol_str::SmolStr;

use super::Builder;
use crate::message::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, Declarator, Expr, ExprKind, StmtKind, Type, TypeKind, Variables};
use crate::syntax::codes;
use crate::syntax::lexer::Lexer;
use crate::syntax::repair::pointer_error;

impl Builder<'_> {
    /// `print x;` and `retrun x;` read as declarations of `x`, which they are only if a class has that name.
    pub(super) fn unless_foreign_statement(&mut self, variables: Variables) -> StmtKind {
        if let (Some(Type { kind: TypeKind::Named(word), .. }), [Declarator { name, value: None }]) =
            (&variables.ty, variables.declarators.as_slice())
            && word.span.start == variables.span.start
            && let Some(error) = foreign_statement(&word.text, word.span, &name.text, name.span)
            && !self.is_class_name(&word.text)
        {
            self.diagnostics.push(error);
            return StmtKind::Error;
        }
        StmtKind::Locals(variables)
    }

    fn is_class_name(&self, word: &str) -> bool {
        let names = self.class_names.get_or_init(|| {
            let pairs = Lexer::new(self.text).zip(Lexer::new(self.text).skip(1));
            pairs.filter(|(keyword, _)| keyword.text == "class").map(|(_, name)| SmolStr::new(name.text)).collect()
        });
        names.contains(word)
    }

    /// `node *p = e;` reads as an assignment to a product.
    pub(super) fn unless_pointer_declaration(&mut self, effect: StmtKind, span: Span) -> StmtKind {
        let StmtKind::Assign { place, op: None, op_span, value } = effect else { return effect };
        if let ExprKind::Binary { op: BinaryOp::Multiply, op_span: star, left, right } = &place.kind
            && let (Expr { kind: ExprKind::Name(class), .. }, ExprKind::Name(name)) = (&**left, &right.kind)
            && self.is_class_name(&class.text)
        {
            self.diagnostics.push(pointer_error(*star, "*"));
            let ty = Some(Type { kind: TypeKind::Named(class.clone()), span: class.span });
            let declarators = vec![Declarator { name: name.clone(), value: Some(value) }];
            return StmtKind::Locals(Variables { modifiers: vec![], ty, declarators, span });
        }
        StmtKind::Assign { place, op: None, op_span, value }
    }

    /// `while (a); { ... }`
    pub(super) fn warn_of_semicolon_before_block(&mut self) {
        if self.text[self.cursor.extent().end as usize..].trim_start().starts_with('{') {
            let span = self.span();
            let message = "this `;` is an empty body, so the block after it always runs, and only once";
            self.diagnostics
                .push(Diagnostic::new(codes::EMPTY_BODY, span, message).help("remove the `;`").edit(span, ""));
        }
    }
}

fn foreign_statement(word: &str, word_span: Span, name: &str, name_span: Span) -> Option<Diagnostic> {
    let lacked = |help| Diagnostic::new(codes::HABIT, word_span, format!("Kawa has no `{word}`")).help(help);
    Some(match word {
        "print" | "println" | "write" | "assert" => {
            Diagnostic::new(codes::MISSING, name_span, format!("missing `(` and `)` in this call of `{word}`"))
                .help(format!("write `{word}({name})`"))
                .edit(Span::new(word_span.end, name_span.end), format!("({name})"))
        }
        "delete" | "del" | "free" => lacked("remove this statement: memory is reclaimed automatically"),
        "goto" => lacked("use a loop, with `break` or `continue`"),
        "throw" | "raise" => lacked("to stop the program, use `assert` or `exit`"),
        _ if word.starts_with(['r', 'R']) && strsim::osa_distance(&word[1..], "eturn") <= 1 => {
            Diagnostic::new(codes::UNEXPECTED, word_span, format!("`{word}` is not a keyword"))
                .help("did you mean `return`?")
                .edit(word_span, "return")
        }
        _ => return None,
    })
}
