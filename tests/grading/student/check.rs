//! The course's typing rules. A type is its name.

use super::has;
use super::parse::{Declaration, Expr, Instruction, Program};

type Type = &'static str;
type Checked<T = ()> = Result<T, String>;

pub fn program(program: &Program) -> Checked {
    for class in program.classes.iter().filter(|_| !has("bodies_unchecked")) {
        for method in &class.methods {
            let globals = if has("globals_unseen") { &[][..] } else { &program.globals };
            let variables = [globals, &[(class.name, "this")], &method.parameters, &method.locals].concat();
            Scope { program, variables, result: method.result }.block(&method.body)?;
            let ends_in_return = matches!(method.body.last(), Some(Instruction::Return(_)));
            require(ends_in_return || method.result == "void" || !has("return_must_be_last"), "missing return")?;
        }
    }
    Scope { program, variables: program.globals.clone(), result: "void" }.block(&program.main)
}

fn require(holds: bool, otherwise: &str) -> Checked {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

struct Scope<'a> {
    program: &'a Program,
    /// The innermost last.
    variables: Vec<Declaration>,
    result: Type,
}

impl Scope<'_> {
    fn block(&self, block: &[Instruction]) -> Checked {
        block.iter().try_for_each(|instruction| match instruction {
            Instruction::Print(value) if has("prints_anything") => self.type_of(value).map(drop),
            Instruction::Print(value) => self.expect(value, "int"),
            Instruction::Assign(place, value) => self.fit(value, self.type_of(place)?, "no_subtype_assigned"),
            Instruction::If(condition, first, second) => {
                self.expect(condition, "bool").and(self.block(first)).and(self.block(second))
            }
            Instruction::While(condition, body) => self.expect(condition, "bool").and(self.block(body)),
            Instruction::Return(value) => self.fit(value, self.result, "no_subtype_returned"),
            Instruction::Evaluate(value) => self.expect(value, "void"),
        })
    }

    fn expect(&self, value: &Expr, wanted: Type) -> Checked {
        let found = self.type_of(value)?;
        require(found == wanted, &format!("expected {wanted}, got {found}"))
    }

    /// Allows a subtype, but for the `bug`.
    fn fit(&self, value: &Expr, wanted: Type, bug: &str) -> Checked {
        let is_subtype = self.program.lineage(self.type_of(value)?).any(|class| class.name == wanted);
        if is_subtype && !has(bug) { Ok(()) } else { self.expect(value, wanted) }
    }

    fn type_of(&self, expr: &Expr) -> Checked<Type> {
        let find = |among: Vec<Declaration>, name: &str| {
            let found = among.into_iter().rev().find(|declaration| declaration.1 == name);
            found.map(|declaration| declaration.0).ok_or(format!("unknown name {name}"))
        };
        match expr {
            Expr::Int(_) => Ok("int"),
            Expr::Bool(_) => Ok("bool"),
            Expr::Variable(name) => find(self.variables.clone(), name),
            Expr::Attribute(owner, name) => find(
                self.program.lineage(self.type_of(owner)?).flat_map(|class| class.attributes.clone()).collect(),
                name,
            ),
            Expr::Unary("-", operand) => self.expect(operand, "int").map(|()| "int"),
            Expr::Unary(_, operand) => self.expect(operand, "bool").map(|()| "bool"),
            Expr::Binary(operator, left, right) => self.binary(operator, left, right),
            Expr::New(class, arguments) => {
                require(self.program.lineage(class).next().is_some(), "unknown class")?;
                let result = arguments.as_ref().map_or(Ok("void"), |given| self.call(class, "constructor", given))?;
                require(result == "void" || has("constructor_with_result"), "a constructor is void").map(|()| *class)
            }
            Expr::Call(receiver, name, arguments) => self.call(self.type_of(receiver)?, name, arguments),
        }
    }

    fn binary(&self, operator: &str, left: &Expr, right: &Expr) -> Checked<Type> {
        let (operands, result) = match operator {
            "==" | "!=" => match self.type_of(left)? {
                "bool" if has("booleans_not_compared") => ("int", "bool"),
                other if other != "bool" && has("objects_not_compared") => ("int", "bool"),
                other => (other, "bool"),
            },
            "&&" | "||" => ("bool", "bool"),
            "<" | "<=" | ">" | ">=" => ("int", "bool"),
            _ => ("int", "int"),
        };
        self.expect(left, operands).and(self.expect(right, operands)).map(|()| result)
    }

    fn call(&self, class: Type, name: &'static str, arguments: &[Expr]) -> Checked<Type> {
        let method = self.program.method(class, name).ok_or(format!("no method {name} in {class}"))?;
        require(arguments.len() == method.parameters.len(), "wrong number of arguments")?;
        for (argument, (wanted, _)) in arguments.iter().zip(&method.parameters) {
            self.fit(argument, wanted, "no_subtype_passed")?;
        }
        Ok(method.result)
    }
}
