//! Every attribute, in each format: a derived type and its `schema()` give the same answers.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap, VecDeque},
    fmt::Debug,
    marker::PhantomData,
    net::{Ipv4Addr, Ipv6Addr},
    num::{NonZeroI16, NonZeroU64},
};

use codec_core::{
    Codec, Decode, Error, ErrorKind, Limits, Message, OrderedMap, Text,
    format::{Format, Prefix, Spec},
    json::{self, Json},
};
use codec_inspect::{Catalog, MessageType};
use codec_tests::{damage, properties::engines::Answers};
use fastrand::Rng;

#[derive(Codec, Debug)]
#[codec(json)]
struct Scalars {
    small: (u8, i8, u16, i32, bool),
    wide: (u128, i128, i64),
    #[codec(value(..=0x7fff_ffff, name = "too-high"), json(with = json::Decimal))]
    odd: NonZeroU64,
    signed: NonZeroI16,
    #[codec(len = u8, max_len = 2, nonempty)]
    name: String,
    #[codec(json(with = json::PrefixedHex))]
    text: Text,
    addresses: (Ipv4Addr, Ipv6Addr),
    #[codec(constant = 258, format = "avalanche")]
    magic: u16,
    #[codec(nonzero, json(with = json::Base64))]
    hash: [u8; 3],
    #[codec(json(with = json::Each<json::Unquoted>, empty = "omit"))]
    digits: Vec<u8>,
    #[codec(skip)]
    _cache: u8,
    marker: PhantomData<u8>,
}

#[derive(Codec, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[codec(transparent, json)]
struct Key(i16);

#[derive(Codec, Debug)]
#[codec(json(rename_all = "camelCase"))]
struct Collections {
    #[codec(keys(value(-1..)), each(length(..=2)))]
    #[expect(clippy::vec_box, reason = "a boxed byte is an item like any other")]
    by_key: BTreeMap<Key, Vec<Box<u8>>>,
    by_hash: HashMap<String, ()>,
    #[codec(json(empty = "null"))]
    in_order: OrderedMap<u16, bool>,
    #[codec(max_len = 2)]
    set: BTreeSet<u16>,
    #[codec(ascending = "unsorted", json(default))]
    numbers: Vec<i8>,
    #[codec(sorted(by = encoded), unique, size(..=40))]
    keys: Vec<Key>,
    queue: VecDeque<[u16; 2]>,
}

#[derive(Codec, Debug)]
#[codec(
    type_id = 7,
    framed,
    max_frame = 200,
    no_recursion,
    json(ignore = "note")
)]
struct Lock {
    until: u32,
    #[codec(max_len = 1)]
    inner: Vec<Choice>,
}

#[derive(Codec, Debug)]
#[codec(json(tag = "kind"))]
enum Choice {
    #[codec(type_id = 0, json(null))]
    Nothing,
    Lock(Lock),
    #[codec(type_id = 1, json(name = "pair"))]
    Pair(u8, #[codec(framed, min_len = 2)] String),
    #[codec(type_id = 2)]
    Again(Box<Choice>),
    #[codec(type_id = 3)]
    Open(Open),
}

#[derive(Codec, Debug)]
#[codec(framed, id_width = u16, repeat_id, json(rename_all = "snake_case"))]
enum Open {
    #[codec(type_id = 1)]
    KnownOne {
        #[codec(inline, json(flatten))]
        lock: Box<Lock>,
        #[codec(tail)]
        later: Option<u8>,
        #[codec(tail, rest)]
        last: Option<Vec<u16>>,
    },
    #[codec(other)]
    Unknown(u32, Vec<u8>),
    #[codec(skip)]
    #[expect(dead_code, reason = "no bytes give it")]
    Local,
}

#[derive(Codec, Debug)]
#[codec(json)]
struct Versioned {
    #[codec(version = 0..=2, marker = [0xff, 0xff])]
    version: Option<u16>,
    first: u16,
    #[codec(since = 1)]
    second: Option<Key>,
    #[codec(since = 2, len = u8)]
    third: Option<String>,
}

#[derive(Codec, Debug)]
#[codec(json)]
struct Options {
    #[codec(required)]
    nested: Option<Option<u8>>,
    #[codec(max_len = 2, each(nonempty))]
    list: Option<Vec<u8>>,
    choice: Option<Choice>,
    unit: Option<()>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Own;

impl Format for Own {
    const SPEC: Spec = Spec::new("own")
        .with_big_endian()
        .with_wide_integers()
        .with_count(Prefix::Compact)
        .with_type_id(Prefix::U16);
}

fn answers<T: Message + Json>(value: T) -> Answers {
    Answers {
        json: json::to_string(&value),
        bytes: value.to_bytes(),
        rules: value.validate().map(|()| Vec::new()),
    }
}

/// The two engines of one type.
struct Twins {
    catalog: Catalog,
    from_bytes: fn(&[u8], Limits) -> Result<Answers, Error>,
    from_json: fn(&str) -> Result<Answers, Error>,
}

impl Twins {
    fn of<T: Message + Json + for<'de> Decode<'de, T::Format>>() -> Self {
        Self {
            catalog: Catalog::from_sources(&[("root.toml", T::schema().as_bytes())]).unwrap(),
            from_bytes: |bytes, limits| T::from_bytes_limited(bytes, limits).map(answers),
            from_json: |text| json::from_str::<T>(text).map(answers),
        }
    }

