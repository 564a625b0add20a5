// Package fields is the vocabulary that tables and JSON share: the parts of a
// bookmark, the names under which programs export them, and how their values are written.
package fields

import (
	"strings"
	"sync"
	"unicode"
)

// A Field is a part of a bookmark that a column or key can hold.
type Field int

// The fields. Some say the same from the other side, such as Public and Private.
const (
	None Field = iota // the column is left out
	URL
	Title
	Description
	Notes
	Highlights // added to the notes
	Tags
	Folder
	Added
	Modified
	Icon // embedded, as a data: URL
	Private
	Public
	Unread
	Read
	ReadAt // a date, without which the link is unread
	Archived
	Status // a word such as "unread" or "archive"
	Count  // of the fields
)

// vocabulary has each field's own name, and the names that programs give it, the likeliest first, as Key spells them.
var vocabulary = [Count]struct{ name, synonyms string }{
	None: {"ignore", ""},
	URL: {"url", "htmlurl expandedurl url href link uri address webaddress pageurl linkurl bookmarkurl originalurl articleurl storyurl sourceurl " +
		"givenurl resolvedurl weburl permalink urlstring urls links website site adresse lien enlace ссылка 网址 链接"},
	Title: {"title", "customtitle title fullname namewithowner name pagetitle linktitle bookmarktitle bookmarkname articletitle documenttitle websitetitle " +
		"resolvedtitle giventitle headline titel titre título titolo название заголовок 标题 タイトル"},
	Description: {"description", "customdescription excerpt description extended selection summary desc abstract abstractnote websitedescription snippet " +
		"beschreibung descripción descrizione descrição описание 描述"},
	Notes:      {"notes", "note notes documentnote documentnotes usernote mynote mynotes comments comment memo remarks notizen notas заметки 备注"},
	Highlights: {"highlights", "highlights annotations myannotations"},
	Tags: {"tags", "tags tag tagnames taglist documenttags manualtags usertags labels topics keywords label categories " +
		"schlagwörter étiquettes etiquetas теги метки 标签 タグ"},
	Folder: {"folder", "folder folders folderpath foldername collection collectionname category list listname group path " +
		"ordner dossier carpeta папка 文件夹"},
	Added: {"added", "dateadded timeadded added adddate addedat addedon addeddate addedtime savedat saveddate savedon datesaved saved " +
		"bookmarkedat bookmarked starredat created createdat createdon datecreated createddate creationdate createdtime createdutc " +
		"timestamp date datetime time datum fecha дата"},
	Modified: {"modified", "modified datemodified lastmodified modifiedat modifieddate modifiedon updated updatedat updatedon updateddate " +
		"dateupdated timeupdated lastupdated lastupdate lastinteractiondate"},
	Icon:     {"icon", "icon favicon faviconurl iconurl iconuri faviconuri icondata favicondata"},
	Private:  {"private", "private isprivate"},
	Public:   {"public", "shared public ispublic isshared"},
	Unread:   {"unread", "unread toread readlater isunread"},
	Read:     {"read", "read isread seen"},
	ReadAt:   {"read-date", "readat dateread readdate"},
	Archived: {"archived", "archived isarchived archive archivedat"},
	Status:   {"status", "status state location"},
}

// String gives the name by which a person assigns a column to the field.
func (f Field) String() string { return vocabulary[f].name }

// Joins reports whether several columns can fill the field together.
func (f Field) Joins() bool { return f == Tags || f == Notes }

// Key makes one word of "Date Added", "date_added" and "dateAdded".
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// A Meaning is what a column's name stands for. Of two names for one field, the lower rank is the likelier.
type Meaning struct {
	Field Field
	Rank  int
}

var meanings = sync.OnceValue(func() map[string]Meaning {
	all := map[string]Meaning{}
	for field, words := range vocabulary {
		for rank, key := range strings.Fields(words.synonyms) {
			all[key] = Meaning{Field(field), rank}
		}
	}
	return all
})

// Lookup tells what a column or key is known to hold, in whatever case or spelling. An unknown one holds None.
func Lookup(name string) Meaning { return meanings()[Key(name)] }
