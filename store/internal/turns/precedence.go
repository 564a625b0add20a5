package turns

import (
	"context"
	"sync"
)

// Precedence lets work that can wait give way to work that somebody is waiting for. The zero value works.
type Precedence struct {
	mutex  sync.Mutex
	urgent int
	calm   chan struct{} // closed when the last urgent job ends
}

// Begin counts an urgent job until end is called, which must happen once.
func (p *Precedence) Begin() (end func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.urgent++; p.urgent == 1 {
		p.calm = make(chan struct{})
	}
	return func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		if p.urgent--; p.urgent == 0 {
			close(p.calm)
			p.calm = nil
		}
	}
}

// GiveWay returns when no urgent job runs, or when ctx ends.
func (p *Precedence) GiveWay(ctx context.Context) {
	p.mutex.Lock()
	calm := p.calm
	p.mutex.Unlock()
	if calm != nil {
		select {
		case <-calm:
		case <-ctx.Done():
		}
	}
}
