#[hfix::ast(pub Ast)]
mod old {
    pub enum Expr { Num(i64), Var(String), Paren(Box<Expr>) }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Expr { Num(i64), Var(String), Paren(Box<Expr>) }
}

hfix::lower! {
    fn twice(old::Expr) -> new::Expr {
        Paren(mut x) => {
            *x = twice(*x);
            Paren(x)
        }
    }
}

hfix::lower! {
    fn disabled(old::Expr) -> new::Expr {
        #[cfg(any())] Paren(x) => x,
    }
}

fn main() {}
