use std::fmt;

use javaser_derive::JavaSerializable;

use super::bridge::{default_write_object, via};
use super::interned::Interned;
use super::parse::parsed;

/// `java.util.Locale`. An absent part is empty, and the default is `Locale.ROOT`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Locale {
    language: String,
    country: String,
    script: String,
    variant: String,
    extensions: String,
}

impl Locale {
    /// A language such as `en`, and a country such as `US`. Their case is corrected, as in Java.
    pub fn new(language: &str, country: &str) -> Self {
        Self {
            language: language.to_ascii_lowercase(),
            country: country.to_ascii_uppercase(),
            ..Self::default()
        }
    }

    /// The same with a script, such as `Hant`.
    #[must_use]
    pub fn with_script(self, script: &str) -> Self {
        let mut script = script.to_ascii_lowercase();
        if let Some(first) = script.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        Self { script, ..self }
    }

    /// The same with a variant, such as `POSIX`.
    #[must_use]
    pub fn with_variant(self, variant: &str) -> Self {
        Self {
            variant: variant.into(),
            ..self
        }
    }

    /// The language.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// The country or region.
    pub fn country(&self) -> &str {
        &self.country
    }

    /// The script.
    pub fn script(&self) -> &str {
        &self.script
    }

    /// The variant.
    pub fn variant(&self) -> &str {
        &self.variant
    }

    /// The BCP 47 extensions, such as `u-nu-thai`.
    pub fn extensions(&self) -> &str {
        &self.extensions
    }
}

impl fmt::Display for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            language,
            country,
            script,
            variant,
            extensions,
        } = self;
        if language.is_empty() && country.is_empty() {
            return Ok(());
        }
        let modern = match (script.as_str(), extensions.as_str()) {
            ("", "") => String::new(),
            (only, "") | ("", only) => format!("_#{only}"),
            _ => format!("_#{script}_{extensions}"),
        };
        match (country.as_str(), variant.as_str(), modern.as_str()) {
            ("", "", "") => f.write_str(language),
            (_, "", _) => write!(f, "{language}_{country}{modern}"),
            _ => write!(f, "{language}_{country}_{variant}{modern}"),
        }
    }
}

fn parse(text: &str) -> Option<Locale> {
    let (classic, modern) = text.split_once("_#").unwrap_or((text, ""));
    let mut parts = classic.splitn(3, '_');
    let [language, country, variant] = std::array::from_fn(|_| parts.next().unwrap_or_default());
    // A script has no hyphen, and extensions always have one.
    let (script, extensions) = match modern.split_once('_') {
        Some(both) => both,
        None if modern.contains('-') => ("", modern),
        None => (modern, ""),
    };
    let is_plain = |part: &str| part.chars().all(|c| c.is_ascii_alphanumeric());
    [language, country, script]
        .into_iter()
        .all(is_plain)
        .then(|| Locale {
            extensions: extensions.into(),
            ..Locale::new(language, country)
                .with_script(script)
                .with_variant(variant)
        })
}

parsed! {
    /// Takes what Java's `toString()` gives, and not a language tag.
    Locale, "a locale such as en_US", |text| parse(text.rest());
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.util.Locale", write_object)]
#[serial_version_uid(9149081749638150636)]
struct Form {
    /// Always -1, which to an old JDK means "not computed".
    hashcode: i32,
    language: Interned,
    country: Interned,
    #[java(default)]
    variant: Interned,
    // These two came with JDK 7.
    #[java(default)]
    script: Interned,
    #[java(default)]
    extensions: Interned,
}

default_write_object!(Form);

via! {
    Locale => Form, ordered by Ord::cmp,
    |locale| Ok(Form {
        hashcode: -1,
        language: Interned(locale.language.clone()),
        country: Interned(locale.country.clone()),
        variant: Interned(locale.variant.clone()),
        script: Interned(locale.script.clone()),
        extensions: Interned(locale.extensions.clone()),
    }),
    |form| Ok(Locale {
        variant: form.variant.0,
        extensions: form.extensions.0,
        ..Locale::new(&form.language.0, &form.country.0).with_script(&form.script.0)
    })
}
