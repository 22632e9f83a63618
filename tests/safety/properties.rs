//! Seeded properties of generated graphs and of damaged streams.

use std::rc::Rc;

use javaser::document::Node;
use javaser::{Document, ObjectInputStream, from_reader, from_slice, jdk, to_vec};
use javaser_testkit::{Rng, fixtures, hex};

use crate::checks::Trickle;
use crate::model::*;

fn text(rng: &mut Rng) -> String {
    let length = *rng.pick(&[0, 1, 3, 8, 8, 400]);
    (0..length)
        .map(|_| *rng.pick(&['a', 'Z', '\0', 'é', '\u{ff21}', '😀']))
        .collect()
}

fn slot(rng: &mut Rng, depth: usize) -> Slot {
    (!rng.one_in(6)).then(|| Box::new(any(rng, depth)))
}

fn any(rng: &mut Rng, depth: usize) -> Any {
    let (below, count) = (depth.saturating_sub(1), rng.below(4));
    match rng.below(if depth == 0 { 6 } else { 16 }) {
        0 => Any::Text(text(rng)),
        1 => Any::Int(rng.below(300) as i32 - 150),
        2 => Any::Long(rng.next_u64() as i64),
        3 => Any::Bytes(rng.bytes(count * 100)),
        4 => Any::Jdk(Jdk::Decimal(jdk::BigDecimal::new(
            rng.next_u64(),
            count as i32,
        ))),
        5 => Any::Jdk(Jdk::Instant(jdk::Instant::from_epoch_milli(
            rng.next_u64() as i64
        ))),
        6 | 7 => Any::Plain(Plain {
            base: Base {
                id: rng.next_u64() as i32,
            },
            inner: slot(rng, below),
            numbers: rng.one_in(2).then(|| vec![-1; count]),
            suit: [None, Some(Suit::Hearts), Some(Suit::Spades)]
                .into_iter()
                .nth(count)
                .flatten(),
        }),
        8 | 9 => Any::Custom(Custom {
            inner: slot(rng, below),
            note: text(rng),
            extra: slot(rng, below),
        }),
        10 | 11 => Any::External(External {
            stamp: rng.next_u64() as i64,
            inner: slot(rng, below),
        }),
        12 | 13 => Any::List((0..count).map(|_| slot(rng, below)).collect()),
        _ => Any::Map((0..count).map(|_| (text(rng), slot(rng, below))).collect()),
    }
}

/// Compares through the document's own accessors, which share nothing with typed reading.
fn assert_shows(node: Node<'_>, value: Option<&Any>) {
    let field = |name| node.field(name).unwrap();
    match value {
        None => assert!(node.is_null()),
        Some(Any::Text(text)) => {
            assert_eq!(node.as_str().as_deref(), Some(text.as_str()), "{node}")
        }
        Some(&Any::Int(number)) => assert_eq!(node.as_i64(), Some(number.into())),
        Some(&Any::Long(number)) => assert_eq!(node.as_i64(), Some(number)),
        Some(Any::Bytes(bytes)) => assert_eq!(node.as_bytes().unwrap(), &bytes[..]),
        Some(Any::Jdk(Jdk::Decimal(number))) => {
            assert_eq!(node.value_text(), Some(number.to_string()))
        }
        Some(Any::Jdk(Jdk::Instant(instant))) => {
            assert_eq!(node.value_text(), Some(instant.to_string()))
        }
        Some(Any::Plain(plain)) => {
            assert_eq!(field("id").as_i64(), Some(plain.base.id.into()));
            assert_shows(field("inner"), plain.inner.as_deref());
        }
        Some(Any::Custom(custom)) => assert_shows(field("inner"), custom.inner.as_deref()),
        Some(Any::External(external)) => {
            assert_shows(
                node.levels().last().unwrap().after().next_back().unwrap(),
                external.inner.as_deref(),
            );
        }
        Some(Any::List(list)) => {
            assert_eq!(node.elements().unwrap().len(), list.len());
            node.elements()
                .unwrap()
                .zip(list)
                .for_each(|(node, slot)| assert_shows(node, slot.as_deref()));
        }
        Some(Any::Map(map)) => map
            .iter()
            .for_each(|(key, slot)| assert_shows(node.get(key).unwrap(), slot.as_deref())),
        Some(other) => unreachable!("{other:?} is not generated"),
    }
}

