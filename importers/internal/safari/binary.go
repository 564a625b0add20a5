package safari

import (
	"bytes"
	"cmp"
	"io"
	"strings"
	"time"

	"github.com/bitrise-io/go-plist"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/headroom"
)

// BinaryMagic begins a binary property list.
const BinaryMagic = "bplist0"

// decodedPerByte is the memory that a byte can take once decoded: a reference becomes two interface values.
const decodedPerByte = 32

var errDamaged = bookfile.Refuse("the binary property list is damaged, cut off or nested too deep; " +
	"in Safari, choose File > Export > Bookmarks and import that")

// ReadBinary reads a binary property list of size bytes.
func ReadBinary(source io.Reader, size int64) (*bookfile.File, error) {
	if err := headroom.ToRead(decodedPerByte * size); err != nil {
		return nil, err
	}
	whole, err := io.ReadAll(source)
	if err != nil {
		return nil, err
	}
	top, err := decode(whole)
	if err != nil {
		return nil, err
	}
	allowance := bookfile.AllowanceFor(size)
	tree, err := nodeOf(top, &allowance)
	if err != nil {
		return nil, err
	}
	file := &bookfile.File{Format: "Safari plist"}
	if err := tree.addTo(file, nil, 0); err != nil {
		return nil, err
	}
	return file, file.Overflow()
}

// decode leaves it to the library to refuse circles and endless nesting. It decodes a shared value once.
func decode(whole []byte) (top any, err error) {
	defer func() {
		if recover() != nil { // the library indexes past the end of some damaged files
			err = errDamaged
		}
	}()
	if plist.NewDecoder(bytes.NewReader(whole)).Decode(&top) != nil {
		return nil, errDamaged
	}
	return top, nil
}

func nodeOf(value any, allowance *bookfile.Allowance) (*node, error) {
	dict, _ := value.(map[string]any)
	page, hasPage := dict["URIDictionary"].(map[string]any)
	reading, toRead := dict["ReadingList"].(map[string]any)
	n := &node{
		folder:  textOf(dict["Title"]),
		url:     strings.TrimSpace(textOf(dict["URLString"])),
		title:   textOf(page["title"]),
		preview: cmp.Or(textOf(reading["PreviewText"]), textOf(dict["previewText"])),
		added:   cmp.Or(textOf(reading["DateAdded"]), textOf(dict["dateAdded"])),
		isLink:  hasPage || dict["URLString"] != nil,
		toRead:  toRead,
	}
	if err := allowance.Spend(n.folder, n.url, n.title, n.preview, n.added); err != nil {
		return nil, err
	}
	children, _ := dict["Children"].([]any)
	for _, value := range children {
		child, err := nodeOf(value, allowance)
		if err != nil {
			return nil, err
		}
		n.adopt(child)
	}
	return n, nil
}

// textOf spells a value as the XML form does.
func textOf(value any) string {
	switch value := value.(type) {
	case string:
		return strings.Clone(strings.ToValidUTF8(value, "\uFFFD")) // a copy, so that the file's bytes can be freed
	case time.Time:
		return value.Format(time.RFC3339)
	}
	return ""
}
