package importers

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/eulermark/eulermark/store"
)

// jsonSamples has a file of each dialect. Each line of want is a link or a skipped entry.
var jsonSamples = []struct{ format, text, want string }{
	{"Pinboard JSON", `[{"description":"<b>\"A\"","href":"https://a.test/?x&region=1","extended":"<script>","time":"2020-09-13T12:26:40Z","shared":"no","toread":"yes","tags":"x  .y"},
		7,null,{"description":"Lost"},{"href":"https://b.test/","description":false,"time":"never","shared":true,"tags":"system:unfiled"}]`,
		`https://a.test/?x&region=1|<b>"A"|<script>||x,.y|2020-09-13 private unread
https://b.test/|||||
entry 2: it is not a JSON object
entry 3: it is not a JSON object
Lost: the entry has no address`},
	{"Pinboard JSON", `{"user":"u","posts":[{"href":"https://a.test/","description":1984,"tags":["x y"]}]}`, `https://a.test/|1984|||x y|`},
	{linkListFormat, `[{"url":"https://a.test/","title":"A","tags":["","x"],"description":"d","created":"1600000000","owner":"o","private":"1"},
		{"url":"https://b.test/","created":1600000000000,"private":0},{"url":"https://c.test/","created":"13244473600000000"}]`,
		"https://a.test/|A|d||x|2020-09-13 private\nhttps://b.test/|||||2020-09-13\nhttps://c.test/|||||2020-09-13"},
	{"linkding JSON", `{"count":1,"results":[{"url":"https://a.test/","title":"","website_title":"A","notes":"n","is_archived":true,"unread":true,"shared":false,"tag_names":["x"],"date_added":"2020-09-13T12:26:40.5Z"}]}`,
		`https://a.test/|A||n|x|2020-09-13 unread archived`},
	{linkListFormat, "[{\"url\":\"https://a.test/\",\"note\":\"a,]\n\\\\\",\"tags\":\"x, y\",},]", "https://a.test/|||a,]\n\\|x,y|"},
	{"Chrome JSON", `{"version":1,"roots":{"bookmark_bar":{"children":[{"children":[{"children":[{"date_added":"13244473600000000","name":"A","type":"url","url":"https://a.test/"}],"name":"in","type":"folder"}],"name":"out","type":"folder"},
		{"name":"empty","type":"folder"}],"name":"Leiste"},"sync_transaction_version":"4","trash":{"children":[{"url":"https://gone.test/"}]},
		"custom_root":{"speedDial":{"name":"Dial","children":[{"url":"https://b.test/","date_added":"0","meta_info":{"Description":"d"}}]}}}}`,
		"https://a.test/|A|||out,in|2020-09-13\nhttps://b.test/||d|||\nhttps://gone.test/: it is in the browser's trash"},
	{"Firefox JSON", `{"root":"placesRoot","children":[{"title":"Menü","root":"bookmarksMenuFolder","children":[{"type":"text/x-moz-place-separator"},{"title":"empty","type":"text/x-moz-place-container"},
		{"children":[{"title":"A","uri":"https://a.test/","tags":"x,y z","dateAdded":1600000000000000,"annos":[{"name":"bookmarkProperties/description","value":"d"}]}],"title":"f"}]},
		{"children":[{"title":"old","children":[{"uri":"https://a.test/"}]}],"title":"Tags","root":"tagsFolder"},]}`,
		`https://a.test/|A|d||x,y z,old,f|2020-09-13`},
	{"wallabag JSON", `[{"is_archived":1,"is_starred":0,"url":"https://a.test/","title":"A","content":"<a href=\"https://no.test/\">","tags":["x"],"created_at":"2020-09-13T14:26:40+0200","annotations":[{"quote":"q\nr","text":"c"}]},
		{"is_archived":false,"url":"https://b.test/","tags":[{"label":"y"}]}]`,
		"https://a.test/|A||> q\n> r\n\nc|x|2020-09-13 archived\nhttps://b.test/||||y| unread"},
	{"wallabag JSON", `[{"0":"1","url":"https://a.test/","content":"","is_fav":"0","is_read":"0","tags":"x,y"}]`, `https://a.test/||||x,y| unread`},
	{"Karakeep JSON", `{"bookmarks":[{"title":null,"note":"n","tags":["x"],"lists":["2","3","gone"],"archived":true,"createdAt":1600000000,"content":{"type":"link","url":"https://a.test/"}},
		{"content":{"type":"text","text":"milk"}},{"title":"scan","content":null}],
		"lists":[{"id":"2","name":"in","parentId":"1"},{"id":"1","name":"out","parentId":"2"},{"id":"3","name":"search","type":"smart"}]}`,
		"https://a.test/|||n|x,out,in|2020-09-13 archived\nmilk: it is a text note, not a link\nscan: the entry has no address"},
	{"Linkwarden JSON", `{"name":"me","pinnedLinks":[{"url":"https://a.test/"}],"collections":[{"links":[{"name":"A","url":"https://a.test/","description":"d","tags":[{"name":"x"}],"createdAt":"2020-09-13T12:26:40.000Z"},{"name":"scan","url":null}],"id":2,"name":"in","parentId":1},
		{"id":1,"name":"out","parentId":null},{"id":3,"name":"Unorganized","links":[{"url":"https://b.test/"}]}]}`,
		"https://a.test/|A|d||x,out,in|2020-09-13\nhttps://b.test/|||||\nscan: the entry has no address"},
	{omnivoreFormat, `[{"title":"A","description":"d","url":"https://a.test/","state":"Archived","labels":["x"],"savedAt":"2020-09-13T12:26:40.000Z"},
		{"url":"https://b.test/","state":"Active","readingProgress":3.5,"labels":[{"name":"y"}]},{"url":"https://c.test/","readingProgress":100}]`,
		"https://a.test/|A|d||x|2020-09-13 archived\nhttps://b.test/||||y| unread\nhttps://c.test/|||||"},
	{"Eulermark JSON", `{"bookmarks":[{"tags":["x"],"url":"https://a.test/"}],"tags":[{"name":"x"}],"version":1,
		"diagrams":[{"name":"D","curves":[{"label":"x","ellipse":{"cx":0,"cy":0,"rx":9,"ry":6,"angle":3}}],"pins":[{"url":"https://a.test/","x":1,"y":2}]}]}`, `https://a.test/||||x|`},
}

