package web

import "sync"

// Each stream holds a connection, and with its buffers about 100 KiB. Visitors and accounts are counted apart.
const (
	streamsPerClient  = 100
	streamsPerAccount = 100
	streamsInAll      = 2000
)

// streamCounts rations open event streams among their holders.
type streamCounts[Holder comparable] struct {
	mostEach, mostInAll int

	mutex sync.Mutex
	held  map[Holder]int
	total int
}

func newStreamCounts[Holder comparable](mostEach, mostInAll int) *streamCounts[Holder] {
	return &streamCounts[Holder]{mostEach: mostEach, mostInAll: mostInAll, held: map[Holder]int{}}
}

// open counts a stream until it is released, unless there are too many.
func (s *streamCounts[Holder]) open(holder Holder) (release func(), ok bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.total >= s.mostInAll || s.held[holder] >= s.mostEach {
		return nil, false
	}
	s.total++
	s.held[holder]++
	return func() {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.total--
		if s.held[holder]--; s.held[holder] == 0 {
			delete(s.held, holder)
		}
	}, true
}
