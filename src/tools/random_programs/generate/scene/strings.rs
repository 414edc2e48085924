//! Strings of one character, which need not be allocated, and strings that grow in a buffer which older ones share.

use super::super::Generator;
use super::super::types::Ty;
use super::loops::Count;
use super::stage::Premise;
use super::{ZERO, declaration};

/// `š` and `a` end in the same byte, as do `é` and `ǩ`; `Ã` is the first byte of `é` in UTF-8.
const TEXTS: &[&str] = &["ab a1", "(1+a)", "aéšb", "a😀éǩÃ", r"a\0\n\\", r"\u{7F}\u{80}\u{FF}\u{100}a", "a"];
const LITERALS: &[&str] =
    &["a", "a", "b", "1", " ", "ab", "aa", "", "é", "éa", "š", "ǩ", "Ã", "😀", r"\0", r"a\0", r"\u{80}", r"\u{FFFF}"];
const COMPARISONS: &[&str] = &["==", "==", "==", "!=", "!=", "===", "<", "<=", ">", ">="];

/// What else is done with a character `$c` of `$text`.
const USES: &[(&str, &str)] = &[
    ("s[i]: joined", "joined += $c;"),
    ("s[i]: joined", "joined = $c + joined + $c;"),
    ("s[i]: joined", "write($c + 1, $c + $c == \"aa\");"),
    ("s[i]: used as a string", "write($c.length, $c.indexOf(\"a\"), $text.indexOf($c), type($c));"),
    ("s[i]: used as a string", "if ($c != \"\") write($c.codeAt(0), $c[0], $c.substring(0, 1));"),
    ("s[i]: used as a string", "if (isNumber($c)) sum += $c as int;"),
    ("s[i]: used as a string", "write([$c], $c ?: \"none\");"),
    ("s[i]: kept from an earlier turn", "write($c == previous, previous); previous = $c;"),
    ("s[i]: compared with another", "write($c == $text[0], $c < $text[0], $c == $text, $c == chr(97 + sum % 2));"),
];

const PIECES: &[&str] = &["\"x\"", "\"0123456789\"", "\"0123456789abcdefghijklmnopqrstuvwxyz\"", "turn", "\"\"", "0.5"];

const WORD_PIECES: &[&str] =
    &["chr(97 + turn % 26)", "chr(97 + turn % 26)", "\"abé\"[turn % 3]", "\"x\"", "\"five!\"", "\"\"", "kept[0]"];

/// Of the word `$w`. `$p` is a piece, `$g` may add to the word and gives a piece, and `$l` adds to its own parameter.
const WORD_USES: &[(&str, &str)] = &[
    ("words: a piece", "if (turn % 2 == 0) $w = $w + $p;"),
    ("words: a piece", "if (turn < 3) $w += $w;"),
    ("words: begun again", "if (turn % 7 == 0) { older = $w; $w = \"\"; }"),
    ("words: handed on", "if (turn % 3 == 0) older = $w;"),
    ("words: handed on", "if (turn % 3 == 1) kept[turn % 2 + 1] = turn > 1 ? $w : older;"),
    ("words: handed on", "if (turn % 4 == 2) { older = $w; older += $p; }"),
    ("words: handed on", "if (turn % 4 == 3) older = $l($w);"),
    ("words: taken from another", "if (turn % 5 == 0) $w = older + $p;"),
    ("words: taken from another", "if (turn % 5 == 0) $w = older;"),
    ("words: looked at", "write($w == older, $w == null, $w + 1);"),
    ("words: changed while in use", "$w += $g;"),
    ("words: changed while in use", "write($w + $g + $w);"),
    ("words: changed while in use", "write($w == older + $g, $w, $g);"),
];

impl Generator {
    pub(super) fn characters(&mut self) {
        let (value, others) =
            (format!("\"{}\"", self.one_of(TEXTS)), ["\"\"", "\"é\"", "null"].map(String::from).into());
        let value = if self.chance(30) { format!("{value} + {ZERO}") } else { value };
        self.staged(vec![Premise { role: "text", ty: Ty::String, value, others }], |generator, stage| {
            let previous = generator.one_of(&["", " = \"\"", " = \"a\""]);
            generator.line(format!("int sum = 0, turn = 0; string joined = \"\", previous{previous};"));
            let text = generator.read(stage, "text");
            generator.counted(Count::new("i", "0", &format!("{text}.length")), |generator, _| {
                generator.line("turn++;");
                let character = generator.character(&text);
                if generator.slips(10) {
                    let statement = generator.upset(stage);
                    generator.in_some_turn(&statement);
                }
                for _ in 0..generator.rng.u8(2..5) {
                    let statement = match generator.chance(60) {
                        true => generator.compare_with_literal(&character),
                        false => generator.one_noted(USES).replace("$c", &character).replace("$text", &text),
                    };
                    generator.line(statement);
                }
            });
            generator.line("print(sum, joined, previous);");
        });
    }

    /// The character at `i`, by way of any kind of variable. Some of those hold other strings too.
    fn character(&mut self, text: &str) -> String {
        let mut value = format!("{text}[i]");
        if self.chance(30) {
            let past_the_end = self.one_of(&["\"\"", "\"\\0\"", "\"end\""]);
            let body = format!("if (i + 1 >= text.length) return {past_the_end}; return text[i];");
            let body = if self.chance(50) { "return text[i];" } else { &body };
            self.note("s[i]: returned");
            value = format!("{}({text}, i)", self.function("(string text, int i) -> string", body));
        }
        if self.chance(20) {
            self.note("s[i]: or else another string");
            let other = format!("\"{}\"", self.one_of(LITERALS));
            value = format!("(i == 1 ? {} : {value})", self.or_slip(other, &["previous".into()]));
        }
        let place = match self.rng.u8(..8) {
            0 => self.global("string", None),
            1 => self.global("string[]", Some("[\"\"]")) + "[0]",
            2..6 => {
                self.note("s[i]: in a local");
                self.line(declaration("string", "c", Some(&value)));
                return "c".into();
            }
            _ => return value,
        };
        self.note("s[i]: in a global or a cell");
        let litter = self.perhaps_litter(30);
        self.line(format!("{place} = {value}; {litter}"));
        place
    }

