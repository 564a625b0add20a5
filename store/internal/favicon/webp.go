package favicon

import (
	"bytes"
	"errors"
	"image"
	"io"

	"golang.org/x/image/riff"
	"golang.org/x/image/vp8"
	"golang.org/x/image/vp8l"
	"golang.org/x/image/webp"
)

// measureWebP returns the larger of the size that the file's header states and that of its picture, which can differ.
func measureWebP(r io.Reader) (image.Config, error) {
	file, err := io.ReadAll(r)
	if err != nil {
		return image.Config{}, err
	}
	stated, err := webp.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return stated, err
	}
	actual, err := measureWebPFrame(bytes.NewReader(file))
	return image.Config{Width: max(stated.Width, actual.Width), Height: max(stated.Height, actual.Height)}, err
}

func measureWebPFrame(r io.Reader) (image.Config, error) {
	_, chunks, err := riff.NewReader(r)
	if err != nil {
		return image.Config{}, err
	}
	for {
		id, length, chunk, err := chunks.Next()
		if errors.Is(err, io.EOF) {
			return image.Config{}, ErrUnknown // an animation
		}
		if err != nil {
			return image.Config{}, err
		}
		switch string(id[:]) {
		case "VP8L":
			return vp8l.DecodeConfig(chunk)
		case "VP8 ":
			decoder := vp8.NewDecoder()
			decoder.Init(chunk, int(length))
			header, err := decoder.DecodeFrameHeader()
			return image.Config{Width: header.Width, Height: header.Height}, err
		}
	}
}
