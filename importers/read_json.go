package importers

import "github.com/eulermark/eulermark/importers/internal/lossless"

var jsonReaders = []reader{
	{"Eulermark JSON", lossless.Detect, lossless.Read},
}
