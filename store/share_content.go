package store

import (
	"cmp"
	"encoding/json"
	"hash/fnv"
	"slices"
	"time"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
	"github.com/eulermark/eulermark/store/internal/captions"
	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/redact"
	"github.com/eulermark/eulermark/store/internal/spots"
)

// Shared is all that a share reveals. Every shared page and file is made from
// it and nothing else. It never changes, so requests may hold on to it.
type Shared struct {
	View      // its name is the share's title, and its ids are the share's own
	Frozen    bool
	Bookmarks []Bookmark // newest first, with the tags of their zone
	Digest    int64      // changes only when what visitors see does
	Updated   time.Time

	captions captions.Memo
	overflow *place.Overflow
	indexOf  map[int64]int // of Bookmarks, by id
	icons    sharedIcons
}

// shareContent is the one filter between a library and its visitors: what is
// not in these types cannot be shown. A frozen share stores it as JSON.
type shareContent struct {
	Scope   []string
	Curves  []diagram.Curve
	Colours []string
	Entries []shareEntry // oldest first
}

type shareEntry struct {
	Bookmark    int64 // never shown: only to find out whether it is still public
	URL         string
	Title       string `json:",omitempty"`
	Description string `json:",omitempty"`
	Added       int64
	Zone        []string
	Pin         *diagram.Point `json:",omitempty"`
}

type hiddenCounts struct{ private, local int }

// hidePasswords takes them out of every text, since a title or a description often repeats the URL.
func (e *shareEntry) hidePasswords(address string) {
	e.URL, e.Title, e.Description = redact.URL(e.URL), redact.Text(e.Title, address), redact.Text(e.Description, address)
}

func (t *txn) shareContent(s *loadedDiagram) (content shareContent, hidden hiddenCounts, err error) {
	content = shareContent{Scope: s.names.sorted(s.Scope), Colours: mapped(s.curves, s.colourOf)}
	if content.Curves, err = s.shapes().Curves(); err != nil {
		return content, hidden, err
	}
	pins, err := findPins(t.db.Where("diagram_id = ? AND NOT parked", s.ID))
	if err != nil {
		return content, hidden, err
	}
	drawn := hasAnyTag(s.drawnTags()...)
	err = eachBookmark(t.shownBookmarks(s.Scope).Where(drawn.sql, drawn.args...).Order("added, id"), func(b bookmarkRow) error {
		switch {
		case b.Private:
			hidden.private++
		case identity.IsLocal(b.urlKey()):
			hidden.local++
		default:
			entry := shareEntry{Bookmark: b.ID, URL: b.URL, Title: b.Title, Description: b.Description, Added: b.Added, Zone: s.labels(s.zoneOf(b))}
			entry.hidePasswords(b.URL)
			if pin := pins[pinKey{s.ID, b.ID}]; pin != nil {
				entry.Pin = &diagram.Point{X: pin.X, Y: pin.Y}
			}
			content.Entries = append(content.Entries, entry)
		}
		return nil
	})
	return content, hidden, err
}

// thawed returns a frozen share's content, without the bookmarks that have since been withdrawn.
func (t *txn) thawed(frozen []byte) (content shareContent, err error) {
	if err := json.Unmarshal(frozen, &content); err != nil {
		return content, err
	}
	ids := mapped(content.Entries, func(e shareEntry) int64 { return e.Bookmark })
	public, err := sortedIDs(t.bookmarksAmong(ids).Where("NOT private AND NOT archived"), "id")
	if err != nil {
		return content, err
	}
	content.Entries = slices.DeleteFunc(content.Entries, func(e shareEntry) bool { return !hasSorted(public, e.Bookmark) })
	return content, t.hideFrozenPasswords(content.Entries, public)
}

// hideFrozenPasswords is for the shares that earlier versions froze, whose URLs have lost their passwords but whose texts have not.
func (t *txn) hideFrozenPasswords(entries []shareEntry, ids []int64) error {
	var withLogin []struct {
		ID  int64
		URL string
	}
	if err := t.bookmarksAmong(ids).Where("instr(url, '@')").Select("id, url").Find(&withLogin).Error; err != nil {
		return err
	}
	addresses := make(map[int64]string, len(withLogin))
	for _, b := range withLogin {
		addresses[b.ID] = b.URL
	}
	for i := range entries {
		entry := &entries[i]
		if address, found := addresses[entry.Bookmark]; found {
			entry.hidePasswords(address)
		}
		entry.hidePasswords(entry.URL)
	}
	return nil
}

// publicNumber hashes data to a number that JavaScript holds exactly.
func publicNumber(data []byte) int64 {
	hash := fnv.New64a()
	_, _ = hash.Write(data)
	return int64(hash.Sum64() >> 11)
}

