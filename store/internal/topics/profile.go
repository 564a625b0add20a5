package topics

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/subjects"
	"github.com/eulermark/eulermark/store/internal/terms"
)

const (
	// sampleBudget is about how many bookmarks are read for all groups together. Each has at least leastSample of its own read.
	sampleBudget, leastSample = 12_000, 16
	// mostFeatures are kept of each kind of a group's features.
	mostFeatures = 100
	secondsADay  = 24 * 60 * 60
)

// How much each kind of evidence counts. They add up to 1.
const (
	wordsWeight = 0.55
	tagsWeight  = 0.35
	daysWeight  = 0.1
	// nameWeight is how much the tags' names count among the words, against 1 for their bookmarks' texts.
	nameWeight = 0.5
)

// group is some tags and their bookmarks.
type group struct {
	tags []int
	rows []int32
}

type feature struct {
	id     int32
	weight float32
}

// likeness compares each two groups, from 0 to 1, by the words and sites of their bookmarks, the words in their tags'
// names, the telling tags that their bookmarks have, and the days on which these were saved.
func (lib *library) likeness(groups []group, isTelling func(tag int) bool) [][]float32 {
	n := len(groups)
	texts, names, tags, days := make([][]int32, n), make([][]int32, n), make([][]int32, n), make([][]int32, n)
	for i, g := range groups {
		sample := min(len(g.rows), max(leastSample, sampleBudget/n))
		for k := range sample {
			row := g.rows[k*len(g.rows)/sample]
			texts[i] = append(texts[i], lib.wordsOf(row)...)
			days[i] = append(days[i], int32(lib.rows[row].Added/secondsADay))
			for _, tag := range lib.tagsOf[row] {
				if isTelling(tag) {
					tags[i] = append(tags[i], int32(tag))
				}
			}
		}
		tags[i] = lib.aboveChance(tags[i], sample)
		for _, tag := range g.tags {
			if isTelling(tag) {
				names[i] = lib.appendWords(names[i], lib.names[tag])
			}
		}
	}
	words := weighed(texts, math.Sqrt)
	for i, name := range weighed(names, math.Sqrt) {
		words[i] = blend(words[i], name, nameWeight)
	}
	alike := make([][]float32, n)
	for i := range alike {
		alike[i] = make([]float32, n)
	}
	addCosines(alike, words, wordsWeight)
	addCosines(alike, weighed(tags, func(count float64) float64 { return math.Pow(count, 0.75) }), tagsWeight)
	addCosines(alike, weighed(withoutBulkDays(days), math.Sqrt), daysWeight)
	subtractUsual(alike)
	return alike
}

// aboveChance keeps those of a sample's tags that are clearly commoner in it than in the library.
func (lib *library) aboveChance(tags []int32, sample int) []int32 {
	const leastLift = 2
	counts := map[int32]int{}
	for _, tag := range tags {
		counts[tag]++
	}
	return slices.DeleteFunc(tags, func(tag int32) bool {
		return counts[tag] < sample && counts[tag]*len(lib.rows) < leastLift*sample*len(lib.carriers[tag])
	})
}

// subtractUsual takes from each likeness what its two groups have in common with any other. A big
// group is somewhat like all the rest, and so is every group in a library of one subject.
func subtractUsual(alike [][]float32) {
	const fewest = 8 // Among fewer groups, the usual one may well be related.
	if len(alike) < fewest {
		return
	}
	usual := make([]float32, len(alike))
	for i, row := range alike {
		sorted := slices.Clone(row)
		slices.Sort(sorted)
		usual[i] = sorted[len(row)/2]
	}
	for i, row := range alike {
		for j := range row {
			row[j] = max(0, row[j]-(usual[i]+usual[j])/2)
		}
	}
}

// withoutBulkDays drops the days that many groups have. They are those of an import, not of one interest.
func withoutBulkDays(days [][]int32) [][]int32 {
	const bulkShare = 0.2
	spread := map[int32]int{}
	for _, bag := range days {
		for _, day := range slices.Compact(slices.Sorted(slices.Values(bag))) {
			spread[day]++
		}
	}
	for i, bag := range days {
		days[i] = slices.DeleteFunc(bag, func(day int32) bool { return atLeast(spread[day], bulkShare, len(days)) })
	}
	return days
}

