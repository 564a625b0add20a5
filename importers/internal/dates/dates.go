// Package dates reads times in the many ways that bookmark files write them.
package dates

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// The reasons why a text gives no time.
var (
	ErrUnreadable = errors.New("not a date")
	ErrAmbiguous  = errors.New("day and month could be either way round")
)

// A bare number's size tells its unit: no bookmark is from the year 5138, or,
// in a finer unit, from before 1973.
const (
	// MaxSeconds is the first number that is no longer read as seconds.
	MaxSeconds = 1e11
	maxMillis  = 1e14
	// Microseconds since 1970 stay below this until 2286, and those since 1601 passed it in 1917.
	maxMicros     = 1e16
	maxMicros1601 = 1e17
	// Windows counts tenths of a microsecond since 1601. Anything larger is nanoseconds.
	maxTicks1601 = 2e17

	secondsFrom1601 = 11_644_473_600
	maxYear         = 9999 // the last that ISO 8601 writes in four digits
)

// Parse reads a time, to the second and in UTC, which is also the zone of one
// that names none. An empty text or a zero means unknown: the zero time.
func Parse(text string) (time.Time, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return time.Time{}, nil
	}
	if number, ok := wholePart(text); ok {
		return fromNumber(number), nil
	}
	text, err := yearFirst(withOffset(strings.ToUpper(strings.Join(strings.Fields(text), " "))))
	if err != nil {
		return time.Time{}, err
	}
	for _, layout := range layouts {
		if parsed, err := time.Parse(layout, text); err == nil {
			if parsed = parsed.UTC(); parsed.Year() >= 1 && parsed.Year() <= maxYear {
				return parsed.Truncate(time.Second), nil
			}
		}
	}
	return time.Time{}, ErrUnreadable
}

func wholePart(text string) (int64, bool) {
	whole, fraction, _ := strings.Cut(text, ".")
	number, err := strconv.ParseInt(whole, 10, 64)
	return number, err == nil && strings.Trim(fraction, "0123456789") == ""
}

func fromNumber(number int64) time.Time {
	var seconds int64
	switch {
	case number < MaxSeconds:
		seconds = number
	case number < maxMillis:
		seconds = number / 1e3
	case number < maxMicros:
		seconds = number / 1e6
	case number < maxMicros1601:
		seconds = number/1e6 - secondsFrom1601
	case number < maxTicks1601:
		seconds = number/1e7 - secondsFrom1601
	default:
		seconds = number / 1e9
	}
	if seconds <= 0 {
		return time.Time{}
	}
	return time.Unix(seconds, 0).UTC()
}

var yearLast = regexp.MustCompile(`^(\d\d?)([./-])(\d\d?)[./-](\d{4}),?`)

// yearFirst rewrites 31/12/2024 and 12/31/2024 as 2024-12-31. With dots, the
// day comes first everywhere.
func yearFirst(text string) (string, error) {
	match := yearLast.FindStringSubmatch(text)
	if match == nil {
		return text, nil
	}
	day, month := strings.TrimPrefix(match[1], "0"), strings.TrimPrefix(match[3], "0")
	switch {
	case match[2] == "." || day == month || exceedsMonths(day):
	case exceedsMonths(month):
		day, month = month, day
	default:
		return "", ErrAmbiguous
	}
	return match[4] + "-" + month + "-" + day + text[len(match[0]):], nil
}

func exceedsMonths(digits string) bool { return len(digits) == 2 && digits > "12" }

// layouts is every spelling of the day with every spelling of the time. They
// are matched against upper-case text.
var layouts = func() []string {
	all := []string{time.RFC3339, "2/Jan/2006:15:04:05 -0700", time.ANSIC, time.UnixDate, time.RubyDate}
	days := []string{
		"2006-1-2T", "2006-1-2 ", "2006/1/2 ", "2006.1.2 ", "Mon, 2 Jan 2006 ", "Mon, 2 Jan 06 ",
		"2 Jan 2006 ", "2 January 2006 ", "2-Jan-2006 ", "2-Jan-06 ", "Jan 2, 2006 ", "January 2, 2006 ",
		"Jan 2 2006 ", "January 2 2006 ", "January 2, 2006 AT ", "Monday, January 2, 2006 ", "Monday, 2 January 2006 ",
	}
	for _, day := range days {
		all = append(all, day[:len(day)-1])
		for _, clock := range []string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM", "3:04PM"} {
			for _, zone := range []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT"} {
				all = append(all, day+clock+zone)
			}
		}
	}
	return all
}()

// zones are the names that RSS allows in place of an offset.
var zones = map[string]string{
	"UT": "+0000", "EST": "-0500", "EDT": "-0400", "CST": "-0600", "CDT": "-0500",
	"MST": "-0700", "MDT": "-0600", "PST": "-0800", "PDT": "-0700",
}

func withOffset(text string) string {
	last := strings.LastIndexByte(text, ' ') + 1
	if offset, named := zones[text[last:]]; named {
		return text[:last] + offset
	}
	return text
}
