//! Counts the instructions of each job with callgrind. Unlike a time, a count repeats exactly.

use std::process::Command;

use crate::contenders::Contender;
use crate::jobs::Job;
use crate::report::{print_header, print_row};
use crate::shapes::Shape;
use crate::{Failure, Plan};

/// Small enough that a chain needs no second stack segment, which callgrind would lose track of.
const NODES: u32 = 10_000;

pub fn run(plan: &Plan) -> Result<(), Failure> {
    println!("### Instructions a node\n");
    print_header(["Job", "Tree"].into_iter().chain(plan.contenders.iter().map(|who| who.name)));
    for &job in &plan.jobs {
        for &shape in &plan.shapes {
            let mut row = vec![job.name(), shape.name().to_owned()];
            for who in &plan.contenders {
                let count = if (who.fits)(shape, NODES) { count(job, shape, who)? } else { 0.0 };
                let each = count / f64::from(NODES);
                row.push(if count > 0.0 { format!("{each:.1}") } else { String::new() });
            }
            print_row(row);
        }
    }
    Ok(())
}

/// Zero if the contender cannot do the job.
fn count(job: Job, shape: Shape, who: &Contender) -> Result<f64, Failure> {
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--callgrind-out-file=/dev/null"])
        .arg("--toggle-collect=*probe::on_the_clock*")
        .arg(std::env::current_exe()?)
        .args(["weigh", "--jobs", &job.name(), "--trees", shape.name()])
        .args(["--contenders", who.name, "--sizes", &NODES.to_string()])
        .output()
        .map_err(|error| format!("cannot run `valgrind`: {error}"))?;
    let log = String::from_utf8(output.stderr)?;
    let collected = log.lines().find_map(|line| line.split_once("Collected :"));
    match collected.filter(|_| output.status.success()) {
        Some((_, count)) => Ok(count.trim().parse()?),
        None => Err(format!("callgrind gave no count:\n{log}").into()),
    }
}
