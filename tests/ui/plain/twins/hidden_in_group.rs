use hfix::Recursive;

hfix::group!(Ast<T> { Expr<T>, Stmt<T> });

type Block<T> = std::collections::BTreeMap<u8, Stmt<T>>;

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Expr<T>(T, #[hfix(map(u8, Stmt<T>))] Block<T>);

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Stmt<T>(Expr<T>);

fn main() {}
