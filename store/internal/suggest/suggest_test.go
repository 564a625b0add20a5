package suggest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

const (
	food = iota + 1
	travel
	webDesign
	baking
	rust
)

var names = map[int64]string{food: "food", travel: "travel", webDesign: "web-design", baking: "baking", rust: "rust"}

type library []Link

// add appends ten links for each title. They are saved at random times, so time says nothing.
func (l *library) add(site string, tags []int64, titles ...string) {
	for i := range 10 * len(titles) {
		id := int64(len(*l) + 1)
		*l = append(*l, Link{
			ID: id, URL: fmt.Sprintf("https://%s/%d", site, id), Title: titles[i%len(titles)], Tags: tags,
			Added: rand.New(rand.NewPCG(uint64(id), 1)).Int64N(10 * years),
		})
	}
}

func smallLibrary() (l library) {
	l.add("pots.example", []int64{food}, "Leek soup", "Plum jam")
	l.add("oven.example", []int64{food, baking}, "Rye bread")
	l.add("maps.example", []int64{travel}, "Night trains", "京都の旅館案内", "Путешествия поездом")
	l.add("grid.example", []int64{webDesign}, "Kerning")
	return l
}

func trained(t *testing.T, links []Link, names map[int64]string) *Model {
	t.Helper()
	m := New(links, names)
	if err := m.Train(t.Context(), Ranker{}); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEachKindOfEvidenceIsUsedAndNamed(t *testing.T) {
	links := smallLibrary()
	m := trained(t, links, names)
	for _, c := range []struct {
		link   Link
		tag    int64
		reason string
	}{
		{Link{Title: "Trains of Peru"}, travel, "like “Night trains” and 9 others"},
		{Link{Title: "旅館を探す"}, travel, "like “京都の旅館案内” and 9 others"},
		{Link{Title: "Путешественник"}, travel, "like “Путешествия поездом” and 9 others"},
		{Link{URL: "https://www.grid.example/x"}, webDesign, "like 10 others from grid.example"},
		{Link{Title: "Webdesign today"}, webDesign, "mentions “web-design”"},
		{Link{Title: "Why Rust?"}, rust, "mentions “rust”"},
		{Link{Title: "Unheard of", Tags: []int64{baking}}, food, "often goes with “baking”"},
		{Link{Title: "Unheard of", Added: links[len(links)-1].Added + 5}, webDesign, "saved at about the same time as another"},
	} {
		got := m.Suggest(c.link)
		if len(got) == 0 || got[0].Tag != c.tag || got[0].Reason.String() != c.reason {
			t.Errorf("%+v: got %v, want tag %d: %s", c.link, got, c.tag, c.reason)
		}
		if again := trained(t, links, names).Suggest(c.link); !reflect.DeepEqual(got, again) {
			t.Errorf("%+v: got %v, and another time %v", c.link, got, again)
		}
	}
	for _, s := range m.Suggest(Link{URL: "https://jackets.test/", Title: "Trust waxed cotton"}) {
		if s.Probability >= Likely {
			t.Errorf("a stranger gets %+v", s)
		}
	}
}

func TestTheTimeOfAnImportSaysNothing(t *testing.T) {
	links := smallLibrary()
	for i := range links {
		links[i].Added = years
	}
	m := trained(t, links, names)
	for _, added := range []int64{years - 1, years, years + 1} {
		if got := m.Suggest(Link{Title: "Unheard of", Added: added}); len(got) > 0 {
			t.Errorf("at %d: got %v", added, got)
		}
	}
}

func TestNamesAreEnoughWithoutExamples(t *testing.T) {
	got := trained(t, nil, names).Suggest(Link{Title: "Baking in space"})
	if len(got) != 1 || got[0].Tag != baking {
		t.Errorf("got %v", got)
	}
}

func TestAnUpdateCountsAsAFreshModelWould(t *testing.T) {
	links := smallLibrary()
	m := trained(t, links, names)
	for i := range 15 {
		links[i].Tags = []int64{rust}
	}
	links[20].Tags = nil
	renamed := map[int64]string{food: "food", travel: "kerning", webDesign: "web-design", baking: "baking", rust: "soup"}
	if !m.Update(append(slices.Clone(links[:15]), links[20]), nil, renamed) {
		t.Fatal("a change of tags needs no new model")
	}
	fresh := New(links, renamed)
	fresh.ranker = m.ranker
	for _, link := range []Link{{Title: "Leek soup"}, {Title: "Kerning"}, links[20], links[3]} {
		got, want := m.Suggest(link), fresh.Suggest(link)
		isSame := func(a, b Suggestion) bool {
			return a.Tag == b.Tag && math.Abs(float64(a.Probability-b.Probability)) < 1e-4
		}
		if !slices.EqualFunc(got, want, isSame) {
			t.Errorf("%+v: got %v, want %v", link, got, want)
		}
	}
}

func TestOneDropTeachesTheModel(t *testing.T) {
	m := trained(t, smallLibrary(), names)
	question := Link{URL: "https://crates.test/b", Title: "Borrow checker tips"}
	m.Update([]Link{{ID: 900, URL: "https://crates.test/a", Title: "The borrow checker", Tags: []int64{rust}}}, nil, names)
	if got := m.Suggest(question); got[0].Tag != rust {
		t.Errorf("got %v", got)
	}
	m.Update(nil, []int64{900}, names)
	if got := m.Suggest(question); slices.ContainsFunc(got, func(s Suggestion) bool { return s.Tag == rust }) {
		t.Errorf("after the deletion, got %v", got)
	}
	var many library
	for range 5 {
		many.add("other.example", nil, "One", "Two")
	}
	if m.Update(many, nil, names) {
		t.Error("a library that has been replaced needs a new model")
	}
}

// wordsOn writes a title, each word of which is on the subject by the given chance. Some of the rest mislead.
func wordsOn(subject int, chance float64, random *rand.Rand) (title string) {
	for range 6 {
		switch roll := random.Float64(); {
		case roll < chance:
			title += fmt.Sprintf(" s%dw%d", subject, random.IntN(30))
		case roll < chance+0.2*(1-chance):
			title += fmt.Sprintf(" s%dw%d", random.IntN(20), random.IntN(30))
		default:
			title += fmt.Sprintf(" any%d", random.IntN(500))
		}
	}
	return title
}

// bySubject makes links on twenty subjects. The tag of each is its subject plus one, unless it is hidden.
func bySubject(t *testing.T, chance float64, isHidden func(i, subject int) bool) (m *Model, hidden []int64, truth map[int64]int64) {
	t.Helper()
	random, tags, truth := rand.New(rand.NewPCG(3, 4)), map[int64]string{}, map[int64]int64{}
	links := make([]Link, 3000)
	for i := range links {
		id, subject := int64(i+1), random.IntN(20)
		links[i], truth[id] = Link{ID: id, Title: wordsOn(subject, chance, random), Added: random.Int64N(years)}, int64(subject+1)
		if isHidden(i, subject) {
			hidden = append(hidden, id)
		} else {
			links[i].Tags, tags[truth[id]] = []int64{truth[id]}, fmt.Sprint("tag", subject)
		}
	}
	return trained(t, links, tags), hidden, truth
}

func TestProbabilitiesAreCalibrated(t *testing.T) {
	m, hidden, truth := bySubject(t, 0.2, func(i, _ int) bool { return i%3 == 0 })
	all, err := m.SuggestAll(t.Context(), hidden)
	if err != nil {
		t.Fatal(err)
	}
	var bands [3]struct{ count, expected, right float64 }
	for i, suggestions := range all {
		for _, s := range suggestions {
			band := &bands[min(int(s.Probability*3), 2)]
			band.count, band.expected = band.count+1, band.expected+float64(s.Probability)
			if s.Tag == truth[hidden[i]] {
				band.right++
			}
		}
	}
	for i, band := range bands {
		if band.count < 50 || math.Abs(band.expected-band.right)/band.count > 0.1 {
			t.Errorf("band %d: %+v", i, band)
		}
	}
}

func TestAFewTagsDoNotClaimTheWholeLibrary(t *testing.T) {
	m, hidden, truth := bySubject(t, 0.6, func(i, subject int) bool { return subject > 1 || i%4 == 0 })
	all, err := m.SuggestAll(t.Context(), hidden)
	if err != nil {
		t.Fatal(err)
	}
	piles, right, wrong := m.Piles(hidden, all), 0, 0
	for _, pile := range piles {
		for _, member := range pile.Members {
			if truth[member.ID] == pile.Tag {
				right++
			} else {
				wrong++
			}
		}
		if !slices.IsSortedFunc(pile.Members, likeliestFirst) {
			t.Errorf("the pile of %d is out of order", pile.Tag)
		}
	}
	if len(piles) != 2 || right < 50 || wrong > right/10 {
		t.Errorf("%d piles have %d right and %d wrong", len(piles), right, wrong)
	}
}

func TestAcceptedPilesLeaveTheRestUnsure(t *testing.T) {
	m, hidden, truth := bySubject(t, 0.8, func(i, subject int) bool { return subject > 3 || i%4 != 0 })
	countWrong := func() (count int) {
		all, err := m.SuggestAll(t.Context(), hidden)
		if err != nil {
			t.Fatal(err)
		}
		for i, suggestions := range all {
			if len(suggestions) > 0 && suggestions[0].Probability >= 0.3 && suggestions[0].Tag != truth[hidden[i]] {
				count++
			}
		}
		return count
	}
	corrected := countWrong()
	m.ranker.byProbability = novelty{}
	if uncorrected := countWrong(); 2*corrected >= uncorrected {
		t.Errorf("%d links are offered a wrong tag, and %d by familiarity alone", corrected, uncorrected)
	}
}

func TestATagOnMostLinksMakesNoPile(t *testing.T) {
	var l library
	l.add("pots.example", []int64{food, baking}, "Rye bread")
	l.add("jars.example", []int64{food}, "Plum jam", "Leek soup")
	l.add("pots.example", nil, "Rye bread")
	m, ids := trained(t, l, names), []int64{31, 32, 33}
	all, err := m.SuggestAll(t.Context(), ids)
	if piles := m.Piles(ids, all); err != nil || len(piles) != 1 || piles[0].Tag != baking || len(piles[0].Members) != 3 {
		t.Errorf("got %+v, %v", piles, err)
	}
}

func TestTrainingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := New(smallLibrary(), names).Train(ctx, Ranker{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
