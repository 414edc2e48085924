//! Statements that parse, but not as they were meant, so that the checker's messages about them would mislead.

use smol_str::SmolStr;

use super::Builder;
use crate::message::Message;
use crate::message::syntax::{DeclarationHabit, Foreign, GrammarMessage, StatementHabit};
use crate::source::{Name, Span};
use crate::syntax::ast::{BinaryOp, Declarator, Expr, ExprKind, StmtKind, Type, TypeKind, Variables};
use crate::syntax::lexer::Lexer;

impl Builder<'_> {
    /// `print x;` and `retrun x;` read as declarations of `x`, which they are only if a class has that name.
    pub(super) fn unless_foreign_statement(&mut self, variables: Variables) -> StmtKind {
        if let (Some(Type { kind: TypeKind::Named(word), .. }), [Declarator { name, value: None }]) =
            (&variables.ty, variables.declarators.as_slice())
            && word.span.start == variables.span.start
            && let Some((span, message)) = foreign_statement(word, name)
            && !self.is_class_name(&word.text)
        {
            self.report(span, message);
            return StmtKind::Error;
        }
        StmtKind::Locals(variables)
    }

    fn is_class_name(&self, word: &str) -> bool {
        let names = self.class_names.get_or_init(|| {
            let pairs = Lexer::new(self.text).zip(Lexer::new(self.text).skip(1));
            pairs
                .filter(|(keyword, _)| matches!(keyword.text, "class" | "interface" | "enum"))
                .map(|(_, name)| SmolStr::new(name.text))
                .collect()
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
            self.report(*star, DeclarationHabit::Pointer);
            let ty = Some(Type { kind: TypeKind::Named(class.clone()), span: class.span });
            let declarators = vec![Declarator { name: name.clone(), value: Some(value) }];
            return StmtKind::Locals(Variables { modifiers: vec![], ty, declarators, span });
        }
        StmtKind::Assign { place, op: None, op_span, value }
    }

    /// `while (a); { ... }`
    pub(super) fn warn_of_semicolon_before_block(&mut self) {
        if self.text[self.cursor.extent().end as usize..].trim_start().starts_with('{') {
            self.report(self.span(), StatementHabit::SemicolonAsBody);
        }
    }
}

fn foreign_statement<'n>(first: &'n Name, second: &Name) -> Option<(Span, Message<'n>)> {
    let word = first.text.as_str();
    let message = match word {
        "print" | "println" | "write" | "assert" => {
            let call = StatementHabit::CallWithoutParentheses {
                function: word,
                function_end: first.span.end,
                lacks_semicolon: false,
            };
            return Some((second.span, call.into()));
        }
        "delete" | "del" | "free" => Foreign::Delete.into(),
        "goto" => Foreign::Goto.into(),
        "throw" | "raise" => Foreign::Exceptions.into(),
        _ if word.starts_with(['r', 'R']) && strsim::osa_distance(&word[1..], "eturn") <= 1 => {
            GrammarMessage::Misspelt { word, keyword: "return" }.into()
        }
        _ => return None,
    };
    Some((first.span, message))
}
