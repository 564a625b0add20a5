package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/payload"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
)

type copyPreviewJSON struct {
	Digest       string               `json:"digest"`
	Count        int                  `json:"count"`
	Known        int                  `json:"known"`
	Private      int                  `json:"private"`
	Notes        int                  `json:"notes"`
	OtherTags    int                  `json:"other_tags"`
	Passwords    int                  `json:"passwords"`
	Tags         []copiedTagJSON      `json:"tags"`
	Bookmarks    []copiedBookmarkJSON `json:"bookmarks"`
	Diagram      *payload.Shared      `json:"diagram"`
	KnownDiagram bool                 `json:"known_diagram"`
}

type copiedTagJSON struct {
	Name  string `json:"name"`
	Count int    `json:"count"`
	Known bool   `json:"known"`
}

type copiedBookmarkJSON struct {
	URL         string   `json:"url"`
	Title       string   `json:"title"`
	Description string   `json:"description"`
	Notes       string   `json:"notes"`
	Tags        []string `json:"tags"`
	Private     bool     `json:"private"`
	Known       bool     `json:"known"`
	Icon        string   `json:"icon,omitempty"`
}

// libraryCopy is a request to copy out of the library that it acts on.
type libraryCopy struct {
	store.CopyRequest

	target *store.Library
	digest string
}

// libraryCopyOf reads what to copy from the query, as a list of bookmarks does, and the rest from the body.
func (h *Handlers) libraryCopyOf(c *fiber.Ctx) (asked libraryCopy, err error) {
	if auth.BoundLibrary(c) != 0 {
		return asked, fiber.NewError(fiber.StatusForbidden, "A token that is bound to one library cannot copy to another.")
	}
	var body struct {
		selectionJSON
		To        *int64 `json:"to"`
		Private   bool   `json:"private"`
		Notes     bool   `json:"notes"`
		OtherTags bool   `json:"other_tags"`
		Digest    string `json:"digest"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return asked, err
	}
	if body.To == nil {
		return asked, problem.BadInput("to", `"to" must be the id of a team library, or 0 for your own.`)
	}
	if body.Bookmarks != nil && len(body.Bookmarks) == 0 { // which a filter would take for all of them
		return asked, problem.BadInput("bookmarks", "Name at least one bookmark to copy.")
	}
	filter, err := bookmarkFilterOf(c)
	if err != nil {
		return asked, err
	}
	filter.IDs, filter.Archived = append(filter.IDs, body.Bookmarks...), c.Query("archived") == "yes"
	target, membership, err := auth.Authenticator{Store: h.Store}.OpenLibrary(c, *body.To)
	if err != nil {
		return asked, err
	}
	if !membership.Role.CanEdit() {
		return asked, store.ErrReadOnly
	}
	chosen := store.CopyRequest{Filter: filter, Private: body.Private, Notes: body.Notes, OtherTags: body.OtherTags}
	return libraryCopy{chosen, target, body.Digest}, nil
}

// LibraryCopyPreview answers POST /api/library-copies/preview/.
func (h *Handlers) LibraryCopyPreview(c *fiber.Ctx) error {
	asked, err := h.libraryCopyOf(c)
	if err != nil {
		return err
	}
	preview, err := h.library(c).PreviewCopy(c.UserContext(), asked.target, asked.CopyRequest)
	if err != nil {
		return err
	}
	icons, err := h.library(c).IconKeys(c.UserContext())
	if err != nil {
		return err
	}
	answer := copyPreviewJSON{
		Digest: preview.Digest, Count: preview.Total, Known: preview.Known, KnownDiagram: preview.KnownDiagram,
		Private: preview.Counts.Private, Notes: preview.Counts.Notes, OtherTags: preview.Counts.OtherTags, Passwords: preview.Counts.Passwords,
		Tags: lists.Map(preview.Tags, func(tag store.CopiedTag) copiedTagJSON { return copiedTagJSON(tag) }),
		Bookmarks: lists.Map(preview.Bookmarks, func(b store.PreviewedBookmark) copiedBookmarkJSON {
			return copiedBookmarkJSON{
				URL: b.URL, Title: b.Title, Description: b.Description, Notes: b.Notes, Tags: lists.OrEmpty(b.Tags),
				Private: b.Private, Known: b.Known, Icon: payload.IconPath("", icons.Of(b.URL)),
			}
		}),
	}
	if preview.Diagram != nil {
		answer.Diagram = new(payload.SharedOf(&store.Shared{View: *preview.Diagram}, ""))
	}
	return c.JSON(answer)
}

// LibraryCopyCreate answers POST /api/library-copies/. Its step is the target's, so it is not put in the step's header.
func (h *Handlers) LibraryCopyCreate(c *fiber.Ctx) error {
	asked, err := h.libraryCopyOf(c)
	if err != nil {
		return err
	}
	report, err := h.library(c).CopyTo(c.UserContext(), asked.target, asked.CopyRequest, asked.digest)
	if err != nil {
		return err
	}
	return c.JSON(fiber.Map{
		"added": report.Added, "merged": report.Merged, "unchanged": report.Unchanged, "step": report.Step,
		"skipped":  lists.Map(report.Skipped, func(entry store.Skipped) skippedJSON { return skippedJSON(entry) }),
		"diagrams": lists.OrEmpty(report.Diagrams), "icons": report.Icons, "warnings": lists.OrEmpty(report.IconWarnings),
	})
}
