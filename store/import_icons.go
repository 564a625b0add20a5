package store

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/store/internal/favicon"
	"github.com/eulermark/eulermark/store/internal/identity"
)

// SavedIcon is a site's icon as a file holds it. An import keeps the first of a site's that can be read.
type SavedIcon struct {
	Site string // as SiteOf gives it
	File []byte // in any format that ReadIcon takes; in an export, PNG
}

// A convertedIcon is what became of a site's icons in a batch.
type convertedIcon struct {
	siteIcon
	failure error
}

// convertIcons reads the batch's icons in the background, while its bookmarks are being stored.
// It leaves out the sites that have an icon already. The result is incomplete if ctx has ended.
func (l *Library) convertIcons(ctx context.Context, saved []SavedIcon) (wait func() []convertedIcon, err error) {
	if len(saved) == 0 {
		return func() []convertedIcon { return nil }, nil
	}
	stored, err := l.IconKeys(ctx)
	if err != nil {
		return nil, err
	}
	result := make(chan []convertedIcon, 1)
	go func() {
		var converted []convertedIcon
		indexOf := map[string]int{}
		for _, icon := range saved {
			at, isMet := indexOf[icon.Site]
			if ctx.Err() != nil || stored.bySite[icon.Site] != "" || isMet && converted[at].failure == nil {
				continue
			}
			if !isMet {
				at, indexOf[icon.Site], converted = len(converted), len(converted), append(converted, convertedIcon{})
			}
			read, failure := ReadIcon(icon.File)
			converted[at] = convertedIcon{siteIcon{icon.Site, read}, failure}
		}
		result <- converted
	}()
	return func() []convertedIcon { return <-result }, nil
}

// importIcons stores the icons of the sites that the imported bookmarks lead to, and completes the report.
// The bookmarks are committed by now, so a failure is only a warning.
func (l *Library) importIcons(ctx context.Context, converted []convertedIcon, bookmarks []Bookmark, report *ImportReport, isDryRun bool) {
	if len(converted) == 0 {
		return
	}
	sites := importedSites(bookmarks, report.Skipped)
	var icons []siteIcon
	var leftOut iconsLeftOut
	for _, icon := range converted {
		switch {
		case !sites[icon.site]:
		case icon.failure != nil:
			leftOut.note(icon.site, reasonOf(icon.failure))
		default:
			icons = append(icons, icon.siteIcon)
		}
	}
	var fit iconFit
	var err error
	if isDryRun || len(icons) == 0 {
		fit, err = query(ctx, l, func(t *txn) (iconFit, error) { return t.fitIcons(icons) })
	} else {
		err = l.write(ctx, func(t *txn) (err error) { fit, err = t.addIcons(icons); return err })
	}
	for _, icon := range fit.withoutRoom {
		leftOut.note(icon.site, fmt.Sprintf("an account's icons can take at most %d MiB", maxIconBytes>>20))
	}
	report.Icons, report.IconWarnings = len(fit.fitting), leftOut.sentences()
	if err != nil {
		report.Icons, report.IconWarnings = 0, []string{fmt.Sprintf("The icons were not stored; import the file again to add them. The cause: %v.", err)}
	}
}

func importedSites(bookmarks []Bookmark, skipped []Skipped) map[string]bool {
	skips := make(map[string]int, len(skipped))
	for _, entry := range skipped {
		skips[entry.What]++
	}
	sites := map[string]bool{}
	for _, b := range bookmarks {
		if skips[b.URL] > 0 {
			skips[b.URL]--
		} else {
			sites[identity.Site(b.URL)] = true
		}
	}
	delete(sites, "")
	return sites
}

func reasonOf(failure error) string {
	for _, known := range []error{favicon.ErrSVG, favicon.ErrTooLarge, favicon.ErrUnknown, favicon.ErrBlank} {
		if errors.Is(failure, known) {
			return known.Error()
		}
	}
	return "it is damaged"
}

// iconsLeftOut counts sites by the reason why they get no icon.
type iconsLeftOut []iconLoss

type iconLoss struct {
	reason, firstSite string
	others            int
}

func (losses *iconsLeftOut) note(site, reason string) {
	if at := slices.IndexFunc(*losses, func(loss iconLoss) bool { return loss.reason == reason }); at >= 0 {
		(*losses)[at].others++
	} else {
		*losses = append(*losses, iconLoss{reason: reason, firstSite: site})
	}
}

func (losses iconsLeftOut) sentences() (sentences []string) {
	for _, loss := range losses {
		sentence := fmt.Sprintf("The icon of %.80q was left out: %s.", loss.firstSite, loss.reason)
		if loss.others > 0 {
			sentence += fmt.Sprintf(" The same goes for %d more.", loss.others)
		}
		sentences = append(sentences, sentence)
	}
	return sentences
}
