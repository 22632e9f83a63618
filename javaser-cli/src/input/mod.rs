//! Reads a file and takes off its wrappings, until streams or class files are left.

mod archive;
mod describe;
mod encodings;
mod jar;
pub mod text;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use crate::args::Unpacking;
use crate::failure::{Failure, Result};
use crate::limits::Budget;
use crate::progress::Progress;

/// More wrappings than anyone applies. An archive can be made to contain itself.
const MAX_LAYERS: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Stream,
    Class,
}

/// What a command can use.
#[derive(Debug, Clone, Copy)]
pub enum Wanted {
    Streams,
    Classes,
    Both,
}

impl Wanted {
    fn includes(self, kind: Kind) -> bool {
        !matches!(
            (self, kind),
            (Self::Streams, Kind::Class) | (Self::Classes, Kind::Stream)
        )
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Streams => "Java serialization stream",
            Self::Classes => "class file",
            Self::Both => "Java serialization stream or class file",
        }
    }
}

/// A bare stream or class file.
#[derive(Debug)]
pub struct Source {
    /// The file's name, followed by `!entry` for each archive and `:line` for a list of values.
    pub name: String,
    pub kind: Kind,
    pub bytes: Vec<u8>,
}

/// What the first bytes say that the data is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Format {
    Bare(Kind),
    Gzip,
    Zlib,
    Zip,
}

impl Format {
    fn of(bytes: &[u8]) -> Option<Self> {
        Some(match *bytes {
            [0xac, 0xed, ..] => Self::Bare(Kind::Stream),
            [0xca, 0xfe, 0xba, 0xbe, ..] => Self::Bare(Kind::Class),
            [0x1f, 0x8b, ..] => Self::Gzip,
            // The second signature is an empty archive's, and `JM` starts a JMOD file.
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'J', b'M', 1, 0, ..] => Self::Zip,
            _ if archive::is_zlib(bytes) => Self::Zlib,
            _ if jar::ends_as_archive(bytes) => Self::Zip,
            _ => return None,
        })
    }
}

/// The name of a file argument in messages.
pub fn name_of(path: &Path) -> String {
    if path.as_os_str() == "-" {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// The bytes of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = if path.as_os_str() != "-" {
        File::open(path).and_then(|file| {
            let len = file
                .metadata()
                .ok()
                .map(|metadata| metadata.len())
                .filter(|&len| len > 0);
            Progress::bytes("reading", len)
                .track(file)
                .read_to_end(&mut bytes)
        })
    } else if io::stdin().is_terminal() {
        io::stdin().read_to_end(&mut bytes)
    } else {
        Progress::bytes("reading", None)
            .track(io::stdin())
            .read_to_end(&mut bytes)
    };
    read.map_err(|error| Failure::Data(format!("cannot read {}: {error}", name_of(path))))?;
    Ok(bytes)
}

/// The arguments, with each folder replaced by the class files and JARs below it.
pub fn with_folders_searched(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let before = files.len();
        for entry in walkdir::WalkDir::new(path).sort_by_file_name() {
            let file = entry.map_err(Failure::data)?.into_path();
            // Only in a JAR does the JVM look at these.
            let is_versioned = file
                .ancestors()
                .take_while(|folder| folder != path)
                .any(|folder| folder.ends_with(jar::VERSIONS));
            if !is_versioned
                && file
                    .extension()
                    .is_some_and(|end| end == "class" || end == "jar")
                && file.is_file()
            {
                files.push(file);
            }
        }
        if files.len() == before {
            return Err(
                Failure::data("this folder has no .class or .jar file").within(path.display())
            );
        }
    }
    Ok(files)
}

/// Whether the source is itself one of the arguments, and not a part of an archive or folder.
pub fn is_named(source: &Source, path: &Path, arguments: &[PathBuf]) -> bool {
    source.name == name_of(path) && arguments.iter().any(|argument| argument == path)
}

