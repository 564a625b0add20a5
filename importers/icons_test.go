package importers

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/importers/internal/dataurl"
	"github.com/eulermark/eulermark/store"
)

// iconURL embeds a picture that differs for each seed, and compresses about as well as a real icon.
func iconURL(t testing.TB, seed, side int) string {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		shade := color.NRGBA{R: uint8(seed), G: 90, B: 160, A: 255}
		if random.IntN(3) == 0 {
			shade.G, shade.A = uint8(random.Uint32()), uint8(random.Uint32())
		}
		picture.SetNRGBA(i%side, i/side, shade)
	}
	var file bytes.Buffer
	must(t, png.Encode(&file, picture))
	return dataurl.PNG(file.Bytes())
}

func netscapeLink(address, attributes string) string {
	return fmt.Sprintf("<DT><A HREF=%q %s>Title</A>\n", address, attributes)
}

func iconsOf(t *testing.T, library *store.Library) (icons []store.SavedIcon) {
	must(t, library.Export(t.Context(), store.BookmarkFilter{}, func(s *store.Snapshot) error {
		return s.Icons(func(icon store.SavedIcon) error { icons = append(icons, icon); return nil })
	}))
	return icons
}

func TestIconsAreReadFromEveryTextThatEmbedsThem(t *testing.T) {
	icon := iconURL(t, 1, 16)
	_, content, _ := strings.Cut(icon, ",")
	for name, text := range map[string]string{
		"Chrome":       netscapeLink("https://www.a.test/x", `ICON="`+icon+`"`),
		"Firefox":      netscapeLink("https://a.test/", `ICON_URI="https://a.test/favicon.ico" ICON="`+icon+`"`),
		"ICON_URI":     netscapeLink("https://a.test/", `icon_uri="`+icon+`"`),
		"a wrong type": netscapeLink("https://a.test/", `ICON="DATA:text/plain;BASE64,`+strings.ReplaceAll(strings.TrimRight(content, "="), "+", "%2B")+`"`),
		"XBEL":         `<xbel><bookmark href="https://a.test/" icon="` + icon + `"/></xbel>`,
		"desktop XBEL": `<xbel><bookmark href="https://a.test/"><info><metadata><bookmark:icon href="` + icon + `"/></metadata></info></bookmark></xbel>`,
		"JSON":         `[{"url":"https://a.test/","favIconUrl":"` + icon + `"}]`,
		"CSV":          "url,title,favicon\nhttps://a.test/,A,\"" + icon + "\"\n",
		"our own":      `{"version":1,"bookmarks":[{"url":"https://a.test/"}],"icons":[{"site":"a.test","png":"` + content + `"},{"site":"unused.test","png":"` + content + `"}]}`,
	} {
		library := newLibrary(t)
		report := mustImport(t, library, text)
		if icons := iconsOf(t, library); report.Icons != 1 || len(icons) != 1 || icons[0].Site != "a.test" || len(report.Warnings) > 0 {
			t.Errorf("%s: %d icons reported, %d stored, and the warnings %q", name, report.Icons, len(icons), report.Warnings)
		}
		if slices.ContainsFunc(report.Columns, func(c Column) bool { return c.Field == "" }) {
			t.Errorf("%s: something is left out: %v", name, report.Columns)
		}
	}
}

func TestIconsAreReadFromAnOldPlacesDatabase(t *testing.T) {
	report := mustImport(t, newLibrary(t), sqliteFile(t, fmt.Sprintf(`
		CREATE TABLE moz_bookmarks (id, type, fk, parent); INSERT INTO moz_bookmarks VALUES (1, 1, 1, 0), (2, 1, 2, 0);
		CREATE TABLE moz_places (id, url, favicon_id); INSERT INTO moz_places VALUES (1, 'https://a.test/', 7), (2, 'https://b.test/', NULL), (3, 'https://visited.test/', 7);
		CREATE TABLE moz_favicons (id, data); INSERT INTO moz_favicons VALUES (7, x'%x'), (8, NULL)`, dataurl.Decode(iconURL(t, 1, 16)))))
	if report.Added != 2 || report.Icons != 1 {
		t.Errorf("%d links and %d icons", report.Added, report.Icons)
	}
}

