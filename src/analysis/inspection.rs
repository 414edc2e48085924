//! The classes whose objects the runtime may go through attribute by attribute, to show or to compare them.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashSet;

use crate::ir::{ClassId, ClassKind, Kind, Op, Primitive, Program, for_each_expr};

pub struct Inspected {
    pub shown: EntitySet<ClassId>,
    pub compared: EntitySet<ClassId>,
}

impl Inspected {
    pub fn of(program: &Program) -> Self {
        let (mut shown, mut compared) = (vec![], vec![]);
        for (_, body) in program.bodies() {
            for_each_expr(body, |expr| match expr.op {
                Op::Primitive(Primitive::Show | Primitive::BeginShow) => shown.push(expr.operands[0].ty.kind),
                Op::Primitive(Primitive::StructurallyEqual) => compared.push(expr.operands[0].ty.kind),
                _ => {}
            });
        }
        Self { shown: classes_within(program, shown, true).0, compared: classes_within(program, compared, false).0 }
    }

    /// Whether the attributes that this class declares may be read so.
    pub fn includes(&self, class: ClassId) -> bool {
        self.shown.contains(class) || self.compared.contains(class)
    }
}

/// The `Printable` classes at which showing a value of this kind may stop.
pub fn printables_within(program: &Program, kind: Kind) -> Vec<ClassId> {
    let mut printables = classes_within(program, vec![kind], true).1;
    let all = printables.clone();
    printables.retain(|&class| !all.iter().any(|&other| other != class && program.is_subclass(class, other)));
    printables
}

/// The classes of all that values of these kinds may lead to, and their ancestors. If the values `are_shown`, the
/// `Printable` ones come apart, and are not looked into.
fn classes_within(program: &Program, mut waiting: Vec<Kind>, are_shown: bool) -> (EntitySet<ClassId>, Vec<ClassId>) {
    let (mut classes, mut printables, mut seen) = (EntitySet::new(), vec![], FxHashSet::default());
    let preorder = if waiting.is_empty() { vec![] } else { program.classes_in_preorder() };
    while let Some(kind) = waiting.pop() {
        match kind {
            _ if !seen.insert(kind) => {}
            Kind::Array(cells) => waiting.push(program.variables[cells].ty.kind),
            Kind::Object(class) if are_shown && program.is_printable(class) => printables.push(class),
            Kind::Object(class) if program.classes[class].kind == ClassKind::Lambda => {}
            Kind::Object(class) | Kind::Value(class) => {
                waiting.extend(program.direct_subclasses(class, &preorder).map(Kind::Object));
                waiting.extend(program.classes[class].implementers.iter().copied().map(Kind::Object));
                let mut next = Some(class);
                while let Some(class) = next.filter(|&class| classes.insert(class)) {
                    waiting.extend(program.classes[class].attributes.iter().map(|&it| program.variables[it].ty.kind));
                    next = program.classes[class].parent;
                }
            }
            _ => {}
        }
    }
    (classes, printables)
}
