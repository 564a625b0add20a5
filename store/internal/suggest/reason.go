package suggest

import (
	"cmp"
	"fmt"
)

// A Reason is the strongest evidence for a tag. It is cheap to keep, and is put into words only when shown.
type Reason struct {
	kind    reasonKind
	count   int32
	subject string
}

type reasonKind uint8

const (
	byHabit reasonKind = iota
	byName
	bySite
	byLikeness
	byTime
	byCompany
)

func (q *query) reasonFor(c *candidate) Reason {
	e, from := &c.evidence, &c.sources
	best, strength := Reason{}, float32(0.02)
	consider := func(applies bool, evidence float32, kind reasonKind, count int32, subject string) {
		if applies && evidence > strength {
			best, strength = Reason{kind, count, subject}, evidence
		}
	}
	// A name and a site are what a person can check at a glance, so they are favoured.
	consider(c.isNamed(), 2*e[nameHolds], byName, 0, q.names.byID[q.tags[c.tag].id])
	consider(from.onSite > 0, 1.5*e[siteShare], bySite, from.onSite, q.doc.host)
	if e[bestSimilarity] > 0 {
		nearest := &q.docs[from.nearest]
		consider(true, e[neighbourVote], byLikeness, max(from.alike-1, 0), cmp.Or(nearest.title, nearest.host))
	}
	consider(from.atSameTime > 0, max(e[minutesVote], e[daysVote]/2), byTime, from.atSameTime, "")
	consider(len(q.doc.tags) > 0, e[company], byCompany, 0, q.names.byID[q.tags[from.partner].id])
	return best
}

func (r Reason) String() string {
	const longest = 50 // letters of a title
	others := fmt.Sprintf("%d others", r.count)
	if r.count == 1 {
		others = "another"
	}
	switch r.kind {
	case byName:
		return "mentions “" + r.subject + "”"
	case bySite:
		return "like " + others + " from " + r.subject
	case byLikeness:
		title := fmt.Sprintf("%.*s", longest, r.subject)
		if len(title) < len(r.subject) {
			title += "…"
		}
		if r.count == 0 {
			return "like “" + title + "”"
		}
		return "like “" + title + "” and " + others
	case byTime:
		return "saved at about the same time as " + others
	case byCompany:
		return "often goes with “" + r.subject + "”"
	}
	return "shares a few words with its bookmarks"
}

// Summary says in a few words what the commonest kind of reason is among those of a pile.
func Summary(reasons []Reason) string {
	counts, best := map[Reason]int{}, Reason{}
	for _, r := range reasons {
		if r.count = 0; r.kind == byLikeness {
			r.subject = ""
		}
		if counts[r]++; counts[r] > counts[best] {
			best = r
		}
	}
	some := fmt.Sprint(counts[best])
	if counts[best] == len(reasons) {
		some = "all"
	}
	switch {
	case best.kind == byName && counts[best] > 1:
		return some + " mention “" + best.subject + "”"
	case best.kind == bySite && counts[best] > 1:
		return some + " are from " + best.subject + ", like others with this tag"
	case best.kind == byTime:
		return "saved at about the same time as others with this tag"
	}
	return "like others with this tag"
}
