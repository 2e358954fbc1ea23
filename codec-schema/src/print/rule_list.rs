//! The list of a network's `validate` functions, which are private. Through it the tool runs them
//! for a schema that it loads.

use codec_model::grammar::Key;

use crate::model::{Attrs, ModuleId, Schemas, Speller, Value};
use crate::scope::Scope;

const SIGNATURE: &str =
    "<F: crate::format::Format>(registry: &mut impl crate::__private::rules::Registry<F>)";

/// The function that lists those of one module, if it has any.
pub fn module_rules(schemas: &Schemas, module: ModuleId) -> Option<String> {
    let mut calls = Vec::new();
    for id in schemas
        .ids_in(module)
        .filter(|id| schemas[*id].generics.is_empty())
    {
        let (decl, scope) = (&schemas[id], Scope::new(schemas, id));
        let mut functions = Vec::new();
        gather(&decl.attrs, decl.name.text.clone(), scope, &mut functions);
        for field in decl.fields() {
            gather(&field.attrs, scope.ty(&field.ty), scope, &mut functions);
        }
        let (module, owner) = (&schemas.modules[module].name, &decl.name.text);
        calls.extend(functions.iter().map(|(ty, path)| {
            let function = path.replace("Self::", &format!("{owner}::"));
            format!("    registry.add::<{ty}>([{module:?}, {owner:?}, {path:?}], |value| {function}(value));\n")
        }));
    }
    calls.dedup();
    (!calls.is_empty()).then(|| {
        let head = "#[rustfmt::skip]\n#[allow(clippy::redundant_closure)]\npub(crate) fn list_module_rules";
        format!("\n{head}{SIGNATURE} {{\n{}}}\n", calls.concat())
    })
}

/// The function that lists those of all modules, which are given by their paths.
pub fn network_rules(modules: &[String]) -> String {
    let calls = modules
        .iter()
        .map(|path| format!("    crate::{path}::list_module_rules(registry);\n"));
    let head = "/// Hands each `validate` function of the schemas to the tool.\n#[doc(hidden)]\n#[rustfmt::skip]";
    format!(
        "\n{head}\npub fn list_rules{SIGNATURE} {{\n{}}}\n",
        String::from_iter(calls)
    )
}

/// Adds each function among `attrs`, with the type of the value that it checks.
fn gather(attrs: &Attrs, ty: String, scope: Scope, functions: &mut Vec<(String, String)>) {
    for attr in attrs.iter() {
        let part =
            |of: &str, name: &str| format!("<{ty} as crate::__private::rules::{of}>::{name}");
        match (
            attr.definition().map(|definition| definition.key),
            &attr.value,
        ) {
            (Some(Key::Validate), Value::Path(path)) => {
                functions.push((ty.clone(), scope.path(path)))
            }
            (Some(Key::Each), _) => {
                gather(attr.inner(), part("Each<()>", "Item"), scope, functions)
            }
            (Some(Key::Keys), _) => gather(attr.inner(), part("Keys<()>", "Key"), scope, functions),
            _ => {}
        }
    }
}
