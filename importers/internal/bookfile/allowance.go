package bookfile

var errRepeats = Refuse("the file refers to the same entries over and over, so that it stands for far more than its size")

// An Allowance is how many bytes of entries a binary file may still yield. Its
// entries can share their parts, so a small file could stand for endless ones.
type Allowance int64

// AllowanceFor leaves room for the sharing in any real file of size bytes.
func AllowanceFor(size int64) Allowance {
	const perByte, forSmallFiles = 8, 1 << 20
	return Allowance(perByte*size + forSmallFiles)
}

// Spend counts one entry with its texts, and refuses the file once the allowance is used up.
func (a *Allowance) Spend(texts ...string) error {
	const perEntry = 64
	*a -= perEntry
	for _, text := range texts {
		*a -= Allowance(len(text))
	}
	if *a < 0 {
		return errRepeats
	}
	return nil
}
