//! Times the build of a large group against the same types with other derives.

mod programs;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use wait4::Wait4;

use crate::Failure;
use crate::report::{print_header, print_row, ratio};

/// How many passes a program has: half of them queries, and half rewrites.
const PASSES: u32 = 10;

/// What is left of the noise after this many builds, of which the quickest counts, is a few percent.
const ROUNDS: usize = 3;

pub fn run(sizes: &[u32], quick: bool) -> Result<(), Failure> {
    let package = Package::new()?;
    println!("### Debug build\n\nCPU time, and the compiler's peak memory.\n");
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
    let sources = [
        programs::standard_derives(types),
        programs::serde(types),
        programs::derive_alone(types),
        programs::hfix(types, PASSES),
        programs::hfix(types, PASSES + MORE),
        programs::three_folds(types),
    ];
    let mut costs = [Cost { seconds: f64::INFINITY, mib: 0 }; 6];
    for round in 0..rounds {
        for (source, best) in sources.iter().zip(&mut costs) {
            let cost = package.fresh(source, &["build"])?;
            *best = if cost.seconds < best.seconds { cost } else { *best };
            if round == 0 {
                package.cargo(&["run"])?;
            }
        }
    }

    let [standard, serde, alone, passes, more, folds] = costs;
    let row = |program: &str, cost: Cost, judged: [&str; 3]| {
        let (time, memory) = (format!("{:.1} s", cost.seconds), format!("{} MiB", cost.mib));
        print_row(
            [&*types.to_string(), program, &time, &memory]
                .into_iter()
                .chain(judged)
                .map(str::to_owned),
        );
    };
    let to = |cost: Cost, rival: Cost| ratio(cost.seconds / rival.seconds);
    let each = 1000.0 * (more.seconds - passes.seconds) / f64::from(MORE * types);
    row("five standard derives", standard, [""; 3]);
    row("serde's two derives", serde, [""; 3]);
    row("the derive alone", alone, [&to(alone, serde), "serde", "1.0"]);
    row("with five queries and five rewrites", passes, [&to(passes, standard), "standard", "3.5"]);
    row("with 40 more", more, [&format!("{each:.2} ms"), "a pass and a type", "1 ms"]);
    row("with three folds", folds, [&to(folds, standard), "standard", "4"]);
    Ok(())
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
