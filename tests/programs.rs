//! Every Kawa program that the project ships or shows, one test each: the files of `tests/programs/` and `examples/`,
//! the `kawa` blocks of the manual, and both programs on each page of `docs/errors/`.
//!
//! `KAWA_TEST_MODE` picks how their C is built; see [`Mode`].

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use kawa2c::internal::testing::{Annotations, Disk, Reference, is_module, programs_in};
use kawa2c::internal::{Format, all_codes, render};
use kawa2c::{Diagnostic, Options, Source};
use libtest_mimic::{Arguments, Failed, Trial};

/// A program that starts a comment with this would take too long if it collected at every allocation.
const LONG_RUNNING: &str = "// long-running";

fn main() {
    let mode = Mode::from_environment();
    let mut trials = vec![];
    for folder in ["tests/programs", "examples"] {
        trials.extend(programs_in(folder.as_ref()).unwrap().into_iter().map(|path| file_trial(path, mode)));
    }
    if mode == Mode::Cached {
        trials.extend(manual_pages().iter().flat_map(|page| block_trials(page)));
        trials
            .extend(all_codes().map(|code| Trial::test(code.id, move || check_error_page(code.id, code.explanation))));
        trials.push(Trial::test("each error page has one code", check_pages_match_codes));
        trials.push(Trial::test("the manual's links lead somewhere", check_links));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// As `kawa run` builds it, with our passes on and off. This is the default.
    Cached,
    /// `gcc`, `clang` or `tcc` on what `kawa2c` writes, where any warning is an error.
    Pedantic(&'static str),
    /// `stress`: a collection at every allocation, under AddressSanitizer and UBSan, with our passes on and off.
    Stress,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Build {
    /// With the runtime compiled apart, as `kawa run` does.
    Linked,
    /// The same, with our passes off.
    Unoptimized,
    /// The one file that `kawa2c` writes.
    SelfContained,
}

impl Mode {
    fn from_environment() -> Self {
        match env::var("KAWA_TEST_MODE").unwrap_or_default().as_str() {
            "" => Self::Cached,
            "gcc" => Self::Pedantic("gcc"),
            "clang" => Self::Pedantic("clang"),
            "tcc" => Self::Pedantic("tcc"),
            "stress" => Self::Stress,
            other => panic!("KAWA_TEST_MODE is `{other}`, which is none of gcc, clang, tcc and stress"),
        }
    }

    fn builds(self) -> &'static [Build] {
        match self {
            Self::Cached | Self::Stress => &[Build::Linked, Build::Unoptimized],
            Self::Pedantic(_) => &[Build::Linked, Build::Unoptimized, Build::SelfContained],
        }
    }

    fn reference(self, build: Build) -> Reference {
        const PEDANTIC: &str = "-std=c11 -pedantic -Wall -Wextra -Werror";
        const SANITIZED: &str = "-O1 -g -DKAWA_GC_STRESS -fsanitize=address,undefined -fno-sanitize-recover=all";
        let cache = concat!(env!("CARGO_TARGET_TMPDIR"), "/cache");
        // Optimising the runtime again for each program would take many minutes.
        let quick = format!("{PEDANTIC} -O0");
        let mut environment = vec![("KAWA_CACHE_DIR", cache)];
        match self {
            Self::Cached => {}
            Self::Pedantic(cc) => {
                environment.extend([("CC", cc), ("CFLAGS", if build == Build::Linked { PEDANTIC } else { &quick })])
            }
            // No program here chooses the status 99, so a report cannot pass for the expected ending.
            Self::Stress => environment.extend([
                ("CC", "clang"),
                ("CFLAGS", SANITIZED),
                ("ASAN_OPTIONS", "exitcode=99:allocator_may_return_null=1"),
                ("UBSAN_OPTIONS", "exitcode=99"),
            ]),
        }
        let mut options = Options::default();
        options.optimize = build != Build::Unoptimized;
        Reference {
            kawa: env!("CARGO_BIN_EXE_kawa").into(),
            environment: environment.into_iter().map(|(name, value)| (name.into(), value.into())).collect(),
            options,
            self_contained: build == Build::SelfContained,
            time_limit: Duration::from_mins(2),
        }
    }

    fn judge(self, path: &Path, source: &Source, wanted: &Annotations) -> Result<(), Failed> {
        for &build in self.builds() {
            let faults = self.reference(build).faults(path, source, wanted);
            if !faults.is_empty() {
                return Err(format!("in the build {build:?}:\n{}", faults.join("\n")).into());
            }
        }
        Ok(())
    }
}

fn file_trial(path: PathBuf, mode: Mode) -> Trial {
    let source = Source::from_bytes(path.to_string_lossy(), &fs::read(&path).unwrap());
    let too_long = mode == Mode::Stress && source.text().contains(LONG_RUNNING);
    let name = source.name().to_owned();
    if is_module(&source) {
        return Trial::test(name, move || check_module(&source));
    }
    let test = move || mode.judge(&path, &source, &Annotations::read(&source)?.silent_unless_stated());
    Trial::test(name, test).with_ignored_flag(too_long)
}

fn check_module(source: &Source) -> Result<(), Failed> {
    let diagnostics = kawa2c::check(source, &Options::default().with_files(Disk::default()));
    if diagnostics.is_empty() { Ok(()) } else { Err(render(&diagnostics, Format::Full).into()) }
}

fn manual_pages() -> Vec<PathBuf> {
    let mut pages = markdown_below("docs");
    pages.retain(|page| !page.starts_with("docs/errors"));
    pages.push("README.md".into());
    pages
}

fn markdown_below(folder: &str) -> Vec<PathBuf> {
    let paths = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|end| end == "md")).collect()
}

