//! Where objects go from the places that make them, and so how long they must last.

use std::cell::Cell;

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use crate::ir::{ClassId, Expr, FunctionId, Kind, Op, Primitive, Program, Stmt, StmtKind, VarId};
use crate::stack::recurse;

/// In words, since each takes room on the stack.
const LARGEST_OBJECT: usize = 32;

/// An object that more locals may hold is left to the heap.
const MOST_HOLDERS: usize = 24;

/// A function of more operations may be cut into parts, whose variables then no longer end together.
const LONGEST_FUNCTION: usize = 4000;

/// An operation that gives an object which nothing else holds.
#[derive(Clone)]
pub struct Site {
    /// Its number among the operations of its function, from 1.
    pub position: usize,
    pub callee: Option<FunctionId>,
    pub fate: Fate,
    pub is_returned: bool,
    pub is_in_loop: bool,
    class: ClassId,
    place: Place,
    /// The local that is assigned this very operation.
    assigned_to: Option<VarId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Heap,
    /// It is dead once its block ends.
    InBlock,
    /// It is dead once the function returns, or the site runs again.
    InFunction,
}

/// How deep a declaration or a site is.
#[derive(Clone, Copy, Default)]
struct Place {
    depth: usize,
    /// That of the inside of the innermost loop, or else 0.
    loop_depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Local(VarId),
    Site(usize),
    /// Any object that is not followed.
    Unknown,
    Result,
    Heap,
}

/// Where the objects of one function may flow.
struct Flows<'a> {
    program: &'a Program,
    makes: &'a dyn Fn(FunctionId) -> Option<ClassId>,
    edges: Vec<(Node, Node)>,
    /// To the parameters of the functions that it calls.
    arguments: Vec<(Node, VarId)>,
    sites: Vec<Site>,
    depths: FxHashMap<VarId, usize>,
    place: Place,
    position: usize,
}

/// Those whose object may outlive the call. To be returned counts as that. Adds to `may_have_sites` the functions that
/// allocate an object or get one from a call.
pub fn escaping_parameters(program: &Program, may_have_sites: &mut EntitySet<FunctionId>) -> EntitySet<VarId> {
    let (mut backward, mut waiting) = (FxHashMap::<VarId, Vec<VarId>>::default(), vec![]);
    for (id, body) in program.bodies() {
        let gets_object = Cell::new(false);
        let makes = |_| {
            gets_object.set(true);
            None
        };
        let flows = Flows::of(program, body, &makes);
        may_have_sites.extend((gets_object.get() || !flows.sites.is_empty()).then_some(id));
        for (from, to) in
            flows.edges.into_iter().chain(flows.arguments.into_iter().map(|(from, to)| (from, Node::Local(to))))
        {
            match (from, to) {
                (Node::Local(from), Node::Local(to)) => backward.entry(to).or_default().push(from),
                (Node::Local(from), _) => waiting.push(from),
                _ => {}
            }
        }
        // A call through the vtable names a method that this one overrides.
        let method = &program.functions[id];
        let overridden = std::iter::successors(method.overrides, |&it| program.functions[it].overrides);
        for other in overridden.take(if method.is_virtual { usize::MAX } else { 0 }) {
            let pairs = method.parameters.iter().zip(&program.functions[other].parameters);
            pairs.for_each(|(&own, &other)| backward.entry(own).or_default().push(other));
            if program.functions[other].body.is_some() {
                break;
            }
        }
    }
    let mut escaping = EntitySet::new();
    while let Some(local) = waiting.pop() {
        if escaping.insert(local) {
            waiting.extend(backward.get(&local).into_iter().flatten());
        }
    }
    escaping
}

/// The sites of a function, and the one class of its results if they can all be returned by value. `makes` says that
/// of the functions that it calls.
pub fn find(
    program: &Program,
    function: FunctionId,
    escaping: &EntitySet<VarId>,
    makes: &dyn Fn(FunctionId) -> Option<ClassId>,
) -> (Vec<Site>, Option<ClassId>) {
    let Some(body) = &program.functions[function].body else { return Default::default() };
    let mut flows = Flows::of(program, body, makes);
    if flows.sites.is_empty() || flows.position > LONGEST_FUNCTION {
        return Default::default();
    }
    let mut forward = FxHashMap::<Node, Vec<Node>>::default();
    let kept = flows
        .arguments
        .iter()
        .filter(|(_, parameter)| escaping.contains(*parameter))
        .map(|&(from, _)| (from, Node::Heap));
    let passed =
        program.functions[function].parameters.iter().map(|&parameter| (Node::Unknown, Node::Local(parameter)));
    flows
        .edges
        .iter()
        .copied()
        .chain(kept)
        .chain(passed)
        .for_each(|(from, to)| forward.entry(from).or_default().push(to));

    let mut returned = vec![];
    for (index, site) in flows.sites.iter_mut().enumerate() {
        let reached = reached_from(Node::Site(index), &forward);
        site.is_returned = reached.contains(&Node::Result);
        site.fate = site.fate(&reached, &flows.depths);
        returned.extend(site.is_returned.then_some((site.fate != Fate::Heap).then_some(site.class)));
    }
    let is_new =
        !program.result_type(function).nullable && !reached_from(Node::Unknown, &forward).contains(&Node::Result);
    let has_one_class =
        is_new && !program.functions[function].is_virtual && returned.iter().all(|it| *it == returned[0]);
    // A cast that is bound to fail can lead any class to the result.
    let fits = |&class: &ClassId| program.kind_fits(Kind::Object(class), program.result_type(function).kind);
    (flows.sites, returned.first().copied().flatten().filter(|_| has_one_class).filter(fits))
}

