package stream

import (
	"context"
	"io"

	"github.com/eulermark/eulermark/store"
)

// ForMember returns a reader of a long reply, which breaks off once the account that acts in the library is no longer
// a member. A download outlasts its request's context, so it needs this watch of its own. Closing it closes the reply.
func ForMember(library *store.Library, reply io.ReadCloser) io.ReadCloser {
	ctx, stop := context.WithCancel(context.Background())
	return memberReader{library.WhileMember(ctx), stop, reply}
}

type memberReader struct {
	membership context.Context
	stop       context.CancelFunc
	reply      io.ReadCloser
}

func (r memberReader) Read(p []byte) (int, error) {
	if err := context.Cause(r.membership); err != nil {
		return 0, err
	}
	return r.reply.Read(p)
}

func (r memberReader) Close() error {
	r.stop()
	return r.reply.Close()
}
