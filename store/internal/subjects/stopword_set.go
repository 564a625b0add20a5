package subjects

import (
	"strings"
	"sync"

	"github.com/eulermark/eulermark/store/internal/terms"
)

var stopWordSet = sync.OnceValue(func() map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(stopWords) {
		if words := terms.Words(word); len(words) == 1 {
			set[words[0]] = true
		}
	}
	return set
})

// IsStopWord reports whether one of terms.Words says nothing of a subject.
func IsStopWord(word string) bool { return stopWordSet()[word] }
