#[derive(hfix::Recursive)]
enum Expr { Num(i64), Paren(Box<Expr>) }

hfix::lower! {
    fn lower(Expr) -> Expr {
        Num(n) => Num(n + 1),
        Paren(x) => x,
    }
}

fn main() {}
