//! Splits the source into tokens.

use crate::diagnostic::{Diagnostic, Span};

/// This bounds the depth of a term, and so the memory that tracing it takes.
pub const MAX_TOKENS: usize = 1_000_000;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Operator {
    IsEq,
    Add,
    Mul,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Int(i64),
    Operator(Operator),
    Open,
    Close,
    If,
    Then,
    Else,
    /// The parser refuses this, because it knows what should be there.
    Unknown,
    End,
}

/// The tokens, of which the last is `End`.
pub fn lex(source: &str) -> Result<Vec<(Span, Token)>, Diagnostic> {
    let (mut tokens, mut end) = (Vec::new(), 0);
    while let Some(gap) = source[end..].find(|c| !is_blank(c)) {
        let start = end + gap;
        end = start + token_length(&source[start..]);
        let span = start..end;
        if tokens.len() == MAX_TOKENS {
            return Err(Diagnostic::new(&span, format!("at most {MAX_TOKENS} tokens"), "more"));
        }
        tokens.push((span.clone(), classify(source, &span)?));
    }
    tokens.push((end..end, Token::End));
    Ok(tokens)
}

/// Text that was pasted or joined from files can hold spaces of no width and byte-order marks.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

/// `1.5` and `0x1F` are one token each, so that a message can quote them whole.
fn token_length(rest: &str) -> usize {
    let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | ',');
    let word_after = |from: usize| rest.len() - rest[from..].trim_start_matches(is_in_word).len();
    match rest.as_bytes() {
        [b'=', b'=', ..] => 2,
        [b'-', b'0'..=b'9', ..] => word_after(1),
        _ if rest.starts_with(is_in_word) => word_after(0),
        _ => rest.chars().next().map_or(0, char::len_utf8),
    }
}

fn classify(source: &str, span: &Span) -> Result<Token, Diagnostic> {
    let text = &source[span.clone()];
    let digits = text.strip_prefix('-').unwrap_or(text);
    Ok(match text {
        "==" => Token::Operator(Operator::IsEq),
        "+" => Token::Operator(Operator::Add),
        "*" => Token::Operator(Operator::Mul),
        "(" => Token::Open,
        ")" => Token::Close,
        "if" => Token::If,
        "then" => Token::Then,
        "else" => Token::Else,
        _ if digits.is_empty() || digits.contains(|c: char| !c.is_ascii_digit()) => Token::Unknown,
        _ => Token::Int(text.parse().map_err(|_| {
            let expected = format!("an integer from {} to {}", i64::MIN, i64::MAX);
            Diagnostic::new(span, expected, "one out of range")
        })?),
    })
}

/// What a message calls the token whose text this is.
pub fn describe(text: &str) -> String {
    const LONGEST: usize = 24;
    match text.chars().next() {
        None => "the end of the input".to_owned(),
        Some(char::REPLACEMENT_CHARACTER | '\0') => "bytes that are not text in UTF-8".to_owned(),
        Some(c) if !c.is_ascii_graphic() && !c.is_alphanumeric() => {
            format!("the character U+{:04X}", u32::from(c))
        }
        Some(_) => match text.char_indices().nth(LONGEST) {
            Some((cut, _)) => format!("`{}...`", &text[..cut]),
            None => format!("`{text}`"),
        },
    }
}
