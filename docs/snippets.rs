//! The manual's pages as doctests.

macro_rules! pages {
    ($($(#[$condition:meta])* $name:ident: $path:literal,)*) => {$(
        $(#[$condition])*
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    architecture: "architecture.md",
    attributes: "attributes.md",
    collections: "collections.md",
    coming_from_java: "coming-from-java.md",
    command: "command.md",
    compatibility: "compatibility.md",
    contributing: "contributing.md",
    #[cfg(feature = "crypto")]
    crypto: "crypto.md",
    #[cfg(feature = "serde")]
    documents: "documents.md",
    exact_json: "exact-json.md",
    hooks_and_graphs: "hooks-and-graphs.md",
    libraries: "libraries.md",
    performance: "performance.md",
    security: "security.md",
    #[cfg(feature = "tokio")]
    streams: "streams.md",
    types: "types.md",
}
