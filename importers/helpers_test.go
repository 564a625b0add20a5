package importers

import (
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newLibrary(t testing.TB) *store.Library {
	t.Helper()
	st, err := store.Open(t.Context(), t.TempDir(), nil)
	must(t, err)
	t.Cleanup(func() { must(t, st.Close()) })
	owner, err := st.Owner(t.Context())
	must(t, err)
	return st.Library(owner.ID)
}

func tryImport(t testing.TB, library *store.Library, text string) (Report, error) {
	t.Helper()
	file, err := Read(strings.NewReader(text), "")
	if err != nil {
		return Report{}, err
	}
	file.TagByFolders()
	return file.Import(t.Context(), library, store.ImportOptions{})
}

func mustImport(t testing.TB, library *store.Library, text string) Report {
	t.Helper()
	report, err := tryImport(t, library, text)
	must(t, err)
	return report
}

func export(t testing.TB, library *store.Library, format string) string {
	t.Helper()
	exporter, err := ExporterFor(format)
	must(t, err)
	var text strings.Builder
	_, err = exporter.Export(t.Context(), library, ExportOptions{}, &text)
	must(t, err)
	return text.String()
}

func requireNoChange(t testing.TB, report Report) {
	t.Helper()
	if report.Added+report.Merged != 0 || report.Step != 0 {
		t.Fatalf("the import changed something: %d added, %d merged, step %d", report.Added, report.Merged, report.Step)
	}
}
