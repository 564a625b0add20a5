package browsertest

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// watchPainting keeps `painted` up to date with the icons and the lines of titles that are on the canvas.
func (c canvas) watchPainting() {
	c.t.Helper()
	evaluate[bool](c.browser, `(methods => {
		window.painted = {icons: [], titles: []};
		const watch = (name, note) => {
			const original = methods[name];
			methods[name] = function (...args) {
				if (!painted.isPaused) note(this, ...args);
				return original.apply(this, args);
			};
		};
		watch("clearRect", ({canvas}, x, y, width, height) => {
			const stays = at => width < canvas.offsetWidth && (at.x < x || at.x > x + width || at.y < y || at.y > y + height);
			for (const kind of ["icons", "titles"]) painted[kind] = painted[kind].filter(stays);
		});
		watch("drawImage", (_, image, x, y) => painted.icons.push({x, y}));
		watch("fillText", (_, text, x, y) => painted.titles.push({text, x, y}));
		// A change of theme has everything painted again.
		return Boolean(document.documentElement.dataset.theme = document.documentElement.dataset.theme);
	})(CanvasRenderingContext2D.prototype)`)
}

// waitPixel waits until the painted pixel under a point of the window satisfies a condition on r, g, b and a.
func (c canvas) waitPixel(at point, condition string) {
	c.t.Helper()
	c.waitFor(fmt.Sprintf(`(canvas => {
		const {left, top} = canvas.getBoundingClientRect();
		const copy = new OffscreenCanvas(1, 1).getContext("2d");
		copy.drawImage(canvas, Math.round(left - %g), Math.round(top - %g));
		const [r, g, b, a] = copy.getImageData(0, 0, 1, 1).data;
		return %s;
	})(document.querySelector("#canvas .details"))`, at.X, at.Y, condition))
}

// zoomTo zooms in about a point until the zoom is at least this.
func (c canvas) zoomTo(at point, percent int) {
	c.t.Helper()
	c.move(at)
	const level = `parseInt(document.querySelector("#zoom-level").textContent)`
	for now := evaluate[int](c.browser, level); now < percent; now = evaluate[int](c.browser, level) {
		c.wheel(-min(20, 100*float64(percent-now)/float64(percent)+1), chromedp.ModifierCtrl)
		c.waitFor(fmt.Sprintf("%s > %d", level, now))
	}
}

func iconURL(t testing.TB, fill color.Color) string {
	t.Helper()
	icon := image.NewNRGBA(image.Rect(0, 0, 16, 16))
	draw.Draw(icon, icon.Rect, image.NewUniform(fill), image.Point{}, draw.Src)
	var file bytes.Buffer
	must(t, png.Encode(&file, icon))
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())
}

// labelInView is JavaScript for a curve's label, if all of it is on the canvas.
func labelInView(name string) string {
	return fmt.Sprintf(`[...document.querySelectorAll("#canvas .label")].find(label => {
		const [box, view] = [label, document.querySelector("#canvas")].map(e => e.getBoundingClientRect());
		return label.querySelector(".text").textContent === %q &&
			box.left >= view.left && box.right <= view.right && box.top >= view.top && box.bottom <= view.bottom;
	})`, name)
}

