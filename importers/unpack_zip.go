package importers

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/importers/internal/table"
	"github.com/eulermark/eulermark/importers/internal/xlsx"
	"github.com/eulermark/eulermark/store"
)

const (
	// maxMembers has room for Omnivore, which packs a file for every article.
	maxMembers = 100_000
	// directoryMagic begins each member's line in a zip's directory.
	directoryMagic = "PK\x01\x02"
	encryptedFlag  = 1
)

var errTooManyMembers = bookfile.Refuse("the zip holds more than %d files, which is the limit", maxMembers)

// looseFormats are those that any file with addresses in it can pass for.
var looseFormats = []string{linkListFormat, "CSV", "URL list", "Markdown", "Org"}

// standing says how surely a member is the export. Only those that stand
// highest are read: beside its bookmarks a zip may hold other tables,
// and Omnivore's the saved articles, which may look like any list of links.
func standing(format string) int {
	switch {
	case format == omnivoreFormat:
		return 2
	case slices.Contains(looseFormats, format):
		return 0
	}
	return 1
}

type zipPart struct {
	name    string
	content *bookfile.File
}

func readZip(whole *io.SectionReader, options ReadOptions) (*bookfile.File, error) {
	members, err := zipMembers(whole, options)
	if err != nil {
		return nil, err
	}
	if xlsx.Detect(members) {
		return table.ReadWorkbook(members, options.assigned)
	}
	var parts []zipPart
	var failed []store.Skipped
	for _, member := range members {
		content, err := readMember(member, options)
		_, refused := errors.AsType[*store.Error](err)
		switch {
		case err == nil:
			parts = append(parts, zipPart{member.Name, content})
		case errors.Is(err, headroom.ErrFull):
			return nil, err
		case isAny(err, errEmpty, errUnknown, errUnknownJSON, errUnknownTable):
		case refused:
			failed = append(failed, store.Skipped{What: member.Name, Reason: err.Error()})
		default:
			return nil, err
		}
	}
	switch {
	case len(parts) > 0:
		whole := joinParts(parts)
		whole.Skipped = append(failed, whole.Skipped...)
		return whole, nil
	case len(failed) > 0:
		return nil, bookfile.Refuse("%.80q in the zip cannot be read: %s", failed[0].What, failed[0].Reason)
	}
	return nil, bookfile.Refuse("the zip holds no file in a known format; " + exportAsHTML)
}

// zipMembers lists the files worth reading, once they are known to be within
// the limits. archive/zip fails a member that unpacks to more than it states.
func zipMembers(whole *io.SectionReader, options ReadOptions) ([]*zip.File, error) {
	// Counted here, since archive/zip builds its list whatever number the zip states.
	if count, err := countDirectoryLines(whole); err != nil || count > maxMembers {
		return nil, cmp.Or(err, errTooManyMembers)
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return nil, errDamaged
	}
	members := slices.DeleteFunc(archive.File, func(member *zip.File) bool {
		return member.FileInfo().IsDir() || strings.HasPrefix(member.Name, "__MACOSX/") || strings.HasPrefix(path.Base(member.Name), "._")
	})
	left := uint64(options.Limit())
	for _, member := range members {
		if member.UncompressedSize64 > left {
			return nil, options.unpacksTooLarge()
		}
		left -= member.UncompressedSize64
	}
	return members, nil
}

func countDirectoryLines(whole *io.SectionReader) (int, error) {
	const stride = 1 << 16
	count, window := 0, make([]byte, stride+len(directoryMagic)-1) // so that a magic across two strides counts once
	for at := int64(0); at < whole.Size(); at += stride {
		n, err := whole.ReadAt(window, at)
		if err != nil && !errors.Is(err, io.EOF) {
			return 0, err
		}
		count += bytes.Count(window[:n], []byte(directoryMagic))
	}
	return count, nil
}

func readMember(member *zip.File, options ReadOptions) (*bookfile.File, error) {
	if member.Flags&encryptedFlag != 0 {
		return nil, bookfile.Refuse("it needs a password; unpack it first")
	}
	unpacked, err := member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, bookfile.Refuse("it is packed by a method other than Deflate; unpack it first")
	}
	if err != nil {
		return nil, errDamaged
	}
	defer unpacked.Close()
	return readUnpacked(damageReader{unpacked}, int64(member.UncompressedSize64), options)
}

func joinParts(parts []zipPart) *bookfile.File {
	highest := 0
	for _, part := range parts {
		highest = max(highest, standing(part.content.Format))
	}
	whole := new(bookfile.File)
	var formats, leftOut []string
	for _, part := range parts {
		if standing(part.content.Format) < highest {
			leftOut = append(leftOut, part.name)
			continue
		}
		whole.Join(part.content)
		if !slices.Contains(formats, part.content.Format) {
			formats = append(formats, part.content.Format)
		}
	}
	whole.Format = strings.Join(formats, " and ") + " in a zip"
	if len(leftOut) > 0 {
		which := fmt.Sprintf("%.80q", leftOut[0])
		if len(leftOut) > 1 {
			which += fmt.Sprintf(" and %d more", len(leftOut)-1)
		}
		whole.Warnings = append(whole.Warnings, "Left out of the zip, as not part of the export: "+which+". Import a file by itself to add its links.")
	}
	return whole
}
