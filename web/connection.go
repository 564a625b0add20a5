package web

import (
	"errors"
	"io"
	"net"
	"sync/atomic"
	"time"
)

// Long enough for a refusal to reach a distant client that is still sending.
const lingerTime = 2 * time.Second

// A connection makes up for two things that fasthttp misses when it streams request bodies.
type connection struct {
	net.Conn

	// The client has stopped sending. Between two chunks, fasthttp takes that for the body's proper end.
	hasEnded atomic.Bool
	// The client may still be sending. Closing at once would reset the connection, and the reply would be lost.
	shouldLinger atomic.Bool
}

type connectionListener struct{ net.Listener }

func (l connectionListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &connection{Conn: conn}, nil
}

func (c *connection) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	if errors.Is(err, io.EOF) {
		c.hasEnded.Store(true)
	}
	return n, err
}

func (c *connection) Close() error {
	tcp, isTCP := c.Conn.(*net.TCPConn)
	if isTCP && c.shouldLinger.Swap(false) && tcp.CloseWrite() == nil && tcp.SetReadDeadline(time.Now().Add(lingerTime)) == nil {
		_, _ = io.Copy(io.Discard, tcp) // however this ends, the next step is to close
	}
	return c.Conn.Close()
}
