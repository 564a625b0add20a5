package anneal

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// samples is at how many places one ellipse is put into the other's
	// equation. Crossings that fall between two of them graze, and count as a gap of 0.
	samples    = 24
	sampleStep = 2 * math.Pi / samples
	// clearSine is the sine of the angle, about 20°, below which a crossing is hard to follow.
	clearSine = 0.35
)

// harmonics holds the cosine and sine of each sample's angle, and of twice that.
var harmonics = func() (table [samples][2]vec) {
	for i := range table {
		table[i] = [2]vec{geom.Direction(float64(i) * sampleStep), geom.Direction(float64(2*i) * sampleStep)}
	}
	return table
}()

// station is a place where a curve crosses another. By Green's theorem, an
// arc's part in the area of a zone is the difference of swept at its ends.
type station struct {
	position, swept, length float64
	other                   int32
	enters                  bool
}

// meeting is how two curves, A and B, lie to each other. Unlike geom.Meet it
// is approximate and allocates nothing, since a search needs millions.
type meeting struct {
	onA, onB   []station
	aInB, bInA bool    // set only if they do not cross
	gap        float64 // the narrowest place at which they run side by side
	shallow    float64 // 0 for clear crossings, and up to 1 for each that is not
	work       int
}

// find relates a and b. Gaps beyond reach need not be found.
func (m *meeting) find(a, b *shape, reach float64) {
	m.onA, m.onB, m.aInB, m.bInA, m.gap, m.shallow, m.work = m.onA[:0], m.onB[:0], false, false, reach, 0, 0
	// A polyline, or else the smaller ellipse, is the one to walk along.
	swap := a.form == nil && b.form != nil || (a.form == nil) == (b.form == nil) && a.rx > b.rx
	if swap {
		a, b = b, a
	}
	switch {
	case a.form != nil:
		m.findOnOutline(a, b, reach)
	case a.round() && b.round():
		m.findOnCircles(a, b)
	default:
		m.findOnEllipses(a, b)
	}
	if swap {
		m.onA, m.onB, m.aInB, m.bInA = m.onB, m.onA, m.bInA, m.aInB
	}
}

func (m *meeting) add(onA, onB station, aEnters bool) {
	onA.enters, onB.enters = aEnters, !aEnters
	m.onA, m.onB = append(m.onA, onA), append(m.onB, onB)
	m.work += crossingWork
}

func (m *meeting) noteAngle(sine float64) {
	if sine < clearSine {
		m.shallow += square(1 - sine/clearSine)
	}
}

func (m *meeting) findOnCircles(a, b *shape) {
	offset := b.center.Sub(a.center)
	d := offset.Len()
	apart, within := d-a.rx-b.rx, b.rx-a.rx-d
	m.gap = min(m.gap, math.Abs(apart), math.Abs(within))
	if apart >= 0 || within >= 0 {
		m.aInB = within >= 0
		return
	}
	along := (d*d + a.rx*a.rx - b.rx*b.rx) / (2 * d)
	across := math.Sqrt(max(0, a.rx*a.rx-along*along))
	for _, side := range [2]float64{-across, across} {
		p := a.center.Add(vec{X: along / d, Y: side / d}.Turned(offset))
		m.add(a.station(a.local(p)), b.station(b.local(p)), side < 0)
		m.noteAngle(d * across / (a.rx * b.rx))
	}
}

// wave is B's equation along A, as a function of the position on A: negative inside B.
type wave struct {
	mean          float64
	first, second vec
}

// near returns the wave and its slope a small angle after a sample, and A's unit vector there.
func (w *wave) near(sample int, angle float64) (value, slope float64, u vec) {
	aa := angle * angle
	u = harmonics[sample][0].Turned(vec{X: 1 - aa*(0.5-aa*(1.0/24)), Y: angle * (1 - aa*(1.0/6-aa*(1.0/120)))})
	double := u.Turned(u)
	return w.mean + w.first.Dot(u) + w.second.Dot(double), u.Cross(w.first) + 2*double.Cross(w.second), u
}

func (m *meeting) findOnEllipses(a, b *shape) {
	m.work += ellipsesWork
	c := b.local(a.center)
	cos, sin := a.axis.Dot(b.axis), b.axis.Cross(a.axis)
	u, v := vec{X: a.rx * cos / b.rx, Y: a.rx * sin / b.ry}, vec{X: -a.ry * sin / b.rx, Y: a.ry * cos / b.ry}
	w := wave{
		mean:   c.Dot(c) + (u.Dot(u)+v.Dot(v))/2 - 1,
		first:  vec{X: 2 * c.Dot(u), Y: 2 * c.Dot(v)},
		second: vec{X: (u.Dot(u) - v.Dot(v)) / 2, Y: u.Dot(v)},
	}
	var values [samples + 2]float64
	for i := range samples / 2 {
		even, odd := w.mean+w.second.Dot(harmonics[i][1]), w.first.Dot(harmonics[i][0])
		values[i+1], values[i+1+samples/2] = even+odd, even-odd
	}
	values[0], values[samples+1] = values[samples], values[1]
	for i := range samples {
		before, here, after := values[i], values[i+1], values[i+2]
		if (here < 0) != (after < 0) {
			m.addRoot(a, b, &w, i, here, after)
		}
		if (here-before)*(after-here) > 0 {
			continue
		}
		apex := 0.0
		if bend := before + after - 2*here; bend != 0 {
			apex = sampleStep * (before - after) / (2 * bend)
		}
		value, _, at := w.near(i, apex)
		if (value < 0) != (here < 0) {
			m.gap = 0
		} else if math.Abs(math.Sqrt(value+1)-1)*b.ry < m.gap {
			m.gap = min(m.gap, math.Abs(b.distance(a.center.Add(a.radius(at)))))
		}
	}
	if len(m.onA) == 0 {
		m.aInB = values[0] < 0
	}
}

// addRoot adds the crossing between a sample and the next, by Newton's method within that bracket.
func (m *meeting) addRoot(a, b *shape, w *wave, sample int, here, after float64) {
	low, high, angle := 0.0, sampleStep, sampleStep*here/(here-after)
	for range 2 {
		value, slope, _ := w.near(sample, angle)
		if (value < 0) == (here < 0) {
			low = angle
		} else {
			high = angle
		}
		if angle -= value / slope; !(angle >= low && angle <= high) {
			angle = (low + high) / 2
		}
	}
	_, slope, u := w.near(sample, angle)
	v := b.local(a.center.Add(a.radius(u)))
	m.add(a.station(u), b.station(v), after < 0)
	speed, gradient := vec{X: a.rx * u.Y, Y: a.ry * u.X}, vec{X: 2 * v.X / b.rx, Y: 2 * v.Y / b.ry}
	m.noteAngle(math.Abs(slope) / math.Sqrt(speed.Dot(speed)*gradient.Dot(gradient)))
}

func square(x float64) float64 { return x * x }
