package browsertest

import (
	"fmt"

	"github.com/chromedp/chromedp"
)

// evaluate returns the value of a JavaScript expression, which is awaited if it is a promise.
func evaluate[T any](b *browser, expression string) T {
	b.t.Helper()
	value, err := attempt(b, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// waitFor waits until a JavaScript expression is truthy in a loaded page. It outlasts navigations.
func (b *browser) waitFor(expression string) {
	b.t.Helper()
	var err error
	if !eventually(func() (holds bool) {
		holds, err = attempt(b, chromedp.Evaluate[bool](`document.readyState === "complete" && Boolean(`+expression+")"))
		return holds
	}) {
		b.t.Fatalf("never true: %s (last error: %v)", expression, err)
	}
}

func (b *browser) waitForPath(path string) {
	b.t.Helper()
	b.waitFor(fmt.Sprintf(`location.pathname === %q`, b.root+path))
}

// shown is JavaScript for the visible elements that match a selector.
func shown(selector string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility({visibilityProperty: true}))`, selector)
}

func (b *browser) waitVisible(selector string) {
	b.t.Helper()
	b.waitFor(shown(selector) + ".length > 0")
}

// waitCount waits until exactly count matches of the selector are visible.
func (b *browser) waitCount(selector string, count int) {
	b.t.Helper()
	b.waitFor(fmt.Sprintf("%s.length === %d", shown(selector), count))
}

// waitText waits until a visible match of the selector contains the text.
func (b *browser) waitText(selector, text string) {
	b.t.Helper()
	b.waitFor(fmt.Sprintf("%s.some(e => e.textContent.includes(%q))", shown(selector), text))
}

// centreOf scrolls the first visible match of the selector into view and returns its middle.
func (b *browser) centreOf(selector string) point {
	b.t.Helper()
	b.waitVisible(selector)
	return evaluate[point](b, `(element => {
		element.scrollIntoView({block: "nearest", behavior: "instant"});
		const box = element.getBoundingClientRect();
		return {X: box.x + box.width / 2, Y: box.y + box.height / 2};
	})(`+shown(selector)+`[0])`)
}
