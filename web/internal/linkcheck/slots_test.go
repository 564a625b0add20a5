package linkcheck

import (
	"fmt"
	"net/http"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/eulermark/eulermark/store"
)

// slowSites answers every request after a tenth of a second, without a network, and notes how many were open at once.
type slowSites struct {
	mutex      sync.Mutex
	open, most int
}

func (s *slowSites) note(change int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.open += change
	s.most = max(s.most, s.open)
}

func (s *slowSites) RoundTrip(request *http.Request) (*http.Response, error) {
	s.note(1)
	defer s.note(-1)
	time.Sleep(100 * time.Millisecond)
	return &http.Response{StatusCode: http.StatusOK, Body: http.NoBody, Request: request}, nil
}

func TestARestingHostHoldsNoneOfARunsRequests(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sites, start := new(slowSites), time.Now()
		run := New(&http.Client{Transport: sites}, Pause).NewRun(nil)
		var hosts sync.WaitGroup
		for host := range 5 * requestsAtOnce {
			hosts.Go(func() {
				for range 2 {
					run.Check(t.Context(), store.QueuedLink{URL: fmt.Sprintf("http://host%d.test/", host)})
				}
			})
		}
		hosts.Wait()
		if took := time.Since(start); sites.most != requestsAtOnce || took > 2*Pause {
			t.Errorf("%d requests were open at once, and the run took %v of simulated time", sites.most, took)
		}
		time.Sleep(Pause)
	})
}
