package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
)

// timeScrolling turns the wheel steadily through rows that have yet to be fetched, beside the diagram and alone.
func (c canvas) timeScrolling(b *testing.B) {
	const pixelsInFrame = 60
	downwards := func(float64) mouseEvent { return mouseEvent{Type: chromedp.MouseWheel, DeltaY: pixelsInFrame} }
	for _, view := range []string{"list", "split"} {
		c.visit(c.server.URL + "/?diagram=1")
		c.settle()
		c.chooseView(view)
		c.waitFor(`document.querySelector("#library .scroller").scrollTo(0, 3e6), !document.querySelector(".blank-row, [data-place='0']")`)
		b.Run("scroll in "+view+" view", c.timeFrames(c.centreOf("#library .scroller"), downwards))
	}
}
