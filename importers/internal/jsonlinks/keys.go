package jsonlinks

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/eulermark/eulermark/importers/internal/fields"
)

// maxRemembered bounds the caches, since a file's keys can be ids.
const maxRemembered = 4096

// The words for a file's structure, as fields.Key spells them.
var (
	// holders hold further entries, even in an object that has an address itself.
	holders = strings.Fields("children child items links bookmarks tabs entries cards results data posts articles nodes edges " +
		"records hits rows urls ordereditems contents")
	// plumbing names no folder.
	plumbing = strings.Fields("root roots list lists folders subfolders collections groups categories windows sessions spaces " +
		"response result value values payload export tree pages content")
	// envelopes hold more fields of the entry around them.
	envelopes = strings.Fields("data content attributes properties fields meta metadata metainfo node")
	// asides describe an entry, and their addresses are not the entry's.
	asides = strings.Fields("owner owners author authors user users account creator publisher organization org actor sender by " +
		"profile license application mentions emojis tags labels media mediaattachments attachments enclosure enclosures " +
		"preview previews resources assets settings pagination paging next prev previous self schema context")
	passwordKeys = strings.Fields("password loginpassword passwordhistory pwd passwort totp")
	// repositoryKeys show that an entry describes a repository of code, as every forge writes it.
	repositoryKeys = strings.Fields("defaultbranch fork isfork forkcount forkscount stargazercount stargazerscount cloneurl sshurl sshurltorepo")
	// givenNames, for a folder or tag, are tried after the vocabulary's titles.
	givenNames = strings.Fields("label tag displayname text rendered")

	notAPage = regexp.MustCompile(`(?i:avatar|image|icon|thumb|(?:^|_)cover|logo|photo|picture|screenshot|banner)|(?:^|_)(?i:api|img)|Api|Cover`)
	idLike   = regexp.MustCompile(`^(?:-?\d+|[\w-]*\d[\w-]*\d[\w-]*\d[\w-]{4,})$`)
)

// A key is what a key's name tells.
type key struct {
	name, word string
	fields.Meaning
	namesFolder int      // how likely it is a container's title: 1 is the likeliest, 0 is not at all
	parentLists []string // where the folder may be whose id it holds

	isHolder, isEnvelope, isAside, isPassword bool
	isID                                      bool // its object is really a list
	isIgnored                                 bool // by a person's choice
	isOfRepository                            bool
	isPlumbing                                bool
	isWritten                                 bool // as people write a name, not as programs do
}

func (r *Reader) keyOf(name string) *key {
	if known := r.keys[name]; known != nil {
		return known
	}
	word := fields.Key(name)
	first, _ := utf8.DecodeRuneInString(name)
	k := &key{
		name: name, word: word, Meaning: r.meaningOf(name), parentLists: parentListsOf(word),
		isHolder:   slices.Contains(holders, word) && name != "_links",
		isEnvelope: slices.Contains(envelopes, word),
		isAside:    slices.Contains(asides, word) || name == "_links" || notAPage.MatchString(name),
		isPassword: slices.Contains(passwordKeys, word),
		isID:       idLike.MatchString(name) || isAddress(name),
		isWritten:  unicode.IsUpper(first) || first > unicode.MaxASCII || strings.Contains(name, " "),
	}
	k.isOfRepository = slices.Contains(repositoryKeys, word)
	k.isPlumbing = k.isHolder || k.isID || slices.Contains(plumbing, word)
	k.isIgnored = k.Meaning == fields.Meaning{Field: fields.None, Rank: fields.ByPerson}
	switch usual := fields.Lookup(name); {
	case k.Rank == fields.ByPerson && k.Field == fields.Folder:
		k.namesFolder = 1
	case k.isIgnored:
	case usual.Field == fields.Title:
		k.namesFolder = 2 + usual.Rank
	case usual.Field == fields.Folder || slices.Contains(givenNames, word):
		k.namesFolder = maxRemembered
	}
	if len(r.keys) < maxRemembered {
		r.keys[name] = k
	}
	return k
}

func (r *Reader) meaningOf(name string) fields.Meaning {
	meaning := r.options.Assigned.Lookup(name)
	if meaning.Rank == fields.ByPerson {
		return meaning
	}
	if own, has := r.options.Meanings[name]; has {
		meaning = own
	}
	if !meaning.Field.Joins() && r.isAssigned(meaning.Field) {
		return fields.Meaning{}
	}
	return meaning
}

func (r *Reader) isAssigned(field fields.Field) bool {
	for _, assigned := range r.options.Assigned {
		if assigned == field {
			return true
		}
	}
	return false
}
