package pinboard

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net/url"
	"slices"
	"sort"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
	"github.com/eulermark/eulermark/importers/internal/service/edit"
)

// Result codes.
const (
	done          = "done"
	alreadyExists = "item already exists"
	notFound      = "item not found"
)

// The lengths of request to try in turn for a new bookmark: whole, what most web servers take, what Pinboard always takes.
var requestLengths = []int{math.MaxInt, 8000, 2000}

// Create shortens the text if the request is too long: the service holds nothing yet that could be lost.
func (a *account) Create(ctx context.Context, record service.Record) (stored service.Record, created bool, err error) {
	if err := a.checkURL(record.URL); err != nil {
		return stored, false, fmt.Errorf("%w: %w", service.ErrRejected, err)
	}
	record.Title, record.Description = edit.Cut(titleOf(record), a.titleLimit()), edit.Cut(record.Description, longestText)
	request, err := a.request(ctx, "posts/add", queryOf(record, "no"))
	if err != nil {
		return stored, false, err
	}
	var code string
	var unsure bool
	for _, length := range requestLengths {
		if shortened := shorten(request, length); err != nil && !shortened {
			continue
		}
		err = a.calls.Edit(ctx, func(writer *caller.Writer) (err error) {
			code, err = a.write(ctx, writer, request, alreadyExists)
			unsure = unsure || writer.Unsure
			return err
		})
		if !errors.Is(err, caller.ErrTooLong) {
			break
		}
	}
	if err != nil {
		return stored, false, err
	}
	stored, err = a.readBack(ctx, record.URL)
	return stored, err == nil && (code == done || unsure && stored.Title == record.Title), err
}

// shorten cuts the request's text until its address fits length, and reports whether it cut anything.
func shorten(request caller.Request, length int) bool {
	text := request.Query.Get("extended")
	if text == "" || len(request.Address()) <= length {
		return false
	}
	tooMany := sort.Search(utf8.RuneCountInString(text), func(characters int) bool {
		request.Query.Set("extended", edit.Cut(text, characters))
		return len(request.Address()) > length
	})
	request.Query.Set("extended", edit.Cut(text, max(0, tooMany-1)))
	return true
}

// Update resends every field as the service has it now, because whatever is left out is blanked.
// For the same reason it never shortens the text: a request that is too long is refused.
func (a *account) Update(ctx context.Context, id string, change service.Change) (stored service.Record, err error) {
	err = a.calls.Edit(ctx, func(writer *caller.Writer) error {
		held, err := edit.Held(ctx, a, id)
		if err != nil {
			return err
		}
		wanted, changed := edit.Apply(held, change, a.Traits(), a.titleLimit())
		if stored = held; changed == 0 && slices.Equal(wanted.Tags, held.Tags) {
			return nil
		}
		if len(wanted.Tags) > max(mostTags, len(held.Tags)) {
			return fmt.Errorf("%w: it would have more than %d tags", service.ErrRejected, mostTags)
		}
		request, err := a.request(ctx, "posts/add", queryOf(wanted, "yes"))
		if err != nil {
			return err
		}
		if _, err := a.write(ctx, writer, request, done); err != nil {
			return err
		}
		stored, err = a.readBack(ctx, held.ID)
		return err
	})
	return stored, err
}

func (a *account) Delete(ctx context.Context, id string) error {
	request, err := a.request(ctx, "posts/delete", url.Values{"url": {id}})
	if err != nil {
		return err
	}
	return a.calls.Edit(ctx, func(writer *caller.Writer) error {
		_, err := a.write(ctx, writer, request, notFound)
		return err
	})
}

// write returns the result code, which is done or the one other that is acceptable.
func (a *account) write(ctx context.Context, writer *caller.Writer, request caller.Request, acceptable string) (string, error) {
	defer a.limits.forget()
	var answer reply
	request.Decode = a.expect(&answer, func() bool { return answer.code != "" })
	if err := writer.Write(ctx, request); err != nil {
		return "", err
	}
	if answer.code != done && answer.code != acceptable {
		return "", a.calls.Fail(service.ErrRejected, "refused this bookmark", answer.code)
	}
	return answer.code, nil
}

// readBack learns how the service stored a record, which the reply to a write does not say.
func (a *account) readBack(ctx context.Context, id string) (service.Record, error) {
	stored, err := a.Get(ctx, id)
	if err != nil {
		return service.Record{}, err
	}
	if stored == nil {
		return service.Record{}, a.calls.Fail(service.ErrRejected, "accepted this bookmark but does not show it", "")
	}
	return *stored, nil
}

// titleLimit leaves it to other servers to shorten what they cannot hold.
func (a *account) titleLimit() int {
	if a.limits == nil {
		return longestText
	}
	return longestTitle
}

// titleOf stands the URL in for a missing title, which the API refuses.
func titleOf(record service.Record) string {
	if strings.TrimSpace(record.Title) == "" {
		return edit.Cut(record.URL, longestTitle)
	}
	return record.Title
}

func queryOf(record service.Record, replace string) url.Values {
	word := map[bool]string{true: "yes", false: "no"}
	query := url.Values{
		"url": {record.URL}, "description": {titleOf(record)}, "extended": {record.Description},
		"tags": {strings.Join(record.Tags, " ")}, "shared": {word[!record.Private]}, "toread": {word[record.Unread]},
		"replace": {replace},
	}
	if !record.Added.IsZero() {
		query.Set("dt", record.Added.UTC().Format(time.RFC3339))
	}
	return query
}
