package describe

import (
	"math"
	"slices"
	"testing"
)

func TestSetSpansBothWords(t *testing.T) {
	labels := []int{0, 63, 64, MaxLabels - 1}
	s := SetOf(labels...)
	if !slices.Equal(slices.Collect(s.All()), labels) || s.Len() != 4 || s.Has(1) || s.Has(-1) || s.Has(MaxLabels) {
		t.Errorf("the set holds %v", slices.Collect(s.All()))
	}
	if s.Toggle(0).Without(63).First() != 64 || !SetOf(64).Within(s) || s.Within(SetOf(64)) || SetOf(64).Compare(SetOf(0, 63)) <= 0 {
		t.Error("the high word is mishandled")
	}
}

func TestNewIsCanonical(t *testing.T) {
	d := New([]string{"a", "b", "c"}, []Zone{
		{SetOf(2), math.MaxInt}, {SetOf(0, 1), 2}, {Set{}, 7}, {SetOf(1), 0}, {SetOf(1, 0), 3}, {SetOf(2), math.MaxInt},
	})
	if want := []Zone{{SetOf(1), 0}, {SetOf(0, 1), 5}, {SetOf(2), maxCount}}; !slices.Equal(d.Zones, want) {
		t.Errorf("zones are %v, want %v", d.Zones, want)
	}
	if count, wanted := d.Count(d.SetOf([]string{"b", "a"})); count != 5 || !wanted {
		t.Errorf("ab has %d items", count)
	}
	if part := d.Restrict(SetOf(1)); !slices.Equal(part.Labels, []string{"b"}) || !slices.Equal(part.Zones, []Zone{{SetOf(0), 5}}) {
		t.Errorf("restricted to b it is %v", part)
	}
}
