package store

import (
	"context"
	"errors"
	"slices"

	"gorm.io/gorm"
)

// mostRestarts is how often a write starts again for want of geometry. One or two restarts are usual. After
// these, other writes keep changing its curves, so it builds under the lock and cannot be starved.
const mostRestarts = 5

// errUnprepared ends a transaction that has asked for geometry.
var errUnprepared = errors.New("the geometry is yet to be built")

// geometryRequests is the geometry that one write needs. A transaction only asks for it, since building it
// there would hold up every account's writes. A result is found by its curves, so none can be stale.
type geometryRequests struct {
	asked []*geometryRequest
}

type geometryRequest struct {
	key      []labelledShape
	build    func() (*geometry, error) // nil once it has run; it must not use the transaction
	geometry *geometry
	err      error
}

// writeWithGeometry runs an action as one transaction. If the action asks for
// geometry, it is rolled back, and starts again once that has been built.
func (l *Library) writeWithGeometry(ctx context.Context, action func(*txn) error) error {
	work := new(geometryRequests)
	for restarts := 0; ; restarts++ {
		if restarts == mostRestarts {
			work = nil
		}
		err := l.store.write(ctx, func(db *gorm.DB) error {
			t := l.begin(db)
			t.requests = work
			return untilFailure(t.requireAccount, func() error { return action(t) })
		})
		if err == nil || !work.isPending() {
			return err
		}
		if err := work.build(ctx); err != nil {
			return err
		}
	}
}

// geometry returns what was built for the curves, or asks for that and returns errUnprepared.
func (g *geometryRequests) geometry(key []labelledShape, build func() (*geometry, error)) (*geometry, error) {
	i := slices.IndexFunc(g.asked, func(r *geometryRequest) bool { return slices.Equal(r.key, key) })
	if i < 0 {
		g.asked = append(g.asked, &geometryRequest{key: key, build: build, err: errUnprepared})
		return nil, errUnprepared
	}
	return g.asked[i].geometry, g.asked[i].err
}

func (g *geometryRequests) isPending() bool {
	return g != nil && slices.ContainsFunc(g.asked, func(r *geometryRequest) bool { return r.build != nil })
}

func (g *geometryRequests) build(ctx context.Context) error {
	for _, r := range g.asked {
		if err := ctx.Err(); err != nil {
			return err
		}
		if r.build == nil {
			continue
		}
		if r.geometry, r.err = r.build(); r.err == nil {
			r.geometry.field()
		}
		r.build = nil
	}
	return nil
}
