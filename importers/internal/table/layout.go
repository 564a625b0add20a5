package table

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/importers/internal/dates"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/urllist"
)

const (
	// sampleBytes and sampleRows bound what is looked at to find a layout.
	sampleBytes = 64 << 10
	sampleRows  = 100
	// maxPreamble is how many rows of titles and remarks may stand above the header.
	maxPreamble = 20

	delimiters = ",;\t|"
)

// A layout says how a file's rows are read.
type layout struct {
	columns   columns
	delimiter byte
	dialect   string
	header    []string // as keys; nil if there is none
	names     []string // the header as it is written
	skip      int      // the rows above the first link's
	guessed   bool     // the columns are known only by their content
	from1904  bool     // day numbers are counted from then
}

// findLayout tries each delimiter, and takes the one that explains the most columns.
func findLayout(text string) (best layout, found bool) {
	text = text[:min(len(text), sampleBytes)]
	if isOtherFormat(text) {
		return best, false
	}
	text, declared := cutSeparatorLine(text)
	for _, delimiter := range []byte(cmp.Or(declared, delimiters)) {
		sample := sampleOf(rows(text, delimiter))
		l, ok := byHeader(sample)
		if !ok && delimiter != '|' { // "address | title" is a list, whose titles hold bars too
			l, ok = byContent(sample, delimiter)
		}
		if ok && (!found || l.score() > best.score()) {
			best, found = l, true
			best.delimiter = delimiter
		}
	}
	// A lone column needs no delimiter, and its addresses may hold commas.
	if found && len(best.header) == 1 {
		best.delimiter = '\t'
	}
	return best, found
}

func sampleOf(all iter.Seq[[]string]) (sample [][]string) {
	for row := range all {
		if sample = append(sample, row); len(sample) == sampleRows {
			break
		}
	}
	return sample
}

func (l *layout) score() int { return l.columns.known()*maxCells + len(l.header) }

func isOtherFormat(text string) bool {
	start := strings.TrimLeft(text, "[ \t\r\n")
	return strings.HasPrefix(start, "<") || strings.HasPrefix(start, "{") || strings.Contains(text[:min(len(text), magicBytes)], "\x00")
}

// magicBytes is how soon a binary file shows a zero. A later one may be in someone's note.
const magicBytes = 16

// cutSeparatorLine takes off the line with which a file tells Excel its delimiter.
func cutSeparatorLine(text string) (rest, delimiter string) {
	const prefix = "sep="
	line := strings.TrimPrefix(text, `"`)
	end := strings.IndexAny(line, "\r\n")
	if end <= len(prefix) || !strings.EqualFold(line[:len(prefix)], prefix) {
		return text, ""
	}
	return line[end:], line[len(prefix) : len(prefix)+1]
}

// byHeader takes the row above the first address that names the most fields.
func byHeader(sample [][]string) (best layout, found bool) {
	for i, row := range sample[:min(len(sample), maxPreamble+1)] {
		if slices.ContainsFunc(row, urllist.IsAddress) {
			if found {
				break
			}
			continue
		}
		keys := headerKeys(row)
		c := columnsOf(keys)
		below := sample[i+1:]
		if c[fields.URL] < 0 || countAddresses(below, c[fields.URL]) == 0 {
			if column, ok := linkColumn(below, c[fields.URL]); ok && column < len(row) && c.known() > 0 && (len(row) > 1 || column == c[fields.URL]) {
				c.claim(column)
			} else if c[fields.URL] < 0 || c.known() < 2 {
				continue
			}
		}
		if !found || c.known() > best.columns.known() {
			best, found = layout{columns: c, dialect: dialectOf(keys), header: keys, names: row, skip: i + 1}, true
		}
	}
	return best, found
}

// claim makes a column the address's, whatever its header said.
func (c *columns) claim(column int) {
	if f := slices.Index(c[:], column); f >= 0 {
		c[f] = -1
	}
	c[fields.URL] = column
}

