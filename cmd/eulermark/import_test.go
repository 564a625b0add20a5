package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestImportAndExport(t *testing.T) {
	const bookmarks = `<DL><DT><H3>Reading</H3><DL>
<DT><A HREF="https://a.test/" TAGS="go" ADD_DATE="soon">A</A>
<DT><A HREF="place:` + "\x1b" + `[2J">B</A>
</DL></DL>`
	data := t.TempDir()
	path := filepath.Join(data, "bookmarks")
	if err := os.WriteFile(path, []byte(bookmarks), 0o600); err != nil {
		t.Fatal(err)
	}
	large := filepath.Join(data, "large")
	if err := os.WriteFile(large, []byte("https://a.test/"+strings.Repeat("\n", 1<<20)), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		args          []string
		out, messages string
	}{
		{[]string{"import", path, "--dry-run"}, "nothing was changed", `"soon"`},
		{[]string{"export"}, `"bookmarks":[]`, ""},
		{[]string{"import", "-", "--folders", "ignore"}, "1 added, 0 merged, 0 unchanged, 1 skipped", ""},
		{[]string{"export"}, `"tags":["go"]`, ""},
		{[]string{"import", path}, "0 added, 1 merged", ""},
		{[]string{"import", path}, `Skipped "place:\x1b[2J"`, ""},
		{[]string{"export", "--format", "netscape"}, `TAGS="go,Reading"`, ""},
		{[]string{"export", "--format", "pdf"}, "", "not an export format"},
		{[]string{"import", large, "--max-import-size", "1"}, "", "larger than 1 MB"},
		{[]string{"import", large, "--max-import-size", "2", "--dry-run"}, "1 unchanged", ""},
		{[]string{"import", path, "--max-import-size", "513"}, "", "from 1 to 512"},
		{[]string{"import", path + ".gone"}, "", "bookmarks.gone"},
	} {
		var out, messages strings.Builder
		err := run(t.Context(), append(step.args, "--data", data), &console{in: strings.NewReader(bookmarks), out: &out, err: &messages})
		if err != nil {
			messages.WriteString(err.Error())
		}
		if (err != nil) != (step.out == "") || !strings.Contains(out.String(), step.out) || !strings.Contains(messages.String(), step.messages) {
			t.Errorf("%v printed %q and said %q", step.args, &out, &messages)
		}
	}
}

func TestImportNamesAndAssignsColumns(t *testing.T) {
	const (
		table  = "url,title,\"a=b, c\",Stars\nhttps://a.test/,A\x1b[2J,go,4\nhttps://b.test/,B,,5\n"
		sparse = "Dish,Seen at\nSoup,a friend's\nStew,the radio\nTart,https://c.test/\n"
	)
	data := t.TempDir()
	for _, step := range []struct {
		file          string
		flags         []string
		out, messages string
	}{
		{table, []string{"--dry-run"}, `Left out "Stars", which holds data in 2 entries, such as "4"`, ""},
		{table, []string{"--dry-run", "--column", "a=b, c=tags"}, "  https://a.test/\n    title: \"A\\x1b[2J\"\n    tags: go\n", ""},
		{table, []string{"--column", "Stars"}, "", "NAME=FIELD"},
		{table, []string{"--column", "Stars=rating"}, "", `"rating" is not a field`},
		{table, []string{"--column", "Moons=notes"}, "", `"Moons"`},
		{table, []string{"--column", "Stars=notes", "--column", "Stars=tags"}, "", "twice"},
		{table, []string{"--column", "Stars=notes", "--column", "title=ignore"}, `Left out "title"`, ""},
		{"https://b.test/", []string{"--dry-run"}, "  https://b.test/\n    notes: \"5\"\n", ""},
		{sparse, nil, "", `Found "Seen at"`},
		{sparse, []string{"--column", "Seen at=url"}, "1 added, 0 merged, 0 unchanged, 2 skipped", ""},
	} {
		var out, messages strings.Builder
		args := append([]string{"import", "-", "--data", data}, step.flags...)
		err := run(t.Context(), args, &console{in: strings.NewReader(step.file), out: &out, err: &messages})
		if err != nil {
			messages.WriteString(err.Error())
		}
		if (err != nil) != (step.out == "") || !strings.Contains(out.String(), step.out) || !strings.Contains(messages.String(), step.messages) {
			t.Errorf("%v printed %q and said %q", step.flags, &out, &messages)
		}
	}
}
