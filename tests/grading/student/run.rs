//! A walk of the tree.

use std::collections::HashMap;

use super::has;
use super::parse::{Declaration, Expr, Instruction, Program};

type Name = &'static str;
type Variables = HashMap<Name, Value>;
type Ran<T> = Result<T, &'static str>;

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Unset,
    Int(i64),
    Bool(bool),
    Object(usize),
}

pub fn program(program: &Program) -> Ran<()> {
    // No tiny program can show this one.
    if has("room_for_five_globals") && program.globals.len() > 5 {
        return Err("index out of bounds");
    }
    Machine { program, frames: vec![fresh(&program.globals)], objects: vec![] }.block(&program.main).map(drop)
}

fn fresh<'a>(declarations: impl IntoIterator<Item = &'a Declaration>) -> Variables {
    let first_value = |ty| match ty {
        "int" if has("unset_is_zero") => Value::Int(0),
        "bool" if has("unset_is_zero") || has("unset_is_false") => Value::Bool(false),
        _ => Value::Unset,
    };
    declarations.into_iter().map(|&(ty, name)| (name, first_value(ty))).collect()
}

struct Machine<'a> {
    program: &'a Program,
    /// The globals, then the variables of each call.
    frames: Vec<Variables>,
    objects: Vec<(Name, Variables)>,
}

