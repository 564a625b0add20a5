package suggest

import (
	"fmt"
	"slices"
	"testing"
)

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"Crème Brûlées, CSS": "[creme brulee css]", "東京都のGo 本": "[東京 京都 都の go 本]", "C++ or C#, a+": "[c++ or c# a+]", " -": "[]",
	} {
		if got := fmt.Sprint(words(text)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func zoneOf(tags []int, host string, titles ...string) Zone {
	zone := Zone{Tags: tags}
	for i := range 4 * len(titles) {
		zone.Examples = append(zone.Examples, Link{URL: fmt.Sprintf("https://%s/%d", host, i), Title: titles[i%len(titles)]})
	}
	zone.Size = len(zone.Examples)
	return zone
}

func TestRankFollowsWordsHostsAndNames(t *testing.T) {
	tags := []string{"food", "travel", "web-design"}
	zones := []Zone{
		zoneOf([]int{0}, "pots.example", "Leek soup", "Rye bread", "Plum cake"),
		zoneOf([]int{1}, "maps.example", "Night trains", "京都の旅館案内"),
		zoneOf([]int{2}, "grid.example", "Kerning"),
	}
	model := Train(tags, zones)
	for link, want := range map[Link]int{
		{Title: "Trains of Peru"}: 1, {Title: "旅館を探す"}: 1, {URL: "https://www.grid.example/x"}: 2,
		{Title: "Webdesign today"}: 2, {Title: "Unheard of"}: 0, {URL: "%"}: 0,
	} {
		got := model.Rank(link)
		if got[0] != want || !slices.Equal(got, Train(tags, zones).Rank(link)) {
			t.Errorf("%v: got %v, want %d first, every time", link, got, want)
		}
	}
}

func TestNamesAreEnoughWithoutExamples(t *testing.T) {
	model := Train([]string{"go", "sql", "?"}, []Zone{{Tags: []int{2}}, {Tags: []int{0}}, {Tags: []int{1}}, {Tags: []int{0, 1}}})
	if got := model.Rank(Link{Title: "SQL in Go"}); !slices.Equal(got, []int{3, 1, 2, 0}) {
		t.Errorf("got %v", got)
	}
}
