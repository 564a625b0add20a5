package table

import (
	"slices"
	"strings"
	"unicode"
)

type field int

const (
	url field = iota
	title
	description
	notes
	highlights
	tags
	folder
	added
	modified
	private
	public
	unread
	read
	archived
	status
	fieldCount
)

// synonyms are the headers of each field, likeliest first, as headerKey spells them.
var synonyms = [fieldCount]string{
	url:         "url href link uri address webaddress pageurl linkurl bookmarkurl originalurl urls links website site adresse lien enlace",
	title:       "title name pagetitle linktitle bookmarktitle bookmarkname headline titel titre título titolo",
	description: "excerpt description extended selection summary desc abstract abstractnote beschreibung descripción",
	notes:       "note notes comments comment memo remarks notizen",
	highlights:  "highlights annotations",
	tags:        "tags tag labels keywords manualtags label categories schlagwörter étiquettes etiquetas",
	folder:      "folder folders folderpath foldername collection category path ordner dossier carpeta",
	added: "created createdat timeadded dateadded added adddate addedat addedon createdon datecreated createddate creationdate " +
		"createdtime savedat saveddate saved timestamp date datetime time datum fecha",
	modified: "modified datemodified lastmodified modifiedat updated updatedat lastupdated",
	private:  "private isprivate",
	public:   "shared public ispublic",
	unread:   "unread toread readlater isunread",
	read:     "read isread",
	archived: "archived isarchived archive",
	status:   "status state",
}

// The dialects that are told apart, by the names that the report gives them.
const (
	pocket     = "Pocket CSV"
	raindrop   = "Raindrop CSV"
	instapaper = "Instapaper CSV"
	diigo      = "Diigo CSV"
	own        = "Eulermark CSV"
)

var (
	ownHeader   = strings.Fields("url folder title note tags created excerpt modified private unread archived")
	diigoHeader = strings.Fields("title url tags description comments annotations createdat")
)

// headerKey makes one word of "Date Added", "date_added" and "dateAdded".
func headerKey(cell string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}

func headerKeys(row []string) []string {
	keys := make([]string, len(row))
	for i, cell := range row {
		keys[i] = headerKey(cell)
	}
	return keys
}

// columns has the place of each field in a row, or -1.
type columns [fieldCount]int

func columnsOf(keys []string) columns {
	var c columns
	for f, names := range synonyms {
		c[f] = -1
		for name := range strings.FieldsSeq(names) {
			if c[f] = slices.Index(keys, name); c[f] >= 0 {
				break
			}
		}
	}
	if extended := slices.Index(keys, "extended"); extended >= 0 && c[title] < 0 { // Pinboard's names
		c[title], c[description] = slices.Index(keys, "description"), extended
	}
	return c
}

func (c columns) known() int {
	count := 0
	for _, column := range c {
		if column >= 0 {
			count++
		}
	}
	return count
}

func dialectOf(keys []string) string {
	has := func(key string) bool { return slices.Contains(keys, key) }
	switch {
	case slices.Equal(slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return key == "" }), ownHeader):
		return own
	case has("timeadded"):
		return pocket
	case has("excerpt"):
		return raindrop
	case has("selection"):
		return instapaper
	case has("annotations"):
		return diigo
	}
	return ""
}
