package netscape

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/dataurl"
	"github.com/eulermark/eulermark/importers/internal/dates"
	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/store"
)

const (
	fileStart = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">
<TITLE>Bookmarks</TITLE>
<H1>Bookmarks</H1>
<DL><p>
`
	listEnd = "</DL><p>\n"
)

// markers keeps a user's own "[linkding-notes]" from being read as one.
var markers = strings.NewReplacer(notesStart, disguise(notesStart), notesEnd, disguise(notesEnd))

// rootMarks are the attributes by which browsers know their own folders, whatever these are called.
var rootMarks = map[store.Root]string{
	store.RootToolbar:     ` PERSONAL_TOOLBAR_FOLDER="true"`,
	store.RootOther:       ` UNFILED_BOOKMARKS_FOLDER="true"`,
	store.RootReadingList: ` id="com.apple.ReadingList"`,
}

type filer = func(path []store.Folder, b store.Bookmark) error

// Write writes every field of every bookmark, as one flat list with TAGS.
func Write(w io.Writer, library bookfile.Library) error {
	return write(w, library, func(file filer) error {
		return library.Bookmarks(func(b store.Bookmark) error { return file(nil, b) })
	})
}

// WriteFolders is like Write, but files each link under a folder for each tag
// of its zone, one inside the other. Read as tags, the folders add nothing new.
func WriteFolders(w io.Writer, library bookfile.Library) error {
	return write(w, library, func(file filer) error {
		return library.BookmarksByZone(func(zone []string, b store.Bookmark) error {
			path := make([]store.Folder, len(zone))
			for i, tag := range zone {
				path[i].Name = tag
			}
			return file(path, b)
		})
	})
}

// WriteTree is like Write, but files the links in the library's tree of folders.
func WriteTree(w io.Writer, library bookfile.Library) error {
	return write(w, library, library.BookmarksByFolder)
}

// write writes the links that list gives, in which those of a folder follow each other.
func write(w io.Writer, library bookfile.Library, list func(filer) error) error {
	icons, err := iconAttributes(library)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(w, fileStart); err != nil {
		return err
	}
	var open []store.Folder
	err = list(func(path []store.Folder, b store.Bookmark) error {
		if _, err := io.WriteString(w, changeFolder(open, path)); err != nil {
			return err
		}
		open = path
		return writeLink(w, b, icons[store.SiteOf(b.URL)])
	})
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, changeFolder(open, nil)+listEnd)
	return err
}

// changeFolder is the markup that leads from one path of folders to another.
func changeFolder(from, to []store.Folder) string {
	for len(from) > 0 && len(to) > 0 && from[0] == to[0] {
		from, to = from[1:], to[1:]
	}
	var markup strings.Builder
	markup.WriteString(strings.Repeat(listEnd, len(from)))
	for _, folder := range to {
		markup.WriteString("<DT><H3" + rootMarks[folder.Root] + ">" + escape(folder.Name, "\n") + "</H3>\n<DL><p>\n")
	}
	return markup.String()
}

// iconAttributes returns the attribute ICON for each site. Browsers expect it on every link.
func iconAttributes(library bookfile.Library) (map[string]string, error) {
	attributes := map[string]string{}
	return attributes, library.Icons(func(icon store.SavedIcon) error {
		attributes[icon.Site] = ` ICON="` + dataurl.PNG(icon.File) + `"`
		return nil
	})
}

func writeLink(w io.Writer, b store.Bookmark, iconAttribute string) error {
	_, err := fmt.Fprintf(w, "<DT><A HREF=\"%s\"%s%s PRIVATE=\"%d\" TOREAD=\"%d\" TAGS=\"%s\"%s>%s</A>\n%s",
		escape(b.URL, "\n\t"), dateAttribute("ADD_DATE", b.Added), dateAttribute("LAST_MODIFIED", b.Modified),
		bit(b.Private), bit(b.Unread), tagList(b), iconAttribute, escape(b.Title, "\n"), noteLine(b))
	return err
}

// dateAttribute writes seconds, or ISO 8601 where a number would be read as
// unknown or as another unit.
func dateAttribute(name string, t time.Time) string {
	if t.IsZero() {
		return ""
	}
	value := strconv.FormatInt(t.Unix(), 10)
	if t.Unix() <= 0 || t.Unix() >= dates.MaxSeconds {
		value = t.UTC().Format(time.RFC3339)
	}
	return " " + name + `="` + value + `"`
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

func tagList(b store.Bookmark) string {
	tags := make([]string, 0, len(b.Tags)+1)
	for _, name := range b.Tags {
		if name == archivedTag || slices.Contains(pseudo.Untagged, name) {
			tags = append(tags, disguise(name))
		} else {
			tags = append(tags, escape(name, ",\n"))
		}
	}
	if b.Archived {
		tags = append(tags, archivedTag)
	}
	return strings.Join(tags, ",")
}

func noteLine(b store.Bookmark) string {
	text := markers.Replace(escape(b.Description, ""))
	if b.Notes != "" {
		text += notesStart + markers.Replace(escape(b.Notes, "")) + notesEnd
	}
	if text == "" {
		return ""
	}
	return "<DD>" + text + "\n"
}
