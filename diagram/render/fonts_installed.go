package render

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sync"

	"golang.org/x/image/font/sfnt"
)

var (
	fontName = regexp.MustCompile(`(?i)\.(ttf|otf|ttc|otc)$`)
	// A family's plain style has the same letters as its others.
	fancyStyle = regexp.MustCompile(`(?i)italic|oblique|bold|black|light|thin|medium|condensed`)
	sansSerif  = regexp.MustCompile(`(?i)sans|gothic|arial`)
)

// installedFonts is read when a letter first needs it. Sans-serif fonts come first.
var installedFonts = sync.OnceValue(func() []*sfnt.Font {
	var sans, others []*sfnt.Font
	for _, folder := range fontFolders() {
		// A folder or font that cannot be read only means fewer fonts.
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			switch name := filepath.Base(path); {
			case !fontName.MatchString(name) || fancyStyle.MatchString(name):
			case sansSerif.MatchString(name):
				sans = append(sans, fontFile(path).firstFont()...)
			default:
				others = append(others, fontFile(path).firstFont()...)
			}
			return nil
		})
	}
	return slices.Concat(sans, others)
})

func fontFolders() []string {
	folders := []string{"/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts"}
	if windows := os.Getenv("WINDIR"); windows != "" {
		folders = append(folders, filepath.Join(windows, "Fonts"))
	}
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, ".local/share/fonts"), filepath.Join(home, ".fonts"), filepath.Join(home, "Library/Fonts"))
	}
	return folders
}

func installedGlyph(buffer *sfnt.Buffer, letter rune) (glyph, bool) {
	for _, face := range installedFonts() {
		index, err := face.GlyphIndex(buffer, letter)
		if err != nil || index == 0 {
			continue
		}
		// Colour emoji have an index but no outline.
		if _, err := face.LoadGlyph(buffer, index, em, nil); err == nil {
			return glyph{face, index}, true
		}
	}
	return glyph{}, false
}

// fontFile opens its file for each read, so that hundreds of fonts hold neither memory nor descriptors.
type fontFile string

func (f fontFile) ReadAt(p []byte, offset int64) (int, error) {
	file, err := os.Open(string(f))
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	return file.ReadAt(p, offset)
}

// firstFont returns one font, or none if the file is unreadable.
func (f fontFile) firstFont() []*sfnt.Font {
	collection, err := sfnt.ParseCollectionReaderAt(f)
	if err != nil {
		return nil
	}
	face, err := collection.Font(0)
	if err != nil {
		return nil
	}
	return []*sfnt.Font{face}
}
