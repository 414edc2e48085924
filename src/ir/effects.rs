//! What each operation may do besides giving its value. Every pass that moves or drops code asks this table, which has
//! no wildcard: a new operation does not compile until it has a row.

use std::ops::{BitOr, BitOrAssign};

use super::{Expr, Kind, Op, Primitive, Program, Runtime, Storage, VarId, Variable};

/// A set of globals, attributes and kinds of cell. It has a fixed size, so in a large program several places share a
/// member, and it may seem to hold more than it does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Places([u64; 4]);

impl Places {
    pub const COUNT: usize = 256;
    pub const ALL: Self = Self([u64::MAX; 4]);

    pub fn of(place: &Variable) -> Self {
        let (mut places, member) = (Self::default(), usize::from(place.alias));
        places.0[member / 64] = 1 << (member % 64);
        places
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn meets(self, other: Self) -> bool {
        self.0.iter().zip(other.0).any(|(own, other)| own & other != 0)
    }

    pub fn may_hold(self, place: &Variable) -> bool {
        self.meets(Self::of(place))
    }

    pub fn members(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().enumerate().flat_map(|(word, bits)| {
            let rest = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
            rest.take_while(|&bits| bits != 0).map(move |bits| 64 * word + bits.trailing_zeros() as usize)
        })
    }
}

impl BitOrAssign for Places {
    fn bitor_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own |= other);
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    pub reads: Places,
    pub writes: Places,
    pub assigns_local: bool,
    /// It may end the program, or never end itself.
    pub may_fail: bool,
    /// It does input or output, or tells the runtime something.
    pub is_visible: bool,
    /// How much it may allocate without giving the collector a chance, counted in small objects.
    pub allocates: u32,
    pub may_collect: bool,
    /// It is right only because of what has run before it: a check, or a test that led here.
    pub is_guarded: bool,
    /// It calls a function, whose own effects [`Summaries`](crate::analysis::Summaries) adds.
    pub calls: bool,
}

/// What a new string, and a new array of unknown length, count for.
const STRING: u32 = 4;
const ARRAY: u32 = 24;

impl Effects {
    /// Whether it matters that the code runs, even if its value is not used.
    pub fn acts(&self) -> bool {
        !self.writes.is_empty() || self.assigns_local || self.may_fail || self.is_visible || self.may_collect
    }

    /// Whether it matters which of the two runs first.
    pub fn conflicts_with(&self, other: &Self) -> bool {
        let is_noticed = |it: &Self| it.may_fail || it.is_visible;
        let disturbs = |it: &Self, other: &Self| {
            // A collection must not come while C holds what another call or allocation has given.
            it.writes.meets(other.reads) || (it.may_collect && (other.calls || other.allocates > 0))
        };
        (is_noticed(self) && is_noticed(other))
            || self.writes.meets(other.writes)
            || disturbs(self, other)
            || disturbs(other, self)
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Self) {
        self.reads |= other.reads;
        self.writes |= other.writes;
        self.assigns_local |= other.assigns_local;
        self.may_fail |= other.may_fail;
        self.is_visible |= other.is_visible;
        self.allocates = self.allocates.saturating_add(other.allocates);
        self.may_collect |= other.may_collect;
        self.is_guarded |= other.is_guarded;
        self.calls |= other.calls;
    }
}

impl BitOr for Effects {
    type Output = Self;

    fn bitor(mut self, other: Self) -> Self {
        self |= other;
        self
    }
}

impl Program {
    /// Those of the operation of `expr` and of its null check, but not of its operands or of what it calls.
    pub fn own_effects(&self, expr: &Expr) -> Effects {
        let mut effects = self.effects_of_operation(expr);
        effects.may_fail |= expr.null_check.is_some();
        effects
    }

