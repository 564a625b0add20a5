package linkcheck

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"
)

const maxWitnesses = 5

// A Run is one check of many links. A machine that is offline may say "no such host" of every name,
// so the run believes that only while a witness answers: another site from the same library.
type Run struct {
	*Checker
	requests requestSlots

	mutex     sync.Mutex
	witnesses []*url.URL // home pages, the likeliest to answer first
}

// NewRun takes links of the library, from which it picks its first witnesses.
func (c *Checker) NewRun(links []string) *Run {
	run := &Run{Checker: c, requests: make(requestSlots, requestsAtOnce)}
	for _, link := range slices.Backward(links) {
		if parsed, err := url.Parse(link); err == nil {
			run.noteAnswer(parsed)
		}
	}
	return run
}

func (r *Run) noteAnswer(link *url.URL) {
	if !isPublicName(link.Hostname()) {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	witnesses := []*url.URL{{Scheme: link.Scheme, Host: link.Host, Path: "/"}}
	for _, other := range r.witnesses {
		if other.Host != link.Host && len(witnesses) < maxWitnesses {
			witnesses = append(witnesses, other)
		}
	}
	r.witnesses = witnesses
}

// isOnline reports whether a witness other than the host in doubt answers now, with whatever status.
func (r *Run) isOnline(ctx context.Context, doubted string) bool {
	r.mutex.Lock()
	witnesses := r.witnesses
	r.mutex.Unlock()
	return slices.ContainsFunc(witnesses, func(witness *url.URL) bool {
		return witness.Hostname() != doubted && r.answers(ctx, witness)
	})
}

func (r *Run) answers(ctx context.Context, witness *url.URL) bool {
	request, err := http.NewRequestWithContext(ctx, http.MethodHead, witness.String(), http.NoBody)
	if err != nil {
		return false
	}
	request.Header.Set("User-Agent", userAgent)
	response, err := r.client.Transport.RoundTrip(request)
	if err != nil {
		return false
	}
	_ = response.Body.Close()
	r.noteAnswer(witness)
	return true
}

// unknownHost returns the name that does not exist, if that is what the error says.
func unknownHost(err error) string {
	if failure, is := errors.AsType[*net.DNSError](err); is && failure.IsNotFound {
		return failure.Name
	}
	return ""
}

// privateEndings are of names that only some networks know.
var privateEndings = []string{"arpa", "corp", "home", "i2p", "internal", "intranet", "lan", "local", "localdomain", "localhost", "onion", "test"}

func isPublicName(host string) bool {
	labels := strings.Split(strings.ToLower(strings.TrimSuffix(host, ".")), ".")
	_, notAnAddress := netip.ParseAddr(host)
	return notAnAddress != nil && len(labels) > 1 && !slices.Contains(privateEndings, labels[len(labels)-1])
}
