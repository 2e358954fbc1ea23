//! The ways in which Go code hands out type IDs.

use serde_json::json;

use crate::project::{Project, init};

const IN_ORDER: &[(u32, &str)] = &[(0, "A"), (1, "B"), (2, "C")];

#[track_caller]
fn numbers(go: &str, expected: &[(u32, &str)]) {
    Project::with_ops(go).import("vm").numbers("Op", expected);
}

#[test]
fn arguments_run_in_order_around_skips() {
    numbers(
        &init(
            "errs := wrappers.Errs{}
            errs.Add(c.RegisterType(&A{}), errors.Join(c.RegisterType(&B{})))
            c.SkipRegistrations(1 + 2)
            if err := c.RegisterType(&C{}); err != nil { panic(err) }
            if errs.Errored() { panic(errs.Err) }",
        ),
        &[(0, "A"), (1, "B"), (5, "C")],
    );
}

#[test]
fn a_loop_over_codecs_shadows_its_variable() {
    numbers(
        &init(
            "gc := linearcodec.NewDefault()
            gc.SkipRegistrations(4)
            for _, c := range []linearcodec.Codec{c, gc} { c.RegisterType(&A{}); c.RegisterType(&B{}) }
            c.RegisterType(&C{})",
        ),
        IN_ORDER,
    );
}

#[test]
fn loops_over_types_and_numbers() {
    numbers(
        &init(
            "all := append([]any{(*A)(nil), nil, 7}, []any{new(B), &C{}, &D{}}[:2]...)
            rows:
            for i := 0; ; i++ {
                switch all[i].(type) {
                case nil: for range 2 { c.SkipRegistrations(1) }; continue rows
                case int: continue
                }
                c.RegisterType(all[i])
                if i == len(all)-1 { break }
            }",
        ),
        &[(0, "A"), (3, "B"), (4, "C")],
    );
}

#[test]
fn helpers_closures_generics_and_defer() {
    numbers(
        &format!(
            "func add[T any](r codec.Registry) {{ r.RegisterType(new(T)) }}
            func all(r codec.Registry, values ...any) {{ for _, v := range values {{ r.RegisterType(v) }} }}
            func later(r codec.Registry) {{ defer all(r, C{{}}, D{{}}); register := r.RegisterType; register(B{{}}) }}
            {}",
            init("func() { add[A](c) }(); later(c)")
        ),
        &[(0, "A"), (1, "B"), (2, "C"), (3, "D")],
    );
}

#[test]
fn a_factory_switches_on_a_constant() {
    Project::with_ops(
        "type kind int
        const (old kind = iota; current)
        var OldCodec = build(old)
        func init() { Codec = build(current) }
        func ParseOld(b []byte) { var op Op; OldCodec.Unmarshal(b, &op) }
        func build(k kind) codec.Manager {
            var (skip int; second any)
            switch k {
            case old: skip, second = 3, B{}
            case current: skip = 1; fallthrough
            default: second = C{}
            }
            m, c := codec.NewManager(units.KiB), linearcodec.NewDefault()
            c.SkipRegistrations(skip)
            c.RegisterType(A{})
            c.RegisterType(second)
            m.RegisterCodec(0, c)
            return m
        }",
    )
    .import("vm")
    .numbers("vm_codec.Op", &[(1, "A"), (2, "C")])
    .numbers("vm_old_codec.Op", &[(3, "A"), (4, "B")]);
}

#[test]
fn variables_and_files_run_in_gos_order() {
    Project::with_ops(
        "var _ = c.RegisterType(late)
        var c = linearcodec.NewDefault()
        var _ = c.RegisterType(A{})
        var late = B{}
        func init() { c.RegisterType(D{}); Codec = codec.NewDefaultManager(); Codec.RegisterCodec(0, c) }",
    )
    .go("vm/a.go", "func init() { c.RegisterType(C{}) }")
    .import("vm")
    .numbers("Op", &[(0, "A"), (1, "B"), (2, "C"), (3, "D")]);
}

