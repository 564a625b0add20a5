package views

// SaveOffer is what another page or app offers for saving.
type SaveOffer struct {
	URL, Title, Description, Notes, Tags string
}
