#[expect(dead_code, reason = "the example's `main` is not called here")]
#[path = "../../examples/linter/main.rs"]
pub mod example;

use hfix::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::linter_by_hand as by_hand;
use example::ast::Stmt;
use example::scopes::{Scopes, Variable};
use example::{PROGRAM, fix, parse::parse, passes, report};

const EXPECTED: &str = "\
line 2: `debug` is never used
    let debug = [log(total), 1 + -flush()];
        ^^^^^
line 5: `twice` is never used
        let twice = step + step;
            ^^^^^
line 6: `total` hides the one on line 1
        let total = total + 1;
            ^^^^^
line 7: `step` hides the one on line 4
        print(|step| step + total);
               ^^^^

let total = read();
log(total);
flush();
if total {
    let total2 = (total + 1);
    print((|step| (step + total2)));
}";

#[test]
fn reports_with_source_lines_and_fixes() {
    assert_eq!(report(PROGRAM), EXPECTED);
    assert_eq!(report("let x = 1"), "line 1: expected `;`\n    let x = 1\n             ^\n");
}

fn sources() -> impl Strategy<Value = String> {
    let name = || prop::sample::select(&["a", "b", "a2"][..]);
    let expr = name().prop_map(String::from).prop_recursive(3, 12, 2, move |expr| {
        (0..5, name(), expr.clone(), expr).prop_map(|(kind, name, x, y)| match kind {
            0 => format!("-{x}"),
            1 => format!("({x} + {y})"),
            2 => format!("[{x}, 1, {y}]"),
            3 => format!("f({x})"),
            _ => format!("(|{name}| {x})"),
        })
    });
    let bind = (name(), expr.clone()).prop_map(|(name, value)| format!("let {name} = {value};"));
    bind.prop_recursive(4, 24, 3, move |body| {
        (0..4, expr.clone(), body.clone(), body).prop_map(|(kind, test, x, y)| match kind {
            0 => format!("if {test} {{ {x} }} else {{ {y} }}"),
            1 => format!("while {test} {{ {x} {y} }}"),
            _ => format!("{x} {y} {test};"),
        })
    })
}

fn variables(program: &[Stmt], resolve: fn(&[Stmt], &mut Scopes)) -> Vec<Variable> {
    let mut scopes = Scopes::default();
    resolve(program, &mut scopes);
    scopes.variables
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(13),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_pass_agrees_with_the_one_by_hand(source in sources()) {
        let (mut ours, mut theirs) = (parse(&source).unwrap(), parse(&source).unwrap());
        let found = variables(&ours, passes::resolve);
        prop_assert_eq!(&found, &variables(&theirs, by_hand::resolve));

        let some = found.iter().step_by(2);
        let places = some.clone().flat_map(|variable| variable.uses.iter().chain([&variable.declared]));
        let new = places.map(|span| (span.clone(), "new".to_owned())).collect();
        passes::rename(&mut ours, &new);
        by_hand::rename(&mut theirs, &new);
        prop_assert_eq!(Stmt::Block(ours.clone()).first_difference(&Stmt::Block(theirs.clone())), None);

        let unused = some.map(|variable| variable.declared.clone()).collect();
        passes::delete(&mut ours, &unused);
        by_hand::delete(&mut theirs, &unused);
        prop_assert_eq!(Stmt::Block(ours).first_difference(&Stmt::Block(theirs)), None);
    }

    #[test]
    fn a_fixed_program_hides_nothing_and_uses_each_let(source in sources()) {
        let mut program = parse(&source).unwrap();
        fix(&mut program);
        for variable in variables(&program, passes::resolve) {
            let is_parameter = source[..variable.declared.start].ends_with('|');
            prop_assert!(variable.shadows.is_none() && (is_parameter || !variable.uses.is_empty()));
        }
    }
}
