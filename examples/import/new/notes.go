// Package notes is the wire format of a small virtual machine.
package notes

import (
	"errors"

	"github.com/ava-labs/avalanchego/codec"
	"github.com/ava-labs/avalanchego/codec/linearcodec"
	"github.com/ava-labs/avalanchego/ids"
)

type Action interface{ Fee() uint64 }

type Post struct {
	Text string `serialize:"true" json:"text"`
}

type Like struct {
	Post ids.ID `serialize:"true" json:"post"`
}

type Tip struct {
	To     ids.ShortID `serialize:"true" json:"to"`
	Amount uint64      `serialize:"true" json:"amount"`
}

type Tx struct {
	Nonce  uint32 `serialize:"true" json:"nonce"`
	Action Action `serialize:"true" json:"action"`
}

func (p *Post) Fee() uint64 { return uint64(len(p.Text)) }
func (*Like) Fee() uint64   { return 1 }
func (*Tip) Fee() uint64    { return 1 }

var Codec = codec.NewDefaultManager()

func init() {
	c := linearcodec.NewDefault()
	err := errors.Join(
		c.RegisterType(&Post{}),
		c.RegisterType(&Like{}),
		c.RegisterType(&Tip{}),
		Codec.RegisterCodec(0, c),
	)
	if err != nil {
		panic(err)
	}
}

func (tx *Tx) Bytes() ([]byte, error) { return Codec.Marshal(0, tx) }
