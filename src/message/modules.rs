//! Imports that cannot be followed, and what a module may not do.

use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

/// A message about an import is at its path, and a `path` is as written there.
pub enum ModuleMessage {
    /// `import shapes;`, at the name.
    Unquoted,
    EmptyPath,
    RootedPath,
    Backslash {
        with_slashes: String,
    },
    Missing {
        path: String,
        nearest: Option<String>,
    },
    Folder {
        path: String,
    },
    Unreadable {
        path: String,
        reason: String,
    },
    TooManyFiles {
        limit: usize,
    },
    TooLarge {
        limit: SizeLimit,
    },
    NotAModule {
        path: String,
    },
    /// The paths of the imports that make it, ending with the one that closes it.
    Cycle {
        imports: Vec<Span>,
    },
    StrictInPart {
        path: String,
        module_is_strict: bool,
    },
    MainInModule,
    ModuleIsRun,
    /// A use of a name, with each declaration and the path of the import that brings it.
    Ambiguous {
        providers: Vec<(Span, Span)>,
    },
}

pub enum SizeLimit {
    Mebibytes(usize),
    Tokens(usize),
}

impl ModuleMessage {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let not_read = |path: &str, why: &str| at.say(codes::IMPORT_NOT_READ, format!("cannot import `{path}`: {why}"));
        match self {
            Self::Unquoted => at
                .say(codes::IMPORT_PATH, "`import` takes the path of a file, in quotes")
                .note("the library needs no import")
                .help(format!("for a file of your own, write `import \"{}.kwa\";`", at.text())),
            Self::EmptyPath => at
                .say(codes::IMPORT_PATH, "this import names no file")
                .help("give the module's path, as in `import \"shapes.kwa\";`"),
            Self::RootedPath => at
                .say(codes::IMPORT_PATH, "the path of an import must be relative, not start at a root or a drive")
                .help("give the way from this file's folder, as in `\"../shared/shapes.kwa\"`"),
            Self::Backslash { with_slashes } => {
                let error = at.say(codes::IMPORT_PATH, "the path of an import has `/` on every system, and no `\\`");
                if with_slashes.contains('"') { error } else { error.write_instead(&format!("\"{with_slashes}\"")) }
            }
            Self::Missing { path, nearest } => {
                let error = not_read(&path, "there is no such file").label("not found");
                match nearest {
                    Some(nearest) => error.help(format!("did you mean `{nearest}`?")),
                    None => error.help("the path starts at the folder of the file that imports"),
                }
            }
            Self::Folder { path } => not_read(&path, "it is a folder").help("import each file by its own name"),
            Self::Unreadable { path, reason } => not_read(&path, &reason),
            Self::TooManyFiles { limit } => {
                at.say(codes::REFUSED, format!("with this import, the program passes the limit of {limit} files"))
            }
            Self::TooLarge { limit } => {
                let limit = match limit {
                    SizeLimit::Mebibytes(limit) => format!("{limit} MiB"),
                    SizeLimit::Tokens(limit) => format!("{limit} tokens"),
                };
                at.say(codes::REFUSED, format!("with this import, the program passes the limit of {limit}"))
            }
            Self::NotAModule { path } => at
                .say(codes::NOT_A_MODULE, format!("cannot import `{path}`: it is not a module"))
                .help("a file that others import starts with `module;`, and has no `main`"),
            Self::Cycle { imports } => cycle(at, &imports),
            Self::StrictInPart { path, module_is_strict } => {
                let (sentence, plain_one) = match module_is_strict {
                    true => (format!("`{path}` is strict, but this file is not"), "this file".into()),
                    false => (format!("this file is strict, but `{path}` is not"), format!("`{path}`")),
                };
                at.say(codes::STRICT_IN_PART, sentence)
                    .note("if one file of a program is strict, all must be")
                    .help(format!("start {plain_one} with `strict;`"))
            }
            Self::MainInModule => at
                .say(codes::MAIN_IN_MODULE, "a module cannot have a `main`")
                .help("move it to a file that imports this one, or remove `module;`"),
            Self::ModuleIsRun => at
                .say(codes::MISSING_MAIN, "this file is a module, so it has no `main` to start in")
                .help("compile a program that imports it, or check it alone with `kawa check`"),
            Self::Ambiguous { providers } => ambiguous(at, &providers),
        }
    }
}

fn cycle(at: At, imports: &[Span]) -> Diagnostic {
    const MOST_SHOWN: usize = 8;
    let name = |import: &Span| format!("`{}`", at.source.file_at(import.start).name());
    let (first, others) = (name(&imports[0]), &imports[1..]);
    let mut links: Vec<String> = others.iter().take(MOST_SHOWN).map(name).collect();
    if others.len() > MOST_SHOWN {
        links.push(format!("a chain of {} more", others.len() - MOST_SHOWN));
    }
    links.push(if others.is_empty() { "itself".into() } else { first.clone() });
    let earlier = imports[..imports.len() - 1].iter().take(MOST_SHOWN).copied();
    at.say(codes::IMPORT_CYCLE, format!("the imports form a cycle: {first} imports {}", links.join(", which imports ")))
        .label("this closes the cycle")
        .related_to_each(earlier, "part of the cycle")
        .help(if others.is_empty() { "remove this import" } else { "move what they share to a module of its own" })
}

fn ambiguous(at: At, providers: &[(Span, Span)]) -> Diagnostic {
    let path = |&(_, import): &(Span, Span)| at.source.slice(import).trim_matches('"');
    let (name, paths) = (at.text(), super::Listing::of(providers.iter().map(path)));
    let all = if providers.len() == 2 { "both" } else { "all" };
    let declarations = providers.iter().take(super::Listing::LONGEST).map(|&(declaration, _)| declaration);
    at.say(codes::AMBIGUOUS_NAME, format!("`{name}` is ambiguous: the imports {paths} {all} provide it"))
        .related_to_each(declarations, "declared here")
        .help("rename one, or make it `private`")
}
