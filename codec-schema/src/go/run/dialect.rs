//! How the node's codec has differed over time and between forks.

use crate::go::source::{Origin, Program};

/// The releases of avalanchego that refused recursion first, and that dropped the `len` tag.
const RECURSION_REFUSED: [u32; 3] = [1, 10, 15];
const LEN_TAG_DROPPED: [u32; 3] = [1, 10, 18];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Support {
    Yes,
    No,
    /// Neither the codec's source nor its release is known.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Dialect {
    /// A type may not stand inside itself through interfaces.
    pub refuses_recursion: bool,
    /// `len:"128"` caps a slice, and other slices have the codec's cap.
    pub len_tags: Support,
    /// Camino's `UpgradeVersionID`.
    pub upgrades: Support,
    /// `serialize:"true,nullable"`.
    pub nullable: bool,
}

impl Dialect {
    /// Of the codec package at `path`. `is_camino` says that one of Camino's constructors was used.
    pub fn of(program: &Program<'_>, path: &str, is_camino: bool) -> Self {
        let support = |present| if present { Support::Yes } else { Support::No };
        let source = program.package(&format!("{path}/reflectcodec"));
        if source.origin != Origin::Outside && source.mentions("reflect.") {
            return Self {
                refuses_recursion: source.mentions("typeStack"),
                len_tags: support(source.mentions("SliceLenTagName")),
                upgrades: support(source.mentions("UpgradeVersionID")),
                nullable: source.mentions("true,nullable"),
            };
        }
        let required = program.requirement(path);
        let module = required.map_or(path, |required| &required.path);
        if is_camino || module.contains("caminogo") {
            return Self {
                refuses_recursion: false,
                len_tags: Support::Yes,
                upgrades: Support::Yes,
                nullable: false,
            };
        }
        // Forks that follow avalanchego take its numbers; others count from their own start.
        let release = required.and_then(|required| release(&required.version));
        let release = release.filter(|release| {
            *release >= [1, 7, 0] || release[0] == 1 && module.ends_with("/avalanchego")
        });
        let known = |present: fn([u32; 3]) -> bool| {
            release.map_or(Support::Unknown, |release| support(present(release)))
        };
        Self {
            refuses_recursion: release.is_none_or(|release| release >= RECURSION_REFUSED),
            len_tags: known(|release| release < LEN_TAG_DROPPED),
            upgrades: Support::Unknown,
            nullable: release
                .is_some_and(|release| (RECURSION_REFUSED..LEN_TAG_DROPPED).contains(&release)),
        }
    }
}

fn release(version: &str) -> Option<[u32; 3]> {
    let mut parts = version
        .strip_prefix('v')?
        .split(['.', '-', '+'])
        .map(str::parse);
    Some([
        parts.next()?.ok()?,
        parts.next()?.ok()?,
        parts.next()?.ok()?,
    ])
}
