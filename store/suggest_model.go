package store

import (
	"context"
	"database/sql"
	"runtime/debug"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/suggest"
)

const (
	// modelLifetime is how long an unused model is kept. It takes some kilobytes for each bookmark, and is quick to count again.
	modelLifetime = time.Minute
	// maxModelled is how many of the latest bookmarks a model holds.
	maxModelled = 200_000
)

// libraryModel is what has been learnt from one version of a library.
type libraryModel struct {
	*suggest.Model
	version  int64
	names    tagNames
	rejected map[int64][]int64 // by bookmark
	expiry   *time.Timer
}

// modelNews is what a model lacks of the library's present version.
type modelNews struct {
	version  int64
	isWhole  bool // the links are all of the library
	links    []suggest.Link
	gone     []int64
	names    tagNames
	rejected map[int64][]int64
}

// withModel calls use with the account's model, brought up to date. The model learns outside
// any transaction, so no write waits for it. Never call it from within one.
func (l *Library) withModel(ctx context.Context, use func(*libraryModel) error) (err error) {
	caches := l.store.caches
	caches.models.With(l.account, func(slot **libraryModel) {
		model := *slot
		*slot = nil // until it is whole again
		if model, err = l.learn(ctx, model); model == nil {
			return
		}
		if model.expiry == nil {
			model.expiry = time.AfterFunc(modelLifetime, func() {
				caches.forgetModel(l.account)
				debug.FreeOSMemory()
			})
		}
		if err == nil {
			err = use(model)
		}
		*slot = model
		model.expiry.Reset(modelLifetime)
	})
	return err
}

// learn updates a model, or makes one from nil. With an error it returns the model only if that is still of use.
func (l *Library) learn(ctx context.Context, model *libraryModel) (*libraryModel, error) {
	news, err := query(ctx, l, func(t *txn) (modelNews, error) { return t.newsFor(model) })
	if err != nil {
		return model, err
	}
	if model == nil || news.version != model.version {
		if model == nil {
			model = new(libraryModel)
		}
		if news.isWhole {
			model.Model = suggest.New(news.links, news.names)
		} else if !model.Update(news.links, news.gone, news.names) {
			model.expiry.Stop()
			return l.learn(ctx, nil)
		}
		model.version, model.names, model.rejected = news.version, news.names, news.rejected
	}
	if err := model.Train(ctx, l.store.caches.rankers.Get(l.account)); err != nil {
		return model, err
	}
	l.store.caches.rankers.Set(l.account, model.Ranker())
	return model, nil
}

func (t *txn) newsFor(model *libraryModel) (news modelNews, err error) {
	version, err := t.version()
	if news.version = version.Number; err != nil || model != nil && model.version == news.version {
		return news, err
	}
	var since difference
	if model != nil {
		if since, err = t.changedSince(model.version, news.version); err != nil {
			return news, err
		}
		news.names = model.names
	}
	rows := t.bookmarksAmong(since.bookmarks)
	if news.isWhole = !since.isKnown || len(since.bookmarks) > maxModelled; news.isWhole {
		rows = t.ownRows(&bookmarkRow{}).Order("id DESC").Limit(maxModelled)
	}
	if news.links, err = scanModelLinks(rows); err != nil {
		return news, err
	}
	found := mapped(news.links, func(link suggest.Link) int64 { return link.ID })
	news.gone = slices.DeleteFunc(since.bookmarks, func(id int64) bool { return hasSorted(found, id) })
	if news.isWhole || since.hasTags {
		tags, err := t.allTags()
		if err != nil {
			return news, err
		}
		news.names = namesOf(tags)
	}
	news.rejected, err = t.rejections()
	return news, err
}

// scanModelLinks returns links by id. It reads only the start of each text, and scans by hand (BenchmarkPiles).
func scanModelLinks(query *gorm.DB) (links []suggest.Link, err error) {
	const columns = "id, substr(url, 1, 500), substr(title, 1, 400), substr(description, 1, 400), added, archived, " + bookmarkTagsColumn
	err = eachRow(query.Select(columns), func(rows *sql.Rows) (err error) {
		var link suggest.Link
		var tags sql.NullString
		if err := rows.Scan(&link.ID, &link.URL, &link.Title, &link.Description, &link.Added, &link.Archived, &tags); err != nil {
			return err
		}
		link.Tags, err = parseIDs(tags.String)
		links = append(links, link)
		return err
	})
	slices.SortFunc(links, func(a, b suggest.Link) int { return int(a.ID - b.ID) })
	return links, err
}

// unrejected drops the suggestions that a person has turned down for a bookmark.
func (m *libraryModel) unrejected(bookmark int64, suggestions []suggest.Suggestion) []suggest.Suggestion {
	return slices.DeleteFunc(suggestions, func(s suggest.Suggestion) bool { return slices.Contains(m.rejected[bookmark], s.Tag) })
}
