package browsertest

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

const (
	windowWidth  = 1440
	windowHeight = 900

	ownerPassword = "three overlapping ellipses"
)

// Chromium logs every 4xx reply as an error, though a refusal is an ordinary answer.
var refusalLogPattern = regexp.MustCompile(`the server responded with a status of 4\d\d`)

// A browser is a window with its own cookies and storage. Any console error, uncaught
// exception or breach of the content security policy fails the test.
type browser struct {
	t    testing.TB
	tab  context.Context
	root string // that of the server, which waitForPath adds

	pointer   point
	isPressed bool

	mu     sync.Mutex
	faults []string
	isOver bool
}

func openBrowser(t testing.TB) *browser {
	t.Helper()
	// Not the test's context, which ends before the last screenshot is taken.
	tab, closeTab := chromedp.NewContext(chromium, chromedp.WithNewBrowserContext())
	t.Cleanup(closeTab)
	// Another test's window must not take the focus, since losing it cancels a drag.
	keepFocus := command(emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	must(t, chromedp.Do(tab, chromedp.EmulateViewport(windowWidth, windowHeight), keepFocus))

	b := &browser{t: t, tab: tab}
	b.watchConsole()
	return b
}

// openAsOwner sets the password of a new server's owner, which leaves the browser logged in at the map.
// If the test has added a diagram, it goes on to the first one.
func openAsOwner(t testing.TB, s *server) *browser {
	t.Helper()
	b := openBrowser(t)
	b.root = s.root
	b.visit(s.passwordLink())
	b.fill("[name=password]", ownerPassword)
	b.fill("[name=repeat]", ownerPassword)
	if !s.hasDiagram {
		b.click("form .primary")
		b.waitForPath("/")
		return b
	}
	// The form leads to the map, which would cost each of these tests a second before it is left again.
	answer := evaluate[string](b, `(form => fetch(form.action, {method: "POST", body: new URLSearchParams(new FormData(form)), redirect: "manual"}))(
		document.querySelector("[name=repeat]").form).then(({type}) => type)`)
	if answer != "opaqueredirect" {
		t.Fatal("the password was refused")
	}
	b.visit(s.URL + "/?diagram=1")
	return b
}

func (b *browser) watchConsole() {
	messages := chromedp.Console(b.tab)
	go func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			if isFault(message) {
				b.mu.Lock()
				if !b.isOver {
					b.faults = append(b.faults, message.Text+" ("+message.URL+")")
				}
				b.mu.Unlock()
			}
		}
	}()
	b.t.Cleanup(func() {
		for _, fault := range b.takeFaults() {
			b.t.Errorf("browser console: %s", fault)
		}
		if b.t.Failed() {
			b.screenshot("failure")
		}
	})
}

func isFault(message chromedp.ConsoleMessage) bool {
	if message.Source == "network" && refusalLogPattern.MatchString(message.Text) {
		return strings.Contains(message.URL, "/static/")
	}
	return message.IsException() || message.Type == chromedp.ConsoleError || message.Type == "assert"
}

// endWatch is for a clean-up that cuts the page's connections. The faults before it still fail the test.
func (b *browser) endWatch() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.isOver = true
}

// takeFaults returns the console's faults so far and forgets them, for a test that causes some on purpose.
func (b *browser) takeFaults() []string {
	b.mu.Lock()
	defer b.mu.Unlock()
	faults := b.faults
	b.faults = nil
	return faults
}

// forgiveLostConnections is for a test that has stopped the server. Any other fault so far still fails it.
func (b *browser) forgiveLostConnections() {
	b.t.Helper()
	for _, fault := range b.takeFaults() {
		if !strings.Contains(fault, "net::ERR_") {
			b.t.Errorf("browser console: %s", fault)
		}
	}
}

// command is a step that sends a command of the DevTools protocol.
func command[P any](method cdp.Command[P, cdp.Empty], parameters P) chromedp.Action[chromedp.Void] {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, method, parameters)
		return err
	})
}

func attempt[T any](b *browser, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(b.tab, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func (b *browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	_, err := attempt(b, chromedp.Steps(steps...))
	must(b.t, err)
}

func (b *browser) visit(url string) {
	b.t.Helper()
	b.do(chromedp.Navigate(url))
}

func (b *browser) reload() {
	b.t.Helper()
	b.do(chromedp.Reload())
}

func (b *browser) emulateMedia(feature emulation.MediaFeature) {
	b.t.Helper()
	b.do(command(emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{&feature}}))
}

// screenshot saves the window as TEST-name.png, if EULERMARK_SCREENSHOTS names a folder.
func (b *browser) screenshot(name string) {
	b.t.Helper()
	dir := os.Getenv("EULERMARK_SCREENSHOTS")
	if dir == "" {
		return
	}
	image, err := attempt(b, chromedp.CaptureScreenshot())
	must(b.t, err)
	must(b.t, os.MkdirAll(dir, 0o750))
	file := strings.ReplaceAll(b.t.Name(), "/", "-") + "-" + name + ".png"
	must(b.t, os.WriteFile(filepath.Join(dir, file), image, 0o600))
}
