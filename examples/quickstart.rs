//! Reads a file that Java wrote, changes it, and writes a file that Java reads.
//!
//! `cargo run --example quickstart [INPUT [OUTPUT]]`. The classes are in `tests/java/examples`.

use std::fs::File;
use std::path::{Path, PathBuf};

use javaser::{JavaSerializable, Result};

#[derive(JavaSerializable, Debug)]
#[java(class = "com.example.Order")]
#[serial_version_uid(1)]
struct Order {
    id: i64,
    customer_name: String,
    status: Status,
    lines: Vec<Line>,
    note: Option<String>,
}

#[derive(JavaSerializable, Debug)]
#[java(class = "com.example.Line", record)]
struct Line {
    product: String,
    quantity: i32,
}

#[derive(JavaSerializable, Debug)]
#[java(class = "com.example.Status")]
enum Status {
    Open,
    ReadyToShip,
}

pub(crate) fn update(input: &Path, output: &Path) -> Result<()> {
    let mut order: Order = javaser::from_reader(File::open(input)?)?;
    println!("Java wrote {order:#?}");

    order.status = Status::ReadyToShip;
    order.lines.push(Line {
        product: "teapot".into(),
        quantity: 1,
    });
    order.note = Some("packed in Rust".into());

    javaser::to_writer(File::create(output)?, &order)?;
    println!(
        "The changed order is in {}, for Java to read.",
        output.display()
    );
    Ok(())
}

fn main() -> Result<()> {
    let sample = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/fixtures/examples/order.ser"
    );
    let mut paths = std::env::args_os().skip(1).map(PathBuf::from);
    let input = paths.next().unwrap_or_else(|| sample.into());
    let output = paths
        .next()
        .unwrap_or(std::env::current_exe()?.with_file_name("order.ser"));
    update(&input, &output)
}
