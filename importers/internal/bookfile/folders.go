package bookfile

import (
	"slices"

	"github.com/eulermark/eulermark/store"
)

var errTooManyFolderTags = Refuse("with a tag for each folder, the file gives out more than %d tags in all, which is the limit; "+
	"ignore its folders, or import it in parts", store.MaxTaggings)

// Refile puts a bookmark that was added into other folders, which lie within those above.
func (f *File) Refile(bookmark int, above, folders []string) {
	if len(above) > 0 {
		folders = slices.Concat(above, folders)
	}
	f.folders[bookmark] = folders
}

// JoinUnder is Join for a part that lies within folders.
func (f *File) JoinUnder(part *File, above []string) {
	for i, folders := range part.folders {
		part.Refile(i, above, folders)
	}
	for i := range part.roots {
		part.roots[i].depth += len(above)
	}
	f.Join(part)
}

// TagByFolders gives each bookmark a tag for every folder that it is in. It
// stops at the store's limit, since a small file of deep folders could ask for gigabytes.
func (f *File) TagByFolders() error {
	tags, given := map[string]string{}, 0
	for i, folders := range f.folders {
		for _, path := range f.further[i] { // these share the folders above them
			folders = append(slices.Clip(folders), slices.DeleteFunc(slices.Clone(path), func(name string) bool { return slices.Contains(folders, name) })...)
		}
		bookmark := &f.Bookmarks[i]
		bookmark.Tags = slices.Grow(bookmark.Tags, len(folders))
		for _, folder := range folders {
			tag, known := tags[folder]
			if !known {
				tag = store.FolderTag(folder)
				tags[folder] = tag
			}
			if tag != "" {
				bookmark.Tags = append(bookmark.Tags, tag)
			}
		}
		if given += len(bookmark.Tags); given > store.MaxTaggings && len(folders) > 0 {
			return errTooManyFolderTags
		}
	}
	for i, folder := range f.Folders {
		if folder.Root == "" && i >= f.ownFolders {
			f.Folders[i].Tag = tags[folder.Name]
		}
	}
	return nil
}
