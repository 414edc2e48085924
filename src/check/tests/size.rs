//! Programs that are long, deep, or make the checker go round again.

use super::checked;
use crate::source::Source;
use crate::stack;

pub fn codes_of(text: String) -> Vec<&'static str> {
    let source = Source::new("a.kwa", text);
    stack::with_room_for_trees(source.text(), || checked(&source).1.iter().map(|it| it.code()).collect())
}

pub fn repeated(count: usize, piece: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|index| piece(index, index + 1)).collect()
}

#[test]
fn long_chains_need_no_deep_stack() {
    let sum = " + 1".repeat(20_000);
    let globals = repeated(10_000, |this, next| format!("var g{this} = g{next};"));
    let classes = repeated(10_000, |this, next| format!("class c{next} extends c{this} {{ }}"));
    let main = format!("main {{ int n = g0{sum}; c0 c = n > 0 ? new c10000 : new c5000; n = new c9999.x; }}");
    assert_eq!(codes_of(format!("{globals} var g10000 = 1; class c0 {{ int x; }} {classes} {main}")), [""; 0]);
}

/// Each round of the loop moves the null one local further, so each pass learns one more loss.
#[test]
fn a_null_that_travels_through_many_locals_is_found() {
    for count in [3, 100] {
        let parameters = repeated(count, |this, _| format!("int? v{this}, "));
        let tests = repeated(count + 1, |this, _| format!("if (v{this} == null) return;"));
        let copies = repeated(count, |this, next| format!("v{this} = v{next};"));
        let body = format!("{tests} while (true) {{ fun inner() {{ }} print(v0 + 1); {copies} v{count} = null; }}");
        assert_eq!(codes_of(format!("fun f({parameters} int? v{count}) {{ {body} }} main {{ }}")), ["E0310"]);
    }
}
