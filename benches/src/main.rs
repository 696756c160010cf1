//! Times hfix against hand-written recursion and other crates, and prints Markdown.

mod compile;
mod contenders;
mod instructions;
mod jobs;
mod meaning;
mod probe;
mod race;
mod report;
mod shapes;
mod targets;

use std::process::{Command, ExitCode, Stdio};
use std::time::Duration;

use lexopt::prelude::*;

use contenders::Contender;
use jobs::Job;
use report::Reading;
use shapes::Shape;

type Failure = Box<dyn std::error::Error>;

const USAGE: &str = "\
Usage: cargo run --release -p hfix-benches -- [OPTIONS]
       cargo run --release -p hfix-benches -- compile [--sizes 100,300] [--quick]
       cargo run --release -p hfix-benches -- instructions [OPTIONS]

Each LIST is separated by commas.
  --jobs LIST        evaluate, count, names, rewrite, work, print, build, clone, drop
  --trees LIST       random, balanced, chain, lists
  --sizes LIST       numbers of nodes (1000,100000,4000000), or of types for `compile`
  --contenders LIST  the columns of the table; ratios are to the first that is left
  --quick            fewer rounds, no tree of 4,000,000 nodes, and no memory table;
                     for `compile`, one round and no other crates
  --no-memory        no memory table";

struct Plan {
    jobs: Vec<Job>,
    shapes: Vec<Shape>,
    sizes: Option<Vec<u32>>,
    contenders: Vec<&'static Contender>,
    quick: bool,
    memory: bool,
}

impl Plan {
    /// A race goes on until it has had this many rounds, and this much time.
    fn budget(&self, nodes: u32) -> (usize, Duration) {
        let (rounds, millis) = match (self.quick, nodes) {
            (true, _) => (2, 100),
            (false, ..10_000) => (3, 700),
            (false, ..1_000_000) => (4, 900),
            (false, _) => (1, 2_500),
        };
        (rounds, Duration::from_millis(millis))
    }
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<(), Failure> {
    let mut plan = Plan {
        jobs: Job::ALL.into(),
        shapes: Shape::ALL.into(),
        sizes: None,
        contenders: contenders::ALL.iter().collect(),
        quick: false,
        memory: true,
    };
    let (mut parser, mut command) = (lexopt::Parser::from_env(), None);
    while let Some(argument) = parser.next()? {
        match argument {
            Long("jobs") => keep(&mut plan.jobs, &mut parser, |job| job.name())?,
            Long("trees") => keep(&mut plan.shapes, &mut parser, |shape| shape.name().into())?,
            Long("contenders") => keep(&mut plan.contenders, &mut parser, |who| who.name.into())?,
            Long("sizes") => plan.sizes = Some(parser.value()?.parse_with(sizes)?),
            Long("quick") => (plan.quick, plan.memory) = (true, false),
            Long("no-memory") => plan.memory = false,
            Long("help") | Short('h') => command = Some("help".to_owned()),
            Value(word) if command.is_none() => command = Some(word.string()?),
            _ => return Err(format!("{}\n\n{USAGE}", argument.unexpected()).into()),
        }
    }
    match (command.as_deref(), plan.sizes.as_deref()) {
        (None, _) => return compare(&plan),
        (Some("compile"), sizes) => return compile::run(sizes.unwrap_or(&[100, 300]), plan.quick),
        (Some("instructions"), _) => return instructions::run(&plan),
        (Some("help"), _) => println!("{USAGE}"),
        // `compare` starts these two.
        (Some("time"), Some(&[nodes])) => race::time(&plan, plan.shapes[0], nodes)?,
        (Some("weigh"), Some(&[nodes])) => race::weigh(&plan, plan.shapes[0], nodes),
        (Some(other), _) => return Err(format!("unknown command `{other}`\n\n{USAGE}").into()),
    }
    Ok(())
}

fn sizes(list: &str) -> Result<Vec<u32>, std::num::ParseIntError> {
    list.split(',').map(|size| size.parse().map(std::num::NonZero::<u32>::get)).collect()
}

/// Keeps the items that the next argument names.
fn keep<T>(
    items: &mut Vec<T>,
    parser: &mut lexopt::Parser,
    name: impl Fn(&T) -> String,
) -> Result<(), Failure> {
    let (list, known) = (parser.value()?.string()?, items.iter().map(&name).collect::<Vec<_>>());
    if let Some(unknown) = list.split(',').find(|word| !known.iter().any(|name| name == word)) {
        return Err(format!("`{unknown}` is not one of {}", known.join(", ")).into());
    }
    items.retain(|item| list.split(',').any(|word| word == name(item)));
    Ok(())
}

fn compare(plan: &Plan) -> Result<(), Failure> {
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; add --release for times that mean something");
    }
    let usual: &[u32] = if plan.quick { &[1_000, 100_000] } else { &[1_000, 100_000, 4_000_000] };
    let (mut times, mut peaks) = (Vec::new(), Vec::new());
    for &shape in &plan.shapes {
        for &nodes in plan.sizes.as_deref().unwrap_or(usual) {
            eprintln!("{}, {nodes} nodes", shape.name());
            times.extend(in_new_process(
                "time",
                plan.quick,
                shape,
                nodes,
                &plan.jobs,
                &plan.contenders,
            )?);

            // Memory is read in pages, which hides what a small tree takes. On the largest, one
            // job shows how it grows. Building a tree to drop would hide the stack of the drop.
            let weighed = |job: &&Job| match nodes {
                ..10_000 => false,
                10_000..1_000_000 => plan.memory && !matches!(job, Job::Work | Job::Drop),
                _ => plan.memory && **job == Job::Evaluate,
            };
            for &job in plan.jobs.iter().filter(weighed) {
                let took_part = |who: &&&Contender| {
                    times
                        .iter()
                        .any(|time| time.is(job, shape, nodes) && time.contender == who.name)
                };
                for who in plan.contenders.iter().filter(took_part) {
                    peaks.extend(in_new_process("weigh", false, shape, nodes, &[job], &[who])?);
                }
            }
        }
    }
    report::print(&plan.contenders, &times, &peaks);
    Ok(())
}

fn in_new_process(
    command: &str,
    quick: bool,
    shape: Shape,
    nodes: u32,
    jobs: &[Job],
    contenders: &[&'static Contender],
) -> Result<Vec<Reading>, Failure> {
    let job_names: Vec<_> = jobs.iter().map(|job| job.name()).collect();
    let names: Vec<_> = contenders.iter().map(|who| who.name).collect();
    let output = Command::new(std::env::current_exe()?)
        .args([command, "--trees", shape.name(), "--sizes", &nodes.to_string()])
        .args(["--jobs", &job_names.join(","), "--contenders", &names.join(",")])
        .args(quick.then_some("--quick"))
        .stderr(Stdio::inherit())
        .output()?;
    if !output.status.success() {
        return Err(
            format!("the run on the tree `{}` failed: {}", shape.name(), output.status).into()
        );
    }
    let reading = |line: &str| {
        let [job, contender, value] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
        Some(Reading {
            job: *jobs.iter().find(|known| known.name() == job)?,
            shape,
            nodes,
            contender: names.iter().find(|name| **name == contender)?,
            value: value.parse().ok()?,
        })
    };
    let lines = String::from_utf8(output.stdout)?;
    lines
        .lines()
        .map(|line| reading(line).ok_or_else(|| format!("cannot read `{line}`").into()))
        .collect()
}
