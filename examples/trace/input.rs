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
        // A byte-order mark overrides UTF-8.
        let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
        Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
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
