//! Programs of several files, and the library.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::editor::{Editor, list, string};

const SHAPES: &str = "\
module;
// Four equal sides.
class Square { int area() { return twice(2); } }
private fun twice(int n) -> int { return 2 * n; }
";
const MAIN: &str = "import \"lib/shapes.kwa\";\nmain { /* 😀 */ print(new Square.area()); }\n";
const OTHER: &str = "import \"../lib/shapes.kwa\";\nclass Tile extends Square { int area() { return 1; } }\nmain { }\n";

/// An editor on a folder with these three files, of which none is open yet.
struct Project {
    editor: Editor,
    folder: TempDir,
}

impl Project {
    fn new() -> Self {
        let folder = tempfile::Builder::new().prefix("a b").tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let mut project = Self { editor: Editor::uninitialized(), folder };
        for (name, text) in [("lib/shapes.kwa", SHAPES), ("main.kwa", MAIN), ("tools/other.kwa", OTHER)] {
            project.save(name, text);
        }
        let root = project.uri("");
        project.editor.request("initialize", json!({ "capabilities": {}, "rootUri": root })).unwrap();
        project
    }

    fn uri(&self, name: &str) -> String {
        let folder = std::path::absolute(self.folder.path()).unwrap().to_str().unwrap().replace('\\', "/");
        format!("file:///{}/{name}", folder.trim_start_matches('/')).replace(' ', "%20")
    }

