package icurves

import (
	"cmp"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// Component is an atomic component: curves that are tied together by crossings.
type Component struct {
	Labels describe.Set
	// Host is the zone of the whole diagram in which the component lies.
	Host describe.Set
}

// Components splits a description into its atomic components, each after those that it lies in.
//
// Two curves must cross if each has a wanted zone without the other and they
// also share one. The groups that this connects are the components: of any
// two, one lies in a single zone of the other, or they are apart. Tags that
// always occur together and cross nothing lie one inside the other.
func Components(d describe.Description) []Component {
	r := relate(d)
	var components []Component
	for left := allLabels(d); !left.Empty(); {
		labels := r.connected(left.First(), left)
		left = left.Minus(labels)
		components = append(components, Component{Labels: labels, Host: r.host(labels)})
	}
	slices.SortStableFunc(components, func(a, b Component) int { return cmp.Compare(a.Host.Len(), b.Host.Len()) })
	return components
}

// relations holds, for each label, the labels that contain it and those that it must cross.
type relations struct{ within, crosses []describe.Set }

func relate(d describe.Description) relations {
	r := relations{within: d.Within(), crosses: make([]describe.Set, len(d.Labels))}
	for _, zone := range d.Zones {
		for label := range zone.Set.All() {
			r.crosses[label] = r.crosses[label].Union(zone.Set)
		}
	}
	// Labels that share a zone must cross, unless one contains the other.
	for label, within := range r.within {
		for other := range within.All() {
			r.crosses[label] = r.crosses[label].Without(other)
			r.crosses[other] = r.crosses[other].Without(label)
		}
	}
	return r
}

// host returns the labels that contain all of a component. Lone labels that
// always occur together contain each other, and the earlier goes outside.
func (r relations) host(labels describe.Set) describe.Set {
	first := labels.First()
	host := r.within[first].Minus(labels)
	for label := range labels.All() {
		host = host.Intersect(r.within[label])
	}
	if labels.Len() == 1 {
		for other := range host.All() {
			if other > first && r.within[other].Has(first) {
				host = host.Without(other)
			}
		}
	}
	return host
}

// connected returns the labels that crossings among the given ones tie to first.
func (r relations) connected(first int, among describe.Set) describe.Set {
	var done describe.Set
	for open := describe.SetOf(first); !open.Empty(); {
		label := open.First()
		done = done.With(label)
		open = open.Union(r.crosses[label].Intersect(among)).Minus(done)
	}
	return done
}

func allLabels(d describe.Description) describe.Set {
	var all describe.Set
	for label := range d.Labels {
		all = all.With(label)
	}
	return all
}
