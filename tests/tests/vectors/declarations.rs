//! A network's structs and enums, as its source declares them.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
};

use syn::{Attribute, Fields, GenericArgument, Item, PathArguments, Type};

/// A type's module and name. The module is a file's stem, which is the schema's name.
pub type Key = (String, String);

/// A struct, or one variant of an enum.
pub struct Shape {
    /// The name that `Debug` prints.
    pub name: String,
    /// Each field's name, if it has one, and the paths in its type.
    pub fields: Vec<(Option<String>, Vec<Vec<String>>)>,
}

pub enum Declaration {
    /// The one shape of a struct, or the variants of an enum.
    Shapes { is_enum: bool, shapes: Vec<Shape> },
    /// The paths in the aliased type.
    Alias(Vec<Vec<String>>),
}

pub struct Declarations(pub BTreeMap<Key, Declaration>);

impl Declarations {
    /// Every type that derives `Codec`, the generated aliases, and the hand-written types that
    /// those refer to.
    pub fn of(network: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../codec-core/src")
            .join(network);
        let mut all = Self(BTreeMap::new());
        let mut shipped = Vec::new();
        for path in files_under(&root) {
            let module = path.file_stem().unwrap().to_str().unwrap();
            let file = syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap();
            for (name, is_codec, declaration) in file.items.iter().filter_map(declare) {
                let key = (module.to_owned(), name);
                shipped.extend(is_codec.then(|| key.clone()));
                all.0.insert(key, declaration);
            }
        }

        let mut kept = Vec::new();
        while let Some(key) = shipped.pop() {
            if let Declaration::Shapes { shapes, .. } = &all.0[&key]
                && !kept.contains(&key)
            {
                let fields = shapes.iter().flat_map(|shape| &shape.fields);
                shipped.extend(fields.filter_map(|(_, paths)| all.resolve(&key.0, paths).cloned()));
                kept.push(key);
            }
        }
        all.0
            .retain(|key, it| matches!(it, Declaration::Alias(_)) || kept.contains(key));
        all
    }

    /// The struct or enum that a field's type is, or is a list, box, option or map of.
    pub fn resolve(&self, module: &str, paths: &[Vec<String>]) -> Option<&Key> {
        let (key, declaration) = paths.iter().rev().find_map(|path| {
            let (name, parents) = path.split_last()?;
            let named = || self.0.iter().filter(|(key, _)| key.1 == *name);
            let within = |module: &str| named().find(|(key, _)| key.0 == module);
            // A re-export hides the module of a type, which is then the only one of its name.
            let only = || named().next().filter(|_| named().count() == 1);
            within(parents.last().map_or(module, String::as_str)).or_else(only)
        })?;
        match declaration {
            Declaration::Shapes { .. } => Some(key),
            Declaration::Alias(paths) => self.resolve(&key.0, paths),
        }
    }
}

fn declare(item: &Item) -> Option<(String, bool, Declaration)> {
    let (name, attrs, declaration) = match item {
        // A private enum is how a value is stored, not a choice on the wire.
        Item::Enum(it) if matches!(it.vis, syn::Visibility::Inherited) => return None,
        Item::Struct(it) => {
            let shapes = vec![shape(&it.ident, &it.fields)];
            (
                &it.ident,
                &it.attrs,
                Declaration::Shapes {
                    is_enum: false,
                    shapes,
                },
            )
        }
        Item::Enum(it) => {
            let shapes = it
                .variants
                .iter()
                .map(|it| shape(&it.ident, &it.fields))
                .collect();
            (
                &it.ident,
                &it.attrs,
                Declaration::Shapes {
                    is_enum: true,
                    shapes,
                },
            )
        }
        Item::Type(it) => (&it.ident, &it.attrs, Declaration::Alias(paths_in(&it.ty))),
        _ => return None,
    };
    Some((
        name.to_string(),
        attrs.iter().any(derives_codec),
        declaration,
    ))
}

fn derives_codec(attr: &Attribute) -> bool {
    let list = attr
        .meta
        .require_list()
        .ok()
        .filter(|list| list.path.is_ident("derive"));
    list.is_some_and(|list| list.tokens.to_string().contains("Codec"))
}

fn shape(name: &syn::Ident, fields: &Fields) -> Shape {
    let field = |it: &syn::Field| (it.ident.as_ref().map(ToString::to_string), paths_in(&it.ty));
    Shape {
        name: name.to_string(),
        fields: fields.iter().map(field).collect(),
    }
}

fn paths_in(ty: &Type) -> Vec<Vec<String>> {
    let segments = match ty {
        Type::Array(array) => return paths_in(&array.elem),
        Type::Path(path) => &path.path.segments,
        _ => return Vec::new(),
    };
    let mut paths = vec![
        segments
            .iter()
            .map(|segment| segment.ident.to_string())
            .collect(),
    ];
    if let Some(PathArguments::AngleBracketed(generics)) = segments.last().map(|it| &it.arguments) {
        for argument in &generics.args {
            if let GenericArgument::Type(inner) = argument {
                paths.extend(paths_in(inner));
            }
        }
    }
    paths
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| files_under(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path.into()],
    }
}
