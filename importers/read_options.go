package importers

import (
	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/fields"
)

// MaxBytes limits a file's size. Browsers embed icons, which take a large
// library to some hundred megabytes.
const MaxBytes = 512 << 20

// ErrTooLarge refuses a file of more than MaxBytes. With errors.Is, it also matches the refusal by a lower limit.
var ErrTooLarge = refuseSize(MaxBytes)

func refuseSize(limit int64) error {
	return bookfile.Refuse("the file is larger than %d MB, which is the limit", limit>>20)
}

// ReadOptions steers the reading of a file. The zero value works.
type ReadOptions struct {
	Encoding string // such as "windows-1251"; if empty, it is found from the file
	MaxBytes int64  // lowers the limit on the file, and on all that it unpacks to
	TempDir  string // where a large file waits while it is read; the system's temporary folder if empty
	// Columns gives columns of a table, or keys of JSON, one of FieldNames each, instead of the field that their names suggest.
	Columns map[string]string

	assigned fields.Assigned
}

// Limit gives the most bytes that a file may have.
func (o ReadOptions) Limit() int64 {
	if o.MaxBytes <= 0 {
		return MaxBytes
	}
	return min(o.MaxBytes, MaxBytes)
}

// CheckSize refuses a file that is known to be too large, which saves receiving it.
func (o ReadOptions) CheckSize(size int64) error {
	if size > o.Limit() {
		return o.tooLarge()
	}
	return nil
}

func (o ReadOptions) tooLarge() error {
	if o.Limit() == MaxBytes {
		return ErrTooLarge
	}
	return loweredLimitError{refuseSize(o.Limit())}
}

func (o ReadOptions) unpacksTooLarge() error {
	return bookfile.Refuse("the file unpacks to more than %d MB, which is the limit", o.Limit()>>20)
}

type loweredLimitError struct{ error }

func (e loweredLimitError) Unwrap() error      { return e.error }
func (loweredLimitError) Is(target error) bool { return target == ErrTooLarge }