    fn compare_with_literal(&mut self, character: &str) -> String {
        let (literal, operator) = (self.one_of(LITERALS), self.one_of(COMPARISONS));
        self.note(match literal {
            "" => "s[i]: against an empty literal",
            "ab" | "aa" | "éa" | r"a\0" => "s[i]: against a longer literal",
            _ if literal.is_ascii() && !literal.starts_with(r"\u") => "s[i]: against one ASCII character",
            _ => "s[i]: against one wider character",
        });
        if operator.starts_with(['<', '>']) {
            self.note("s[i]: ordered");
        }
        let test = match self.rng.u8(..6) {
            0 => format!("\"{literal}\" {operator} {character}"),
            1 => {
                self.note("s[i]: passed");
                let compare = self.function("(string c, string d) -> bool", &format!("return c {operator} d;"));
                format!("{compare}({character}, \"{literal}\")")
            }
            _ => format!("{character} {operator} \"{literal}\""),
        };
        format!("sum = sum * 2 + ({test} ? 1 : 0);")
    }

    /// A short string that grows a piece at a time, where it lies, while others get hold of it.
    pub(super) fn words(&mut self) {
        let value = self.one_of(&["\"\"", "\"\"", "\"fifteen letters\"", "null"]).into();
        let premise = Premise { role: "word", ty: Ty::String, value, others: vec!["null".into(), "\"new\"".into()] };
        self.staged(vec![premise], |generator, stage| {
            let (word, turns) = (stage.path("word"), generator.one_of(&[4, 9, 30]));
            generator.line("string older = \"\"; string[] kept = new string[3];");
            let grow = generator.appender(stage, "word");
            let longer = generator.function("(string s) -> string", "for (i in 1..2) s += chr(48 + i); return s;");
            generator.block(format!("for (turn in 1..{turns})"), |generator| {
                let mut statements = vec![("words: a piece", "$w += $p;")];
                statements.extend((0..generator.rng.u8(1..4)).map(|_| generator.one_of(WORD_USES)));
                generator.rng.shuffle(&mut statements);
                for (shape, statement) in statements {
                    generator.note(shape);
                    let (piece, litter) = (generator.one_of(WORD_PIECES), generator.perhaps_litter(15));
                    let statement = statement.replace("$w", &word).replace("$p", piece).replace("$g", &grow);
                    generator.line(litter + &statement.replace("$l", &longer));
                }
                if generator.slips(10) {
                    let statement = generator.upset(stage);
                    generator.in_some_turn(&statement);
                }
            });
            generator.line(format!("print({word}, older, kept);"));
        });
    }

    pub(super) fn string_building(&mut self) {
        let value =
            self.one_of(&["\"\"", "\"é\"", "\"a string that is nearly as long as one that has a buffer\""]).into();
        let premise = Premise { role: "text", ty: Ty::String, value, others: vec!["null".into(), "\"new\"".into()] };
        self.staged(vec![premise], |generator, stage| {
            let (text, turns) = (stage.path("text"), generator.one_of(&[3, 6, 12]));
            generator.line(format!("string older = {text}; string[] kept = new string[3];"));
            generator.block(format!("for (turn in 1..{turns})"), |generator| {
                let mut statements = vec![];
                for _ in 0..generator.rng.u8(2..5) {
                    let piece = generator.one_of(PIECES);
                    statements.push(generator.one_of(&[
                        ("building: appended", format!("{text} += {piece};")),
                        ("building: appended", format!("{text} = {text} + {piece} + turn;")),
                        ("building: prepended", format!("{text} = {piece} + {text};")),
                        ("building: turns wide", format!("if (turn == {}) {text} += \"€\";", turns - 1)),
                        ("building: added to itself", format!("if (turn < 3) {text} += {text} + turn + {text};")),
                        ("building: an older value kept", format!("if (turn % 2 == 0) older = {text};")),
                        ("building: an older value kept", format!("kept[turn % 3] = {text};")),
                        ("building: an older value grows too", format!("older = {text}; older += {piece};")),
                        ("building: an older value grows too", format!("kept[turn % 3] = {text} + {piece};")),
                        ("building: back to an older value", format!("if (turn % 4 == 0) {text} = older;")),
                        (
                            "building: read on the way",
                            format!("write({text}.length, {text} == older, {text} > older);"),
                        ),
                        ("building: cut", format!("older = {text}.substring(0, {text}.length / 2) + {piece};")),
                    ]));
                }
                let inner =
                    generator.function("(string s) -> string", "s += \"<\" + s.length; write(s.length); return s;");
                let calls =
                    [format!("{inner}(older).length"), format!("{inner}({text}).length"), generator.litter_call()];
                let call = generator.one_of(&calls);
                statements.push((
                    "building: a call among the pieces",
                    format!("{text} += \"(0123456789\" + {call} + \")\";"),
                ));
                generator.rng.shuffle(&mut statements);
                for (shape, statement) in statements {
                    generator.note(shape);
                    generator.line(statement);
                }
                if generator.slips(10) {
                    let statement = generator.upset(stage);
                    generator.in_some_turn(&statement);
                }
            });
            generator.line(format!("print({text}, older, kept);"));
        });
    }
}
