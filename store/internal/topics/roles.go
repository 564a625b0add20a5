package topics

import "slices"

// role is the part that a tag can play in the topics of a level.
type role int

const (
	subject role = iota // may be in any topic, and name it
	folder              // a subject that is divided by the tags inside it
	inner               // a subfolder: drawn with its folder, or found by zooming into it
	filler              // bookkeeping: may be added to a topic for the sake of its bookmarks
	skipped             // hidden, a wrapper, the double of another tag, or a name that recurs under many parents
)

const (
	// fewestToJudge is the size from which a level's proportions tell a wrapper from a favourite subject.
	fewestToJudge = 20
	wrapperShare  = 0.8
	// insideShare of a tag's bookmarks must have another tag for it to lie inside that. People retag a few.
	insideShare = 0.85
	doubleShare = 0.95
	// fewestDoubled keeps two rare tags from passing for one by chance.
	fewestDoubled = 4
)

func (l *level) assignRoles() {
	l.roles, l.children = make([]role, len(l.ids)), map[int][]int{}
	for _, tag := range l.order {
		if l.hidden[tag] || slices.Contains(l.scope, tag) {
			l.roles[tag] = skipped
		} else if l.isBookkeeping(tag) {
			l.roles[tag] = filler
		}
	}
	l.skipWrappers()
	l.findNesting()
	l.findFolders()
	l.skipScattered()
}

// skipWrappers skips the tags that hold nearly everything, unless most of that has no other tag.
func (l *level) skipWrappers() {
	if l.size < fewestToJudge {
		return
	}
	isWide := func(tag int) bool { return atLeast(l.count(tag), wrapperShare, l.size) }
	divides := func(tag int) bool { return l.roles[tag] == subject && !isWide(tag) }
	for _, tag := range l.order {
		if !isWide(tag) {
			break
		}
		if l.roles[tag] == filler || atLeast(l.countWith(tag, divides), 0.5, l.count(tag)) {
			l.roles[tag] = skipped
		}
	}
}

// countWith counts the rows of a tag that have some other tag which passes a test.
func (l *level) countWith(tag int, test func(other int) bool) (count int) {
	for _, row := range l.within[tag] {
		if slices.ContainsFunc(l.tagsOf[row], func(other int) bool { return other != tag && test(other) }) {
			count++
		}
	}
	return count
}

// findNesting notes each tag as a child of the bigger tags that it lies inside, and skips one that is all but equal to such a tag.
func (l *level) findNesting() {
	shared, isEarlier := make([]int, len(l.ids)), make([]bool, len(l.ids))
	for _, tag := range l.order {
		if l.roles[tag] != subject {
			continue
		}
		var parents []int
		for _, row := range l.within[tag] {
			for _, other := range l.tagsOf[row] {
				if isEarlier[other] {
					if shared[other]++; shared[other] == 1 {
						parents = append(parents, other)
					}
				}
			}
		}
		parents = slices.DeleteFunc(parents, func(other int) bool {
			both := shared[other]
			shared[other] = 0
			if both >= fewestDoubled && atLeast(both, doubleShare, l.count(other)) {
				l.roles[tag] = skipped
			}
			return !atLeast(both, insideShare, l.count(tag))
		})
		if isEarlier[tag] = l.roles[tag] == subject; isEarlier[tag] {
			for _, parent := range parents {
				l.children[parent] = append(l.children[parent], tag)
			}
		}
	}
}

// findFolders tells a folder, whose other tags mostly lie inside it, from a common tag that cuts across others.
func (l *level) findFolders() {
	const dividedShare, ownShare = 0.15, 0.4
	inFolder, isChild := make([]bool, len(l.rows)), make([]bool, len(l.ids))
	for _, tag := range l.order {
		if l.roles[tag] != subject {
			continue
		}
		inside := 0
		for _, row := range l.within[tag] {
			if inFolder[row] {
				inside++
			}
		}
		if atLeast(inside, insideShare, l.count(tag)) {
			l.roles[tag] = inner
			continue
		}
		if len(l.children[tag]) == 0 {
			continue
		}
		for _, child := range l.children[tag] {
			isChild[child] = true
		}
		divided := l.countWith(tag, func(other int) bool { return isChild[other] })
		mixed := l.countWith(tag, func(other int) bool { return l.roles[other] < filler })
		for _, child := range l.children[tag] {
			isChild[child] = false
		}
		if atLeast(divided, dividedShare, l.count(tag)) && atLeast(divided, ownShare, mixed) {
			l.roles[tag] = folder
			mark(inFolder, l.within[tag])
		}
	}
}

// skipScattered skips a name that recurs under many parents: its bookmarks are spread over
// tags that can stand alone, while it cannot. Drawing it would tie those tags together.
func (l *level) skipScattered() {
	const aloneShare, fewestParents = 0.3, 3
	isOuter := func(tag int) bool { return l.roles[tag] <= folder }
	standsAlone := make([]bool, len(l.ids))
	for _, tag := range l.order {
		standsAlone[tag] = isOuter(tag) && atLeast(l.count(tag)-l.countWith(tag, isOuter), aloneShare, l.count(tag))
	}
	for _, tag := range l.order {
		if !isOuter(tag) || !atLeast(l.countWith(tag, func(other int) bool { return standsAlone[other] }), doubleShare, l.count(tag)) {
			continue
		}
		under, most := map[int]int{}, 0
		for _, row := range l.within[tag] {
			for _, other := range l.tagsOf[row] {
				if standsAlone[other] {
					under[other]++
					most = max(most, under[other])
				}
			}
		}
		if len(under) >= fewestParents && !atLeast(most, 0.5, l.count(tag)) {
			l.roles[tag] = skipped
		}
	}
}
