package importers

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

// workbook packs sheets, each given as the content of its worksheet element, with their shared strings.
func workbook(t testing.TB, settings, shared string, sheets ...string) string {
	t.Helper()
	var listed, related string
	var members []string
	for i, sheet := range sheets {
		listed += fmt.Sprintf(`<sheet name="Tab %d" r:id="s%d"/>`, i, i)
		related += fmt.Sprintf(`<Relationship Id="s%d" Target="worksheets/%d.xml"/>`, i, i)
		members = append(members, fmt.Sprintf("xl/worksheets/%d.xml", i), "<worksheet>"+sheet+"</worksheet>",
			fmt.Sprintf("xl/worksheets/_rels/%d.xml.rels", i), `<Relationships><Relationship Id="a" Target="https://a.test/"/></Relationships>`)
	}
	return zipped(t, append(members, "xl/workbook.xml", "<workbook>"+settings+"<sheets>"+listed+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>"+related+"</Relationships>", "xl/sharedStrings.xml", "<sst>"+shared+"</sst>")...)
}

// sheetOf writes a row for each line, and a cell for each text between bars.
func sheetOf(table string) string {
	var sheet strings.Builder
	for i, line := range strings.Split(table, "\n") {
		fmt.Fprintf(&sheet, `<row r="%d">`, i+1)
		for j, cell := range strings.Split(line, "|") {
			if strings.HasPrefix(cell, "<c") {
				sheet.WriteString(cell)
			} else if cell != "" {
				fmt.Fprintf(&sheet, `<c r="%c%d" t="inlineStr"><is><t>%s</t></is></c>`, 'A'+j, i+1, cell)
			}
		}
		sheet.WriteString("</row>")
	}
	return "<sheetData>" + sheet.String() + "</sheetData>"
}

const (
	sharedTitle = `<si><r><t>Two </t></r><r><t>runs_x0021_</t></r><rPh><t>hint</t></rPh></si>`
	hiddenLink  = `<hyperlinks><hyperlink ref="B2" r:id="a" location="top"/></hyperlinks>`
)

var typedSheet = sheetOf(`My links
Title|Notes|URL|Added|Private
<c t="s"><v>0</v></c>||https://a.test/|<c r="D3"><v>45292.5</v></c>|<c r="E3" t="b"><v>1</v></c>
<c t="e"><v>#N/A</v></c>|a &amp; b|https://b.test/`)

func TestWorkbooks(t *testing.T) {
	const typed = "Excel workbook\nhttps://a.test/ title=Two runs! 2024-01-01T12:00 private\nhttps://b.test/ notes=a & b"
	for name, c := range map[string]struct{ file, want string }{
		"typed addresses": {workbook(t, "", sharedTitle, typedSheet), typed},
		"days from 1904":  {workbook(t, `<workbookPr date1904="1"/>`, sharedTitle, typedSheet), strings.Replace(typed, "2024-01-01", "2028-01-02", 1)},
		"several sheets": {workbook(t, "", sharedTitle, typedSheet, sheetOf("Milk|2"), sheetOf(""), sheetOf("https://c.test/")),
			typed + "\nhttps://c.test/\nwarning The sheet \"Tab 1\" was left out"},
		"links behind words": {
			workbook(t, "", "", sheetOf(`Title|Link
A|open
B|<c t="str"><f>HYPERLINK("https://b.test/","open")</f><v>open</v></c>
C|https://c.test/`)+hiddenLink),
			"Excel workbook\nhttps://a.test/#top title=A\nhttps://b.test/ title=B\nhttps://c.test/ title=C"},
	} {
		if got := outline(t, c.file); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, c.want)
		}
	}
}

func linkCell(name, address, words string) string {
	return fmt.Sprintf(`<c r="%s" t="str"><f>HYPERLINK("%s","%s")</f><v></v></c>`, name, address, words)
}

func TestNoLinkBehindACellIsLostSilently(t *testing.T) {
	const others = "Other links behind cells"
	for name, c := range map[string]struct{ table, want, leftOut string }{
		"after many typed addresses": {"Title|URL\n" + strings.Repeat("A|https://a.test/\n", 150) + "B|" + linkCell("B152", "https://b.test/", "open"),
			"https://a.test/ title=A\nhttps://b.test/ title=B", "Words of URL"},
		"after many rows without links": {"Title|Notes\n" + strings.Repeat("A|n\n", 150) + linkCell("A152", "https://b.test/", "B") + "|m",
			"A notes=n\nhttps://b.test/ title=B notes=m", ""}, // the store skips A
		"beside another address": {"Title|URL\n" + linkCell("A2", "https://b.test/", "A") + "|https://a.test/", "https://a.test/ title=A", others},
		"behind another address": {"Title|URL\nA|" + linkCell("B2", "https://b.test/", "https://a.test/"), "https://a.test/ title=A", others},
		"behind the same address": {"Title|URL\nA|" + linkCell("B2", "https://a.test/", "https://a.test") + "\nB|" + linkCell("B3", "http://b.test/", "b.test"),
			"https://a.test title=A\nhttp://b.test/ title=B", ""},
		"two in a row": {"Author|Link\n" + linkCell("A2", "https://b.test/", "Sam") + "|" + linkCell("B2", "https://a.test/", "A"),
			"https://a.test/ title=A", "Author " + others},
		"an e-mail address": {"Name|Kontakt|Seite\nA|" + linkCell("B2", "mailto:sam@b.test", "sam@b.test") + "|https://a.test/", "https://a.test/ title=A", "Kontakt"},
		"without a header":  {linkCell("A1", "https://a.test/", "A"), "https://a.test/ title=A", ""},
		"above the header": {linkCell("A1", "https://b.test/", "Home") + "\nTitle|URL\nA|https://a.test/",
			"https://a.test/ title=A\nwarning The link \"https://b.test/\" lie", ""},
	} {
		file := workbook(t, "", "", sheetOf(c.table))
		got := strings.Join(slices.Compact(strings.Split(outline(t, file), "\n"))[1:], "\n")
		if leftOut := leftOutKeys(readWithFolders(t, file)); got != c.want || leftOut != c.leftOut {
			t.Errorf("%s: got, without %q:\n%s\nwant, without %q:\n%s", name, leftOut, got, c.leftOut, c.want)
		}
	}
}

func TestWorkbooksThatAreRefused(t *testing.T) {
	longText := "<si><t>" + strings.Repeat("x", 1<<20) + "</t></si>"
	for cause, file := range map[string]string{
		"no column of addresses": workbook(t, "", "", sheetOf("Milk|2")),
		"password":               workbook(t, "", "", sheetOf("url|username|password\nhttps://a.test/|me|secret")),
		"damaged":                workbook(t, "", "", typedSheet),
		"which is the limit":     workbook(t, "", longText, sheetOf(strings.Repeat(`<c t="s"><v>0</v></c>`, 1000))),
	} {
		_, err := Read(strings.NewReader(file), "")
		requireRefusal(t, err, cause)
	}
}

func FuzzWorkbook(f *testing.F) {
	f.Add(sharedTitle, typedSheet+hiddenLink)
	f.Add("", sheetOf("Title|Notes\n"+linkCell("A2", "https://b.test/", "B")+"|n")+hiddenLink)
	f.Fuzz(func(t *testing.T, shared, sheet string) {
		_, err := Read(strings.NewReader(workbook(t, "", shared, sheet)), "")
		if _, refused := errors.AsType[*store.Error](err); err != nil && !refused {
			t.Fatalf("%v is not a refusal", err)
		}
	})
}