func countAddresses(sample [][]string, column int) int {
	count := 0
	for _, row := range sample {
		if urllist.IsAddress(strings.TrimSpace(cellAt(row, column))) {
			count++
		}
	}
	return count
}

// addressColumn finds the column with the most addresses, if at least half of the rows have one there.
func addressColumn(sample [][]string) (column int, ok bool) {
	return fullestColumn(sample, urllist.IsAddress)
}

// linkColumn is addressColumn, but settles for bare domains. It prefers those under the header named for them.
func linkColumn(sample [][]string, named int) (column int, ok bool) {
	if column, ok = addressColumn(sample); ok {
		return column, true
	}
	if mostly(sample, named, isLink) {
		return named, true
	}
	return fullestColumn(sample, isLink)
}

func isLink(cell string) bool {
	_, ok := urllist.Address(cell)
	return ok
}

func fullestColumn(sample [][]string, counts func(cell string) bool) (column int, ok bool) {
	var found []int
	for _, row := range sample {
		found = append(found, make([]int, max(0, len(row)-len(found)))...)
		for i, cell := range row {
			if counts(strings.TrimSpace(cell)) {
				found[i]++
			}
		}
	}
	if len(found) == 0 {
		return 0, false
	}
	most := slices.Max(found)
	return slices.Index(found, most), most > 0 && 2*most >= len(sample)
}

// byContent lays out a table that has no header, or one in unknown words.
func byContent(sample [][]string, delimiter byte) (layout, bool) {
	column, ok := addressColumn(sample)
	if !ok {
		return layout{}, false
	}
	l := layout{columns: columnsOf(nil), guessed: true}
	l.skip = slices.IndexFunc(sample, func(row []string) bool { return countAddresses([][]string{row}, column) > 0 })
	sample = slices.DeleteFunc(slices.Clone(sample), func(row []string) bool { return countAddresses([][]string{row}, column) == 0 })
	if column == 0 && !hasCellsAfterAddress(sample, delimiter) {
		return l, false
	}
	if c := columnsOf(diigoHeader); column == c[fields.URL] && len(sample[0]) >= len(diigoHeader) && mostly(sample, c[fields.Added], isDate) {
		l.columns, l.dialect, l.guessed = c, diigo, false
		return l, true
	}
	l.columns[fields.URL] = column
	for i := range sample[0] {
		switch {
		case l.columns[fields.Added] < 0 && mostly(sample, i, isDate):
			l.columns[fields.Added] = i
		case l.columns[fields.Title] < 0 && i != column && mostly(sample, i, isWords):
			l.columns[fields.Title] = i
		}
	}
	return l, true
}

// hasCellsAfterAddress tells a table from a list of addresses that hold commas or semicolons.
func hasCellsAfterAddress(sample [][]string, delimiter byte) bool {
	wide, separate := 0, delimiter == '\t'
	for _, row := range sample {
		if len(row) > 1 {
			wide++
			first, _ := utf8.DecodeRuneInString(row[1])
			separate = separate || row[1] == "" || unicode.IsUpper(first) || strings.Contains(row[1], " ") || isDate(row[1]) ||
				strings.HasSuffix(row[0], "/") || strings.Count(row[0], "/") == len("//")
		}
	}
	return separate && 2*wide > len(sample)
}

func mostly(sample [][]string, column int, test func(string) bool) bool {
	passed, filled := 0, 0
	for _, row := range sample {
		if cell := cellAt(row, column); isFilled(cell) {
			filled++
			if test(cell) {
				passed++
			}
		}
	}
	return 2*passed > filled
}

// firstWebYear keeps row numbers and counts from passing for seconds since 1970.
const firstWebYear = 1991

func isDate(cell string) bool {
	parsed, err := dates.Parse(cell)
	return errors.Is(err, dates.ErrAmbiguous) || parsed.Year() >= firstWebYear
}

func isWords(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err != nil && !urllist.IsAddress(cell) && !isDate(cell)
}