/// Each relative link of the manual leads to a file, and to one of its headings if it names one.
fn check_links() -> Result<(), Failed> {
    let anchor = |heading: &str| -> String {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || matches!(c, '-' | '_')).collect()
    };
    let mut broken = vec![];
    for page in manual_pages() {
        let text = fs::read_to_string(&page)?;
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = |text: String| text.lines().any(|line| line.starts_with('#') && anchor(line) == wanted);
            if !target.exists() || !(wanted.is_empty() || fs::read_to_string(target).is_ok_and(has_heading)) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    if broken.is_empty() { Ok(()) } else { Err(broken.join("\n").into()) }
}

/// Each block fenced as `kawa`, with the line of its fence. One fenced as `kawa,fragment` is not a whole program.
fn kawa_blocks(markdown: &str) -> Vec<(usize, String)> {
    let mut lines = (1..).zip(markdown.lines());
    let mut blocks = vec![];
    while let Some((number, _)) = lines.find(|(_, line)| line.trim() == "```kawa") {
        let body = lines.by_ref().map(|(_, line)| line).take_while(|line| line.trim() != "```");
        blocks.push((number, body.flat_map(|line| [line, "\n"]).collect()));
    }
    blocks
}

/// A program of a page, with the files that it can import: the blocks above it whose first line is `// NAME.kwa`.
struct Example {
    name: String,
    text: String,
    imports: HashMap<PathBuf, Vec<u8>>,
}

fn examples(page: &str, markdown: &str) -> Vec<Example> {
    let (mut examples, mut imports) = (vec![], HashMap::new());
    for (line, text) in kawa_blocks(markdown) {
        let comment = text.lines().next().and_then(|first| first.strip_prefix("// "));
        match comment.filter(|name| name.ends_with(".kwa") && !name.contains(' ')) {
            Some(name) => _ = imports.insert(name.into(), text.clone().into_bytes()),
            None => examples.push(Example { name: format!("{page}:{line}"), text, imports: imports.clone() }),
        }
    }
    examples
}

fn block_trials(page: &Path) -> Vec<Trial> {
    let examples = examples(&page.to_string_lossy(), &fs::read_to_string(page).unwrap());
    let trial =
        |example: Example| Trial::test(example.name.clone(), move || example.run(Annotations::silent_unless_stated));
    examples.into_iter().map(trial).collect()
}

impl Example {
    fn run(&self, complete: fn(Annotations) -> Annotations) -> Result<(), Failed> {
        // The same folder on every run, since the names of the files are part of the cache's key.
        let folder =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual").join(self.name.replace(['/', '\\', ':'], "-"));
        let (path, text) = (folder.join("main.kwa"), self.text.as_bytes());
        let imports = self.imports.iter().map(|(name, text)| (folder.join(name), text.as_slice()));
        for (path, text) in imports.chain([(path.clone(), text)]) {
            fs::create_dir_all(path.parent().unwrap())?;
            fs::write(path, text)?;
        }
        let source = Source::from_bytes(path.to_string_lossy(), text);
        let faults =
            Mode::Cached.reference(Build::Linked).faults(&path, &source, &complete(Annotations::read(&source)?));
        if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
    }
}

/// A page has a wrong program that gives its code, and no other unless the page names it. Then it has a corrected one
/// that gives no message and runs.
fn check_error_page(code: &str, page: &str) -> Result<(), Failed> {
    if !page.starts_with(&format!("# {code}: ")) {
        return Err(format!("the page does not start with `# {code}: `").into());
    }
    let examples = examples(code, page);
    let [wrong, corrected] = examples.as_slice() else { return Err("the page does not have two programs".into()) };

    let expect_codes = |example: &Example, wanted: &[&str]| {
        let options = Options::default().with_files(example.imports.clone());
        let diagnostics = kawa2c::check(&Source::new(code, &example.text), &options);
        let mut codes: Vec<&str> = diagnostics.iter().map(Diagnostic::code).collect();
        codes.retain(|other| wanted.is_empty() || *other == code || !page.contains(&format!("`{other}`")));
        codes.dedup();
        let shown = render(&diagnostics, Format::Full);
        if codes == wanted { Ok(()) } else { Err(format!("a program gives {codes:?}, not {wanted:?}\n{shown}")) }
    };
    expect_codes(wrong, &[code])?;
    expect_codes(corrected, &[])?;
    corrected.run(|stated| stated)
}

fn check_pages_match_codes() -> Result<(), Failed> {
    let mut named: Vec<PathBuf> = all_codes().map(|code| format!("docs/errors/{}.md", code.id).into()).collect();
    named.sort();
    assert_eq!(markdown_below("docs/errors"), named);
    Ok(())
}
