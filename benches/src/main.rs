//! Measures javaser beside the JDK and other Rust crates, and prints Markdown tables.
//!
//! ```text
//! cargo compare                      everything; also draws docs/performance.svg
//! cargo compare SECTION...           speed, streams, scale, memory or build
//! cargo compare repeat WORKLOAD JOB N   runs one job N times, for a profiler
//! ```

#![forbid(unsafe_code)]

mod build_cost;
mod chart;
mod jdk;
mod jobs;
mod memory;
mod scale;
mod speed;
mod streams;
mod timing;
mod workloads;

use std::path::{Path, PathBuf};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
type Section = (&'static str, fn() -> Outcome);

const SECTIONS: [Section; 5] = [
    ("speed", speed::run),
    ("streams", streams::run),
    ("scale", scale::run),
    ("memory", memory::run),
    ("build", build_cost::run),
];

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["repeat", workload, job, count] => {
            let mut jobs = workloads::jobs(workload, 1);
            let job = jobs.get(job).ok_or("the workload has no such job")?;
            (0..count.parse()?).for_each(|_: u64| job());
            Ok(())
        }
        ["child", ref task @ ..] => memory::child(task),
        [] => SECTIONS.iter().try_for_each(|(_, run)| run()),
        _ => arguments.iter().try_for_each(|wanted| {
            let (_, run) = SECTIONS
                .iter()
                .find(|(name, _)| name == wanted)
                .ok_or_else(|| format!("no section is named {wanted}"))?;
            run()
        }),
    }
}

/// This package's folder.
fn home() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn scratch(name: &str) -> Outcome<PathBuf> {
    let folder = home().join("target").join(name);
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Prints a table's title and head.
fn table(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|---|{}",
        columns.join(" | "),
        "--:|".repeat(columns.len() - 1)
    );
}

fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}
