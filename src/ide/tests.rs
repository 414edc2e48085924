//! What the typed tree tells an editor.

use crate::source::{Source, Span};
use crate::typed::Program;
use crate::types::Symbol;

const TEXT: &str = "
int x;
int shown;
class base { private int secret; protected static final int most = 1; int size(int by = 1) { return /*a*/ by; } }
class leaf extends base { int size(int by) { return /*b*/ unknown; } }
fun f(int n) { }
main {
  { int ended; }
  string x = \"\";
  fun f() { /*c*/ }
  /*d*/ new leaf./*e*/size(1);
  int later;
}";

fn program() -> Program {
    let source = Source::new("a.kwa", TEXT);
    crate::check::check(&crate::load::load(&source, &Default::default(), false, &mut vec![]), false, &mut vec![])
}

fn after(marker: &str) -> u32 {
    (TEXT.find(marker).unwrap() + marker.len()) as u32
}

fn texts(program: &Program, symbols: impl IntoIterator<Item = Symbol>) -> Vec<String> {
    symbols.into_iter().map(|symbol| program.table.declaration_text(symbol)).collect()
}

#[test]
fn names_in_scope_leave_out_what_is_hidden_or_out_of_reach() {
    let program = program();
    let names = |marker| texts(&program, program.names_in_scope(after(marker))).join("; ");
    let classes = "class base; class leaf extends base";
    assert_eq!(names("/*b*/"), format!("int by; int x; int shown; fun f(int n); {classes}"));
    assert_eq!(names("/*c*/"), format!("int shown; fun f(); {classes}"));
    assert_eq!(names("/*d*/"), format!("string x; int shown; fun f(); {classes}"));
}

#[test]
fn members_depend_on_who_asks() {
    let program = program();
    let leaf = program.class_at(after("/*b*/")).unwrap();
    let members = |marker| {
        let mut members = texts(&program, program.table.accessible_members(leaf, program.class_at(after(marker))));
        members.sort();
        members
    };
    let (size, most) = ("int leaf.size(int by)", "protected static final int base.most");
    assert_eq!(members("/*a*/"), [size, "private int base.secret", most]);
    assert_eq!(members("/*b*/"), [size, most]);
    assert_eq!(members("/*d*/"), [size]);
}

#[test]
fn a_name_leads_to_its_declaration() {
    let program = program();
    let (_, symbol) = program.mention_at(after("/*e*/")).unwrap();
    assert_eq!(program.table.declared_name(symbol).unwrap().span.start, after("extends base { int "));
    let type_at = |marker| program.table.type_name(program.expression_around(Span::at(after(marker))).unwrap().ty);
    assert_eq!([type_at("new le"), type_at("/*e*/si")], ["leaf", "int"]);
}
