//! Reads the input and decodes it.

use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

pub const MAX_MIB: usize = 16;

pub enum Input {
    Argument(OsString),
    File(PathBuf),
    Stdin,
}

impl Input {
    /// The text, with `\n` ending each line. What cannot be decoded becomes U+FFFD, which the lexer
    /// refuses with its line and column.
    pub fn read(&self) -> io::Result<String> {
        let bytes = match self {
            Input::Argument(text) => read_bounded(text.as_encoded_bytes()),
            Input::File(path) => read_bounded(File::open(path)?),
            Input::Stdin => read_bounded(io::stdin()),
        }?;
        let text = decode(&bytes)?;
        Ok(text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n"))
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Input::Argument(_) => f.write_str("<argument>"),
            Input::File(path) => path.display().fmt(f),
            Input::Stdin => f.write_str("<stdin>"),
        }
    }
}

fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let (mut bytes, limit) = (Vec::new(), MAX_MIB << 20);
    if reader.take(limit as u64 + 1).read_to_end(&mut bytes)? > limit {
        return Err(io::Error::other(format!("it is larger than the limit of {MAX_MIB} MiB")));
    }
    Ok(bytes)
}

/// An expression starts with an ASCII character, so a zero byte shows UTF-16 where no mark does.
fn decode(bytes: &[u8]) -> io::Result<String> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => {
            Err(io::Error::other("it is UTF-32 or binary; save it as UTF-8"))
        }
        [0xFF, 0xFE, ..] | [_, 0, ..] => Ok(decode_utf16(bytes, u16::from_le_bytes)),
        [0xFE, 0xFF, ..] | [0, _, ..] => Ok(decode_utf16(bytes, u16::from_be_bytes)),
        _ => Ok(String::from_utf8_lossy(bytes).into_owned()),
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xFFFD, unit));
    String::from_utf16_lossy(&units.collect::<Vec<_>>())
}
