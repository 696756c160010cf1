//! The values of x = `(1 + 2) == 3` and y = `if x then 1 else 2`.

use crate::lang::eval::eval;
use crate::lang::print::print;
use crate::lang::{ExprSig as E, x, y};
use crate::process::run;

#[test]
fn values_have_the_type_of_their_sort() {
    assert_eq!(eval(&x()), Ok(true));
    assert_eq!(eval(&y()), Ok(1_i64));
}

#[test]
fn terms_with_different_constructors_are_unequal() {
    assert_ne!(E::add(E::int(2), E::int(2)), E::mul(E::int(2), E::int(2)));
    assert_eq!(E::mul(E::int(2), E::int(2)), E::mul(E::int(2), E::int(2)));
}

#[test]
fn an_if_has_parentheses_only_as_an_operand() {
    const Y: &str = "if (1 + 2) == 3 then 1 else 2";
    assert_eq!(print(&E::add(y(), E::int(-4))).text, format!("(({Y}) + -4)"));
    assert_eq!(print(&E::is_eq(E::int(4), y())).text, format!("4 == ({Y})"));
    assert_eq!(print(&E::cond(x(), y(), y())).text, format!("if (1 + 2) == 3 then {Y} else {Y}"));
}

#[test]
fn eval_prints_values_and_comparisons() {
    let expected = "\
x = (1 + 2) == 3 is true
y = if (1 + 2) == 3 then 1 else 2 is 1
(2 * 3) is 6
x equals x: true
x equals y: false
x is in [x, y]: true
";
    assert_eq!(run("eval", &[], b"").success(), expected);
}

#[test]
fn size_prints_5_and_8() {
    let expected = "(1 + 2) == 3 has 5 nodes\nif (1 + 2) == 3 then 1 else 2 has 8 nodes\n";
    assert_eq!(run("size", &[], b"").success(), expected);
}

#[test]
fn pretty_prints_three_widths() {
    let expected = "
if (1 + 2) == 3 then 1 else 2
--------------------
if (1 + 2) == 3
  then 1
  else 2
------------
if (1 + 2)
    == 3
  then 1
  else 2
";
    assert_eq!(run("pretty", &[], b"").success(), "-".repeat(80) + expected);
}
