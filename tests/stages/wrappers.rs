//! Wrappers with a field that is no span, which a case writes out.

mod typed {
    #[hfix::ast(pub Ast)]
    mod old {
        pub struct Expr {
            pub span: u8,
            pub is_signed: bool,
            pub kind: Kind,
        }
        pub enum Kind {
            Num(u8),
            Zero,
            One,
            SpanOf(Box<Expr>),
            Not(Box<Expr>),
            Paren(Box<Expr>),
            Double(Box<Expr>),
            Shift(Box<Expr>, Box<Expr>),
        }
    }

    #[hfix::ast(pub Ast)]
    mod new {
        pub struct Expr {
            pub span: u8,
            pub is_signed: bool,
            pub kind: Kind,
        }
        pub enum Kind {
            Num(u8),
            Shift(Box<Expr>, Box<Expr>),
        }
    }

    fn one() -> new::Kind {
        new::Kind::Num(1)
    }

    fn unsigned(kind: new::Kind) -> new::Expr {
        new::Expr { span: 0, is_signed: false, kind }
    }

    hfix::lower! {
        fn lower(old::Expr) -> new::Expr {
            Zero => Num(0),
            One => one(),
            Expr { kind: Paren(x), .. } => x,
            SpanOf(Expr { span, .. }) => Num(span),
            Not(x) => Shift(x, unsigned(Kind::Num(8))),
            Expr { span, kind: Double(x), .. } => Shift(x, Expr { span, is_signed: false, kind: Num(1) }),
        }
    }

    #[test]
    fn a_field_with_a_meaning_stays_with_its_own_node() {
        use old::Kind::*;
        let at = |span, is_signed, kind| old::Expr { span, is_signed, kind };
        let lowered = |expr| {
            let expr = lower(expr);
            let all = hfix::Queries::descendants::<new::Expr>(&expr);
            Vec::from_iter(all.map(|it| (it.span, it.is_signed)))
        };
        assert_eq!(
            lowered(at(1, true, Double(at(2, true, Zero).into()))),
            [(1, true), (2, true), (1, false)]
        );
        assert_eq!(lowered(at(1, false, Paren(at(2, true, One).into()))), [(2, true)]);
        assert_eq!(lowered(at(1, false, SpanOf(at(2, true, One).into()))), [(1, false)]);
        assert_eq!(
            lowered(at(1, true, Not(at(2, true, One).into()))),
            [(1, true), (2, true), (0, false)]
        );
        let shift = Shift(at(2, false, Num(1)).into(), at(3, true, Num(1)).into());
        assert_eq!(lowered(at(1, true, shift)), [(1, true), (2, false), (3, true)]);
    }
}

mod nested {
    use hfix::Container;

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Label {
        Main,
        Other,
    }

    #[derive(Container, Debug, PartialEq)]
    pub struct Labelled<T> {
        pub label: Label,
        pub node: T,
    }

    #[derive(Container, Debug, PartialEq)]
    pub struct At<T> {
        pub line: u8,
        pub node: T,
    }

    #[hfix::ast(pub Ast)]
    mod old {
        use super::{At, Labelled};
        pub enum Stmt {
            Print(u8),
            Nop,
            Forever(u8),
            Loop(Vec<Labelled<Stmt>>),
            Block(Vec<Labelled<At<Stmt>>>),
        }
    }

    #[hfix::ast(pub Ast)]
    mod new {
        use super::{At, Labelled};
        #[derive(Debug, PartialEq)]
        pub enum Stmt {
            Print(u8),
            Nop,
            Loop(Vec<Labelled<Stmt>>),
            Block(Vec<Labelled<At<Stmt>>>),
        }
    }

    hfix::lower! {
        fn lower(old::Stmt) -> new::Stmt {
            Labelled { label: Label::Other, node: At { line, node: Nop } } => Print(line),
            Labelled { label: Label::Main, node: Nop } => Print(0),
            Forever(n) => Loop([Labelled { label: Label::Other, node: Print(n) }]),
            Block([Labelled { label: Label::Main, node: Print(n) }]) => Print(n),
        }
    }

    fn placed<T>(label: Label, node: T) -> Labelled<At<T>> {
        Labelled { label, node: At { line: 7, node } }
    }

