package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestSetPasswordLogOutAndLogIn(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	b := openAsOwner(t, s)

	b.visit(s.URL + "/settings")
	b.fill("#tokens [name=name]", "<b>phone</b>"+kb.Enter)
	b.waitText("#tokens td", "<b>phone</b>")
	b.screenshot("settings")
	key := evaluate[string](b, `document.querySelector("#new-token").value`)
	if listed := s.Run("token", "list"); !strings.Contains(listed, key[:6]) {
		t.Errorf("token list lacks %s:\n%s", key, listed)
	}

	// The login and the open page's CSRF token both outlast the process.
	s.Restart()
	b.click("#tokens .danger")
	b.waitCount("#tokens table", 0)

	b.click("#main-menu")
	b.click(`[action="/logout"] button`)
	b.waitForPath("/login")
	b.visit(s.URL + "/settings")
	b.waitForPath("/login")
	b.fill("[name=name]", "owner")
	b.fill("[name=password]", "not the password"+kb.Enter)
	b.waitText(".notice.error", "is wrong")
	b.screenshot("login")
	b.fill("[name=password]", ownerPassword+kb.Enter)
	b.waitForPath("/settings")
}

func TestPagesRefuseInlineScripts(t *testing.T) {
	t.Parallel()
	s := startServer(t)
	b := openBrowser(t)
	b.visit(s.passwordLink())
	b.screenshot("password")

	ran := evaluate[bool](b, `document.body.append(Object.assign(document.createElement("script"), {text: "window.ran = true"})),
		window.ran === true`)
	if ran {
		t.Error("an inline script ran")
	}
	if !eventually(func() bool { return strings.Contains(strings.Join(b.takeFaults(), ""), "Content Security Policy") }) {
		t.Error("the harness did not notice the breach")
	}
}

func TestHarnessSendsRealInput(t *testing.T) {
	t.Parallel()
	b := openBrowser(t)
	evaluate[bool](b, `window.seen = new Set(),
		["pointerdown", "pointermove", "pointerup", "wheel"].forEach(type => addEventListener(type, event =>
			seen.add([type, event.x, event.y, event.buttons, event.shiftKey, event.isTrusted].join()))), true`)
	b.drag(point{10, 20}, point{70, 80}, chromedp.ModifierShift)
	b.wheel(120)
	b.waitFor(`["pointerdown,10,20,1,true,true", "pointermove,70,80,1,true,true", "pointerup,70,80,0,true,true",
		"wheel,70,80,0,false,true"].every(event => seen.has(event))`)
	b.reload()
	b.waitFor("window.seen === undefined")
}
