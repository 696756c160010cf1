#[expect(dead_code, reason = "the example's `main` is not called here")]
#[path = "../../examples/interpreter/main.rs"]
mod example;

use example::{interpret, report};

const EXPECTED: &str = "\
x = 0 ; print if x == 0 then 0 else 10 / x ;
  0

n = 5 ; f = 1 ; while 0 < n { f = f * n ; n = n - 1 ; } print f ;
  120

x = 2 ; while 0 < x && 0 < 6 / x { print let x = x * x in x + 1 ; x = x - 1 ; }
  5
  2

x = 0 ; print 1 + 10 / x ;
                  ^^^^^^ division by zero

print 1 + ( 2 < 3 ) ;
            ^^^^^ expected Int, found Bool

print if x < 2 then x else 0 ;
  if x < 2 then x else 0 : Int
  x < 2 : Bool
  x : Int
  2 : Int
  x : Int
  0 : Int";

#[test]
fn prints_results_errors_and_types() {
    assert_eq!(report(), EXPECTED);
}

#[test]
fn or_skips_its_right_side() {
    assert_eq!(interpret("print if 1 == 1 || 1 / 0 == 0 then 7 else 8 ;"), Ok(vec![7]));
}

#[test]
fn an_error_has_the_span_of_its_cause() {
    let cause = |source: &'static str| {
        interpret(source).map_err(|error| (&source[error.span], error.message)).unwrap_err()
    };
    assert_eq!(cause("print ( let y = 1 in y ) + y ;"), ("y", "`y` has no value".to_owned()));
    assert_eq!(
        cause("print 9223372036854775807 * 2 ;"),
        ("9223372036854775807 * 2", "overflow".to_owned())
    );
    assert_eq!(cause("while 1 { }"), ("1", "expected Bool, found Int".to_owned()));
    assert_eq!(cause("while 1 < 2 { print 1 }"), ("}", "expected `;`".to_owned()));
}
