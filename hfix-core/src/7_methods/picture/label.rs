//! Keeps a label to one line of text that shows what it holds.

use alloc::string::String;
use core::fmt::{self, Display, Write};

/// The text of `label`, with an escape for each character that would act and not appear.
pub(crate) fn visible(label: impl Display) -> String {
    let mut text = Escaped(String::new());
    if write!(text, "{label}").is_err() {
        text.0.push_str("<error>");
    }
    text.0
}

struct Escaped(String);

impl Write for Escaped {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            if is_hidden(c) { self.0.extend(c.escape_default()) } else { self.0.push(c) }
        }
        Ok(())
    }
}

/// The joiners U+200C and U+200D are not among these, since scripts and emoji are spelled with them.
fn is_hidden(c: char) -> bool {
    let directs = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}');
    let breaks_line = matches!(c, '\u{2028}' | '\u{2029}');
    let is_invisible = matches!(c, '\u{200b}' | '\u{2060}'..='\u{206f}' | '\u{feff}');
    // Graphviz would copy the last two into SVG, where they are not allowed.
    let is_special = matches!(c, '\u{fff9}'..='\u{fffb}' | '\u{fffe}' | '\u{ffff}');
    c.is_control() || directs || breaks_line || is_invisible || is_special
}
