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

// maxPlainPixels is the size of the icons in browsers' files. Compressing those would save half a kilobyte
// each, and take twice as long as all the rest of an import (BenchmarkImportIcons).
const maxPlainPixels = 16 * 16

var (
	plain       = png.Encoder{CompressionLevel: png.NoCompression, BufferPool: &bufferPool{}}
	compressing = png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &bufferPool{}}
)

func encode(picture *image.NRGBA) ([]byte, error) {
	const overhead = 128 // bytes of headers and checksums, generously
	encoder := &plain
	if picture.Rect.Dx()*picture.Rect.Dy() > maxPlainPixels {
		encoder = &compressing
	}
	file := bytes.NewBuffer(make([]byte, 0, 4*maxPlainPixels+overhead))
	err := encoder.Encode(file, picture)
	return file.Bytes(), err
}
