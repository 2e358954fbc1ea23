//! The list of a network's types that feeds the tool, the tests, the fuzzers and the benchmarks.

use super::header::header;
use super::rule_list::{module_rules, network_rules};
use crate::load::module_path;
use crate::model::{Attr, ModuleId, Schemas};
use crate::scope::{exported_path, rebase};

/// The macro `<network>_types!`, which hands every type tagged `listed` to another macro.
pub fn catalog(
    schemas: &Schemas,
    modules: impl Iterator<Item = ModuleId>,
    network: &str,
) -> String {
    let mut entries = String::new();
    let mut with_rules = Vec::new();
    for (id, module) in modules.map(|id| (id, &schemas.modules[id])) {
        let inner = module_path(network, &module.name);
        with_rules.extend(module_rules(schemas, id).map(|_| inner.join("::")));
        for decl in &module.decls {
            let tags = decl.attrs.all("tags").filter_map(Attr::text);
            let (listed, tags): (Vec<_>, Vec<_>) = tags.partition(|tag| *tag == "listed");
            if listed.is_empty() {
                continue;
            }
            let (top_level, tags): (Vec<_>, Vec<_>) =
                tags.into_iter().partition(|tag| *tag == "top_level");
            let path = exported_path(decl);
            let path = rebase(
                &path,
                [&["$crate".into()], inner.as_slice()].concat(),
                "$crate",
            );
            let name = match top_level[..] {
                [] => format!("{}.{}", inner.join("."), decl.name.text),
                _ => format!("{network}.{}", decl.name.text),
            };
            entries += &format!("            {name:?} => {path}, [{}];\n", tags.join(", "));
        }
    }
    let header = header(&format!("schemas/{network}"));
    let rules = network_rules(&with_rules);
    format!(
        "{header}
/// Calls a macro with `\"name\" => Type, [tags];` for each type that the tool lists.
#[doc(hidden)]
#[macro_export]
macro_rules! {network}_types {{
    ($($callback:ident)::+) => {{
        $($callback)::+! {{
{entries}        }}
    }};
}}
{rules}"
    )
}
