//! The program's own interfaces, and the library's that its classes implement.

use super::super::Generator;
use super::super::expression::{Code, Level};
use super::super::plan::Bound;
use super::super::types::Ty;

impl Generator {
    pub(in super::super) fn declare_interface(&mut self, interface: usize) {
        let parent = self.plan.hierarchy.interfaces[interface].parent;
        let parent = parent.map(|it| format!(" extends {}", Ty::Interface(it))).unwrap_or_default();
        self.line(format!("interface {}{parent} {{", Ty::Interface(interface)));
        self.inside(vec![], "}", |generator| {
            for method in generator.plan.routines.clone().iter().filter(|it| it.interface == Some(interface)) {
                generator.routine(method);
            }
        });
    }

    /// What the header of a class says after its parent.
    pub(in super::super) fn implemented(&self, class: usize) -> String {
        let (hierarchy, outline) = (&self.plan.hierarchy, self.plan.class(class));
        let own = (0..hierarchy.interfaces.len()).filter(|&it| hierarchy.interfaces[it].implementer == class);
        let mut names: Vec<String> = own.map(|it| Ty::Interface(it).to_string()).collect();
        names.extend(outline.is_printable.then(|| "Printable".into()));
        names.extend(outline.is_comparable.then(|| format!("Comparable<{}>", Ty::Class(class))));
        if names.is_empty() { String::new() } else { format!(" implements {}", names.join(", ")) }
    }

    /// Two types of which an object may well have both.
    fn overlapping(&mut self) -> Option<[Ty; 2]> {
        let first = self.type_where(|ty| matches!(ty, Ty::Interface(_) | Ty::Generic("Source" | "Box", _)))?;
        let second = match &first {
            Ty::Generic(name, arguments) => {
                let other = if *name == "Box" { "Source" } else { "Box" };
                Ty::Generic(self.one_of(&[other, other, "Counted"]), arguments.clone())
            }
            _ => self.type_where(|ty| matches!(ty, Ty::Interface(_) | Ty::Class(_)))?,
        };
        Some(if self.chance(50) || matches!(second, Ty::Generic("Counted", _)) {
            [first, second]
        } else {
            [second, first]
        })
    }

    pub(super) fn interface_test(&mut self, ty: &Ty) -> Option<Code> {
        let [operand, target] = self.overlapping().filter(|_| *ty == Ty::Bool)?;
        let operand = self.expression(&operand.nullable()).at(Level::OrElse);
        Some(Code { text: format!("{operand} instanceof {target}"), ty: Ty::Bool, level: Level::Choice })
    }

    pub(super) fn interface_cast(&mut self, ty: &Ty) -> Option<Code> {
        let [from, _] = (0..4).filter_map(|_| self.overlapping()).find(|[_, to]| to == ty.plain())?;
        let value = self.expression(&if ty.is_nullable() { from.nullable() } else { from });
        Some(self.cast(&value, ty))
    }

    pub(super) fn compared(&mut self, ty: &Ty) -> Option<Code> {
        let operands = self.any_type();
        (*ty == Ty::Int && self.is_comparable(&operands)).then_some(())?;
        let (left, right) = (self.exactly(&operands), self.exactly(&operands));
        let is_call = operands.class().is_some() || self.chance(30);
        let text = if is_call { format!("compare({left}, {right})") } else { format!("({left}).compareTo({right})") };
        // The function comes with the collections, which take long to check.
        (!is_call || self.plan.has_collections).then(|| Code::postfix(text, ty))
    }

    pub(super) fn is_comparable(&self, ty: &Ty) -> bool {
        match ty {
            &Ty::Class(class) => self.plan.hierarchy.lineage(class).any(|it| self.plan.class(it).is_comparable),
            Ty::Parameter => self.context.seed.as_ref().is_some_and(|it| it.1 == Bound::Comparable),
            _ => matches!(ty, Ty::Int | Ty::Double | Ty::String | Ty::Enum),
        }
    }
}