#[test]
fn imported_packages_register_in_the_order_of_their_paths() {
    let plugin = |name| {
        format!(
            "import \"example.com/chain/hub\"; type {name} struct{{}}; func init() {{ hub.Types = append(hub.Types, {name}{{}}) }}"
        )
    };
    Project::of(&format!(
        "import (_ \"example.com/chain/zeta\"; _ \"example.com/chain/alpha\"; \"example.com/chain/hub\")
        type Op interface{{}}
        var Codec codec.Manager
        {}",
        init("for _, value := range hub.Types { c.RegisterType(value) }")
    ))
    .go("hub/hub.go", "var Types []any")
    .go("zeta/zeta.go", &plugin("Z"))
    .go("alpha/alpha.go", &plugin("A"))
    .import("vm --root Op")
    .numbers("Op", &[(0, "alpha.A"), (1, "zeta.Z")]);
}

#[test]
fn two_packages_number_one_space() {
    let project = Project::with_ops(&format!(
        "func Register(r codec.Registry) {{ r.RegisterType(&A{{}}) }}\n{}",
        init("c.SkipRegistrations(1); Register(c)")
    ));
    project
        .go(
            "block/block.go",
            &format!(
                "import \"example.com/chain/vm\"
                type Block struct {{ Op vm.Op `serialize:\"true\"` }}
                type Any interface{{}}
                var Codec codec.Manager
                {}",
                init("c.RegisterType(&Block{}); vm.Register(c)")
            ),
        )
        .go(
            "genesis/genesis.go",
            "import \"example.com/chain/block\"; var Codec = block.Codec",
        )
        .import("vm block genesis --root Any --root Op")
        .numbers("Op", &[(1, "A")])
        .reads(
            "Any",
            "0000 00000000 00000001",
            json!({ "type": "Block", "Op": { "type": "A" } }),
        );
    assert_eq!(project.files(), ["block.toml"]);
    project
        .import("genesis --root vm.Op")
        .numbers("genesis.Op", &[(1, "A")]);
}

#[test]
fn a_hierarchy_counts_in_groups() {
    let setup = init(
        "c.RegisterType(A{}); c.NextGroup(); c.RegisterType(B{}); c.NextGroup(); c.SkipRegistrations(3); c.RegisterType(C{})",
    );
    numbers(
        &setup.replace("linearcodec", "hierarchycodec"),
        &[(0, "A"), (0x1_0000, "B"), (0x2_0003, "C")],
    );
}

#[test]
fn a_codec_may_be_built_on_first_use() {
    numbers(
        "var once sync.Once
        func Get() codec.Manager {
            once.Do(func() {
                c := linearcodec.NewDefault()
                fill(c)
                Codec = codec.NewDefaultManager()
                Codec.RegisterCodec(0, c)
            })
            return Codec
        }
        func fill(r codec.Registry) { r.RegisterType(A{}); r.RegisterType(B{}); r.RegisterType(C{}) }",
        IN_ORDER,
    );
}