// wordsOf returns the distinct words of a bookmark's title, description and path, and its site as one more.
func (lib *library) wordsOf(row int32) []int32 {
	words, isRead := lib.words[row]
	if isRead {
		return words
	}
	text := lib.rows[row].OwnText()
	end := strings.LastIndexByte(text, '\n')
	title, rest, _ := strings.Cut(text[:max(end, 0)], "\n")
	description, _, _ := strings.Cut(rest, "\n")
	address := text[end+1:]
	if title != address {
		words = lib.appendWords(words, title)
	}
	words = lib.appendWords(words, description)
	if site := identity.Site(address); site != "" {
		_, path, _ := strings.Cut(address[strings.Index(address, "://")+len("://"):], "/")
		path, _, _ = strings.Cut(path, "?")
		words = append(lib.appendWords(words, path), lib.intern("//"+site))
	}
	slices.Sort(words)
	words = slices.Compact(words)
	lib.words[row] = words
	return words
}

func (lib *library) appendWords(ids []int32, text string) []int32 {
	for _, word := range terms.Words(text) {
		if !subjects.IsStopWord(word) && strings.ContainsFunc(word, unicode.IsLetter) {
			ids = append(ids, lib.intern(stem(word)))
		}
	}
	return ids
}

// stem cuts a word short, which joins most forms of it in any language that inflects at the end.
func stem(word string) string {
	const letters = 6
	count := 0
	for at := range word {
		if count++; count > letters {
			return word[:at]
		}
	}
	return word
}

func (lib *library) intern(word string) int32 {
	id, isKnown := lib.vocabulary[word]
	if !isKnown {
		id = int32(len(lib.vocabulary))
		lib.vocabulary[word] = id
	}
	return id
}

// weighed turns bags of features into vectors of length 1, sorted by id, in which a feature weighs more the fewer bags have it.
func weighed(bags [][]int32, damp func(count float64) float64) [][]feature {
	vectors, spread := make([][]feature, len(bags)), map[int32]int{}
	for i, bag := range bags {
		slices.Sort(bag)
		for k, id := range bag {
			if k == 0 || id != bag[k-1] {
				vectors[i] = append(vectors[i], feature{id: id})
				spread[id]++
			}
			vectors[i][len(vectors[i])-1].weight++
		}
	}
	for i, vector := range vectors {
		for k, f := range vector {
			rarity := math.Log(float64(len(bags)+1) / float64(max(spread[f.id], 2)))
			if spread[f.id] == 1 {
				rarity /= 2 // It matches nothing, and would otherwise crowd out what does.
			}
			vector[k].weight = float32(damp(float64(f.weight)) * rarity)
		}
		if len(vector) > mostFeatures {
			slices.SortFunc(vector, func(a, b feature) int { return cmp.Or(cmp.Compare(b.weight, a.weight), byID(a, b)) })
			vector = vector[:mostFeatures]
			slices.SortFunc(vector, byID)
		}
		vectors[i] = normalised(vector)
	}
	return vectors
}

func byID(a, b feature) int { return cmp.Compare(a.id, b.id) }

func normalised(vector []feature) []feature {
	var squares float64
	for _, f := range vector {
		squares += float64(f.weight * f.weight)
	}
	if squares == 0 {
		return nil
	}
	for k := range vector {
		vector[k].weight /= float32(math.Sqrt(squares))
	}
	return vector
}

// blend adds a weighted vector to another, and scales the sum to length 1.
func blend(vector, other []feature, weight float32) []feature {
	for _, f := range other {
		at, isShared := slices.BinarySearchFunc(vector, f, byID)
		if !isShared {
			vector = slices.Insert(vector, at, feature{id: f.id})
		}
		vector[at].weight += weight * f.weight
	}
	return normalised(vector)
}

// addCosines adds the weighted cosine of each two vectors to a matrix.
func addCosines(sums [][]float32, vectors [][]feature, weight float32) {
	holders := map[int32][]feature{} // by feature, with the numbers of vectors as ids
	for i, vector := range vectors {
		for _, f := range vector {
			for _, earlier := range holders[f.id] {
				sums[i][earlier.id] += weight * f.weight * earlier.weight
			}
			holders[f.id] = append(holders[f.id], feature{id: int32(i), weight: f.weight})
		}
		for j, sum := range sums[i][:i] {
			sums[j][i] = sum
		}
	}
}

// overlap returns for each group the cosine between its bookmarks and those of each earlier one.
func (lib *library) overlap(groups []group) [][]float64 {
	shared, holders := make([][]float64, len(groups)), make([][]int32, len(lib.rows))
	for i, g := range groups {
		shared[i] = make([]float64, i)
		for _, row := range g.rows {
			for _, j := range holders[row] {
				shared[i][j]++
			}
			holders[row] = append(holders[row], int32(i))
		}
		for j := range i {
			shared[i][j] /= math.Sqrt(max(1, float64(len(g.rows))*float64(len(groups[j].rows))))
		}
	}
	return shared
}
