//! What the printer writes is unambiguous.

use std::fmt::{self, Write};

use hfix::tagless::*;

use crate::example::{Unary, factorial_by_fix};

#[test]
fn a_term_reused_under_a_binder_captures_nothing() {
    let term = Print::lam(|x: Doc<i64>| {
        let add_x = Print::lam(move |y| Print::add(&y, &x));
        let shared = add_x.clone();
        Print::app(&add_x, &Print::let_(&Print::int(1), move |z| Print::app(&shared, &z)))
    });
    assert_eq!(
        term.to_string(),
        r"(\x0 -> ((\x1 -> (x1 + x0)) (let x2 = 1 in ((\x3 -> (x3 + x0)) x2))))"
    );
}

#[test]
fn a_prefix_that_ends_in_a_digit_collides_with_no_other() {
    let names = Doc::<()>::new(|out| {
        let names = ["x", "x1"].into_iter().chain(["x"; 10]).map(|prefix| out.fresh::<()>(prefix));
        let names: Vec<_> = names.collect();
        write!(out, "{} {}", names[1], names[11])
    });
    assert_eq!(names.to_string(), "x1_1 x11");
}

#[test]
fn arguments_cannot_be_misread() {
    let negative = Print::lam(|f: Doc<Unary>| Print::app(&f, &Print::int(-1)));
    assert_eq!(negative.to_string(), r"(\x0 -> (x0 (-1)))");
    let fixed = Print::lam(|f: Doc<Unary>| Print::app(&f, &Print::fix(|n| n)));
    assert_eq!(fixed.to_string(), r"(\x0 -> (x0 (fix (\self1 -> self1))))");
}

#[test]
fn a_failing_writer_stops_the_printer() {
    struct Full(usize);
    impl Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            self.0 += 1;
            if self.0 < 10 { Ok(()) } else { Err(fmt::Error) }
        }
    }
    let mut out = Full(0);
    assert!(write!(out, "{}", factorial_by_fix::<Print>()).is_err());
    assert_eq!(out.0, 10);
}
