//! The manual. Start with the [`guide`], or look up one of the [`recipes`].
//!
//! These modules hold only text, and exist only in the documentation.

/// Shows a page of `docs/`, and runs its Rust blocks as tests.
macro_rules! pages {
    ($($(#[$cfg:meta])* $name:ident $file:literal,)*) => {$(
        $(#[$cfg])*
        #[doc = include_str!(concat!("../docs/", $file, ".md"))]
        // The pages link to each other's files, which rustdoc does not have.
        #[doc = r##"<script>
for (const link of document.querySelectorAll('.docblock a[href]')) {
    const [, page, anchor] = link.getAttribute('href').match(/^([a-z-]+)\.md(.*)/) ?? [];
    if (page) link.href = `../${page.replaceAll('-', '_')}/index.html${anchor}`;
}
</script>"##]
        pub mod $name {}
    )*};
}

pages! {
    guide "guide",
    recipes "recipes",
    passes "passes",
    binders "binders",
    rules "rules",
    stages "stages",
    schemes "schemes",
    derive "derive",
    arenas "arenas",
    typed_terms "typed-terms",
    open_sums "open-sums",
    final_encoding "final-encoding",
    depth "depth",
    store "store",
    pictures "pictures",
    #[cfg(any(not(doctest), feature = "serde"))] serde "serde",
    #[cfg(any(not(doctest), feature = "proptest"))] testing "testing",
    trace "trace",
    performance "performance",
    architecture "architecture",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
