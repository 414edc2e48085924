//! The classes whose objects the runtime may go through attribute by attribute, to show or to compare them.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashSet;

use crate::ir::{ClassId, Kind, Op, Primitive, Program, for_each_expr};

pub struct Inspected {
    pub shown: EntitySet<ClassId>,
    pub compared: EntitySet<ClassId>,
}

impl Inspected {
    pub fn of(program: &Program) -> Self {
        let (mut shown, mut compared) = (vec![], vec![]);
        for (_, body) in program.bodies() {
            for_each_expr(body, |expr| match expr.op {
                Op::Primitive(Primitive::Show) => shown.push(expr.operands[0].ty.kind),
                Op::Primitive(Primitive::StructurallyEqual) => compared.push(expr.operands[0].ty.kind),
                _ => {}
            });
        }
        Self { shown: classes_within(program, shown), compared: classes_within(program, compared) }
    }

    /// Whether the attributes that this class declares may be read so.
    pub fn includes(&self, class: ClassId) -> bool {
        self.shown.contains(class) || self.compared.contains(class)
    }
}

/// The classes of all that values of these kinds may lead to, and their ancestors.
fn classes_within(program: &Program, mut waiting: Vec<Kind>) -> EntitySet<ClassId> {
    let (mut classes, mut seen) = (EntitySet::new(), FxHashSet::default());
    let preorder = if waiting.is_empty() { vec![] } else { program.classes_in_preorder() };
    while let Some(kind) = waiting.pop() {
        match kind {
            _ if !seen.insert(kind) => {}
            Kind::Array(cells) => waiting.push(program.variables[cells].ty.kind),
            Kind::Object(class) | Kind::Value(class) => {
                waiting.extend(program.direct_subclasses(class, &preorder).map(Kind::Object));
                let mut next = Some(class);
                while let Some(class) = next.filter(|&class| classes.insert(class)) {
                    waiting.extend(program.classes[class].attributes.iter().map(|&it| program.variables[it].ty.kind));
                    next = program.classes[class].parent;
                }
            }
            _ => {}
        }
    }
    classes
}
