package testserver

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// LibraryTag names the tag of a rank in a generated library. The commonest has rank 0.
func LibraryTag(rank int) string { return fmt.Sprintf("tag%03d", rank) }

// WriteLibrary generates a Netscape bookmark file and returns its path. Each link has three
// tags, and a tag's share falls as one over its rank, as in real libraries.
func WriteLibrary(t testing.TB, bookmarks, tags int) string {
	t.Helper()
	reach, total := make([]float64, tags), 0.0
	for rank := range reach {
		total += 1 / float64(rank+1)
		reach[rank] = total
	}
	file, err := os.Create(filepath.Join(t.TempDir(), "library.html"))
	if err != nil {
		t.Fatal(err)
	}
	w, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1))
	fmt.Fprintln(w, "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p>")
	for i := range bookmarks {
		var names []string
		for len(names) < 3 {
			if rank, _ := slices.BinarySearch(reach, total*random.Float64()); !slices.Contains(names, LibraryTag(rank)) {
				names = append(names, LibraryTag(rank))
			}
		}
		fmt.Fprintf(w, "<DT><A HREF=\"https://blog%d.example.org/posts/%d\" ADD_DATE=\"%d\" TAGS=\"%s\">An article, part %[2]d</A>\n",
			random.IntN(1000), i, 1_500_000_000+60*i, strings.Join(names, ","))
	}
	if err := errors.Join(w.Flush(), file.Close()); err != nil {
		t.Fatal(err)
	}
	return file.Name()
}
