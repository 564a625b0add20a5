package web

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestNodePinboardClient(t *testing.T) {
	if _, err := os.Stat("../.tools/node_modules/node-pinboard"); err != nil && os.Getenv("EULERMARK_TEST_CLIENTS") == "" {
		t.Skip("node-pinboard is not installed; make test installs it")
	}
	ts := newTestServer(t)
	token := "owner:" + keyOf(ts.client("owner"))
	for _, c := range []struct{ method, argument, want string }{
		{"add", `{"url":"https://example.org/?a=1&b=2","description":"Café","tags":["go","sql"],"toread":true}`, `{"result_code":"done"}`},
		{"all", `{}`, `[{"href":"https://example.org/?a=1&b=2","description":"Café"`},
		{"renameTag", `{"old":"go","new":"golang"}`, `"result":"done"`},
		{"recent", `{"tag":["golang","sql"]}`, `"toread":"yes","tags":"golang sql"`},
		{"delTag", `"sql"`, `"result":"done"`},
		{"getTags", `{}`, `{"golang":1}`},
		{"delete", `"https://example.org/?a=1&b=2"`, `{"result_code":"done"}`},
		{"get", `{}`, `"posts":[]`},
	} {
		out, err := exec.CommandContext(t.Context(), "node", "../.tools/pinboard-client.js", ts.url+"/v1", token, c.method, c.argument).CombinedOutput()
		if err != nil || !strings.Contains(string(out), c.want) {
			t.Fatalf("%s: %v: %s, want %s", c.method, err, out, c.want)
		}
	}
}
