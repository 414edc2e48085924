//! `file:` URIs to paths and back.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// None for a document that is no file, such as one that was never saved.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let bytes = path_bytes(uri, cfg!(windows))?;
    #[cfg(unix)]
    return Some(<std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into());
    #[cfg(not(unix))]
    return String::from_utf8(bytes).ok().map(PathBuf::from);
}

/// `path` is absolute.
pub fn of(path: &Path) -> Uri {
    Uri(uri_text(path.as_os_str().as_encoded_bytes(), cfg!(windows)))
}

fn path_bytes(uri: &str, is_windows: bool) -> Option<Vec<u8>> {
    let rest = uri.strip_prefix("file:")?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", rest),
    };
    let path: Vec<u8> = percent_decode_str(path).collect();
    let with_backslashes = |path: &[u8]| path.iter().map(|&byte| if byte == b'/' { b'\\' } else { byte }).collect();
    match (host, is_windows) {
        ("" | "localhost", false) => Some(path),
        ("" | "localhost", true) => Some(with_backslashes(path.strip_prefix(b"/")?)),
        (_, false) => None,
        (_, true) => Some(with_backslashes(&[b"//", host.as_bytes(), &path].concat())),
    }
}

fn uri_text(path: &[u8], is_windows: bool) -> String {
    if !is_windows {
        return format!("file://{}", percent_encode(path, ESCAPED));
    }
    let path: Vec<u8> = path.iter().map(|&byte| if byte == b'\\' { b'/' } else { byte }).collect();
    // A canonical path starts with `\\?\`.
    match &path[..] {
        [b'/', b'/', b'?', b'/', b'U', b'N', b'C', b'/', shared @ ..] => {
            format!("file://{}", percent_encode(shared, ESCAPED))
        }
        [b'/', b'/', b'?', b'/', drive, b':', rest @ ..] | [drive, b':', rest @ ..] => {
            format!("file:///{}:{}", char::from(*drive), percent_encode(rest, ESCAPED))
        }
        _ => format!("file:{}", percent_encode(&path, ESCAPED)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_and_its_uri_lead_to_each_other() {
        for (uri, path, is_windows) in [
            ("file:///cours/%C3%A9%20%23%25%5C.kwa", "/cours/é #%\\.kwa", false),
            ("file:///c:/My%20Kawa/a.kwa", r"c:\My Kawa\a.kwa", true),
            ("file://server/share/a.kwa", r"\\server\share\a.kwa", true),
        ] {
            assert_eq!(path_bytes(uri, is_windows).unwrap(), path.as_bytes());
            assert_eq!(uri_text(path.as_bytes(), is_windows), uri);
        }
    }

    #[test]
    fn other_spellings_are_understood() {
        assert_eq!(path_bytes("file:///c%3A/a.kwa", true).unwrap(), br"c:\a.kwa");
        assert_eq!(path_bytes("file:/a.kwa", false).unwrap(), b"/a.kwa");
        assert_eq!(path_bytes("untitled:Untitled-1", false), None);
        assert_eq!(uri_text(br"\\?\C:\a.kwa", true), "file:///C:/a.kwa");
        assert_eq!(uri_text(br"\\?\UNC\server\share\a.kwa", true), "file://server/share/a.kwa");
    }
}
