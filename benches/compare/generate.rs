//! Large inputs. All the code of each program is reachable from `main`, so that the compiler can skip none of it.

/// A part of an application: a few classes and functions, whose names end in `_N`.
const MODULE: &str = include_str!("module.kwa");

fn repeated(count: usize, piece: impl FnMut(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// A program of at least this many lines: numbered copies of [`MODULE`], each run by `main`.
pub fn application(lines: usize) -> String {
    let count = lines.div_ceil(MODULE.lines().count() + 1);
    let modules = repeated(count, |n| MODULE.replace("_N", &format!("_{n}")));
    let calls = repeated(count, |n| format!("    total += simulate_{n}({n});\n"));
    format!("{modules}main {{\n    int total = 0;\n{calls}    print(total);\n}}\n")
}

/// Programs that are mostly one array literal, each with what its rows are.
pub fn tables(rows: usize) -> [(&'static str, String); 2] {
    let numbers = repeated(rows, |n| format!("    [{n}, {}, {}],\n", n + 1, n * 3 % 7));
    let objects = repeated(rows, |n| format!("    new Row(\"r{n}\", {n}),\n"));
    let class = "class Row {
    string name;
    int size;
    void constructor(string name, int size) { this.name = name; this.size = size; }
}";
    let main = "main { print(table[readInt() ?: 1]); }";
    [
        ("numbers", format!("int[][] table = [\n{numbers}    [0]\n];\n{main}\n")),
        ("objects", format!("{class}\nRow[] table = [\n{objects}    null\n];\n{main}\n")),
    ]
}

/// Sibling classes that override one method.
pub fn classes(count: usize) -> String {
    let classes = repeated(count, |n| {
        format!("class C{n} extends Base {{\n    int a = {n};\n    int f(int x) {{ return x * this.a + 1; }}\n}}\n")
    });
    let uses = repeated(count, |n| format!("    show(new C{n});\n"));
    format!(
        "class Base {{ int f(int x) {{ return x; }} }}\n{classes}fun show(Base b) {{ print(b.f(2)); }}\nmain {{\n{uses}}}\n"
    )
}

/// Methods that each call the next. A value that may be null goes down the whole chain and back, and only the last
/// method allocates, so that facts have to travel both ways.
pub fn call_chain(length: usize) -> String {
    let methods = repeated(length, |n| {
        format!("    int m{n}(int x) {{\n        this.calls += 1;\n        return this.m{}(x);\n    }}\n", n + 1)
    });
    let last = format!("    int m{length}(int x) {{ latest = new Chain; return x; }}\n");
    let main = "main {\n    int unset;\n    Chain c = new Chain;\n    print(c.m0(unset), c.m0(1), latest.calls);\n}\n";
    format!("Chain latest;\nclass Chain {{\n    int calls = 0;\n{methods}{last}}}\n{main}")
}

/// One method in which locals, branches and allocations all grow with the number of statements.
pub fn statements(count: usize) -> String {
    const IN_A_GROUP: usize = 5;
    let body = repeated(count / IN_A_GROUP, |n| {
        format!(
            "        int v{n};
        if (sum % 3 == 0) v{n} = sum / 3; else v{n} = sum + {n};
        Box b{n} = new Box(v{n});
        while (sum > 1000) sum /= 2;
        sum += b{n}.value;\n"
        )
    });
    format!(
        "class Box {{
    int value;
    void constructor(int value) {{ this.value = value; }}
    int work() {{
        int sum = this.value;\n{body}        return sum;
    }}
}}
main {{ print(new Box(1).work()); }}\n"
    )
}

/// Classes that each extend the one before, adding an attribute, a method and an override.
pub fn inheritance(depth: usize) -> String {
    let classes = repeated(depth, |parent| {
        let n = parent + 1;
        format!(
            "class C{n} extends C{parent} {{
    int a{n} = {n};
    int get{n}() {{ return this.a{n} + this.a0; }}
    int sum() {{ return super.sum() + this.get{n}(); }}
}}\n"
        )
    });
    let main = format!("main {{\n    C0 c = new C{depth};\n    print(c.sum(), c instanceof C1);\n}}\n");
    format!("class C0 {{\n    int a0 = 1;\n    int sum() {{ return this.a0; }}\n}}\n{classes}{main}")
}

/// Lines of one to eight words.
pub fn text(lines: usize) -> String {
    const WORDS: [&str; 8] = ["the", "river", "runs", "past", "a", "quiet", "old", "mill"];
    let mut random = fastrand::Rng::with_seed(1);
    repeated(lines, |_| {
        let words: Vec<&str> = (0..random.usize(1..=8)).map(|_| WORDS[random.usize(..WORDS.len())]).collect();
        words.join(" ") + "\n"
    })
}
