package web

import (
	"io"
	"net"
	"sync/atomic"
	"time"
)

// Long enough for a refusal to reach a distant client that is still sending.
const lingerTime = 2 * time.Second

// A connection can linger after a refusal, which fasthttp's own cannot.
type connection struct {
	net.Conn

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

func (c *connection) Close() error {
	tcp, isTCP := c.Conn.(*net.TCPConn)
	if isTCP && c.shouldLinger.Swap(false) && tcp.CloseWrite() == nil && tcp.SetReadDeadline(time.Now().Add(lingerTime)) == nil {
		_, _ = io.Copy(io.Discard, tcp) // however this ends, the next step is to close
	}
	return c.Conn.Close()
}
