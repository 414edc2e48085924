//! What a failure says under its first line.

use super::*;

const PROGRAM: &str = r#"class Stack {
  int[] items = new int[4];
  int size;
  int pop() { this.size--; return this.items[this.size]; }
}
interface Step { int run(int n); }
class Twice implements Step {
  Step inner;
  void constructor(Step inner) { this.inner = inner; }
  int run(int n) { return this.inner.run(this.inner.run(n)); }
}
class Share { int each; void constructor(int n) { this.each = 10 / n; } }
fun even(int n) -> bool { return n == 0 ? 1 / n == 0 : odd(n - 1); }
fun odd(int n) -> bool { return even(n - 1); }
fun down(int n) -> int { return down(n + 1) * 3 - down(n); }
fun ping(int n) -> int { return pong(n + 1) + 1; }
fun pong(int n) -> int { return ping(n + 1) + 1; }
fun drain(Stack s) { for (i in 0..9) s.pop(); }
main(string[] args) {
  Stack s = new Stack;
  List<int> numbers = listOf(3, 2, 0);
  switch (args[0]) {
    case "unset" -> drain(s);
    case "index" -> { s.size = 2; drain(s); }
    case "mutual" -> print(even(10));
    case "overflow" -> print(down(0));
    case "both" -> print(ping(0));
    case "virtual" -> print(new Twice(x -> 10 / (x - 10)).run(11));
    case "new" -> print(new Share(1), new Share(0));
    case "callback" -> sort(numbers, (a, b) -> a / b - b / a);
    default -> print("é漢",	numbers.get(7));
  }
}
"#;

/// All that follows the caret.
const CALLS: [(&str, &str); 9] = [
    (
        "unset",
        "  in Stack.pop, called at a.kwa:18:40\n  in drain, called at a.kwa:23:21\n\
         note: `size` is null until it is assigned, and is declared at a.kwa:3:7\n",
    ),
    ("index", "  in Stack.pop, called at a.kwa:18:40\n  in drain, called at a.kwa:24:35\n"),
    ("mutual", "  in even, odd (a recursion), called at a.kwa:25:28\n"),
    ("overflow", "  in down, called at a.kwa:26:30\n"),
    ("both", " (a recursion), called at a.kwa:27:26\n"),
    ("virtual", "  in <lambda>, called at a.kwa:10:38\n  in Twice.run, called at a.kwa:28:59\n"),
    ("new", "  in Share.constructor, called at a.kwa:29:39\n"),
    ("callback", "  in <lambda>, called at a.kwa:30:24\n"),
    ("library", ""),
];

#[test]
fn the_calls_are_the_same_with_and_without_the_optimiser() {
    let desk = Desk::new();
    desk.write("a.kwa", PROGRAM);
    for flags in [&[][..], &["--no-optimize"]] {
        for (case, calls) in CALLS {
            let said = desk.kawa(&[&["run"], flags, &["a.kwa", case]].concat()).assert().code(3).err();
            let after_caret = said.split_once("^\n").unwrap().1;
            // Either of the two may be the one that overflows.
            let named = ["  in ping, pong", "  in pong, ping"].iter().find_map(|names| after_caret.strip_prefix(names));
            assert_eq!(if case == "both" { named.unwrap() } else { after_caret }, calls, "{case} {flags:?}");
        }
    }
    // A wide character takes two columns, and a tab one.
    let said = desk.kawa(&["run", "a.kwa", "library"]).assert().err();
    let line = "default -> print(\"é漢\", numbers.get(7));";
    assert!(said.ends_with(&format!("\n    {line}\n    {}^\n", " ".repeat(32))), "{said}");
}

#[test]
fn only_run_and_build_trace_unless_they_are_told_otherwise() {
    let (desk, first) = (Desk::new(), "a.kwa:3:11: runtime error: division by zero\n");
    let traced = format!("{first}    print(1 / 0);\n            ^\n");
    desk.write("a.kwa", FAILING);
    for (line, said) in [
        (r#""$KAWA" run a.kwa"#, &*traced),
        (r#""$KAWA" run --no-trace a.kwa"#, first),
        (r#""$KAWA" build a.kwa && ./a"#, &traced),
        (r#""$KAWA2C" a.kwa -o a.c && cc a.c -lm && ./a.out"#, first),
        (r#""$KAWA2C" --trace a.kwa -o a.c && cc a.c -lm && ./a.out"#, &traced),
    ] {
        assert_eq!(desk.sh(line).code(3).err(), said, "{line}");
    }
}

#[test]
fn a_long_line_is_cut_and_control_codes_do_not_reach_the_terminal() {
    let desk = Desk::new();
    desk.write(
        "a.kwa",
        format!("main {{ {} print(1 / 0); /* \u{1b}[2J {} */ }}", "print(); ".repeat(900), "x".repeat(9000)),
    );
    let said = desk.kawa(&["run", "a.kwa"]).assert().code(3).err();
    let [_, line, caret] = said.lines().collect::<Vec<_>>()[..] else { panic!("{said}") };
    assert!(line.starts_with("    ...") && line.ends_with("x...") && !line.contains('\u{1b}'), "{line}");
    assert_eq!(&line[caret.len() - 1..][..3], "/ 0");
}

#[test]
fn the_manual_shows_a_real_trace() {
    let page = include_str!("../../docs/language/failures.md");
    let (before, after) = page.split_once("```\n\n```text\n").unwrap();
    let (program, trace) = (before.rsplit_once("```kawa\n").unwrap().1, after.split_once("```").unwrap().0);
    assert_eq!(Desk::new().write("stack.kwa", program).kawa(&["run", "stack.kwa"]).assert().code(3).err(), trace);
}
