use crate::support::*;

#[test]
fn one_term_and_one_algebra_serve_every_language() {
    let printed = [hcata(&doubled::<Calc>(), Print), hcata(&doubled::<Sweet>(), &mut Print)];
    assert_eq!(printed, ["let foo = 42 in (foo + 42)"; 2]);
}

#[test]
fn each_sort_has_its_own_result_type() {
    let binding: HFix<Calc, Binding> = bound("x", add(lit(1), lit(2)));
    assert_eq!(hlazy(&binding, (), &mut Eval::default()), Ok(("x".to_owned(), 3)));
}

#[test]
fn variables_are_scoped() {
    let shadowing = || let_(bound("x", add(var("x"), lit(10))), var("x"));
    assert_eq!(eval(&let_(bound("x", lit(1)), add(shadowing(), var("x")))), Ok(12));
    assert_eq!(eval(&shadowing()), Err(Error::Unbound("x".into())));
    assert_eq!(eval(&add(doubled(), var("foo"))), Err(Error::Unbound("foo".into())));
    assert_eq!(eval(&mul(lit(i64::MAX), lit(2))), Err(Error::Overflow));
}

hfix::language!(Sums { Expr: Lit | Var | Add });

/// Lists the variables, under each scheme.
struct Names;

impl Carrier<Expr> for Names {
    type Result = Vec<String>;
}

impl Case<Lit, Consume> for Names {
    fn case(&mut self, _: Lit) -> Vec<String> {
        vec![]
    }
}

impl Case<Var, Consume> for Names {
    fn case(&mut self, Var(name): Var) -> Vec<String> {
        vec![name]
    }
}

impl Case<Add, Consume> for Names {
    fn case(&mut self, Add(x, y): Add<Vec<String>>) -> Vec<String> {
        x.into_iter().chain(y).collect()
    }
}

#[test]
fn a_consuming_case_keeps_the_payload() {
    let name = String::from("x");
    let address = name.as_ptr();
    let names = hcata_owned(add::<Sums>(lit(1), var(name)), Names);
    assert_eq!((names[0].as_ptr(), names.len()), (address, 1));
}

/// Fails with the first variable, which it borrows, and counts the literals before it.
struct Constant(usize);

type Checked<'t> = Fold<'t, Fallible<&'t str>>;

impl Carrier<Expr> for Constant {
    type Result = i64;
}

impl<'t> Case<Lit, Checked<'t>> for Constant {
    fn case(&mut self, LitF(n): LitF<'t>) -> Result<i64, &'t str> {
        self.0 += 1;
        Ok(*n)
    }
}

impl<'t> Case<Var, Checked<'t>> for Constant {
    fn case(&mut self, VarF(name): VarF<'t>) -> Result<i64, &'t str> {
        Err(name)
    }
}

impl<'t> Case<Add, Checked<'t>> for Constant {
    fn case(&mut self, AddF(x, y): AddF<i64>) -> Result<i64, &'t str> {
        Ok(x + y)
    }
}

#[test]
fn a_fallible_case_stops_the_fold() {
    let (term, mut constant) = (add::<Sums>(add(lit(1), var("x")), lit(2)), Constant(0));
    assert_eq!(hcata(&term, &mut constant), Err("x"));
    assert_eq!(constant.0, 1);
}

#[test]
fn two_algebras_run_as_a_pair() {
    let term = add::<Sums>(lit(1), lit(2));
    assert_eq!(hcata(&term, (Print, Constant(0))), Ok(("(1 + 2)".to_owned(), 3)));
}

#[test]
fn an_algebra_annotates_and_then_ignores_annotations() {
    let annotated = hannotate(&doubled::<Calc>(), Print);
    let Let(binding, _) = annotated.project::<Let>().unwrap();
    assert_eq!(binding.annotation(), "foo = 42");
    assert_eq!(&hcata(&annotated, Print), annotated.annotation());
    assert_eq!(hlazy(&annotated, (), &mut Eval::default()), Ok(84));
}

#[test]
fn evaluating_allocates_nothing() {
    let term = (0..100).fold(lit::<Core>(0), |sum, n| add(sum, mul(lit(n), lit(2))));
    assert_eq!(eval(&term), Ok(9900));
    assert_eq!(allocation_counter::measure(|| drop(eval(&term))).count_total, 0);
}
