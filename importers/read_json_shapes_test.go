package importers

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/fields"
)

// jsonShapes are files that no dialect claims. want is as in jsonSamples, and leftOut has the keys that are reported.
var jsonShapes = []struct{ name, text, want, leftOut string }{
	{"an API's address beside the page's",
		`[{"name":"w","full_name":"s/w","owner":{"login":"s","html_url":"https://hub.test/s"},"url":"https://api.hub.test/s/w","html_url":"https://hub.test/s/w","topics":["go"],"license":null}]`,
		"https://hub.test/s/w|s/w|||go|", "name owner url"},
	{"href is no proof of Pinboard",
		`[{"href":"https://deck.test/api/1","url":"https://a.test/","title":"A","description":"d","labels":["x y"],"is_archived":true}]`,
		"https://a.test/|A|d||x y| archived", "href"},
	{"the likelier key holds an API's address", `[{"url":"https://x.test/api/1","link":"https://a.test/"},{"url":"https://api.b.test/docs","icon":"https://b.test/i"}]`,
		"https://a.test/|||||\nhttps://api.b.test/docs|||||", "icon"},
	{"a wrapped entry", `[{"starred_at":"2020-09-13T12:26:40Z","repo":{"name":"w","created_at":"2011-01-01","html_url":"https://a.test/","owner":{"url":"https://no.test/"}}}]`,
		"https://a.test/|w||||2020-09-13", "created_at owner"},
	{"a tree beside settings",
		`{"app":{"sync":{"url":"https://no.test"},"data":{"bookmarks":[{"title":"Bookmarks bar","children":[{"children":[{"title":"A","url":"https://a.test/","tags":["x"]},{"title":"Lost"}],"title":"Cooking"},{"title":"Empty","children":[]}]}]}}}`,
		"https://a.test/|A|||x,Cooking|\nLost: the entry has no address", "sync"},
	{"lists of cards", `{"version":3,"lists":[{"title":"Work","cards":[{"title":"A","url":"https://a.test/","customTitle":"","customDescription":"d"}],"labels":[]}]}`,
		"https://a.test/|A|d||Work|", "version"},
	{"collections that are not Linkwarden's", `{"collections":[{"title":"Trip","folders":[{"links":[{"url":"https://a.test/","favIconUrl":"https://a.test/f"}]}]}]}`,
		"https://a.test/||||Trip|", "favIconUrl"},
	{"tabs keyed by ids", `[{"windows":{"1":{"7":{"url":"https://a.test/","title":"A"},"8":{"url":"https://b.test/"}}},"name":"Monday","tabsNumber":2}]`,
		"https://a.test/|A|||Monday|\nhttps://b.test/||||Monday|", "tabsNumber"},
	{"a reply with covers and highlights",
		`{"result":true,"items":[{"link":"https://a.test/","cover":"https://no.test/c","media":[{"link":"https://no.test/m"}],"excerpt":"d","note":"n","collection":{"title":"Maps"},"highlights":[{"text":"q","note":"c"}]}]}`,
		"https://a.test/||d|n\n\n> q\n\nc|Maps|", "cover media result"},
	{"a listing of envelopes",
		`{"data":{"children":[{"kind":"t3","data":{"title":"A","saved":true,"created_utc":1600000000.0,"url":"https://a.test/","permalink":"/r/a","comments":4,"preview":{"images":[{"source":{"url":"https://no.test/"}}]}}}]}}`,
		"https://a.test/|A||||2020-09-13", "comments kind permalink preview saved"},
	{"posts with authors and linked tags",
		`[{"uri":"https://m.test/u/1","url":"https://m.test/@u/1","account":{"url":"https://m.test/@u"},"tags":[{"name":"x","url":"https://m.test/t/x"}]},{"url":null,"title":"Lost","author":{"url":"https://no.test/"}}]`,
		"https://m.test/@u/1||||x|\nLost: the entry has no address", "account uri"},
	{"an activity with recipients", `{"orderedItems":[{"actor":"https://no.test/","to":["https://no.test/all"],"object":{"url":"https://a.test/"}}]}`,
		"https://a.test/|||||", "actor to"},
	{"a story with replies and no address", `{"hits":[{"title":"Ask","url":null,"children":[1,2]},{"title":"A","url":"https://a.test/","children":[3]}]}`,
		"https://a.test/|A||||\nAsk: the entry has no address", "children"},
	{"a feed's own address", `{"url":"https://no.test/","saved":[{"url":"https://a.test/","links":[{"rel":"self","href":"https://no.test/1"}]}]}`,
		"https://a.test/|||||", "links url of a folder"},
	{"lines", "{\"url\":\"https://a.test/\",\"tags\":\"x, y\"}\n{\"uri\":\"https://b.test/\",\"tags\":\"p;q\"}\r\n{\"url\":\"https://c.test/\",\"tags\":\"r;s\"}\n{\"url\":\"https://cut",
		"https://a.test/||||x y|\nhttps://b.test/||||p,q|\nhttps://c.test/||||r,s|", ""},
	{"bare addresses", `["https://a.test/","none"]`, "https://a.test/|||||\nnone: it is not an address", ""},
	{"keys as folders", `{"Bread":["https://a.test/"],"Media":[{"url":"https://b.test/"}],"Maps":{"Old":"https://c.test/"}}`,
		"https://a.test/||||Bread|\nhttps://b.test/||||Media|\nhttps://c.test/|Old|||Maps|", ""},
	{"addresses as keys", `{"https://a.test/":{"title":"A"}}`, "https://a.test/|A||||", ""},
	{"an address under an unknown key", `[{"avatar":"https://no.test/","homepage":"https://a.test/","name":"A"}]`, "https://a.test/|A||||", "avatar"},
	{"no date of reading", `[{"url":"https://a.test/","summary":"d","addedAt":1600000000.5},{"url":"https://b.test/","readAt":1600000000}]`,
		"https://a.test/||d|||2020-09-13 unread\nhttps://b.test/|||||", ""},
	{"bookmarks that are not Eulermark's", `{"version":7,"bookmarks":[{"id":1,"url":"https://a.test/","createdAt":1600000000}]}`,
		"https://a.test/|||||2020-09-13", "id version"},
	{"folders by parent's id",
		`[{"id":4,"parentId":3,"title":"A","url":"https://a.test/"},{"id":1,"title":"Bookmarks bar"},{"id":2,"parentId":1,"title":"Food","color":"red"},` +
			`{"id":3,"parentId":2,"type":"folder","title":"Bread"},{"id":5,"parentId":0,"url":"https://b.test/"},{"id":6,"parentId":2,"title":"Lost"}]`,
		"https://a.test/|A|||Food,Bread|\nhttps://b.test/|||||\nLost: the entry has no address", "color id type"},
	{"folders in a list of their own",
		`{"links":[{"url":"https://a.test/","folder_id":2,"tags":[{"id":2,"name":"x"}]},{"url":"https://b.test/","folder":"1"}],` +
			`"folders":[{"id":1,"name":"Food"},{"id":2,"name":"Bread","parent":1}],"boards":[{"id":2,"name":"No"}]}`,
		"https://a.test/||||x,Food,Bread|\nhttps://b.test/||||Food|", "boards"},
	{"folders in a circle, and one that is missing",
		`[{"id":"a","parent":"b","name":"A"},{"id":"b","parent":"a","name":"B"},{"url":"https://a.test/","parent":"a"},{"url":"https://b.test/","groupId":9}]`,
		"https://a.test/||||B,A|\nhttps://b.test/|||||", "groupId"},
	{"a tree that also has ids", `[{"id":"1","title":"Food","children":[{"id":"2","parentId":"1","url":"https://a.test/"}]}]`, "https://a.test/||||Food|", "id parentId"},
	{"an archived repository", `[{"html_url":"https://a.test/","archived":true,"forks_count":2},{"url":"https://b.test/","archived":true}]`,
		"https://a.test/|||||\nhttps://b.test/||||| archived", "forks_count"},
	{"rows under a header", `[["title","url","tags","mood"],["A","https://a.test/",["x","y z"],"calm"],["B","https://b.test/",null,1]]`,
		"https://a.test/|A|||x,y z|\nhttps://b.test/|B||||", "mood"},
	{"rows without a header", `{"Maps":[["https://a.test/","A",1600000000,"calm"],["https://b.test/","B"]]}`,
		"https://a.test/|A|||Maps|2020-09-13\nhttps://b.test/|B|||Maps|", "Column 4"},
	{"lists of addresses", `[["https://a.test/","https://b.test/"],[{"url":"https://c.test/"}]]`,
		"https://c.test/|||||\nhttps://a.test/|||||\nhttps://b.test/|||||", ""},
	{"children that are not Firefox's", `{"name":"Maps","children":[{"name":"A","href":"https://a.test/"}]}`, "https://a.test/|A|||Maps|", ""},
}

