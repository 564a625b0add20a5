package limits

import "sync"

// Each stream holds a connection, and with its buffers about 100 KiB. Visitors and accounts are counted apart.
const (
	streamsPerClient  = 100
	StreamsPerAccount = 100
	streamsInAll      = 2000
)

// Streams limits the number of open event streams, for each holder and in all.
type Streams[Holder comparable] struct {
	MostEach, mostInAll int

	mutex sync.Mutex
	held  map[Holder]int
	total int
}

func newStreams[Holder comparable](mostEach, mostInAll int) *Streams[Holder] {
	return &Streams[Holder]{MostEach: mostEach, mostInAll: mostInAll, held: map[Holder]int{}}
}

// NewAccountStreams returns the limits on the streams of accounts, by their ids.
func NewAccountStreams() *Streams[int64] { return newStreams[int64](StreamsPerAccount, streamsInAll) }

// Open counts a stream until it is released, unless there are too many.
func (s *Streams[Holder]) Open(holder Holder) (release func(), ok bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.total >= s.mostInAll || s.held[holder] >= s.MostEach {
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
