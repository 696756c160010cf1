#[derive(hfix::Recursive)]
enum Expr { Num(i64), Neg(Box<Expr>) }

hfix::lower! {
    fn twice(Expr) -> Expr {
        Neg(x) => {
            let x = twice(x);
            Neg(x)
        }
    }
}

hfix::lower! {
    fn disabled(Expr) -> Expr {
        Neg(x) if cfg!(any()) => x,
    }
}

fn main() {}
