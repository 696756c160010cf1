#[hfix::ast(pub Ast)]
mod old {
    pub enum Expr { Num(i64), Var(String), Paren(Box<Expr>) }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Expr { Num(i64), Var(String), Paren(Box<Expr>) }
}

type Name = String;

hfix::lower! {
    fn same_tree(old::Expr) -> old::Expr {
        Num(n) => Num(n + 1),
    }
}

hfix::lower! {
    fn same_payload(old::Expr) -> new::Expr {
        |name: String| -> String { name.to_lowercase() }
    }
}

#[hfix::ast(pub Ast)]
mod aliased {
    pub enum Expr { Num(i64), Var(super::Name), Paren(Box<Expr>) }
}

hfix::lower! {
    fn same_behind_an_alias(old::Expr) -> aliased::Expr {
        |name: String| -> Name { name.to_lowercase() }
    }
}

fn main() {}