func leftOutKeys(file *File) string {
	var names []string
	for _, column := range file.content.Columns() {
		if column.Field == fields.None {
			names = append(names, column.Name)
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestAnyJSONOfLinksIsRead(t *testing.T) {
	for _, shape := range jsonShapes {
		t.Run(shape.name, func(t *testing.T) {
			file := readWithFolders(t, shape.text)
			if file.format != linkListFormat || entryLines(file) != shape.want || leftOutKeys(file) != shape.leftOut {
				t.Errorf("got %s, without %q:\n%s\nwant, without %q:\n%s", file.format, leftOutKeys(file), entryLines(file), shape.leftOut, shape.want)
			}
		})
	}
}

func TestEveryJSONReaderReportsAndAssignsKeys(t *testing.T) {
	const link = `{"url":"https://a.test/","title":"A","mood":"calm","words":"B","tags":["x"],"nothing":""}`
	for _, text := range []string{
		`[` + link + `]`,
		`{"roots":{"other":{"children":[` + link + `]}}}`,
		`{"root":"placesRoot","children":[` + link + `]}`,
		`{"bookmarks":[{"content":` + link + `}]}`,
		`{"collections":[{"parentId":null,"links":[` + link + `]}]}`,
	} {
		if got := leftOutKeys(readWithFolders(t, text)); got != "mood words" {
			t.Errorf("%s: %q are left out", text, got)
		}
		file, err := ReadWith(strings.NewReader(text), ReadOptions{Columns: map[string]string{"Mood": "tags", "words": "title", "tags": "ignore"}})
		must(t, err)
		if entryLines(file) != "https://a.test/|B|||calm|" || leftOutKeys(file) != "tags title" {
			t.Errorf("%s: got %s without %q", text, entryLines(file), leftOutKeys(file))
		}
	}
}

func TestAVaultInAnyJSONShapeIsRefused(t *testing.T) {
	for _, text := range []string{
		`{"items":[{"name":"Bank","notes":"PIN","login":{"uris":[{"uri":"https://bank.test/"}],"password":"hunter2"}}]}`,
		`{"items":[{"overview":{"url":"https://bank.test/"},"details":{"loginFields":[{"designation":"password","value":"hunter2"}]}}]}`,
		`[["url","username","password"],["https://bank.test/","me","hunter2"]]`,
		`{"Bank":{"url":"https://bank.test/","Password":"hunter2"}}`,
		`{"url":"https://a.test/"}` + "\n" + `{"url":"https://bank.test/","password":"hunter2"}`,
		`[` + strings.Repeat(`{"url":"https://a.test/"},`, 2000) + `{"url":"https://bank.test/","password":"hunter2"}]`,
	} {
		_, err := Read(strings.NewReader(text), "")
		requireRefusal(t, err, "password manager")
	}
}

func TestJSONWithoutLinksIsRefusedWithItsKeys(t *testing.T) {
	_, err := Read(strings.NewReader(`{"recipes":[{"dish":"Soup","serves":2},{"dish":"Stew"}]}`), "")
	requireRefusal(t, err, `its keys are "recipes", "dish", "serves")`)
}

func TestJSONAfterAPrefaceIsRefusedWithTheCause(t *testing.T) {
	for _, preface := range []string{"// exported today\n", "```json\r\n"} {
		_, err := Read(strings.NewReader(preface+"[\n {\n  \"url\": \"https://a.test/\"\n }\n]\n"), "")
		requireRefusal(t, err, "remove those lines")
	}
}

func TestAnAccountsPasswordIsNotShownInTheReport(t *testing.T) {
	file := readWithFolders(t, `{"password":"hunter2","user":{"password":"hunter2"},"links":[{"url":"https://a.test/"}]}`)
	if leftOutKeys(file) != "password user" {
		t.Errorf("%q are left out", leftOutKeys(file))
	}
	for _, column := range file.content.Columns() {
		if strings.Contains(column.Example, "hunter2") {
			t.Errorf("%+v", column)
		}
	}
}

func TestJSONArticlesAreNotKept(t *testing.T) {
	entry := `{"url":"https://a.test/","content":"` + strings.Repeat("words ", 20_000) + `"},`
	text := `{"items":[` + strings.Repeat(entry, 200) + `]}`
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	file, err := Read(strings.NewReader(text), "")
	must(t, err)
	runtime.GC()
	runtime.ReadMemStats(&after)
	if held := int(after.HeapAlloc) - int(before.HeapAlloc); held > len(text)/4 || len(file.content.Bookmarks) != 200 {
		t.Errorf("%d links hold %d of %d bytes", len(file.content.Bookmarks), held, len(text))
	}
	runtime.KeepAlive(text)
}
