//! `SealedObject`.

use javaser::crypto::{Cipher, SealedObject, SecretKey};
use javaser::{ErrorKind, JavaSerializable, ObjectOutputStream, ReadOptions, from_slice, to_vec};
use javaser_testkit::{assert_bytes_eq, jdks, scratch_dir};

use crate::{
    AREA, PAYMENT_IN_JAVA, Payment, assert_refused, fixture, flipped, payment, range_of, read,
};

const CIPHERS: [(&str, Cipher, &str); 3] = [
    ("gcm", Cipher::AesGcm, "AES/GCM/NoPadding"),
    ("cbc", Cipher::AesCbc, "AES/CBC/PKCS5Padding"),
    ("ecb", Cipher::AesEcb, "AES"),
];

/// The fields that `SealedObject` keeps to itself.
#[derive(Clone, JavaSerializable)]
#[java(class = "javax.crypto.SealedObject")]
#[serial_version_uid(4482838265551344752)]
struct Parts {
    encoded_params: Option<Vec<u8>>,
    encrypted_content: Vec<u8>,
    params_alg: Option<String>,
    seal_alg: String,
}

fn key(length: u8) -> SecretKey {
    SecretKey::from_bytes(&Vec::from_iter(0..length)).unwrap()
}

fn open(bytes: &[u8], key: &SecretKey, cipher: Cipher) -> javaser::Result<Payment> {
    from_slice::<SealedObject>(bytes)?.open_as(key, cipher)
}

fn opens_all(load: impl Fn(&str) -> Vec<u8>) {
    for (name, cipher, _) in CIPHERS {
        for (name, length) in [
            (format!("{name}_16"), 16),
            (format!("{name}_24"), 24),
            (format!("{name}_32"), 32),
            (format!("spelled_{name}"), 32),
        ] {
            let bytes = load(&name);
            let sealed: SealedObject = from_slice(&bytes).unwrap();
            assert_eq!(sealed.cipher(), Some(cipher), "{name}");
            assert_eq!(
                sealed.open_as::<Payment>(&key(length), cipher).unwrap(),
                payment(),
                "{name}"
            );
            assert_bytes_eq(&to_vec(&sealed).unwrap(), &bytes);
        }
    }
    for nonce in [8, 12, 16, 24, 32, 64, 96, 128] {
        assert_eq!(
            open(
                &load(&format!("gcm_nonce_{nonce}")),
                &key(32),
                Cipher::AesGcm
            )
            .unwrap(),
            payment()
        );
    }
}

#[test]
fn java_seals_and_rust_opens() {
    opens_all(fixture);
    for jdk in jdks() {
        let dir = scratch_dir("crypto-sealed");
        jdk.run(AREA, "Fixtures", &[dir.to_str().unwrap(), "sealed"], &[]);
        opens_all(|name| std::fs::read(dir.join(name).with_extension("ser")).unwrap());
    }
}

#[test]
fn rust_seals_and_java_opens() {
    let mut out = ObjectOutputStream::new(Vec::new()).unwrap();
    let mut expected = String::new();
    for (_, cipher, name) in CIPHERS {
        for key in [key(16), key(24), SecretKey::generate().unwrap()] {
            out.write_object(&SealedObject::seal_with(&payment(), &key, cipher).unwrap())
                .unwrap();
            out.write_object(&key.as_bytes().to_vec()).unwrap();
            expected += &format!("{name} {PAYMENT_IN_JAVA}\n");
        }
    }
    out.write_object(&None::<String>).unwrap();
    let bytes = out.finish().unwrap();
    for jdk in jdks() {
        assert_eq!(jdk.run_text(AREA, "Open", &[], &bytes), expected, "{jdk}");
    }
}

#[test]
fn plain_aes_gives_the_bytes_of_java() {
    let sealed = SealedObject::seal_with(&payment(), &key(24), Cipher::AesEcb).unwrap();
    assert_bytes_eq(&to_vec(&sealed).unwrap(), &fixture("ecb_24"));
}

#[test]
fn the_default_is_gcm_and_no_nonce_or_iv_repeats() {
    assert_eq!(
        SealedObject::seal(&payment(), &key(32))
            .unwrap()
            .algorithm(),
        "AES/GCM/NoPadding"
    );
    for cipher in [Cipher::AesGcm, Cipher::AesCbc] {
        let [first, second] = [(); 2].map(|()| {
            let sealed = SealedObject::seal_with(&payment(), &key(32), cipher).unwrap();
            from_slice::<Parts>(&to_vec(&sealed).unwrap()).unwrap()
        });
        assert_ne!(first.encoded_params, second.encoded_params);
        assert_ne!(first.encrypted_content, second.encrypted_content);
    }
}

#[test]
fn a_wrong_key_is_named_even_when_the_padding_happens_to_fit() {
    for (name, cipher, _) in CIPHERS {
        let sealed: SealedObject = read(&format!("{name}_16"));
        for n in 0..2000u128 {
            let wrong = SecretKey::from_bytes(&n.to_le_bytes()).unwrap();
            assert_refused(
                sealed.open_as::<Payment>(&wrong, cipher),
                "the key is wrong",
            );
        }
    }
}

