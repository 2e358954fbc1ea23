//! The code that schemas name and the tool does not ship.

use std::collections::BTreeSet;

use codec_model::{
    attribute::{Attribute, Attributes, Value},
    description::Message,
    grammar::Key,
};
use codec_schema::lowered::Lowered;

use super::{
    constant,
    json::plan,
    reach,
    shipped::{self, Site},
    value::all_fields,
};

/// All such code that the messages of the given schemas may need, for bytes, JSON or rules.
pub fn lacking(schemas: &Lowered) -> BTreeSet<String> {
    let given = schemas.types.iter().filter(|declared| !declared.imported);
    let roots: Vec<_> = given
        .filter_map(|declared| Some(Message::of(declared.ty)?.ty.get()))
        .collect();
    let mut names: BTreeSet<_> = plan(&roots).missing().map(String::from).collect();
    for ty in reach::all(&roots) {
        let mut paths = functions(ty.attributes);
        for field in all_fields(ty) {
            paths.extend(functions(field.attributes));
            if let Some(Value::Constant(text, given)) = field.attributes.get(Key::Constant) {
                names.extend(
                    constant::value(field.ty.get(), text, *given)
                        .is_none()
                        .then(|| text.to_string()),
                );
            }
        }
        let module = schemas.origin(ty).map_or("", |origin| &origin.module);
        paths.retain(|path| {
            !shipped::has_rule(Site {
                module,
                owner: ty.name,
                path,
            })
        });
        names.extend(paths.into_iter().map(String::from));
    }
    names
}

/// The paths in the rules among these attributes.
fn functions(attributes: Attributes) -> Vec<&'static str> {
    let paths = attributes.0.iter().flat_map(|attribute| match *attribute {
        Attribute(Key::Validate | Key::By, Value::Path(path)) if path != "encoded" => vec![path],
        Attribute(_, value) => functions(value.table()),
    });
    paths.collect()
}
