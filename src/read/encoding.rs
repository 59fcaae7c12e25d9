//! From a file's bytes to text.
//!
//! A code page cannot be told from its bytes, so what is not Unicode becomes U+FFFD. That does no
//! harm in a comment, and the lexer refuses it anywhere else.

use std::borrow::Cow;

use super::fault::Result;
use super::limits::Account;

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
    // Without a byte-order mark, the zeros of the first character tell the encoding.
    let (width, big_endian) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => (2, true),
        _ => return narrow(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes), account),
    };
    let is_whole = bytes.len().is_multiple_of(width);
    ensure!(is_whole, "the input begins as UTF-{}, but ends within a character", 8 * width);
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks(width).map(|unit| match big_endian {
        true => unit.iter().fold(0, append),
        false => unit.iter().rev().fold(0, append),
    });
    account.hold(bytes.len() / width * 3)?;
    match width {
        2 => gather(char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.ok()), account),
        _ => gather(units.map(char::from_u32), account),
    }
}

fn narrow<'a>(bytes: &'a [u8], account: &mut Account) -> Result<Cow<'a, str>> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.into());
    }
    account.hold(3 * bytes.len())?;
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Some).chain((!chunk.invalid().is_empty()).then_some(None))
    });
    gather(characters, account)
}

fn gather(
    characters: impl Iterator<Item = Option<char>>,
    account: &mut Account,
) -> Result<Cow<'static, str>> {
    let mut text = String::new();
    for character in characters.skip_while(|&first| first == Some('\u{feff}')) {
        account.spend(5)?;
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    Ok(text.into())
}
