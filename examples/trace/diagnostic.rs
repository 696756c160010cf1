//! A mistake in the source, and how it is shown.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// How many characters are shown from the start of a mistake.
const SHOWN: usize = 60;

/// A range of bytes in the source.
pub type Span = Range<usize>;

#[derive(Debug)]
pub struct Diagnostic {
    pub span: Span,
    pub expected: String,
    pub found: String,
}

impl Diagnostic {
    pub fn new(span: &Span, expected: impl Into<String>, found: impl Into<String>) -> Self {
        Diagnostic { span: span.clone(), expected: expected.into(), found: found.into() }
    }

    pub fn render(&self, name: &str, source: &str) -> String {
        let Diagnostic { span, expected, found } = self;
        // The renderer indexes all that it is given, and a mistake may be a subterm of any length.
        // The line where it starts is enough, up to a little past that place.
        let start = source[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
        let shown = source[span.start..].chars().take_while(|c| *c != '\n').take(SHOWN);
        let end = span.start + shown.map(char::len_utf8).sum::<usize>();
        let is_cut = source[end..].starts_with(|c| c != '\n');
        let line = [&source[start..end], if is_cut { "..." } else { "" }].concat();
        let snippet = Snippet::source(line)
            .path(name)
            .line_start(1 + source[..start].matches('\n').count())
            .annotation(
                AnnotationKind::Primary.span(span.start - start..span.end.min(end) - start),
            );
        let report = Level::ERROR
            .primary_title(format!("expected {expected}, found {found}"))
            .element(snippet);
        Renderer::plain().render(&[report])
    }
}
