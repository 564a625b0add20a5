package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp/kb"
)

func TestOwnerAddsAndRemovesAnAccount(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	b := openAsOwner(t, s)
	b.visit(s.URL + "/settings")
	b.fill("#accounts input[name=name]", "ada"+kb.Enter)
	b.waitText("#accounts td", "No password yet")
	b.screenshot("added")

	link := evaluate[string](b, `document.querySelector("#new-link").value`)
	b.click(".secret button")
	b.waitText(".secret button", "Copied")
	b.reload() // must not send the form again
	b.waitCount("#new-link, #accounts .error", 0)
	b.click("#main-menu")
	b.waitText("nav [aria-current]", "Settings")
	b.keys(kb.Escape)

	ada := openBrowser(t)
	ada.visit(link)
	ada.fill("[name=password]", ownerPassword)
	ada.fill("[name=repeat]", ownerPassword+kb.Enter)
	ada.waitForPath("/")
	ada.visit(s.URL + "/settings")
	ada.waitText("#password", "ada")
	ada.waitCount("#accounts", 0)

	b.click("#accounts .danger")
	b.fill("[name=confirm]", "ada"+kb.Enter)
	b.waitCount("#accounts tbody tr", 1)
	if listed := s.Run("user", "list"); strings.Contains(listed, "ada") {
		t.Errorf("ada is still there:\n%s", listed)
	}
	ada.reload()
	ada.waitForPath("/login")
}

func TestChosenThemeOverridesTheSystemsAndLasts(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	b := openAsOwner(t, s)
	const isDark = `parseInt(getComputedStyle(document.body).backgroundColor.slice(4)) < 128`
	for _, tc := range []struct{ system, choice, holds string }{
		{"light", "dark", isDark}, {"dark", "light", "!(" + isDark + ")"}, {"dark", "system", isDark},
	} {
		b.emulateMedia(emulation.MediaFeature{Name: "prefers-color-scheme", Value: tc.system})
		b.visit(s.URL + "/settings")
		b.click("#main-menu")
		b.click(".themes [value=" + tc.choice + "]")
		b.waitFor(tc.holds)
		b.reload()
		b.click("#main-menu")
		b.waitVisible(".themes [value=" + tc.choice + "]:checked")
		b.waitFor(tc.holds)
	}
}
