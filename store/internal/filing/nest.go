package filing

import (
	"cmp"
	"slices"
)

const (
	maxNewLevels = 12
	// So many links are worth a subfolder, even of a tag that is mostly used elsewhere.
	worthAFolder = 5
)

// waiting is a link with those of its tags that have no folder yet.
type waiting struct {
	link int64
	tags []int64
}

// nesting makes folders from tags, by containment: every link in a folder has the tags of all the folders above it.
type nesting struct {
	name func(tag int64) string
	uses map[int64]int // in the whole library
}

// divide gives each link to the folder of its tag that is commonest in the group, and divides these folders in turn.
func (s nesting) divide(n *Node, group []waiting, level int) {
	counts := map[int64]int{}
	for _, w := range group {
		for _, tag := range w.tags {
			counts[tag]++
		}
	}
	// Of two tags on the same links the older is the outer, since an import makes a folder's tag before its subfolders'.
	outerFirst := func(a, b int64) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }
	parts := map[int64][]waiting{}
	for _, w := range group {
		var tag int64
		if len(w.tags) > 0 {
			tag = slices.MinFunc(w.tags, outerFirst)
		}
		parts[tag] = append(parts[tag], waiting{w.link, slices.DeleteFunc(w.tags, func(other int64) bool { return other == tag })})
	}
	for tag, part := range parts {
		if tag != 0 && (level == 0 || level < maxNewLevels && s.deservesSubfolder(tag, part, len(group))) {
			s.divide(n.child(&Node{Name: s.name(tag), Tag: tag}), part, level+1)
			continue
		}
		for _, w := range part {
			n.Links = append(n.Links, Entry{w.link, last})
		}
	}
}

// deservesSubfolder keeps a richly tagged library from becoming a chain of folders for each link.
func (s nesting) deservesSubfolder(tag int64, part []waiting, groupSize int) bool {
	if len(part) == 1 {
		return s.uses[tag] == 1 && len(part[0].tags) == 0 && groupSize > 1
	}
	return len(part) >= worthAFolder || len(part) == s.uses[tag]
}
