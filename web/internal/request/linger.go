package request

import (
	"io"
	"net"
	"sync/atomic"
	"time"
)

// Long enough for a refusal to reach a distant client that is still sending.
const lingerTime = 2 * time.Second

// lingeringConn can keep reading for a moment before it closes, so that a client that is still sending gets the reply.
type lingeringConn struct {
	net.Conn

	// The client may still be sending. Closing at once would reset the connection, and the reply would be lost.
	shouldLinger atomic.Bool
}

// LingeringListener accepts connections that CloseAfterUnreadBody can close without losing the reply.
type LingeringListener struct{ net.Listener }

// Accept waits for the next connection.
func (l LingeringListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &lingeringConn{Conn: conn}, nil
}

func (c *lingeringConn) Close() error {
	tcp, isTCP := c.Conn.(*net.TCPConn)
	if isTCP && c.shouldLinger.Swap(false) && tcp.CloseWrite() == nil && tcp.SetReadDeadline(time.Now().Add(lingerTime)) == nil {
		_, _ = io.Copy(io.Discard, tcp) // however this ends, the next step is to close
	}
	return c.Conn.Close()
}
