package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestSavingThroughTheSaveWindow(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("x", 0, 0, 150), circle("y", 200, 0, 150))
	open := func(query string) {
		c.visit(c.server.URL + "/save?" + query)
		c.waitCount(`[role="radio"]`, 3)
		c.waitFor(`!document.querySelector("[aria-busy=true]")`)
	}
	finish := func(tags string) {
		c.keys(kb.Enter)
		c.waitText("#save-done", "tagged "+tags+".")
	}

	open("url=https://example.net/new&title=New&description=Selected")
	c.keys("own")
	c.click(`[role="radio"][aria-label="x + y"]`)
	finish("own, x, y")

	open("text=https://EXAMPLE.net/new/&title=Another")
	c.waitText(".known", "You saved this link")
	c.waitVisible(`[aria-label="x + y"][aria-checked="true"]`)
	c.tabTo(`[role="radio"]`)
	c.keys(kb.ArrowRight)
	finish("own, y")

	c.visit(c.server.URL)
	c.wantTags(map[string]string{"New": "own,y"})
	if got := c.exported()["New"].Description; got != "Selected" {
		t.Errorf("the description is %q", got)
	}
}

func TestPastingURLs(t *testing.T) {
	t.Parallel()
	c := openCanvas(t, circle("x", 0, 0, 150), circle("y", 200, 0, 150))
	paste := func(text string) {
		evaluate[bool](c.browser, fmt.Sprintf(`(clipboardData => {
			clipboardData.setData("text/plain", %q);
			return document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
		})(new DataTransfer())`, text))
	}
	want := func(path, tags string) {
		t.Helper()
		c.settle()
		known := callAPI[struct {
			Bookmark *struct {
				Tags []string `json:"tag_names"`
			}
		}](c, "GET", "/api/bookmarks/check/?url=https://example.net/"+path, "undefined").Bookmark
		got := "no bookmark"
		if known != nil {
			got = strings.Join(known.Tags, ",")
		}
		if got != tags {
			t.Fatalf("%s has %q, want %q", path, got, tags)
		}
	}

	paste("note: no link")
	c.waitText("#toasts", "Paste one or more URLs")
	paste("https://example.net/0")
	c.waitText("#toasts", "untagged")
	want("0", "")

	c.clickAt(c.at(-60, 0))
	c.move(c.at(100, 0))
	paste("https://example.net/1")
	c.waitText("#toasts", "to x + y")
	want("1", "x,y")

	c.move(point{5, 5})
	paste("https://example.net/1\r\nhttps://example.net/2 https://example.net/3")
	c.waitText("#toasts", "Added 2 bookmarks; you had 1 already")
	want("1", "x,y")
	want("3", "x")
	c.keys("z", chromedp.ModifierCtrl)
	c.waitText("#toasts", "Undone")
	want("2", "no bookmark")

	paste("https://example.net/1/")
	c.waitText("#bookmark-dialog h2", "Edit bookmark")
}
