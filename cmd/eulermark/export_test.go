package main

import (
	"strings"
	"testing"
)

func TestExportOfAPart(t *testing.T) {
	const library = `{"version":1,"bookmarks":[
{"url":"https://a.test/","tags":["go","to read"]},{"url":"https://b.test/","tags":["sql"]}
],"diagrams":[
{"name":"Code","curves":[{"label":"go","ellipse":{"rx":90,"ry":90,"cx":0,"cy":0}},{"label":"to read","ellipse":{"rx":90,"ry":90,"cx":90,"cy":0}}]},
{"name":"Data","scope":["sql"]}]}`
	data := t.TempDir()
	for _, step := range []struct {
		args                 []string
		out, lacks, messages string
	}{
		{[]string{"import", "-"}, "2 added", "Skipped", ""},
		{[]string{"export", "--diagram", "data"}, "b.test", "a.test", ""},
		{[]string{"export", "--diagram", "1", "--zone", "go, to read"}, "a.test", "b.test", ""},
		{[]string{"export", "--diagram", "Code", "--format", "netscape", "--folders", "zones"}, "<H3>go</H3>", "<H3>sql", "Curves"},
		{[]string{"export", "--search", "#go", "--format", "pinboard-json"}, "go to_read", "b.test", `"to read" is written as "to_read"`},
		{[]string{"export", "--search", "absent"}, `"bookmarks":[]`, ".test", "no bookmarks"},
		{[]string{"export", "--zone", "go"}, "", "{", `"Code" (id 1), "Data" (id 2)`},
		{[]string{"export", "--diagram", ""}, "", "{", "no diagram"},
		{[]string{"export", "--search", "(go"}, "", "{", "malformed"},
	} {
		var out, messages strings.Builder
		err := run(t.Context(), append(step.args, "--data", data), &console{in: strings.NewReader(library), out: &out, err: &messages})
		if err != nil {
			messages.WriteString(err.Error())
		}
		if (err != nil) != (step.out == "") || !strings.Contains(out.String(), step.out) || strings.Contains(out.String(), step.lacks) ||
			!strings.Contains(messages.String(), step.messages) {
			t.Errorf("%v printed %q and said %q", step.args, &out, &messages)
		}
	}
}
