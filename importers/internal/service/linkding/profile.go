package linkding

import (
	"context"
	"fmt"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

// The releases 1.x that changed what a client must expect.
const (
	statesVersionSince  = 40
	normalizesURLsSince = 43
)

// profile is what an account says of its settings and its server. The zero value is a server that says nothing.
type profile struct {
	Sharing *bool  `json:"enable_sharing"`
	Version string `json:"version"`
}

func (a *account) readProfile(ctx context.Context) (profile, error) {
	var reply profile
	address := strings.TrimSuffix(a.bookmarks, "bookmarks/") + "user/profile/"
	_, err := a.calls.Find(ctx, caller.Request{Purpose: caller.Listing, URL: address, Decode: caller.Object(&reply)}, a.probe())
	return reply, err
}

// isAtLeast is false for a server that only shares linkding's API, such as Eulermark.
func (p profile) isAtLeast(release int) bool {
	var major, minor int
	_, err := fmt.Sscanf(p.Version, "%d.%d", &major, &minor)
	return err == nil && (major > 1 || major == 1 && minor >= release)
}

func (p profile) isOld() bool { return p.Sharing != nil && p.Version == "" }

func (p profile) urlKey() func(string) string {
	if p.isAtLeast(normalizesURLsSince) {
		return normalized
	}
	return plainKey
}

func (a *account) Traits() service.Traits {
	a.mutex.Lock()
	p := a.profile
	a.mutex.Unlock()
	traits := service.Traits{
		Fields:    service.Title | service.Description | service.Notes | service.Private | service.Unread | service.Archived,
		SpellTag:  func(name string) string { return edit.Cut(edit.Word(name, "-"), longestTag) },
		FoldsTags: true,
		CheckURL:  checkURL,
		EditsURLs: true,
	}
	if p.Sharing != nil && !*p.Sharing {
		traits.Fields &^= service.Private
		traits.Note = "Sharing is switched off in linkding, so whether a bookmark is private is not synced."
	}
	if p.isAtLeast(normalizesURLsSince) {
		traits.URLKey = normalized
	}
	if p.isOld() || p.isAtLeast(statesVersionSince) {
		traits.DoubtURL = doubtURL
	}
	if p.isOld() {
		traits.CreationNote = "This linkding is older than 1.40. If it is older than 1.35, it fetches the page of every bookmark that it is sent."
	}
	return traits
}
