//! `#[hfix::ast]` reads names and conditions as the compiler does.
#![allow(dead_code, reason = "many types are here only for their names")]

use hfix::prelude::*;

use super::sorts;

#[test]
fn an_alias_is_seen_only_in_its_scope() {
    #[hfix::ast(Ast)]
    mod syntax {
        pub mod comment {
            pub type Body = String;
            pub type List = Vec<String>;
            pub struct Comment(pub Body, pub List);
        }
        pub mod stmt {
            pub type List = Vec<super::Expr>;
            pub struct Stmt(pub List);
        }
        pub mod generic {
            pub struct Block<T>(pub Vec<T>);
        }
        pub type Block = generic::Block<Expr>;
        pub struct Body(pub Vec<Expr>);
        pub enum Expr {
            Comment(comment::Comment),
            All(Body, stmt::Stmt, Block),
        }
    }
    use syntax::*;

    let leaf = || vec![Expr::Comment(comment::Comment(String::new(), vec![]))];
    let expr = Expr::All(Body(leaf()), stmt::Stmt(leaf()), generic::Block(leaf()));
    assert_eq!(expr.descendants::<Expr>().count(), 4);
    assert_eq!(sorts::<Ast>(), "Stmt Body Expr BlockExpr");
}

#[hfix::ast(Ast)]
mod imports {
    pub use self::outer::*;

    mod outer {
        pub use self::inner::{Block, Renamed as Stmt};

        mod inner {
            use super::super::{self as root, Expr as E};
            use crate::scopes::imports::hidden::*;

            pub struct Renamed(pub Box<E>, pub Box<root::Expr>);
            pub struct Block(pub Items, pub Vec<crate::scopes::Expr>);
        }
    }

    mod hidden {
        use std::collections::BTreeMap;

        pub type Items = BTreeMap<u8, super::Expr>;
        /// No glob brings this out.
        struct Expr;
    }

    pub enum Expr {
        Nil,
        Both(Stmt, Block),
    }
}
use imports::Expr;

#[test]
fn imports_are_followed_through_renames_globs_and_private_modules() {
    use imports::*;
    let stmt = Stmt(Box::new(Expr::Nil), Box::new(Expr::Nil));
    let expr = Expr::Both(stmt, Block([(0, Expr::Nil)].into(), vec![Expr::Nil]));
    assert_eq!(expr.descendants::<Expr>().count(), 5);
    assert_eq!(sorts::<Ast>(), "Renamed Block Expr");
}

#[test]
fn a_type_from_elsewhere_is_not_its_namesake() {
    #[hfix::ast(Ast)]
    #[hfix(payload(serde_json::Value))]
    mod syntax {
        pub struct Number(pub serde_json::Number);
        pub enum Value {
            Json(serde_json::Value, Number),
            List(Vec<Value>),
        }
    }
    use syntax::*;

    let json = Value::Json(serde_json::json!([1, 2]), Number(1.into()));
    assert_eq!((Value::List(vec![json]).node_count(), &*sorts::<Ast>()), (2, "Value"));
}

#[test]
fn a_type_may_have_the_name_of_a_standard_one() {
    #[hfix::ast(Ast)]
    mod syntax {
        pub mod pointers {
            pub type Sub = Box<super::Doc>;
        }
        pub struct Box<T>(pub u32, pub T);
        pub struct String(pub pointers::Sub);
        pub enum Doc {
            Text(std::string::String),
            Row(Vec<Box<Doc>>, String),
        }
    }
    use syntax::Doc;

    let text = || Doc::Text(String::new());
    let doc = Doc::Row(vec![syntax::Box(80, text())], syntax::String(Box::new(text())));
    assert_eq!(doc.descendants::<Doc>().count(), 3);
    assert_eq!(sorts::<syntax::Ast>(), "String Doc BoxDoc");
}

#[test]
fn default_arguments_count() {
    #[hfix::ast(Ast)]
    mod syntax {
        pub struct Args<T = Expr>(pub Vec<T>);
        pub struct At<T, Span = u32>(pub Span, pub T);
        pub type Many<T = Expr> = Vec<At<T>>;
        pub enum Expr {
            Nil,
            Call(Args, Many, Vec<At<Expr, u32>>),
        }
    }
    use syntax::*;

    let expr = Expr::Call(Args(vec![Expr::Nil]), vec![At(1, Expr::Nil)], vec![At(2, Expr::Nil)]);
    assert_eq!(expr.descendants::<Expr>().count(), 4);
    assert_eq!(sorts::<Ast>(), "Expr ArgsExpr AtExpr");
}

#[test]
fn wrappers_of_namesakes_are_told_apart() {
    #[hfix::ast(Ast)]
    mod syntax {
        pub struct At<T>(pub u32, pub T);
        pub mod a {
            pub struct Item(pub Vec<super::At<super::b::Item>>);
        }
        pub mod b {
            pub struct Item(pub Vec<super::At<super::a::Item>>);
        }
    }
    use syntax::*;

    assert_eq!(a::Item(vec![At(0, b::Item(vec![At(1, a::Item(vec![]))]))]).node_count(), 5);
    assert_eq!(sorts::<Ast>(), "AItem BItem AtItem AtAItem");
}

#[test]
fn conditions_are_applied() {
    #[hfix::ast(Ast { #[cfg(false)] Missing })]
    mod syntax {
        #[cfg(not(test))]
        pub type Extra = ();
        #[cfg(test)]
        pub type Extra = Vec<Expr>;

        #[cfg(test)]
        use Call as Callee;
        #[cfg(not(test))]
        use std::string::String as Callee;

        pub mod gone {
            #![cfg(not(test))]
            pub struct Gone(pub Vec<super::Expr>);
        }

        #[cfg(not(test))]
        pub struct Jsx(pub Vec<Expr>);
        pub struct At<T>(pub u32, pub T);
        pub struct Call(pub Extra);
        pub struct Cache(#[cfg_attr(test, hfix(skip))] pub Option<Box<Expr>>);

        #[cfg_attr(test, cfg_attr(all(), derive(hfix::Recursive)))]
        pub enum Expr {
            Cached(Cache),
            Call(Callee),
            #[cfg(not(test))]
            Jsx(Box<At<Jsx>>, At<Missing>),
        }
    }
    use syntax::*;

    let cached = Expr::Cached(Cache(Some(Box::new(Expr::Call(Call(vec![]))))));
    assert_eq!(Expr::Call(Call(vec![cached])).descendants::<Expr>().count(), 2);
}

#[test]
fn other_items_keep_their_meaning() {
    macro_rules! language {
        ($sum:expr, $negative:expr, $body:block, $($item:item)*) => {
            #[hfix::ast(Ast)]
            mod syntax {
                $($item)*
                pub enum Expr {
                    Bytes([u8; $sum * 2]),
                    Pair(Box<Pair>),
                }
                pub const SIX: usize = $sum * 2;
                pub const NINE: i32 = $negative.pow(2);
                pub const BLOCK: usize = if SIX > 0 { $sum } else { 0 } * 2;
                pub fn text() -> String { format!("{}", $sum * 2) }
                pub fn seven() -> u8 $body
                pub struct After(pub Expr);
            }
        };
    }
    language!(1 + 2, -3_i32, { 7 }, pub struct Pair(pub Expr, pub Expr););
    use syntax::*;

    assert_eq!((SIX, NINE, BLOCK, &*text(), seven()), (6, 9, 6, "6", 7));
    let bytes = || Expr::Bytes([0; 6]);
    assert_eq!(After(Expr::Pair(Box::new(Pair(bytes(), bytes())))).node_count(), 5);
}
