package dates

import (
	"errors"
	"testing"
	"time"
)

func TestSpellingsOfOneTime(t *testing.T) {
	want := time.Date(2017, time.July, 14, 2, 40, 0, 0, time.UTC)
	for _, text := range []string{
		"1500000000", " 1500000000.25 ", "1500000000999", "1500000000000000", "1500000000000000000",
		"13144473600000000", "131444736000000000",
		"2017-07-14T02:40:00Z", "2017-07-14T02:40:00.123Z", "2017-07-14T04:40:00+0200", "2017-07-14T04:40:00+02:00",
		"2017-07-14 02:40:00", "2017-07-14 02:40 UTC", "2017/7/14 2:40", "14/Jul/2017:05:40:00 +0300",
		"Fri, 14 Jul 2017 02:40:00 GMT", "Fri, 14 Jul 17 04:40:00 +0200", "July 14, 2017 2:40 am", "Fri Jul 14 02:40:00 2017",
		"14/07/2017 02:40", "7/14/2017, 2:40:00 AM", "14.07.2017 02:40:00",
	} {
		if got, err := Parse(text); err != nil || !got.Equal(want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestTextsThatGiveNoTime(t *testing.T) {
	for text, want := range map[string]error{
		"": nil, "0": nil, "-62135596800": nil,
		"never": ErrUnreadable, "2017-02-30": ErrUnreadable, "99999999999999999999999": ErrUnreadable,
		"9999-12-31T23:00:00-05:00": ErrUnreadable, "01/02/2024": ErrAmbiguous,
	} {
		if got, err := Parse(text); !got.IsZero() || !errors.Is(err, want) {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}
