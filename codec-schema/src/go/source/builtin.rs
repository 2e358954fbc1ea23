//! What is known of the usual outside packages, for when their source is not at hand.

/// Packages of the standard library, each with its declarations. A type that is named here and not
/// declared is known by its name alone.
const STANDARD: &[(&str, &str)] = &[
    ("crypto/ed25519", "const (PublicKeySize = 32; PrivateKeySize = 64; SignatureSize = 64; SeedSize = 32)
        type PublicKey []byte"),
    ("crypto/sha256", "const Size = 32"),
    ("crypto/sha512", "const Size = 64"),
    ("encoding/json", "type RawMessage []byte
        type Marshaler interface { MarshalJSON() ([]byte, error) }
        type Unmarshaler interface { UnmarshalJSON([]byte) error }"),
    ("errors", "type failure struct{}
        func New(string) error { return &failure{} }
        func Join(...error) error { return nil }"),
    ("fmt", "type Stringer interface { String() string }
        type failure struct{}
        func Errorf(string, ...any) error { return &failure{} }"),
    ("io", "type Closer interface { Close() error }
        type Reader interface { Read([]byte) (int, error) }
        type Writer interface { Write([]byte) (int, error) }"),
    ("log", "func Fatal(...any) { panic(0) }
        func Fatalf(string, ...any) { panic(0) }"),
    ("math", "const (MaxInt8 = 1<<7 - 1; MaxInt16 = 1<<15 - 1; MaxInt32 = 1<<31 - 1; MaxInt64 = 1<<63 - 1)
        const (MaxUint8 = 1<<8 - 1; MaxUint16 = 1<<16 - 1; MaxUint32 = 1<<32 - 1; MaxUint64 = 1<<64 - 1)
        const (MaxInt = MaxInt64; MaxUint = MaxUint64)"),
    ("math/big", "type Int struct { abs []uint }"),
    ("os", "func Exit(int) { panic(0) }"),
    ("sync", "type Mutex struct{}
        func (*Mutex) Lock() {}
        func (*Mutex) Unlock() {}
        type RWMutex struct { Mutex }
        func (*RWMutex) RLock() {}
        func (*RWMutex) RUnlock() {}
        type Once struct { done bool }
        func (once *Once) Do(f func()) { if !once.done { once.done = true; f() } }
        func OnceFunc(f func()) func() { var once Once; return func() { once.Do(f) } }
        func OnceValue(f func() any) func() any {
            var once Once
            var value any
            return func() any { once.Do(func() { value = f() }); return value }
        }"),
    ("time", "type Duration int64
        type Time struct { wall uint64 }"),
];

/// Packages by the end of their path, since a fork renames the module before it.
const ANY_MODULE: &[(&str, &str)] = &[
    ("/codec", "type UpgradeVersionID uint64"),
    (
        "/codec/reflectcodec",
        "const (DefaultTagName = \"serialize\"; TagValue = \"true\")",
    ),
    (
        "/ids",
        "const (IDLen = 32; ShortIDLen = 20; NodeIDLen = ShortIDLen)
        type (ID [IDLen]byte; ShortID [ShortIDLen]byte; NodeID ShortID)
        var (Empty ID; ShortEmpty ShortID; EmptyNodeID NodeID)
        func (ID) String() string
        func (ShortID) String() string
        func (NodeID) String() string",
    ),
    (
        "/snow",
        "type ContextInitializable interface { InitCtx(*Context) }",
    ),
    ("/snow/choices", "type Status uint32"),
    (
        "/crypto/bls",
        "const (PublicKeyLen = 48; SignatureLen = 96; SecretKeyLen = 32)",
    ),
    (
        "/crypto/secp256k1",
        "const (SignatureLen = 65; PublicKeyLen = 33; PrivateKeyLen = 32)",
    ),
    ("/utils/constants", "const DefaultMaxMessageSize = 2 << 20"),
    (
        "/utils/crypto",
        "const (SECP256K1RSigLen = 65; SECP256K1RPKLen = 33; SECP256K1RSKLen = 32)",
    ),
    (
        "/utils/hashing",
        "const (HashLen = 32; AddrLen = 20)
        type (Hash256 = [HashLen]byte; Hash160 = [AddrLen]byte)",
    ),
    (
        "/utils/json",
        "type (Uint8 uint8; Uint16 uint16; Uint32 uint32; Uint64 uint64)",
    ),
    (
        "/utils/set",
        "type Set[T comparable] map[T]struct{}
        type Bits struct { bits []uint }
        type Bits64 uint64",
    ),
    (
        "/utils/units",
        "const (KiB = 1 << 10; MiB = 1 << 20; GiB = 1 << 30)",
    ),
    (
        "/utils/wrappers",
        "const (ByteLen = 1; BoolLen = 1; ShortLen = 2; IntLen = 4; LongLen = 8)
        type Errs struct { Err error }
        func (*Errs) Add(...error) {}
        func (*Errs) Errored() bool { return false }",
    ),
    (
        "/vms/components/verify",
        "type Verifiable interface { Verify() error }",
    ),
    ("/vms/types", "type JSONByteSlice []byte"),
    ("/x/crypto/ripemd160", "const Size = 20"),
];

/// The same for go-ethereum and its forks.
const ETHEREUM: &[(&str, &str)] = &[
    (
        "/common",
        "const (AddressLength = 20; HashLength = 32)
        type (Address [AddressLength]byte; Hash [HashLength]byte)
        func (Address) String() string
        func (Hash) String() string",
    ),
    ("/common/hexutil", "type (Bytes []byte; Uint64 uint64)"),
    ("/crypto", "const (SignatureLength = 65; DigestLength = 32)"),
];

/// Whether `path` is the package `ending` of go-ethereum or a fork of it.
pub fn is_ethereum(path: &str, ending: &str) -> bool {
    let module = path
        .strip_suffix(ending)
        .and_then(|module| module.rsplit('/').next());
    module.is_some_and(|name| {
        name.contains("ethereum") || name.ends_with("evm") || name.ends_with("eth")
    })
}

/// The declarations of a package, in Go.
pub fn declarations(path: &str) -> Option<&'static str> {
    let standard = STANDARD.iter().find(|(known, _)| *known == path);
    let ethereum = || {
        ETHEREUM
            .iter()
            .find(|(ending, _)| is_ethereum(path, ending))
    };
    let any = || ANY_MODULE.iter().find(|(ending, _)| path.ends_with(ending));
    standard
        .or_else(ethereum)
        .or_else(any)
        .map(|(_, text)| *text)
}
