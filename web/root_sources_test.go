package web

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// An addressRule finds the lines of one kind of source file that would leave the root or the library.
type addressRule struct{ suspect, cleared *regexp.Regexp }

var addressRules = map[string]addressRule{
	".templ": {
		regexp.MustCompile(`[=({,]\s*"/[a-z?#"]|staticfiles\.URL`),
		regexp.MustCompile(`AtRoot\(|InLibrary\(|request\.`),
	},
	".go": {
		regexp.MustCompile(`\b(SeeOther|StartLogin|Redirect)\(([\w.]+, )*(fmt\.Sprintf\()?"/`),
		regexp.MustCompile(`request\.(Root|Base)\(`),
	},
	// The functions of api.js and live.js put a path that starts with /api/ in the library themselves.
	".js": {
		regexp.MustCompile("[\"`]/([b-z?#]|a[^p])|" +
			"(href|src|location\\.|State\\(|download\\(|open\\().*[\"`]/[a\"`]|" +
			`(await |=> |return |^\s*)fetch\([^)]*\)[^ ]|new EventSource\(`),
		regexp.MustCompile(`atRoot\(|inLibrary\(|inTeam\(|^\s*(/?\*|//)`),
	},
}

func (r addressRule) isBrokenBy(line string) bool {
	return r.suspect.MatchString(line) && !r.cleared.MatchString(line)
}

func TestAddressRulesTellRightFromWrong(t *testing.T) {
	for _, test := range []struct{ extension, wrong, right string }{
		{".templ", `<a href="/tags">`, `<a href={ p.InLibrary("/tags") }>`},
		{".templ", `@navLink("/", true)`, `<a href={ v.path() + "/feed.xml" }>`},
		{".go", `return respond.SeeOther(c, "/login")`, `return respond.SeeOther(c, request.Root(c)+"/login")`},
		{".js", `const PILES = "/inbox";`, `api("GET", "/api/tags/")`},
		{".js", `link.href = "/";`, `if (event.key === "/") search();`},
		{".js", "download(`/api/export/`);", "download(inLibrary(`/api/export/`));"},
		{".js", `await fetch(path);`, `await fetch(atRoot(path));`},
	} {
		if rule := addressRules[test.extension]; !rule.isBrokenBy(test.wrong) || rule.isBrokenBy(test.right) {
			t.Errorf("the rule must refuse %s and accept %s", test.wrong, test.right)
		}
	}
}

func TestNoAddressBypassesTheHelpers(t *testing.T) {
	for _, folder := range []string{"internal", "../static/js"} {
		must(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			rule, applies := addressRules[filepath.Ext(path)]
			if err != nil || !applies || strings.HasSuffix(path, "_test.go") || strings.HasSuffix(path, "_templ.go") {
				return err
			}
			source, err := os.ReadFile(path)
			for i, line := range strings.Split(string(source), "\n") {
				if rule.isBrokenBy(line) {
					t.Errorf("%s:%d makes an address without the root or the library (see docs/architecture.md):\n%s", path, i+1, line)
				}
			}
			return err
		}))
	}
}
