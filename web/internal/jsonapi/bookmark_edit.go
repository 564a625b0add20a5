package jsonapi

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
)

func readBookmarkEdit(c *fiber.Ctx) (store.BookmarkEdit, error) {
	var body struct {
		URL          *string   `json:"url"`
		Title        *string   `json:"title"`
		Description  *string   `json:"description"`
		Notes        *string   `json:"notes"`
		TagNames     *[]string `json:"tag_names"`
		IsArchived   *bool     `json:"is_archived"`
		Unread       *bool     `json:"unread"`
		Shared       *bool     `json:"shared"`
		DateAdded    string    `json:"date_added"`
		DateModified string    `json:"date_modified"`
	}
	if err := readJSONOrForm(c, &body); err != nil {
		return store.BookmarkEdit{}, err
	}
	edit := store.BookmarkEdit{
		URL: body.URL, Title: body.Title, Description: body.Description, Notes: body.Notes, Tags: body.TagNames,
		Archived: body.IsArchived, Unread: body.Unread, Private: request.Negated(body.Shared),
	}
	var err error
	if edit.Added, err = optionalTime("date_added", body.DateAdded); err != nil {
		return edit, err
	}
	edit.Modified, err = optionalTime("date_modified", body.DateModified)
	return edit, err
}

func optionalTime(field, text string) (time.Time, error) {
	when, ok := request.ParseTime(text)
	if !ok && text != "" {
		return when, problem.BadInput(field, "The field %q is not a time such as 2017-07-14T02:40:00Z.", field)
	}
	return when, nil
}
