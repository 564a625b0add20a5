// Package lossless reads and writes Eulermark's own JSON, which holds all of
// a library: bookmarks, tags, diagrams, saved searches, icons and folders.
package lossless

import (
	"encoding/json"
	"time"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

const version = 1

type bookmarkRecord struct {
	URL         string   `json:"url"`
	Title       string   `json:"title"`
	Description string   `json:"description"`
	Notes       string   `json:"notes"`
	Tags        []string `json:"tags"`
	Added       stamp    `json:"added"`
	Modified    stamp    `json:"modified"`
	Private     bool     `json:"private"`
	Unread      bool     `json:"unread"`
	Archived    bool     `json:"archived"`
}

type tagRecord struct {
	Name   string `json:"name"`
	Colour string `json:"colour"`
	Added  stamp  `json:"added,omitempty"` // a share does not tell it
}

type diagramRecord struct {
	Name   string        `json:"name"`
	Scope  []string      `json:"scope"`
	Curves []curveRecord `json:"curves"`
	Pins   []pinRecord   `json:"pins"`
}

type curveRecord struct {
	diagram.Curve
	Colour  string `json:"colour"`             // used while the tag has none
	LaidOut []int  `json:"laid_out,omitempty"` // as in store.SavedDiagram
}

type pinRecord struct {
	URL    string  `json:"url"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Parked bool    `json:"parked"`
}

type searchRecord struct {
	Name   string            `json:"name"`
	Query  string            `json:"query"`
	Tags   []string          `json:"tags"`
	Bundle store.SearchParts `json:"bundle,omitzero"`
}

type removedRecord struct {
	URL  string   `json:"url"`
	Tags []string `json:"tags"`
}

type folderRecord struct {
	ID     int        `json:"id"`
	Parent int        `json:"parent,omitempty"`
	Name   string     `json:"name"`
	Root   store.Root `json:"root,omitempty"`
	Tag    string     `json:"tag,omitempty"`
}

type filingRecord struct {
	URL    string   `json:"url"`
	Folder int      `json:"folder"`        // 0 for the top level
	Tags   []string `json:"tags,omitzero"` // those that the bookmark had when it was filed, if they have changed since
}

type hiddenRecord struct {
	Name string `json:"name"`
}

type topicRecord struct {
	Name      string   `json:"name"` // empty unless a person named it
	Tags      []string `json:"tags"`
	Scope     []string `json:"scope"`
	Dismissed bool     `json:"dismissed"`
}

type iconRecord struct {
	Site string `json:"site"`
	PNG  []byte `json:"png"`
}

// A stamp is a time as text. It takes any JSON value, so that a bad date does not cost its record.
type stamp string

func stampOf(t time.Time) stamp {
	if t.IsZero() {
		return ""
	}
	return stamp(t.UTC().Format(time.RFC3339))
}

func (s *stamp) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) != nil {
		text = string(data)
	}
	*s = stamp(text)
	return nil
}
