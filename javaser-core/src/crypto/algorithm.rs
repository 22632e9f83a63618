//! Java's signature algorithms: their names, keys and digests.

use pkcs8::AssociatedOid;
use rsa::Pkcs1v15Sign;
use sha2::{Digest, Sha256, Sha384, Sha512};

/// How a [`SignedObject`](super::SignedObject) is signed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SignatureAlgorithm {
    /// `Ed25519`.
    Ed25519,
    /// `SHA256withECDSA`.
    Sha256WithEcdsa,
    /// `SHA384withECDSA`.
    Sha384WithEcdsa,
    /// `SHA512withECDSA`.
    Sha512WithEcdsa,
    /// `SHA256withRSA`.
    Sha256WithRsa,
    /// `SHA384withRSA`.
    Sha384WithRsa,
    /// `SHA512withRSA`.
    Sha512WithRsa,
}

impl SignatureAlgorithm {
    /// The names that Java's `Signature.getInstance` takes, the standard one first.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Ed25519 => &["Ed25519", "EdDSA", "1.3.101.112"],
            Self::Sha256WithEcdsa => &["SHA256withECDSA", "1.2.840.10045.4.3.2"],
            Self::Sha384WithEcdsa => &["SHA384withECDSA", "1.2.840.10045.4.3.3"],
            Self::Sha512WithEcdsa => &["SHA512withECDSA", "1.2.840.10045.4.3.4"],
            Self::Sha256WithRsa => &["SHA256withRSA", "1.2.840.113549.1.1.11"],
            Self::Sha384WithRsa => &["SHA384withRSA", "1.2.840.113549.1.1.12"],
            Self::Sha512WithRsa => &["SHA512withRSA", "1.2.840.113549.1.1.13"],
        }
    }

    pub(super) fn name(self) -> &'static str {
        self.names()[0]
    }

    pub(super) fn is_named(self, algorithm: &str) -> bool {
        self.names()
            .iter()
            .any(|name| name.eq_ignore_ascii_case(algorithm))
    }

    /// The content's digest, which ECDSA and RSA sign, and the padding that names it for RSA.
    pub(super) fn digest(self, content: &[u8]) -> (Vec<u8>, Pkcs1v15Sign) {
        fn with<D: Digest + AssociatedOid>(content: &[u8]) -> (Vec<u8>, Pkcs1v15Sign) {
            (D::digest(content).to_vec(), Pkcs1v15Sign::new::<D>())
        }

        match self {
            Self::Sha256WithEcdsa | Self::Sha256WithRsa => with::<Sha256>(content),
            Self::Sha384WithEcdsa | Self::Sha384WithRsa => with::<Sha384>(content),
            Self::Sha512WithEcdsa | Self::Sha512WithRsa | Self::Ed25519 => with::<Sha512>(content),
        }
    }
}
