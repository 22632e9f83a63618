//! `getMessage()` and `toString()`, which some of the JDK's classes make from their own fields.

use super::Throwable;
use super::level::Level;

/// How many causes one `toString()` quotes at most, since a trace prints it for each of them.
const MOST_NESTED: usize = 32;

/// An exception that is being put into words.
#[derive(Clone, Copy)]
pub(super) struct Wording<'a> {
    throwable: &'a Throwable,
    /// How many exceptions quote it, each inside the last.
    depth: usize,
}

fn or_null(text: Option<String>) -> String {
    text.unwrap_or_else(|| "null".into())
}

/// The part after `lead`, or nothing if there is no such part.
fn after(lead: &str, part: Option<impl std::fmt::Display>) -> String {
    part.map_or_else(String::new, |part| format!("{lead}{part}"))
}

impl<'a> Wording<'a> {
    pub(super) fn of(throwable: &'a Throwable) -> Self {
        Self {
            throwable,
            depth: 0,
        }
    }

    /// Java's `toString()`.
    pub(super) fn summary(self) -> String {
        if self.depth == MOST_NESTED {
            return "...".into();
        }
        self.overridden(Self::summary_by)
            .unwrap_or_else(|| self.plain_summary())
    }

    /// Java's `getMessage()`.
    fn message(self) -> Option<String> {
        if self.depth == MOST_NESTED {
            return Some("...".into());
        }
        self.overridden(Self::message_by).or_else(|| self.given())
    }

    fn plain_summary(self) -> String {
        self.throwable.class_name().to_owned() + &after(": ", self.message())
    }

    /// The message that the exception was made with.
    fn given(self) -> Option<String> {
        self.throwable.message().map(String::from)
    }

    fn cause(self) -> Option<Self> {
        Some(Self {
            throwable: self.throwable.cause()?,
            depth: self.depth + 1,
        })
    }

    /// The text of the lowest class that has one of its own.
    fn overridden(self, by: fn(Self, &str, Fields<'a>) -> Option<String>) -> Option<String> {
        let mut levels = self.throwable.levels().rev();
        levels.find_map(|(class, level)| by(self, &class.name, Fields(level)))
    }

    fn summary_by(self, class: &str, fields: Fields<'a>) -> Option<String> {
        let name = self.throwable.class_name();
        let cause = || self.cause().map(Self::summary);
        let quoting = |lead, end| Some(format!("{}{lead}{}{end}", self.plain_summary(), cause()?));
        Some(match class {
            "java.security.PrivilegedActionException" => name.to_owned() + &after(": ", cause()),
            "javax.management.BadAttributeValueExpException" => {
                format!("BadAttributeValueException: {}", fields.shown("val")?)
            }
            "javax.management.BadStringOperationException" => {
                format!("BadStringOperationException: {}", fields.shown("op")?)
            }
            "javax.naming.NamingException" => quoting(" [Root exception is ", "]")?,
            "javax.security.sasl.SaslException" => quoting(" [Caused by ", "]")?,
            "org.xml.sax.SAXException" => quoting("\n", "")?,
            "org.xml.sax.SAXParseException" => [
                name.into(),
                after("publicId: ", fields.text("publicId")),
                after("; systemId: ", fields.text("systemId")),
                after("; lineNumber: ", fields.position("lineNumber")),
                after("; columnNumber: ", fields.position("columnNumber")),
                after("; ", self.message()),
            ]
            .concat(),
            _ => return None,
        })
    }

    fn message_by(self, class: &str, fields: Fields<'a>) -> Option<String> {
        let given = || or_null(self.given());
        let quoting = |lead| Some(format!("{}{lead}{}", given(), self.cause()?.summary()));
        Some(match class {
            "java.io.InvalidClassException" => {
                format!("{}; {}", fields.text("classname")?, given())
            }
            "java.io.WriteAbortedException" => quoting("; ")?,
            "java.net.URISyntaxException" | "java.nio.file.InvalidPathException" => {
                let place = after(" at index ", fields.position("index"));
                format!("{}{place}: {}", given(), fields.shown("input")?)
            }
            "java.nio.charset.MalformedInputException"
            | "java.nio.charset.UnmappableCharacterException" => {
                format!("Input length = {}", fields.int("inputLength")?)
            }
            "java.nio.file.FileSystemException" => {
                let (file, other) = (fields.text("file"), fields.text("other"));
                file.as_ref().or(other.as_ref())?;
                file.unwrap_or_default() + &after(" -> ", other) + &after(": ", self.given())
            }
            "java.rmi.RemoteException" | "java.rmi.server.ServerCloneException" => {
                quoting("; nested exception is: \n\t")?
            }
            "java.util.regex.PatternSyntaxException" => fields.bad_pattern()?,
            "javax.script.ScriptException" => [
                format!("{} in {}", given(), fields.text("fileName")?),
                after(" at line number ", fields.position("lineNumber")),
                after(" at column number ", fields.position("columnNumber")),
            ]
            .concat(),
            "javax.xml.parsers.FactoryConfigurationError"
            | "javax.xml.transform.TransformerFactoryConfigurationError"
            | "org.xml.sax.SAXException" => self.given().or_else(|| self.cause()?.message())?,
            "javax.xml.stream.FactoryConfigurationError" => self.given().or_else(|| {
                let cause = self.cause()?;
                let class = || format!("class {}", cause.throwable.class_name());
                Some(cause.message().unwrap_or_else(class))
            })?,
            _ => fields.bad_format(
                class
                    .strip_prefix("java.util.")?
                    .strip_suffix("Exception")?,
            )?,
        })
    }
}

/// The fields of one class, which an exception that was built in Rust lacks.
#[derive(Clone, Copy)]
struct Fields<'a>(Option<&'a Level<Throwable>>);

