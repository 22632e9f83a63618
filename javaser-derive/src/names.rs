//! Java's names: their spelling, and what is allowed in them.
//!
//! Names go into streams and default UIDs, so the conversions here can never change.

use proc_macro2::Span;
use syn::LitStr;

/// The longest name, in UTF-8, that surely fits a descriptor even as a type string.
const LONGEST: usize = 32_000;

#[derive(Clone, Copy)]
pub(crate) enum Case {
    Camel,
    Pascal,
    Snake,
    ScreamingSnake,
    Lower,
    Upper,
    Verbatim,
}

impl Case {
    const ALL: [(&str, Self); 8] = [
        ("camelCase", Self::Camel),
        ("PascalCase", Self::Pascal),
        ("snake_case", Self::Snake),
        ("SCREAMING_SNAKE_CASE", Self::ScreamingSnake),
        ("UPPER_SNAKE", Self::ScreamingSnake),
        ("lowercase", Self::Lower),
        ("UPPERCASE", Self::Upper),
        ("verbatim", Self::Verbatim),
    ];

    pub(crate) fn parse(name: &LitStr) -> syn::Result<Self> {
        Self::ALL
            .iter()
            .find(|(known, _)| *known == name.value())
            .map(|&(_, case)| case)
            .ok_or_else(|| {
                let known = Self::ALL.map(|(known, _)| format!("\"{known}\""));
                syn::Error::new(
                    name.span(),
                    format_args!("unknown case; use one of {}", known.join(", ")),
                )
            })
    }

    /// Respells a Rust name. Underscores at its start stay, and those at its end, which Rust
    /// programmers add to keywords, go.
    pub(crate) fn apply(self, name: &str, is_variant: bool) -> String {
        let body = name.trim_start_matches('_');
        let prefix = &name[..name.len() - body.len()];
        let words = words(body);
        let body = match self {
            Self::Verbatim => body.to_owned(),
            Self::Lower => body.to_lowercase(),
            Self::Upper => body.to_uppercase(),
            Self::Snake => words.join("_").to_lowercase(),
            Self::ScreamingSnake => words.join("_").to_uppercase(),
            Self::Pascal => words.iter().map(|word| capitalized(word)).collect(),
            Self::Camel => {
                // A field that is already spelled as in Java, such as `URL`, stays so.
                let first = words.first().map(|word| {
                    if is_variant {
                        word.to_lowercase()
                    } else {
                        (*word).to_owned()
                    }
                });
                first
                    .into_iter()
                    .chain(words.iter().skip(1).map(|word| capitalized(word)))
                    .collect()
            }
        };
        format!("{prefix}{body}")
    }
}

/// Splits at underscores and where a capital starts a word: `HTTPError2Go` is `HTTP`, `Error2`, `Go`.
fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let chars: Vec<(usize, char)> = part.char_indices().collect();
        let mut start = 0;
        for (i, &(at, c)) in chars.iter().enumerate().skip(1) {
            let before_lower = chars
                .get(i + 1)
                .is_some_and(|(_, next)| next.is_lowercase());
            let ends_word = part[start..at].chars().any(char::is_lowercase);
            if c.is_uppercase() && (before_lower || (ends_word && !chars[i - 1].1.is_uppercase())) {
                words.push(&part[start..at]);
                start = at;
            }
        }
        words.push(&part[start..]);
    }
    words
}

fn capitalized(word: &str) -> String {
    let mut chars = word.chars();
    chars
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(chars)
        .collect()
}

/// What is wrong with a class name, and its cure. The JVM allows more than the Java language does.
pub(crate) fn class_name_fault(name: &str) -> Option<String> {
    let signature = name
        .strip_prefix('L')
        .and_then(|name| name.strip_suffix(';'));
    let fault = if name.contains('/') {
        format!(
            "write it with dots: \"{}\"",
            signature.unwrap_or(name).replace('/', ".")
        )
    } else if name.contains("::") {
        format!("write it with dots: \"{}\"", name.replace("::", "."))
    } else if name.contains(['<', '>']) {
        "leave out the type arguments, which Java erases".into()
    } else if name.contains([';', '[', ']'])
        || name.chars().any(|c| c.is_whitespace() || c.is_control())
    {
        "it cannot have spaces, `;` or brackets; write it like \"com.example.Outer$Inner\"".into()
    } else if name.split('.').any(str::is_empty) {
        "a part of it is empty; write it like \"com.example.Outer$Inner\"".into()
    } else {
        return unchecked_name_fault(name);
    };
    Some(format!("malformed class name: {fault}"))
}

/// What is wrong with a class name even under `unchecked_name`.
pub(crate) fn unchecked_name_fault(name: &str) -> Option<String> {
    let fault = if name.starts_with('[') {
        "only an array's starts with `[`"
    } else {
        member_name_fault(name)?
    };
    Some(format!("malformed class name: {fault}"))
}

pub(crate) fn member_name_fault(name: &str) -> Option<&'static str> {
    match name.len() {
        0 => Some("a Java name cannot be empty"),
        1..=LONGEST => None,
        _ => Some("this name is too long for a stream"),
    }
}

/// A type as Java source spells it: `a.B`, `int[]`, `a.B[][]`.
pub(crate) struct Declared {
    pub(crate) base: String,
    pub(crate) dimensions: usize,
    pub(crate) span: Span,
}

impl Declared {
    pub(crate) fn parse(text: &LitStr) -> syn::Result<Self> {
        let value = text.value();
        let base = value.trim_end_matches("[]");
        let declared = Self {
            base: base.to_owned(),
            dimensions: (value.len() - base.len()) / 2,
            span: text.span(),
        };
        let fault = match declared.dimensions {
            0 if declared.primitive().is_some() => {
                "a primitive field is declared by its Rust type; remove `declared`"
            }
            256.. => "a Java array has at most 255 dimensions",
            _ => return Ok(declared),
        };
        Err(syn::Error::new(text.span(), fault))
    }

    /// The variant of `Primitive` that the base is, if it is one.
    pub(crate) fn primitive(&self) -> Option<String> {
        let is_primitive = matches!(
            &*self.base,
            "boolean" | "byte" | "short" | "char" | "int" | "long" | "float" | "double"
        );
        is_primitive.then(|| capitalized(&self.base))
    }
}

#[cfg(test)]
mod tests {
    use super::Case;

    #[test]
    fn fields_become_camel_case() {
        let cases = [
            ("user_name", "userName"),
            ("x", "x"),
            ("line_2_text", "line2Text"),
            ("type_", "type"),
            ("_private_id", "_privateId"),
            ("alreadyCamel", "alreadyCamel"),
            ("URL", "URL"),
            ("größe_über", "größeÜber"),
        ];
        for (rust, java) in cases {
            assert_eq!(Case::Camel.apply(rust, false), java);
        }
    }

    #[test]
    fn variants_become_upper_snake() {
        let cases = [
            ("New", "NEW"),
            ("InProgress", "IN_PROGRESS"),
            ("HTTPError", "HTTP_ERROR"),
            ("Http2Go", "HTTP2_GO"),
            ("PlanB", "PLAN_B"),
            ("ALREADY_SO", "ALREADY_SO"),
            ("H2O", "H2O"),
        ];
        for (rust, java) in cases {
            assert_eq!(Case::ScreamingSnake.apply(rust, true), java);
        }
    }
}
