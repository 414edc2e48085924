//! The operations. `effects.rs` says what each may do, and `verify/` what it takes and gives.

use super::{ClassId, FunctionId, StringId, VarId};
pub use crate::typed::{ArithmeticOp, CompareOp};

/// The operands are in brackets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Int(i64),
    Bool(bool),
    Double(f64),
    Character(Option<char>),
    String(StringId),
    /// With its ordinal. It is an object that is not on the heap.
    EnumValue(ClassId, u32),
    Null,
    /// A value that is never used, since the program has ended before.
    Unreached,

    Variable(VarId),
    /// \[object\]
    Attribute(VarId),
    /// \[array, index\]. If it is not `checked`, the index is known to be in range.
    Cell {
        checked: bool,
    },
    /// \[string, index\], as a character.
    CharacterAt {
        checked: bool,
    },
    /// \[value\]
    SetVariable(VarId),
    /// \[object, value\]
    SetAttribute(VarId),
    /// \[array, index, value\]. The index is checked before the value is.
    SetCell {
        checked: bool,
    },

    /// \[condition, then, otherwise\], of which only one side is evaluated. It also stands for `&&` and `||`.
    Choice,
    /// \[effect, …, value\], each evaluated and checked before the next.
    Sequence,
    /// \[value, body\]: `body`, in which the temporary has that value.
    Let(VarId),

    /// \[left, right\]. Only a division is ever `checked`. If it never `wraps`, C's own operator will do.
    Arithmetic {
        op: ArithmeticOp,
        checked: bool,
        wraps: bool,
    },
    /// \[left, right\], of numbers, characters or strings.
    Compare(CompareOp),
    /// \[left, right\]: identity of objects and arrays, and equality of anything else. Null equals only null.
    Equal,
    IsNull,
    /// \[object\], which may be null.
    IsA(ClassId),
    /// \[object\]: whether it was made from this very class.
    IsExactly(ClassId),
    /// \[object\], seen as a subclass. If it is not `checked`, that is known to be right.
    Cast {
        class: ClassId,
        checked: bool,
    },
    /// \[int\] to `double`. Null stays null.
    Widen,
    Primitive(Primitive),

    /// \[arguments\], of which a method's first is its receiver.
    Call(FunctionId),
    /// The same, for the version of this method that the receiver has.
    Dispatch(FunctionId),

    /// An object whose attributes are null: on the heap, unless its type is a value.
    Allocate(ClassId),
    /// \[value\], copied to the heap.
    MoveToHeap,
    /// The object that this variable holds as a value.
    Address(VarId),
    /// \[object\], as a value.
    Contents,
    /// \[size, …\], one for each level.
    NewArray,
    /// \[cells\]
    ArrayOf,

    /// \[pieces\], each written as `print` shows it. None is an object or an array.
    Print {
        ends_line: bool,
    },
    /// \[pieces\], as one string.
    Join,
    /// \[pattern, pieces\], as `format` lays them out.
    Format,
    /// \[message\], or the pieces of one. Joining those makes nothing that the collector would have to reckon with.
    Fail,

    Runtime(Runtime),
}

/// An operation of C or of the runtime. Its operands are not null, unless it says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Not,
    Negate,
    Complement,
    Abs,
    Min,
    Max,
    /// `compareTo` of two numbers or strings.
    Order,
    /// A function of doubles that has the same name in Kawa and in C.
    Math(MathFunction),
    BoolToInt,
    Truncate,
    StringToInt,
    StringToDouble,
    StringToBool,
    IsNumber,
    /// Of an array, a string or a character.
    Length,
    /// The code point of a character that is not the empty one.
    CodeOf,
    /// The character with a code point.
    Chr,
    /// A character as a string.
    StringOf,
    Substring,
    /// \[string, piece\], joined. It changes the string itself if that is a draft, and gives a draft. Takes null.
    Extend,
    /// The same string, which is now no draft. Null stays null.
    Finish,
    /// \[string, part, from\]
    IndexOf,
    /// An object or an array as text. Takes null.
    Show,
    /// Starts what `Show` does. Takes null.
    BeginShow,
    /// Shows on up to the next object that has its own `toString`, and gives that, or null at the end.
    NextPrintable,
    /// The text of that object. Takes null.
    ShowPrinted,
    EndShow,
    /// Takes null.
    ClassName,
    /// Of the value of an enum.
    EnumName,
    Ordinal,
    /// Takes null.
    StructurallyEqual,
    /// A number that is the same for doubles, strings or references that are `==`.
    Hash,
    ReadLine,
    ReadWord,
    ReadInt,
    ReadFile,
    WriteFile,
    Arguments,
    NanoTime,
    Exit,
    /// Takes null.
    FailAssertion,
    /// Whether an object, array or string is not null, whatever its type says: it may be read earlier than the source would.
    Exists,
    /// \[first, last, length\]: whether both are indexes into that length.
    InRange,
    /// Whether an `int` is so near zero that a product of two such cannot wrap.
    IsSmall,
    /// \[calls\]: fails as a recursion of that depth would.
    CheckDepth,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MathFunction {
    Sqrt,
    Pow,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Atan2,
    Floor,
    Ceil,
}

/// What `prepare` adds. None has a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runtime {
    /// \[value\], whose span the failure quotes.
    CheckNull,
    /// \[index, length\]
    CheckIndex,
    CheckDivisor,
    CheckCast(ClassId),
    CheckStack,
    /// Keeps C from assuming that the loop around it ends.
    MayNotEnd,
    /// \[references\]: the one place where the collector runs. It keeps these, and what the roots hold.
    Collect,
    /// \[references\] that must be in roots during the next statement. `roots` makes and removes these.
    Keep,
    /// \[first values\] of a frame of roots.
    EnterRoots,
    /// \[reference\], for this slot of the frame.
    SetRoot(u32),
    LeaveRoots,
}

impl Op {
    pub fn is_literal(self) -> bool {
        matches!(
            self,
            Self::Int(_)
                | Self::Bool(_)
                | Self::Double(_)
                | Self::Character(_)
                | Self::String(_)
                | Self::EnumValue(..)
                | Self::Null
        )
    }

    pub fn ends_program(self) -> bool {
        matches!(self, Self::Fail | Self::Primitive(Primitive::Exit | Primitive::FailAssertion))
    }

    /// Whether nothing holds its operands that are strings any longer than before, once it is done.
    pub fn only_looks_at_strings(self) -> bool {
        use Primitive::{Extend, Length};
        let is_test = matches!(self, Self::Equal | Self::Compare(_) | Self::IsNull);
        is_test || matches!(self, Self::CharacterAt { .. } | Self::Join | Self::Primitive(Length | Extend))
    }

    pub fn arithmetic(op: ArithmeticOp) -> Self {
        Self::Arithmetic { op, checked: matches!(op, ArithmeticOp::Divide | ArithmeticOp::Remainder), wraps: true }
    }

    pub fn checks_index(self) -> bool {
        matches!(
            self,
            Self::Cell { checked: true } | Self::CharacterAt { checked: true } | Self::SetCell { checked: true }
        )
    }

    /// The same operation, where its own check is known to pass.
    pub fn unchecked(mut self) -> Self {
        if let Self::Cell { checked }
        | Self::CharacterAt { checked }
        | Self::SetCell { checked }
        | Self::Arithmetic { checked, .. }
        | Self::Cast { checked, .. } = &mut self
        {
            *checked = false;
        }
        self
    }
}
