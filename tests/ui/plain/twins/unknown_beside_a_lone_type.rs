use hfix::prelude::*;

struct Range(u32);

struct Label(u32);

struct Borrowed<'a>(&'a str);

struct Body(Vec<u8>);

#[derive(Container)]
struct Labelled<T>(Label, T);

#[derive(Recursive)]
#[hfix(payload(Borrowed, Body))]
enum Term<'a> {
    Slice(Range, Borrowed<'a>),
    Group(Vec<Labelled<Term<'a>>>),
    Block(Body),
}

fn main() {}
