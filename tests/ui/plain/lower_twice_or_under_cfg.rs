#[derive(hfix::Recursive)]
enum Expr { Num(i64), Neg(Box<Expr>) }

hfix::lower! {
    fn twice(Expr) -> Expr {
        Neg(mut x) => {
            *x = twice(*x);
            Neg(x)
        }
    }
}

hfix::lower! {
    fn disabled(Expr) -> Expr {
        #[cfg(any())] Neg(x) => x,
    }
}

fn main() {}
