//! Names that are given twice, or are taken.

use std::collections::BTreeMap;

use crate::fault::Faults;
use crate::model::{Body, Builtin, Decl, Module, Name, ParamKind, Target, Type, TypeKind};
use crate::source::Span;
use crate::syntax::names;

pub fn module(module: &Module, faults: &mut Faults) {
    distinct(
        "type",
        module.decls.iter().map(|decl| entry(&decl.name)),
        faults,
    );
    let by_name: BTreeMap<_, _> = module.decls.iter().map(|decl| entry(&decl.name)).collect();
    for decl in &module.decls {
        let Name { text, span } = &decl.name;
        // The generator writes these itself, or Rust's prelude has them.
        let is_primitive = text.starts_with(char::is_lowercase) && Builtin::named(text).is_some();
        if is_primitive || matches!(text.as_str(), "Box" | "Option" | "String" | "Vec") {
            faults
                .add(*span, format!("`{text}` is a built-in type"))
                .help("choose another name");
        }
        if decl.has_view()
            && let Some(taken) = by_name.get(&format!("{text}View"))
        {
            faults
                .add(
                    *taken,
                    format!("`{text}View` is the name of the view of `{text}`"),
                )
                .related(*span, "this type has `view`");
        }
    }

    // Two fragments may import the same schema.
    let mut imports: Vec<_> = module.imports.iter().collect();
    imports.sort_by_key(|import| (&import.alias.text, import.module));
    imports.dedup_by_key(|import| (&import.alias.text, import.module));
    distinct(
        "import",
        imports.iter().map(|import| entry(&import.alias)),
        faults,
    );
}

pub fn members(decl: &Decl, faults: &mut Faults) {
    distinct(
        "parameter",
        decl.generics
            .iter()
            .map(|param| (param.name.clone(), param.span)),
        faults,
    );
    distinct(
        "variant",
        decl.variants().iter().map(|variant| entry(&variant.name)),
        faults,
    );
    distinct(
        "constant",
        decl.constants.iter().map(|constant| entry(&constant.name)),
        faults,
    );
    for fields in decl.field_lists() {
        distinct(
            "field",
            fields.list.iter().map(|field| entry(&field.name)),
            faults,
        );
    }
    unused_parameters(decl, faults);
    let is_newtype = matches!(&decl.body, Body::Struct(fields) if fields.payload().is_some());
    for constant in &decl.constants {
        if constant.ty.is_none() && !is_newtype && !constant.value.text().starts_with("Self") {
            faults
                .add(constant.name.span, "the key `type` is missing")
                .help("only a newtype's constants may go without");
        }
    }
}

fn unused_parameters(decl: &Decl, faults: &mut Faults) {
    let alias = match &decl.body {
        Body::Extern(_) | Body::Format(_) | Body::Constant(..) => return,
        Body::Alias(ty) => Some(ty),
        Body::Struct(_) | Body::Enum(_) => None,
    };
    for param in &decl.generics {
        let names_it = |ty: &Type| match &ty.kind {
            TypeKind::Named { path, target, .. } => {
                *target == Target::Faulty || path.first() == param.name
            }
            TypeKind::Ref(lifetime, _) | TypeKind::Lifetime(lifetime) => *lifetime == param.name,
            _ => false,
        };
        let may_idle = param.kind == ParamKind::Constant
            || (param.kind == ParamKind::Lifetime && alias.is_some());
        if !may_idle
            && !decl
                .fields()
                .map(|field| &field.ty)
                .chain(alias)
                .any(|ty| ty.any(&names_it))
        {
            faults
                .add(
                    param.span,
                    format!("the parameter `{}` is never used", param.name),
                )
                .help("remove it, or give it to a `PhantomData` field");
        }
    }
}

fn entry(name: &Name) -> (String, Span) {
    (names::escape(&name.text), name.span)
}

pub fn distinct(kind: &str, names: impl Iterator<Item = (String, Span)>, faults: &mut Faults) {
    let mut seen = BTreeMap::new();
    for (name, span) in names {
        match seen.get(&name) {
            Some(first) => {
                let name = name.trim_start_matches("r#");
                faults
                    .add(span, format!("duplicate {kind} name `{name}`"))
                    .related(*first, "first used here");
            }
            None => _ = seen.insert(name, span),
        }
    }
}