    fn loaded(&self) -> &dyn MessageType {
        self.catalog.find("Root", None).unwrap()
    }

    fn bytes(&self, bytes: &[u8], limits: Limits) -> Result<Answers, Error> {
        let ours = self
            .loaded()
            .decode(bytes, limits)
            .map(|value| Answers::of(self.loaded(), &value));
        assert_eq!(
            ours,
            (self.from_bytes)(bytes, limits),
            "from {}",
            const_hex::encode(bytes)
        );
        ours
    }

    fn json(&self, text: &str) -> Result<Vec<u8>, Error> {
        let ours = self
            .loaded()
            .parse_json(text)
            .map(|value| Answers::of(self.loaded(), &value));
        assert_eq!(ours, (self.from_json)(text), "from {text}");
        ours?.bytes
    }

    fn agree_on_samples_and_damage(&self) {
        let samples: Vec<_> = (0..120)
            .filter_map(|seed| self.catalog.sample("Root", seed))
            .collect();
        assert!(samples.len() > 20, "only {} samples", samples.len());
        let template = self.loaded().template(&[]).unwrap().bytes;
        let mut rng = Rng::with_seed(5);
        for (bytes, donor) in samples
            .iter()
            .chain([&template])
            .zip(samples.iter().cycle().skip(1))
        {
            let text = self.bytes(bytes, Limits::new()).unwrap().json.unwrap();
            assert_eq!(self.json(&text).as_ref(), Ok(bytes));
            drop(self.bytes(bytes, Limits::new().with_max_depth(rng.usize(..4))));
            let tree: serde_json::Value = serde_json::from_str(&text).unwrap();
            for _ in 0..6 {
                drop(self.bytes(&damage::bytes(&mut rng, bytes, donor), Limits::new()));
                let mut damaged = tree.clone();
                damage::json(&mut rng, &mut damaged, &tree);
                drop(self.json(&damaged.to_string()));
            }
        }
    }
}

macro_rules! twins {
    ($format:expr, $ty:ty) => {{
        #[derive(Codec)]
        #[codec(format = $format, version = 3, max_size = 600, json)]
        struct Root($ty);

        Twins::of::<Root>()
    }};
}

macro_rules! in_format {
    ($($name:ident: $format:expr, [$($more:ty),*];)*) => {$(
        #[test]
        fn $name() {
            twins!($format, Scalars).agree_on_samples_and_damage();
            twins!($format, Collections).agree_on_samples_and_damage();
            twins!($format, (Vec<Choice>, Versioned)).agree_on_samples_and_damage();
            $(twins!($format, $more).agree_on_samples_and_damage();)*
        }
    )*};
}

in_format! {
    avalanche: "avalanche", [];
    quilibrium: "quilibrium", [Options];
    sia: "sia", [Options];
    rivbin: "rivbin", [Options];
    own_format: Own, [Options];
}

#[test]
fn both_encoders_refuse_the_same() {
    let twins = twins!("rivbin", (Vec<Choice>, Versioned));
    let plain = r#"{"version":null,"first":1,"second":null,"third":null}"#;
    let open = |fields: &str| format!(r#"[[{{"kind":"Open",{fields}}}],{plain}]"#);
    let versioned = |from: &str, to: &str| format!("[[],{}]", plain.replace(from, to));
    let lock = |inner: &str| format!(r#"{{"kind":"Lock","until":0,"inner":[{inner}]}}"#);
    let known = r#""type":"known_one","until":0,"inner":[]"#;
    for (text, kind) in [
        (
            open(r#""type":"unknown","0":1,"1":"""#),
            ErrorKind::Ambiguous,
        ),
        (
            open(r#""type":"unknown","0":65536,"1":"""#),
            ErrorKind::InvalidValue,
        ),
        (open(r#""type":"local""#), ErrorKind::Json),
        (
            open(&format!(r#"{known},"later":null,"last":[1]"#)),
            ErrorKind::Ambiguous,
        ),
        (
            open(&format!(r#"{known},"later":1,"last":[]"#)),
            ErrorKind::Ambiguous,
        ),
        (
            open(&format!(
                r#""type":"unknown","0":9,"1":"{}""#,
                "00".repeat(600)
            )),
            ErrorKind::SizeLimit,
        ),
        (
            versioned(r#""first":1"#, r#""first":65535"#),
            ErrorKind::Ambiguous,
        ),
        (
            versioned(r#""version":null"#, r#""version":3"#),
            ErrorKind::UnknownVersion,
        ),
        (
            versioned(r#""version":null"#, r#""version":1"#),
            ErrorKind::InvalidValue,
        ),
        (
            versioned(r#""second":null"#, r#""second":1"#),
            ErrorKind::InvalidValue,
        ),
        (
            format!("[[{}],{plain}]", lock(&lock(""))),
            ErrorKind::Recursion,
        ),
        (
            format!("[[{}],{plain}]", lock("null,null")),
            ErrorKind::BadLength,
        ),
    ] {
        assert_eq!(twins.json(&text).unwrap_err().kind(), kind, "{text}");
    }
}
