package standin

import (
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/eulermark/eulermark/importers/internal/service"
)

// records are in the order of their arrival.
type records []*service.Record

// lastID is shared, so that no ID is ever used twice.
var lastID atomic.Int64

// Records returns copies of all records, oldest arrival first. Pinboard's API does not show their IDs.
func (s *Server) Records() []service.Record {
	defer s.lock()()
	var all []service.Record
	for _, record := range s.records {
		all = append(all, copyOf(*record))
	}
	return all
}

// Record returns a copy of the record with exactly this URL, or nil.
func (s *Server) Record(url string) *service.Record {
	defer s.lock()()
	if record := s.byURL(url); record != nil {
		return new(copyOf(*record))
	}
	return nil
}

// Put stores records as they are, in place of any with the same URL. It gives them an ID, and a date if they lack one.
func (s *Server) Put(list ...service.Record) {
	defer s.lock()()
	for _, record := range list {
		s.put(copyOf(record))
	}
}

// Edit changes the record with this URL, as its owner would at the service, and reports whether there is one.
func (s *Server) Edit(url string, change func(*service.Record)) bool {
	defer s.lock()()
	record := s.byURL(url)
	if record != nil {
		change(record)
	}
	return record != nil
}

// Remove deletes the record with this URL, and reports whether there was one.
func (s *Server) Remove(url string) bool {
	defer s.lock()()
	return s.remove(s.byURL(url))
}

func (s *Server) put(record service.Record) *service.Record {
	if record.Added.IsZero() {
		record.Added = time.Now().UTC().Truncate(time.Second)
	}
	if held := s.byURL(record.URL); held != nil {
		record.ID = held.ID
		*held = record
		return held
	}
	record.ID = strconv.FormatInt(lastID.Add(1), 10)
	s.records = append(s.records, &record)
	return &record
}

func (s *Server) remove(record *service.Record) bool {
	s.records = slices.DeleteFunc(s.records, func(other *service.Record) bool { return other == record })
	return record != nil
}

func (s *Server) find(matches func(*service.Record) bool) *service.Record {
	if i := slices.IndexFunc(s.records, matches); i >= 0 {
		return s.records[i]
	}
	return nil
}

func (s *Server) byURL(url string) *service.Record {
	return s.find(func(record *service.Record) bool { return record.URL == url })
}

func (s *Server) byID(id string) *service.Record {
	return s.find(func(record *service.Record) bool { return record.ID == id })
}

func copyOf(record service.Record) service.Record {
	record.Tags = slices.Clone(record.Tags)
	return record
}
