package browsertest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"

	"github.com/chromedp/chromedp"
)

// chromium is the one browser process, in which each test opens a window. Starting one costs as much as a test.
var chromium context.Context

func findChromium() (string, error) {
	if path := os.Getenv("EULERMARK_CHROMIUM"); path != "" {
		return path, nil
	}
	// The shell comes first: it builds no window round each page, which saves a quarter of the tests' time.
	for _, name := range []string{"chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Chromium on PATH: install it, or name it in EULERMARK_CHROMIUM")
}

func startChromium() (func(), error) {
	path, err := findChromium()
	if err != nil {
		return nil, err
	}
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(path),
		chromedp.WindowSize(windowWidth, windowHeight),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		// Each of these starts processes for a window that no test needs: the address bar's popups are web pages.
		chromedp.Flag("disable-features",
			"Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess,BackForwardCache"),
		// A test that opens a bookmark must not reach its site.
		chromedp.Flag("host-resolver-rules", "MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium's sandbox refuses to run as root
	})
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	var closeFirstTab context.CancelFunc
	chromium, closeFirstTab = chromedp.NewContext(allocator)
	stopAll := func() {
		closeFirstTab()
		stop()
	}
	if err := chromedp.Do(chromium); err != nil {
		stopAll()
		return nil, fmt.Errorf("start Chromium: %w", err)
	}
	return stopAll, nil
}
