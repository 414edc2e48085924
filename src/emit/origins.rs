//! Which line of Kawa each line of C comes from.
//!
//! The program is written a second time, with `#line` directives. That C differs from the plain one only by them, and by
//! not breaking long lines.

use super::{Manner, Runtime, emit, literal};
use crate::ir::Program;
use crate::source::{FileId, Sources};

/// A program's C, to be read beside its Kawa.
pub struct Listing {
    /// The whole file.
    pub c: String,
    /// How many of its lines come before the program's own.
    pub lines_before: usize,
    /// For each of the program's own lines, its line in the first file. There is none for data, or for the code of other
    /// files.
    pub origins: Vec<Option<u32>>,
}

pub fn listing(source: &Sources, program: &Program, manner: Manner) -> Listing {
    let marking = Manner { runtime: Runtime::Linked, line_directives: true, traces: manner.traces.clone() };
    let marked = emit(source, program, marking).program;
    let plain = emit(source, program, Manner { line_directives: false, ..manner });
    let origins = origins(&plain.program, &marked, &literal::quoted(source[FileId::FIRST].name()));
    Listing { c: plain.as_one_file(), lines_before: plain.up_to_program().first_line, origins }
}

fn origins(plain: &str, marked: &str, own_name: &str) -> Vec<Option<u32>> {
    let visible_length = |line: &str| line.bytes().filter(|&byte| byte != b' ').count();
    let (mut plain, mut origins) = (plain.lines(), vec![]);
    let (mut directive, mut open_braces) = (None, vec![]);
    for line in marked.lines() {
        if let Some(place) = line.strip_prefix("#line ") {
            let (number, name) = place.split_once(' ').unwrap_or((place, own_name));
            directive = number.parse().ok().filter(|_| name == own_name);
            continue;
        }
        // A brace has the directive of the last statement inside it, but belongs with the line that opened it.
        let (mut origin, code) = (directive.take(), line.trim_start());
        if code.starts_with('}')
            && let Some(opener) = open_braces.pop()
            && matches!(code, "}" | "} else {")
        {
            origin = opener;
        }
        if code.ends_with('{') {
            open_braces.push(origin);
        }
        let mut missing = visible_length(line);
        for piece in plain.by_ref() {
            origins.push(origin);
            missing = missing.saturating_sub(visible_length(piece));
            if missing == 0 {
                break;
            }
        }
    }
    origins
}

#[cfg(test)]
mod tests {
    use crate::pipeline::{Options, compile_with_origins};
    use crate::source::Source;

    #[test]
    fn lines_of_c_lead_back_to_their_kawa() {
        let long_sum = ["n * readInt()!!"; 12].join(" + ");
        let text = format!(
            "main {{\n  int n = readInt()!!;\n  if (n > 4321) {{\n    print({long_sum});\n  }}\n  \
             print(readInput()!!.trim());\n  print(8765);\n}}"
        );
        for trace in [false, true] {
            let options = Options { trace, ..Options::default() };
            let listing = compile_with_origins(&Source::new("a b.kwa", &text), &options).0.unwrap();
            let lines = || listing.c.lines().skip(listing.lines_before).zip(&listing.origins);
            let from = |line| lines().filter(move |it| *it.1 == Some(line)).map(|it| it.0.trim());

            assert_eq!(from(1).collect::<Vec<_>>(), ["static void kawa_main(void) {", "}"]);
            assert_eq!(from(3).collect::<Vec<_>>(), ["if (n > 4321) {", "}"]);
            assert_eq!(from(4).collect::<String>().matches("kw_read_int(").count(), 12);
            assert!(from(7).next().unwrap().contains("8765"));
            assert_eq!(listing.origins.iter().max(), Some(&Some(7)), "the library's lines have no origin");
            assert_eq!(lines().last(), Some(("}", &None)), "the last line ends C's `main`");
        }
    }
}
