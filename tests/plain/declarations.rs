//! The ways in which types are declared and named.

mod statements;

use std::cell::Cell;

use hfix::prelude::*;
use statements::Stmt;

hfix::group!(#[hfix(payload(Secret))] pub Ast {
    Expr,
    statements::Stmt,
    statements::Sealed,
    statements::Inner,
    Unit,
    Never,
    r#Type,
    #[cfg(test)]
    Kept,
    #[cfg(not(test))]
    Absent,
});

#[derive(Recursive)]
#[hfix(group = Ast)]
#[non_exhaustive]
pub enum Expr {
    Unit(Unit),
    Never(Option<Never>),
    #[non_exhaustive]
    Cast {
        r#as: r#Type,
        r#in: Box<Self>,
        #[cfg(not(test))]
        gone: Absent,
    },
    Do(Box<statements::Stmt>),
    #[cfg(test)]
    Kept(Kept),
    #[cfg(not(test))]
    Absent(Absent),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
pub struct Unit;

#[derive(Recursive)]
#[hfix(group = Ast)]
pub enum Never {}

#[derive(Recursive)]
#[hfix(group = Ast)]
#[allow(non_camel_case_types)]
pub enum r#Type {
    r#fn = 3,
    Node,
    View,
    Tree,
}

#[cfg(test)]
#[derive(Recursive)]
#[hfix(group = Ast)]
pub struct Kept {}

fn sorts(tree: &Stmt) -> Vec<&'static str> {
    let name = |any| match any {
        AnyAst::Expr(_) => "expr",
        AnyAst::Stmt(_) => "stmt",
        AnyAst::Sealed(_) => "sealed",
        AnyAst::Inner(_) => "inner",
        AnyAst::Unit(_) => "unit",
        AnyAst::Never(_) => "never",
        AnyAst::Type(_) => "type",
        AnyAst::Kept(_) => "kept",
    };
    tree.preorder().map(name).collect()
}

