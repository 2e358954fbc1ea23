//! Works out a [`Plan`], by the rules of the derive.

use std::collections::HashMap;

use codec_core::__private::json::{self, VALUE_KEYS, has_key};
use codec_model::{
    description::{Field, Form, Variant},
    grammar::Key,
};
use codec_schema::lowered::Hook;

use super::{
    attributes::{
        MAX_CHAIN, Spelling, computed_keys, ignored_keys, is_object, is_required, may_be_null,
        only_field, tag_key,
    },
    leaves::leaf,
    names::{field_key, variant_name},
    plan::{Body, Id, IfEmpty, Member, Object, Plan, Shape, Tag},
};
use crate::dynamic::{
    constant,
    reach::address,
    read::Decoder,
    shipped::{self, Wrapper},
    value::{Described, entry_types, pointee, unskipped},
};

type Keys = &'static [json::Key<'static>];

pub fn plan(roots: &[Described]) -> Plan {
    let mut planner = Planner::default();
    for root in roots {
        planner.id(root, Spelling::Own);
    }
    let mut shapes = Vec::new();
    while let Some(&(ty, spelling)) = planner.wanted.get(shapes.len()) {
        shapes.push(planner.shape(ty, spelling));
    }
    Plan(shapes)
}

#[derive(Default)]
struct Planner {
    /// What each shape is for, by its ID.
    wanted: Vec<(Described, Spelling)>,
    ids: HashMap<(usize, Spelling), Id>,
    keys: HashMap<usize, Keys>,
}

impl Planner {
    fn id(&mut self, ty: Described, spelling: Spelling) -> Id {
        let ty = pointee(ty);
        *self.ids.entry((address(ty), spelling)).or_insert_with(|| {
            self.wanted.push((ty, spelling));
            self.wanted.len() - 1
        })
    }

    fn shape(&mut self, ty: Described, spelling: Spelling) -> Shape {
        let path = match spelling {
            Spelling::Unknown(module) => return Shape::Missing(module.into()),
            Spelling::Named(path) => Some(path),
            _ => None,
        };
        if let Some(leaf) = leaf(ty, path) {
            return Shape::Leaf(leaf);
        }
        match (&ty.form, spelling.inner(), path) {
            (Form::List(item), Some(each), _) => self.items(item.get(), None, each),
            (Form::Array(len, item), Some(each), _) => self.items(item.get(), Some(*len), each),
            (Form::Option(content), Some(each), _) => Shape::Option {
                content: self.id(content.get(), each),
                may_be_null: may_be_null(content.get(), each),
            },
            (_, _, Some(path)) => self.wrapper(ty, path),
            (Form::Tuple(items), ..) => Shape::Tuple(
                items
                    .iter()
                    .map(|item| self.id(item.get(), Spelling::Own))
                    .collect(),
            ),
            (Form::Map(storage, entry) | Form::Set(storage, entry), ..) => {
                let [key, value] =
                    entry_types(entry.get()).map(|side| self.id(side, Spelling::Own));
                let value = matches!(ty.form, Form::Map(..)).then_some(value);
                Shape::Map {
                    storage: *storage,
                    key,
                    value,
                }
            }
            (Form::Opaque(name), ..) => {
                let missing = || Shape::Missing(name.get().into());
                shipped::external(name.get()).map_or_else(missing, Shape::External)
            }
            _ => self.declared(ty, spelling).unwrap_or_else(Shape::Missing),
        }
    }

    fn items(&mut self, item: Described, len: Option<usize>, each: Spelling) -> Shape {
        Shape::Items {
            item: self.id(item, each),
            len,
            is_bytes: item.is_byte(),
        }
    }

    fn wrapper(&mut self, ty: Described, path: &str) -> Shape {
        let content = self.id(ty, Spelling::Own);
        match shipped::wrapper(path, ty.name) {
            Some(Wrapper::Object { key, hint_key }) => Shape::Wrapped {
                key,
                hint_key,
                content,
            },
            Some(Wrapper::Tag(name)) => {
                let keys = vec![json::Key::Flattened(self.keys(ty, 0))].leak();
                let variant = Box::leak(Box::new([json::Variant {
                    name,
                    hint: None,
                    keys,
                }]));
                Shape::Tagged { variant, content }
            }
            None => Shape::Missing(path.into()),
        }
    }

