package topics

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// shelf builds a library.
type shelf struct {
	Input
	ids map[string]int64
}

func newShelf() *shelf {
	return &shelf{Input: Input{Names: map[int64]string{}}, ids: map[string]int64{}}
}

// add adds bookmarks with the tags in a path such as "Food/Soup", and a title. Each is on a site of its own.
func (s *shelf) add(count int, path, title string) *shelf {
	tags := s.tags(strings.FieldsFunc(path, func(r rune) bool { return r == '/' })...)
	slices.Sort(tags)
	for range count {
		id := int64(len(s.Bookmarks) + 1)
		text := fmt.Sprintf("%s\n\n\nhttps://site%d.example/", title, id)
		s.Bookmarks = append(s.Bookmarks, &catalog.Entry{ID: id, Text: text, Tags: slices.Compact(tags)})
	}
	return s
}

func (s *shelf) tags(names ...string) (ids []int64) {
	for _, name := range names {
		if s.ids[name] == 0 {
			s.ids[name] = int64(len(s.ids) + 1)
			s.Names[s.ids[name]] = name
		}
		ids = append(ids, s.ids[name])
	}
	return ids
}

func (s *shelf) plan(t testing.TB, fixed ...Topic) []Topic {
	t.Helper()
	planned, err := Plan(t.Context(), s.Input, fixed)
	if err != nil {
		t.Fatal(err)
	}
	return planned
}

