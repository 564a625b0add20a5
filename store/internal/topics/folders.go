package topics

import (
	"context"
	"slices"
)

const (
	// A folder is a topic of its own from this share of the library, and this many bookmarks.
	bigShare, bigCount = 0.015, 15
	// A folder is split into several topics from this share of the library, and this many bookmarks.
	splitShare, splitCount = 0.2, 500
	deepestScope           = 2
)

// planFolders makes topics of the big folders. It leaves places for the other tags in proportion to their bookmarks.
func (l *level) planFolders(ctx context.Context, places int) (drafts []draft, err error) {
	big := slices.DeleteFunc(slices.Clone(l.order), func(tag int) bool {
		return l.roles[tag] != folder || l.taken[tag] || !l.isOwnTopic(tag)
	})
	for _, tag := range big {
		if len(drafts) >= places {
			break
		}
		l.taken[tag] = true
		if atLeast(l.count(tag)-l.gain(tag), goalShare, l.count(tag)) {
			continue
		}
		parts, err := l.split(ctx, tag, (places-len(drafts))*l.gain(tag)/(l.size-l.held)*3/4)
		if err != nil {
			return nil, err
		}
		if parts == nil {
			tags := l.withSubfolders([]int{tag})
			l.cover(tags...)
			parts = []draft{l.draftOf(tags, []int{tag})}
		}
		drafts = append(drafts, parts...)
	}
	return drafts, nil
}

// isOwnTopic reports whether a folder is a topic of its own. In a small library one that is not big
// may still be a main interest, if its subfolders make a picture.
func (l *level) isOwnTopic(tag int) bool {
	const mainShare = 0.04
	count := l.count(tag)
	isMain := count >= leastCount && atLeast(count, mainShare, l.tagged) && 1+len(l.children[tag]) >= fewestTags
	return l.isBig(count) || isMain
}

// split plans topics inside a very big folder. It returns none if they would leave out much of it, as they
// do its bookmarks that are in no subfolder.
func (l *level) split(ctx context.Context, tag, places int) ([]draft, error) {
	isVeryBig := l.count(tag) >= splitCount && atLeast(l.count(tag), splitShare, l.tagged)
	if !isVeryBig || len(l.children[tag]) < mostTags || len(l.scope) >= deepestScope {
		return nil, nil
	}
	inside := newLevel(l.library, append(slices.Clip(l.scope), tag), l.fixed, slices.Clone(l.covered))
	before := inside.held
	parts, err := inside.plan(ctx, places)
	if err != nil || len(parts) == 0 || !atLeast(inside.held, goalShare, inside.size) {
		return nil, err
	}
	copy(l.covered, inside.covered)
	l.held += inside.held - before
	return parts, nil
}

// withSubfolders adds the main tags inside some tags, as far as there is room. One that lies
// inside another of them is added only if there are too few others to make a picture.
func (l *level) withSubfolders(tags []int) []int {
	const fewest, leastShare, mostTried = 5, 0.01, 200
	var children []int
	for _, tag := range tags {
		children = append(children, l.children[tag]...)
	}
	slices.SortStableFunc(children, l.biggerFirst)
	children = children[:min(len(children), mostTried)]
	outer, size := len(tags), l.measure(tags).size
	for _, deeper := range []bool{false, true} {
		for _, child := range children {
			if len(tags) == mostTags || deeper && len(tags) >= fewest || !atLeast(l.count(child), leastShare, size) {
				break
			}
			isDrawn := func(other int) bool { return slices.Contains(tags[outer:], other) }
			if l.taken[child] || l.roles[child] > inner || !deeper && atLeast(l.countWith(child, isDrawn), 0.5, l.count(child)) {
				continue
			}
			if more := append(slices.Clip(tags), child); !slices.Contains(tags, child) && l.fits(more) {
				tags, l.taken[child] = more, true
			}
		}
	}
	return tags
}
