//! Times the build of a large group against the same types with other derives.

mod programs;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use wait4::Wait4;

use crate::Failure;
use crate::report::{print_header, print_row, ratio};
use crate::rows::median;

/// How many passes a program has: half of them queries, and half rewrites.
const PASSES: u32 = 10;

/// The host's speed drifts, so each build is compared with its rival's in the same round. The least
/// of several times would favour the shorter build, which fits into a quiet moment more often.
const ROUNDS: usize = 5;

pub fn run(sizes: &[u32], quick: bool) -> Result<(), Failure> {
    let package = Package::new()?;
    println!(
        "### Debug build\n\nCPU time, and the compiler's peak memory. Each figure is the median of the rounds, and each ratio has their range in brackets.\n"
    );
    print_header(["Types", "Program", "Time", "Memory", "Ratio", "To", "At most"]);
    for &types in sizes {
        targets(&package, types, if quick { 1 } else { ROUNDS })?;
    }
    if let Some(&types) = sizes.first().filter(|_| !quick) {
        println!("\n### Other builds\n\nCPU time for {types} types and {PASSES} passes.\n");
        peers(&package, types)?;
    }
    Ok(())
}

fn targets(package: &Package, types: u32, rounds: usize) -> Result<(), Failure> {
    const MORE: u32 = 40;
    // These two are close, so it takes more rounds to tell them apart.
    let derives = [programs::serde(types), programs::derive_alone(types)];
    let [serde, alone] = &race(package, derives, if rounds > 1 { 3 * rounds } else { 1 })?;
    let used = [
        programs::three_folds(types),
        programs::standard_derives(types),
        programs::hfix(types, PASSES),
        programs::hfix(types, PASSES + MORE),
        programs::with_a_lifetime(types, PASSES),
    ];
    let [folds, standard, passes, more, borrowing] = &race(package, used, rounds)?;

    let row = |program: &str, costs: &[Cost], judged: [&str; 3]| {
        let time = format!("{:.1} s", median(costs.iter().map(|cost| cost.seconds).collect()));
        let memory = format!("{} MiB", costs.iter().map(|cost| cost.mib).max().unwrap_or(0));
        print_row(
            [&*types.to_string(), program, &time, &memory]
                .into_iter()
                .chain(judged)
                .map(str::to_owned),
        );
    };
    let to = |own, rival| compare(own, rival, |own, rival| own / rival);
    let each =
        compare(more, passes, |more, fewer| 1000.0 * (more - fewer) / f64::from(MORE * types));
    row("five standard derives", standard, [""; 3]);
    row("serde's two derives", serde, [""; 3]);
    row("the derive alone", alone, [&to(alone, serde), "serde", "1.25"]);
    row("with five queries and five rewrites", passes, [&to(passes, standard), "standard", "3.5"]);
    row("the same with a lifetime", borrowing, [&to(borrowing, passes), "the last", ""]);
    row("with 40 more", more, [&each, "ms for a pass and a type", ""]);
    row("with three folds", folds, [&to(folds, standard), "standard", ""]);
    Ok(())
}

/// Builds each source once in each round, in turn forwards and backwards.
fn race<const N: usize>(
    package: &Package,
    sources: [String; N],
    rounds: usize,
) -> Result<[Vec<Cost>; N], Failure> {
    let mut costs = [const { Vec::new() }; N];
    for round in 0..rounds {
        let mut turns: Vec<_> = sources.iter().zip(&mut costs).collect();
        if round % 2 == 1 {
            turns.reverse();
        }
        for (source, costs) in turns {
            costs.push(package.fresh(source, &["build"])?);
            if round == 0 {
                package.cargo(&["run"])?;
            }
        }
    }
    Ok(costs)
}

/// The median and the range of what `figure` makes of the two times in each round.
fn compare(own: &[Cost], rival: &[Cost], figure: impl Fn(f64, f64) -> f64) -> String {
    let figures = own.iter().zip(rival).map(|(own, rival)| figure(own.seconds, rival.seconds));
    let least = figures.clone().fold(f64::INFINITY, f64::min);
    let most = figures.clone().fold(f64::NEG_INFINITY, f64::max);
    format!("{} ({} to {})", ratio(median(figures.collect())), ratio(least), ratio(most))
}

fn peers(package: &Package, types: u32) -> Result<(), Failure> {
    print_header(["Crate", "`cargo check`", "Debug", "Debug, after editing a pass", "Release"]);
    for (name, source) in [
        ("hfix", programs::hfix(types, PASSES)),
        ("derive-visitor", programs::derive_visitor(types, PASSES)),
        ("derive_generic_visitor", programs::generic_visitor(types, PASSES)),
    ] {
        let check = package.fresh(&source, &["check"])?;
        let debug = package.fresh(&source, &["build"])?;
        package.cargo(&["run"])?;
        package.write(&programs::with_a_pass_edited(&source))?;
        let edited = package.cargo(&["build"])?;
        let release = package.fresh(&source, &["build", "--release"])?;
        let times = [check, debug, edited, release].map(|cost| format!("{:.1} s", cost.seconds));
        print_row([name.to_owned()].into_iter().chain(times));
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    mib: u64,
}

/// A package outside the workspace, with Cargo's default profiles.
struct Package(PathBuf);

const MANIFEST: &str = r#"[workspace]

[package]
name = "generated"
edition = "2024"

[dependencies]
derive-visitor = "0.4"
derive_generic_visitor = "1.1"
hfix = { path = "../.." }
serde = { version = "1", features = ["derive"] }
"#;

impl Package {
    fn new() -> Result<Self, Failure> {
        let root =
            Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("the workspace is missing")?;
        let package = root.join("target/compile-time");
        fs::create_dir_all(package.join("src"))?;
        fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock"))?;
        fs::write(package.join("Cargo.toml"), MANIFEST)?;
        Ok(Package(package))
    }

    fn write(&self, source: &str) -> Result<(), Failure> {
        Ok(fs::write(self.0.join("src/main.rs"), source)?)
    }

    /// Builds `source` with nothing left from an earlier build but the dependencies.
    fn fresh(&self, source: &str, command: &[&str]) -> Result<Cost, Failure> {
        self.write("fn main() {}")?;
        self.cargo(command)?;
        self.cargo(&[&["clean", "--package", "generated"], &command[1..]].concat())?;
        self.write(source)?;
        self.cargo(command)
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Cost, Failure> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(&self.0).args(arguments).args(["--quiet", "--target-dir", "target"]);
        let used = cargo.spawn()?.wait4()?;
        if !used.status.success() {
            return Err(format!("`cargo {}` failed in {}", arguments[0], self.0.display()).into());
        }
        let seconds = (used.rusage.utime + used.rusage.stime).as_secs_f64();
        Ok(Cost { seconds, mib: used.rusage.maxrss >> 20 })
    }
}
