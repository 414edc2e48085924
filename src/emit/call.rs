//! Calls, direct and through a table.

use super::Unit;
use super::code::Code;
use super::function::Writer;
use crate::ir::{Expr, FunctionId, Op, Ty};

impl Unit<'_> {
    /// The version of `method` that `receiver` has.
    pub(super) fn slot_of(&self, method: FunctionId, receiver: &str) -> String {
        let original = self.program.functions[method].original;
        let (owner, slot) = (self.program.owner(original), &self.names.slots[&original]);
        let table = if self.program.is_interface(owner) { "KW_TABLE" } else { "KW_VTABLE" };
        format!("{table}({}, {receiver})->{slot}", self.names.classes[owner].vtable_type)
    }

    /// The methods of a slot take any receiver.
    pub(super) fn parameter_types(&self, id: FunctionId) -> impl Iterator<Item = Ty> {
        let function = &self.program.functions[id];
        let parameters = function.parameters.iter().enumerate();
        parameters.map(
            |(index, &it)| if function.is_virtual && index == 0 { Ty::NULL } else { self.program.variables[it].ty },
        )
    }
}

impl Writer<'_> {
    pub fn call(&mut self, id: FunctionId, call: &Expr) -> Code {
        let (unit, is_dispatch) = (self.unit, call.op == Op::Dispatch(id));
        let operands = call.operands.iter().zip(unit.parameter_types(id));
        let mut arguments: Vec<String> =
            operands.map(|(argument, wanted)| self.value(argument, wanted).alone()).collect();
        let traces = unit.traces.as_ref().filter(|traces| traces.follows(self.id, call));
        let noter = traces.and_then(|traces| {
            let site = self.position(call);
            Some((unit.noter(traces, id, is_dispatch, &site)?, site))
        });
        let callee = match noter {
            Some((noter, site)) => {
                arguments.insert(0, site);
                noter
            }
            None => {
                arguments.extend(unit.callers.is_told(id).then(|| self.position(call)));
                if is_dispatch { unit.slot_of(id, &arguments[0]) } else { unit.names.functions[id].clone() }
            }
        };
        Code::tight(format!("{callee}({})", arguments.join(", ")), unit.result_type(id))
    }
}
