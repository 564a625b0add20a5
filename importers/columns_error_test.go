package importers

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/fields"
	"github.com/eulermark/eulermark/store"
)

func TestAFileWithoutKnownAddressesListsItsColumnsAndCanBeAssigned(t *testing.T) {
	for text, want := range map[string][]string{
		"Dish;Seen at\nSoup;a friend\nStew;the radio\nTart;https://c.test/\n": {"Dish", "Seen at"},
		"Tart\thttps://c.test/\nSoup\ta friend\nStew\tthe radio\n":            {"Column 1", "Column 2"},
	} {
		_, err := Read(strings.NewReader(text), "")
		refusal, ok := errors.AsType[*ColumnsError](err)
		if _, isRefusal := errors.AsType[*store.Error](err); !ok || !isRefusal {
			t.Fatalf("%q: got %v", text, err)
		}
		if !slices.EqualFunc(refusal.Columns, want, func(c Column, name string) bool { return c.Name == name && c.Count == 3 }) {
			t.Errorf("%q has the columns %+v", text, refusal.Columns)
		}
		file, err := ReadWith(strings.NewReader(text), ReadOptions{Columns: map[string]string{want[0]: "title", want[1]: "url"}})
		if err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(file.content.Bookmarks, func(b store.Bookmark) bool { return b.URL == "https://c.test/" && b.Title == "Tart" }) {
			t.Errorf("%q gave %+v", text, file.content.Bookmarks)
		}
	}
}

func TestProseAndPasswordsAreNotOfferedAsColumns(t *testing.T) {
	for _, text := range []string{
		"Dear diary, it rained.\nI stayed in.\nThen it stopped.\n",
		"Account,Password\nbank,hunter2\n",
	} {
		_, err := Read(strings.NewReader(text), "")
		if _, ok := errors.AsType[*ColumnsError](err); ok || err == nil {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func FuzzUnknownTable(f *testing.F) {
	f.Add("Dish;Seen at\nSoup;a friend\nTart;https://c.test/;more\n", "seen at")
	f.Add("sep=|\nhttps://c.test/|\"a\r\nb|c\n", "column 1")
	f.Fuzz(func(t *testing.T, text, column string) {
		_, err := readUnknownTable(strings.NewReader(text), fields.Assigned{column: fields.URL})
		if _, isRefusal := errors.AsType[*store.Error](err); err != nil && !isRefusal {
			t.Errorf("not a refusal: %v", err)
		}
	})
}
