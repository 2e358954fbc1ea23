//! What cannot be followed is an error with its line, and nothing is written.

use crate::project::{NODE, Project, init};

/// `body` starts on line 3, after a line for `declarations`.
#[track_caller]
fn stops(declarations: &str, body: &str, phrases: &[&str]) -> Project {
    let project = Project::with_ops(&format!("{declarations}\n{}", init(body)));
    project.cannot_import("vm", phrases);
    project
}

#[track_caller]
fn cannot_lay_out(types: &str, phrases: &[&str]) -> Project {
    let project = Project::with_types(types, &[]);
    project.cannot_import("vm --root M", phrases);
    project
}

#[test]
fn an_unknown_condition() {
    stops(
        "var extra = os.Getenv(\"EXTRA\") != \"\"",
        "if extra {\nc.RegisterType(A{})\n}; c.RegisterType(B{})",
        &[
            "vm.go:4",
            "the condition at vm/vm.go:3",
            "--value vm.extra=VALUE",
        ],
    )
    .import("vm --value extra=true")
    .numbers("Op", &[(0, "A"), (1, "B")]);
}

#[test]
fn an_unknown_exit() {
    stops(
        "",
        "if len(os.Args) > 1 { return }\nc.RegisterType(A{})",
        &["vm.go:4", "vm.go:3"],
    );
    stops(
        "",
        "for _, v := range []any{A{}, B{}} { if len(os.Args) > 1 { continue }\nc.RegisterType(v) }",
        &["vm.go:4", "vm.go:3"],
    );
    stops(
        "",
        "for _, v := range []any{A{}, B{}} { c.RegisterType(v)\nif len(os.Args) > 1 { break } }",
        &["vm.go:3", "vm.go:4"],
    );
    stops(
        "",
        "switch len(os.Args) {\ncase 1: c.SkipRegistrations(1) }",
        &["vm.go:4", "the `switch` at vm/vm.go:3"],
    );
    stops(
        "",
        "_ = len(os.Args) > 1 &&\nc.RegisterType(A{}) == nil",
        &["vm.go:4"],
    );
}

#[test]
fn a_value_that_was_set_in_doubt() {
    stops(
        "",
        "n := 1; if len(os.Args) > 1 { n = 2 }\nc.SkipRegistrations(n)",
        &["vm.go:4", "how many"],
    );
    stops(
        "",
        "var v any = A{}; if len(os.Args) > 1 { v = B{} }\nc.RegisterType(v)",
        &["vm.go:4", "which type"],
    );
    stops(
        "",
        "d := c; if len(os.Args) > 1 { d = linearcodec.NewDefault() }\nd.RegisterType(A{})",
        &["vm.go:4"],
    );
    stops(
        "",
        "a, b, n := 0, 0, 0; for range os.Args { n = b; b = a; a = 1 }\nc.SkipRegistrations(n)",
        &["vm.go:4"],
    );
    stops(
        "func count() int { if len(os.Args) > 1 { return 2 }; return 1 }",
        "c.SkipRegistrations(count())",
        &["vm.go:3"],
    );
    stops(
        "",
        "all := []any{A{}, B{}}; slices.Reverse(all[:])\nfor _, v := range all { c.RegisterType(v) }",
        &["vm.go:4"],
    );
}

#[test]
fn an_unknown_order() {
    stops(
        "",
        "for _, v := range map[int]any{1: A{}, 2: B{}} { c.RegisterType(v) }",
        &["vm.go:3", "order of a map"],
    );
    stops("", "go c.RegisterType(A{})", &["vm.go:3", "goroutine"]);
    stops(
        "",
        "goto end; c.RegisterType(A{}); end: c.RegisterType(B{})",
        &["vm.go:3", "`goto`"],
    );
}

#[test]
fn a_call_without_source() {
    let import = "import \"example.org/plugin\"";
    stops(
        import,
        "plugin.Each(func() { c.RegisterType(A{}) })",
        &["vm.go:3"],
    );
    stops(
        import,
        "plugin.Default.Fill(struct{ R codec.Registry }{c})",
        &["vm.go:3", "--module example.org/plugin=DIR"],
    );
    stops(import, "plugin.Registry = c", &["vm.go:3"]);
    stops(
        "",
        "c.RegisterTypeAs(7, A{})",
        &["vm.go:3", "RegisterTypeAs"],
    );
    stops(
        import,
        "plugin.Fill(c); c.RegisterType(A{})",
        &["vm.go:3", "--module example.org/plugin=DIR"],
    )
    .go(
        "plugin/plugin.go",
        "func Fill(c linearcodec.Codec) { c.SkipRegistrations(2) }",
    )
    .import("vm --module example.org/plugin=plugin")
    .numbers("Op", &[(2, "A")]);
}

#[test]
fn a_constant_without_source() {
    stops(
        "import \"example.org/plugin\"",
        "c.SkipRegistrations(plugin.Count); c.RegisterType(A{})",
        &["vm.go:3", "--value plugin.Count=VALUE"],
    )
    .import("vm --value plugin.Count=3")
    .numbers("Op", &[(3, "A")]);
    cannot_lay_out(
        "import \"example.org/plugin\"\ntype M [plugin.Len]byte",
        &["vm.go:2", "--value plugin.Len=VALUE"],
    )
    .import("vm --root M --value plugin.Len=2")
    .accepts("M", "0000 0102");
}

#[test]
fn a_registered_type_without_source() {
    let project = Project::with_types(
        "import \"example.org/plugin\"\ntype M interface{ Run() }",
        &["&plugin.Op{}"],
    );
    project.cannot_import(
        "vm --root M",
        &["vm.go:5", "--module example.org/plugin=DIR"],
    );
}

