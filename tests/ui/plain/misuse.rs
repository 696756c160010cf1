use std::collections::HashSet;

use hfix::{Container, Recursive};

#[derive(Recursive)]
#[hfix(veiw = Layer, owned, deep(Copy, Drop), own_drop = true)]
enum Expr {
    #[hfix(skip)]
    Set(HashSet<Expr>),
    Either(Result<Box<Expr>, Vec<Expr>>),
    Raw(*const Expr, Box<Expr>),
    Both(#[hfix(skip, as = Box<Expr>)] Box<Expr>),
    Nothing(#[hfix(as = u8)] u8, #[hfix(map(Expr))] u8),
}

#[derive(Recursive)]
union Bits {
    whole: u32,
}

#[derive(Container)]
struct NoItem(u8);

#[derive(Container)]
struct Rose<T>(T, Vec<Rose<T>>);

hfix::group!(Empty {});
hfix::group!(Clash { a::Item, b::Item, (u8, u8), Wrapper<Item> });

fn main() {
    // The generated names are there despite the errors.
    let _ = |node: ExprF<()>| matches!(node, ExprF::Set(_));
}
