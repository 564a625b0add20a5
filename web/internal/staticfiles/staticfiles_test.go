package staticfiles

import (
	"slices"
	"testing"
	"testing/fstest"
)

func exampleFiles() fstest.MapFS {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"js/app.js":     "import {\n  a,\n  b,\n} from \"./ui/dom.js\";\nimport \"./theme.js\";\n/** @import {T} from \"./types.js\" */\n",
		"js/ui/dom.js":  "import * as app from \"../app.js\";\nexport { c } from \"./text.js\";\nexport const d = \"./no.js\";\n",
		"js/ui/text.js": "",
		"css/app.css":   "@import \"theme.css\";\nb {}",
		"css/theme.css": "a {}",
		"css/bad.css":   "@import \"missing.css\";",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func TestImportedFollowsImportsButNotTypes(t *testing.T) {
	got := New(exampleFiles()).Imported("js/app.js")
	if want := []string{"js/ui/dom.js", "js/theme.js", "js/ui/text.js"}; !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
}

func TestReadJoinsStyleSheets(t *testing.T) {
	set := New(exampleFiles())
	if got, err := set.Read("css/app.css"); err != nil || string(got) != "a {}\nb {}" {
		t.Fatalf("got %q, %v", got, err)
	}
	if _, err := set.Read("css/bad.css"); err == nil {
		t.Fatal("a missing import went unnoticed")
	}
}

func TestEditionChangesWithAnyFile(t *testing.T) {
	files := exampleFiles()
	before := New(files).Edition
	files["js/ui/text.js"].Data = []byte(";")
	if New(exampleFiles()).Edition != before || New(files).Edition == before {
		t.Fatal("the edition must follow the files, and only them")
	}
}
