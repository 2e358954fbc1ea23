//! The functions that make codecs and managers. They are known by name, under any module path.

use std::collections::BTreeMap;

use super::codecs::{Codec, Manager};
use super::dialect::{Dialect, Support};
use super::machine::{Frame, Machine};
use super::value::{Kind, Value};
use crate::go::fault::{Fault, Place};
use crate::go::lang::Constant;
use crate::go::source::{Origin, Symbol};

const DEFAULT_TAG: &str = "serialize";
const DEFAULT_MAX_SIZE: u64 = 256 << 10;
const DEFAULT_MAX_LEN: u64 = 256 << 10;
const FIRST_CUSTOM_ID: u32 = 8192;

impl<'a> Machine<'a> {
    pub fn construct(
        &mut self,
        frame: &Frame<'a>,
        symbol: &Symbol<'a>,
        arguments: &[Value<'a>],
        place: &Place,
    ) -> Option<Value<'a>> {
        let package = &symbol.package;
        let (parent, last) = package.path.rsplit_once('/')?;
        let is_the_codec =
            package.origin == Origin::Outside || package.decls.contains_key("Manager");
        let kind = match (last, symbol.name) {
            ("codec", "NewManager" | "NewDefaultManager") if is_the_codec => {
                let size = match arguments.first() {
                    Some(size) => size
                        .integer()
                        .ok_or_else(|| unknown_argument(size, "the largest size", place)),
                    None => Ok(self
                        .setting(&package.path, &["defaultMaxSize", "DefaultMaxSize"], place)
                        .unwrap_or(DEFAULT_MAX_SIZE)),
                };
                self.managers.push(Manager {
                    max_size: *size.as_ref().unwrap_or(&0),
                    versions: BTreeMap::new(),
                    owner: self.owner.clone(),
                    maker: frame.scope.file.package.clone(),
                    born: self.clock,
                    fault: size.err(),
                });
                Kind::Manager(self.managers.len() - 1)
            }
            ("linearcodec" | "hierarchycodec", name) => {
                let is_camino = name.starts_with("NewCamino");
                let variant = name.strip_prefix(if is_camino { "NewCamino" } else { "New" })?;
                let dialect = Dialect::of(&self.resolver.program, parent, is_camino);
                let (tags, max_len) = match (variant, arguments) {
                    ("Default", _) => (None, None),
                    ("CustomMaxLength", [.., max_len]) => (None, Some(max_len)),
                    ("", [tags]) => (Some(tags), None),
                    ("", [.., tags, max_len]) => (Some(tags), Some(max_len)),
                    _ => return None,
                };
                let mut codec = Codec {
                    dialect,
                    tags: vec![self.default_tag(parent, place)],
                    max_len: None,
                    types: BTreeMap::new(),
                    next_id: 0,
                    next_custom_id: is_camino.then(|| {
                        self.setting(&package.path, &["firstCustomTypeID"], place)
                            .unwrap_or(FIRST_CUSTOM_ID)
                    }),
                    has_groups: last == "hierarchycodec",
                    born: self.clock,
                    fault: None,
                };
                codec.fault = self
                    .configure(&mut codec, &package.path, tags, max_len, place)
                    .err();
                self.codecs.push(codec);
                Kind::Codec(self.codecs.len() - 1)
            }
            _ => return None,
        };
        Some(Value::new(kind))
    }

    fn configure(
        &self,
        codec: &mut Codec,
        path: &str,
        tags: Option<&Value<'a>>,
        max_len: Option<&Value<'a>>,
        place: &Place,
    ) -> Result<(), Fault> {
        if let Some(tags) = tags {
            // Old releases take one name, and no list.
            let items = tags
                .items()
                .map(|items| items.iter().map(|item| item.get()).collect());
            let names = items
                .unwrap_or_else(|| vec![tags.clone()])
                .into_iter()
                .map(|name| match name.constant() {
                    Some(Constant::String(name)) => Ok(name.clone()),
                    _ => Err(unknown_argument(&name, "the tag names", place)),
                });
            codec.tags = names.collect::<Result<_, _>>()?;
        }
        // A release that takes a cap has the tag too.
        if max_len.is_some() && codec.dialect.len_tags == Support::Unknown {
            codec.dialect.len_tags = Support::Yes;
        }
        if codec.dialect.len_tags == Support::Yes {
            let names = ["defaultMaxSliceLength", "DefaultMaxSliceLength"];
            codec.max_len = Some(match max_len {
                Some(max_len) => max_len
                    .integer()
                    .ok_or_else(|| unknown_argument(max_len, "the longest slice", place))?,
                None => self.setting(path, &names, place).unwrap_or(DEFAULT_MAX_LEN),
            });
        }
        Ok(())
    }

    /// A constant of the codec's own source, which a fork may have changed.
    fn declared(&self, path: &str, name: &'static str, place: &Place) -> Option<Constant> {
        let package = self.resolver.program.package(path);
        let decl = package.decls.get(name).copied();
        let found = self.resolver.named_constant(
            &Symbol {
                package,
                name,
                decl,
            },
            place,
        );
        Some(found.ok()?.0)
    }

    fn setting<T: TryFrom<i128>>(
        &self,
        path: &str,
        names: &[&'static str],
        place: &Place,
    ) -> Option<T> {
        names
            .iter()
            .find_map(|name| self.declared(path, name, place)?.integer()?.try_into().ok())
    }

    fn default_tag(&self, codec: &str, place: &Place) -> String {
        match self.declared(&format!("{codec}/reflectcodec"), "DefaultTagName", place) {
            Some(Constant::String(tag)) => tag,
            _ => DEFAULT_TAG.into(),
        }
    }
}

pub fn unknown_argument(value: &Value<'_>, what: &str, place: &Place) -> Fault {
    let help = value.help();
    let help = help
        .as_deref()
        .unwrap_or("give what it depends on with `--value NAME=VALUE`");
    Fault::at(place, format!("cannot work out {what} here")).help(help)
}
