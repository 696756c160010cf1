struct Spanned<T>(u32, T);

#[derive(hfix::Recursive)]
enum Expr {
    Num(i64),
    Neg(Spanned<Box<Expr>>),
}

fn main() {}
