//! Lambdas.

use super::Builder;
use super::cursor::Kind;
use crate::syntax::ast::{Block, Lambda, LambdaBody, LambdaParameter};

impl Builder<'_> {
    /// `name -> body` or `(parameters) -> body`
    pub(super) fn lambda(&mut self) -> Lambda {
        let parameters = match self.cursor.kind() {
            Kind::LambdaParameters => self.inside(Self::lambda_parameters),
            _ => vec![self.lambda_parameter()],
        };
        let (_, arrow) = self.token();
        let body = match self.cursor.kind() {
            Kind::Block => LambdaBody::Block(self.block()),
            Kind::Assignment | Kind::Update => {
                LambdaBody::Block(Block { span: self.span(), statements: vec![self.statement()] })
            }
            _ => LambdaBody::Value(self.expression()),
        };
        Lambda { parameters, arrow, body }
    }

    fn lambda_parameters(&mut self) -> Vec<LambdaParameter> {
        let mut parameters = vec![];
        self.cursor.advance();
        while self.cursor.kind() != Kind::CloseParenthesis {
            parameters.push(self.lambda_parameter());
            self.cursor.eat(Kind::Comma);
        }
        parameters
    }

    /// `name` or `modifiers type name`
    fn lambda_parameter(&mut self) -> LambdaParameter {
        if self.cursor.kind() != Kind::Parameter {
            return LambdaParameter { modifiers: vec![], ty: None, name: self.name() };
        }
        self.inside(|this| LambdaParameter { modifiers: this.modifiers(), ty: Some(this.ty()), name: this.name() })
    }
}