    fn effects_of_operation(&self, expr: &Expr) -> Effects {
        let none = Effects::default();
        let reads = |place| Effects { reads: Places::of(&self.variables[place]), ..none };
        let writes = |place| Effects { writes: Places::of(&self.variables[place]), ..none };
        let allocates = |allocates| Effects { allocates, ..none };
        let fails_if = |may_fail| Effects { may_fail, ..none };
        let (fails, visible) = (fails_if(true), Effects { is_visible: true, ..none });
        let (guarded, reads_all) = (Effects { is_guarded: true, ..none }, Effects { reads: Places::ALL, ..none });
        let is_shared = |it: VarId| self.variables[it].storage.is_global() && self.variables[it].constant.is_none();

        match expr.op {
            Op::Int(_) | Op::Bool(_) | Op::Double(_) | Op::Character(_) | Op::String(_) | Op::Null => none,
            Op::EnumValue(..) => none,
            Op::Unreached => guarded,

            Op::Variable(variable) if is_shared(variable) => reads(variable),
            Op::Variable(_) | Op::Address(_) => none,
            Op::Attribute(attribute) => reads(attribute) | guarded,
            Op::Cell { checked } => reads(expr.operands[0].cells()) | fails_if(checked) | guarded,
            Op::CharacterAt { checked } => fails_if(checked) | guarded,
            Op::SetVariable(variable) => match self.variables[variable].storage {
                Storage::Global => writes(variable),
                _ => Effects { assigns_local: true, ..none },
            },
            Op::SetAttribute(attribute) => writes(attribute) | guarded,
            Op::SetCell { checked } => writes(expr.operands[0].cells()) | fails_if(checked) | guarded,

            Op::Choice | Op::Sequence | Op::Let(_) | Op::Widen | Op::IsNull => none,
            Op::Arithmetic { op, checked, wraps } => {
                let divides = matches!(op, super::ArithmeticOp::Divide | super::ArithmeticOp::Remainder);
                Effects { may_fail: checked, is_guarded: divides || !wraps, ..none }
            }
            // Strings and the classes of objects never change, but the reference must be a real one.
            Op::Compare(_) if expr.operands.iter().any(|it| it.ty.kind == Kind::String) => guarded,
            Op::Compare(_) | Op::Equal | Op::IsA(_) => none,
            Op::IsExactly(_) => guarded,
            Op::Cast { checked, .. } => fails_if(checked) | guarded,

            Op::Call(_) | Op::Dispatch(_) => Effects { calls: true, ..guarded },

            Op::Allocate(_) => allocates(expr.ty.kind.is_reference().into()),
            Op::MoveToHeap => allocates(1),
            Op::Contents => reads_all | guarded,
            Op::NewArray => match *expr.operands {
                [Expr { op: Op::Int(0..=256), .. }] => allocates(1),
                _ => allocates(ARRAY) | fails,
            },
            Op::ArrayOf => allocates(1),

            Op::Print { .. } => visible | fails,
            Op::Fail => fails | guarded,
            Op::Join => allocates(STRING),
            Op::Format => allocates(STRING) | fails | guarded,

            Op::Primitive(primitive) => {
                use Primitive::*;
                match primitive {
                    Not | Negate | Complement | Abs | Min | Max | Math(_) | BoolToInt | CodeOf | StringOf => none,
                    Exists | InRange | IsSmall => none,
                    Length | Order | Hash | IndexOf | StringToBool | IsNumber | EnumName | Ordinal => guarded,
                    Truncate | Chr | StringToInt | StringToDouble | CheckDepth => fails | guarded,
                    Substring => allocates(STRING) | fails | guarded,
                    // What these change can be seen only through the place that their first operand reads.
                    Extend => allocates(STRING) | guarded,
                    Finish => guarded,
                    Show => allocates(STRING) | reads_all,
                    BeginShow | NextPrintable => reads_all | visible,
                    ShowPrinted => visible,
                    EndShow => allocates(STRING) | visible,
                    ClassName | Arguments => allocates(1),
                    StructurallyEqual => reads_all,
                    ReadLine | ReadWord => allocates(STRING) | visible | fails,
                    ReadFile => allocates(ARRAY) | visible | guarded,
                    WriteFile => visible | guarded,
                    ReadInt | Exit | FailAssertion => visible | fails,
                    NanoTime => visible,
                }
            }

            Op::Runtime(runtime) => {
                use Runtime::*;
                match runtime {
                    CheckNull | CheckIndex | CheckDivisor | CheckCast(_) | CheckStack => fails,
                    Collect => Effects { may_collect: true, ..none },
                    MayNotEnd | Keep | EnterRoots | SetRoot(_) | LeaveRoots => visible,
                }
            }
        }
    }
}

impl Program {
    /// Whether `expr` can be dropped if its value is not used, whatever the functions of the program do.
    pub fn is_idle(&self, expr: &Expr) -> bool {
        !expr.any(|expr| {
            let effects = self.own_effects(expr);
            effects.acts() || effects.calls
        })
    }
}
