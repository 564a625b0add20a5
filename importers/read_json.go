package importers

import (
	"errors"
	"io"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/importers/internal/jsonlinks"
	"github.com/eulermark/eulermark/importers/internal/lenient"
)

var errUnknownJSON = bookfile.Refuse("the file is JSON, but holds no links or is not in a known format; " + exportAsHTML)

// JSON has one reader here, since the keys that tell its dialect can lie past any head.
func jsonReaders(assigned fields.Assigned) []reader {
	return []reader{{"JSON", lenient.Detect, func(text io.Reader) (*bookfile.File, error) { return readJSON(text, assigned) }}}
}

func readJSON(text io.Reader, assigned fields.Assigned) (*bookfile.File, error) {
	seen := jsonKeys{}
	text, err := lenient.Sniff(text, seen.add)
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
		return nil, errUnknownJSON
	}
	content.Format = dialect.name
	return content, nil
}
