#[hfix::ast(Spanned)]
#[hfix(ignore(Span))]
mod spanned {
    #[derive(PartialEq, Eq, Hash)]
    pub struct Span(usize);
    #[derive(PartialEq, Eq, Hash)]
    pub struct Ident(Span, #[hfix(name)] String);
    pub enum Expr { Var(#[hfix(var)] Ident), Neg(Box<Expr>) }
}

hfix::group!(Listed { Expr, Ident });

#[derive(hfix::Recursive)]
#[hfix(group = Listed)]
struct Ident(usize, #[hfix(name)] String);

#[derive(hfix::Recursive)]
#[hfix(group = Listed)]
enum Expr { Vars(#[hfix(var)] Vec<Ident>), Neg(Box<Expr>) }

#[derive(PartialEq, Eq, Hash)]
struct Pattern;

#[derive(hfix::Recursive)]
struct Lambda(#[hfix(binds(1))] Pattern, Vec<Lambda>);

fn main() {}
