use crate::support::*;

fn compound(rest: Cases<Calc, Expr, String, Handled<Calc, (Var, Lit)>>) -> String {
    rest.on::<Add>(|Add(x, _)| format!("sum of {}", describe(x)))
        .on::<Let>(|Let(binding, _)| format!("scope of {}", binding.fragment_name()))
        .finish()
}

fn describe(term: &HFix<Calc, Expr>) -> String {
    compound(term.cases().on::<Lit>(|Lit(n)| n.to_string()).on::<Var>(|Var(name)| name.clone()))
}

#[test]
fn a_case_analysis_passes_on_the_rest() {
    let terms = [lit(7), var("x"), add(var("y"), lit(1)), doubled()];
    assert_eq!(terms.each_ref().map(describe), ["7", "x", "sum of y", "scope of Bound"]);
}

fn literal<L: Matches<Lit> + Assembled>(term: &HFix<L, Expr>) -> Result<i64, &'static str> {
    term.cases().on::<Lit>(|Lit(n)| Ok(*n)).otherwise(|other| Err(other.fragment_name()))
}

#[test]
fn a_case_analysis_is_generic_over_the_language() {
    assert_eq!(literal(&lit::<Calc>(3)), Ok(3));
    assert_eq!(literal(&mul::<Core>(lit(1), lit(2))), Err("Mul"));
    assert_eq!(literal(&numbered(&lit(4))), Ok(4));
}

#[test]
fn only_the_first_case_that_matches_runs() {
    let mut ran = Vec::new();
    let term = lit::<Calc>(1);
    let cases = term.cases().on::<Var>(|_| ran.push("var")).on::<Lit>(|_| ran.push("first"));
    cases.on::<Lit>(|_| ran.push("second")).otherwise(|_| ran.push("rest"));
    assert_eq!(ran, ["first"]);
}

#[test]
fn projection_undoes_injection_and_loses_nothing() {
    let mut term: HFix<Calc, Expr> = HFix::inject::<Add>(Add(lit(1), var("x")));
    assert!(term.project::<Let>().is_none() && term.project_mut::<Lit>().is_none());
    term.project_mut::<Add>().unwrap().0 = lit(2);

    let Err(term) = term.into_fragment::<Let>() else { panic!("this is no `Let`") };
    let Add(x, y) = term.into_fragment::<Add>().unwrap();
    assert_eq!((x, y), (lit(2), var("x")));
}
