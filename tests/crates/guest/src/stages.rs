//! Trees that another crate lowers, and a lowering under this one's lints.

/// Before.
#[renamed::ast(#[hfix(crate = renamed)] pub Ast)]
pub mod surface {
    use alloc::boxed::Box;
    use alloc::vec::Vec;

    /// An expression.
    #[derive(Debug)]
    pub enum Expr<T> {
        /// A leaf.
        Leaf(T),
        /// It means nothing.
        Paren(Box<Expr<T>>),
        /// Statements.
        Block(Vec<Stmt<T>>),
    }

    /// A statement.
    #[derive(Debug)]
    pub struct Stmt<T>(pub Option<Expr<T>>);
}

renamed::lower! {
    /// The same without parentheses.
    #[must_use]
    pub fn plain(surface::Expr<u8>) -> surface::Expr<u16> {
        Paren(inner) => inner,
        Leaf(n) => Leaf(u16::from(n)),
    }
}