    fn save(&self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Opens the file with this text, in which `$` is the cursor of the next questions.
    fn open(&mut self, name: &str, marked: &str) -> &mut Self {
        (self.editor.text, self.editor.cursor) = (marked.replace('$', ""), marked.find('$').unwrap_or(0));
        let uri = if name.starts_with("file:") { name.into() } else { self.uri(name) };
        let document = json!({ "uri": uri, "version": 1, "text": self.editor.text });
        self.editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self
    }

    fn ask(&mut self, name: &str, method: &str, new_name: &str) -> Result<Value, String> {
        let params = json!({ "textDocument": { "uri": self.uri(name) }, "newName": new_name });
        self.editor.ask_with(method, params).map_err(|error| string(&error["message"]).into())
    }

    fn diagnostics(&mut self, uri: &str) -> Vec<Value> {
        self.editor.request("test/wait", json!(null)).unwrap_err();
        list(&self.editor.notifications.iter().rfind(|it| it["params"]["uri"] == uri).unwrap()["params"]["diagnostics"])
            .to_vec()
    }

    fn messages(&mut self, name: &str) -> String {
        let line = |it: &Value| format!("{}: {}\n", it["range"]["start"]["line"], string(&it["message"]));
        self.diagnostics(&self.uri(name)).iter().map(line).collect()
    }

    /// `FILE:LINE:COLUMN`, counted from 0.
    fn place(&self, uri: &str, range: &Value) -> String {
        format!("{}:{}:{}", uri.replace(&self.uri(""), ""), range["start"]["line"], range["start"]["character"])
    }

    fn renamed(&mut self, name: &str, new_name: &str) -> Result<Vec<String>, String> {
        let changes = self.ask(name, "rename", new_name)?["changes"].take();
        let edits =
            changes.as_object().unwrap().iter().flat_map(|(uri, edits)| list(edits).iter().map(move |it| (uri, it)));
        let mut places: Vec<String> = edits.map(|(uri, edit)| self.place(uri, &edit["range"])).collect();
        places.sort();
        Ok(places)
    }
}

#[test]
fn an_import_is_read_from_the_editor_if_it_is_open_and_else_from_disk() {
    let mut project = Project::new();
    assert_eq!(project.open("main.kwa", MAIN).messages("main.kwa"), "");
    project.open("lib/shapes.kwa", &SHAPES.replace("area", "size"));
    assert_eq!(project.messages("lib/shapes.kwa"), "");
    assert!(project.messages("main.kwa").starts_with("1: the class `Square` has no method `area`"));

    let closed = json!({ "textDocument": { "uri": project.uri("lib/shapes.kwa") } });
    project.editor.notify("textDocument/didClose", closed);
    assert_eq!(project.messages("main.kwa"), "");
    project.save("lib/shapes.kwa", &SHAPES.replace("2 * n", "m + k"));
    let messages = project.messages("main.kwa");
    assert!(messages.starts_with("0: on line 4 of `shapes.kwa`: unknown variable `m`"), "{messages}");
    assert!(messages.ends_with("(and 1 more error)\n"), "{messages}");

    assert!(project.open("new.kwa", "import \"unsaved.kwa\"; main { }").messages("new.kwa").contains("no such file"));
    assert_eq!(project.open("unsaved.kwa", "module;").messages("new.kwa"), "");
}

#[test]
fn names_lead_into_other_files() {
    let mut project = Project::new();
    let definition = |project: &mut Project, from: &str, marked: &str| {
        let found = project.open("main.kwa", &MAIN.replace(from, marked)).ask("main.kwa", "definition", "").unwrap();
        project.place(string(&found["uri"]), &found["range"])
    };
    assert_eq!(definition(&mut project, "lib/", "li$b/"), "lib/shapes.kwa:0:0");
    assert_eq!(definition(&mut project, "Square", "Squ$are"), "lib/shapes.kwa:2:6");
    let hover = project.ask("main.kwa", "hover", "").unwrap();
    assert_eq!(hover["contents"]["value"], "// Four equal sides.\nclass Square");

    let uses = project.ask("main.kwa", "references", "").unwrap();
    let uses: Vec<String> = list(&uses).iter().map(|it| project.place(string(&it["uri"]), &it["range"])).collect();
    assert_eq!(uses, ["lib/shapes.kwa:2:6", "main.kwa:1:26", "tools/other.kwa:1:19"]);
    assert_eq!(list(&project.ask("main.kwa", "documentHighlight", "").unwrap()).len(), 1);
    assert_eq!(list(&project.ask("main.kwa", "documentSymbol", "").unwrap()).len(), 1);

    let offered = project.open("main.kwa", &MAIN.replace("print", "$print")).ask("main.kwa", "completion", "").unwrap();
    let is_offered = |name: &str| list(&offered).iter().any(|item| item["label"] == name);
    assert!(is_offered("Square") && is_offered("Random") && is_offered("PI") && !is_offered("twice"));
}

#[test]
fn a_rename_reaches_every_program_that_shares_the_name() {
    let everywhere = ["lib/shapes.kwa:2:19", "main.kwa:1:33", "tools/other.kwa:1:32"].map(String::from).to_vec();
    for (name, text) in [("lib/shapes.kwa", SHAPES), ("main.kwa", MAIN), ("tools/other.kwa", OTHER)] {
        let mut project = Project::new();
        assert_eq!(project.open(name, &text.replace("area", "$area")).renamed(name, "size"), Ok(everywhere.clone()));
    }

    let mut project = Project::new();
    project.open("main.kwa", &format!("\u{FEFF}\n{MAIN}")).open("lib/shapes.kwa", &SHAPES.replace("Square", "$Square"));
    assert_eq!(
        project.renamed("lib/shapes.kwa", "Random").unwrap(),
        ["lib/shapes.kwa:2:6", "main.kwa:2:26", "tools/other.kwa:1:19"]
    );
    let refusal = project.renamed("lib/shapes.kwa", "Tile").unwrap_err();
    assert!(refusal.contains("on line 2 of `../tools/other.kwa`"), "{refusal}");
}

#[test]
fn the_library_is_shown_and_opened_but_not_renamed() {
    let mut project = Project::new();
    project.open("main.kwa", "main { print(\" a\".tr$im()); }");
    let hover = project.ask("main.kwa", "hover", "").unwrap();
    let hover = string(&hover["contents"]["value"]);
    assert!(hover.starts_with("// The text without") && hover.ends_with("\ntrim() -> string"), "{hover}");
    assert_eq!(project.renamed("main.kwa", "strip").unwrap_err(), "cannot rename `trim`: the library declares it");

    let found = project.ask("main.kwa", "definition", "").unwrap();
    let uri = string(&found["uri"]);
    let before_path = if cfg!(windows) { "file:///" } else { "file://" };
    let path = PathBuf::from(&*percent_encoding::percent_decode_str(&uri[before_path.len()..]).decode_utf8_lossy());
    assert!(fs::metadata(&path).unwrap().permissions().readonly());
    project.open(uri, &fs::read_to_string(path).unwrap());
    assert!(project.editor.marked(&found["range"]).contains("[string_trim]("));
    assert_eq!(project.diagnostics(uri), [] as [Value; 0]);
}

#[test]
fn the_library_is_offered_before_a_program_has_needed_it() {
    assert!(Editor::new("main { \"a\".$ }").completions().contains(&"toUpperCase".into()));
    let mut editor = Editor::new("fun isDigit(int n) {} main { $ }");
    assert_eq!(editor.completions().iter().filter(|name| *name == "isDigit" || *name == "isLetter").count(), 2);
    let help = editor.show("main { \"a\".replace(\"a\", $) }").ask("signatureHelp");
    assert_eq!(help["signatures"][0]["label"], "replace(string target, string replacement) -> string");
}
