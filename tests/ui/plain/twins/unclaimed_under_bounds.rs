use hfix::binding::*;

#[hfix::ast(Ast)]
mod syntax {
    pub enum Term<T: Clone> { Constant(T), Var(#[hfix(var)] String), Lam(#[hfix(binds(1))] Param<T>, Box<Term<T>>) }
    pub struct Param<T: Clone>(#[hfix(binder)] pub String, pub Box<Term<T>>);
}

fn main() {
    assert_eq!(syntax::Term::Constant(1).free_vars().count(), 0);
}