#[test]
fn generated_values_read_the_same_in_every_way() {
    for seed in 0..500 {
        let value = any(&mut Rng::new(seed), 5);
        let bytes = to_vec(&value).unwrap();
        assert_eq!(from_slice::<Any>(&bytes).unwrap(), value, "seed {seed}");
        assert_eq!(
            from_reader::<Any>(Trickle(&bytes)).unwrap(),
            value,
            "seed {seed}"
        );

        let document = Document::from_slice(&bytes).unwrap();
        assert_shows(document.root().unwrap(), Some(&value));
        assert_eq!(
            document.root().unwrap().to::<Any>().unwrap(),
            value,
            "seed {seed}"
        );
        assert_eq!(document.to_vec().unwrap(), bytes, "seed {seed}");

        let mut input = ObjectInputStream::new(&bytes[..]).unwrap();
        input.skip_object().unwrap();
        assert_eq!(input.position(), bytes.len() as u64, "seed {seed}");
    }
}

/// Each peer's friends and mentor, as positions in the list.
fn edges(peers: &[Shared]) -> Vec<(Vec<usize>, Option<usize>)> {
    let position = |other: &Shared| {
        peers
            .iter()
            .position(|peer| Rc::ptr_eq(peer, other))
            .unwrap()
    };
    let of = |peer: &Peer| {
        (
            peer.friends.iter().map(position).collect(),
            peer.mentor.upgrade().as_ref().map(position),
        )
    };
    peers.iter().map(|peer| of(&peer.borrow())).collect()
}

#[test]
fn generated_graphs_keep_their_shape() {
    for seed in 0..300 {
        let rng = &mut Rng::new(seed);
        let new = |index: usize| {
            Shared::new(
                Peer {
                    name: index.to_string(),
                    ..Peer::default()
                }
                .into(),
            )
        };
        let peers: Vec<Shared> = (0..1 + rng.below(30)).map(new).collect();
        for peer in &peers {
            let mut peer = peer.borrow_mut();
            peer.friends = (0..rng.below(4))
                .map(|_| rng.pick(&peers).clone())
                .collect();
            if rng.one_in(2) {
                peer.mentor = Rc::downgrade(rng.pick(&peers));
            }
        }
        let bytes = to_vec(&peers).unwrap();
        let document = Document::from_slice(&bytes).unwrap();
        assert_eq!(document.to_vec().unwrap(), bytes, "seed {seed}");
        let copies: [Vec<Shared>; 3] = [
            from_slice(&bytes),
            from_reader(Trickle(&bytes)),
            document.root().unwrap().to(),
        ]
        .map(Result::unwrap);
        for copy in copies {
            assert_eq!(edges(&copy), edges(&peers), "seed {seed}");
            copy.into_iter().for_each(disband);
        }
        peers.into_iter().for_each(disband);
    }
}

fn mutate(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let at = rng.below(bytes.len());
    let end = bytes.len().min(at + 1 + rng.below(12));
    match rng.below(7) {
        0 => bytes[at] ^= 1 << rng.below(8),
        1 => bytes[at] = 0x70 + rng.below(15) as u8,
        2 => bytes[at] = *rng.pick(&[0, 1, 0x7f, 0x80, 0xff]),
        3 => drop(bytes.splice(at..end, [0x70])),
        4 => drop(bytes.splice(at..=at, crate::stream::handle(rng.below(12)))),
        5 => bytes.truncate(at + 1),
        _ => {
            let (piece, to) = (bytes[at..end].to_vec(), rng.below(bytes.len()));
            bytes.splice(to..to, piece);
        }
    }
}

#[test]
fn mutated_streams_pass_the_fuzzers_checks() {
    let samples = fixtures("safety").into_iter().map(|sample| (sample, 200));
    let samples = samples.chain(fixtures("values").into_iter().map(|sample| (sample, 12)));
    for ((name, original), rounds) in samples {
        for seed in 0..rounds {
            let (mut bytes, rng) = (original.clone(), &mut Rng::new(seed));
            (0..seed.min(1 + seed % 3)).for_each(|_| mutate(rng, &mut bytes));
            let outcome = std::panic::catch_unwind(|| crate::checks::all(&bytes));
            assert!(outcome.is_ok(), "{name}, seed {seed}: {}", hex(&bytes));
        }
    }
}

#[test]
fn the_model_reads_what_java_wrote() {
    for (name, bytes) in fixtures("safety")
        .into_iter()
        .filter(|(name, _)| name != "peers")
    {
        assert!(
            !format!("{:?}", from_slice::<Any>(&bytes).expect(&name)).contains("Other"),
            "{name}"
        );
    }
    let peers: Shared = from_slice(&javaser_testkit::fixture("safety", "peers")).unwrap();
    assert!(Rc::ptr_eq(&peers, &peers.borrow().friends[1]));
    disband(peers);
}
