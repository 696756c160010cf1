//! The example's programs give the values and text that they should.

use crate::example;

#[test]
fn the_example_prints_every_expected_value() {
    let mut printed = Vec::new();
    example::report(&mut printed).unwrap();
    let expected = r"(1 + (2 + (-3))) = 0

is_root_of_25 = (\x0 -> ((x0 * x0) == (5 * 5)))
is_root_of_25 4 = false
is_root_of_25 5 = true

factorial = fix (\self0 -> (\x1 -> (if (x1 == 0) then 1 else (x1 * (self0 (x1 - 1))))))
factorial 0 = 1
factorial 3 = 6
factorial 5 = 120
factorial_by_let 4 = 24

even = (let self0 = (\x2 -> ((x2 == 0) || (self1 (x2 - 1)))); self1 = (\x3 -> ((x3 != 0) && (self0 (x3 - 1)))); in self0)
even 4 = true
even 3 = false
odd 3 = true
odd 2 = false
even_and_odd 3 = false
even_and_odd 4 = false

combinator = (let self0 = (\x1 -> (x1 (self0 x1))); in self0)
factorial_by_combinator 4 = 24

circular = (let self0 = (if self1 then 1 else 0); self1 = (self0 == 0); in self0)
circular fails: a recursive binding needs its own value
";
    assert_eq!(String::from_utf8(printed).unwrap(), expected);
}
