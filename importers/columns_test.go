package importers

import (
	"fmt"
	"strings"
	"testing"
)

const tableWithStrangeColumns = `Name,Link,Mirror,Rubric,Tags,Empty,Name
A,https://a.test/,https://mirror.test/a,x; y,z,,first,beyond
B,https://b.test/,https://mirror.test/b,,,,
`

func columnLines(file *File) string {
	var lines []string
	for _, c := range file.Columns() {
		lines = append(lines, fmt.Sprintf("%s=%s %d %s", c.Name, c.Field, c.Count, c.Example))
	}
	return strings.Join(lines, "\n")
}

func TestEveryColumnThatHeldDataIsReported(t *testing.T) {
	const want = `Name=title 2 A
Link=url 2 https://a.test/
Mirror= 2 https://mirror.test/a
Rubric= 1 x; y
Tags=tags 1 z
Column 7= 1 first
Column 8= 1 beyond`
	if got := columnLines(readWithFolders(t, tableWithStrangeColumns)); got != want {
		t.Errorf("got\n%s", got)
	}
	twice := strings.NewReplacer(" 1 ", " 2 ", " 2 ", " 4 ").Replace(want)
	if got := columnLines(readWithFolders(t, zipped(t, "a", tableWithStrangeColumns, "b", tableWithStrangeColumns))); got != twice {
		t.Errorf("in a zip, got\n%s", got)
	}
}

func TestAPersonAssignsColumns(t *testing.T) {
	choices := map[string]string{"mirror": "URL", "Rubric": "tags", "Name": "ignore", "Column 7": "notes", "Column 8": "notes"}
	file, err := ReadWith(strings.NewReader(tableWithStrangeColumns), ReadOptions{Columns: choices})
	must(t, err)
	b := file.content.Bookmarks[0]
	if b.URL != "https://mirror.test/a" || b.Title != "" || b.Notes != "first\n\nbeyond" || fmt.Sprint(b.Tags) != "[x y z]" {
		t.Errorf("got %+v", b)
	}
	if got := columnLines(file); !strings.HasPrefix(got, "Name= 2 A\nLink= 2 https://a.test/\nMirror=url") {
		t.Errorf("got\n%s", got)
	}
}

func TestChoicesThatCannotHoldAreRefused(t *testing.T) {
	for cause, choices := range map[string]map[string]string{
		`"colour" is not a field`:     {"Rubric": "colour"},
		`no column or key "Rubrik"`:   {"Rubrik": "tags"},
		"cannot both be the title":    {"Rubric": "title", "Mirror": "title"},
		"assign one to the field url": {"Link": "notes"},
	} {
		_, err := ReadWith(strings.NewReader(tableWithStrangeColumns), ReadOptions{Columns: choices})
		requireRefusal(t, err, cause)
	}
	_, err := ReadWith(strings.NewReader("<DT><A HREF=https://a.test/>"), ReadOptions{Columns: map[string]string{"icon": "title"}})
	requireRefusal(t, err, "cannot be assigned")
}

func TestKeysThatOurOwnFormatLacksAreReported(t *testing.T) {
	file := readWithFolders(t, `{"version":1,"by":"hand","bookmarks":[{"url":"https://a.test/","stars":3,"cover":null,"title":"A"},
{"url":"https://b.test/"},{"url":"https://c.test/","stars":5}],"tags":[],"diagrams":[]}`)
	if got := columnLines(file); got != "by= 1 hand\nstars= 2 3" || len(file.content.Bookmarks) != 3 || file.content.Bookmarks[0].Title != "A" {
		t.Errorf("got\n%s\nand %+v", got, file.content.Bookmarks)
	}
}
