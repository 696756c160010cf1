//! Adds a sort and an operation to fragments and algebras that come from two other crates.

use hfix::prelude::*;
use hfix::sum::*;
use sums_base::base::*;
use sums_extension::extension::*;

enum Stmt {}

#[derive(Fragment)]
#[hfix(sort = Stmt)]
struct Show<E = Expr>(Vec<E>);

hfix::language!(Script: Sweet { Stmt: Show, Binding: -Scaled });

impl Carrier<Stmt> for Eval {
    type Result = Vec<i64>;
}

impl<'t> Case<Show, Run<'t>> for Eval {
    fn case(&mut self, (ShowF(all), ()): Input<Self, Show, Run<'t>>) -> Result<Vec<i64>, Error> {
        all.into_iter().map(|expr| expr.fold((), self)).collect()
    }
}

#[test]
fn a_new_sort_joins_fragments_algebras_and_translations_from_elsewhere() {
    let sweet: HFix<Sweet, Expr> = let_(bound("n", lit(3)), let_(scaled("n", lit(4)), var("n")));
    assert_eq!(hcata(&sweet, Print), "let n = 3 in let n *= 4 in n");

    let script: HFix<Script, Stmt> =
        show(vec![doubled::<Calc>().widen(), sweet.translate(Desugar)]);
    assert_eq!(hlazy(&script, (), &mut Eval::default()), Ok(vec![84, 12]));
}

/// Borrows the names that a term uses and does not bind.
struct Free<'t>(std::marker::PhantomData<&'t str>);

impl<'t> Carrier<Expr> for Free<'t> {
    type Result = Vec<&'t str>;
}

impl<'t> Carrier<Binding> for Free<'t> {
    type Result = (&'t str, Vec<&'t str>);
}

impl<'t> Case<Lit, Fold<'t>> for Free<'t> {
    fn case(&mut self, _: LitF<'t>) -> Vec<&'t str> {
        vec![]
    }
}

impl<'t> Case<Var, Fold<'t>> for Free<'t> {
    fn case(&mut self, VarF(name): VarF<'t>) -> Vec<&'t str> {
        vec![name]
    }
}

impl<'t> Case<Add, Fold<'t>> for Free<'t> {
    fn case(&mut self, AddF(x, y): AddF<Vec<&'t str>>) -> Vec<&'t str> {
        [x, y].concat()
    }
}

impl<'t> Case<Let, Fold<'t>> for Free<'t> {
    fn case(&mut self, LetF((name, outer), body): Input<Self, Let, Fold<'t>>) -> Vec<&'t str> {
        outer.into_iter().chain(body.into_iter().filter(|used| *used != name)).collect()
    }
}

impl<'t> Case<Bound, Fold<'t>> for Free<'t> {
    fn case(&mut self, BoundF(name, free): BoundF<'t, Vec<&'t str>>) -> (&'t str, Vec<&'t str>) {
        (name, free)
    }
}

#[test]
fn a_new_operation_folds_a_language_from_elsewhere() {
    let term: HFix<Calc, Expr> = let_(bound("x", var("y")), add(var("x"), var("z")));
    assert_eq!(hcata(&term, Free(std::marker::PhantomData)), ["y", "z"]);
}

enum Factor {}

#[derive(Fragment)]
#[hfix(sort = Factor)]
struct Named(String);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Times<F = Factor, E = Expr>(F, E);

hfix::language!(Units { Expr: Lit | Var | Add | Let | Mul | Times, Binding: Bound, Factor: Named });

/// Removes the sort `Factor`, by looking each one up.
struct Resolve<'a>(&'a [(&'a str, i64)]);

impl Carrier<Expr> for Resolve<'_> {
    type Result = HFix<Core, Expr>;
}

impl Carrier<Binding> for Resolve<'_> {
    type Result = HFix<Core, Binding>;
}

impl Carrier<Factor> for Resolve<'_> {
    type Result = i64;
}

hfix::carry_over!(Resolve<'_>: Lit | Var | Add | Let | Mul | Bound);

impl Case<Named, Consume<Fallible<Error>>> for Resolve<'_> {
    fn case(&mut self, Named(name): Named) -> Result<i64, Error> {
        let found = self.0.iter().find(|(known, _)| *known == name);
        found.map(|(_, factor)| *factor).ok_or(Error::Unbound(name))
    }
}

impl Case<Times, Consume<Fallible<Error>>> for Resolve<'_> {
    fn case(
        &mut self,
        Times(factor, value): Times<i64, HFix<Core, Expr>>,
    ) -> Result<HFix<Core, Expr>, Error> {
        Ok(mul(lit(factor), value))
    }
}

#[test]
fn an_algebra_removes_a_sort_and_carries_over_fragments_from_elsewhere() {
    let term: HFix<Units, Expr> =
        let_(bound("n", times(named("dozen"), lit(2))), mul(var("n"), doubled()));
    assert_eq!(
        hcata_owned(term.clone(), Resolve(&[("dozen", 12)])),
        Ok(let_(bound("n", mul(lit(12), lit(2))), mul(var("n"), doubled())))
    );
    assert_eq!(hcata_owned(term, Resolve(&[])), Err(Error::Unbound("dozen".into())));
}
