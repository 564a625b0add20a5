package store

// firstWebPage is the last day of 1990, in seconds. An earlier date comes from a clock that was never set.
const firstWebPage = 662_601_600

// withDatesOf gives a bookmark that two entries of one batch name the earlier of
// their believable dates of adding, and the later of those of change.
func (b bookmarkRow) withDatesOf(other bookmarkRow, now int64) bookmarkRow {
	// An entry without a date has been given now, and so never wins.
	isBelievable := func(date int64) bool { return firstWebPage < date && date < now }
	if isBelievable(other.Added) && (other.Added < b.Added || !isBelievable(b.Added)) {
		b.Added = other.Added
	}
	if isBelievable(other.Modified) && (other.Modified > b.Modified || !isBelievable(b.Modified)) {
		b.Modified = other.Modified
	}
	return b
}
