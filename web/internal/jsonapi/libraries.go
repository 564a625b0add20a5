package jsonapi

import (
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
)

type libraryJSON struct {
	ID      int64        `json:"id"`
	Name    string       `json:"name"`
	Role    store.Role   `json:"role"`
	Count   int          `json:"count"`
	Members []memberJSON `json:"members"`
}

type memberJSON struct {
	ID   int64      `json:"id"`
	User string     `json:"user"`
	Role store.Role `json:"role"`
}

type invitationJSON struct {
	ID             int64      `json:"id"`
	URL            string     `json:"url,omitempty"` // only when it is made, since the key is not stored
	KeyStart       string     `json:"key_start"`
	Role           store.Role `json:"role"`
	CreatesAccount bool       `json:"creates_account"`
	Added          time.Time  `json:"added"`
	Expires        time.Time  `json:"expires"`
}

type libraryInput struct {
	Name string `json:"name"`
}

func libraryJSONOf(l store.TeamLibrary) libraryJSON {
	return libraryJSON{ID: l.ID, Name: l.Name, Role: l.Role, Count: l.Count, Members: lists.Map(l.Members, memberJSONOf)}
}

func memberJSONOf(m store.Member) memberJSON { return memberJSON{ID: m.ID, User: m.Name, Role: m.Role} }

func invitationJSONOf(i store.Invitation) invitationJSON {
	return invitationJSON{
		ID: i.ID, KeyStart: i.KeyStart, Role: i.Role, CreatesAccount: i.CreatesAccount, Added: i.Added.UTC(), Expires: i.Expires.UTC(),
	}
}

// WithTeam passes handle the ids of the sender's account and of the route's library. The store checks the sender's role.
func WithTeam(handle func(c *fiber.Ctx, sender, library int64) error) fiber.Handler {
	return func(c *fiber.Ctx) error {
		library, err := request.PathID(c, "library")
		if err != nil {
			return err
		}
		return handle(c, auth.Account(c).ID, library)
	}
}

// LibraryList answers GET /api/libraries/.
func (h *Handlers) LibraryList(c *fiber.Ctx) error {
	libraries, err := h.Store.Libraries(c.UserContext(), auth.Account(c).ID)
	if err != nil {
		return err
	}
	return answerList(c, libraries, libraryJSONOf)
}

// LibraryCreate answers POST /api/libraries/.
func (h *Handlers) LibraryCreate(c *fiber.Ctx) error {
	var body libraryInput
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	library, err := h.Store.CreateLibrary(c.UserContext(), auth.Account(c).ID, body.Name)
	if err != nil {
		return err
	}
	return c.Status(fiber.StatusCreated).JSON(libraryJSONOf(library))
}

// LibraryShow answers GET /api/libraries/:library/.
func (h *Handlers) LibraryShow(c *fiber.Ctx, sender, library int64) error {
	found, err := h.Store.TeamLibrary(c.UserContext(), sender, library)
	if err != nil {
		return err
	}
	return c.JSON(libraryJSONOf(found))
}

// LibraryRename answers PATCH /api/libraries/:library/.
func (h *Handlers) LibraryRename(c *fiber.Ctx, sender, library int64) error {
	var body libraryInput
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	if err := h.Store.RenameLibrary(c.UserContext(), sender, library, body.Name); err != nil {
		return err
	}
	return h.LibraryShow(c, sender, library)
}

// LibraryDelete answers DELETE /api/libraries/:library/.
func (h *Handlers) LibraryDelete(c *fiber.Ctx, sender, library int64) error {
	return respond.NoContent(c, store.Step{}, h.Store.DeleteLibrary(c.UserContext(), sender, library))
}

// MemberAdd answers POST /api/libraries/:library/members/.
func (h *Handlers) MemberAdd(c *fiber.Ctx, sender, library int64) error {
	var body struct {
		User string     `json:"user"`
		Role store.Role `json:"role"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	member, err := h.Store.AddMember(c.UserContext(), sender, library, body.User, body.Role)
	if err != nil {
		return err
	}
	return c.Status(fiber.StatusCreated).JSON(memberJSONOf(member))
}

// MemberEdit answers PATCH /api/libraries/:library/members/:member/.
func (h *Handlers) MemberEdit(c *fiber.Ctx, sender, library int64) error {
	id, err := request.PathID(c, "member")
	if err != nil {
		return err
	}
	var body struct {
		Role store.Role `json:"role"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	member, err := h.Store.SetRole(c.UserContext(), sender, library, id, body.Role)
	if err != nil {
		return err
	}
	return c.JSON(memberJSONOf(member))
}

// MemberRemove answers DELETE /api/libraries/:library/members/:member/.
func (h *Handlers) MemberRemove(c *fiber.Ctx, sender, library int64) error {
	id, err := request.PathID(c, "member")
	if err != nil {
		return err
	}
	return respond.NoContent(c, store.Step{}, h.Store.RemoveMember(c.UserContext(), sender, library, id))
}

// InvitationList answers GET /api/libraries/:library/invitations/.
func (h *Handlers) InvitationList(c *fiber.Ctx, sender, library int64) error {
	invitations, err := h.Store.Invitations(c.UserContext(), sender, library)
	if err != nil {
		return err
	}
	return answerList(c, invitations, invitationJSONOf)
}

// InvitationCreate answers POST /api/libraries/:library/invitations/.
func (h *Handlers) InvitationCreate(c *fiber.Ctx, sender, library int64) error {
	var body struct {
		Role           store.Role `json:"role"`
		CreatesAccount bool       `json:"creates_account"`
	}
	if err := request.ReadJSON(c, &body); err != nil {
		return err
	}
	invitation, key, err := h.Store.AddInvitation(c.UserContext(), sender, library, body.Role, body.CreatesAccount)
	if err != nil {
		return err
	}
	made := invitationJSONOf(invitation)
	made.URL = h.InvitationAddress(c, key)
	return c.Status(fiber.StatusCreated).JSON(made)
}

// InvitationRevoke answers DELETE /api/libraries/:library/invitations/:invitation/.
func (h *Handlers) InvitationRevoke(c *fiber.Ctx, sender, library int64) error {
	id, err := request.PathID(c, "invitation")
	if err != nil {
		return err
	}
	return respond.NoContent(c, store.Step{}, h.Store.RevokeInvitation(c.UserContext(), sender, library, id))
}
