//! A mistake in the source, and how it is shown.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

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
        // A mistake may be a whole subterm of many lines. Its first line shows where it is.
        let end = source[span.clone()].find('\n').map_or(span.end, |length| span.start + length);
        let underline = AnnotationKind::Primary.span(span.start..end);
        let report = Level::ERROR
            .primary_title(format!("expected {expected}, found {found}"))
            .element(Snippet::source(source).path(name).annotation(underline));
        Renderer::plain().render(&[report])
    }
}
