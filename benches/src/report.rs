//! The tables, as Markdown.

use crate::contenders::Contender;
use crate::jobs::Job;
use crate::shapes::Shape;
use crate::targets;

/// A time in nanoseconds, or memory in KiB.
pub struct Reading {
    pub job: Job,
    pub shape: Shape,
    pub nodes: u32,
    pub contender: &'static str,
    pub value: f64,
}

impl Reading {
    pub fn is(&self, job: Job, shape: Shape, nodes: u32) -> bool {
        (self.job, self.shape, self.nodes) == (job, shape, nodes)
    }

    /// What `contender` got on the same job and tree.
    pub fn rival(&self, readings: &[Reading], contender: &str) -> Option<f64> {
        let mut same = readings.iter().filter(|other| other.is(self.job, self.shape, self.nodes));
        same.find(|other| other.contender == contender).map(|other| other.value)
    }
}

pub fn print(contenders: &[&Contender], times: &[Reading], peaks: &[Reading]) {
    targets::print(times, peaks);

    println!("\n### Time\n");
    println!(
        "The first column of figures is in nanoseconds a node. The others are ratios to it.\n"
    );
    print_readings(contenders, times, |first, reading| match first {
        Some(first) => ratio(reading.value / first),
        None => format!("{:.1} ns", reading.value / f64::from(reading.nodes)),
    });

    if !peaks.is_empty() {
        println!("\n### Peak memory\n");
        println!("MiB on top of the tree, with the stack and the result.\n");
        print_readings(contenders, peaks, |_, reading| format!("{:.1}", reading.value / 1024.0));
    }
}

/// `show` is also given the first value in the row, unless it is showing that one.
fn print_readings(
    contenders: &[&Contender],
    readings: &[Reading],
    show: impl Fn(Option<f64>, &Reading) -> String,
) {
    let names = contenders.iter().map(|who| who.name);
    let names: Vec<_> =
        names.filter(|name| readings.iter().any(|r| r.contender == *name)).collect();
    print_header(["Job", "Tree", "Nodes"].into_iter().chain(names.iter().copied()));

    let rows = readings.chunk_by(|one, next| next.is(one.job, one.shape, one.nodes));
    let mut rows: Vec<_> = rows.collect();
    rows.sort_by_key(|row| row[0].job as u8);
    for row in rows {
        let cells = names.iter().map(|name| {
            let column = row.iter().position(|reading| reading.contender == *name);
            column.map_or(String::new(), |at| show((at > 0).then_some(row[0].value), &row[at]))
        });
        let labels = [row[0].job.name(), row[0].shape.name().into(), grouped(row[0].nodes)];
        print_row(labels.into_iter().chain(cells));
    }
}

pub fn print_header<'a>(titles: impl IntoIterator<Item = &'a str>) {
    let titles: Vec<_> = titles.into_iter().map(str::to_owned).collect();
    let rule = "|---".repeat(titles.len());
    print_row(titles);
    println!("{rule}|");
}

pub fn print_row(cells: impl IntoIterator<Item = String>) {
    println!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

pub fn ratio(value: f64) -> String {
    format!("{value:.*}", if value < 10.0 { 2 } else { 0 })
}

pub fn grouped(number: u32) -> String {
    match number {
        ..1_000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1_000), number % 1_000),
    }
}
