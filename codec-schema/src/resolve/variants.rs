//! Fills in the variants that `extends`, `variants = "all"` and `boxed` imply.

use codec_model::grammar::{Effect, Key};

use crate::fault::Faults;
use crate::model::{
    Attr, Attrs, Body, Builtin, DeclId, Enum, Expr, Family, Field, Fields, ModuleId, Name, Schemas,
    Style, Target, Type, Variant,
};

/// Bounds what a chain of `extends` can copy.
const MAX_VARIANTS: usize = 4096;

pub fn complete(schemas: &mut Schemas, module: ModuleId, faults: &mut Faults) {
    for id in schemas.ids_in(module) {
        let Body::Enum(body) = &schemas[id].body else {
            continue;
        };
        let mut own = if body.all.is_some() {
            every_struct(schemas, module)
        } else {
            Vec::new()
        };
        own.extend(body.variants.iter().cloned());
        if schemas[id].attrs.has("boxed") {
            own.iter_mut().for_each(box_payload);
        }
        let (mut variants, attrs) = inherited(schemas, id, body, faults).unwrap_or_default();
        variants.extend(own);

        let decl = &mut schemas.modules[module].decls[id.index];
        if variants.len() > MAX_VARIANTS {
            faults.add(
                decl.name.span,
                format!("an enum may have at most {MAX_VARIANTS} variants"),
            );
            variants.truncate(1);
        }
        decl.attrs.fill_from(&attrs.0);
        if let Body::Enum(body) = &mut decl.body {
            body.variants = variants;
        }
    }
}

fn inherited(
    schemas: &Schemas,
    id: DeclId,
    body: &Enum,
    faults: &mut Faults,
) -> Option<(Vec<Variant>, Attrs)> {
    let ty = body.extends.as_ref()?;
    let base = schemas.decl_of(ty);
    let Some(base) = base.filter(|base| {
        matches!(schemas[*base].body, Body::Enum(_)) && schemas[*base].generics.is_empty()
    }) else {
        // An unknown name has been reported.
        if ty.target() != Target::Faulty {
            faults.add(
                ty.span,
                format!(
                    "`extends` takes an enum of a schema, without generics, and `{ty}` is not one"
                ),
            );
        }
        return None;
    };
    if base >= id {
        faults.add(
            ty.span,
            format!("`{ty}` must be declared before an enum that extends it"),
        );
        return None;
    }
    let mut variants = schemas[base].variants().to_vec();
    for variant in &mut variants {
        variant.inherited_from.get_or_insert(base);
        // The default is for each enum to choose, and spellings are for one that has JSON.
        variant.attrs.0.retain(|attr| attr.key != "default");
        let has_json = schemas[id].attrs.has(Key::Json);
        let fields = variant.fields.list.iter_mut().map(|field| &mut field.attrs);
        for attrs in fields.chain([&mut variant.attrs]) {
            attrs
                .0
                .retain(|attr| has_json || attr.key != Key::Json.name());
        }
    }
    // Unless it says otherwise, an enum takes all that shapes the bytes of the one that it extends.
    let shapes_bytes = |attr: &&Attr| {
        attr.definition()
            .is_some_and(|it| it.effect == Effect::Bytes)
    };
    let attrs = schemas[base].attrs.iter().filter(shapes_bytes);
    let mut attrs = Attrs(attrs.cloned().collect());
    for attr in &mut attrs.0 {
        attr.inherited_from.get_or_insert(base);
    }
    Some((variants, attrs))
}

/// One variant for each struct with a type ID, in the order of the IDs.
fn every_struct(schemas: &Schemas, module: ModuleId) -> Vec<Variant> {
    let mut ids: Vec<_> = schemas.ids_in(module).collect();
    ids.retain(|id| schemas[*id].attrs.has(Key::TypeId) && schemas[*id].generics.is_empty());
    ids.sort_by_key(|id| {
        schemas[*id]
            .attrs
            .get(Key::TypeId)
            .and_then(Attr::expr)
            .and_then(Expr::literal)
    });
    let variant = |id| {
        let name: &Name = &schemas[id].name;
        let field = Field {
            name: Name {
                text: "0".into(),
                span: name.span,
            },
            ty: Type::named(&name.text, Vec::new(), Target::Decl(id), name.span),
            attrs: Attrs::default(),
        };
        Variant {
            name: name.clone(),
            attrs: Attrs::default(),
            fields: Fields {
                style: Style::Tuple,
                list: vec![field],
            },
            inherited_from: None,
        }
    };
    ids.into_iter().map(variant).collect()
}

fn box_payload(variant: &mut Variant) {
    let is_bare = |field: &Field| !matches!(field.ty.family(), Some(Family::Pointer | Family::Cow));
    if variant.has_id()
        && variant.fields.payload().is_some_and(is_bare)
        && let Some(pointer) = Builtin::named("Box")
    {
        let ty = &mut variant.fields.list[0].ty;
        *ty = Type::named(
            pointer.name,
            vec![ty.clone()],
            Target::Builtin(pointer),
            ty.span,
        );
    }
}
