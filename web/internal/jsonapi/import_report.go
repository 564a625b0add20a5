package jsonapi

import (
	"time"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
)

// ImportReportJSON is the answer to an import or its dry run.
type ImportReportJSON struct {
	Format    string           `json:"format"`
	DryRun    bool             `json:"dry_run"`
	Added     int              `json:"added"`
	Merged    int              `json:"merged"`
	Unchanged int              `json:"unchanged"`
	Skipped   []skippedJSON    `json:"skipped"`
	NewTags   []string         `json:"new_tags"`
	Icons     int              `json:"icons"`
	Diagrams  []int64          `json:"diagrams"`
	Warnings  []string         `json:"warnings"`
	Columns   []payload.Column `json:"columns"`
	Preview   []previewedJSON  `json:"preview"`
	Step      int64            `json:"step"`
}

type skippedJSON struct {
	What   string `json:"what"`
	Reason string `json:"reason"`
}

type previewedJSON struct {
	URL         string    `json:"url"`
	Title       string    `json:"title"`
	Description string    `json:"description"`
	Notes       string    `json:"notes"`
	Tags        []string  `json:"tags"`
	Added       time.Time `json:"added"`
	Modified    time.Time `json:"modified"`
	Private     bool      `json:"private"`
	Unread      bool      `json:"unread"`
	Archived    bool      `json:"archived"`
	Known       bool      `json:"known"`
}

func previewedToJSON(b store.PreviewedBookmark) previewedJSON {
	return previewedJSON{
		URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes, Tags: lists.OrEmpty(b.Tags),
		Added: b.Added, Modified: b.Modified, Private: b.Private, Unread: b.Unread, Archived: b.Archived, Known: b.Known,
	}
}

func importReportOf(report importers.Report, dryRun bool) ImportReportJSON {
	skipped := lists.Map(report.Skipped, func(entry store.Skipped) skippedJSON { return skippedJSON(entry) })
	return ImportReportJSON{
		Format: report.Format, DryRun: dryRun, Step: report.Step, Icons: report.Icons,
		Added: report.Added, Merged: report.Merged, Unchanged: report.Unchanged, Skipped: skipped,
		NewTags:  lists.OrEmpty(report.NewTags),
		Diagrams: lists.OrEmpty(report.Diagrams),
		Warnings: lists.OrEmpty(report.Warnings),
		Columns:  payload.ColumnsOf(report.Columns),
		Preview:  lists.Map(report.Preview, previewedToJSON),
	}
}
