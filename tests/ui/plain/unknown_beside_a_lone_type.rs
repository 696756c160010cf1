use hfix::prelude::*;

struct Range(Box<Term<'static>>);

struct Label(Box<Term<'static>>);

struct Borrowed<'a>(&'a Term<'a>);

struct Body(Vec<Term<'static>>);

#[derive(Container)]
struct Labelled<T>(Label, T);

#[derive(Recursive)]
#[hfix(list(Body))]
enum Term<'a> {
    Slice(Range, Borrowed<'a>),
    Group(Vec<Labelled<Term<'a>>>),
    Block(Body),
}

fn main() {}
