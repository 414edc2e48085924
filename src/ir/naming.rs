//! Names for temporaries, which say what they hold.

use smol_str::SmolStr;

use super::{ArithmeticOp, ClassKind, Expr, FunctionKind, Kind, Op, Primitive, Program};

impl Program {
    pub fn name_for(&self, mut value: &Expr) -> SmolStr {
        while let [passed_on] = value.passed_on() {
            value = passed_on;
        }
        let word = match value.op {
            Op::Variable(variable) | Op::Attribute(variable) | Op::Address(variable) => {
                return bare(&self.variables[variable].name).into();
            }
            Op::Call(function) | Op::Dispatch(function)
                if !matches!(self.functions[function].kind, FunctionKind::New | FunctionKind::Show) =>
            {
                return bare(&self.functions[function].name).into();
            }
            Op::Cell { .. } if matches!(value.ty.kind, Kind::Array(_)) => "row",
            Op::Cell { .. } if value.ty.kind.is_scalar() => "cell",
            Op::Arithmetic { op: ArithmeticOp::Add, .. } => "sum",
            Op::Arithmetic { op: ArithmeticOp::Subtract, .. } => "difference",
            Op::Arithmetic { op: ArithmeticOp::Multiply, .. } => "product",
            Op::Arithmetic { op: ArithmeticOp::Divide, .. } => "quotient",
            Op::Arithmetic { op: ArithmeticOp::Remainder, .. } => "rest",
            Op::Primitive(Primitive::Length) => "length",
            Op::Primitive(Primitive::ReadLine) => "line",
            _ => return self.name_of_kind(value.ty.kind),
        };
        SmolStr::new_static(word)
    }

    fn name_of_kind(&self, kind: Kind) -> SmolStr {
        SmolStr::new_static(match kind {
            Kind::Int | Kind::Double => "number",
            Kind::Bool => "holds",
            Kind::Character => "character",
            Kind::String => "text",
            Kind::Array(_) => "array",
            Kind::Null | Kind::Void => "nothing",
            Kind::Object(class) if self.classes[class].kind == ClassKind::Lambda => "lambda",
            Kind::Object(class) | Kind::Value(class) => return bare(&self.classes[class].name).to_lowercase().into(),
        })
    }
}

/// A name without its type arguments and the class before it.
pub fn bare(name: &str) -> &str {
    let name = name.split_once(['<', ' ']).map_or(name, |(start, _)| start);
    name.rsplit_once('.').map_or(name, |(_, end)| end)
}
