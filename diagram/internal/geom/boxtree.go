package geom

// leafEdges is the most edges that are compared one by one.
const leafEdges = 4

// node is the box round a run of consecutive edges. Nodes are stored in
// preorder: a node's first half follows it, and after indexes what follows both
// halves.
type node struct {
	box             Box
	from, to, after int32
}

func (n *node) edges() int32 { return n.to - n.from }

func (p *Polygon) buildTree(from, to int) Box {
	index := len(p.tree)
	p.tree = append(p.tree, node{})
	var box Box
	if to-from <= leafEdges {
		box = BoxOf(p.points[from : to+1])
	} else {
		middle := (from + to) / 2
		box = p.buildTree(from, middle).Union(p.buildTree(middle, to))
	}
	p.tree[index] = node{box, int32(from), int32(to), int32(len(p.tree))} //nolint:gosec // at most MaxPoints
	return box
}

// eachEdge visits, in order, the edges whose boxes are all wanted.
func (p *Polygon) eachEdge(wanted func(Box) bool, visit func(i int)) {
	for index := 0; index < len(p.tree); {
		n := &p.tree[index]
		if !wanted(n.box) {
			index = int(n.after)
			continue
		}
		if n.edges() <= leafEdges {
			for i := n.from; i < n.to; i++ {
				visit(int(i))
			}
		}
		index++
	}
}

// eachEdgePair visits every edge i of a and j of b whose boxes are within gap,
// until visit returns false. If a is b, it visits only pairs with i < j.
func eachEdgePair(a, b *Polygon, gap float64, visit func(i, j int) bool) {
	search := pairSearch{a, b, gap}
	search.descend(0, 0, visit)
}

type pairSearch struct {
	a, b *Polygon
	gap  float64
}

func (s *pairSearch) descend(indexA, indexB int32, visit func(i, j int) bool) bool {
	m, n := &s.a.tree[indexA], &s.b.tree[indexB]
	switch {
	case !m.box.Near(n.box, s.gap), s.a == s.b && m.from >= n.to:
		return true
	case m.edges() > leafEdges && m.edges() >= n.edges():
		return s.descend(indexA+1, indexB, visit) && s.descend(s.a.tree[indexA+1].after, indexB, visit)
	case n.edges() > leafEdges:
		return s.descend(indexA, indexB+1, visit) && s.descend(indexA, s.b.tree[indexB+1].after, visit)
	}
	for i := int(m.from); i < int(m.to); i++ {
		box := s.a.edgeBox(i)
		if !box.Near(n.box, s.gap) {
			continue
		}
		for j := int(n.from); j < int(n.to); j++ {
			if (s.a != s.b || i < j) && box.Near(s.b.edgeBox(j), s.gap) && !visit(i, j) {
				return false
			}
		}
	}
	return true
}

func (p *Polygon) edgeBox(i int) Box {
	box := Box{p.points[i], p.points[i+1]}
	if box.Min.X > box.Max.X {
		box.Min.X, box.Max.X = box.Max.X, box.Min.X
	}
	if box.Min.Y > box.Max.Y {
		box.Min.Y, box.Max.Y = box.Max.Y, box.Min.Y
	}
	return box
}

// Approach returns the middle of the narrowest gap between two outlines, if it
// is narrower than limit. It may misjudge an ellipse by LikenessError.
func Approach(a, b Shape, limit float64) (at Vec, found bool) {
	if !a.Bounds().Near(b.Bounds(), limit) {
		return Vec{}, false
	}
	p, q := a.polygon(), b.polygon()
	eachEdgePair(p, q, limit, func(i, j int) bool {
		if t, distance := p.edge(i).approach(q.edge(j)); distance < limit {
			near := p.edge(i).at(t)
			at, found, limit = near.Lerp(q.edge(j).nearest(near), 0.5), true, distance
		}
		return true
	})
	return at, found
}
