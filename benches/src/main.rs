//! Times hfix against hand-written recursion and other crates, and prints Markdown.

mod arithmetic;
mod church;
mod compile;
mod contenders;
mod jobs;
mod measure;
mod open;
mod probe;
mod program;
mod race;
mod report;
mod rows;
mod rules;
mod shapes;
mod targets;

use std::process::ExitCode;

use lexopt::prelude::*;

use contenders::Contender;
use jobs::Job;
use rows::Row;
use shapes::Shape;

type Failure = Box<dyn std::error::Error>;

const USAGE: &str = "\
Usage: cargo run --release -p hfix-benches -- [OPTIONS]
       cargo run --release -p hfix-benches -- compile [--sizes 100,300] [--quick]

Without --release it measures a debug build. Each LIST is separated by commas.
  --jobs LIST        evaluate, count, names, rewrite, topdown, statements, mark, work,
                     display, print, normalise, simplify, build, clone, lower,
                     lowerborrowed, drop
  --trees LIST       random, balanced, chain, lists, program, church, algebra, peano
  --sizes LIST       every job on every tree at these numbers of nodes, and not the usual
                     rows; for `compile`, numbers of types
  --contenders LIST  ratios are to the first of them in the table
  --quick            one short run; for `compile`, one round and no other crates";

struct Plan {
    rows: Vec<Row>,
    contenders: Vec<&'static Contender>,
    quick: bool,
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
    let (mut jobs, mut shapes, mut sizes) = (Vec::from(Job::ALL), Vec::from(Shape::ALL), None);
    let (mut contenders, mut quick): (Vec<_>, _) = (contenders::ALL.iter().collect(), false);
    let (mut parser, mut command) = (lexopt::Parser::from_env(), None);
    while let Some(argument) = parser.next()? {
        match argument {
            Long("jobs") => keep(&mut jobs, &mut parser, |job| job.name())?,
            Long("trees") => keep(&mut shapes, &mut parser, |shape| shape.name())?,
            Long("contenders") => keep(&mut contenders, &mut parser, |who| who.name.into())?,
            Long("sizes") => sizes = Some(parser.value()?.parse_with(numbers)?),
            Long("quick") => quick = true,
            Long("help") | Short('h') => command = Some("help".to_owned()),
            Value(word) if command.is_none() => command = Some(word.string()?),
            _ => return Err(format!("{}\n\n{USAGE}", argument.unexpected()).into()),
        }
    }
    let mut rows: Vec<_> = rows::usual().filter(|_| sizes.is_none()).collect();
    for (job, shape) in Job::ALL.into_iter().flat_map(|job| Shape::ALL.map(|shape| (job, shape))) {
        rows.extend(sizes.iter().flatten().map(|&nodes| Row { job, shape, nodes }));
    }
    rows.retain(|row| jobs.contains(&row.job) && shapes.contains(&row.shape));
    let plan = Plan { rows, contenders, quick };
    match (command.as_deref(), &plan.rows[..]) {
        (None, []) => return Err("no usual row has that job and tree; add --sizes".into()),
        (None, _) => report::print(&measure::all(&plan)?),
        (Some("compile"), _) => compile::run(sizes.as_deref().unwrap_or(&[100, 300]), quick)?,
        (Some("help"), _) => println!("{USAGE}"),
        // `measure` starts these two.
        (Some("time"), &[row]) => race::time(row, &plan.contenders)?,
        (Some("once"), &[row]) => race::once(row, plan.contenders[0]),
        (Some(other), _) => return Err(format!("unknown command `{other}`\n\n{USAGE}").into()),
    }
    Ok(())
}

fn numbers(list: &str) -> Result<Vec<u32>, std::num::ParseIntError> {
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
