package store

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
)

// CopyRequest says what goes from one library to another.
//
// A filter that only names a diagram, or a topic of the map, takes that diagram and the bookmarks in its curves.
// Any other takes bookmarks alone. Beside IDs, a diagram or a place without a zone only says which tags are drawn.
type CopyRequest struct {
	Filter    BookmarkFilter // its Limit and Offset choose the page of a preview, and its Sort plays no part
	Private   bool           // take the private bookmarks too, which stay private
	Notes     bool
	OtherTags bool // take the tags that are not drawn too, except hidden ones and those that start with a dot
}

// CopyTo adds to the target what [Library.PreviewCopy] has shown, as one step of the target's.
// It is refused if that is no longer what the digest stands for.
func (l *Library) CopyTo(ctx context.Context, target *Library, request CopyRequest, digest string) (ImportReport, error) {
	if digest == "" {
		return ImportReport{}, invalid("digest", "a copy needs the digest of its preview")
	}
	leave, err := target.AwaitImport(ctx)
	if err != nil {
		return ImportReport{}, err
	}
	defer leave()
	content, err := l.readCopy(ctx, target, request, func(t *txn, content *copyContent) error {
		if content.digest != digest {
			return refuse(Stale, "what you are copying has changed since its preview, so nothing was copied")
		}
		return content.addIcons(t)
	})
	if err != nil {
		return ImportReport{}, err
	}
	if len(content.batch.Bookmarks)+len(content.batch.Diagrams) == 0 {
		return ImportReport{}, refuse(Conflict, "there is nothing to copy")
	}
	return target.importAs(ctx, content.summary(), content.batch, ImportOptions{})
}

// readCopy reads the content from one state of the library, and lets more go on reading that state.
func (l *Library) readCopy(ctx context.Context, target *Library, request CopyRequest, more func(*txn, *copyContent) error) (*copyContent, error) {
	if target.account == l.account {
		return nil, invalid("to", "choose a library other than the one that you are copying from")
	}
	if err := checkSelection(request.Filter.IDs); err != nil {
		return nil, err
	}
	read := func(t *txn, shown *loadedDiagram) (*copyContent, error) {
		content, err := t.copyContent(request, shown)
		if err != nil {
			return nil, err
		}
		if content.digest, err = copyDigest(target.account, content.batch); err != nil {
			return nil, err
		}
		return content, more(t, content)
	}
	if at := request.Filter.Place; at != nil {
		return withSketch(ctx, l, *at, read)
	}
	return query(ctx, l, func(t *txn) (_ *copyContent, err error) {
		var shown *loadedDiagram
		if request.Filter.Diagram != 0 {
			if shown, err = t.requireDiagram(DiagramRef{ID: request.Filter.Diagram}); err != nil {
				return nil, err
			}
		}
		return read(t, shown)
	})
}

// copyDigest leaves out icons, which may arrive at any time and only go with their sites' links.
func copyDigest(target int64, batch Batch) (string, error) {
	hash := sha256.New()
	encoder := json.NewEncoder(hash)
	if err := encoder.Encode([]any{target, batch.Diagrams}); err != nil {
		return "", err
	}
	for _, b := range batch.Bookmarks {
		if err := encoder.Encode(b); err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// summary does not name the source, which the target's members may not know of.
func (c *copyContent) summary() string {
	what := plural(len(c.batch.Bookmarks), "bookmark")
	if len(c.batch.Diagrams) > 0 {
		what = "the diagram " + quoted(c.batch.Diagrams[0].Name) + " with " + what
	}
	return "Copy " + what + " from another library"
}
