package installtest

import (
	"bufio"
	"encoding/json"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
)

const bookmarkFile = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<DL><p>
<DT><A HREF="https://example.com/go" TAGS="go">Go</A>
<DT><A HREF="https://example.com/sql" TAGS="sql">SQL</A>
<DT><A HREF="https://example.com/both" TAGS="go,sql">Both</A>
</DL>`

// doMainJob is a new user's first minutes, in an empty folder and an empty home, with the sources gone.
func doMainJob(t *testing.T, binary string, clone shell) {
	t.Helper()
	staticFiles := strings.Fields(clone.run("git", "ls-files", "static", ":!*.go"))
	must(t, os.RemoveAll(clone.dir))
	user := shell{t: t, dir: t.TempDir(), env: []string{"HOME=" + t.TempDir(), "XDG_DATA_HOME=", "EULERMARK_DATA=", "EULERMARK_FETCH_TITLES=false"}}
	link, stop := serve(user, binary)

	jar, err := cookiejar.New(nil)
	must(t, err)
	browser := client{t: t, http: &http.Client{Jar: jar}, site: link.Scheme + "://" + link.Host}
	csrf := regexp.MustCompile(`name="csrf-token" content="([^"]+)"`).FindStringSubmatch(browser.send("GET", link.Path, ""))[1]
	form := url.Values{"csrf_token": {csrf}, "password": {"a good password"}, "repeat": {"a good password"}}
	browser.send("POST", link.Path, form.Encode())

	must(t, os.WriteFile(filepath.Join(user.dir, "bookmarks.html"), []byte(bookmarkFile), 0o600))
	expectIn(t, user.run(binary, "import", "bookmarks.html"), "3 added")

	api := client{t: t, http: new(http.Client), site: browser.site, token: user.run(binary, "token")}
	dropAllInTheOverlap(api)
	expectIn(t, api.send("GET", "/api/diagrams/1/diagram.png", ""), "\x89PNG")
	expectIn(t, api.send("GET", "/api/openapi.yaml", ""), "/api/diagrams/{id}/drops/")

	expectIn(t, browser.send("GET", "/", ""), "/js/app.js")
	for _, file := range staticFiles {
		browser.send("GET", "/"+file, "")
	}

	stop()
	export := user.run(binary, "export")
	if strings.Count(export, `"tags":["go","sql"]`) != 3 || !strings.Contains(export, `"name":"Reading"`) {
		t.Errorf("the export lacks the drop or the diagram:\n%s", export)
	}
	if files, err := os.ReadDir(user.dir); err != nil || len(files) != 1 {
		t.Errorf("the working folder holds %v: %v", files, err)
	}
}

func dropAllInTheOverlap(api client) {
	type zone struct {
		Tags   []string
		Centre [2]float64
	}
	var diagram struct{ Zones []zone }
	must(api.t, json.Unmarshal([]byte(api.send("POST", "/api/diagrams/", `{"name":"Reading","tags":["go","sql"]}`)), &diagram))
	overlap := slices.IndexFunc(diagram.Zones, func(z zone) bool { return len(z.Tags) == 2 })
	if overlap < 0 {
		api.t.Fatalf("the curves do not overlap: %v", diagram.Zones)
	}
	centre := diagram.Zones[overlap].Centre
	drop, err := json.Marshal(map[string]any{"bookmarks": []int{1, 2, 3}, "x": centre[0], "y": centre[1]})
	must(api.t, err)
	api.send("POST", "/api/diagrams/1/drops/", string(drop))
}

// serve returns the link that a new server prints. The server must stop cleanly.
func serve(user shell, binary string) (link *url.URL, stop func()) {
	t := user.t
	server := user.command(binary, "--listen", "127.0.0.1:0")
	messages, err := server.StderrPipe()
	must(t, err)
	must(t, server.Start())
	lines := bufio.NewScanner(messages)
	for !strings.Contains(lines.Text(), "/password/") {
		if !lines.Scan() {
			t.Fatal("the server has ended:", server.Wait())
		}
		t.Log(lines.Text())
	}
	link, err = url.Parse(strings.TrimSpace(lines.Text()))
	must(t, err)
	return link, func() {
		must(t, server.Process.Signal(syscall.SIGTERM))
		for lines.Scan() {
			t.Log(lines.Text())
		}
		must(t, server.Wait())
	}
}

type client struct {
	t     *testing.T
	http  *http.Client
	site  string
	token string // of the API; a browser has none
}

// send ends the test unless the request succeeds, and without a detour to the login page.
func (c client) send(method, path, body string) string {
	c.t.Helper()
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.site+path, strings.NewReader(body))
	must(c.t, err)
	if c.token == "" {
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	} else {
		request.Header.Set("Authorization", "Token "+c.token)
	}
	response, err := c.http.Do(request)
	must(c.t, err)
	defer response.Body.Close()
	reply, err := io.ReadAll(response.Body)
	must(c.t, err)
	if response.StatusCode >= http.StatusMultipleChoices || response.Request.URL.Path == "/login" {
		c.t.Fatalf("%s %s: %s at %s: %s", method, path, response.Status, response.Request.URL.Path, reply)
	}
	return string(reply)
}

func expectIn(t *testing.T, text, want string) {
	t.Helper()
	if !strings.Contains(text, want) {
		t.Errorf("%q is missing from %.500q", want, text)
	}
}
