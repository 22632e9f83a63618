//! Objects through gzip and in a ZIP entry. Streams take any `Write` or `Read`.
//!
//! `cargo run --example compressed` writes both in memory and reads them. With `write DIR` or
//! `read DIR` it does one half, and `tests/java/transport/Compressed.java` can do the other.

use std::env;
use std::fs::File;
use std::io::{Cursor, Read, Seek, Write};
use std::path::Path;

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use javaser::{JavaSerializable, ObjectInputStream, ObjectOutputStream};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(JavaSerializable)]
#[java(class = "Compressed$Reading", record)]
struct Reading {
    sensor: String,
    value: i32,
}

fn readings() -> impl Iterator<Item = Reading> {
    (0..1000).map(|value| Reading {
        sensor: format!("sensor {}", value % 10),
        value,
    })
}

fn write_gzip<W: Write>(sink: W) -> Result<W> {
    let mut out = ObjectOutputStream::new(GzEncoder::new(sink, Compression::default()))?;
    for reading in readings() {
        out.write_object(&reading)?;
    }
    // Each layer is finished in turn, or the end of the data is missing.
    Ok(out.finish()?.finish()?)
}

fn read_gzip(source: impl Read) -> Result<String> {
    let mut input = ObjectInputStream::new(GzDecoder::new(source))?;
    Ok(report(
        "gzip",
        &input.objects().collect::<javaser::Result<Vec<_>>>()?,
    ))
}

fn write_zip<W: Write + Seek>(sink: W) -> Result<W> {
    let mut zip = ZipWriter::new(sink);
    zip.start_file("readings.ser", SimpleFileOptions::default())?;
    javaser::to_writer(&mut zip, &readings().collect::<Vec<_>>())?;
    Ok(zip.finish()?)
}

fn read_zip(source: impl Read + Seek) -> Result<String> {
    let mut zip = ZipArchive::new(source)?;
    let readings: Vec<Reading> = javaser::from_reader(zip.by_name("readings.ser")?)?;
    Ok(report("zip", &readings))
}

fn report(format: &str, readings: &[Reading]) -> String {
    let sum: i64 = readings
        .iter()
        .map(|reading| i64::from(reading.value))
        .sum();
    let last = readings.last().map_or("nothing", |reading| &reading.sensor);
    format!(
        "{format}: {} readings, sum {sum}, last from {last}\n",
        readings.len()
    )
}

pub(crate) fn run(args: &[&str]) -> Result<String> {
    match args {
        [] => {
            let (gzip, zip) = (write_gzip(Vec::new())?, write_zip(Cursor::new(Vec::new()))?);
            Ok(read_gzip(&gzip[..])? + &read_zip(zip)?)
        }
        ["write", dir] => {
            write_gzip(File::create(Path::new(dir).join("readings.ser.gz"))?)?;
            write_zip(File::create(Path::new(dir).join("readings.zip"))?)?;
            Ok(String::new())
        }
        ["read", dir] => {
            let open = |name| File::open(Path::new(dir).join(name));
            Ok(read_gzip(open("readings.ser.gz")?)? + &read_zip(open("readings.zip")?)?)
        }
        _ => Err("usage: compressed [write DIR | read DIR]".into()),
    }
}

fn main() -> Result<()> {
    let args: Vec<_> = env::args().skip(1).collect();
    print!("{}", run(&Vec::from_iter(args.iter().map(String::as_str)))?);
    Ok(())
}