// expect compares topics with lines such as "name = tag tag @scope".
func (s *shelf) expect(t *testing.T, planned []Topic, want ...string) {
	t.Helper()
	var got []string
	for _, topic := range planned {
		line := topic.Name + " ="
		for _, tag := range topic.Tags {
			line += " " + s.Names[tag]
		}
		for _, tag := range topic.Scope {
			line += " @" + s.Names[tag]
		}
		got = append(got, line)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func (s *shelf) coverage(planned []Topic) float64 {
	held := s.Bookmarks.Select(func(e *catalog.Entry) bool {
		return slices.ContainsFunc(planned, func(topic Topic) bool { return topic.Holds(e) })
	})
	return float64(len(held)) / float64(len(s.Bookmarks))
}

func flatFolders() *shelf {
	return newShelf().
		add(30, "Soups", "leek soup recipe").add(28, "Bikes", "gravel bike ride").add(26, "Knots", "bowline hitch").
		add(20, "Cakes", "lemon cake recipe").add(18, "Routes", "alpine ride").add(12, "Bread", "rye loaf recipe").
		add(10, "Repairs", "bike chain")
}

func nestedFolders(wrappers string) *shelf {
	return newShelf().
		add(5, wrappers+"Garden", "").add(20, wrappers+"Garden/Trees", "").add(9, wrappers+"Garden/Trees/Oaks", "").
		add(14, wrappers+"Garden/Herbs", "").add(8, wrappers+"Garden/Ponds", "").add(6, wrappers+"Garden/Tools", "").
		add(12, wrappers+"Music/Jazz", "").add(11, wrappers+"Music/Folk", "").add(7, wrappers+"Garden/Reading", "").
		add(7, wrappers+"Music/Reading", "")
}

var nestedTopics = []string{"Garden = Garden Trees Herbs Ponds Tools", "Music = Music Jazz Folk"}

func TestFlatFoldersAreGroupedBySubject(t *testing.T) {
	s := flatFolders()
	s.expect(t, s.plan(t), "Soups, Cakes, Bread = Soups Cakes Bread", "Bikes, Routes, Repairs = Bikes Routes Repairs", "Knots = Knots")
}

func TestABigFolderIsDrawnWithItsMainSubfolders(t *testing.T) {
	for _, wrappers := range []string{"", "Mine/", "2019-03-04/Imported/Mine/Everything/"} {
		s := nestedFolders(wrappers)
		s.expect(t, s.plan(t), nestedTopics...)
	}
}

func TestTheMainFoldersOfASmallLibraryStayApart(t *testing.T) {
	s := newShelf().add(40, "Soups", "leek").add(30, "Knots", "hitch").
		add(2, "Bikes", "guide").add(4, "Bikes/Repairs", "guide").add(4, "Bikes/Tours", "guide").
		add(2, "Rome", "guide").add(5, "Rome/Roads", "guide").add(4, "Rome/Baths", "guide")
	s.expect(t, s.plan(t), "Soups = Soups", "Knots = Knots", "Rome = Rome Roads Baths", "Bikes = Bikes Repairs Tours")
}

func TestOfTwoTagsWithTheSameBookmarksOneIsDrawn(t *testing.T) {
	s := newShelf().add(12, "Music/Records/Jazz", "").add(11, "Music/Records/Folk", "").add(20, "Knots", "")
	s.expect(t, s.plan(t), "Music = Music Jazz Folk", "Knots = Knots")
}

func TestANameUnderManyParentsJoinsNothing(t *testing.T) {
	s := newShelf()
	for i, name := range []string{"Chess", "Knots", "Opera", "Tax"} {
		s.add(20-i, name, name).add(10, name+"/Leftovers", name)
	}
	s.expect(t, s.plan(t), "Chess = Chess", "Knots = Knots", "Opera = Opera", "Tax = Tax")
}

func TestAVeryBigFolderIsSplitUnlessThatLosesItsBookmarks(t *testing.T) {
	s := newShelf().add(300, "Knots", "")
	for i, name := range []string{"Birds", "Trees", "Fish"} {
		for k := range 3 {
			s.add(80-10*i-k, fmt.Sprintf("Nature/%s/%s%d", name, name[:1], k), "")
		}
	}
	planned := s.plan(t)
	s.expect(t, planned, "Knots = Knots", "Nature: Birds = Birds B0 B1 B2 @Nature", "Nature: Trees = Trees T0 T1 T2 @Nature", "Nature: Fish = Fish F0 F1 F2 @Nature")
	s.expect(t, s.plan(t, planned[:3]...), "Nature: Fish = Fish F0 F1 F2 @Nature")

	s.add(200, "Nature", "")
	s.expect(t, s.plan(t), "Nature = Nature Birds Trees Fish B0", "Knots = Knots")
}

func TestBookkeepingTagsAreCoveredAndNameNothing(t *testing.T) {
	s := flatFolders().add(40, "New folder (2)", "pie recipe").add(15, "Soups/via:zite", "leek soup recipe").add(15, "Knots/via:zite", "bowline hitch")
	s.expect(t, s.plan(t),
		"Soups, Cakes, Bread = Soups Cakes Bread New folder (2)", "Bikes, Routes, Repairs = Bikes Routes Repairs", "Knots = Knots")
}

func TestIsBookkeeping(t *testing.T) {
	const yes = "via:zite,for:ann,system:unfiled,IFTTT,toread,To-Read,read_later,New Folder,New folder (3),Neuer Ordner,Новая папка,新建文件夹," +
		"새 폴더,Imported,Imported From Firefox,Importé depuis Chrome,Импортированные,从 Chrome 中导入,2017,2017-04-17,17.04.17,20170417," +
		"March 2019,2019年3月,Bookmarks bar,Others,其他,***"
	const no = "go,C++,802.11,6502,3d,iOS 2017,web2.0,viaduct,forth,import maps,importance,city:Oslo,marketing,May,news,reading,🎸"
	for names, want := range map[string]bool{yes: true, no: false} {
		for name := range strings.SplitSeq(names, ",") {
			if isBookkeeping(name) != want {
				t.Errorf("isBookkeeping(%q) is not %v", name, want)
			}
		}
	}
}

func TestASharedHeadingNamesATopic(t *testing.T) {
	s := newShelf().add(9, "Media - Audio", "").add(8, "Media - Video", "").add(7, "Media - Photos", "").add(20, "Knots", "")
	s.expect(t, s.plan(t), "Media = Media - Audio Media - Video Media - Photos", "Knots = Knots")
}

func TestFixedTopicsAndHiddenTagsAreLeftOut(t *testing.T) {
	s := nestedFolders("")
	s.expect(t, s.plan(t, Topic{Tags: s.tags("Garden")}), nestedTopics[1])
	s.expect(t, s.plan(t, Topic{Tags: s.tags("Oaks"), Scope: s.tags("Trees")}, Topic{Tags: s.tags("unused")}), nestedTopics...)
	s.expect(t, s.plan(t, s.plan(t)...))
	explored := slices.Repeat([]Topic{{Tags: s.tags("Oaks"), Scope: s.tags("Trees")}, {}}, Most)
	s.expect(t, s.plan(t, explored...), nestedTopics...)

	s.Hidden = s.tags("Music", "Herbs")
	for _, topic := range s.plan(t) {
		if slices.ContainsFunc(topic.Tags, func(tag int64) bool { return slices.Contains(s.Hidden, tag) }) {
			t.Errorf("%s has a hidden tag", topic.Name)
		}
	}
	if got := s.coverage(s.plan(t)); got < goalShare {
		t.Errorf("the subfolders of a hidden folder are lost: %.2f covered", got)
	}
}

func TestTinyLibraries(t *testing.T) {
	for _, c := range []struct {
		s    *shelf
		want []string
	}{
		{newShelf(), nil},
		{newShelf().add(30, "", "no tags"), nil},
		{newShelf().add(30, "toread", ""), nil},
		{newShelf().add(1, "go", ""), []string{"go = go"}},
		{newShelf().add(50, "go", ""), []string{"go = go"}},
		{newShelf().add(1, "go/web", "").add(1, "go", ""), []string{"go = go web"}},
		{newShelf().add(2, "go", "").add(1, "tea", ""), []string{"go = go", "tea = tea"}},
	} {
		c.s.expect(t, c.s.plan(t), c.want...)
	}
}

// taggedLibrary has 150 subjects, each with tags and words of its own, of which a few are common and most are rare.
func taggedLibrary(bookmarks, tagsEach int) *shelf {
	s, random := newShelf(), rand.New(rand.NewPCG(1, 2))
	subjects, tags := rand.NewZipf(random, 1.1, 4, 149), rand.NewZipf(random, 1.4, 1, uint64(tagsEach-1))
	for range bookmarks {
		subject := subjects.Uint64()
		var path, title string
		for range 1 + random.IntN(3) {
			path += fmt.Sprintf("s%dt%d/", subject, tags.Uint64())
		}
		for range 5 {
			title += fmt.Sprintf("%dw%d x%d ", subject, random.IntN(30), random.IntN(5000))
		}
		s.add(1, path, title)
	}
	return s
}

// folderLibrary has four levels of folders in two wrappers.
func folderLibrary(bookmarks int) *shelf {
	s, random := newShelf(), rand.New(rand.NewPCG(3, 4))
	branches := rand.NewZipf(random, 1.2, 1, 15)
	for range bookmarks {
		path, name := "Imported/Mine", "f"
		for range 2 + random.IntN(3) {
			name += fmt.Sprintf("%x", branches.Uint64())
			path += "/" + name
		}
		s.add(1, path, fmt.Sprintf("%s x%d", name[:3], random.IntN(5000)))
	}
	return s
}

func TestLargeLibrariesGetReadableTopicsThatCoverThem(t *testing.T) {
	for name, s := range map[string]*shelf{"tags": taggedLibrary(3000, 8), "folders": folderLibrary(3000)} {
		planned := s.plan(t)
		if got := s.coverage(planned); got < 0.9 || len(planned) > Most {
			t.Errorf("%s: %d topics cover %.2f", name, len(planned), got)
		}
		for _, topic := range planned {
			zones := map[string]bool{}
			for _, e := range s.Bookmarks.Select(topic.Holds) {
				zones[fmt.Sprint(slices.DeleteFunc(slices.Clone(topic.Tags), e.Has))] = true
			}
			if len(topic.Tags) > mostTags || len(zones) > mostZones {
				t.Errorf("%s: %s has %d tags and %d zones", name, topic.Name, len(topic.Tags), len(zones))
			}
		}
		if !reflect.DeepEqual(planned, s.plan(t)) {
			t.Errorf("%s: a second plan differs", name)
		}
		s.expect(t, s.plan(t, planned...))
	}
}

func TestOnlyCrossingsCountAgainstADiagram(t *testing.T) {
	var crossing, nested extent
	for i := range mostCrossings + 1 { // a chain of tags, and tags inside the first
		if !crossing.isReadable() || !nested.isReadable() {
			t.Errorf("%d pairs are too many", i)
		}
		crossing.zones = append(crossing.zones, 0b11<<i)
		nested.zones = append(nested.zones, 1|2<<i)
	}
	crossing.zones = append(crossing.zones, 1, 2<<mostCrossings)
	if crossing.isReadable() || !nested.isReadable() {
		t.Errorf("readable: crossing %v, nested %v", crossing.isReadable(), nested.isReadable())
	}
}

func TestPlanStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Plan(ctx, flatFolders().Input, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAffinity(t *testing.T) {
	s := flatFolders().add(10, "Knots/Routes", "")
	var sets []Topic
	for _, name := range []string{"Soups", "Cakes", "Knots", "Routes", "unused"} {
		sets = append(sets, Topic{Tags: s.tags(name)})
	}
	for i, row := range Affinity(s.Input, append(sets, Topic{})) {
		for j, got := range row {
			isRelated := i != j && i/2 == j/2 && i < 4 // by subject, and by shared bookmarks
			if isRelated != (got > 0) || !(got >= 0 && got <= 1) {
				t.Errorf("the affinity of %d and %d is %v", i, j, got)
			}
		}
	}
}

func BenchmarkPlan(b *testing.B) {
	for _, size := range []int{12_000, 100_000} {
		for kind, s := range map[string]*shelf{"tags": taggedLibrary(size, 150), "folders": folderLibrary(size)} {
			b.Run(fmt.Sprint(kind, "/", size), func(b *testing.B) {
				var planned []Topic
				for b.Loop() {
					planned = s.plan(b)
					Affinity(s.Input, planned)
				}
				b.ReportMetric(float64(len(s.Names)), "tags")
				b.ReportMetric(100*s.coverage(planned), "%covered")
			})
		}
	}
}
