//! Paths as text: nothing here asks a file system.

use std::path::{Component, Path, PathBuf};

/// `path` without its `.`, and without each `..` that undoes a folder.
pub fn normalized(path: &Path) -> PathBuf {
    let mut parts = vec![];
    for part in path.components() {
        match (part, parts.last()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.into_iter().collect()
}

/// Where `import "written";` leads from the file at `importer`.
pub fn beside(importer: &Path, written: &str) -> PathBuf {
    let mut path = importer.parent().unwrap_or(importer).to_owned();
    path.extend(written.split('/').filter(|part| !part.is_empty()));
    path
}

/// What the file at `importer` writes to import the one at `target`. Both paths are normalized.
pub fn between(importer: &Path, target: &Path) -> String {
    let folder = importer.parent().unwrap_or(importer);
    let shared = folder.components().zip(target.components()).take_while(|(own, other)| own == other).count();
    let up = folder.components().skip(shared).map(|_| "..".into());
    up.chain(target.iter().skip(shared).map(|part| part.to_string_lossy())).collect::<Vec<_>>().join("/")
}

/// Whether `written` starts at a root on some system: `/home`, `\\server` or `C:`.
pub fn is_rooted(written: &str) -> bool {
    matches!(written.as_bytes(), [b'/' | b'\\', ..] | [b'A'..=b'Z' | b'a'..=b'z', b':', ..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_and_its_import_lead_to_each_other() {
        for (importer, written, target) in [
            ("main.kwa", "a/b.kwa", "a/b.kwa"),
            ("src/main.kwa", "../lib/b.kwa", "lib/b.kwa"),
            ("main.kwa", "../../b.kwa", "../../b.kwa"),
            ("/x/y/main.kwa", "b.kwa", "/x/y/b.kwa"),
        ] {
            assert_eq!(normalized(&beside(importer.as_ref(), written)), Path::new(target));
            assert_eq!(between(importer.as_ref(), target.as_ref()), written);
        }
        assert_eq!(normalized(&beside("./main.kwa".as_ref(), "a//./../b.kwa")), Path::new("b.kwa"));
    }
}
