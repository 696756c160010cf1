//! Takes the readings, each row in processes of its own, so that none inherits a used heap.

use std::process::{Command, Output};

use crate::rows::{Reading, Row, SWEEPS};
use crate::shapes::Shape;
use crate::{Failure, Plan};

/// Small enough that a chain needs no second stack segment, which callgrind would lose track of.
const MOST_COUNTED: u32 = 10_000;

pub fn all(plan: &Plan) -> Result<Vec<Reading>, Failure> {
    let mut readings = Vec::new();
    // The second run starts when the first has ended, so that it meets another moment of the host.
    let sweeps = if plan.quick { 1 } else { 2 * SWEEPS };
    for sweep in 1..=sweeps {
        for &row in &plan.rows {
            eprintln!("{sweep} of {sweeps}: {}", row.arguments().join(" "));
            time(plan, row, &mut readings)?;
        }
    }
    let has_valgrind = Command::new("valgrind").arg("--version").output().is_ok();
    eprintln!(
        "{}",
        if has_valgrind { "counting instructions" } else { "no valgrind, so no counts" }
    );
    for reading in &mut readings {
        let Reading { row, contender, .. } = *reading;
        // `work` spins for a time, and so for fewer instructions under callgrind.
        if has_valgrind && row.job != crate::jobs::Job::Work {
            let nodes = row.nodes.min(MOST_COUNTED);
            reading.instructions = Some(count(Row { nodes, ..row }, contender)? / f64::from(nodes));
        }
        if row.shape == Shape::Chain {
            let output =
                finish(Command::new(std::env::current_exe()?).arg("once"), row, contender)?;
            let kib = String::from_utf8(output.stdout)?.trim().parse::<f64>().ok();
            reading.memory = kib.map(|kib| kib * 1024.0 / f64::from(row.nodes));
        }
    }
    Ok(readings)
}

fn finish(command: &mut Command, row: Row, contenders: &str) -> Result<Output, Failure> {
    let output = command.args(row.arguments()).args(["--contenders", contenders]).output()?;
    if !output.status.success() {
        let (row, log) = (row.arguments().join(" "), String::from_utf8_lossy(&output.stderr));
        return Err(format!("the run with {row} failed: {}\n{log}", output.status).into());
    }
    Ok(output)
}

fn time(plan: &Plan, row: Row, readings: &mut Vec<Reading>) -> Result<(), Failure> {
    let names: Vec<_> = plan.contenders.iter().map(|who| who.name).collect();
    let mut command = Command::new(std::env::current_exe()?);
    let output = finish(command.arg("time"), row, &names.join(","))?;
    for line in String::from_utf8(output.stdout)?.lines() {
        let read = line.split_once('\t').and_then(|(name, time)| {
            Some((*names.iter().find(|known| **known == name)?, time.parse().ok()?))
        });
        let (contender, time) = read.ok_or_else(|| format!("cannot read `{line}`"))?;
        match readings.iter_mut().find(|old| old.row == row && old.contender == contender) {
            Some(old) => old.times.push(time),
            None => readings.push(Reading {
                row,
                contender,
                times: vec![time],
                instructions: None,
                memory: None,
            }),
        }
    }
    Ok(())
}

/// Unlike a time, a count of instructions repeats exactly.
fn count(row: Row, contender: &str) -> Result<f64, Failure> {
    let mut command = Command::new("valgrind");
    command.args(["--tool=callgrind", "--callgrind-out-file=/dev/null"]);
    command.arg("--toggle-collect=*probe::on_the_clock").arg(std::env::current_exe()?).arg("once");
    let log = String::from_utf8(finish(&mut command, row, contender)?.stderr)?;
    let collected = log.lines().find_map(|line| line.split_once("Collected :"));
    Ok(collected.ok_or_else(|| format!("callgrind gave no count:\n{log}"))?.1.trim().parse()?)
}
