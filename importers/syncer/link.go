package syncer

import (
	"github.com/eulermark/eulermark/importers/internal/service"
)

// link is what is remembered of one bookmark. It is stored as JSON, so its field names are part of the format.
//
// Each side is compared only with its own last state. So the two may differ for
// good, as when a service shortens a title, without either looking like an edit.
type link struct {
	Here           values
	There          values
	LocalID        int64
	RemoteID       string   `json:",omitempty"`     // empty until a creation is known to have worked
	Created        int64    `json:",omitempty"`     // the record's time, which tells an edited URL from a reused ID
	Hidden         bool     `json:",omitempty"`     // private there only because we created it so
	Parted         bool     `json:",omitempty"`     // deleted on one side, and left on the other
	DuplicateURL   bool     `json:"Twin,omitempty"` // not sent, because the service takes its URL for that of another bookmark
	Uncrawled      bool     `json:",omitempty"`     // the service had yet to fetch the page
	PrivacyIgnored bool     `json:",omitempty"`     // the service had no private flag, or none that meant anything
	Sending        *sending `json:",omitempty"`     // a write whose outcome is unknown
}

// sending is stored before a write goes out, so that the next run can tell our change from someone else's.
type sending struct {
	Create bool           `json:",omitempty"`
	Delete bool           `json:",omitempty"`
	Move   bool           `json:",omitempty"` // the record gets the URL of Here
	Here   values         // what link.Here becomes if all of it works
	Fields service.Fields `json:",omitempty"`
	Add    []string       `json:",omitempty"` // in the service's spelling
	Remove []string       `json:",omitempty"`
}
