//! Printing into one buffer.

use std::fmt::{self, Display, Write};

use hfix::prelude::*;
use proptest::prelude::*;

use crate::trees::{self, AnyAst, Expr, Stmt, exprs, seeded};

fn shown(expr: &Expr) -> impl Display {
    expr.display_with((), |node, (), show, f| match node {
        AnyAst::Expr(Expr::Num(n)) => n.fmt(f),
        AnyAst::Expr(Expr::Neg(x)) => write!(f, "-{}", show.at(x, ())),
        AnyAst::Expr(Expr::Sub(x, y)) => write!(f, "({} - {})", show.at(x, ()), show.at(y, ())),
        AnyAst::Expr(Expr::Block(..)) => write!(f, "{{{}}}", show.children(node, ())),
        AnyAst::Expr(Expr::Record(fields)) => {
            let each = fields.iter().map(|(key, x)| format!("{key}: {}", show.at(x, ())));
            write!(f, "[{}]", Vec::from_iter(each).join(", "))
        }
        AnyAst::Stmt(Stmt::Skip) => f.write_char(';'),
        AnyAst::Stmt(Stmt::Let(name, x)) => write!(f, "{name} = {};", show.at(x, ())),
    })
}

/// It fails once it is full, and counts the writes that follow.
struct Small(usize, usize);

impl Write for Small {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.1 += usize::from(self.0 == 0);
        self.0 = self.0.saturating_sub(text.len());
        if self.0 == 0 { Err(fmt::Error) } else { Ok(()) }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn it_prints_what_a_fold_does_and_stops_at_an_error(expr in exprs(), room in 1..40_usize) {
        let expected = expr.fold(trees::print);
        prop_assert_eq!(&shown(&expr).to_string(), &expected);
        let mut small = Small(room, 0);
        prop_assert_eq!(write!(small, "{}", shown(&expr)).is_ok(), expected.len() < room);
        prop_assert_eq!(small.1, 0);
    }
}

#[test]
fn a_list_has_separators_and_allocates_nothing() {
    let block = |n| Expr::Block(vec![Stmt::Skip; n], None);
    for (len, expected) in [(0, ""), (1, "1"), (3, "1, 1, 1")] {
        let (expr, mut text) = (block(len), String::with_capacity(16));
        let shown = expr.display_with(0, |node, depth, show, f| match node {
            AnyAst::Expr(Expr::Block(stmts, _)) => show.list(stmts, depth + 1, ", ").fmt(f),
            _ => depth.fmt(f),
        });
        let used = allocation_counter::measure(|| write!(text, "{shown}").unwrap());
        assert_eq!((&*text, used.count_total), (expected, 0));
    }
}
