package netscape

import (
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/markup"
	"github.com/eulermark/eulermark/store"
)

// linkding keeps a bookmark's notes in its DD, between these markers.
const (
	notesStart = "[linkding-notes]"
	notesEnd   = "[/linkding-notes]"
)

// readLink reads an A with its DD, and gives the markup that follows them.
func (r *reader) readLink(s string) string {
	anchor, rest, ok := markup.ReadTag(s)
	address := markup.Address(anchor.Value("href"))
	if !ok {
		r.file.Skip(address, bookfile.CutOff)
		return s
	}
	title, rest := cutTitle(rest)
	note, rest := cutNote(rest)
	if address == "" {
		r.file.Skip(markup.Line(title), bookfile.NoAddress)
		return rest
	}
	// The browsers that have a trash write no TAGS.
	if r.list.outermost == trash && !anchor.Has("tags") {
		r.file.Skip(address, bookfile.InTrash)
		return rest
	}
	r.noteLeftOut(anchor)
	if note == "" {
		note = anchor.Value("description") // Scuttle
	}
	bookmark := store.Bookmark{
		URL:      address,
		Title:    markup.Line(title),
		Added:    r.file.Date(anchor.Value("add_date")),
		Modified: r.file.Date(anchor.Value("last_modified")),
		Private:  anchor.Flag("private"),
		Unread:   anchor.Flag("toread") || r.list.isUnread,
	}
	bookmark.Description, bookmark.Notes = splitNotes(note)
	for raw := range strings.SplitSeq(anchor.Value("tags"), ",") {
		if raw = strings.Trim(raw, space); raw != "" && !r.origin.applyPseudoTag(raw, &bookmark) {
			bookmark.Tags = append(bookmark.Tags, markup.Line(raw))
		}
	}
	at := len(r.file.Bookmarks)
	r.file.Add(bookmark, r.list.folders)
	r.file.PutInNestedRoot(at, len(r.file.Bookmarks), r.list.root, r.list.rootDepth)
	r.readIcon(address, anchor)
	return rest
}

// readIcon takes the icon that a link embeds. ICON_URI mostly says where that came from, which is no loss unless it stands alone.
func (r *reader) readIcon(address string, anchor markup.Tag) {
	names := [...]string{"ICON", "ICON_URI"}
	for _, name := range names {
		if value := anchor.Value(name); fields.Icon.Takes(value) {
			r.file.NoteColumn(name, fields.Icon, value)
			r.file.AddIcon(address, markup.Unescape(value))
			return
		}
	}
	for _, name := range names {
		r.file.NoteColumn(name, fields.None, anchor.Value(name))
	}
}

var readAttributes = []string{"href", "add_date", "last_modified", "private", "toread", "tags", "description", "icon", "icon_uri"}

// noteLeftOut reports the attributes that hold data and have no place in a bookmark, such as keywords.
func (r *reader) noteLeftOut(anchor markup.Tag) {
	for name, value := range anchor.All {
		isRead := slices.ContainsFunc(readAttributes, func(read string) bool { return len(read) == len(name) && strings.EqualFold(read, name) })
		if !isRead && value != "0" && value != "false" {
			r.file.NoteColumn(strings.ToUpper(name), fields.None, value)
		}
	}
}

// cutTitle ends a title at the /A that only the file's own markup follows,
// since an unescaped title can hold anchors too.
func cutTitle(s string) (title, rest string) {
	first := markup.FindTag(s, "/a")
	for end := first; end < len(s); end += 1 + markup.FindTag(s[end+1:], "/a") {
		rest = markup.AfterTag(s[end:])
		next := strings.TrimLeft(rest, " \t")
		if next == "" || next[0] == '\n' || markup.StartsAny(next, "dd", "/dt", "dt", "/dl", "hr", "p") {
			return withoutOpenNote(s, end)
		}
	}
	return withoutOpenNote(s, first)
}

// withoutOpenNote cuts s at end, or sooner if the title was left open and end
// lies in a note or past the list.
func withoutOpenNote(s string, end int) (title, rest string) {
	for at := markup.FindTag(s[:end], "dd", "/dl"); at < end; at += 1 + markup.FindTag(s[at+1:end], "dd", "/dl") {
		if end == len(s) || startsLine(s[:at]) {
			return s[:at], s[at:]
		}
	}
	return s[:end], s[end:]
}

// cutNote gives the text of the DD in s, which follows a title, and the markup after it.
func cutNote(s string) (note, rest string) {
	start := markup.FindTag(s, "dd", "/dl", "dl", "h3")
	if !markup.StartsTag(s[start:], "dd") {
		return "", s
	}
	s = markup.AfterTag(s[start:])
	end := noteEnd(s)
	return joinNotes(trimFurniture(s[:end])), s[end:]
}

// noteEnd finds the /DL that closes the note's folder, passing over those that
// belong to the note's own text.
func noteEnd(s string) int {
	quoted := 0
	for at := markup.FindTag(s, "dl", "/dl", "h3"); at < len(s); at += 1 + markup.FindTag(s[at+1:], "dl", "/dl", "h3") {
		ownLine := startsLine(s[:at])
		switch {
		case markup.StartsTag(s[at:], "h3"):
			if ownLine && opensFolder(s[at:]) {
				return at
			}
		case markup.StartsTag(s[at:], "dl"):
			quoted++
		default:
			next := strings.TrimLeft(markup.AfterTag(s[at:]), space)
			spaced := markup.StartsTag(next, "p")
			amongMarkup := ownLine || spaced || next == "" || markup.StartsAny(next, "/dl", "/dd", "/dt", "/body", "/html")
			if ownLine && spaced || quoted == 0 && amongMarkup {
				return at
			}
			quoted = max(0, quoted-1)
		}
	}
	return len(s)
}

func opensFolder(s string) bool {
	s = s[:min(len(s), markerReach)]
	return markup.StartsTag(strings.TrimLeft(markup.AfterTag(s[markup.FindTag(s, "/h3"):]), space), "dl")
}

// trimFurniture drops the closing tags and separators between a note and the next entry.
func trimFurniture(note string) string {
	for {
		note = strings.TrimRight(note, space)
		at := strings.LastIndexByte(note, '<')
		if at < 0 || markup.AfterTag(note[at:]) != "" {
			return note
		}
		last := note[at:]
		spacer := markup.StartsAny(last, "hr", "p") && startsLine(note[:at])
		if !spacer && !markup.StartsAny(last, "/dd", "/dt", "dt") {
			return note
		}
		note = note[:at]
	}
}

// joinNotes makes one text of several DDs, which Raindrop writes for highlights.
func joinNotes(note string) string {
	if markup.FindTag(note, "dd") == len(note) {
		return note
	}
	lines := strings.Split(note, "\n")
	for i := 1; i < len(lines); i++ {
		if text := strings.TrimLeft(lines[i], space); markup.StartsTag(text, "dd") {
			lines[i-1], lines[i] = trimFurniture(lines[i-1]), markup.AfterTag(text)
		}
	}
	return strings.Join(lines, "\n")
}

func splitNotes(raw string) (description, notes string) {
	before, inside, opened := strings.Cut(raw, notesStart)
	end := strings.LastIndex(inside, notesEnd)
	if !opened || end < 0 {
		return block(raw), ""
	}
	return block(before + inside[end+len(notesEnd):]), block(inside[:end])
}
