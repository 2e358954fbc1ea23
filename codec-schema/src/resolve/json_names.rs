//! Keeps in JSON the names that Rust cannot give a field.

use codec_model::case::rename_field;
use codec_model::grammar::{Key, Place};

use crate::model::{Attr, Attrs, Decl, Value};
use crate::syntax::names;

/// `self` becomes the field `self_`, and stays `self` in JSON.
pub fn keep_keywords(decl: &mut Decl) {
    if !decl.attrs.has(Key::Json) {
        return;
    }
    let case = decl
        .attrs
        .get_in(Key::Json, Key::RenameAll)
        .and_then(Attr::text);
    // An enum's `rename_all` is for its variants.
    let case = case
        .filter(|_| decl.variants().is_empty())
        .unwrap_or_default()
        .to_owned();
    for field in decl
        .field_lists_mut()
        .into_iter()
        .flat_map(|fields| &mut fields.list)
    {
        if names::is_path_keyword(&field.name.text)
            && field.carries_data()
            && field.attrs.get_in(Key::Json, Key::Flatten).is_none()
        {
            let (text, span) = (rename_field(&field.name.text, &case), field.name.span);
            let name = Attr::implied(Place::FieldJson, Key::Name, Value::Text(text), span);
            let json = Attr::implied(
                Place::Field,
                Key::Json,
                Value::List(Attrs(vec![name])),
                span,
            );
            let written = std::mem::replace(&mut field.attrs, Attrs(vec![json]));
            field.attrs.patch(written);
        }
    }
}
