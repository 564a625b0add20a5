package pinboard

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"io"
)

// spool holds a long reply in memory, packed to about a tenth of its size, and returns a reader of it.
// A slow client then holds no database connection, and a failure is an error instead of a short reply.
func spool(write func(io.Writer) error) (io.ReadCloser, error) {
	var packed bytes.Buffer
	packer, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(write(packer), packer.Close()); err != nil {
		return nil, err
	}
	return gzip.NewReader(&packed)
}
