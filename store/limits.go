package store

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/diagram"
)

// What a diagram may hold. Each edit is judged and shown while it holds the write lock.
const (
	maxCurves = 500     // far beyond what anyone can read, and inside SQLite's depth limit for a zone's SQL
	maxPoints = 200_000 // in all its curves: as many as a tidy-up takes
	maxZones  = 5000    // ten for each curve
)

// What a bookmark may hold.
const (
	maxTextBytes = 1 << 20 // sixteen times what Pinboard allows in a note
	maxTags      = 1000    // ten times what Pinboard allows on a bookmark
)

// MaxTaggings limits the tags that one step gives out, summed over its bookmarks. Other accounts' writes wait meanwhile.
const MaxTaggings = 5_000_000

// What one request may name. A zone has at most maxCurves tags.
const (
	maxSelected = 1_000_000 // a whole library at the size where one file stops being enough
	maxLinks    = 10_000    // more is a job for an import, which stores them in batches
)

// What an account may have. Each of these lists is read whole.
const (
	maxDiagrams      = 1000
	maxShares        = 100 // of one diagram
	maxAccountShares = 1000
	maxTokens        = 1000
	maxConnections   = 100
	maxSearches      = 200 // every new bookmark is tested against each, under the write lock
)

// What team libraries may have.
const (
	maxManaged     = 50  // libraries that one account makes
	maxMemberships = 500 // of one account; well above maxManaged, since anyone can add anyone
	maxMembers     = 200
	maxInvitations = 100
	maxLibraryName = 100 // characters
)

// What a saved search may hold.
const (
	maxSearchName = 256  // characters, as in linkding
	maxSearchPart = 8192 // characters
	maxRuleTags   = 20
)

var errTooManyCurves = refuse(Invalid, "a diagram can have at most %d curves", maxCurves)

// checkDrawingSize is the test that comes before any geometry.
func checkDrawingSize(curves []diagram.Curve) error {
	if len(curves) > maxCurves {
		return errTooManyCurves
	}
	points := 0
	for _, curve := range curves {
		points += len(curve.Points)
	}
	if points > maxPoints {
		return refuse(Invalid, "a diagram's curves can have at most %d points in all", maxPoints)
	}
	return nil
}

func checkZoneCount(tracker *diagram.Diagram) error {
	if tracker.ZoneCount() > maxZones {
		return refuse(Invalid, "a diagram can have at most %d zones", maxZones)
	}
	return nil
}

// judgeDrawing returns the tracker of curves that come from outside, or why no diagram can have them.
func judgeDrawing(curves []diagram.Curve) (*diagram.Diagram, error) {
	if err := checkDrawingSize(curves); err != nil {
		return nil, err
	}
	tracker, err := diagram.New(curves...)
	if err != nil {
		return nil, err
	}
	return tracker, checkZoneCount(tracker)
}

func checkTextSize(field, text string) error {
	if len(text) > maxTextBytes {
		return invalid(field, "the text in %s is longer than the limit of %d bytes", field, maxTextBytes)
	}
	return nil
}

func checkTagCount(field string, count int) error {
	if count > maxTags {
		return invalid(field, "a bookmark can have at most %d tags", maxTags)
	}
	return nil
}

func checkTaggings(bookmarks, tags int) error {
	if bookmarks*tags > MaxTaggings {
		return refuse(Invalid, "one step can give out at most %d tags in all; select fewer bookmarks", MaxTaggings)
	}
	return nil
}

// checkSpelledTaggings is checkTaggings for bookmarks that bring their own tags: from a file, a service or the trash.
func checkSpelledTaggings(bookmarks []Bookmark) error {
	given := 0
	for _, b := range bookmarks {
		given += mostTagsIn(b.Tags)
	}
	if given > MaxTaggings {
		return refuse(Invalid, "one step can give out at most %d tags in all, and these bookmarks have %d; bring them in parts", MaxTaggings, given)
	}
	return nil
}

// mostTagsIn counts a tag as often as it is spelled.
func mostTagsIn(spellings []string) int {
	most := len(spellings)
	for _, spelling := range spellings {
		most += strings.Count(spelling, ",")
	}
	return most
}

func checkSelection(ids []int64) error {
	return checkListLength("bookmarks", len(ids), maxSelected)
}

func checkListLength(field string, length, most int) error {
	if length > most {
		return invalid(field, "a request can name at most %d %s", most, field)
	}
	return nil
}

// checkRoom refuses one more of the rows that a query finds, if there are as many as most. The refusal has a %d for that.
func checkRoom(rows *gorm.DB, most int, refusal string) error {
	var count int64
	if err := rows.Count(&count).Error; err != nil || count >= int64(most) {
		return cmp.Or(err, refuse(Conflict, refusal, most))
	}
	return nil
}

func isOneLine(text string, longest int) bool {
	return utf8.ValidString(text) && utf8.RuneCountInString(text) <= longest && !strings.ContainsFunc(text, unicode.IsControl)
}
