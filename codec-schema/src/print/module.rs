//! The file of one schema.

use super::header::header;
use super::lines::Lines;
use super::{conversions, formats, items};
use crate::instance::Instances;
use crate::model::{Body, ModuleId, Schemas};
use crate::scope::Scope;
use crate::syntax::names;

pub fn module(schemas: &Schemas, instances: &Instances, id: ModuleId) -> String {
    let module = &schemas.modules[id];
    let mut code = header(&module.file_name) + &contents(schemas, instances, id);
    for held in 0..id {
        if let Some((holder, import)) = schemas.holder(id, held)
            && holder == id
            && import.rust_path.is_none()
        {
            let (inner, name) = (&schemas.modules[held], names::escape(&import.alias.text));
            code += &format!(
                "\n/// The shipped schema `{}.{}`.\n",
                inner.folder, inner.name
            );
            code += &format!("#[allow(dead_code)]\n#[rustfmt::skip]\npub mod {name} {{");
            for line in contents(schemas, instances, held).lines() {
                code += format!("    {line}").trim_end();
                code.push('\n');
            }
            code += "}\n";
        }
    }
    code
}

fn contents(schemas: &Schemas, instances: &Instances, id: ModuleId) -> String {
    let module = &schemas.modules[id];
    let mut code = String::new();
    if module
        .decls
        .iter()
        .any(|decl| matches!(decl.body, Body::Struct(_) | Body::Enum(_)))
    {
        code += &format!("\nuse {}::schema_prelude::*;\n", module.runtime);
    } else if module
        .decls
        .iter()
        .any(|decl| matches!(decl.body, Body::Alias(_) | Body::Constant(..)))
    {
        code += &format!(
            "\n#[allow(unused_imports)]\nuse {}::schema_prelude::*;\n",
            module.runtime
        );
    }
    for id in schemas.ids_in(id) {
        let scope = Scope::new(schemas, id);
        let mut items = match schemas[id].body {
            Body::Format(spec) => formats::format(scope, spec),
            _ => items::decl(scope, &schemas[id]),
        };
        items.extend(conversions::from_payloads(scope, instances));
        for item in items.into_iter().map(Lines::into_item) {
            code += &format!("\n{item}\n");
        }
    }
    code
}