/// Everything wanted in the file: at least one source.
pub fn load(path: &Path, wanted: Wanted, unpacking: &Unpacking) -> Result<Vec<Source>> {
    let bytes = read(path)?;
    let name = name_of(path);
    let mut budget = Budget::new(unpacking.max_expansion, bytes.len());
    let _progress = Progress::unmeasured("unpacking");
    let mut unwrapper = Unwrapper {
        wanted,
        unpacking,
        budget: &mut budget,
        found: Vec::new(),
        unwanted: 0,
    };
    unwrapper.unwrap(&name, bytes, &[])?;
    if let (Some(entry), [first, ..]) = (&unpacking.entry, &unwrapper.found[..]) {
        let missing = format!(
            "no entry {entry} with a {} in it; there is {}, for one",
            wanted.noun(),
            first.name
        );
        unwrapper
            .found
            .retain(|source| source.name == format!("{name}!{entry}"));
        if unwrapper.found.is_empty() {
            return Err(Failure::Usage(format!("{name} has {missing}")));
        }
    }
    if !unwrapper.found.is_empty() {
        return Ok(unwrapper.found);
    }
    let message = match (wanted, unwrapper.unwanted) {
        (Wanted::Streams, 1..) => {
            "this is compiled Java (class files), not a serialization stream; `javaser uid` and `javaser gen` read it".into()
        }
        (_, 1..) => {
            "this is a serialization stream, not a class file; `javaser check` lists the UIDs in it".into()
        }
        _ => format!("this is a ZIP archive with no {} in it", wanted.noun()),
    };
    Err(Failure::Data(message).within(name))
}

/// The stream in the contents of a `byte[]`, bare or compressed, if there is one.
pub fn nested_stream(bytes: &[u8], budget: &mut Budget) -> Result<Option<Vec<u8>>> {
    Ok(match Format::of(bytes) {
        Some(Format::Bare(Kind::Stream)) => {
            // Streams nested in each other are parsed once for each level.
            budget.spend(bytes.len(), "the nested data")?;
            Some(bytes.to_vec())
        }
        Some(format @ (Format::Gzip | Format::Zlib)) => {
            let inner = Format::of(&archive::peek(format, bytes));
            match inner {
                Some(Format::Bare(Kind::Stream)) => {
                    Some(archive::decompress(format, bytes, budget)?)
                }
                _ => None,
            }
        }
        _ => None,
    })
}

struct Unwrapper<'a> {
    wanted: Wanted,
    unpacking: &'a Unpacking,
    budget: &'a mut Budget,
    found: Vec<Source>,
    unwanted: usize,
}

impl Unwrapper<'_> {
    /// `layers` names the wrappings taken off so far, outermost first.
    fn unwrap(&mut self, name: &str, bytes: Vec<u8>, layers: &[&'static str]) -> Result<()> {
        if layers.len() > MAX_LAYERS {
            let message =
                format!("the data is wrapped more than {MAX_LAYERS} times; unpack it first");
            return Err(Failure::Data(message).within(name));
        }
        let inside = |layer| [layers, &[layer]].concat();
        let by_name =
            archive::is_wanted_class(name, self.wanted).then_some(Format::Bare(Kind::Class));
        match Format::of(&bytes).or(by_name) {
            Some(Format::Bare(kind)) if self.wanted.includes(kind) => {
                self.found.push(Source {
                    name: name.into(),
                    kind,
                    bytes,
                });
            }
            Some(Format::Bare(_)) => self.unwanted += 1,
            Some(format @ (Format::Gzip | Format::Zlib)) => {
                let inner = archive::decompress(format, &bytes, self.budget);
                let layers = inside(archive::name(format));
                self.unwrap(
                    name,
                    inner.map_err(|failure| failure.within(name))?,
                    &layers,
                )?;
            }
            Some(Format::Zip) => {
                let entries = archive::entries(
                    &bytes,
                    self.wanted,
                    self.unpacking,
                    self.budget,
                    &mut self.unwanted,
                );
                for (entry, inner) in entries.map_err(|failure| failure.within(name))? {
                    self.unwrap(&format!("{name}!{entry}"), inner, &inside("ZIP"))?;
                }
            }
            None => {
                let decoded = text::decode(&bytes).and_then(|text| encodings::decode(&text));
                let Some(decoded) = decoded else {
                    let message = describe::unknown(&bytes, layers, self.wanted.noun());
                    return Err(Failure::Data(message).within(name));
                };
                let (encoding, values) = decoded.map_err(|why| Failure::Data(why).within(name))?;
                let several = values.len() > 1;
                for (line, inner) in values {
                    let name = if several {
                        format!("{name}:{line}")
                    } else {
                        name.into()
                    };
                    self.unwrap(&name, inner, &inside(encoding))?;
                }
            }
        }
        Ok(())
    }
}
