//! Calls, direct and through a vtable.

use super::code::Code;
use super::function::Writer;
use crate::ir::{Expr, FunctionId, Ty};

impl Writer<'_> {
    pub fn call(&mut self, function: FunctionId, call: &Expr) -> Code {
        self.call_of(&self.unit.names.functions[function], function, call)
    }

    pub fn dispatch(&mut self, method: FunctionId, call: &Expr) -> Code {
        let (program, names) = (self.unit.program, &self.unit.names);
        let (original, receiver) = (program.functions[method].original, self.expr(&call.operands[0]).alone());
        let (owner, slot) = (program.owner(original), &names.slots[&original]);
        let table = if program.is_interface(owner) { "KW_TABLE" } else { "KW_VTABLE" };
        self.call_of(&format!("{table}({}, {receiver})->{slot}", names.classes[owner].vtable_type), method, call)
    }

    fn call_of(&mut self, callee: &str, id: FunctionId, call: &Expr) -> Code {
        let (unit, function) = (self.unit, &self.unit.program.functions[id]);
        let argument = |(index, (argument, &parameter))| {
            let wanted =
                if function.is_virtual && index == 0 { Ty::NULL } else { unit.program.variables[parameter].ty };
            self.value(argument, wanted).alone()
        };
        let mut arguments: Vec<String> =
            call.operands.iter().zip(&function.parameters).enumerate().map(argument).collect();
        arguments.extend(unit.callers.is_told(id).then(|| self.position(call)));
        Code::tight(format!("{callee}({})", arguments.join(", ")), unit.result_type(id))
    }
}
