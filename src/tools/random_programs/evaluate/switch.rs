//! `switch`. It tests every case, whatever the checker found of its exhaustiveness.

use super::{Machine, Outcome, Place};
use crate::typed::{Pattern, Switch};

impl Machine<'_> {
    /// The body of the first case that matches, whose variable has its value.
    pub(super) fn choose<'s, Body>(&mut self, switch: &'s Switch<Body>) -> Outcome<Option<&'s Body>> {
        let subject = self.operand(&switch.subject)?;
        for case in &switch.cases {
            match case.pattern {
                Pattern::Values(ref values) if !self.evaluate_all(values)?.contains(&subject) => continue,
                Pattern::Type(local) if !self.is_instance(&subject, self.program.table.locals[local].ty) => continue,
                Pattern::Type(local) => self.store(Place::Local(local), subject),
                Pattern::Values(_) | Pattern::Default => {}
            }
            return Ok(Some(&case.body));
        }
        assert!(!switch.is_exhaustive, "no case of an exhaustive `switch` matches {subject:?}");
        Ok(None)
    }
}
