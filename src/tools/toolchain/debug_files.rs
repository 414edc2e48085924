//! Debugging information that a linker keeps outside the executable: the `.dSYM` of macOS and the `.pdb` of Windows.

use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::WalkDir;

use crate::tools::host::files::{self, Kind};

pub struct DebugFile {
    pub path: PathBuf,
    contents: Vec<u8>,
}

impl DebugFile {
    pub fn save(&self) -> io::Result<()> {
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        files::replace(&self.path, &self.contents, Kind::Text)
    }
}

/// The name to link under. An executable remembers that of its `.pdb`, so it is the output's own where a compiler can
/// spell that.
pub fn stem_for(output: &Path) -> &str {
    let is_plain = |stem: &&str| stem.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_. ".contains(&byte));
    output.file_stem().and_then(|stem| stem.to_str()).filter(is_plain).unwrap_or("program")
}

/// What linking has left in `folder`, under the paths where a debugger will look for it.
pub fn gather(folder: &Path, output: &Path) -> Vec<DebugFile> {
    let stem = stem_for(output);
    let pdb = format!("{stem}.pdb");
    let mut moves = vec![(folder.join(&pdb), output.with_file_name(pdb))];

    let (bundle, new_bundle) = (folder.join(format!("{stem}.exe.dSYM")), output.with_added_extension("dSYM"));
    for entry in WalkDir::new(&bundle).into_iter().flatten() {
        let mut path = new_bundle.join(entry.path().strip_prefix(&bundle).unwrap_or(entry.path()));
        // The DWARF inside goes by the executable's name too.
        if let (Some(name), true) = (output.file_name(), entry.file_name() == &*format!("{stem}.exe")) {
            path.set_file_name(name);
        }
        moves.push((entry.into_path(), path));
    }
    moves.into_iter().filter_map(|(from, path)| Some(DebugFile { path, contents: fs::read(from).ok()? })).collect()
}
