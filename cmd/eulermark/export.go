package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
)

type exportCommand struct {
	teamFlags

	Format  string  `default:"json" help:"json, which holds everything; netscape, which browsers read; pinboard-json, pinboard-xml, xbel, csv or markdown."`
	Diagram *string `placeholder:"NAME|ID" help:"Only this diagram and the bookmarks in its scope."`
	Zone    *string `placeholder:"TAG,TAG" help:"Only the diagram's zone that has exactly these tags."`
	Search  string  `placeholder:"QUERY" help:"Only the matches of a search."`
	Folders string  `default:"none" enum:"none,zones,tree" help:"With netscape, tree files each link in the folder that it came from, or else by its tags; zones makes folders from the diagram's zones."`
}

func (c *exportCommand) Run(ctx context.Context, flags *libraryFlags, streams *console) error {
	exporter, err := importers.ExporterFor(c.Format)
	if err != nil {
		return err
	}
	return c.useLibrary(ctx, flags, func(_ *store.Store, library *store.Library, _ store.Role) error {
		filter, err := c.filter(ctx, library)
		if err != nil {
			return err
		}
		report, err := exporter.Export(ctx, library, importers.ExportOptions{Filter: filter, Folders: c.Folders}, streams.out)
		if err != nil {
			return err
		}
		if report.Count == 0 {
			report.Changes = append(report.Changes, "The export holds no bookmarks.")
		}
		for _, change := range report.Changes {
			if _, err := fmt.Fprintln(streams.err, change); err != nil {
				return err
			}
		}
		return nil
	})
}

func (c *exportCommand) filter(ctx context.Context, library *store.Library) (store.BookmarkFilter, error) {
	filter := store.BookmarkFilter{Search: c.Search}
	if c.Zone != nil {
		filter.Zone = strings.Split(*c.Zone, ",")
	}
	if c.Diagram == nil && c.Zone == nil && c.Folders != "zones" {
		return filter, nil
	}
	diagrams, err := library.Diagrams(ctx)
	if err != nil {
		return filter, err
	}
	filter.Diagram, err = chooseDiagram(diagrams, c.Diagram)
	return filter, err
}

// chooseDiagram finds a diagram by its id, or else by its name. If none is asked for, an only diagram will do.
func chooseDiagram(diagrams []store.DiagramSummary, wanted *string) (int64, error) {
	if len(diagrams) == 0 {
		return 0, errors.New("the library has no diagram")
	}
	if wanted == nil {
		if len(diagrams) == 1 {
			return diagrams[0].ID, nil
		}
		return 0, fmt.Errorf("choose a diagram with --diagram: %s", listDiagrams(diagrams))
	}
	var named []store.DiagramSummary
	for _, d := range diagrams {
		if strconv.FormatInt(d.ID, 10) == *wanted {
			return d.ID, nil
		}
		if strings.EqualFold(d.Name, *wanted) {
			named = append(named, d)
		}
	}
	switch len(named) {
	case 0:
		return 0, fmt.Errorf("there is no diagram %q; choose one of %s", *wanted, listDiagrams(diagrams))
	case 1:
		return named[0].ID, nil
	}
	return 0, fmt.Errorf("several diagrams have that name; give the id of one: %s", listDiagrams(named))
}

func listDiagrams(diagrams []store.DiagramSummary) string {
	names := make([]string, len(diagrams))
	for i, d := range diagrams {
		names[i] = fmt.Sprintf("%q (id %d)", d.Name, d.ID)
	}
	return strings.Join(names, ", ")
}
