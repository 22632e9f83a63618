//! The command line.

use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueHint};
use clap_complete::Shell;
use javaser::{FieldPosition, Filter};

/// See inside Java serialization streams, edit them, and generate Rust types for them
#[derive(Debug, Parser)]
#[command(
    name = "javaser",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  javaser dump session.ser
  redis-cli --no-raw GET cart:42 | javaser json -
  javaser gen session.ser -o src/session.rs

Every FILE may be - for standard input. gzip, zlib, ZIP, base64, hex and redis-cli's quoted form are detected.

Exit status: 0 success, 1 bad data, 2 bad usage."
)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Show a stream as a tree, or byte by byte
    #[command(after_help = "\
Examples:
  javaser dump session.ser
  javaser dump --raw session.ser
  javaser dump --hex damaged.ser
  echo rO0ABXQAAmhp | javaser dump -")]
    Dump {
        /// The stream, or - for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        /// Say what each range of bytes means, up to the fault if there is one
        #[arg(long)]
        hex: bool,
        /// Show collections and values as the fields and data that the stream has
        #[arg(long, conflicts_with = "hex")]
        raw: bool,
        /// Also show the streams inside byte arrays
        #[arg(long, conflicts_with = "hex")]
        expand: bool,
        #[command(flatten)]
        reading: Reading,
    },

    /// Print a stream as JSON, one line for each top-level item
    #[command(after_help = "\
Examples:
  javaser json orders.ser | jq .total
  javaser json --plain session.ser | jq .attributes
  javaser json --pretty --expand message.ser
  javaser json --exact save.dat > save.json")]
    Json {
        /// The stream, or - for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        /// Indent the JSON
        #[arg(long)]
        pretty: bool,
        /// Print what the data means: libraries' collections as arrays and maps, values as text, and large longs as strings
        #[arg(long, conflicts_with = "exact")]
        plain: bool,
        /// Print the lossless form that `javaser encode` reads (always indented)
        #[arg(long)]
        exact: bool,
        /// Also show the streams inside byte arrays
        #[arg(long, conflicts_with = "exact")]
        expand: bool,
        #[command(flatten)]
        reading: Reading,
    },

    /// Turn the output of `json --exact`, edited or not, back into a stream
    #[command(after_help = "\
Examples:
  javaser encode save.json -o save.dat
  javaser json --exact in.ser | sed 's/\"Ann\"/\"Anna\"/' | javaser encode - > out.ser")]
    Encode {
        /// The exact JSON form, or - for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        /// Write to this file, whole or not at all, instead of standard output
        #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
        output: Option<PathBuf>,
    },

    /// Show where a stream's bytes go, by purpose and by class
    #[command(after_help = "\
Examples:
  javaser size session.ser")]
    Size {
        /// The stream, or - for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
        #[command(flatten)]
        reading: Reading,
    },

    /// Say whether streams are well-formed, and list their classes and UIDs
    #[command(after_help = "\
Examples:
  javaser check saves/*.ser
  javaser check --expand --filter 'maxdepth=20;com.example.**;java.util.*;!*' upload.bin")]
    Check {
        /// The streams, or - for standard input
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
        /// Fail for a stream that this jdk.serialFilter pattern rejects
        #[arg(long, value_name = "PATTERN")]
        filter: Option<Filter>,
        /// Also check the streams inside byte arrays
        #[arg(long)]
        expand: bool,
        #[command(flatten)]
        reading: Reading,
    },

    /// Generate Rust types from streams, or from .class and .jar files
    #[command(
        name = "gen",
        after_help = "\
Examples:
  javaser gen samples/*.ser -o src/model.rs
  javaser gen shop.jar --class com.example.Order"
    )]
    Generate {
        /// Streams; or class files, JARs and folders of them; or - for standard input
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::AnyPath)]
        files: Vec<PathBuf>,
        /// Generate only this class and what it needs (repeatable)
        #[arg(long = "class", value_name = "NAME")]
        classes: Vec<String>,
        /// Write to this file, whole or not at all, instead of standard output
        #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
        output: Option<PathBuf>,
        #[command(flatten)]
        jars: Jars,
        #[command(flatten)]
        reading: Reading,
    },

    /// Print the serialVersionUID of classes, as serialver does but with no JVM
    #[command(after_help = "\
Examples:
  javaser uid User.class
  javaser uid shop.jar target/classes")]
    Uid {
        /// Class files, JARs and folders of them, or - for standard input
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::AnyPath)]
        files: Vec<PathBuf>,
        #[command(flatten)]
        jars: Jars,
        #[command(flatten)]
        unpacking: Unpacking,
    },

    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  source <(javaser completions bash)
  javaser completions fish > ~/.config/fish/completions/javaser.fish")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Debug, clap::Args)]
pub struct Jars {
    /// Take the classes of a multi-release JAR that this version of Java loads [default: the newest]
    #[arg(long, value_name = "N")]
    pub release: Option<u32>,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Input and limits")]
pub struct Unpacking {
    /// Use only this entry of a ZIP or JAR
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    /// From [`Jars`], for the commands that read classes.
    #[arg(skip)]
    pub release: Option<u32>,
    /// How large decompressed data, and output with repeated strings, may get [default: 64MiB plus 64 times the input]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_expansion: Option<u64>,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Input and limits")]
pub struct Reading {
    #[command(flatten)]
    pub unpacking: Unpacking,
    /// How deep objects may be nested
    #[arg(long, value_name = "N")]
    pub max_depth: Option<usize>,
    /// How many bytes a stream may have between two resets
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_bytes: Option<u64>,
    /// How many objects, strings and classes a stream may have between two resets
    #[arg(long, value_name = "N")]
    pub max_handles: Option<usize>,
    /// How many elements an array may have
    #[arg(long, value_name = "N")]
    pub max_array_length: Option<usize>,
    /// Where a class's writeObject puts its fields: first, absent, or after N items (repeatable)
    #[arg(long, value_name = "CLASS=first|absent|N", value_parser = field_position)]
    pub field_position: Vec<(String, FieldPosition)>,
}

fn size(text: &str) -> Result<u64, &'static str> {
    text.parse::<bytesize::ByteSize>()
        .map(|size| size.as_u64())
        .map_err(|_| "expected a size such as 4096, 500MB or 2GiB")
}

fn field_position(text: &str) -> Result<(String, FieldPosition), &'static str> {
    const EXPECTED: &str = "expected a class name, then =first, =absent or a count such as =1";
    let (class, position) = text.rsplit_once('=').ok_or(EXPECTED)?;
    let position = match position {
        "first" => FieldPosition::First,
        "absent" => FieldPosition::Absent,
        count => FieldPosition::After(count.parse().map_err(|_| EXPECTED)?),
    };
    Ok((class.into(), position))
}
