//! Peak memory, as Linux reports it for a child process that does one thing.

use std::collections::HashMap;
use std::fs;
use std::hint::black_box;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};

use javaser::{Document, FromJava, ObjectInputStream, ObjectOutputStream, ToJava};

use crate::workloads::{self, Order};
use crate::{Outcome, row, scratch, table};

const LONG_STREAM: u64 = 2_000_000_000;
const ORDERS_PER_RESET: usize = 10_000;

pub fn run() -> Outcome {
    table(
        "Peak memory of a Document, beside the input",
        &["workload", "times the input"],
    );
    for workload in &workloads::NAMES[1..] {
        let (peak, input) = of_job(workload, "document", 1)?;
        row(&[workload.to_string(), format!("{:.1}", peak / input)]);
    }

    let mut writer = spawn(&["write-long"]).stdout(Stdio::piped()).spawn()?;
    let reader = spawn(&["read-long"])
        .stdin(writer.stdout.take().ok_or("no pipe")?)
        .output()?;
    let [written, read] = [report(&writer.wait_with_output()?)?, report(&reader)?];
    assert_eq!(written.1, read.1, "every order must arrive");
    println!(
        "\nA 2 GB stream of {} orders, with a reset after every {ORDERS_PER_RESET}, goes through a pipe with peaks of {:.1} MB in the writing process and {:.1} MB in the reading one.",
        read.1,
        written.0 / 1e6,
        read.0 / 1e6
    );
    Ok(())
}

/// The bytes that a job adds to the process at its peak, and the size of the stream.
pub fn of_job(workload: &str, job: &str, scale: usize) -> Outcome<(f64, f64)> {
    let scale = scale.to_string();
    if job != "write" {
        report(&spawn(&[workload, "save", &scale]).output()?)?;
    }
    report(&spawn(&[workload, job, &scale]).output()?)
}

fn spawn(task: &[&str]) -> Command {
    let mut command = Command::new(std::env::current_exe().expect("the program has a path"));
    command.arg("child").args(task).stderr(Stdio::piped());
    command
}

fn report(output: &std::process::Output) -> Outcome<(f64, f64)> {
    let text = String::from_utf8_lossy(&output.stderr);
    let (a, b) = text
        .trim()
        .split_once(' ')
        .filter(|_| output.status.success())
        .ok_or_else(|| text.to_string())?;
    Ok((a.parse()?, b.parse()?))
}

fn status(key: &str) -> Outcome<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let fields: HashMap<&str, &str> = status
        .lines()
        .filter_map(|line| line.split_once(':'))
        .collect();
    Ok(fields
        .get(key)
        .ok_or("no such field")?
        .trim()
        .trim_end_matches(" kB")
        .parse::<u64>()?
        * 1024)
}

/// Does a task, and reports two numbers on standard error.
pub fn child(task: &[&str]) -> Outcome {
    let (peak, count) = match *task {
        ["write-long"] => write_long().and_then(|count| Ok((status("VmHWM")?, count)))?,
        ["read-long"] => read_long().and_then(|count| Ok((status("VmHWM")?, count)))?,
        ["batch", job, scale] => measure(job, scale.parse()?, workloads::batch)?,
        ["map", job, scale] => measure(job, scale.parse()?, workloads::map)?,
        ["doubles", job, scale] => measure(job, scale.parse()?, workloads::doubles)?,
        ["text", job, scale] => measure(job, scale.parse()?, workloads::text)?,
        ["graph", job, scale] => measure(job, scale.parse()?, workloads::graph)?,
        _ => return Err("no such task".into()),
    };
    eprintln!("{peak} {count}");
    Ok(())
}

fn measure<T: ToJava + FromJava>(
    job: &str,
    scale: usize,
    make: fn(usize) -> T,
) -> Outcome<(u64, u64)> {
    let path = scratch("workloads")?.join("measured.ser");
    let value = matches!(job, "save" | "write").then(|| make(scale));
    let mut bytes = if value.is_none() {
        fs::read(&path)?
    } else {
        Vec::new()
    };
    // Starts the peak again from the present size.
    fs::write("/proc/self/clear_refs", "5")?;
    let before = status("VmRSS")?;
    match (job, &value) {
        ("save", Some(value)) => javaser::to_writer(fs::File::create(path)?, value)?,
        (_, Some(value)) => bytes = javaser::to_vec(value)?,
        ("read", None) => drop(black_box(javaser::from_slice::<T>(&bytes)?)),
        (_, None) => drop(black_box(Document::from_slice(&bytes)?)),
    }
    Ok((status("VmHWM")?.saturating_sub(before), bytes.len() as u64))
}

struct Tally<W>(W, u64);

impl<W: Write> Write for Tally<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|&count| self.1 += count as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn write_long() -> Outcome<u64> {
    let orders: Vec<Order> = (0..ORDERS_PER_RESET as i64).map(workloads::order).collect();
    let mut out = ObjectOutputStream::new(Tally(
        io::BufWriter::with_capacity(1 << 16, io::stdout().lock()),
        0,
    ))?;
    let mut count = 0;
    while out.get_ref().1 < LONG_STREAM {
        orders
            .iter()
            .try_for_each(|order| out.write_object(order))?;
        out.reset()?;
        count += orders.len() as u64;
    }
    out.finish()?;
    Ok(count)
}

fn read_long() -> Outcome<u64> {
    let source: &mut dyn Read = &mut io::stdin().lock();
    let mut count = 0;
    for order in ObjectInputStream::new(source)?.objects::<Order>() {
        assert_eq!(order?.id as u64, count % ORDERS_PER_RESET as u64);
        count += 1;
    }
    Ok(count)
}
