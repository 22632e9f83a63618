//! `SignedObject`.

use javaser::crypto::SignatureAlgorithm::{self, *};
use javaser::crypto::{PrivateKey, PublicKey, SignedObject};
use javaser::{
    Error, ErrorKind, JavaSerializable, ObjectOutputStream, ReadOptions, ValidateObject,
    from_slice, to_vec,
};
use javaser_testkit::{assert_bytes_eq, jdks, scratch_dir};

use crate::{
    AREA, PAYMENT_IN_JAVA, Payment, assert_refused, fixture, flipped, payment, range_of, read,
};

const SIGNERS: [(&str, &str); 5] = [
    ("ed25519", "Ed25519"),
    ("p256", "SHA256withECDSA"),
    ("p384", "SHA256withECDSA"),
    ("p521", "SHA256withECDSA"),
    ("rsa", "SHA256withRSA"),
];

/// Each key with each algorithm that is not its default, and that algorithm's name.
fn longer_digests() -> impl Iterator<Item = (&'static str, SignatureAlgorithm, &'static str)> {
    let ecdsa = ["p256", "p384", "p521"].into_iter().flat_map(|key| {
        [
            (key, Sha384WithEcdsa, "SHA384withECDSA"),
            (key, Sha512WithEcdsa, "SHA512withECDSA"),
        ]
    });
    ecdsa.chain([
        ("rsa", Sha384WithRsa, "SHA384withRSA"),
        ("rsa", Sha512WithRsa, "SHA512withRSA"),
    ])
}

fn public(name: &str) -> PublicKey {
    PublicKey::from_x509_der(&fixture(&format!("{name}.x509"))).unwrap()
}

fn private(name: &str) -> PrivateKey {
    PrivateKey::from_pkcs8_der(&fixture(&format!("{name}.pkcs8"))).unwrap()
}

fn opens_all(load: impl Fn(&str) -> Vec<u8>) {
    for (name, algorithm) in SIGNERS {
        let key = PublicKey::from_x509_der(&load(&format!("{name}.x509"))).unwrap();
        let private = PrivateKey::from_pkcs8_der(&load(&format!("{name}.pkcs8"))).unwrap();
        assert_bytes_eq(private.public_key().as_x509_der(), key.as_x509_der());
        let bytes = load(&format!("signed_{name}.ser"));
        let signed: SignedObject = from_slice(&bytes).unwrap();
        assert_eq!(signed.algorithm(), algorithm);
        assert_eq!(signed.open::<Payment>(&key).unwrap(), payment(), "{name}");
        assert_bytes_eq(&to_vec(&signed).unwrap(), &bytes);
    }
    for (name, _, algorithm) in longer_digests() {
        let key = PublicKey::from_x509_der(&load(&format!("{name}.x509"))).unwrap();
        let file = format!("signed_{name}_{algorithm}.ser");
        let signed: SignedObject = from_slice(&load(&file)).unwrap();
        assert_eq!(signed.algorithm(), algorithm);
        assert_eq!(signed.open::<Payment>(&key).unwrap(), payment(), "{file}");
    }
}

#[test]
fn java_signs_and_rust_opens() {
    opens_all(fixture);
    read::<SignedObject>("signed_eddsa")
        .verify(&public("ed25519"))
        .unwrap();
    for jdk in jdks() {
        let dir = scratch_dir("crypto-signed");
        jdk.run(AREA, "Fixtures", &[dir.to_str().unwrap(), "signed"], &[]);
        opens_all(|name| std::fs::read(dir.join(name)).unwrap());
    }
}

#[test]
fn rust_signs_and_java_opens() {
    let mut out = ObjectOutputStream::new(Vec::new()).unwrap();
    let mut expected = String::new();
    let defaults = SIGNERS
        .map(|(name, algorithm)| (private(name), algorithm))
        .into_iter()
        .chain([(PrivateKey::generate().unwrap(), "Ed25519")])
        .map(|(key, name)| (SignedObject::sign(&payment(), &key), key, name));
    let others = longer_digests().map(|(key, algorithm, name)| {
        let key = private(key);
        (
            SignedObject::sign_with(&payment(), &key, algorithm),
            key,
            name,
        )
    });
    for (signed, key, algorithm) in defaults.chain(others) {
        out.write_object(&signed.unwrap()).unwrap();
        out.write_object(&key.public_key().as_x509_der().to_vec())
            .unwrap();
        out.write_object(&key.as_pkcs8_der().to_vec()).unwrap();
        expected += &format!("{algorithm} true true {PAYMENT_IN_JAVA}\n");
    }

    // Java's `Signature` stands for a caller's library, which has an algorithm that we lack.
    let dsa: SignedObject = read("signed_dsa");
    out.write_object(dsa.algorithm()).unwrap();
    for part in [&fixture("dsa.x509"), dsa.content(), dsa.signature()] {
        out.write_object(&part.to_vec()).unwrap();
    }
    expected += "SHA256withDSA true\n";
    assert_eq!(from_slice::<Payment>(dsa.content()).unwrap(), payment());

    out.write_object(&None::<String>).unwrap();
    let bytes = out.finish().unwrap();
    for jdk in jdks() {
        assert_eq!(jdk.run_text(AREA, "Open", &[], &bytes), expected, "{jdk}");
    }
}

