package drawing

import (
	"context"
	"errors"
	"slices"
)

// ErrNotBuilt ends a transaction that has asked for geometry. It should start again after [Requests.Build].
var ErrNotBuilt = errors.New("the geometry is yet to be built")

// Requests is the geometry that one write needs. A transaction only asks for it, since building it
// there would hold up every account's writes. A result is found by its shapes, so none can be stale.
type Requests struct {
	asked []*request
}

type request struct {
	shapes   Shapes
	build    func() (*Geometry, error) // nil once it has run
	geometry *Geometry
	err      error
}

// ask returns what was built for the shapes, or notes the request and returns ErrNotBuilt.
func (r *Requests) ask(shapes Shapes, build func() (*Geometry, error)) (*Geometry, error) {
	i := slices.IndexFunc(r.asked, func(q *request) bool { return slices.Equal(q.shapes, shapes) })
	if i < 0 {
		r.asked = append(r.asked, &request{shapes: shapes, build: build, err: ErrNotBuilt})
		return nil, ErrNotBuilt
	}
	return r.asked[i].geometry, r.asked[i].err
}

// IsPending reports whether something is still to be built. It is false for nil.
func (r *Requests) IsPending() bool {
	return r != nil && slices.ContainsFunc(r.asked, func(q *request) bool { return q.build != nil })
}

// Build builds what is pending. It fails only if ctx ends: a fault in the curves goes to whoever asks for them again.
func (r *Requests) Build(ctx context.Context) error {
	for _, q := range r.asked {
		if err := ctx.Err(); err != nil {
			return err
		}
		if q.build == nil {
			continue
		}
		if q.geometry, q.err = q.build(); q.err == nil {
			q.geometry.Field()
		}
		q.build = nil
	}
	return nil
}
