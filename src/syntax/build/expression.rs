//! Expressions.

use super::Builder;
use super::cursor::Kind;
use crate::message::syntax::{PlacementMessage, TokenMessage};

use crate::syntax::ast::{BinaryOp, Expr, ExprKind, Name, Type, TypeKind, UnaryOp};
use crate::syntax::literal;

impl Builder<'_> {
    pub(super) fn expression(&mut self) -> Expr {
        let span = self.span();
        let kind = match self.cursor.kind() {
            Kind::Identifier if self.is_hole() => self.word(ExprKind::Error),
            Kind::Identifier => ExprKind::Name(self.name()),
            Kind::Integer => self.literal(|text| literal::integer(text).map(ExprKind::Int)),
            Kind::Double => self.literal(|text| literal::double(text).map(ExprKind::Double)),
            Kind::String => ExprKind::String(self.string()),
            Kind::True => self.word(ExprKind::Bool(true)),
            Kind::False => self.word(ExprKind::Bool(false)),
            Kind::This => self.word(ExprKind::This),
            Kind::Super => self.word(ExprKind::Super),
            compound => self.deeper(ExprKind::Error, |this| this.inside(|this| this.compound(compound))),
        };
        Expr { kind, span }
    }

    pub(super) fn string(&mut self) -> String {
        let (text, span) = self.token();
        literal::string(text, span, |span, message| self.report(span, message))
    }

    fn operand(&mut self) -> Box<Expr> {
        Box::new(self.expression())
    }

    /// An operand, and the token after it.
    fn left_operand(&mut self) -> Box<Expr> {
        let operand = self.operand();
        self.cursor.advance();
        operand
    }

    fn word(&mut self, kind: ExprKind) -> ExprKind {
        self.cursor.advance();
        kind
    }

    fn literal(&mut self, read: impl FnOnce(&str) -> Result<ExprKind, TokenMessage<'static>>) -> ExprKind {
        let (text, span) = self.token();
        read(text).unwrap_or_else(|message| {
            self.report(span, message);
            ExprKind::Error
        })
    }

    /// Starts on the first child of a node of this kind.
    fn compound(&mut self, kind: Kind) -> ExprKind {
        match kind {
            Kind::Binary => {
                let left = self.operand();
                let (operator, op_span) = self.token();
                ExprKind::Binary { op: binary_operator(operator), op_span, left, right: self.operand() }
            }
            Kind::Member => {
                let object = self.operand();
                ExprKind::Member { object, guarded: self.dot(), name: self.name() }
            }
            Kind::Call => self.call(),
            Kind::Index => {
                let target = self.operand();
                ExprKind::Index { target, bracket: self.token().1.start, index: self.operand() }
            }
            Kind::Parenthesized => {
                self.cursor.advance();
                ExprKind::Parenthesized(self.operand())
            }
            Kind::ArrayLiteral => ExprKind::Array(self.list(Kind::CloseBracket)),
            Kind::Unary => self.unary(),
            Kind::Unwrap => ExprKind::Unwrap(self.operand()),
            Kind::Choice => ExprKind::Choice {
                condition: self.left_operand(),
                then: self.left_operand(),
                otherwise: self.operand(),
            },
            Kind::New => {
                self.cursor.advance();
                let (class, type_arguments) = self.class_type();
                if class.text.is_empty() {
                    return ExprKind::Error;
                }
                let arguments = (self.cursor.kind() == Kind::ArgumentList).then(|| self.arguments());
                ExprKind::New { class, type_arguments, arguments }
            }
            Kind::NewArray => self.new_array(),
            Kind::Cast => self.cast(),
            Kind::As => ExprKind::Cast { value: self.left_operand(), ty: Box::new(self.ty()) },
            Kind::InstanceOf => ExprKind::InstanceOf { value: self.left_operand(), ty: Box::new(self.ty()) },
            Kind::Lambda => ExprKind::Lambda(Box::new(self.lambda())),
            Kind::SwitchExpression => ExprKind::Switch(Box::new(self.switch(Self::case_value))),
            _ => unreachable!("{kind:?} is not an expression"),
        }
    }

    /// Passes `.` or `?.`, and tells whether it was the second.
    fn dot(&mut self) -> bool {
        let guarded = self.cursor.kind() == Kind::GuardedDot;
        self.cursor.advance();
        guarded
    }

    /// `name(arguments)`, `super(arguments)` or `receiver.name(arguments)`
    fn call(&mut self) -> ExprKind {
        let first = self.expression();
        let (receiver, guarded, name) = match first.kind {
            _ if self.cursor.kind() != Kind::ArgumentList => (Some(first), self.dot(), self.name()),
            ExprKind::Name(name) => (None, false, name),
            ExprKind::Error => return ExprKind::Error,
            _ => {
                let name = Name { text: "constructor".into(), span: first.span };
                (Some(first), false, name)
            }
        };
        ExprKind::Call { receiver: receiver.map(Box::new), guarded, name, arguments: self.arguments() }
    }

    fn arguments(&mut self) -> Vec<Expr> {
        self.inside(|this| this.list(Kind::CloseParenthesis))
    }

    /// Starts on the opening bracket.
    fn list(&mut self, end: Kind) -> Vec<Expr> {
        let mut values = vec![];
        self.cursor.advance();
        while self.cursor.kind() != end {
            values.push(self.expression());
            self.cursor.eat(Kind::Comma);
        }
        values
    }

    fn unary(&mut self) -> ExprKind {
        let op = match self.token().0 {
            "-" => UnaryOp::Negate,
            "!" => UnaryOp::Not,
            _ => UnaryOp::Complement,
        };
        if op == UnaryOp::Negate && self.cursor.kind() == Kind::Integer && literal::fits_only_negated(self.text()) {
            return ExprKind::Int(i64::MIN);
        }
        ExprKind::Unary { op, operand: self.operand() }
    }

    /// `[cast] (type) value`
    fn cast(&mut self) -> ExprKind {
        self.cursor.eat(Kind::CastWord);
        self.cursor.advance();
        let ty = Box::new(self.ty());
        self.cursor.advance();
        ExprKind::Cast { ty, value: self.operand() }
    }

    /// `new cell [size]… []…`
    fn new_array(&mut self) -> ExprKind {
        self.cursor.advance();
        let mut cell = self.ty();
        let mut well_formed = true;
        let mut sizes = vec![];
        while self.cursor.eat(Kind::OpenBracket) {
            if self.cursor.kind() == Kind::CloseBracket {
                cell = Type { span: cell.span.to(self.span()), kind: TypeKind::Array(Box::new(cell)) };
            } else {
                let size = self.expression();
                if matches!(cell.kind, TypeKind::Array(_)) && std::mem::take(&mut well_formed) {
                    self.report(size.span, PlacementMessage::SizeAfterEmptyBrackets);
                }
                sizes.push(size);
            }
            self.cursor.advance();
        }
        if well_formed { ExprKind::NewArray { cell: Box::new(cell), sizes } } else { ExprKind::Error }
    }
}

pub(super) fn binary_operator(text: &str) -> BinaryOp {
    match text {
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Subtract,
        "*" => BinaryOp::Multiply,
        "/" => BinaryOp::Divide,
        "%" => BinaryOp::Remainder,
        "<<" => BinaryOp::ShiftLeft,
        ">>" => BinaryOp::ShiftRight,
        ">>>" => BinaryOp::ShiftRightUnsigned,
        "&" => BinaryOp::BitAnd,
        "^" => BinaryOp::BitXor,
        "|" => BinaryOp::BitOr,
        "<" => BinaryOp::Less,
        "<=" => BinaryOp::LessOrEqual,
        ">" => BinaryOp::Greater,
        ">=" => BinaryOp::GreaterOrEqual,
        "==" => BinaryOp::Equal,
        "!=" => BinaryOp::NotEqual,
        "===" => BinaryOp::StructurallyEqual,
        "=/=" => BinaryOp::StructurallyNotEqual,
        "&&" => BinaryOp::And,
        "||" => BinaryOp::Or,
        "?:" => BinaryOp::OrElse,
        _ => unreachable!("the grammar has no operator `{text}`"),
    }
}