func readWithFolders(t *testing.T, text string) *File {
	t.Helper()
	file, err := Read(iotest.HalfReader(strings.NewReader(text)), "")
	must(t, err)
	file.TagByFolders()
	return file
}

func entryLines(file *File) string {
	var lines []string
	for _, b := range file.content.Bookmarks {
		line := strings.Join([]string{b.URL, b.Title, b.Description, b.Notes, strings.Join(b.Tags, ","), ""}, "|")
		if !b.Added.IsZero() {
			line += b.Added.Format(time.DateOnly)
		}
		for i, set := range []bool{b.Private, b.Unread, b.Archived} {
			if set {
				line += []string{" private", " unread", " archived"}[i]
			}
		}
		lines = append(lines, line)
	}
	for _, skipped := range file.content.Skipped {
		lines = append(lines, skipped.What+": "+skipped.Reason)
	}
	return strings.Join(lines, "\n")
}

func requireRefusal(t *testing.T, err error, cause string) {
	t.Helper()
	if _, ok := errors.AsType[*store.Error](err); !ok || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want a refusal with %q", err, cause)
	}
}

func TestJSONDialectsKeepTheirFields(t *testing.T) {
	for _, sample := range jsonSamples {
		for _, text := range []string{sample.text, "\uFEFF\r\n " + sample.text, gzipped(t, sample.text), mozLZ4(t, sample.text)} {
			if file := readWithFolders(t, text); file.format != sample.format || entryLines(file) != sample.want {
				t.Errorf("got %s:\n%s\nwant %s:\n%s", file.format, entryLines(file), sample.format, sample.want)
			}
		}
	}
}

func TestJSONIsToldByAKeyThatComesLate(t *testing.T) {
	huge := strings.Repeat("words ", headBytes)
	for format, text := range map[string]string{
		"Karakeep JSON":   `{"version":1,"bookmarks":[{"note":"%s","content":{"url":"https://a.test/"}}]}`,
		"Eulermark JSON":  `{"bookmarks":[{"notes":"%s","url":"https://a.test/"}],"version":1}`,
		"wallabag JSON":   `[{"url":"https://a.test/","content":"%s","is_read":"0","is_fav":"0"}]`,
		"Linkwarden JSON": `{"image":"%s","collections":[{"links":[{"url":"https://a.test/"}],"parentId":null}]}`,
	} {
		if file := readWithFolders(t, fmt.Sprintf(text, huge)); file.format != format || len(file.content.Bookmarks) != 1 {
			t.Errorf("got %d links of %s, want 1 of %s", len(file.content.Bookmarks), file.format, format)
		}
	}
}

