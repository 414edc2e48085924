//! Bytes to text and back, in the forms that editors save.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file, without its byte-order mark.
pub fn decode(bytes: &[u8]) -> String {
    let (encoding, mark) = detect(bytes);
    encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned()
}

/// `text` as a file with the encoding and byte-order mark of `original`. `None` if a character of either would be lost.
pub fn encode_like(original: &[u8], text: &str) -> Option<Vec<u8>> {
    let (encoding, mark) = detect(original);
    encoding.decode_without_bom_handling_and_without_replacement(&original[mark..])?;
    let mut bytes = original[..mark].to_vec();
    if encoding == UTF_16LE {
        bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    } else if encoding == UTF_16BE {
        bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
    } else {
        bytes.extend_from_slice(&encoding.encode(text).0);
    }
    (decode(&bytes) == text).then_some(bytes)
}

/// How a file was saved, and the length of its byte-order mark.
fn detect(bytes: &[u8]) -> (&'static Encoding, usize) {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let is_legacy = encoding == UTF_8 && str::from_utf8(&bytes[mark..]).is_err();
    (if is_legacy { WINDOWS_1252 } else { encoding }, mark)
}
