//! Paths into a tree that borrows its source.

use hfix::pass::Path;
use hfix::prelude::*;

#[hfix::ast(pub Text)]
mod text {
    pub enum Part<'src> {
        Word(&'src str),
        Quote(Line<'src>),
    }
    pub struct Line<'src>(pub Vec<Part<'src>>);
}
use text::*;

#[derive(Recursive)]
struct Other(Vec<Other>);

fn parse(source: &str) -> Part<'_> {
    Part::Quote(Line(source.split(' ').map(Part::Word).collect()))
}

fn last_word(source: String) -> Path<Text<'static>> {
    let mut last = None;
    parse(&source).walk_with_place::<()>(|event, place| {
        if let hfix::Event::Enter(_) = event {
            last = Some(place.path().recast());
        }
        hfix::Flow::Continue
    });
    last.unwrap()
}

#[test]
fn a_path_outlives_the_source() {
    let (path, source) = (last_word("a b".to_owned()), "c d".to_owned());
    assert!(matches!(
        parse(&source).subtree_at(&path.recast()),
        Ok(AnyText::Part(Part::Word("d")))
    ));
    assert_eq!(parse(&source[..1]).subtree_at(&path.recast()).err().unwrap().depth, 1);
}

#[test]
#[should_panic = "only be cast to its own group"]
fn a_path_keeps_its_group() {
    last_word("a".to_owned()).recast::<Other>();
}