impl Fields<'_> {
    fn text(self, name: &str) -> Option<String> {
        Some(self.0?.value(name)?.as_str()?.into())
    }

    /// A string that may be null.
    fn shown(self, name: &str) -> Option<String> {
        self.0?.value(name).map(|_| or_null(self.text(name)))
    }

    fn int(self, name: &str) -> Option<i32> {
        self.0?.primitive(name).map(i32::from_be_bytes)
    }

    /// An index, line or column, which is negative if unknown.
    fn position(self, name: &str) -> Option<usize> {
        self.int(name)?.try_into().ok()
    }

    fn bad_pattern(self) -> Option<String> {
        let (pattern, index) = (self.shown("pattern")?, self.position("index"));
        let marker = index.and_then(|index| {
            let units: Vec<_> = pattern.encode_utf16().collect();
            let (_, before) = units.get(..=index)?.split_last()?;
            let blank = |&unit| if unit == u16::from(b'\t') { '\t' } else { ' ' };
            Some(before.iter().map(blank).chain(['^']).collect::<String>())
        });
        let (place, marker) = (after(" near index ", index), after("\n", marker));
        Some(format!("{}{place}\n{pattern}{marker}", self.shown("desc")?))
    }

    /// The exceptions of `java.util.Formatter`.
    fn bad_format(self, kind: &str) -> Option<String> {
        let conversion = || {
            let unit = u16::from_be_bytes(self.0?.primitive("c")?);
            Some(String::from_utf16_lossy(&[unit]))
        };
        Some(match kind {
            "DuplicateFormatFlags" | "IllegalFormatFlags" => {
                format!("Flags = '{}'", self.shown("flags")?)
            }
            "FormatFlagsConversionMismatch" => {
                format!(
                    "Conversion = {}, Flags = {}",
                    conversion()?,
                    self.shown("f")?
                )
            }
            "IllegalFormatArgumentIndex" => match self.int("illegalIndex")? {
                i32::MIN => "Format argument index: (not representable as int)".into(),
                index => format!("Illegal format argument index = {index}"),
            },
            "IllegalFormatCodePoint" => format!("Code point = {:#x}", self.int("c")?),
            "IllegalFormatConversion" => {
                let class = self.0?.value("arg")?.node().class()?;
                format!("{} != {}", conversion()?, class.name())
            }
            "IllegalFormatPrecision" => self.int("p")?.to_string(),
            "IllegalFormatWidth" => self.int("w")?.to_string(),
            "MissingFormatArgument" => format!("Format specifier '{}'", self.shown("s")?),
            "MissingFormatWidth" => self.text("s")?,
            "UnknownFormatConversion" => format!("Conversion = '{}'", self.shown("s")?),
            "UnknownFormatFlags" => format!("Flags = {}", self.shown("flags")?),
            _ => return None,
        })
    }
}