func TestTheReportSaysWhichIconsWereLeftOut(t *testing.T) {
	embed := func(file string) string {
		return `ICON="data:image/png;base64,` + base64.StdEncoding.EncodeToString([]byte(file)) + `"`
	}
	svg, good := embed(`<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>`), `ICON="`+iconURL(t, 1, 16)+`"`
	text := netscapeLink("https://svg.test/", svg) + netscapeLink("https://svg2.test/", `ICON="data:image/svg+xml,%3Csvg/%3E"`) +
		netscapeLink("https://cut.test/", embed("\x89PNG\r\n\x1a\n")) +
		netscapeLink("https://spare.test/1", svg) + netscapeLink("https://spare.test/2", svg) + netscapeLink("https://spare.test/3", good) +
		netscapeLink("https://skipped.test/"+strings.Repeat("x", 40_000), good) + netscapeLink("mailto:a@b.test", good)
	library := newLibrary(t)
	file, err := Read(strings.NewReader(text), "")
	must(t, err)
	for _, isDryRun := range []bool{true, false} {
		report, err := file.Import(t.Context(), library, store.ImportOptions{DryRun: isDryRun})
		must(t, err)
		want := []string{
			`The icon of "svg.test" was left out: it is an SVG drawing. The same goes for 1 more.`,
			`The icon of "cut.test" was left out: it is damaged.`,
		}
		if report.Icons != 1 || report.Added != 7 || !slices.Equal(report.Warnings, want) {
			t.Errorf("%d icons, %d links and the warnings %q", report.Icons, report.Added, report.Warnings)
		}
		if stored := len(iconsOf(t, library)); (stored == 0) != isDryRun {
			t.Errorf("with dry run %t, %d icons are stored", isDryRun, stored)
		}
	}
}

func TestExportAndImportKeepIcons(t *testing.T) {
	links := netscapeLink("https://a.test/1", "%s") + netscapeLink("https://a.test/2", "") + netscapeLink("https://b.test/", "%s")
	library := newLibrary(t)
	mustImport(t, library, fmt.Sprintf(links, "", ""))
	report := mustImport(t, library, fmt.Sprintf(links, `ICON="`+iconURL(t, 1, 16)+`"`, `ICON="`+iconURL(t, 2, 64)+`"`))
	if requireNoChange(t, report); report.Icons != 2 {
		t.Fatalf("known links gained %d icons", report.Icons)
	}
	want := export(t, library, "json")
	if again := mustImport(t, library, netscapeLink("https://a.test/1", `ICON="`+iconURL(t, 3, 16)+`"`)); again.Icons != 0 || export(t, library, "json") != want {
		t.Error("an import replaced an icon")
	}
	if count := strings.Count(export(t, library, "netscape"), ` ICON="data:image/png;base64,`); count != 3 {
		t.Errorf("%d links have their icon", count)
	}
	for _, format := range []string{"json", "netscape"} {
		other := newLibrary(t)
		if mustImport(t, other, export(t, library, format)); export(t, other, "json") != want {
			t.Errorf("%s changes the library", format)
		}
	}

	var part strings.Builder
	for format, changes := range map[string][]string{"json": {}, "csv": {"The sites’ icons are left out."}} {
		exporter, err := ExporterFor(format)
		must(t, err)
		report, err := exporter.Export(t.Context(), library, ExportOptions{Filter: store.BookmarkFilter{Search: "b.test"}}, &part)
		if must(t, err); !slices.Equal(report.Changes, changes) {
			t.Errorf("%s changes %q", format, report.Changes)
		}
	}
	if strings.Contains(part.String(), "a.test") || !strings.Contains(part.String(), `"site":"b.test"`) {
		t.Errorf("a part has the wrong icons: %s", part.String())
	}
}

// BenchmarkImportIcons imports a browser's file with its icons and with them taken out, by turns.
// As in real ones, a site has some three links, and nine links in ten have an icon.
func BenchmarkImportIcons(b *testing.B) {
	for _, links := range []int{4000, 100_000} {
		b.Run(fmt.Sprint(links), func(b *testing.B) {
			var with, without strings.Builder
			icons := make([]string, links/3)
			for i := range links {
				site := i % len(icons)
				if icons[site] == "" && site%10 != 0 {
					icons[site] = ` ICON="` + iconURL(b, site, 16) + `"`
				}
				link := fmt.Sprintf("<DT><A HREF=\"https://site%d.test/articles/%d\" ADD_DATE=\"%d\"", site, i, 1_500_000_000+i)
				rest := fmt.Sprintf(">An article with a title of the usual length, number %d</A>\n", i)
				with.WriteString(link + icons[site] + rest)
				without.WriteString(link + rest)
			}
			var took [2]time.Duration
			for b.Loop() {
				for i, text := range []string{with.String(), without.String()} {
					library := newLibrary(b)
					began := time.Now()
					mustImport(b, library, text)
					took[i] += time.Since(began)
				}
			}
			b.ReportMetric(took[0].Seconds()*1000/float64(b.N), "ms-with")
			b.ReportMetric(took[1].Seconds()*1000/float64(b.N), "ms-without")
			b.ReportMetric(float64(took[0])/float64(took[1]), "ratio")
			b.ReportMetric(0, "ns/op")
		})
	}
}
