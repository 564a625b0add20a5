package pseudo

import "testing"

func TestRootsAreKnownInAnyLanguageAndSpelling(t *testing.T) {
	for _, name := range []string{
		"Bookmarks Bar", "书签栏", "其它书签", "Lesezeichen-Symbolleiste", "Lesezeichenmenu\u0308", "Barre personnelle", "Favoris d’appareils mobiles",
		"ブックマークバー", "ブックマーク バー", "Панель избранного", "Yer İşaretleri Çubuğu", "Speed Dials", "[xbs] Toolbar",
	} {
		if !IsRoot(name) {
			t.Errorf("%q is not taken for a root", name)
		}
	}
	for _, name := range []string{"", " ", "en", "Favorites", "Reading list", "Trash", "Toolbar", "Other", "Bookmarks bar ideas"} {
		if IsRoot(name) {
			t.Errorf("%q is taken for a root", name)
		}
	}
}