func TestJSONFaultsCostOnlyThemselves(t *testing.T) {
	library := newLibrary(t)
	text := `[{"href":"https://a.test/","time":"01/02/2024","tags":"fine ` + strings.Repeat("long", 5000) + `"},[],{"href":"https://b.test/","tags":{}},{"href":"ht`
	report := mustImport(t, library, text)
	warnings := strings.Join(report.Warnings, " ")
	if report.Added != 2 || len(report.Skipped) != 2 || !strings.Contains(warnings, "cut off") || !strings.Contains(warnings, "day and month") {
		t.Errorf("%.300v", report)
	}
	requireNoChange(t, mustImport(t, library, text))
}

func TestJSONLinkInTwoFoldersComesInOnce(t *testing.T) {
	link := `"children":[{"url":"https://a.test/"}]`
	report := mustImport(t, newLibrary(t), `{"roots":{"other":{"children":[{"name":"one",`+link+`},{"name":"two",`+link+`}]}}}`)
	if report.Added != 1 || report.Merged != 1 || !slices.Equal(report.NewTags, []string{"one", "two"}) {
		t.Errorf("%+v", report)
	}
}

func TestUnusableJSONIsRefusedWithTheCause(t *testing.T) {
	library := newLibrary(t)
	for text, cause := range map[string]string{
		`[]`:                                 "holds no links",
		`{"roots":{}}`:                       "holds no links",
		`{"windows":[{"tabs":[]}]}`:          "known format",
		`{"roots":{"other":{"children":[`:    "cut off",
		"[{\"href\":\"\xe9\\x\"}]":           "encoding named",
		`{"a":b}`:                            "not valid JSON",
		`[{"href":"https://a.test/"}][]`:     "one export at a time",
		`{"children":[{"uri":"place:x"}]}`:   "only entry",
		`{"a":` + strings.Repeat("[", 20000): "10000 deep",
	} {
		_, err := tryImport(t, library, text)
		requireRefusal(t, err, cause)
	}
}

func TestJSONFoldersNestUpToTheLimit(t *testing.T) {
	for _, depth := range []int{200, 201, 4000} {
		tree := `{"root":"r","children":[` + strings.Repeat(`{"name":"f","title":"f","children":[`, depth) + `{"url":"https://a.test/"}` + strings.Repeat("]}", depth+1)
		var flat strings.Builder
		for id := 1; id < depth; id++ {
			fmt.Fprintf(&flat, `{"id":%d,"name":"f","parentId":%d},`, id, id+1)
		}
		for _, text := range []string{
			`{"roots":{"other":` + tree + `}}`,
			`{"children":[` + tree + `]}`,
			`[` + tree + `]`,
			`{"collections":[` + flat.String() + `{"id":0,"name":"f","parentId":1,"links":[{"url":"https://a.test/"}]}]}`,
		} {
			if depth > 200 {
				_, err := Read(strings.NewReader(text), "")
				requireRefusal(t, err, "200 deep")
			} else if tags := readWithFolders(t, text).content.Bookmarks[0].Tags; len(tags) != depth {
				t.Errorf("%.20s: %d folders, want %d", text, len(tags), depth)
			}
		}
	}
}

func BenchmarkReadJSON100000(b *testing.B) {
	for name, shape := range map[string][3]string{
		"Pinboard": {`[`, `{"href":"https://example.com/%d","description":"Page","extended":"","time":"2020-09-13T12:26:40Z","shared":"no","toread":"no","tags":"a b"},`, `]`},
		"Chrome":   {`{"roots":{"other":{"children":[`, `{"date_added":"13244473600000000","id":"7","name":"Page","type":"url","url":"https://example.com/%d"},`, `]}}}`},
	} {
		text := []byte(shape[0])
		for i := range 100_000 {
			text = fmt.Appendf(text, shape[1], i)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := Read(strings.NewReader(string(text)+shape[2]), "")
				must(b, err)
			}
		})
	}
}
