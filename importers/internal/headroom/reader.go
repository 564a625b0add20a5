package headroom

import "io"

// checkEvery is how many bytes pass between two looks at the memory.
const checkEvery = 1 << 20

// Reader passes source on, and fails once what has been made of it fills the memory.
func Reader(source io.Reader) io.Reader { return &reader{source: source} }

type reader struct {
	source    io.Reader
	unchecked int
	err       error
}

func (r *reader) Read(p []byte) (int, error) {
	if r.unchecked >= checkEvery && r.err == nil {
		r.unchecked, r.err = 0, ToRead(0)
	}
	if r.err != nil {
		return 0, r.err
	}
	n, err := r.source.Read(p)
	r.unchecked += n
	return n, err
}