#[test]
fn deterministic_algorithms_give_the_bytes_of_java() {
    for name in ["ed25519", "rsa"] {
        let signed = SignedObject::sign(&payment(), &private(name)).unwrap();
        assert_bytes_eq(
            &to_vec(&signed).unwrap(),
            &fixture(&format!("signed_{name}")),
        );
    }
    for (key, algorithm, name) in longer_digests().filter(|row| row.0 == "rsa") {
        let signed = SignedObject::sign_with(&payment(), &private(key), algorithm).unwrap();
        assert_bytes_eq(
            &to_vec(&signed).unwrap(),
            &fixture(&format!("signed_rsa_{name}")),
        );
    }
}

#[test]
fn a_wrong_key_or_a_changed_bit_is_refused() {
    for (name, _) in SIGNERS {
        let (bytes, key) = (fixture(&format!("signed_{name}")), public(name));
        let signed: SignedObject = from_slice(&bytes).unwrap();
        assert_refused(
            signed.verify(&public(&format!("{name}_other"))),
            "the key is wrong",
        );
        for part in [&to_vec(&payment()).unwrap(), signed.signature()] {
            let range = range_of(&bytes, part);
            for at in [range.start, range.start.midpoint(range.end), range.end - 1] {
                let changed: SignedObject = from_slice(&flipped(&bytes, at, at % 8)).unwrap();
                assert_refused(changed.open::<Payment>(&key), "the data was changed");
            }
        }
    }
}

#[test]
fn a_signature_verifies_only_under_its_own_algorithm() {
    for (key, _, algorithm) in longer_digests() {
        let bytes = fixture(&format!("signed_{key}_{algorithm}"));
        let signed: SignedObject = from_slice(&bytes).unwrap();
        assert_refused(
            signed.verify(&public(&format!("{key}_other"))),
            "the key is wrong",
        );
        for (digest, refusal) in [
            (b"SHA256", "the data was changed"),
            (b"SHA224", "this key verifies"),
        ] {
            let mut renamed = bytes.clone();
            renamed[range_of(&bytes, algorithm.as_bytes())][..6].copy_from_slice(digest);
            let renamed: SignedObject = from_slice(&renamed).unwrap();
            assert_refused(renamed.verify(&public(key)), refusal);
        }
    }
}

#[test]
fn the_key_settles_the_algorithm() {
    assert_refused(
        SignedObject::sign_with(&payment(), &private("p256"), Sha384WithRsa),
        "SHA512withECDSA, not SHA384withRSA",
    );
    assert_refused(
        read::<SignedObject>("signed_sha1").verify(&public("rsa")),
        "\"SHA1withRSA\"",
    );
    assert_refused(
        read::<SignedObject>("signed_p256").verify(&public("ed25519")),
        "this key verifies Ed25519",
    );
    assert_refused(
        read::<SignedObject>("signed_p256").verify(&public("p384")),
        "the key is wrong",
    );
}

#[test]
fn the_content_is_parsed_only_after_the_signature_verifies() {
    #[derive(Debug, JavaSerializable)]
    #[java(class = "Fixtures$Payment", record, validate_object)]
    struct Tripwire {}

    impl ValidateObject for Tripwire {
        fn validate_object(&self) -> javaser::Result<()> {
            Err(Error::invalid_object("parsed"))
        }
    }

    let signed: SignedObject = read("signed_ed25519");
    assert_refused(signed.open::<Tripwire>(&public("ed25519")), "parsed");
    assert_refused(
        signed.open::<Tripwire>(&public("ed25519_other")),
        "does not verify",
    );
    let options = ReadOptions::new().filter("!*".parse().unwrap());
    let result = signed.open_with::<Payment>(&public("ed25519"), &options);
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Rejected);
}

#[test]
fn keys_are_checked_and_never_printed() {
    assert_refused(
        PublicKey::from_x509_der(&fixture("p256.pkcs8")),
        "PublicKey.getEncoded()",
    );
    assert_refused(
        PrivateKey::from_pkcs8_der(&fixture("p256.x509")),
        "PrivateKey.getEncoded()",
    );
    assert_refused(
        PublicKey::from_x509_der(b"-----BEGIN PUBLIC KEY-----\n"),
        "PEM",
    );
    assert_refused(
        PublicKey::from_x509_der(&fixture("ed448.x509")),
        "1.3.101.113 are not supported",
    );
    for (name, _) in SIGNERS {
        let der = fixture(&format!("{name}.pkcs8"));
        assert!((0..der.len()).all(|length| PrivateKey::from_pkcs8_der(&der[..length]).is_err()));
    }
    assert_eq!(
        format!("{:?}", private("p256")),
        "PrivateKey { kind: P256, .. }"
    );
}