func TestTheCanvasSaysWhatIsInIt(t *testing.T) {
	t.Parallel()
	const crowd = 400
	var links strings.Builder
	fmt.Fprintf(&links, `<DT><A HREF="https://red.example/" TAGS="few" ICON="%s">Radish</A>`, iconURL(t, color.NRGBA{R: 255, A: 255}))
	links.WriteString(`<DT><A HREF="https://plain.example/" TAGS="few">Parsnip</A>`)
	for i := range crowd {
		fmt.Fprintf(&links, `<DT><A HREF="https://knots.example/%d" TAGS="many">Hitch %[1]d</A>`, i)
	}
	s := startServer(t)
	s.importLinks(links.String())
	s.addDiagram("Test", circle("few", -250, 0, 200), circle("many", 250, 0, 150))
	c := canvas{openAsOwner(t, s), s}
	const bothNamed = `["Radish", "Parsnip"].every(name => painted.titles.some(({text}) => text === name))`
	const isRed = "r === 255 && g === 0 && a === 255"

	c.settle()
	c.watchPainting()
	c.waitFor(bothNamed + " && painted.titles.length === 2 && painted.icons.length === 2")
	c.waitText(".zone-count", fmt.Sprint(crowd))
	c.waitText(".zone-caption", "knots.example")
	radish := c.dot("Radish")
	c.waitPixel(radish, isRed)
	c.clickAt(point{radish.X + 8, radish.Y + 8}) // too far out for a dot
	c.waitText("#bookmark-bar", "Radish")
	c.move(c.at(0, 0))
	c.waitPixel(point{radish.X + 12, radish.Y}, "b > 200 && r < 100 && a > 200") // its ring
	c.fill("#search", "parsnip")
	c.waitCount(".dot.found", 1)
	c.clickAt(c.at(0, 0))
	c.waitPixel(radish, "a > 0 && a < 100")
	c.fill("#search", "hitch")
	c.waitText(".zone-count.found", fmt.Sprint(crowd))

	own := len(c.stored().Items)
	c.zoomTo(c.at(250, 0), 300)
	c.waitFor(fmt.Sprintf(`document.querySelectorAll(".dot.found").length > %d`, own))
	c.waitFor(labelInView("many"))
	revealed := evaluate[struct {
		point
		ID int
	}](c.browser, `import("/static/js/api.js").then(async ({api}) => {
		const own = new Set((await api("GET", "/api/diagrams/1/")).items.map(({id}) => id));
		// Clear of the count in the middle of the zone, and of its outline.
		const miss = dot => Math.abs(Math.hypot(dot.cx.baseVal.value - 250, dot.cy.baseVal.value) - 70);
		const dots = [...document.querySelectorAll(".dot")].filter(dot => !own.has(+dot.dataset.id));
		return dots.sort((a, b) => miss(a) - miss(b)).map(dot => {
			const {x, y, width} = dot.getBoundingClientRect();
			return {X: x + width / 2, Y: y + width / 2, ID: +dot.dataset.id};
		}).find(({X, Y}) => [-30, 30].every(by => document.elementFromPoint(X + by, Y + by)?.id === "canvas"));
	})`)
	title := callAPI[struct{ Title string }](c, "GET", fmt.Sprintf("/api/bookmarks/%d/", revealed.ID), "undefined").Title
	c.move(revealed.point)
	c.waitText("#tooltip", title)
	c.drag(point{revealed.X - 14, revealed.Y - 14}, point{revealed.X + 14, revealed.Y + 14})
	c.waitVisible(fmt.Sprintf(`.dot.picked[data-id="%d"]`, revealed.ID))
	c.waitText("#bookmark-bar", title)

	c.zoomTo(revealed.point, 2500)
	c.waitFor(labelInView("many") + `?.matches(".surrounding")`)
	c.waitFor(fmt.Sprintf(`painted.titles.some(({text}) => text === %q)`, title))
	c.click(`[data-action="fit"]`)
	c.waitCount(".dot", own+1) // a selected one stays
	c.waitFor(`document.querySelector(".picture").style.transform === "scale(1)"`)
	c.drag(c.centreOf(".dot.picked"), c.at(-250, 150))
	if !eventually(func() bool { return fmt.Sprint(c.exported()[title].Tags) == "[few]" }) {
		t.Fatalf("dragging the revealed %q did not retag it", title)
	}

	share := callAPI[struct{ URL string }](c, "POST", "/api/diagrams/1/shares/", `{title: "Garden"}`)
	c.visit(share.URL)
	c.becomePhone()
	c.waitVisible(".dot")
	c.watchPainting()
	c.waitFor(bothNamed)
	before := evaluate[int](c.browser, `document.querySelectorAll(".dot").length`)
	c.zoomTo(c.at(250, 0), 300)
	c.waitFor(fmt.Sprintf(`document.querySelectorAll(".dot").length > %d`, before+10))
	c.waitFor(labelInView("many"))
	c.screenshot("phone")
}
