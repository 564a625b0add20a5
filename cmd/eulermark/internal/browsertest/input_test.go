package browsertest

import (
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// A move is sent in this many steps, so that a drag passes its threshold on the way.
const moveSteps = 6

// A point is a place in the window, in CSS pixels.
type point struct{ X, Y float64 }

// mouseEvent stands in for cdproto's type, which leaves out the zero deltaX that a wheel event must have.
type mouseEvent struct {
	Type       input.DispatchMouseEventType `json:"type"`
	X          float64                      `json:"x"`
	Y          float64                      `json:"y"`
	Modifiers  chromedp.Modifier            `json:"modifiers"`
	Button     input.MouseButton            `json:"button,omitempty"`
	Buttons    int                          `json:"buttons"`
	ClickCount int                          `json:"clickCount"`
	DeltaX     float64                      `json:"deltaX"`
	DeltaY     float64                      `json:"deltaY"`
}

var dispatchMouseEvent = cdp.Command[mouseEvent, cdp.Empty]{Method: input.CommandDispatchMouseEvent}

// mouse sends a real input event at the pointer.
func (b *browser) mouse(event mouseEvent, held []chromedp.Modifier) {
	b.t.Helper()
	event.X, event.Y = b.pointer.X, b.pointer.Y
	if b.isPressed {
		event.Button, event.Buttons = input.MouseButtonLeft, 1
	}
	for _, key := range held {
		event.Modifiers |= key
	}
	b.do(command(dispatchMouseEvent, event))
}

// move takes the pointer along a straight line, with the button down if it has been pressed.
func (b *browser) move(to point, held ...chromedp.Modifier) {
	b.t.Helper()
	from := b.pointer
	for step := 1; step <= moveSteps; step++ {
		share := float64(step) / moveSteps
		b.pointer = point{from.X + share*(to.X-from.X), from.Y + share*(to.Y-from.Y)}
		b.mouse(mouseEvent{Type: chromedp.MouseMoved}, held)
	}
}

func (b *browser) press(at point, held ...chromedp.Modifier) {
	b.t.Helper()
	b.pointer = at
	b.mouse(mouseEvent{Type: chromedp.MouseMoved}, held)
	b.isPressed = true
	b.mouse(mouseEvent{Type: chromedp.MousePressed, ClickCount: 1}, held)
}

func (b *browser) release(held ...chromedp.Modifier) {
	b.t.Helper()
	b.isPressed = false
	b.mouse(mouseEvent{Type: chromedp.MouseReleased, Button: input.MouseButtonLeft, ClickCount: 1}, held)
}

// wheel turns the wheel at the pointer; a positive delta scrolls down.
func (b *browser) wheel(deltaY float64, held ...chromedp.Modifier) {
	b.t.Helper()
	b.mouse(mouseEvent{Type: chromedp.MouseWheel, DeltaY: deltaY}, held)
}

func (b *browser) drag(from, to point, held ...chromedp.Modifier) {
	b.t.Helper()
	b.press(from, held...)
	b.move(to, held...)
	b.release(held...)
}

func (b *browser) click(selector string, held ...chromedp.Modifier) {
	b.t.Helper()
	b.press(b.centreOf(selector), held...)
	b.release(held...)
}

func (b *browser) doubleClick(at point) {
	b.t.Helper()
	b.press(at)
	b.release()
	b.clickAgain()
}

// clickAgain makes a double click of the last click, whatever the page has done since.
func (b *browser) clickAgain() {
	b.t.Helper()
	for _, kind := range []input.DispatchMouseEventType{chromedp.MousePressed, chromedp.MouseReleased} {
		b.mouse(mouseEvent{Type: kind, Button: input.MouseButtonLeft, ClickCount: 2}, nil)
	}
}

// keys types text into whatever has the focus. Package kb names keys such as kb.Enter.
func (b *browser) keys(text string, held ...chromedp.Modifier) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(text, chromedp.KeyModifiers(held...)))
}

// fill replaces the text of an input.
func (b *browser) fill(selector, text string) {
	b.t.Helper()
	b.click(selector)
	b.waitFor("document.activeElement === " + shown(selector) + "[0] && (document.activeElement.select(), true)")
	b.keys(text)
}