fn reached_from(start: Node, forward: &FxHashMap<Node, Vec<Node>>) -> rustc_hash::FxHashSet<Node> {
    let (mut reached, mut waiting) = (rustc_hash::FxHashSet::default(), vec![start]);
    while let Some(node) = waiting.pop() {
        waiting.extend(forward.get(&node).into_iter().flatten().filter(|&&next| reached.insert(next)));
    }
    reached
}

impl Site {
    fn fate(&self, reached: &rustc_hash::FxHashSet<Node>, depths: &FxHashMap<VarId, usize>) -> Fate {
        let holders: Vec<VarId> =
            reached.iter().filter_map(|node| if let Node::Local(it) = node { Some(*it) } else { None }).collect();
        let outermost =
            holders.iter().map(|holder| depths.get(holder).copied().unwrap_or(0)).min().unwrap_or(usize::MAX);
        // The next round may overwrite an object that only the variable which is being assigned can hold.
        let is_replaced = holders.len() == 1 && self.assigned_to == Some(holders[0]);
        if reached.contains(&Node::Heap) || holders.len() > MOST_HOLDERS {
            Fate::Heap
        } else if outermost >= self.place.depth && self.place.depth != usize::MAX {
            Fate::InBlock
        } else if outermost >= self.place.loop_depth || is_replaced {
            Fate::InFunction
        } else {
            Fate::Heap
        }
    }
}

impl<'a> Flows<'a> {
    fn of(program: &'a Program, body: &[Stmt], makes: &'a dyn Fn(FunctionId) -> Option<ClassId>) -> Self {
        let (edges, arguments, sites, depths) = (vec![], vec![], vec![], FxHashMap::default());
        let mut flows = Self { program, makes, edges, arguments, sites, depths, place: Place::default(), position: 0 };
        flows.block(body);
        flows
    }

    fn block(&mut self, block: &[Stmt]) {
        let outer = self.place;
        self.place.depth += 1;
        for stmt in block {
            let around = self.place;
            if stmt.is_loop() {
                self.place = Place { depth: around.depth + 1, loop_depth: around.depth + 1 };
            }
            let objects = stmt.expr().map(|expr| self.expr(expr, stmt.is_loop())).unwrap_or_default();
            match stmt.kind {
                StmtKind::Declare(local, _) => {
                    self.depths.insert(local, self.place.depth);
                    self.flow(objects, Node::Local(local));
                }
                StmtKind::Return(_) => self.flow(objects, Node::Result),
                _ => {}
            }
            stmt.blocks().for_each(|inner| recurse(|| self.block(inner)));
            self.place = around;
        }
        self.place = outer;
    }

    fn flow(&mut self, objects: Vec<Node>, to: Node) {
        self.edges.extend(objects.into_iter().map(|from| (from, to)));
    }

    /// What the value of `expr` may be. If it `is_enclosed`, a variable that is declared for it may end before its
    /// statement does.
    fn expr(&mut self, expr: &Expr, is_enclosed: bool) -> Vec<Node> {
        let (program, mut objects) = (self.program, vec![]);
        let first_passed_on = expr.operands.len() - expr.passed_on().len();
        for (index, operand) in expr.operands.iter().enumerate() {
            let given = recurse(|| self.expr(operand, is_enclosed || (expr.op == Op::Choice && index > 0)));
            match expr.op {
                _ if given.is_empty() => {}
                _ if index >= first_passed_on => objects.extend(given),
                Op::Let(local) | Op::SetVariable(local) if program.variables[local].storage.is_local() => {
                    if let (Op::SetVariable(_), Op::Call(_), &[Node::Site(site)]) = (expr.op, operand.op, &*given) {
                        self.sites[site].assigned_to = Some(local);
                    } else if let Op::Let(_) = expr.op {
                        self.depths.insert(local, self.place.depth);
                    }
                    self.flow(given, Node::Local(local));
                }
                Op::Call(callee) | Op::Dispatch(callee) => {
                    self.arguments
                        .extend(given.into_iter().map(|from| (from, program.functions[callee].parameters[index])));
                }
                Op::Attribute(_) | Op::SetAttribute(_) if index == 0 => {}
                Op::Sequence | Op::Equal | Op::IsNull | Op::IsA(_) | Op::IsExactly(_) => {}
                Op::Primitive(Primitive::ClassName | Primitive::Exists) => {}
                _ => self.flow(given, Node::Heap),
            }
        }
        self.position += 1;
        if !matches!(expr.ty.kind, Kind::Object(_) | Kind::Null) || !expr.passed_on().is_empty() {
            return objects;
        }
        let (class, callee) = match expr.op {
            Op::Allocate(class) => (Some(class), None),
            Op::Call(callee) => ((self.makes)(callee), Some(callee)),
            _ => (None, None),
        };
        let Some(class) = class.filter(|&class| program.words(Kind::Value(class).plain()) <= LARGEST_OBJECT) else {
            return vec![program.local(expr).map_or(Node::Unknown, Node::Local)];
        };
        let place = Place { depth: if is_enclosed { usize::MAX } else { self.place.depth }, ..self.place };
        let (position, is_in_loop) = (self.position, self.place.loop_depth > 0);
        self.sites.push(Site {
            position,
            callee,
            fate: Fate::Heap,
            is_returned: false,
            is_in_loop,
            class,
            place,
            assigned_to: None,
        });
        vec![Node::Site(self.sites.len() - 1)]
    }
}
