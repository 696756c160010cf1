#[derive(hfix::Container)]
struct At<T> {
    #[hfix(skip)]
    notes: Vec<Expr>,
    node: T,
}

#[derive(hfix::Recursive)]
enum Expr {
    Num(i64),
    Neg(Box<At<Expr>>),
}

fn main() {}
