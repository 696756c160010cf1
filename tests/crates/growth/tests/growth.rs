//! What is compiled. Twice the types may compile each function twice as often, and no more.
#![cfg(unix)]

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use object::read::archive::ArchiveFile;
use object::{Object, ObjectSymbol, SymbolKind};

fn functions_in(object: &[u8]) -> Vec<String> {
    let file = object::File::parse(object).unwrap();
    file.symbols()
        .filter(|symbol| symbol.kind() == SymbolKind::Text && symbol.is_definition())
        .map(|symbol| format!("{:#}", rustc_demangle::demangle(symbol.name().unwrap())))
        .collect()
}

/// How many copies of each function `program` has, with the group's types taken as one.
fn copies(program: &str) -> BTreeMap<String, usize> {
    assert!(Command::new(program).status().unwrap().success());
    let mut copies = BTreeMap::new();
    for name in functions_in(&std::fs::read(program).unwrap()) {
        let name = name.replace("two_types", "").replace("four_types", "");
        *copies.entry(name.replace(|c: char| c.is_ascii_digit(), "")).or_default() += 1;
    }
    copies
}

#[test]
fn a_library_compiles_nothing_that_it_only_derives() {
    // Cargo tells a test where the programs are, but not the library.
    let is_ours = |path: &Path| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libhfix_test_growth-") && name.ends_with(".rlib")
    };
    let newest = std::fs::read_dir(std::env::current_exe().unwrap().parent().unwrap())
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| is_ours(path))
        .max_by_key(|path| path.metadata().unwrap().modified().unwrap());
    let bytes = std::fs::read(newest.unwrap()).unwrap();
    let functions: Vec<_> = (ArchiveFile::parse(&*bytes).unwrap().members())
        .map(Result::unwrap)
        .filter(|member| member.name().ends_with(b".o"))
        .flat_map(|member| functions_in(member.data(&*bytes).unwrap()))
        .collect();
    assert_eq!(functions, ["hfix_test_growth::its_own_function"]);
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "an optimised build inlines what it likes")]
fn no_function_is_compiled_for_each_pair_of_sorts() {
    let two = copies(env!("CARGO_BIN_EXE_two_types"));
    let four = copies(env!("CARGO_BIN_EXE_four_types"));
    let total = |copies: &BTreeMap<_, usize>| copies.values().sum::<usize>();
    assert!(total(&four) > total(&two) + 1_000, "the symbols do not show the schemes");

    // A library may have compiled a few copies already, which the smaller program then reuses.
    const REUSED: usize = 2;
    let too_many = four.iter().filter_map(|(name, &large)| {
        let small = two.get(name).copied().unwrap_or(0);
        (large > 2 * small + REUSED).then(|| format!("{small} grew to {large}: {name}\n"))
    });
    assert_eq!(too_many.collect::<String>(), "");
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "an optimised build has a copy for each")]
fn all_queries_share_one_walk_and_all_rewrites_one_pass() {
    let copies = copies(env!("CARGO_BIN_EXE_four_types"));
    let levels_of = |state: &str, level: &str| -> usize {
        let levels =
            copies.iter().filter(|(name, _)| name.contains(state) && name.ends_with(level));
        levels.map(|(_, count)| count).sum()
    };
    // Annotated terms are another signature, and have a walk of their own.
    assert_eq!(levels_of("query::walk::Walk<", "::visit"), 2 * 4);
    // The other two passes edit whole lists, and keep sharing.
    assert_eq!(levels_of("::Pass<", "::edit_child"), 3 * 4);
}
