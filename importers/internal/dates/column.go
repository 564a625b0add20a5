package dates

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	// Spreadsheets count days from the end of 1899. These are 1954 and 2119;
	// as seconds, they would all be the first day of 1970.
	minSerial, maxSerial = 20_000, 80_000
	serialOf1970         = 25_569
	secondsADay          = 24 * 60 * 60
	// A year of two digits from this one on is in the 1900s, as in package time.
	pivotYear = "69"
)

var (
	dayAndMonth = regexp.MustCompile(`^(\d\d?)([./-])(\d\d?)[./-](\d{4}|\d\d)\b,?`)
	compact     = regexp.MustCompile(`^(?:19|20)\d\d[01]\d[0-3]\d(?:\d{6})?$`)
)

// A Column is the dates of one table, as a spreadsheet may have respelled
// them. One that can only be read one way tells how to read the others.
type Column struct{ dayFirst, monthFirst bool }

// Observe learns from a date. Call it with all of them before Settle.
func (c *Column) Observe(text string) {
	if match := dayAndMonth.FindStringSubmatch(text); match != nil {
		first, second := exceedsMonths(match[1]), exceedsMonths(match[3])
		c.dayFirst = c.dayFirst || first && !second
		c.monthFirst = c.monthFirst || second && !first
	}
}

// Settle respells a date for Parse. One that the column cannot settle stays ambiguous.
func (c *Column) Settle(text string) string {
	if match := dayAndMonth.FindStringSubmatch(text); match != nil {
		year, clock := fullYear(match[4]), text[len(match[0]):]
		switch {
		case c.dayFirst == c.monthFirst:
			return match[1] + match[2] + match[3] + match[2] + year + clock
		case c.dayFirst:
			return year + "-" + match[3] + "-" + match[1] + clock
		}
		return year + "-" + match[1] + "-" + match[3] + clock
	}
	if compact.MatchString(text) {
		const layout = "20060102150405"
		if parsed, err := time.Parse(layout[:len(text)], text); err == nil {
			return parsed.Format(time.RFC3339)
		}
	}
	if days, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil && minSerial <= days && days < maxSerial {
		return strconv.FormatFloat((days-serialOf1970)*secondsADay, 'f', 0, 64)
	}
	return text
}

func fullYear(year string) string {
	switch {
	case len(year) > len(pivotYear):
		return year
	case year >= pivotYear:
		return "19" + year
	}
	return "20" + year
}
