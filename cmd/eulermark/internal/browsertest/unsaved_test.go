package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestFailedSaveIsRetriedWhenTheServerIsBack(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	home := c.dot("Goroutines")
	c.server.Stop()
	c.drag(home, c.at(130, 40))
	c.waitText("#unsaved", "A change was not saved")
	c.waitText("#unsaved", "No connection")
	c.screenshot("notice")
	c.click("#unsaved .retry")
	c.settle()

	c.server.Start()
	c.waitFor(`!document.querySelector("#unsaved").textContent.includes("No connection")`)
	c.dot("Goroutines") // is back where the server has it
	c.wantTags(map[string]string{"Goroutines": "go"})
	c.click("#unsaved .retry")
	c.waitCount("#unsaved", 0)
	c.wantTags(map[string]string{"Goroutines": "sql"})
	c.forgiveLostConnections()
}

func TestRetryDoesNotDoubleAWriteThatArrived(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.drag(c.dot("Goroutines"), c.at(130, 40))
	c.drag(c.dot("Joins"), c.at(-130, 40))
	c.wantTags(map[string]string{"Goroutines": "sql", "Joins": "go"})

	// The next write reaches the server, and its answer is lost.
	evaluate[bool](c.browser, `(real => window.fetch = async (path, options) => {
		const response = await real(path, options);
		if (options.method === "GET") return response;
		window.fetch = real;
		throw new TypeError("lost");
	})(fetch.bind(window)), true`)
	c.keys("z", chromedp.ModifierCtrl)
	c.click("#unsaved .retry")
	c.waitText("#toasts", "not sent twice")
	c.waitCount("#unsaved", 0)
	c.wantTags(map[string]string{"Goroutines": "sql", "Joins": "sql"})
}

func TestAnEndedLoginIsNotCalledALostConnection(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	newPassword := c.server.Command("user", "passwd", "--stdin")
	newPassword.Stdin = strings.NewReader("a password set elsewhere\n")
	must(t, newPassword.Run())
	evaluate[bool](c.browser, `document.dispatchEvent(new Event("visibilitychange"))`) // as on coming back to the tab
	c.waitText("#unsaved", "Your login has ended")
	c.click("#unsaved .retry")
	c.waitForPath("/login")
}
