//! The main tables: writing, reading and the document, beside the JDK and the peers.

use std::fs;

use crate::timing::{ratio, shown};
use crate::{Outcome, chart, home, jdk, row, scratch, table, workloads};

pub struct Times {
    pub workload: &'static str,
    /// These are for writing, then reading.
    pub ours: [Option<f64>; 2],
    pub jdk: [Option<f64>; 2],
    peer: [Option<f64>; 2],
    limit: [Option<f64>; 2],
    document: Option<f64>,
}

pub fn run() -> Outcome {
    let jdks = jdk::all();
    let processor = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let processor = processor
        .lines()
        .find_map(|line| line.strip_prefix("model name"))
        .unwrap_or("unknown processor");
    let versions = jdks
        .iter()
        .map(jdk::Jdk::version)
        .collect::<Outcome<Vec<_>>>()?;
    let cores = std::thread::available_parallelism()?;
    println!(
        "{}, {cores} cores; {}",
        processor.trim_start_matches([' ', '\t', ':']),
        versions.join(", ")
    );

    let folder = scratch("workloads")?;
    jdks[0].emit(&folder)?;
    let mut all = Vec::new();
    for workload in workloads::NAMES {
        let mut jobs = workloads::jobs(workload, 1);
        let (theirs, ours) = (
            folder.join(format!("{workload}.ser")),
            folder.join("ours.ser"),
        );
        if workload == "map" {
            assert_eq!(
                jobs.bytes.len(),
                fs::read(&theirs)?.len(),
                "our map must be as long as the JDK's"
            );
            fs::write(&ours, &*jobs.bytes)?;
            jdks[0].assert_equal(&theirs, &ours)?;
        } else {
            assert!(
                *jobs.bytes == fs::read(&theirs)?,
                "our {workload} must be the JDK's bytes"
            );
        }
        let jdk_times = jdks
            .iter()
            .map(|jdk| jdk.time(workload))
            .collect::<Outcome<Vec<_>>>()?;
        let jdk = [0, 1].map(|job| {
            jdk_times
                .iter()
                .map(|times| times[job])
                .min_by(f64::total_cmp)
        });
        let [write, limit_write, read, limit_read] =
            jobs.time(["write", "limit-write", "read", "limit-read"]);
        let [document] = jobs.time(["document"]);
        let peer = jobs.time(["peer-write", "peer-read"]);
        all.push(Times {
            workload,
            ours: [write, read],
            jdk,
            peer,
            limit: [limit_write, limit_read],
            document,
        });
    }

    for (job, title, peer) in [(0, "Writing", "serde-java"), (1, "Reading", "jaded")] {
        table(
            title,
            &[
                "workload",
                "javaser",
                "JDK",
                "times the JDK's speed",
                peer,
                "postcard",
                "javaser / postcard",
            ],
        );
        for times in &all {
            let [ours, jdk, peer, limit] =
                [times.ours, times.jdk, times.peer, times.limit].map(|pair| pair[job]);
            row(&[
                times.workload.into(),
                shown(ours),
                shown(jdk),
                ratio(jdk, ours),
                shown(peer),
                shown(limit),
                ratio(ours, limit),
            ]);
        }
    }
    table(
        "Parsing a Document",
        &[
            "workload",
            "javaser",
            "times the JDK's reading",
            "times jaded",
        ],
    );
    for times in &all {
        let ours = times.document;
        row(&[
            times.workload.into(),
            shown(ours),
            ratio(times.jdk[1], ours),
            ratio(times.peer[1], ours),
        ]);
    }
    Ok(fs::write(
        home().join("../docs/performance.svg"),
        chart::draw(&all),
    )?)
}