#[test]
fn members_are_found_in_every_kind_of_declaration() {
    let cast = Expr::Cast { r#as: r#Type::r#fn, r#in: Box::new(Expr::Unit(Unit)) };
    let body = vec![Stmt::Skip, Stmt::Eval(cast), statements::sealed(Expr::Never(None))];
    let until = Expr::Do(Box::new(Stmt::Eval(Expr::Kept(Kept {}))));
    assert_eq!(
        sorts(&Stmt::Loop { body, until }).join(" "),
        "stmt stmt stmt expr type expr unit stmt sealed inner expr expr stmt expr kept"
    );
}

#[test]
fn a_keyword_gets_an_underscore_as_a_method() {
    struct Types;
    impl<'t> AstPartial<Combine<'t, String>> for Types {
        fn type_(&mut self, node: TypeF) -> String {
            format!("{node:?}")
        }
    }
    let cast = Expr::Cast { r#as: r#Type::r#fn, r#in: Box::new(Expr::Unit(Unit)) };
    assert_eq!(hcata(&cast, Types), "fn");
}

#[test]
fn a_type_with_its_own_drop_has_all_that_does_not_move() {
    thread_local!(static DROPS: Cell<u32> = const { Cell::new(0) });

    #[derive(Recursive)]
    #[hfix(own_drop)]
    struct Loud(u32, Vec<Loud>);
    impl Drop for Loud {
        fn drop(&mut self) {
            DROPS.set(DROPS.get() + 1);
        }
    }

    let mut tree = Loud::unfold(2, |n| LoudOwned(n, (0..n).collect()));
    tree.rewrite(|loud: &mut Loud| loud.0 += 1);
    assert_eq!(tree.fold::<u32>(|LoudF(n, below)| n + below.iter().sum::<u32>()), 3 + 1 + 2 + 1);
    assert_eq!(DROPS.get(), 0);
    hfix::dismantle(tree);
    assert_eq!(DROPS.get(), 4);
}

#[test]
fn two_members_may_share_a_name() {
    assert_eq!(
        twins::a::Item(vec![twins::b::Item(None)], None).descendants::<twins::b::Item>().count(),
        1
    );
}

mod twins {
    hfix::group!(pub Both { a::Item, b::Item as OtherItem });

    pub mod a {
        #[derive(hfix::Recursive)]
        #[hfix(group = super::Both)]
        pub struct Item(pub Vec<super::b::Item>, pub Option<Box<Item>>);
    }

    pub mod b {
        #[derive(hfix::Recursive)]
        #[hfix(group = super::Both)]
        pub struct Item(pub Option<Box<super::a::Item>>);
    }
}

#[test]
fn generated_items_can_be_renamed() {
    hfix::group!(
        #[hfix(any = Piece, step = Pass, partial = Lint, carrier = Results)]
        Doc { Page }
    );

    #[derive(Recursive)]
    #[hfix(group = Doc, view = PageRef, owned = PageParts)]
    struct Page(Vec<Page>);

    struct Pages;
    impl<'t> Pass<Fold<'t>> for Pages {
        type Page = usize;
        fn page(&mut self, PageRef(inner): PageRef<usize>) -> usize {
            1 + inner.iter().sum::<usize>()
        }
    }
    impl Lint<Rebuild> for Pages {}

    let page = hcata_owned(Page::from_node(PageParts(vec![Page(vec![])])), Pages);
    let count: <Results<Pages, Fold> as Family<Doc>>::At<Page> = hcata(&page, Pages);
    assert_eq!(count, 2);
    assert!(matches!(page.children().next(), Some(Piece::Page(_))));
}

#[test]
fn types_may_come_from_a_macro() {
    macro_rules! declare {
        ($vis:vis $name:ident, $child:ty, $payload:ty) => {
            #[derive(Recursive)]
            $vis enum $name { Leaf($payload), Node($child, Option<$child>) }
        };
    }
    declare!(pub Made, Box<Made>, u8);
    assert_eq!(Made::Node(Box::new(Made::Leaf(1)), None).node_count(), 2);
}

#[test]
fn types_that_only_mention_a_member_are_payloads() {
    #[derive(Recursive)]
    #[hfix(payload(dyn Fn))]
    struct Hooked {
        call: fn(&Hooked) -> usize,
        boxed: Box<dyn Fn(Hooked) -> usize + Send>,
        marker: std::marker::PhantomData<Hooked>,
        sized: [u8; Self::WIDTH],
        next: Option<Box<Self>>,
    }
    impl Hooked {
        const WIDTH: usize = 2;
    }
    let marker = std::marker::PhantomData;
    let hooked =
        Hooked { call: Hooked::depth, boxed: Box::new(|_| 0), marker, sized: [0; 2], next: None };
    assert_eq!(hooked.fold::<usize>(|node| (node.call)(&hooked) + node.sized.len()), 3);
}

#[test]
fn nodes_take_the_derives_that_are_asked_for() {
    hfix::group!(
        #[hfix(derive(PartialEq, Eq, Hash))]
        Words { Word }
    );

    #[derive(Recursive)]
    #[hfix(group = Words, derive(Debug, PartialOrd, Ord))]
    struct Word(String, Vec<Word>);

    let lengths =
        |text: &str| Word(text.to_owned(), vec![]).annotate(|AnyWords::Word(word)| word.0.len());
    assert_eq!(lengths("a"), lengths("a"));
    assert!(lengths("a") < lengths("b") && lengths("b") < lengths("aa"));
    assert_eq!(std::collections::HashSet::from(["a", "b", "a"].map(lengths)).len(), 2);
}

#[test]
fn self_may_stand_in_options() {
    use std::collections::{BTreeMap, LinkedList};

    type Kids = Vec<Own>;
    #[derive(Recursive)]
    #[hfix(deep(Drop = Self::LEAF))]
    enum Own {
        Aliased(#[hfix(as = Vec<Self>)] Kids),
        Listed(#[hfix(list(Self))] LinkedList<Self>),
        Mapped(#[hfix(map(u8, Self))] BTreeMap<u8, Self>),
    }
    impl Own {
        const LEAF: Self = Own::Aliased(vec![]);
    }
    let mapped = Own::Mapped([(0, Own::LEAF)].into());
    assert_eq!(Own::Aliased(vec![Own::Listed([mapped].into())]).depth(), 4);
}

#[test]
fn conditions_apply_to_a_group_and_to_its_options() {
    hfix::group!(
        #[cfg(not(test))]
        Lang { Missing }
    );
    hfix::group!(
        #[cfg(test)]
        #[cfg_attr(test, hfix(any = Piece))]
        #[cfg_attr(not(test), hfix(any = Other))]
        Lang {
            Term,
            #[cfg_attr(test, cfg_attr(all(test, test), hfix(guest)))]
            Ty,
            #[cfg_attr(test, cfg(not(test)))]
            Missing,
        }
    );
    #[derive(Recursive)]
    #[hfix(group = Lang)]
    struct Term(Ty);
    #[derive(Recursive)]
    struct Ty(Vec<Ty>);

    assert!(matches!(Term(Ty(vec![])).children().next(), Some(Piece::Ty(_))));
}

#[test]
fn a_group_inside_another_ones_scope_keeps_its_name_in_a_module() {
    mod inner {
        hfix::group!(pub Ast { Toy });
        #[derive(hfix::Recursive)]
        #[hfix(group = Ast)]
        pub struct Toy(pub Vec<Toy>);
    }
    assert_eq!(inner::Toy(vec![inner::Toy(vec![])]).depth(), 2);
}

#[test]
fn a_type_in_a_private_module_is_not_taken_for_exported() {
    #[deny(private_interfaces)]
    mod syntax {
        #[derive(hfix::Recursive)]
        pub struct Tree(pub super::Hidden, pub Vec<Tree>);
    }
    assert_eq!(syntax::Tree(Hidden, vec![]).depth(), 1);
}

struct Hidden;

#[test]
fn members_may_have_names_that_are_not_ascii() {
    hfix::group!(Sätze { Größe, Maß });
    #[derive(Recursive)]
    #[hfix(group = Sätze)]
    struct Größe(Vec<Maß>);
    #[derive(Recursive)]
    #[hfix(group = Sätze)]
    struct Maß(Option<Größe>);

    let tree = Größe(vec![Maß(None), Maß(Some(Größe(vec![Maß(None)])))]);
    assert_eq!(tree.descendants::<Maß>().count(), 3);
}
