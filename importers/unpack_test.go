package importers

import (
	"archive/zip"
	"compress/gzip"
	"encoding/binary"
	"io"
	"strings"
	"testing"

	"github.com/pierrec/lz4/v4"
)

const onePost = `[{"href":"https://a.test/","extended":""}]`

func gzipped(t testing.TB, text string) string {
	t.Helper()
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, text)
	must(t, err)
	must(t, w.Close())
	return packed.String()
}

func mozLZ4Header(size uint32) string {
	return string(binary.LittleEndian.AppendUint32([]byte(mozLZ4Magic), size))
}

func mozLZ4(t testing.TB, text string) string {
	t.Helper()
	block := make([]byte, lz4.CompressBlockBound(len(text)))
	n, err := lz4.CompressBlock([]byte(text), block, nil)
	must(t, err)
	return mozLZ4Header(uint32(len(text))) + string(block[:n])
}

// zipped takes names and contents in turn.
func zipped(t testing.TB, members ...string) string {
	t.Helper()
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	for i := 0; i < len(members); i += 2 {
		member, err := w.Create(members[i])
		must(t, err)
		_, err = io.WriteString(member, members[i+1])
		must(t, err)
	}
	must(t, w.Close())
	return packed.String()
}

// zippedAs stores onePost under a header that may be untrue.
func zippedAs(t *testing.T, header zip.FileHeader) string {
	t.Helper()
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	header.Name, header.CompressedSize64 = "a", uint64(len(onePost))
	member, err := w.CreateRaw(&header)
	must(t, err)
	_, err = io.WriteString(member, onePost)
	must(t, err)
	must(t, w.Close())
	return packed.String()
}

func TestZipJoinsItsParts(t *testing.T) {
	const header = "title,url,time_added,tags,status\n"
	file := readWithFolders(t, zipped(t,
		"part_0.csv", header+"A,https://a.test/,1600000000,x|y,unread\n",
		"__MACOSX/._part_0.csv", onePost, "logo.png", "\x89PNG\x00", "empty", "", "folder/", "",
		"inner.zip", zipped(t, "a", onePost),
		"part_1.csv", header+"B,https://b.test/,never,,archive\n"))
	want := "https://a.test/|A|||x,y|2020-09-13 unread\nhttps://b.test/|B|||| archived\ninner.zip: " + errPackedTwice.Error()
	if got := entryLines(file); got != want || file.format != "Pocket CSV in a zip" {
		t.Errorf("%s:\n%s", file.format, got)
	}
	if warnings := file.content.Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], `"never"`) {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestZipLeavesOutWhatOnlyLooksLikeBookmarks(t *testing.T) {
	const netscape = `<DL><DT><A HREF="https://a.test/">A</A></DL>`
	for export, other := range map[string]string{
		netscape: "Title,URL,Visits\nBank,https://bank.test/,3\n",
		onePost:  "https://b.test/\nhttps://c.test/\n",
		`[{"url":"https://a.test/","savedAt":"","slug":"a"}]`: netscape,
	} {
		content := readWithFolders(t, zipped(t, "other", other, "export", export)).content
		if len(content.Bookmarks) != 1 || len(content.Warnings) != 1 || !strings.Contains(content.Warnings[0], `"other"`) {
			t.Errorf("%s: %v, warnings %q", export, content.Bookmarks, content.Warnings)
		}
	}
}

func TestBadArchivesAreRefusedWithTheCause(t *testing.T) {
	packed, size := gzipped(t, onePost), uint64(len(onePost))
	for _, c := range []struct{ text, cause string }{
		{packed[:len(packed)-4], "damaged"},
		{gzipMagic, "damaged"},
		{gzipped(t, packed), "one level"},
		{mozLZ4Magic, "damaged"},
		{mozLZ4Header(MaxBytes+1) + "x", "512 MB"},
		{mozLZ4Header(MaxBytes) + "x", "damaged"},
		{mozLZ4Header(5) + mozLZ4(t, onePost)[len(mozLZ4Header(0)):], "damaged"},
		{zipped(t), "no file in a known format"},
		{zipped(t, "a", onePost)[:40], "damaged"},
		{zipped(t, "a", zipped(t, "b", onePost)), "one level"},
		{zipMagic + strings.Repeat(directoryMagic, maxMembers+1), "100000 files"},
		{zippedAs(t, zip.FileHeader{UncompressedSize64: MaxBytes + 1}), "512 MB"},
		{zippedAs(t, zip.FileHeader{UncompressedSize64: size - 1}), "damaged"},
		{zippedAs(t, zip.FileHeader{UncompressedSize64: size, CRC32: 1}), "damaged"},
		{zippedAs(t, zip.FileHeader{UncompressedSize64: size, Flags: encryptedFlag}), "password"},
		{zippedAs(t, zip.FileHeader{UncompressedSize64: size, Method: 99}), "Deflate"},
	} {
		_, err := Read(strings.NewReader(c.text), "")
		requireRefusal(t, err, c.cause)
	}
}

func TestGzipStopsAtTheLimit(t *testing.T) {
	text := onePost + strings.Repeat(" ", 4*headBytes)
	_, err := ReadWith(strings.NewReader(gzipped(t, text)), ReadOptions{MaxBytes: int64(len(text))})
	must(t, err)
	_, err = ReadWith(strings.NewReader(gzipped(t, text)), ReadOptions{MaxBytes: int64(len(text) - 1)})
	requireRefusal(t, err, "unpacks to more")
}
