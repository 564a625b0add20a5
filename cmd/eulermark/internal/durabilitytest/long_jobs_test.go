package durabilitytest

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/eulermark/eulermark/cmd/eulermark/internal/testserver"
)

// longImportSize makes an import last some twenty times as long as the requests that a test makes meanwhile.
const longImportSize = 80_000

// A job is a request that reports its progress.
type job struct {
	percent atomic.Int64
	ended   chan error
}

// startJob returns once the job has made some progress, or has ended.
func (c *client) startJob(route string, body any) *job {
	c.t.Helper()
	stream, err := c.Open(request{Route: route, Body: body, Headers: map[string]string{"Accept": "application/x-ndjson"}})
	must(c.t, err)
	j := new(job)
	j.ended = inBackground(func() error {
		defer stream.Close()
		return j.follow(stream)
	})
	await(c.t, "progress", func() bool { return j.percent.Load() > 0 || len(j.ended) > 0 })
	return j
}

func (j *job) follow(stream io.Reader) error {
	for lines := json.NewDecoder(stream); ; {
		var line struct {
			testserver.RefusalError
			Done, Total int64
		}
		switch err := lines.Decode(&line); {
		case err != nil:
			return fmt.Errorf("the stream ended without an answer: %w", err)
		case line.Status != 0:
			return line.RefusalError
		case line.Total == 0:
			return nil
		}
		j.percent.Store(100 * line.Done / line.Total)
	}
}

// goesOn reports whether the job is still at its work: it advances twice more, where one line might have been on its way.
func (j *job) goesOn() bool {
	for range 2 {
		seen := j.percent.Load()
		testserver.Eventually(func() bool { return j.percent.Load() > seen || len(j.ended) > 0 })
		if j.percent.Load() == seen {
			return false
		}
	}
	return true
}

// beforeTheJobEnds runs a scene that has to act while a job is at work, and that reports whether it did. The job lasts
// a second or so, which a busy machine can take from the test, so the scene is set again. Other failures count at once.
func beforeTheJobEnds(t *testing.T, scene func() (wasInTime bool)) {
	t.Helper()
	const attempts = 3
	for range attempts {
		if scene() {
			return
		}
		t.Log("the job ended too soon")
	}
	t.Errorf("the job ended first, %d times in a row", attempts)
}

// bulky makes a few thousand entries outgrow SQLite's cache, so that they reach the disk before the commit.
func bulky(entries []bookmark) []bookmark {
	for i := range entries {
		entries[i].Notes = strings.Repeat("A long note. ", 1200)
	}
	return entries
}

// addTangle adds bookmarks whose tags take long to lay out, and returns the request for their diagram.
func (c *client) addTangle() object {
	c.t.Helper()
	const tagCount, tagsEach = 12, 3
	random, entries := newRandom(0), bookmarks("tangle", 400)
	var tags []string
	for i := range tagCount {
		tags = append(tags, fmt.Sprint("knot", i))
	}
	for i := range entries {
		for _, tag := range random.Perm(tagCount)[:1+i%tagsEach] {
			entries[i].Tags = append(entries[i].Tags, tags[tag])
		}
	}
	c.call("POST /api/imports/", fileOf(entries), nil)
	return object{"name": "Tangle", "tags": tags}
}
