//! Code that is valid, but surely not what its author meant.

use crate::message::{At, Diagnostic, Edit, codes};
use crate::source::{Name, Span};

pub enum LintMessage<'a> {
    DoubleNegation { place: Span, is_statement: bool, edits: Vec<Edit>, is_java: bool },
    NoEffect { may_mean_assignment: bool },
    AlwaysNull { declared: &'a Name, zero: Option<&'a str>, is_member: bool },
    RangePastTheEnd { access: Span, dots: Option<Span>, starts_at_zero: bool },
    PowerOfLiterals { base: i64, exponent: i64 },
    NotPrintable { class: &'a Name, method: Span, header_end: Option<u32>, lists_interfaces: bool },
    ImplicitSuper { parent: &'a Name, brace: u32, indent: Option<&'a str> },
    ImplicitZero { zero: &'a str },
}

impl LintMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::DoubleNegation { place, is_statement, edits, is_java } => {
                let warning =
                    at.say(codes::DOUBLE_NEGATION, format!("{} negates twice, and does not subtract", at.subject()));
                let step = format!("{}--", at.example(place));
                if is_statement {
                    let signs = Span::new(at.span.start, at.span.start + 2);
                    return warning.help(format!("write `{step}`")).edit(signs, "").edit(Span::at(at.span.end), "--");
                }
                warning
                    .help(format!("write `{step};` as a statement before this one"))
                    .edits(edits)
                    .guess_unless(is_java)
            }
            Self::NoEffect { may_mean_assignment } => {
                let warning = at.say(codes::NO_EFFECT, "this statement has no effect").label("the value is not used");
                match may_mean_assignment {
                    true => warning.help("`==` compares: to assign, write `=`"),
                    false => warning.help("assign or print the value, or remove the statement"),
                }
            }
            Self::AlwaysNull { declared, zero, is_member } => {
                let name = &declared.text;
                let sentence = format!("`{name}` is always null here, since nothing can have given it a value");
                let warning = at
                    .say(codes::ALWAYS_NULL, sentence)
                    .label("this fails")
                    .related(declared.span, "declared without a value");
                let Some(zero) = zero else { return warning.help("give it an initial value") };
                let warning = warning.help(format!("give it an initial value, as in `{name} = {zero}`"));
                // Zero is what Java gives a member. A variable's author may have had any value in mind.
                warning.edit(Span::at(declared.span.end), format!(" = {zero}")).guess_unless(is_member)
            }
            Self::RangePastTheEnd { access, dots, starts_at_zero } => at
                .say(
                    codes::RANGE_PAST_THE_END,
                    format!("the last index is out of range for `{}`, since `..` includes its end", at.example(access)),
                )
                .related(access, "this fails in the last round")
                .help("write `..<` to stop short of it")
                .edits(dots.map(|dots| Edit::new(dots, at.source.slice(dots).replace("..", "..<"))))
                .guess_unless(starts_at_zero),
            Self::PowerOfLiterals { base, exponent } => {
                let shift = if base == 2 && exponent < 63 { format!(" or `1 << {exponent}`") } else { String::new() };
                at.say(
                    codes::POWER_OF_LITERALS,
                    format!("`^` is exclusive or, so {} is {}", at.subject(), base ^ exponent),
                )
                .help(format!("for a power, write `pow({base}, {exponent})`{shift}"))
                .note(format!("if you do mean the bits, write one side in hexadecimal, as `{base:#x}`"))
            }
            Self::NotPrintable { class: Name { text: class, .. }, method, header_end, lists_interfaces } => {
                let addition = if lists_interfaces { ", Printable" } else { " implements Printable" };
                at.say(codes::NOT_PRINTABLE, format!("the method `toString` of `{class}` is not used to show this"))
                    .related(method, "declared here")
                    .help(format!("write `implements Printable` in the header of `{class}`"))
                    .edits(header_end.map(|end| Edit::new(Span::at(end), addition)))
            }
            Self::ImplicitSuper { parent, brace, indent } => {
                let gap = indent.map_or(" ".into(), |indent| format!("\n{indent}"));
                at.say(
                    codes::UNLIKE_JAVA,
                    format!("unlike in Java, this does not call the constructor of `{}`", parent.text),
                )
                .help("start its body with `super();`")
                .edit(Span::at(brace + 1), format!("{gap}super();"))
            }
            Self::ImplicitZero { zero } => at
                .say(codes::UNLIKE_JAVA, format!("unlike in Java, `{}` starts as null and not as `{zero}`", at.text()))
                .help(format!("write `{} = {zero}`", at.text()))
                .edit(Span::at(at.span.end), format!(" = {zero}")),
        }
    }
}