#[test]
fn a_constructor_gets_its_arguments_from_its_caller() {
    numbers(
        "type VM struct { manager codec.Manager; log Logger }
        type Logger interface{ Info(string) }
        func (vm *VM) Initialize(config []byte) error {
            if len(config) == 0 { return errors.New(\"no config\") }
            vm.log.Info(\"starting\")
            vm.manager = build(2)
            return nil
        }
        func build(skip int) codec.Manager {
            m, c := codec.NewDefaultManager(), linearcodec.NewDefault()
            c.SkipRegistrations(skip)
            c.RegisterType(A{})
            m.RegisterCodec(0, c)
            return m
        }",
        &[(2, "A")],
    );
}

#[test]
fn what_does_not_touch_the_codec_may_be_unknown() {
    numbers(
        &format!(
            "import \"example.org/rpc\"\nvar table [4]int\n{}",
            init(
                "c.RegisterType(A{})
                for i := 0; i < rpc.Count(); i++ { table[i] = i }
                if os.Getenv(\"DEBUG\") != \"\" { fmt.Println(c) }
                rpc.NewServer().RegisterCodec(rpc.NewCodec(), \"application/json\")
                unused := linearcodec.NewDefault()
                rpc.Fill(unused)
                if err := rpc.Check(); err != nil { return }
                c.RegisterType(B{}); c.RegisterType(C{})"
            )
        ),
        IN_ORDER,
    );
}

fn chain_with_fxs() -> Project {
    let project = Project::of(
        "type Op interface{}
        type (First struct{}; Last struct{})
        type Fx interface{ Initialize(vm any) error }
        type fanOut struct{ codecs []codec.Registry }
        func (f *fanOut) RegisterType(v any) error { for _, c := range f.codecs { c.RegisterType(v) }; return nil }
        type host struct{ registry codec.Registry }
        func (h *host) CodecRegistry() codec.Registry { return h.registry }
        func NewParser(fxs []Fx) (codec.Manager, error) {
            c, gc, m := linearcodec.NewDefault(), linearcodec.NewDefault(), codec.NewDefaultManager()
            c.RegisterType(&First{})
            m.RegisterCodec(0, c)
            for _, fx := range fxs {
                if err := fx.Initialize(&host{&fanOut{[]codec.Registry{gc, c}}}); err != nil { return nil, err }
            }
            return m, c.RegisterType(&Last{})
        }",
    );
    for name in ["coins", "names"] {
        project.go(
            &format!("{name}/fx.go"),
            "type VM interface{ CodecRegistry() codec.Registry }
            type (Fx struct{ VM VM }; Out struct{}; Extra struct{})
            func (fx *Fx) Initialize(host any) error {
                vm, ok := host.(VM)
                if !ok { return errors.New(\"wrong VM\") }
                fx.VM = vm
                if custom, ok := vm.CodecRegistry().(interface{ RegisterCustomType(any) error }); ok {
                    custom.RegisterCustomType(&Extra{})
                }
                return fx.VM.CodecRegistry().RegisterType(&Out{})
            }",
        );
    }
    project
}

#[test]
fn fxs_register_in_the_order_given() {
    chain_with_fxs()
        .cannot_import("vm --root Op", &["vm.go:13", "--fx DIR"])
        .cannot_import(
            "vm --root Op --fx names coins",
            &["coins", "its own `--fx`"],
        )
        .cannot_import("vm --root Op --fx vm/..", &["no Go package"])
        .import("vm --root Op --fx names --fx coins")
        .numbers(
            "Op",
            &[
                (0, "First"),
                (1, "names.Out"),
                (2, "coins.Out"),
                (3, "Last"),
            ],
        );
}

#[test]
fn each_version_has_its_own_tags() {
    let project = Project::of(
        r#"type M struct {
            Both uint8 `serializeV0:"true" serializeV1:"true"`
            Old uint8 `serializeV0:"true"`
            New uint16 `v2:"true"`
        }
        var Codec = codec.NewManager(math.MaxInt32)
        func init() {
            Codec.RegisterCodec(0, linearcodec.New([]string{reflectcodec.DefaultTagName + "V0"}))
            Codec.RegisterCodec(uint16(1), linearcodec.New([]string{"serializeV1", "v2"}))
        }"#,
    );
    project
        .import("vm")
        .reads("vm_v0.M", "0000 01 02", json!({ "Both": 1, "Old": 2 }))
        .reads("vm_v1.M", "0001 01 0002", json!({ "Both": 1, "New": 2 }))
        .refuses("vm_v1.M", "0000 01 0002");
}

#[test]
fn old_releases_have_other_constructors() {
    for constructor in [
        "New(\"serialize\", 8)",
        "NewDefault(time.Time{})",
        "New(time.Now(), []string{\"serialize\"}, 8)",
    ] {
        numbers(
            &init("c.RegisterType(A{})").replace("NewDefault()", constructor),
            &[(0, "A")],
        );
    }
}
