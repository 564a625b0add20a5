package importers

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/jsonlinks"
	"github.com/eulermark/eulermark/importers/internal/lenient"
)

// namedKeys are enough to recognise a file by.
const namedKeys = 12

// errUnknownJSON is what every unknownJSONError is.
var errUnknownJSON = errors.New("JSON without links")

type unknownJSONError struct{ refusal error }

func (e unknownJSONError) Error() string   { return e.refusal.Error() }
func (e unknownJSONError) Unwrap() []error { return []error{e.refusal, errUnknownJSON} }

// refuseUnknownJSON names the first keys, so that a person can tell whether this is the file that they meant.
func refuseUnknownJSON(paths []string) error {
	var names []string
	for _, path := range paths {
		name := fmt.Sprintf("%.40q", path[strings.LastIndexByte(path, '.')+1:])
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	keys := ""
	if len(names) > namedKeys {
		keys = " (its first keys are " + strings.Join(names[:namedKeys], ", ") + ")"
	} else if len(names) > 0 {
		keys = " (its keys are " + strings.Join(names, ", ") + ")"
	}
	return unknownJSONError{bookfile.Refuse("the file is JSON, but holds no links or is not in a known format%s; %s", keys, exportAsHTML)}
}

// jsonPreface is what people copy along with JSON: a comment, or the fence of a block of code.
var jsonPreface = regexp.MustCompile("^\\s*(?:(?://|```).*\\n\\s*)+")

var errPrefacedJSON = unknownJSONError{bookfile.Refuse("the file looks like JSON after a comment or a line of backticks, " +
	"which JSON does not allow; remove those lines")}

func isPrefacedJSON(head string) bool {
	preface := jsonPreface.FindString(head)
	return preface != "" && lenient.Detect(head[len(preface):])
}

// JSON has one reader here, since the keys that tell its dialect can lie past any head.
func jsonReaders(assigned fields.Assigned) []reader {
	return []reader{{"JSON", lenient.Detect, func(text io.Reader) (*bookfile.File, error) { return readJSON(text, assigned) }}}
}

func readJSON(text io.Reader, assigned fields.Assigned) (*bookfile.File, error) {
	seen := jsonKeys{}
	var paths []string
	text, err := lenient.Sniff(text, func(path string) bool {
		paths = append(paths, path)
		return seen.add(path)
	})
	if err != nil {
		return nil, err
	}
	dialect := seen.dialect()
	dialect.options.Assigned = assigned
	content, err := dialect.read(text, dialect.options)
	switch {
	case errors.Is(err, jsonlinks.ErrPasswords):
		return refusePasswords(text)
	case err != nil:
		return nil, err
	case dialect.name == linkListFormat && len(content.Bookmarks) == 0:
		return nil, refuseUnknownJSON(paths)
	}
	content.Format = dialect.name
	return content, nil
}