    #[test]
    fn a_case_that_names_a_wrapper_applies_through_those_inside_it() {
        use {Label::*, new::Stmt as New, old::Stmt::*};
        let block = Block(vec![placed(Main, Nop), placed(Other, Nop)]);
        assert_eq!(
            lower(block),
            New::Block(vec![placed(Main, New::Print(0)), placed(Other, New::Print(7))])
        );
        let body =
            Loop(vec![Labelled { label: Main, node: Nop }, Labelled { label: Other, node: Nop }]);
        assert_eq!(
            lower(body),
            New::Loop(vec![
                Labelled { label: Main, node: New::Print(0) },
                Labelled { label: Other, node: New::Nop }
            ])
        );
    }

    #[test]
    fn a_wrapper_from_another_module_can_be_written_out() {
        use {Label::*, new::Stmt as New, old::Stmt::*};
        assert_eq!(
            lower(Forever(1)),
            New::Loop(vec![Labelled { label: Other, node: New::Print(1) }])
        );
        assert_eq!(lower(Block(vec![placed(Main, Print(1))])), New::Print(1));
        assert_eq!(
            lower(Block(vec![placed(Other, Print(1))])),
            New::Block(vec![placed(Other, New::Print(1))])
        );
    }
}

mod generic {
    #[hfix::ast(pub Ast)]
    mod old {
        pub struct Labelled<T> {
            pub label: u8,
            pub node: T,
        }
        pub enum Stmt {
            Here,
            Block(Vec<Labelled<Stmt>>),
        }
    }

    #[hfix::ast(pub Ast)]
    mod new {
        #[derive(Debug, PartialEq)]
        pub struct Labelled<T> {
            pub label: u8,
            pub node: T,
        }
        #[derive(Debug, PartialEq)]
        pub enum Stmt {
            Print(u8),
            Block(Vec<Labelled<Stmt>>),
        }
    }

    hfix::lower! {
        fn lower(Vec<old::Labelled<old::Stmt>>) -> Vec<new::Labelled<new::Stmt>> {
            Labelled { label, node: Here } => Print(label),
        }
    }

    #[test]
    fn a_generic_wrapper_of_the_module_is_carried_over_though_a_case_names_it() {
        let lowered = lower(vec![old::Labelled { label: 3, node: old::Stmt::Here }]);
        assert_eq!(lowered, [new::Labelled { label: 3, node: new::Stmt::Print(3) }]);
    }
}

mod twice {
    #[derive(hfix::Container, Debug, PartialEq)]
    pub struct Named<T> {
        pub name: &'static str,
        pub node: T,
    }

    #[hfix::ast(pub Ast)]
    mod old {
        use super::Named;
        pub struct At<T> {
            pub line: &'static str,
            pub node: T,
        }
        pub enum Stmt {
            Say(&'static str),
            Here,
            Nop,
            Do(Box<Named<Stmt>>),
            Both(Box<Named<Named<Stmt>>>),
            Far(Box<At<At<Stmt>>>),
        }
    }

    #[hfix::ast(pub Ast)]
    mod new {
        use super::Named;
        #[derive(Debug, PartialEq)]
        pub struct Loc<T> {
            pub line: &'static str,
            pub node: T,
        }
        #[derive(Debug, PartialEq)]
        pub enum Stmt {
            Say(&'static str),
            Here,
            Nop,
            Both(Box<Named<Named<Stmt>>>),
            Far(Box<Loc<Loc<Stmt>>>),
        }
    }

    hfix::lower! {
        fn lower(old::Stmt) -> new::Stmt {
            Named { name, node: Here } => Say(name),
            At { line: "inner", node: Here } => Nop,
            Do(Named { node, .. }) => Both(Named { name: "a", node: Named { name: "b", node: lower(node) } }),
        }
    }

    #[test]
    fn each_of_two_like_wrappers_keeps_its_own_fields() {
        use {new::Stmt as New, old::Stmt::*};
        fn named<T>([outer, inner]: [&'static str; 2], node: T) -> Box<Named<Named<T>>> {
            Box::new(Named { name: outer, node: Named { name: inner, node } })
        }
        let names = ["outer", "inner"];
        assert_eq!(lower(Both(named(names, Nop))), New::Both(named(names, New::Nop)));
        assert_eq!(lower(Both(named(names, Here))), New::Both(named(names, New::Say("inner"))));
        assert_eq!(
            lower(Do(Named { name: "", node: Say("x") }.into())),
            New::Both(named(["a", "b"], New::Say("x")))
        );

        let far =
            Far(old::At { line: "outer", node: old::At { line: "inner", node: Here } }.into());
        let renamed = new::Loc { line: "outer", node: new::Loc { line: "inner", node: New::Nop } };
        assert_eq!(lower(far), New::Far(renamed.into()));
    }
}
