package fields

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// ByPerson is the rank of a column that a person has assigned. It beats every name.
const ByPerson = -1

// Assigned holds the fields that a person has chosen for columns, by their names as the report spells them. It may be nil.
type Assigned map[string]Field

// Names lists the fields that a column can be assigned to. "ignore" leaves it out.
func Names() []string {
	names := make([]string, Count)
	for field := range Count {
		names[field] = field.String()
	}
	return names
}

// Assign reads a person's choices, which name a field for each column.
func Assign(choices map[string]string) (Assigned, error) {
	assigned, names, takenBy := Assigned{}, Names(), map[Field]string{}
	for _, column := range slices.Sorted(maps.Keys(choices)) {
		field := Field(slices.Index(names, strings.ToLower(strings.TrimSpace(choices[column]))))
		if field < 0 {
			return nil, fmt.Errorf("%.80q is not a field; the fields are %s", choices[column], strings.Join(names, ", "))
		}
		if other, isTaken := takenBy[field]; isTaken && field != None && !field.Joins() {
			return nil, fmt.Errorf("%.80q and %.80q cannot both be the %s", other, column, field)
		}
		assigned[Spelling(column)], takenBy[field] = field, column
	}
	return assigned, nil
}

// Spelling is the form in which two names are the same column.
func Spelling(column string) string { return strings.ToLower(strings.TrimSpace(column)) }

// Lookup is the package's Lookup, unless the person has chosen a field for the column.
func (a Assigned) Lookup(name string) Meaning {
	if field, isChosen := a[Spelling(name)]; isChosen {
		return Meaning{field, ByPerson}
	}
	return Lookup(name)
}
