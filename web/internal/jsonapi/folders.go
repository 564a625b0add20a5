package jsonapi

import (
	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
)

type folderJSON struct {
	Name  string     `json:"name"`
	Root  store.Root `json:"root,omitempty"`
	Tag   string     `json:"tag,omitempty"`
	Depth int        `json:"depth"`
	Count int        `json:"count"`
}

// FolderList answers GET /api/folders/.
func (h *Handlers) FolderList(c *fiber.Ctx) (err error) {
	library, isWanted := h.library(c), true
	if c.Query("if_imported") == "yes" {
		if isWanted, err = library.HasFolders(c.UserContext()); err != nil {
			return err
		}
	}
	var folders []store.Folder
	if isWanted {
		if folders, err = library.Folders(c.UserContext()); err != nil {
			return err
		}
	}
	return answerList(c, folders, func(folder store.Folder) folderJSON { return folderJSON(folder) })
}
