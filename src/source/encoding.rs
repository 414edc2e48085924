//! Bytes to text, in the forms that editors save.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a file was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf8WithMark,
    Utf16Little,
    Utf16Big,
    Windows1252,
}

/// The text of a file, without its byte-order mark.
pub fn decode(bytes: &[u8]) -> (String, Encoding) {
    let read = |codec: &'static encoding_rs::Encoding, rest| codec.decode_without_bom_handling(rest).0.into_owned();
    match bytes {
        [0xFF, 0xFE, rest @ ..] => (read(UTF_16LE, rest), Encoding::Utf16Little),
        [0xFE, 0xFF, rest @ ..] => (read(UTF_16BE, rest), Encoding::Utf16Big),
        _ => {
            let unmarked = bytes.strip_prefix(b"\xEF\xBB\xBF");
            let rest = unmarked.unwrap_or(bytes);
            match str::from_utf8(rest) {
                Ok(text) if unmarked.is_some() => (text.to_owned(), Encoding::Utf8WithMark),
                Ok(text) => (text.to_owned(), Encoding::Utf8),
                Err(_) => (read(WINDOWS_1252, rest), Encoding::Windows1252),
            }
        }
    }
}
