package place

// LabelWidth returns how wide a curve's label is, in pixels of a drawing that fills a screen.
func LabelWidth(label string) float64 {
	return (labelPadding + letterWidth*min(letters(label), longestLabel)) * labelScale
}
