package browsertest

import "testing"

func TestAMistypedSearchIsCorrectedOrExplained(t *testing.T) {
	t.Parallel()
	c := openTwoCircles(t)
	c.fill("#search", "goroutnies")
	c.waitText("#correction", "Did you mean “goroutines”?")
	c.screenshot("search-correction")
	c.click("#correction")
	c.waitQuery("goroutines")
	c.waitRows("Goroutines")

	c.fill("#search", "!unraed")
	c.waitText("#search-hint", "There is no flag !unraed")
	c.waitText(".list-message", "Nothing matches")
	c.waitFor(`document.querySelector("#select-all").disabled && document.querySelector("#correction").hidden`)
	c.screenshot("search-unknown-flag")
}
