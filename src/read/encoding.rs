//! From a file's bytes to text.
//!
//! What is neither UTF-8 nor UTF-16 with a byte-order mark becomes U+FFFD. That does no harm in a
//! comment, and the lexer refuses it anywhere else.

use std::borrow::Cow;

use super::fault::Result;
use super::limits::Account;
use super::scan::{after, sample};

const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a rich text document"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\x1f\x8b", "compressed"),
    (b"(* Content-type: application/vnd.wolfram", "a Mathematica notebook"),
];

pub fn decode<'a>(bytes: &'a [u8], account: &mut Account) -> Result<Cow<'a, str>> {
    if let Some((_, kind)) = NOT_TEXT.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        refuse!("the input is {kind}; save the ideal as plain text");
    }
    if str::from_utf8(bytes).is_err() {
        account.hold(3 * bytes.len())?;
    }
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    let head = sample(&text).next().unwrap_or_default();
    ensure!(!head.contains('\0'), "the input has zero bytes, so it is not UTF-8; save it as UTF-8");
    ensure!(
        after(head.trim_start(), "<?xml|<!|<•…</").is_none(),
        "the input is XML, which is not read; write the polynomials with commas between them"
    );
    Ok(text)
}