    /// Fails with the name of the code that the tool lacks.
    fn declared(&mut self, ty: Described, spelling: Spelling) -> Result<Shape, String> {
        let json = ty.attributes.table(Key::Json);
        constant::unresolved(ty).map_or(Ok(()), Err)?;
        if let Some(shipped) = shipped::hand_written(ty).filter(|_| spelling == Spelling::Own) {
            let otherwise = self.id(ty, Spelling::Derived);
            let decoder = Box::new(Decoder::of_part(ty, shipped.format()));
            return Ok(Shape::HandWritten {
                ty,
                shipped,
                decoder,
                otherwise,
            });
        }
        if json.has(Key::Text) {
            return Err(format!("impl Display and FromStr for {}", ty.name));
        }
        let context = json
            .text(Key::Context)
            .map(|path| shipped::context(path).ok_or(path))
            .transpose()?;
        if let Some((index, field)) = only_field(ty) {
            let field = self.member(ty, index, field, false);
            return Ok(Shape::Newtype { ty, field, context });
        }
        let mut computed = Vec::new();
        for &(key, path) in computed_keys(ty) {
            computed.push((key, shipped::computed(ty, path).ok_or(path)?));
        }
        let (bodies, tag) = match ty.form {
            Form::Enum(variants) => self.variants(ty, variants),
            _ => (vec![self.body(ty, ty.fields(), false)], None),
        };
        let members = bodies.iter().flat_map(|body| &body.members);
        let mut written = members
            .filter_map(|member| member.key)
            .chain(ignored_keys(ty))
            .chain([tag_key(ty)]);
        let needs_escapes = written.any(|key| key.contains(|c| matches!(c, '"' | '\\' | ..' ')));
        drop(written);
        Ok(Shape::Object(Box::new(Object {
            ty,
            keys: self.own_keys(ty, 0),
            needs_escapes,
            context,
            id: computed
                .iter()
                .copied()
                .find(|(key, _)| Some(*key) == json.text(Key::IdKey)),
            computed,
            ignored: ignored_keys(ty).collect(),
            hint_key: json.text(Key::HintKey),
            bodies,
            tag,
        })))
    }

    fn variants(
        &mut self,
        ty: Described,
        variants: &'static [Variant<'static, Hook>],
    ) -> (Vec<Body>, Option<Tag>) {
        let (key, mut bodies, mut table, mut indexes) =
            (tag_key(ty), Vec::new(), Vec::new(), Vec::new());
        for (index, variant) in variants.iter().enumerate() {
            let json = variant.attributes.table(Key::Json);
            let mut body = self.body(ty, variant.fields, true);
            body.name = variant_name(ty, variant).into_owned().leak();
            body.is_null = json.has(Key::Null);
            if let ([field], [member]) = (variant.fields, &body.members[..]) {
                body.is_apart = field.name.is_empty()
                    && member.key.is_none()
                    && has_key(self.keys(member.ty, 0), key);
            }
            if !body.is_null && !variant.attributes.has(Key::Skip) {
                let keys = self.field_keys(ty, variant.fields, true, 0).leak();
                table.push(json::Variant {
                    name: body.name,
                    hint: json.text(Key::Hint),
                    keys,
                });
                indexes.push(index);
            }
            bodies.push(body);
        }
        (
            bodies,
            Some(Tag {
                key,
                variants: table.leak(),
                indexes,
            }),
        )
    }

    fn body(
        &mut self,
        owner: Described,
        fields: &'static [Field<'static, Hook>],
        in_variant: bool,
    ) -> Body {
        let members = unskipped(fields)
            .enumerate()
            .filter(|(_, field)| field.carries_data());
        Body {
            name: "",
            is_null: false,
            is_apart: false,
            len: unskipped(fields).count(),
            members: members
                .map(|(index, field)| self.member(owner, index, field, in_variant))
                .collect(),
        }
    }

    fn member(
        &mut self,
        owner: Described,
        index: usize,
        field: &Field<'static, Hook>,
        in_variant: bool,
    ) -> Member {
        Member {
            index,
            ty: field.ty.get(),
            shape: self.id(field.ty.get(), Spelling::of(field)),
            key: field_key(owner, field, in_variant),
            is_required: is_required(field),
            if_empty: match field.attributes.table(Key::Json).text(Key::Empty) {
                None => IfEmpty::Write,
                Some("null") => IfEmpty::Null,
                Some(_) => IfEmpty::Omit,
            },
        }
    }

    /// The keys that a type takes in an object that it shares.
    fn keys(&mut self, ty: Described, depth: usize) -> Keys {
        let ty = pointee(ty);
        if is_object(ty) && depth < MAX_CHAIN {
            self.own_keys(ty, depth)
        } else {
            VALUE_KEYS
        }
    }

    fn own_keys(&mut self, ty: Described, depth: usize) -> Keys {
        if let Some(keys) = self.keys.get(&address(ty)) {
            return keys;
        }
        // What a struct that is flattened into itself finds there.
        self.keys.insert(address(ty), &[]);
        let mut keys = match ty.form {
            Form::Enum(_) => vec![json::Key::Tag(tag_key(ty))],
            _ => self.field_keys(ty, ty.fields(), false, depth + 1),
        };
        let hint_key = ty.attributes.table(Key::Json).text(Key::HintKey);
        keys.extend(ignored_keys(ty).chain(hint_key).map(json::Key::Ignored));
        let keys = keys.leak();
        self.keys.insert(address(ty), keys);
        keys
    }

    fn field_keys(
        &mut self,
        owner: Described,
        fields: &'static [Field<'static, Hook>],
        in_variant: bool,
        depth: usize,
    ) -> Vec<json::Key<'static>> {
        let keys = fields
            .iter()
            .filter(|field| field.carries_data())
            .map(|field| match field_key(owner, field, in_variant) {
                Some(key) if is_required(field) => json::Key::Required(key),
                Some(key) => json::Key::Optional(key),
                None => json::Key::Flattened(self.keys(field.ty.get(), depth)),
            });
        keys.collect()
    }
}