#[test]
fn a_registration_after_init() {
    let project = stops(
        "var shared linearcodec.Codec; func Late() { shared.RegisterType(B{}) }; func Later() { shared.RegisterType(C{}) }",
        "shared = c; c.RegisterType(A{})",
        &["vm.go:1", "--entry"],
    );
    project.import("vm --entry init").numbers("Op", &[(0, "A")]);
    project
        .import("vm --entry Later --entry vm.Late")
        .numbers("Op", &[(0, "A"), (1, "C"), (2, "B")]);
}

#[test]
fn what_the_node_itself_refuses() {
    stops(
        "",
        "c.RegisterType(&A{})\nc.RegisterType(new(A))",
        &["vm.go:4", "registered twice", "vm.go:3"],
    );
    stops(
        "",
        "Codec.RegisterCodec(0, c)",
        &["vm.go:4", "version 0 is registered twice"],
    );
    stops(
        "",
        "c.RegisterType(A{}); panic(\"no\")",
        &["vm.go:3", "panics"],
    );
}

#[test]
fn registration_without_end() {
    stops(
        "",
        "for { c.SkipRegistrations(1) }",
        &["vm.go:3", "does not end"],
    );
    stops(
        "",
        "for i := 0; i >= 0; i++ { c.RegisterType(A{}) }",
        &["vm.go:3"],
    );
    stops(
        "",
        "for range 10000 { for range 10000 { c.SkipRegistrations(1) } }",
        &["vm.go:3", "does not end"],
    );
    stops(
        "",
        "for range 1 << 40 { c.SkipRegistrations(1) }",
        &["vm.go:3"],
    );
    stops(
        "",
        "c.RegisterType(A{}); for {}",
        &["vm.go:3", "does not end"],
    );
    stops(
        "func again(c linearcodec.Codec) { c.SkipRegistrations(1); again(c) }",
        "again(c)",
        &["vm.go:1", "does not end"],
    );
}

#[test]
fn an_import_cycle() {
    Project::with_ops(&format!("import _ \"example.com/chain/a\"\n{}", init("")))
        .go("a/a.go", "import _ \"example.com/chain/b\"")
        .go("b/b.go", "\nimport _ \"example.com/chain/a\"")
        .cannot_import("vm", &["b.go:2", "import cycle"]);
}

#[test]
fn cyclic_types() {
    cannot_lay_out(
        "type M struct { Next *M `serialize:\"true\"` }",
        &["vm.go:1", "`vm.M` holds `vm.M`"],
    );
    cannot_lay_out(
        "type M struct { N N `serialize:\"true\"` }\ntype N [1]M",
        &["vm.go:1", "can end"],
    );
    cannot_lay_out("type M N\ntype N M", &["vm.go:", "cycle"]);
    cannot_lay_out(
        "type M struct { A A `serialize:\"true\"` }\ntype (A = []B; B = map[A]A)",
        &["vm.go:2", "cycle"],
    );
    cannot_lay_out(
        "type M [a]byte\nconst (a = b + b; b = a + a)",
        &["vm.go:2", "cycle"],
    );
    cannot_lay_out(
        "type M G[bool]\ntype G[T any] struct { More []G[[]T] `serialize:\"true\"` }",
        &["vm.go:2", "ever larger"],
    );
    Project::with_types(
        "type M interface{ M; Run() }\ntype Lock struct { M `serialize:\"true\"` }",
        &["&Lock{}"],
    )
    .cannot_import("vm --root M", &["vm.go:1", "can end"]);
}

#[test]
fn what_the_codec_cannot_write() {
    for ty in [
        "int",
        "uint",
        "float64",
        "func()",
        "chan bool",
        "[]uintptr",
        "[]struct{}",
    ] {
        cannot_lay_out(
            &format!("type M struct {{\nN {ty} `serialize:\"true\"` }}"),
            &["vm.go:2", "cannot write", "--root"],
        );
    }
    cannot_lay_out(
        "type M struct {\nn uint8 `serialize:\"true\"` }",
        &["vm.go:2", "not exported"],
    );
    Project::with_types(
        "type M struct {\nN *uint8 `serialize:\"true,nullable\"` }",
        &[],
    )
    .requires(&format!("{NODE} v1.10.15"))
    .cannot_import("vm --root M", &["vm.go:2", "nullable"]);
}

#[test]
fn source_that_is_not_go() {
    cannot_lay_out(
        "type I interface {\nfmt.Stringer\nerror\n}\ntype M struct { N uint8 ] }",
        &["vm.go:5", "not Go"],
    );
    cannot_lay_out(
        "type M struct { N Missing `serialize:\"true\"` }",
        &["vm.go:1", "`Missing` is not declared"],
    );
    cannot_lay_out(
        "type M struct { N N `serialize:\"true\"` }\ntype N bool\ntype N uint8",
        &["vm.go:3", "declared twice"],
    );
    cannot_lay_out(
        &format!("\ntype M {}bool", "[]".repeat(100_000)),
        &["vm.go:2", "nests too deeply"],
    );
    cannot_lay_out(
        &format!("\ntype M {}bool", "*".repeat(19_000)),
        &["vm.go:2"],
    );
}

#[test]
fn a_folder_without_a_codec() {
    let project = Project::with_ops(&init(""));
    project
        .cannot_import(".", &["holds no Go package", "such as ./vm"])
        .cannot_import("vm/vm.go", &["is a file"])
        .cannot_import("absent", &["cannot read absent"])
        .go("plain/plain.go", "type T struct{}")
        .cannot_import("plain", &["no codec manager"]);
}