// visitorView arranges the content afresh: in the owner's view, the gaps between
// dots would give hidden ones away. It returns earlier itself if nothing has changed.
func (c shareContent) visitorView(t *txn, row shareRow, frozen bool, earlier *Shared) (*Shared, error) {
	visible := c
	visible.Entries = slices.Clone(c.Entries)
	taken := make(map[int64]bool, len(c.Entries))
	for i, entry := range visible.Entries {
		id := publicNumber([]byte(entry.URL))
		for taken[id] {
			id++ // two URLs may differ only in their passwords
		}
		visible.Entries[i].Bookmark, taken[id] = id, true
	}
	iconKeys, err := t.sharedIconKeys(c.Entries, row.LinkKey)
	if err != nil {
		return nil, err
	}
	encoded, err := json.Marshal([]any{row.Title, visible, iconKeys.bySite})
	if err != nil {
		return nil, err
	}
	shared := &Shared{Frozen: frozen, Digest: publicNumber(encoded), Updated: fromSeconds(row.Added)}
	wishes := place.Wishes{Pinned: spots.Map{}, Limit: maxDots}
	if earlier != nil {
		if earlier.Digest == shared.Digest {
			return earlier, nil
		}
		shared.Updated, wishes.Previous = fromSeconds(time.Now().Unix()), spotsOf(earlier.Dots)
		shared.overflow, shared.captions = earlier.overflow, earlier.captions.Successor()
	}
	shared.DiagramSummary = DiagramSummary{Name: row.Title, Scope: c.Scope, Tags: []string{}}
	if shared.icons, err = t.sharedIcons(iconKeys); err != nil {
		return nil, err
	}
	return shared, shared.fill(visible, wishes)
}

func (s *Shared) fill(c shareContent, wishes place.Wishes) error {
	tracker, err := diagram.New(c.Curves...)
	if err != nil {
		return err
	}
	for i, curve := range c.Curves {
		s.Curves, s.Tags = append(s.Curves, Curve{Curve: curve, ID: int64(i + 1), Colour: c.Colours[i]}), append(s.Tags, curve.Label)
	}
	var crowds []place.Crowd
	crowdOf := map[string]int{}
	s.indexOf = make(map[int64]int, len(c.Entries))
	for i, e := range c.Entries {
		key := zoneKey(e.Zone)
		if _, known := crowdOf[key]; !known {
			crowdOf[key], crowds = len(crowds), append(crowds, place.Crowd{Zone: e.Zone})
		}
		crowd := &crowds[crowdOf[key]]
		crowd.Members, s.indexOf[e.Bookmark] = append(crowd.Members, e.Bookmark), len(c.Entries)-1-i
		if e.Pin != nil {
			wishes.Pinned[e.Bookmark] = *e.Pin
		}
		added := fromSeconds(e.Added)
		s.Bookmarks = append(s.Bookmarks, Bookmark{
			ID: e.Bookmark, URL: e.URL, Title: e.Title, Description: e.Description, Tags: e.Zone, Added: added, Modified: added,
		})
	}
	slices.Reverse(s.Bookmarks)
	field := place.NewField(tracker)
	s.populate(field, crowds, wishes)
	s.nameDots(s.Dots)
	s.overflow = s.overflowOf(field, crowds, s.overflow)
	return s.findCaptions(crowds)
}

func (s *Shared) nameDots(dots []Dot) {
	for i, dot := range dots {
		b := s.Bookmarks[s.indexOf[dot.ID]]
		dots[i].Title, dots[i].URL = b.Title, b.URL
	}
	s.icons.keys.giveIcons(dots)
}

// Batch returns what a visitor can export or copy: the bookmarks with the drawn tags and the scope's, their icons, and the diagram.
func (s *Shared) Batch() (batch Batch) {
	saved := SavedDiagram{Name: s.Name, Scope: s.Scope, Colours: map[string]string{}}
	for _, curve := range s.Curves {
		saved.Curves, saved.Colours[curve.Label] = append(saved.Curves, curve.Curve), curve.Colour
	}
	batch.Diagrams = []SavedDiagram{saved}
	batch.Tags = mapped(slices.Concat(s.Scope, s.Tags), func(name string) Tag { return Tag{Name: name} })
	slices.SortFunc(batch.Tags, func(a, b Tag) int { return cmp.Compare(a.Name, b.Name) })
	for _, b := range slices.Backward(s.Bookmarks) {
		b.Tags = slices.Concat(b.Tags, s.Scope)
		batch.Bookmarks = append(batch.Bookmarks, b)
	}
	batch.Icons = s.icons.saved()
	return batch
}