#[test]
fn any_changed_bit_under_gcm_is_refused() {
    let (bytes, parts, key) = (fixture("gcm_32"), read::<Parts>("gcm_32"), key(32));
    for bit in 0..8 {
        for at in range_of(&bytes, &parts.encrypted_content) {
            assert_refused(
                open(&flipped(&bytes, at, bit), &key, Cipher::AesGcm),
                "the data was changed",
            );
        }
        for at in range_of(&bytes, parts.encoded_params.as_ref().unwrap()) {
            assert_refused(
                open(&flipped(&bytes, at, bit), &key, Cipher::AesGcm),
                "SealedObject",
            );
        }
    }
}

#[test]
fn only_the_expected_cipher_opens() {
    for (name, actual, _) in CIPHERS {
        let sealed: SealedObject = read(&format!("{name}_32"));
        for (_, expected, transformation) in CIPHERS.into_iter().filter(|row| row.1 != actual) {
            let result = sealed.open_as::<Payment>(&key(32), expected);
            assert_refused(result, &format!("not {transformation}:"));
        }
        #[expect(deprecated)]
        let followed = sealed.open::<Payment>(&key(32));
        assert_eq!(followed.unwrap(), payment());
    }
}

/// A stream's first block is predictable, so GCM gives away the encryption of its first counter.
/// CBC decrypts that back to the counter, and an IV turns the counter into any 16 bytes.
#[test]
fn gcm_turned_into_cbc_without_the_key_is_refused() {
    let xor = |a: &[u8], b: &[u8]| Vec::from_iter((0..16).map(|i| a[i] ^ b[i]));
    let gcm: Parts = read("gcm_32");
    let nonce = &gcm.encoded_params.unwrap()[4..16];
    let counter = [nonce, &[0, 0, 0, 2]].concat();
    let padded = [to_vec("pay 9999").unwrap(), vec![1]].concat();
    let forged = Parts {
        encoded_params: Some([vec![4, 16], xor(&counter, &padded)].concat()),
        encrypted_content: xor(&gcm.encrypted_content, b"\xac\xed\0\x05sr\0\x10Fixtures"),
        ..read("cbc_32")
    };
    let forged: SealedObject = from_slice(&to_vec(&forged).unwrap()).unwrap();

    #[expect(deprecated)]
    let followed = forged.open::<String>(&key(32));
    assert_eq!(followed.unwrap(), "pay 9999");
    assert_refused(
        forged.open_as::<String>(&key(32), Cipher::AesGcm),
        "names the cipher \"AES/CBC/PKCS5Padding\", not AES/GCM/NoPadding",
    );
}

#[test]
fn damaged_parts_are_errors() {
    let key = key(32);
    for (name, cipher, _) in CIPHERS {
        let parts: Parts = read(&format!("{name}_32"));
        for length in 0..parts.encrypted_content.len() {
            let mut cut = parts.clone();
            cut.encrypted_content.truncate(length);
            assert!(
                open(&to_vec(&cut).unwrap(), &key, cipher).is_err(),
                "{name} cut to {length}"
            );
        }
        if parts.encoded_params.is_some() {
            let renamed = Parts {
                params_alg: Some("FCM".into()),
                ..parts.clone()
            };
            assert_refused(
                open(&to_vec(&renamed).unwrap(), &key, cipher),
                "those of \"FCM\"",
            );
            for encoded_params in [
                None,
                Some(vec![]),
                Some(vec![4, 1, 0]),
                Some(vec![0x30, 0x84, 0x7f, 0, 0, 0]),
            ] {
                let changed = Parts {
                    encoded_params,
                    ..parts.clone()
                };
                assert_refused(
                    open(&to_vec(&changed).unwrap(), &key, cipher),
                    "are not usable",
                );
            }
        }
    }
}

#[test]
fn other_ciphers_are_kept_but_do_not_open() {
    let sealed: SealedObject = read("ctr");
    assert_eq!(sealed.cipher(), None);
    assert_bytes_eq(&to_vec(&sealed).unwrap(), &fixture("ctr"));
    assert_refused(
        sealed.open_as::<Payment>(&key(32), Cipher::AesGcm),
        "\"AES/CTR/NoPadding\" is not supported",
    );
    assert_refused(
        open(&fixture("gcm_odd_nonce"), &key(32), Cipher::AesGcm),
        "the nonce has 5 bytes",
    );
}

#[test]
fn the_content_is_read_under_the_given_options() {
    let options = ReadOptions::new().filter("!Fixtures$Payment".parse().unwrap());
    let sealed: SealedObject = read("gcm_32");
    #[expect(deprecated)]
    let old = sealed.open_with::<Payment>(&key(32), &options);
    for result in [old, sealed.open_as_with(&key(32), Cipher::AesGcm, &options)] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Rejected);
    }
}

#[test]
fn keys_are_checked_and_never_printed() {
    assert_refused(SecretKey::from_bytes(b"password"), "not 8");
    assert_eq!(format!("{:?}", key(16)), "SecretKey { bits: 128, .. }");
    assert_ne!(
        SecretKey::generate().unwrap().as_bytes(),
        SecretKey::generate().unwrap().as_bytes()
    );
}
