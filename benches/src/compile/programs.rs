//! The programs whose builds are timed. All declare the same types.

fn each(types: u32, text: impl Fn(u32) -> String) -> String {
    (0..types).map(text).collect()
}

/// Every type can be reached from `T0`, and holds three others. The paths are short, as in a real
/// syntax tree: on long ones the standard derives meet rustc's recursion limit.
///
/// `skip` is the attribute that marks a payload, for derives that need one.
fn declarations(types: u32, attributes: &str, skip: &str) -> String {
    each(types, |n| {
        let [next, far, other] =
            [1, 2, 3].map(|nth| Some(3 * n + nth).filter(|index| *index < types).unwrap_or(0));
        format!(
            "{attributes}
            pub enum T{n} {{
                Leaf({skip} i64),
                Named({skip} String, Box<T{next}>),
                Pair(Box<T{next}>, Box<T{far}>),
                Many {{ items: Vec<T{other}>, tail: Option<Box<T{far}>> }},
            }}\n"
        )
    })
}

fn sample(types: u32) -> String {
    format!("let tree = T0::Named(\"ab\".into(), Box::new(T{}::Leaf(5)));", 1 % types)
}

/// Each derive is used, or its code would never be generated.
pub fn standard_derives(types: u32) -> String {
    format!(
        "#![allow(dead_code)]
        {}
        fn main() {{
            {}
            let set = std::collections::HashSet::from([tree.clone()]);
            assert!(set.contains(&tree), \"{{tree:?}}\");
        }}",
        declarations(types, "#[derive(Clone, Debug, PartialEq, Eq, Hash)]", ""),
        sample(types),
    )
}

/// The derives are not used, so no code is generated for them.
pub fn serde(types: u32) -> String {
    let declarations = declarations(types, "#[derive(serde::Serialize, serde::Deserialize)]", "");
    format!("#![allow(dead_code)] {declarations} fn main() {{}}")
}

/// As for serde, no code is generated.
pub fn derive_alone(types: u32) -> String {
    format!("#![allow(dead_code)] {} fn main() {{}}", group(types))
}

fn group(types: u32) -> String {
    format!(
        "use hfix::prelude::*; hfix::group!(pub Ast {{ {} }}); {}",
        each(types, |n| format!("T{n}, ")),
        declarations(types, "#[derive(Recursive)] #[hfix(group = Ast)]", ""),
    )
}

/// Each pair of passes is about one type. The rewrite adds to its numbers, and the query then says
/// whether there is one above 5. `pass` makes their code from the type and the two bodies.
fn with_passes(
    items: &str,
    types: u32,
    passes: u32,
    pass: impl Fn(&str, [&str; 2]) -> String,
) -> String {
    let pairs = each(passes / 2, |n| {
        let ty = format!("T{}", (n + 1) % types);
        let rewrite = format!("if let {ty}::Leaf(n) = x {{ *n += {} }}", n + 1);
        let code = pass(&ty, [&rewrite, &format!("matches!(x, {ty}::Leaf(6..))")]);
        format!("fn pair{n}(tree: &mut T0) -> bool {{ {code} }}\n")
    });
    let calls = each(passes / 2, |n| format!("found += u32::from(pair{n}(&mut tree));"));
    format!(
        "#![allow(unused)]
        {items}
        {pairs}
        fn main() {{
            {}
            let (mut tree, mut found) = (tree, 0_u32);
            {calls}
            assert!(found > 0);
        }}",
        sample(types),
    )
}

pub fn with_a_pass_edited(source: &str) -> String {
    source.replacen("*n += 1 ", "*n += 100 ", 1)
}

pub fn hfix(types: u32, passes: u32) -> String {
    with_passes(&group(types), types, passes, |ty, [rewrite, query]| {
        format!("tree.rewrite(|x: &mut {ty}| {rewrite}); tree.find(|x: &{ty}| {query}).is_some()")
    })
}

/// The same, where every type has a lifetime.
pub fn with_a_lifetime(types: u32, passes: u32) -> String {
    let program = hfix(types, passes);
    let (items, code) = program.split_at(program.find("fn pair0").unwrap_or(program.len()));
    let items = (0..types).fold(items.replace("pub Ast", "pub Ast<'a>"), |items, n| {
        [",", " {", ">"].iter().fold(items, |items, after| {
            items.replace(&format!("T{n}{after}"), &format!("T{n}<'a>{after}"))
        })
    });
    items.replace("String", "&'a str") + code
}

pub fn derive_visitor(types: u32, passes: u32) -> String {
    let declared = declarations(types, "#[derive(Drive, DriveMut)]", "#[drive(skip)]");
    with_passes(
        &format!("use derive_visitor::*; {declared}"),
        types,
        passes,
        |ty, [rewrite, query]| {
            format!(
                "let mut found = false;
            tree.drive_mut(&mut visitor_enter_fn_mut(|x: &mut {ty}| {rewrite}));
            tree.drive(&mut visitor_enter_fn(|x: &{ty}| found |= {query}));
            found"
            )
        },
    )
}

/// Each visitor must list every type that it goes through.
pub fn generic_visitor(types: u32, passes: u32) -> String {
    let declared = declarations(types, "#[derive(Drive, DriveMut)]", "#[drive(skip)]");
    let items = format!("use derive_generic_visitor::*; {declared}");
    with_passes(&items, types, passes, |ty, [rewrite, query]| {
        let others = each(types, |n| format!("T{n}, ")).replacen(&format!("{ty}, "), "", 1);
        let visit = format!(
            "#[visit(enter({ty}), drive({others} for<X> Box<X>, for<X> Vec<X>, for<X> Option<X>))]"
        );
        let method = format!("enter_{}", ty.to_lowercase());
        format!(
            "#[derive(Visitor, VisitMut)] {visit} struct Rewrite;
            impl Rewrite {{ fn {method}(&mut self, x: &mut {ty}) {{ {rewrite} }} }}
            #[derive(Visitor, Visit)] {visit} struct Query(bool);
            impl Query {{ fn {method}(&mut self, x: &{ty}) {{ self.0 |= {query} }} }}
            let Continue(()) = Rewrite.visit(tree);
            Query(false).visit_by_val_infallible(&*tree).0"
        )
    })
}

/// One fold of each kind: a method for each sort, one generic method, and a closure.
pub fn three_folds(types: u32) -> String {
    let methods = each(types, |n| {
        format!(
            "type T{n} = i64;
            fn t{n}(&mut self, node: T{n}F<'t, i64>) -> i64 {{
                match node {{
                    T{n}F::Leaf(n) => *n,
                    T{n}F::Named(name, x) => name.len() as i64 + x,
                    T{n}F::Pair(x, y) => x - y,
                    T{n}F::Many {{ items, tail }} => items.len() as i64 + tail.unwrap_or(0),
                }}
            }}\n"
        )
    });
    format!(
        "#![allow(dead_code)]
        {}
        struct Evaluate;
        impl<'t> AstStep<Fold<'t>> for Evaluate {{ {methods} }}

        struct Size;
        impl<'t> Step<Ast, Fold<'t>> for Size {{
            type Carrier = K<usize>;
            fn at_node<A: Sort<Ast>>(&mut self, node: hfix::View<'t, Ast, K<usize>, A>) -> usize {{
                1 + Ast::hfold_map::<K<usize>, A, _>(node, &mut hfix::monoid::Sum).0
            }}
        }}

        fn main() {{
            {}
            assert_eq!(hcata(&tree, Evaluate), 7);
            assert_eq!(hcata(&tree, Size), 2);
            assert!(tree.fold::<bool>(|node| matches!(node, AnyAst::T0(T0F::Named(..)))));
        }}",
        group(types),
        sample(types),
    )
}
