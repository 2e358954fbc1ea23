// Package awkward has the names and shapes that are hardest to say in Rust.
package awkward

import (
	"github.com/ava-labs/avalanchego/codec"
	"github.com/ava-labs/avalanchego/codec/linearcodec"
	"github.com/ava-labs/avalanchego/ids"
)

type (
	Option uint8
	Text   string
	Result []Result
	match  [40]uint16
	value  []byte
	Größe  uint8
	Error  struct{}
	Clone  struct{ Error }
)

type Key struct {
	Name Text       `serialize:"true"`
	Node ids.NodeID `serialize:"true"`
}

type Node interface{}

type Self struct {
	Node `serialize:"true"`
}

type Message struct {
	Type   Option            `serialize:"true"`
	Self   Self              `serialize:"true"`
	ID, Id Größe             `serialize:"true"`
	Keys   map[Key][]byte    `serialize:"true"`
	Nested [][]string        `serialize:"true" json:"nested,omitempty"`
	Rows   [1][]byte         `serialize:"true"`
	Seen   map[int8]struct{} `serialize:"true"`
}

var Codec = codec.NewDefaultManager()

func init() {
	c := linearcodec.NewDefault()
	for _, v := range []any{Error{}, &Error{}, Self{}, Result{}, match{}, value{}, Clone{}, []Node{}} {
		c.RegisterType(v)
	}
	Codec.RegisterCodec(0, c)
}
