//! The compiler for the page. Offsets count UTF-16 units, as JavaScript's do, and each answer is JSON of the shape that
//! `../src/core/answers.ts` declares.

mod highlight;
mod offsets;

use kawa2c::internal::ide::{Analysis, Edit, Fix, format, span_of};
use kawa2c::internal::{Format, compile_with_origins, printable, render};
use kawa2c::{Diagnostic, Options, Source};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use offsets::Offsets;

/// More help nobody, and slow the page at each key.
const MOST_PROBLEMS: usize = 100;

/// One version of the editor's text.
#[wasm_bindgen]
pub struct Program {
    source: Source,
    offsets: Offsets,
}

#[wasm_bindgen]
impl Program {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, text: &str) -> Self {
        Self { source: Source::new(name, text), offsets: Offsets::of(text) }
    }

    pub fn highlights(&self) -> String {
        let tokens = highlight::tokens(self.source.text()).into_iter();
        let tokens = tokens.map(|(span, name)| json!({ "range": self.offsets.range(span), "name": name }));
        Value::from_iter(tokens).to_string()
    }

    pub fn translation(&self, optimize: bool, trace: bool) -> String {
        let mut options = Options::default();
        (options.optimize, options.trace) = (optimize, trace);
        let (listing, mut diagnostics) = compile_with_origins(&self.source, &options);
        // Warnings are the first to go.
        diagnostics.sort_by_key(|it| !it.is_error());
        let problems: Vec<_> = diagnostics.iter().take(MOST_PROBLEMS).map(|it| self.problem(it)).collect();
        let listing = listing.map(|it| json!({ "c": it.c, "linesBefore": it.lines_before, "origins": it.origins }));
        json!({ "problems": problems, "listing": listing }).to_string()
    }

    pub fn hover(&self, offset: u32) -> String {
        let hover = self.analysis().hover(self.offsets.in_bytes(offset)).map(|it| {
            let remark = it.remark.map(|remark| remark.to_string());
            json!({ "range": self.offsets.range(it.span), "code": it.code.join("\n"), "remark": remark })
        });
        json!(hover).to_string()
    }

    pub fn completions(&self, offset: u32, is_triggered: bool) -> String {
        let completions = self.analysis().completions(self.offsets.in_bytes(offset), is_triggered).into_iter();
        let completions = completions.map(|it| {
            json!({
                "name": it.name,
                "needsThis": it.needs_this,
                "declaration": it.declaration,
                "documentation": it.documentation,
            })
        });
        Value::from_iter(completions).to_string()
    }

    pub fn layout(&self) -> String {
        json!(format::edits(&self.source).map(|edits| self.changes(&edits))).to_string()
    }
}

impl Program {
    fn analysis(&self) -> Analysis {
        Analysis::new(self.source.clone())
    }

    fn problem(&self, diagnostic: &Diagnostic) -> Value {
        let fix = Fix::of(diagnostic, &self.source);
        json!({
            "range": self.offsets.range(span_of(diagnostic)),
            "isError": diagnostic.is_error(),
            "summary": printable(&diagnostic.summary()),
            "full": render(std::slice::from_ref(diagnostic), Format::Full),
            "fix": fix.map(|it| json!({ "title": it.title, "changes": self.changes(it.edits) })),
        })
    }

    fn changes(&self, edits: &[Edit]) -> Value {
        let change = |edit: &Edit| {
            let [from, to] = self.offsets.range(edit.span);
            json!({ "from": from, "to": to, "insert": edit.replacement })
        };
        edits.iter().map(change).collect()
    }
}
