use hfix::prelude::*;

struct Range(Box<Term>);

struct Label(Box<Term>);

#[derive(Container)]
struct Labelled<T>(Label, T);

#[derive(Recursive)]
#[hfix(strict)]
enum Term {
    Slice(Range),
    Group(Vec<Labelled<Term>>),
}

fn main() {}
