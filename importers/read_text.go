package importers

import "github.com/eulermark/eulermark/importers/internal/netscape"

var textReaders = []reader{
	{"Netscape HTML", netscape.Detect, netscape.Read},
}
