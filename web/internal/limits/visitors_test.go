package limits

import (
	"fmt"
	"net/netip"
	"testing"
	"time"
)

func TestVisitorBudgetsRefillAndBelongToOneSubscriber(t *testing.T) {
	l, now := NewVisitors(50), time.Now()
	admitted := func(at time.Time) (count int) {
		for i := range 2 * requestBurst {
			if l.Admit(netip.MustParseAddr(fmt.Sprintf("2001:db8::%x", i)), at) == 0 {
				count++
			}
		}
		return count
	}
	if burst, later := admitted(now), admitted(now.Add(time.Second)); burst != requestBurst || later != 50 {
		t.Errorf("admitted %d at once and %d a second later", burst, later)
	}
	if l = NewVisitors(0); admitted(now) != 2*requestBurst {
		t.Error("a rate of 0 is limited")
	}
}

func TestStreamsAreCappedForAnAddressAndInAll(t *testing.T) {
	l := NewVisitors(50)
	var releases []func()
	for client := range streamsInAll/streamsPerClient + 1 {
		for range streamsPerClient + 1 {
			if release, ok := l.Streams.Open(netip.AddrFrom4([4]byte{192, 0, 2, byte(client)})); ok {
				releases = append(releases, release)
			}
		}
		if want := min((client+1)*streamsPerClient, streamsInAll); len(releases) != want {
			t.Fatalf("%d streams are open, want %d", len(releases), want)
		}
	}
	for _, release := range releases {
		release()
	}
	if l.Streams.total != 0 || len(l.Streams.held) != 0 {
		t.Errorf("%d streams of %d addresses are left", l.Streams.total, len(l.Streams.held))
	}
}
