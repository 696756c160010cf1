use hfix::prelude::*;

struct Note(Box<Expr<u8>>);

#[derive(Container)]
struct Noted<T>(Note, T);

#[derive(Recursive)]
enum Expr<T: Copy> {
    Num(T),
    Neg(Box<Noted<Expr<T>>>),
}

fn main() {
    assert_eq!(Expr::Num(1_u8).depth(), 1);
}
