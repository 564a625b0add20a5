package favicon

import (
	"bytes"
	"image"
	"image/png"
	"sync"
)

// bufferPool lets encodings share compressors, since making one takes far longer than encoding an icon.
type bufferPool struct{ pool sync.Pool }

func (p *bufferPool) Get() *png.EncoderBuffer {
	buffer, _ := p.pool.Get().(*png.EncoderBuffer)
	return buffer
}

func (p *bufferPool) Put(buffer *png.EncoderBuffer) { p.pool.Put(buffer) }

var encoder = png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &bufferPool{}}

func encode(picture *image.NRGBA) ([]byte, error) {
	var file bytes.Buffer
	err := encoder.Encode(&file, picture)
	return file.Bytes(), err
}
