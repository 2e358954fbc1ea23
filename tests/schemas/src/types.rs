//! Random types.

use fastrand::Rng;

use crate::schema::{Decl, Table};

pub const INTEGERS: &[&str] = &[
    "u8",
    "u8",
    "u16",
    "u32",
    "u64",
    "u128",
    "i8",
    "i16",
    "i32",
    "i64",
    "i128",
    "NonZeroU8",
    "NonZeroI32",
    "NonZeroU64",
];

const LEAVES: &[&str] = &[
    "bool",
    "String",
    "Text",
    "Vec<u8>",
    "Vec<u8>",
    "[u8; 3]",
    "Box<str>",
    "Box<[u8]>",
    "Bytes",
    "Cow<'static, str>",
    "Ipv4Addr",
    "Ipv6Addr",
    "()",
    "PhantomData<u8>",
    "[u8; Limits::FEW]",
];

/// `@` stands for any type, and `#` for a key.
const CONTAINERS: &[&str] = &[
    "Vec<@>",
    "Vec<@>",
    "Vec<@>",
    "Option<@>",
    "Option<@>",
    "Option<@>",
    "Box<@>",
    "Rc<@>",
    "Arc<[@]>",
    "Box<[@]>",
    "VecDeque<@>",
    "[@; 2]",
    "[@; 0]",
    "(@, @)",
    "(@,)",
    "BTreeSet<#>",
    "HashSet<#>",
    "BTreeMap<#, @>",
    "HashMap<#, @>",
    "OrderedMap<#, @>",
];

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// What a declaration can name.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub earlier: &'a [Decl],
    pub is_generic: bool,
}

impl Names<'_> {
    pub fn any(self, rng: &mut Rng) -> String {
        self.nested(rng, 2)
    }

    pub fn nested(self, rng: &mut Rng, depth: usize) -> String {
        match rng.u8(..12) {
            0..4 if depth > 0 => {
                let part = |rng: &mut Rng, letter| match letter {
                    '@' => self.nested(rng, depth - 1),
                    '#' if rng.u8(..8) == 0 => self.nested(rng, depth - 1),
                    '#' => pick(
                        rng,
                        &["u8", "i16", "u32", "String", "[u8; 2]", "(u8, bool)"],
                    )
                    .into(),
                    _ => letter.into(),
                };
                pick(rng, CONTAINERS)
                    .chars()
                    .map(|letter| part(rng, letter))
                    .collect()
            }
            0..7 if self.is_generic && rng.bool() => "P".into(),
            0..7 if let Some(name) = self.declared(rng, depth, |_| true) => name,
            0..9 => pick(rng, INTEGERS).into(),
            _ => pick(rng, LEAVES).into(),
        }
    }

    /// An earlier type of which `suits` holds.
    pub fn declared(
        self,
        rng: &mut Rng,
        depth: usize,
        suits: impl Fn(&Decl) -> bool,
    ) -> Option<String> {
        let is_candidate =
            |decl: &&Decl| decl.table != Table::Format && decl.name.starts_with('T') && suits(decl);
        let decl = rng.choice(self.earlier.iter().filter(is_candidate).collect::<Vec<_>>())?;
        Some(match decl.keys.get("generics") {
            None => decl.name.clone(),
            Some(generics) => {
                let argument = self.nested(rng, depth.saturating_sub(1));
                let length = if generics.contains("const") && rng.bool() {
                    ", 1"
                } else {
                    ""
                };
                format!("{}<{argument}{length}>", decl.name)
            }
        })
    }
}

/// A type that differs little, and so may read the same bytes.
pub fn near(rng: &mut Rng, ty: &str) -> String {
    const SWAPS: &[(&str, &str)] = &[
        ("u8", "u16"),
        ("u8", "Box<u8>"),
        ("u8", "bool"),
        ("u16", "u32"),
        ("u32", "u64"),
        ("u32", "i64"),
        ("u64", "NonZeroU64"),
        ("i8", "u8"),
        ("i32", "i64"),
        ("String", "Text"),
        ("Text", "Vec<u8>"),
        ("Vec<u8>", "Bytes"),
        ("Vec<", "VecDeque<"),
        ("Vec<", "BTreeSet<"),
        ("BTreeSet<", "HashSet<"),
        ("BTreeMap<", "OrderedMap<"),
        ("BTreeMap<", "HashMap<"),
        ("Box<", "Rc<"),
        ("Option<", "Vec<"),
        ("Option<", "Box<"),
        ("Ipv4Addr", "[u8; 4]"),
        ("; 2]", "; 3]"),
        ("T0", "T1"),
        ("T1", "T2"),
        ("T2", "T3"),
    ];
    let both_ways = SWAPS
        .iter()
        .flat_map(|&(one, other)| [(one, other), (other, one)]);
    match rng.choice(
        both_ways
            .filter(|(from, _)| ty.contains(from))
            .collect::<Vec<_>>(),
    ) {
        Some((from, to)) if rng.u8(..4) > 0 => ty.replacen(from, to, 1),
        _ => pick(rng, &["Box<@>", "Option<@>", "(@,)", "[@; 1]"]).replace('@', ty),
    }
}
