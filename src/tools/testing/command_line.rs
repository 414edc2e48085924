//! The command that starts another implementation, as `--with` gives it.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;
use std::str::FromStr;

use crate::tools::host::files;

/// Stands for the program's path in a command.
const PLACEHOLDER: &str = "{}";

/// A command, split into words before any path is put in, so that no path is ever read as shell syntax.
#[derive(Clone)]
pub struct CommandLine {
    /// As the user wrote it.
    pub text: String,
    pub executable: OsString,
    /// Where `{}` stands for the program's path.
    pub arguments: Vec<String>,
}

impl FromStr for CommandLine {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // The path of a file needs no quotes, whatever it holds.
        if Path::new(text).is_file() {
            return Ok(Self::of_executable(text.as_ref()));
        }
        let mut words = split(text).ok_or("a quote is not closed")?;
        if words.is_empty() {
            return Err("the command is empty");
        }
        if !words.iter().any(|word| word.contains(PLACEHOLDER)) {
            words.push(PLACEHOLDER.into());
        }
        let mut executable = words.remove(0);
        // A command written for Windows, such as `.\kawai.exe`, works everywhere.
        let with_slashes = executable.replace('\\', "/");
        if !Path::new(&executable).exists() && Path::new(&with_slashes).exists() {
            executable = with_slashes;
        }
        Ok(Self { text: text.into(), executable: executable.into(), arguments: words })
    }
}

impl CommandLine {
    /// The command `EXECUTABLE {}`.
    pub fn of_executable(path: &Path) -> Self {
        Self { text: path.to_string_lossy().into(), executable: path.into(), arguments: vec![PLACEHOLDER.into()] }
    }

    /// Whether the executable is the program itself, as in `./{}`.
    fn runs_a_script(&self) -> bool {
        !self.arguments.iter().any(|word| word.contains(PLACEHOLDER))
    }

    pub fn can_start(&self) -> bool {
        self.runs_a_script() || which::which(&self.executable).is_ok()
    }

    pub fn command(&self, program: &Path) -> Command {
        let program = files::as_operand(program);
        let fill = |word: &str| word.split(PLACEHOLDER).map(OsStr::new).collect::<Vec<_>>().join(program.as_os_str());
        let script = self.executable.to_str().filter(|_| self.runs_a_script());
        let mut command = Command::new(script.map_or_else(|| self.executable.clone(), fill));
        command.args(self.arguments.iter().map(|word| fill(word)));
        command
    }
}

/// Splits as a shell does, except that a backslash stays where it looks like part of a Windows path. `None` if a quote
/// is not closed.
fn split(text: &str) -> Option<Vec<String>> {
    let (mut words, mut word, mut quote) = (vec![], None::<String>, None);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            _ if quote == Some(character) => quote = None,
            '\'' | '"' if quote.is_none() => {
                quote = Some(character);
                word.get_or_insert_default();
            }
            _ if quote.is_none() && character.is_ascii_whitespace() => words.extend(word.take()),
            '\\' if let Some(next) = characters.next_if(|&next| can_be_escaped(next, quote)) => {
                word.get_or_insert_default().push(next)
            }
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}

fn can_be_escaped(character: char, quote: Option<char>) -> bool {
    match quote {
        _ if cfg!(windows) => false,
        None => !character.is_alphanumeric() && !matches!(character, '.' | '_'),
        Some('"') => matches!(character, '"' | '\\' | '$' | '`'),
        Some(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_paths_keep_their_backslashes() {
        let words = split(r#"..\_build\kawai.exe "C:\D'Arcy\a b" '' a'"'b"#).unwrap();
        assert_eq!(words, [r"..\_build\kawai.exe", r"C:\D'Arcy\a b", "", "a\"b"]);
        assert_eq!(split("D'Arcy/kawai.exe {}"), None);
    }

    #[test]
    #[cfg(unix)]
    fn a_backslash_still_escapes_what_a_shell_would_read() {
        assert_eq!(split(r#"D\'Arcy/a\ b \\ "\"\$" '\' \{\}"#).unwrap(), ["D'Arcy/a b", "\\", "\"$", "\\", "{}"]);
    }
}
