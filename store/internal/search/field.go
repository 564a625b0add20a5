package search

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

var fields = map[string]Kind{"site": Site, "folder": Folder, "before": Before, "after": After}

// fieldTerm reads the value of site:, folder:, before: or after:.
func fieldTerm(kind Kind, value string) (Query, error) {
	if kind == Folder && value == "" {
		return Query{}, errors.New(`type a folder after folder:, such as "Work/Old notes"`)
	}
	if kind == Folder {
		return Query{Kind: Folder, Text: value}, nil
	}
	if kind != Site {
		return dateTerm(kind, value)
	}
	if _, rest, hasScheme := strings.Cut(value, "://"); hasScheme {
		value = rest
	}
	value = strings.TrimPrefix(strings.TrimLeft(strings.ToLower(value), "*."), "www.")
	if value == "" || value[0] == '/' {
		return Query{}, errors.New("type a site after site:, such as example.org")
	}
	return Query{Kind: Site, Text: strings.TrimRight(value, "/")}, nil
}

// dateTerm reads a year, month or day in the local time zone. The period itself is neither before nor after.
func dateTerm(kind Kind, value string) (Query, error) {
	for _, period := range []struct {
		layout              string
		years, months, days int
	}{{"2006", 1, 0, 0}, {"2006-1", 0, 1, 0}, {"2006-1-2", 0, 0, 1}} {
		limit, err := time.ParseInLocation(period.layout, strings.ReplaceAll(value, "/", "-"), time.Local)
		if err != nil {
			continue
		}
		if kind == After {
			limit = limit.AddDate(period.years, period.months, period.days)
		}
		return Query{Kind: kind, Text: value, Time: limit.Unix()}, nil
	}
	if value == "" {
		return Query{}, errors.New("type a date, such as 2024, 2024-03 or 2024-03-31")
	}
	return Query{}, fmt.Errorf("%.40q is not a date like 2024, 2024-03 or 2024-03-31", value)
}
