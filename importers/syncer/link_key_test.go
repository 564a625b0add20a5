package syncer

import (
	"encoding/json"
	"testing"
)

func TestStoredLinksKeepTheirKeyForADuplicateURL(t *testing.T) {
	var stored link
	if err := json.Unmarshal([]byte(`{"LocalID":1,"Twin":true}`), &stored); err != nil || !stored.DuplicateURL {
		t.Errorf("got %+v, %v", stored, err)
	}
}
