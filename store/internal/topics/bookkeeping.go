package topics

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/eulermark/eulermark/store/internal/search"
)

// The lists are separated by commas. Case, spaces and punctuation do not count, nor does a number at the end.
const (
	// services leave their name on what they save. Those that are as often a subject, such as Twitter, are not here.
	services = `ifttt, zapier, pocket, instapaper, readability, read it later, zite, flipboard, feedly, packrati.us, twitter favs,
twitter likes, from twitter, from pocket, from instapaper, from delicious, google reader, reeder, diigo, no tag, `

	statuses = `to read, 2read, read later, later, unread, read, reading list, to do, to watch, watch later, to sort, to check, starred,
seen, watched, watching, good, great, cool, interesting, useful,
favorite, favorites, favourite, favourites, fav, favs, important, inbox, temp, tmp, unsorted, unfiled, untagged, uncategorized,
uncategorised, unknown, other, others, misc, miscellaneous, various, stuff, extra, прочее, разное, другое, прочитать, избранное,
sonstiges, verschiedenes, divers, autres, otros, varios, outros, diversos, altro, varie, overig, inne, 其他, 其它, 杂项, 未分类, 临时,
その他, 未分類, あとで読む, 기타, `

	newFolders = `new folder, untitled folder, untitled, folder, neuer ordner, nouveau dossier, dossier sans titre, nueva carpeta,
carpeta sin título, nova pasta, nuova cartella, nieuwe map, ny mapp, ny mappe, uusi kansio, nowy folder, nová složka, új mappa,
yeni klasör, новая папка, создать папку, папка без названия, нова папка, 新建文件夹, 未命名文件夹, 新文件夹, 新資料夾, 新增資料夾,
新しいフォルダ, 新しいフォルダー, 名称未設定フォルダ, 새 폴더, thư mục mới, folder baru, مجلد جديد, `

	browserFolders = `bookmarks, my bookmarks, bookmarks bar, bookmarks toolbar, bookmarks menu, other bookmarks, mobile bookmarks,
unsorted bookmarks, favorites bar, favourites bar, links, speed dial, mozilla firefox, lesezeichen, lesezeichenleiste,
weitere lesezeichen, favoriten, favoris, barre de favoris, autres favoris, marque-pages, marcadores, barra de marcadores,
otros marcadores, favoritos, barra de favoritos, preferiti, barra dei preferiti, segnalibri, bladwijzers, zakładki, закладки,
панель закладок, другие закладки, 书签, 书签栏, 其他书签, 收藏夹, 收藏夹栏, 書籤, 書籤列, ブックマーク, ブックマーク バー, お気に入り, 북마크, 북마크바, `

	months = `jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?`
)

var bookkeepingNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for name := range strings.SplitSeq(services+statuses+newFolders+browserFolders, ",") {
		names[bareName(search.Fold(name))] = true
	}
	return names
})

var (
	machineTag   = regexp.MustCompile(`^(via|for|from|system|has|source|src|status|filetype|media|import|ifttt):\S`)
	importFolder = regexp.MustCompile(`^(imported|importiert|importes?|importad[oa]s?|importat[io]|geimporteerd|zaimportowane|импортирован\pL*)($|\PL)` +
		`|^from (google chrome|chrome|firefox|safari|internet explorer|edge|opera)$|^(已导入|已匯入|从.*导入)$|(からの?インポート|가져온 북마크)`)

	// A date has a year or three numbers, and no other words than a date's. So "802.11" and "iOS 2017" stay subjects.
	dateNumbers = regexp.MustCompile(`(^|\D)(19|20)\d\d(\d{4})?(\D|$)|\d[-/.]\d\d?[-/.]\d\d`)
	dateWords   = regexp.MustCompile(`^(\PL|` + months + `|[年月日tzq]|st|nd|rd|th|am|pm|at|bookmarks|backup)*$`)
)

// isBookkeeping reports whether a tag's name tells how or when a link was saved, or nothing at all, instead of its subject.
func isBookkeeping(name string) bool {
	name = search.Fold(name)
	if dateNumbers.MatchString(name) && dateWords.MatchString(name) {
		return true
	}
	return bookkeepingNames()[bareName(name)] || machineTag.MatchString(name) || importFolder.MatchString(name)
}

// bareName returns the letters and digits of a name, without the number that tells "New folder (2)" from "New folder".
func bareName(name string) string {
	bare := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsSymbol(r) && r > unicode.MaxLatin1 {
			return r
		}
		return -1
	}, name)
	if word := strings.TrimRightFunc(bare, unicode.IsDigit); word != "" {
		return word
	}
	return bare
}
