package terms

import (
	"fmt"
	"testing"
)

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"Crème Brûlées, CSS": "[creme brulee css]", "東京都のGo 本": "[東京 京都 都の go 本]", "C++ or C#, a+": "[c++ or c# a+]", " -": "[]",
	} {
		if got := fmt.Sprint(Words(text)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
