use hfix::prelude::*;

#[hfix::ast(pub Ast)]
pub mod syntax {
    pub struct Token(pub u32);

    pub enum Expr {
        Num(#[hfix(ignore)] u32),
        Neg(Token, Box<Expr>),
    }

    impl Expr {
        pub fn one() -> u8 {
            let one = 1_u8;
            one.to_le()
        }
    }
}

fn main() {
    assert_eq!(syntax::Expr::Num(1).node_count(), 1);
}