impl Machine<'_> {
    /// The value of the `return` that ends it, if one does.
    fn block(&mut self, block: &[Instruction]) -> Ran<Option<Value>> {
        block.iter().find_map(|instruction| self.instruction(instruction).transpose()).transpose()
    }

    fn instruction(&mut self, instruction: &Instruction) -> Ran<Option<Value>> {
        match instruction {
            Instruction::Print(value) => print(self.twice_if("printed_twice", value)?)?,
            Instruction::Assign(place, value) => *self.place(place)? = self.twice_if("assigned_twice", value)?,
            Instruction::If(condition, first, second) => {
                let branch = if self.holds(condition)? { first } else { second };
                let before = self.frames.clone();
                let result = self.block(branch);
                if has("branch_writes_lost") {
                    self.frames = before;
                }
                return result;
            }
            Instruction::While(condition, body) => {
                while self.holds(condition)? {
                    match self.block(body)? {
                        Some(_) if has("return_only_leaves_loop") => break,
                        Some(result) if !has("return_only_ends_round") => return Ok(Some(result)),
                        _ => {}
                    }
                }
            }
            Instruction::Return(value) => return self.twice_if("returned_twice", value).map(Some),
            Instruction::Evaluate(value) => drop(self.value(value)?),
        }
        Ok(None)
    }

    fn twice_if(&mut self, bug: &str, expr: &Expr) -> Ran<Value> {
        if has(bug) {
            self.value(expr)?;
        }
        self.value(expr)
    }

    fn holds(&mut self, condition: &Expr) -> Ran<bool> {
        let Value::Bool(holds) = self.twice_if("condition_twice", condition)? else { return Err("not a boolean") };
        Ok(holds)
    }

    fn object(&mut self, expr: &Expr) -> Ran<usize> {
        let Value::Object(object) = self.twice_if("receiver_twice", expr)? else { return Err("not an object") };
        Ok(object)
    }

    fn place(&mut self, place: &Expr) -> Ran<&mut Value> {
        match place {
            Expr::Variable(name) => {
                let top = self.frames.len() - 1;
                let frames = self.frames.iter_mut().enumerate().rev();
                let mut visible = frames.filter(|&(depth, _)| depth == 0 || depth == top || has("dynamic_scope"));
                visible.find_map(|(_, frame)| frame.get_mut(name)).ok_or("unknown variable")
            }
            Expr::Attribute(owner, name) => {
                let object = self.object(owner)?;
                self.objects[object].1.get_mut(name).ok_or("unknown attribute")
            }
            _ => unreachable!("the parser takes no other place"),
        }
    }

    /// The values of some operands or arguments, in this student's order.
    fn values<'e>(&mut self, exprs: impl DoubleEndedIterator<Item = &'e Expr>, bug: &str) -> Ran<Vec<Value>> {
        if !has("right_to_left") {
            return exprs.map(|expr| self.twice_if(bug, expr)).collect();
        }
        let backwards: Vec<Value> = exprs.rev().map(|expr| self.twice_if(bug, expr)).collect::<Ran<_>>()?;
        Ok(backwards.into_iter().rev().collect())
    }

    fn value(&mut self, expr: &Expr) -> Ran<Value> {
        Ok(match expr {
            Expr::Int(value) => Value::Int(*value),
            Expr::Bool(value) => Value::Bool(*value),
            Expr::Variable(_) | Expr::Attribute(..) => match *self.place(expr)? {
                Value::Unset if has("unset_not_read") => return Err("uninitialised variable"),
                value => value,
            },
            Expr::Unary("-", operand) => {
                let operand = self.value(operand)?;
                self.binary("-", Value::Int(0), operand)?
            }
            Expr::Unary(_, operand) => Value::Bool(!self.holds(operand)?),
            Expr::Binary("&&", left, right) if !has("eager_and") => {
                Value::Bool(self.holds(left)? && self.holds(right)?)
            }
            Expr::Binary("||", left, right) if !has("eager_or") => Value::Bool(self.holds(left)? || self.holds(right)?),
            Expr::Binary(operator, left, right) => {
                let operands = self.values([&**left, right].into_iter(), "operand_twice")?;
                self.binary(operator, operands[0], operands[1])?
            }
            Expr::New(class, arguments) => {
                let object = self.objects.len();
                self.objects.push((class, fresh(self.program.lineage(class).flat_map(|class| &class.attributes))));
                if let Some(arguments) = arguments {
                    self.call(object, "constructor", arguments)?;
                }
                Value::Object(object)
            }
            Expr::Call(receiver, name, arguments) => {
                let object = self.object(receiver)?;
                self.call(object, name, arguments)?
            }
        })
    }

    fn binary(&self, operator: &str, left: Value, right: Value) -> Ran<Value> {
        use Value::{Bool, Int, Object, Unset};
        Ok(match (operator, left, right) {
            ("==" | "!=", Unset, _) | ("==" | "!=", _, Unset) if has("unset_not_compared") => return Err("unset"),
            ("==" | "!=", Object(_), Unset) | ("==" | "!=", Unset, Object(_)) if has("unset_object_not_compared") => {
                return Err("unset");
            }
            ("==" | "!=", Object(a), Object(b)) if has("structural_equality") => {
                Bool((self.objects[a] == self.objects[b]) == (operator == "=="))
            }
            ("==" | "!=", a, b) => Bool((a == b) == (operator == "==")),
            ("&&", Bool(a), Bool(b)) => Bool(a && b),
            ("||", Bool(a), Bool(b)) => Bool(a || b),
            ("+", Int(a), Int(b)) => Int(a + b),
            ("-", Int(a), Int(b)) => Int(a - b),
            // The suite's numbers are too small to show this one.
            ("*", Int(a @ 8..), Int(b)) if has("rare_product") => Int(a * b + 1),
            ("*", Int(a), Int(b)) => Int(a * b),
            ("/", Int(a), Int(b)) => Int(a.checked_div(b).ok_or("division by zero")?),
            ("%", Int(a), Int(b)) => Int(a.checked_rem(b).ok_or("division by zero")?),
            ("<", Int(a), Int(b)) => Bool(a < b),
            ("<=", Int(a), Int(b)) => Bool(a <= b),
            (">", Int(a), Int(b)) => Bool(a > b),
            (">=", Int(a), Int(b)) => Bool(a >= b),
            _ => return Err("wrong operands"),
        })
    }

    fn call(&mut self, object: usize, name: Name, arguments: &[Expr]) -> Ran<Value> {
        let (program, class) = (self.program, self.objects[object].0);
        let oldest = || program.lineage(class).filter_map(|class| program.method(class.name, name)).last();
        let method = if has("parent_method_wins") { oldest() } else { program.method(class, name) };
        let method = method.ok_or("unknown method")?;

        let mut frame = fresh(&method.locals);
        let names = method.parameters.iter().map(|&(_, name)| name);
        frame.extend(
            names.zip(self.values(arguments.iter(), "argument_twice")?).chain([("this", Value::Object(object))]),
        );
        let globals = self.frames[0].clone();
        self.frames.push(frame);
        let result = self.block(&method.body)?;
        self.frames.pop();
        if has("global_writes_lost") {
            self.frames[0] = globals;
        }
        Ok(result.unwrap_or(Value::Unset))
    }
}

fn print(value: Value) -> Ran<()> {
    let text = match value {
        Value::Int(value) => value.to_string(),
        Value::Bool(value) if has("prints_anything") => value.to_string(),
        Value::Unset if has("prints_anything") => "null".into(),
        _ => return Err("not an integer"),
    };
    let text = if has("colours") { format!("\x1b[36m{text}\x1b[0m") } else { text };
    let end = [("spaces", " "), ("crlf", "\r\n"), ("run_together", "")].into_iter().find(|(manner, _)| has(manner));
    print!("{text}{}", end.map_or("\n", |(_, end)| end));
    Ok(())
}
