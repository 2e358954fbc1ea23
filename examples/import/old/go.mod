module example.com/notes

go 1.24

require github.com/ava-labs/avalanchego v1.13.0
