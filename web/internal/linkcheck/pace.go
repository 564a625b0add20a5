package linkcheck

import (
	"context"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	requestsAtOnce = 8 // for each run
	answerTimeout  = 20 * time.Second
	longestRest    = time.Minute
	busyRests      = 10 // how many pauses a host gets that says it is busy and not for how long
)

// requestSlots limits a run's open requests. It travels in their context, since all runs share one transport.
type requestSlots chan struct{}

type slotsKey struct{}

// pacer is a transport that asks each host one thing at a time, with a pause after each answer.
// It sees every step of a redirect, so a host that many links lead to is spared too.
type pacer struct {
	next    http.RoundTripper
	pause   time.Duration
	timeout time.Duration

	mutex sync.Mutex
	busy  map[string]chan struct{} // closed when the host's pause ends
}

// RoundTrip returns the response without its body.
func (p *pacer) RoundTrip(request *http.Request) (*http.Response, error) {
	release, err := p.await(request.Context(), strings.ToLower(request.URL.Hostname()))
	if err != nil {
		return nil, err
	}
	rest := p.pause
	defer func() { time.AfterFunc(rest, release) }()
	// Taken only now, so that a host that is resting keeps no other waiting.
	if slots, isLimited := request.Context().Value(slotsKey{}).(requestSlots); isLimited {
		select {
		case slots <- struct{}{}:
			defer func() { <-slots }()
		case <-request.Context().Done():
			return nil, request.Context().Err()
		}
	}
	ctx, cancel := context.WithTimeout(request.Context(), p.timeout)
	defer cancel()
	response, err := p.next.RoundTrip(request.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	_ = response.Body.Close()
	response.Body, response.ContentLength, rest = http.NoBody, 0, p.restAfter(response)
	return response, nil
}

func (p *pacer) restAfter(response *http.Response) time.Duration {
	if response.StatusCode != http.StatusTooManyRequests && response.StatusCode != http.StatusServiceUnavailable {
		return p.pause
	}
	seconds, err := strconv.ParseUint(response.Header.Get("Retry-After"), 10, 31)
	if err != nil {
		return busyRests * p.pause
	}
	return max(p.pause, min(time.Duration(seconds)*time.Second, longestRest))
}

func (p *pacer) await(ctx context.Context, host string) (release func(), err error) {
	for {
		p.mutex.Lock()
		turn, isBusy := p.busy[host]
		if !isBusy {
			turn = make(chan struct{})
			p.busy[host] = turn
		}
		p.mutex.Unlock()
		if !isBusy {
			return func() {
				p.mutex.Lock()
				defer p.mutex.Unlock()
				delete(p.busy, host)
				close(turn)
			}, nil
		}
		select {
		case <-turn:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}
