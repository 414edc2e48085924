//! `kawa explain`: the page of a message's code.

use super::outcome::{Outcome, Stop};
use super::output;
use crate::message::printable;
use crate::pipeline::all_codes;

/// Explain an error or a warning, with a wrong and a corrected program
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  kawa explain E0101\n  kawa explain")]
pub struct Explain {
    /// The code in the message's brackets; without one, all codes are listed
    code: Option<String>,
}

impl Explain {
    pub fn run(self) -> Outcome {
        let Some(wanted) = self.code else {
            let titles = all_codes().filter_map(|code| code.explanation.lines().next());
            return output::print(titles.flat_map(|title| [title.trim_start_matches("# "), "\n"]).collect::<String>());
        };
        match all_codes().find(|code| code.id.eq_ignore_ascii_case(&wanted)) {
            Some(code) => output::print(code.explanation),
            None => Err(Stop::Usage(format!("`{}` is not a code; `kawa explain` lists them", printable(&wanted)))),
        }
    }
}
