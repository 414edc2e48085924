//! `print`, `write`, `format` and `+` on strings, each as one call with a pattern.

use super::Unit;
use super::code::{Binding, Code};
use super::function::Writer;
use super::literal;
use super::runtime::Module;
use crate::ir::{Expr, Kind, Op, StringId, Ty};

/// In bytes. It leaves the pattern well within what C promises to take.
const MOST_LITERAL_TEXT: usize = 2000;

impl Unit<'_> {
    pub(super) fn string(&self, id: StringId) -> Code {
        self.need(Module::Characters);
        self.uses.borrow_mut().strings.insert(id);
        let member = if self.program.strings[id].is_ascii() { "" } else { ".text" };
        Code::new(format!("&{}{member}", self.names.strings[id]), Binding::Prefix, Ty::STRING)
    }
}

impl Writer<'_> {
    pub fn print(&mut self, name: &str, print: &Expr) -> Code {
        self.unit.need(Module::Print);
        let arguments = self.pattern_and_arguments(&print.operands);
        Code::tight(format!("{name}({}, {arguments})", self.position(print)), Ty::VOID)
    }

    pub fn join(&mut self, pieces: &[Expr]) -> Code {
        match *pieces.iter().map(|piece| piece.ty.kind).collect::<Vec<_>>() {
            [Kind::String, Kind::String] => self.runtime_call(Module::Text, "kw_concat", pieces, &[], Ty::STRING),
            [Kind::String, Kind::Character] => self.runtime_call(Module::Text, "kw_append", pieces, &[], Ty::STRING),
            _ => {
                let arguments = self.pattern_and_arguments(pieces);
                self.runtime_call(Module::Join, "kw_join", &[], &[&arguments], Ty::STRING)
            }
        }
    }

    pub fn fail(&mut self, failure: &Expr) -> Code {
        let message = match &*failure.operands {
            [message] => self.plain(message),
            pieces => self.join(pieces),
        };
        let arguments = [&*message.alone(), &self.position(failure)];
        self.runtime_call(Module::Characters, "kw_fail_because", &[], &arguments, Ty::VOID)
    }

    pub fn format(&mut self, format: &Expr) -> Code {
        self.unit.need(Module::Format);
        let mut arguments = vec![self.position(format), self.plain(&format.operands[0]).alone()];
        let mut kinds = String::new();
        format.operands[1..].iter().for_each(|piece| self.pass(piece, &mut kinds, &mut arguments));
        arguments.insert(2, literal::quoted(&kinds));
        Code::tight(format!("kw_format({})", arguments.join(", ")), Ty::STRING)
    }

    fn pattern_and_arguments(&mut self, pieces: &[Expr]) -> String {
        let (mut pattern, mut arguments) = (String::new(), vec![]);
        for piece in pieces {
            let text = match piece.op {
                Op::String(id) => Some(self.unit.program.strings[id].to_string()),
                Op::Character(character) => Some(character.into_iter().collect()),
                Op::Int(value) => Some(value.to_string()),
                Op::Bool(value) => Some(value.to_string()),
                Op::Null => Some("null".to_owned()),
                _ => None,
            };
            if let Some(text) =
                text.filter(|text| !text.contains('\0') && pattern.len() + text.len() <= MOST_LITERAL_TEXT)
            {
                pattern += &text.replace('%', "%%");
                continue;
            }
            pattern.push('%');
            self.pass(piece, &mut pattern, &mut arguments);
        }
        arguments.insert(0, literal::quoted(&pattern));
        arguments.join(", ")
    }

    /// Adds a piece to the arguments of a variadic function, and the letter of its kind to `kinds`.
    fn pass(&mut self, piece: &Expr, kinds: &mut String, arguments: &mut Vec<String>) {
        if piece.ty.has_flag() {
            kinds.push('?');
            arguments.push(self.null_test(piece, false).alone());
        }
        kinds.push(match piece.ty.kind {
            Kind::Int => 'd',
            Kind::Double => 'f',
            Kind::Bool => 'b',
            Kind::Character => 'c',
            _ => 's',
        });
        arguments.push(self.plain(piece).widened().alone());
    }
}
