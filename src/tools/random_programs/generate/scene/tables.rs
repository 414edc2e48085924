//! What a compiler may turn into data or cut into pieces: constant array literals, and long bodies.

use super::super::Generator;
use super::super::types::Ty;
use super::{ZERO, declaration, digest, sample};

/// The cells of a table.
struct Cells {
    ty: String,
    constants: Vec<String>,
    /// One that is made at run time.
    computed: String,
}

impl Generator {
    fn cells(&mut self) -> Cells {
        let (class, texts) = (self.class_name(), |all: &[&str]| all.iter().map(|it| it.to_string()).collect());
        let (ty, constants, computed) = match self.rng.u8(..9) {
            0 => ("double", texts(&["0.5", "2", "-0.0", "1e308", "-3"]), format!("{ZERO} + 0.25")),
            1 => ("bool", texts(&["true", "false", "!true"]), format!("{ZERO} == 0")),
            2 => ("string", texts(&["\"a\"", "\"é\"", "\"\"", "null", "\"a\" + 1"]), format!("\"s\" + {ZERO}")),
            3 => ("int?", texts(&["0", "null", "-1"]), format!("{ZERO} + 9")),
            4 | 5 => {
                let count = self.global("int", Some("0"));
                let effect = self.one_of(&[String::new(), format!("{count}++; this.n += {count};")]);
                let constructor = format!("void constructor(string s, int n) {{ this.s = s; this.n = n; {effect} }}");
                self.declare_class(&format!("class {class}"), &["string s; int n;".into(), constructor]);
                self.note("tables: of objects");
                let new = |arguments| format!("new {class}({arguments})");
                (&*class, vec![new("\"a\", 1".into()), new("\"b\", 2".into())], new(format!("\"s\" + {ZERO}, 3")))
            }
            _ => (
                "int",
                texts(&["0", "1", "-1", "255", "2 * 3", "-9223372036854775808", "4294967296"]),
                format!("{ZERO} + 9"),
            ),
        };
        Cells { ty: ty.into(), constants, computed }
    }

    /// A literal with these lengths. Its first two rows are full, and often alike.
    fn literal_table(&mut self, cells: &Cells, lengths: &[usize]) -> String {
        let [length, inner @ ..] = lengths else { return self.one_of(&cells.constants) };
        let mut parts: Vec<String> = vec![];
        for index in 0..*length {
            parts.push(match self.rng.u8(..30) {
                0..10 if index > 0 => parts[index - 1].clone(),
                10 | 11 if index > 1 && !inner.is_empty() => self.one_of(&["[]", "null"]).into(),
                12 if inner.is_empty() && *length < 5 && self.chance(30) => cells.computed.clone(),
                _ => self.literal_table(cells, inner),
            });
        }
        format!("[{}]", parts.join(", "))
    }

    pub(super) fn table(&mut self) {
        let cells = self.cells();
        let mut lengths = vec![if self.chance(12) { self.one_of(&[40, 70, 140, 300]) } else { self.rng.usize(2..10) }];
        let levels = if lengths[0] > 100 { self.rng.usize(..2) } else { self.one_of(&[0, 0, 1, 1, 2]) };
        lengths.extend((0..levels).map(|_| self.rng.usize(2..4)));
        let (ty, literal) = (cells.ty.clone() + &"[]".repeat(lengths.len()), self.literal_table(&cells, &lengths));
        let value = match self.rng.u8(..7) {
            0 => self.global(&ty, Some(&literal)),
            1 => self.function(&format!("() -> {ty}"), &format!("return {literal};")) + "()",
            2 => self.function(&format!("({ty} table = {literal}) -> {ty}"), "return table;") + "()",
            3 => {
                let class = self.class_name();
                self.declare_class(&format!("class {class}"), &[declaration(&ty, "table", Some(&literal))]);
                format!("(new {class}).table")
            }
            _ => literal,
        };
        let is_remembered = self.chance(40);
        self.line(declaration(&ty, "earlier", None));
        self.block("for (turn in 0..1)", |generator| {
            generator.note(if levels > 0 { "tables: nested" } else { "tables: flat" });
            if lengths[0] >= 40 {
                generator.note("tables: long");
            }
            generator.line(declaration(&ty, "table", Some(&value)));
            let (path, row) = ("[0]".repeat(levels), cells.ty.clone() + "[]");
            generator.line(format!("print(table{path}[turn], table[{}], table.length);", lengths[0] - 1));
            if generator.slips(8) {
                generator.line(format!("print(table[{} + turn]);", lengths[0] - 1));
            }
            if generator.chance(65) {
                let new =
                    if generator.chance(60) { cells.computed.clone() } else { generator.one_of(&cells.constants) };
                let store = generator.function(&format!("({row} row, {} value)", cells.ty), "row[1] = value;");
                let statement = generator.one_of(&[
                    format!("table{path}[1] = {new};"),
                    format!("{row} alias = table{path}; alias[1] = {new};"),
                    format!("{store}(table{path}, {new});"),
                    format!("for (row in [table{path}]) row[1] = {new};"),
                    "table[1] = table[0]; table[0] = table[table.length - 1];".into(),
                    match cells.computed.starts_with("new") {
                        true => format!("table{path}[0].n += 5; table{path}[0].s += turn;"),
                        false => format!("table{path}[0] = {new};"),
                    },
                ]);
                generator.note("tables: changed afterwards");
                let litter = generator.perhaps_litter(60);
                generator.line(format!("{statement} {litter}print(table[0], table[1]);"));
            }
            if is_remembered {
                generator.note("tables: compared with the last evaluation");
                generator.line("print(table == earlier, table === earlier, table[0] == table[1]); earlier = table;");
            } else if generator.chance(50) {
                generator.line("if (turn == 1) print(table);");
            }
        });
    }

    /// Hundreds of plain statements, whose variables live for any stretch of them, perhaps in a loop that they leave.
    pub(super) fn long_body(&mut self) {
        let length = self.one_of(&[60, 60, 120, 250, 500]);
        let in_loop = self.chance(30);
        self.line(format!("int sum = {ZERO};"));
        self.block(if in_loop { "for (turn in 0..2)" } else { "" }, |generator| {
            let mut variables: Vec<(String, Ty)> = vec![("sum".into(), Ty::Int)];
            for _ in 0..length {
                let (name, ty) = generator.one_of(&variables);
                let (read, (other, other_ty)) = (digest(&ty, &name), generator.one_of(&variables));
                let statement = match generator.rng.u8(..40) {
                    0 if in_loop => format!("if ({read} % 7 == turn) {};", generator.one_of(&["break", "continue"])),
                    1 => generator.litter_call() + ";",
                    2 => format!("int {0}; if (sum % 2 == 0) {0} = 1; write({0});", generator.name()),
                    3..12 => {
                        variables.push((generator.name(), generator.simple_type()));
                        let (name, ty) = &variables[variables.len() - 1];
                        declaration(ty, name, Some(&sample(ty, &read)))
                    }
                    12..24 => format!("{other} = {};", sample(&other_ty, &format!("{read} + 1"))),
                    24..28 => format!("print({name});"),
                    _ => format!("sum += {read};"),
                };
                generator.line(statement);
            }
            generator.note("a long body");
            generator.line("print(sum);");
        });
    }
}
