package subjects

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// titled makes links from titles between semicolons, each on a site of its own.
func titled(titles string) []Link {
	var links []Link
	for title := range strings.SplitSeq(titles, ";") {
		links = append(links, Link{URL: fmt.Sprintf("https://%d.example/", 1000+len(links)), Title: strings.TrimSpace(title)})
	}
	return links
}

const strays = "; Tide tables; Knitting a scarf; Mortgage rates; Volcano webcam"

func find(t testing.TB, links []Link) []Group {
	t.Helper()
	groups, err := Find(t.Context(), links)
	if err != nil {
		t.Fatal(err)
	}
	return groups
}

func summary(groups []Group) string {
	var lines []string
	for _, g := range groups {
		lines = append(lines, fmt.Sprint(g.Name, slices.Sorted(slices.Values(g.Members))))
	}
	slices.Sort(lines)
	return strings.Join(lines, " ")
}

func TestNames(t *testing.T) {
	for _, c := range []struct{ name, titles, want string }{
		{"two subjects", "Python decorators; Async python; Packaging for python; Sourdough starter; Rye sourdough; Why sourdough rises",
			"python[0 1 2] sourdough[3 4 5]"},
		{"phrase", "Machine Learning in biology; Notes on machine learning; Machine learning, explained", "machine learning[0 1 2]"},
		{"capitals", "iPhone repair; Selling an iPhone; IPHONE cases", "iPhone[0 1 2]"},
		{"signs", "C++ templates; Lambdas in C++; C++ linkers", "C++[0 1 2]"},
		{"hyphen", "Taxes in e-commerce; An e-commerce checkout; Fraud and e-commerce", "e-commerce[0 1 2]"},
		{"no comma", "Paris, France by night; Hotels of Paris, Texas; Paris, a history", "Paris[0 1 2]"},
		{"stop words", "How to get the best of it; The best of how we live; How the best is made", ""},
		{"vague words", "Chess tutorial; Welding tutorial; Origami tutorial", ""},
		{"kinds of page", "Kettle review; Review of a tent; Opera reviews", ""},
		{"addresses in titles", "Owls http://t.co/a; Ferries http://t.co/b; Lamps http://t.co/c", ""},
		{"Russian", "Основы безопасности; Правила безопасности дома; Безопасность в горах", "Безопасность[0 1 2]"},
		{"Russian adjective", "Красные яблоки; О красных флагах; Красный закат", ""},
		{"Chinese", "正则表达式速查; 常用正则表达式大全; 学会正则表达式", "正则表达式[0 1 2]"},
		{"vague Chinese", "深入理解闭包; 深入理解内存; 深入理解指针", ""},
		{"Japanese", "おいしいラーメンの店; ラーメンを作る; 札幌でラーメン", "ラーメン[0 1 2]"},
		{"Korean", "김치찌개 만들기; 맛있는 김치찌개; 김치찌개의 역사", "김치찌개[0 1 2]"},
		{"Arabic", "تاريخ القهوة; تحضير القهوة; فوائد القهوة", "القهوة[0 1 2]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := summary(find(t, titled(c.titles+strays))); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestATakenNameGivesWayToTheNextBest(t *testing.T) {
	links := titled("Python decorators; Class decorators in python; Decorators that cache, for python; Python: typed decorators" + strays)
	first := find(t, links)[0].Name
	groups, err := Find(t.Context(), links, strings.ToUpper(first))
	if err != nil || len(groups) != 1 || len(groups[0].Members) != 4 || strings.EqualFold(groups[0].Name, first) {
		t.Errorf("with %q taken: %s (%v)", first, summary(groups), err)
	}
}

func TestSites(t *testing.T) {
	for _, c := range []struct{ host, signature, name, reason string }{
		{"www.youtube.com", " - YouTube", "YouTube", "all are from youtube.com"},
		{"stackoverflow.com", " | Stack Overflow", "Stack Overflow", "all are from stackoverflow.com"},
		{"www.cnblogs.com", " - 博客园", "博客园", "all are from cnblogs.com"},
		{"news.paper.co.uk", " - All that happens, daily", "paper.co.uk", "all are from paper.co.uk"},
		{"xn--e1afmkfd.xn--p1ai", "", "пример.рф", "all are from пример.рф"},
	} {
		links := titled("Owls; Ferries; Lamps" + strays)
		for i := range 3 {
			links[i].URL = fmt.Sprintf("https://%s/watch/%d.html", c.host, i)
			links[i].Title += c.signature
		}
		want := []Group{{c.name, c.reason, []int{0, 1, 2}}}
		if got := find(t, links); !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestPathsNameLinksWithoutTitles(t *testing.T) {
	links := titled(";;" + strays)
	for i, path := range []string{"easy-lentil-soup.html", "2019/lentil-soup", "lentil-soup-with-lemon"} {
		links[i].URL += path
	}
	if got, want := summary(find(t, links)), "lentil soup[0 1 2]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLinkSavedInTheSameSittingJoinsLast(t *testing.T) {
	links := titled("Lisbon trams; Lisbon hotels; Eating in Lisbon; Belém Tower" + strays + "; Ferries")
	for i := range links {
		links[i].Added = 1_700_000_400 + int64(max(0, i-3))*1e7
	}
	groups := find(t, links)
	if summary(groups) != "Lisbon[0 1 2 3]" || groups[0].Members[3] != 3 || groups[0].Reason != "3 of 4 mention “Lisbon”" {
		t.Errorf("got %v", groups)
	}
	for i := range links {
		links[i].Added = 1_700_000_400
	}
	if got := summary(find(t, links)); got != "Lisbon[0 1 2]" {
		t.Errorf("imported at once: got %q", got)
	}
}

func TestLastSubjectLeftIsStillAGroup(t *testing.T) {
	if got := summary(find(t, titled("Sourdough starter; Rye sourdough; Why sourdough rises"))); got != "sourdough[0 1 2]" {
		t.Errorf("got %q", got)
	}
}

// invented returns links on so many subjects, and the subject of each. A title has words of its subject among common ones.
func invented(count, subjects int) (links []Link, subjectOf []int) {
	random := rand.New(rand.NewPCG(1, 2))
	common, own := rand.NewZipf(random, 1.1, 20, 50_000), rand.NewZipf(random, 1.5, 1, 29)
	word := func(prefix string, n int) string {
		for ; n > 0; n /= 16 {
			prefix += string(rune('a' + n%16))
		}
		return prefix + " "
	}
	for i := range count {
		subject := random.IntN(subjects)
		var text [2]string
		for j := range 18 {
			if j%4 == 0 {
				text[j%3%2] += word("zu", 30*subject+int(own.Uint64()))
			} else {
				text[j%3%2] += word("vo", int(common.Uint64()))
			}
		}
		address := fmt.Sprintf("https://%s.example/%d", strings.TrimSpace(word("site", int(common.Uint64()))), i)
		links = append(links, Link{address, text[1], text[0], 1_500_000_000 + int64(i)*3000})
		subjectOf = append(subjectOf, subject)
	}
	return links, subjectOf
}

func TestFindsInventedSubjects(t *testing.T) {
	links, subjectOf := invented(1000, 20)
	groups := find(t, links)
	seen, names, right := map[int]bool{}, map[string]bool{}, 0
	for _, g := range groups {
		if names[g.Name] {
			t.Errorf("two groups are named %q", g.Name)
		}
		names[g.Name] = true
		for _, member := range g.Members {
			if seen[member] {
				t.Errorf("link %d is in two groups", member)
			}
			seen[member] = true
			if subjectOf[member] == subjectOf[g.Members[0]] {
				right++
			}
		}
	}
	if len(groups) > 25 || right < 900 || len(seen)-right > 30 {
		t.Errorf("%d groups hold %d links, %d of them rightly", len(groups), len(seen), right)
	}
}

func TestOrderMakesNoDifference(t *testing.T) {
	links, _ := invented(500, 20)
	want := find(t, links)
	slices.Reverse(links)
	got := find(t, links)
	for _, g := range got {
		for i, member := range g.Members {
			g.Members[i] = len(links) - 1 - member
		}
	}
	if len(want) == 0 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTakingAGroupAwayLeavesTheOthers(t *testing.T) {
	links, _ := invented(1000, 20)
	before := find(t, links)
	var rest []Link
	for i, link := range links {
		if !slices.Contains(before[0].Members, i) {
			rest = append(rest, link)
		}
	}
	nameOf := map[string]string{}
	for _, g := range find(t, rest) {
		for _, member := range g.Members {
			nameOf[rest[member].URL] = g.Name
		}
	}
	moved := 0
	for _, g := range before[1:] {
		for _, member := range g.Members {
			if nameOf[links[member].URL] != g.Name {
				moved++
			}
		}
	}
	if moved > len(rest)/20 {
		t.Errorf("%d of %d links moved", moved, len(rest))
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, titled(strays)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestNoLinks(t *testing.T) {
	if groups := find(t, nil); len(groups) != 0 {
		t.Errorf("got %v", groups)
	}
}

func FuzzNamesAreFitForTags(f *testing.F) {
	f.Add("https://a,b.example/", "")
	f.Add("javascript:void(0)", "\xff, a-, 東, ー")
	f.Add("http://[::1]/%zz", strings.Repeat("й", 300))
	f.Add("http://../", "C# ㌔ ﬁ . x")
	f.Fuzz(func(t *testing.T, address, title string) {
		link := Link{URL: address, Title: title, Added: -1}
		for _, g := range find(t, append(titled(strays), link, link, link)) {
			if g.Name == "" || g.Name != strings.TrimSpace(g.Name) || strings.Contains(g.Name, ",") || g.Reason == "" {
				t.Errorf("got %q, because %q", g.Name, g.Reason)
			}
		}
	})
}

func BenchmarkFind(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		varied, _ := invented(count, 400)
		alike := make([]Link, count)
		for i := range alike {
			address := fmt.Sprintf("https://site%d.example.com/page/%d", i%500, i)
			alike[i] = Link{URL: address, Title: fmt.Sprint("Bookmark number ", i), Added: 1_600_000_000 + int64(i)*100}
		}
		for i, links := range [][]Link{varied, alike} {
			b.Run(fmt.Sprint([]string{"varied", "alike"}[i], "/", count), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					find(b, links)
				}
			})
		}
	}
}
