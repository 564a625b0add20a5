package filing

import (
	"cmp"
	"slices"
)

// A Link is a bookmark with its tags, which are sorted.
type Link struct {
	ID   int64
	Tags []int64
}

// Tags names a library's tags.
type Tags struct {
	Name  func(tag int64) string
	Named func(folder string) int64 // the tag that a folder's name would be, or 0
}

type planner struct {
	top      *Node
	tags     Tags
	byTag    map[int64][]*Node // the remembered folders
	newcomer map[*Node][]waiting
}

// A home is where a link is to be.
type home struct {
	node     *Node
	position int64
	isBroken bool // the link has lost the tag of a folder that it came from
}

// Plan files every link at least once, and returns the top of the tree.
func Plan(memory Memory, links []Link, tags Tags) *Node {
	top, origins := memory.Origins()
	p := planner{top: top, tags: tags, byTag: map[int64][]*Node{}, newcomer: map[*Node][]waiting{}}
	byLink := make(map[int64][]Origin, len(origins))
	for _, origin := range origins {
		byLink[origin.Link] = append(byLink[origin.Link], origin)
		origin.Node.reach(origin.Position)
		for n := origin.Node; n != nil; n = n.Parent {
			n.size++
		}
	}
	p.index(top)
	uses := map[int64]int{}
	for _, link := range links {
		p.file(link, byLink[link.ID])
		for _, tag := range link.Tags {
			uses[tag]++
		}
	}
	for node, group := range p.newcomer {
		nesting{tags.Name, uses}.divide(node, group, 0)
	}
	top.settle()
	return top
}

// index lists the folders by tag. One that never had a tag attracts the links with a tag of its name.
func (p *planner) index(n *Node) {
	for _, child := range n.Children {
		if child.Tag == 0 && child.Root == "" {
			child.Tag = p.tags.Named(child.Name)
		}
		if child.Tag != 0 {
			p.byTag[child.Tag] = append(p.byTag[child.Tag], child)
		}
		p.index(child)
	}
}

func (p *planner) file(link Link, origins []Origin) {
	homes, lost := p.homes(link, origins)
	gained := slices.DeleteFunc(slices.Clone(link.Tags), func(tag int64) bool {
		return slices.ContainsFunc(origins, func(o Origin) bool { return has(o.Tags, tag) || o.Node.leadsThrough(tag) })
	})
	// Only one of a link's places follows its new tags: a broken one, or else the first.
	first := max(0, slices.IndexFunc(homes, func(h home) bool { return h.isBroken }))
	homes[0], homes[first] = homes[first], homes[0]
	if rival := p.bestFit(link, gained, lost, homes[0].node); rival != nil &&
		(homes[0].isBroken || held(rival, link.Tags) > held(homes[0].node, link.Tags)) {
		homes[0] = home{node: rival, position: last}
	}
	fresh := slices.DeleteFunc(gained, func(tag int64) bool { return len(p.byTag[tag]) > 0 })
	for i, h := range homes {
		switch {
		case i == 0 && len(fresh) > 0:
			p.newcomer[h.node] = append(p.newcomer[h.node], waiting{link.ID, fresh})
		case !isCovered(homes, i):
			h.node.reach(h.position)
			h.node.Links = append(h.node.Links, Entry{link.ID, h.position})
		}
	}
}

// homes returns a link's old folders, each without the levels whose tags it has lost, and those tags.
func (p *planner) homes(link Link, origins []Origin) (homes []home, lost []int64) {
	if len(origins) == 0 {
		return []home{{node: p.top, position: last}}, nil
	}
	for _, origin := range origins {
		h := home{node: p.top, position: origin.Position}
		for _, level := range origin.Node.Path() {
			switch {
			case has(origin.Tags, level.Tag) && !has(link.Tags, level.Tag):
				h.isBroken, lost = true, append(lost, level.Tag)
			case h.isBroken:
				h.node = h.node.child(level)
			default:
				h.node = level
			}
		}
		homes = append(homes, h)
	}
	return homes, lost
}

// isCovered reports whether another of a link's homes says all that this one does.
func isCovered(homes []home, i int) bool {
	for j, other := range homes {
		if j != i && other.node == homes[i].node && homes[i].isBroken == other.isBroken {
			if j < i {
				return true
			}
			continue
		}
		isOutside := func(level *Node) bool { return level.Tag != 0 && !other.node.leadsThrough(level.Tag) }
		goesFirst := cmp.Or(len(other.node.Path())-len(homes[i].node.Path()), i-j) > 0
		if homes[i].isBroken && (!other.isBroken || goesFirst) && !slices.ContainsFunc(homes[i].node.Path(), isOutside) {
			return true
		}
	}
	return false
}

// bestFit returns the remembered folder that suits a link best, of those that have a tag that it has gained, or nil.
func (p *planner) bestFit(link Link, gained, lost []int64, old *Node) (best *Node) {
	if len(gained) == 0 {
		return nil
	}
	var bestMerits [5]int
	for _, tag := range link.Tags {
		for _, folder := range p.byTag[tag] {
			if held(folder, gained) == 0 || slices.ContainsFunc(lost, folder.leadsThrough) {
				continue
			}
			merits := [...]int{held(folder, link.Tags), held(folder, gained), -lacking(folder, link.Tags), sharedLevels(folder, old), folder.size}
			if best == nil || slices.CompareFunc(merits[:], bestMerits[:], cmp.Compare) > 0 {
				best, bestMerits = folder, merits
			}
		}
	}
	return best
}

func has(sorted []int64, tag int64) bool {
	_, found := slices.BinarySearch(sorted, tag)
	return found
}

func (n *Node) leadsThrough(tag int64) bool {
	for ; n != nil; n = n.Parent {
		if n.Tag == tag {
			return true
		}
	}
	return false
}

// held counts the tags that are on the way to a folder.
func held(n *Node, tags []int64) (count int) {
	for _, tag := range tags {
		if n.leadsThrough(tag) {
			count++
		}
	}
	return count
}

// lacking counts the levels on the way to a folder whose tags are not among these.
func lacking(n *Node, tags []int64) (count int) {
	for ; n != nil; n = n.Parent {
		if n.Tag != 0 && !has(tags, n.Tag) {
			count++
		}
	}
	return count
}

func sharedLevels(a, b *Node) (count int) {
	for one, other := a.Path(), b.Path(); count < min(len(one), len(other)) && one[count] == other[count]; {
		count++
	}
	return count
}
