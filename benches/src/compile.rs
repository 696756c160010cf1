//! Times the debug build of a large group against the same types with the standard derives.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::Failure;
use crate::report::{print_header, print_row, ratio};

pub fn run(sizes: &[u32]) -> Result<(), Failure> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("the workspace is missing")?;
    let package = root.join("target/compile-time");
    fs::create_dir_all(package.join("src"))?;
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock"))?;
    fs::write(package.join("Cargo.toml"), MANIFEST)?;
    // The dependencies are built here, off the clock.
    build(&package, "fn main() {}")?;

    println!("### Debug build\n");
    let per_type = "Group, ms a type";
    print_header([
        "Types",
        "Five derives",
        "Group and three folds",
        "Ratio (at most 2.50)",
        per_type,
    ]);
    for &types in sizes {
        let standard = build(&package, &with_standard_derives(types))?;
        let group = build(&package, &with_three_folds(types))?;
        print_row([
            types.to_string(),
            format!("{standard:.1} s"),
            format!("{group:.1} s"),
            ratio(group / standard),
            format!("{:.0}", 1000.0 * group / f64::from(types)),
        ]);
    }
    Ok(())
}

const MANIFEST: &str = r#"[workspace]

[package]
name = "generated"
edition = "2024"

[dependencies]
hfix = { path = "../.." }
"#;

/// Builds and runs a program, and returns the seconds that building took.
fn build(package: &Path, source: &str) -> Result<f64, Failure> {
    let cargo = |arguments: &[&str]| -> Result<(), Failure> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(package).args(arguments).args(["--quiet", "--target-dir", "target"]);
        if cargo.status()?.success() {
            return Ok(());
        }
        Err(format!("`cargo {}` failed in {}", arguments[0], package.display()).into())
    };
    fs::write(package.join("src/main.rs"), source)?;
    cargo(&["clean", "--package", "generated"])?;
    let start = Instant::now();
    cargo(&["build"])?;
    let seconds = start.elapsed().as_secs_f64();
    cargo(&["run"])?;
    Ok(seconds)
}

fn each(types: u32, text: impl Fn(u32) -> String) -> String {
    (0..types).map(text).collect()
}

/// Every type can be reached from `T0`, and holds three others. The paths are short, as in a real
/// syntax tree: on long ones the standard derives meet rustc's recursion limit.
fn declarations(types: u32, attributes: &str) -> String {
    each(types, |n| {
        let [next, far, other] =
            [1, 2, 3].map(|nth| Some(3 * n + nth).filter(|index| *index < types).unwrap_or(0));
        format!(
            "{attributes}
            pub enum T{n} {{
                Leaf(i64),
                Named(String, Box<T{next}>),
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
fn with_standard_derives(types: u32) -> String {
    format!(
        "#![allow(dead_code)]
        {}
        fn main() {{
            {}
            let set = std::collections::HashSet::from([tree.clone()]);
            assert!(set.contains(&tree), \"{{tree:?}}\");
        }}",
        declarations(types, "#[derive(Clone, Debug, PartialEq, Eq, Hash)]"),
        sample(types),
    )
}

/// One fold of each kind: a method for each sort, one generic method, and a closure.
fn with_three_folds(types: u32) -> String {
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
        use hfix::prelude::*;
        hfix::group!(pub Ast {{ {} }});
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
        each(types, |n| format!("T{n}, ")),
        declarations(types, "#[derive(Recursive)] #[hfix(group = Ast)]"),
        sample(types),
    )
}
