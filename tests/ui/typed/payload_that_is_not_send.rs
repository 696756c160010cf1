use hfix::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Name(Is<A, bool>, std::rc::Rc<str>),
    Count(Is<A, i64>, R::At<bool>),
}

fn send(_: impl Send) {}

fn main() {
    send(ExprSig::count(ExprSig::name("x".into())));
}
