package auth

import (
	"strconv"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/request"
)

// LibraryHeader names the library that a request acts on.
const LibraryHeader = "Eulermark-Library"

var (
	errOtherLibrary = fiber.NewError(fiber.StatusNotFound, "This token is bound to another library.")
	errTwoLibraries = fiber.NewError(fiber.StatusNotFound, "The address and the header "+LibraryHeader+" name different libraries.")
)

// chosenLibrary is the library that a request acts on.
type chosenLibrary struct {
	library    *store.Library
	membership store.Membership
}

// ChooseLibrary is the middleware that opens the library that a request acts on, once its sender is known.
// From here on the request's context ends with the membership, which stops its streams and layouts.
func (a Authenticator) ChooseLibrary(c *fiber.Ctx) error {
	id, err := namedLibrary(c)
	if err != nil {
		return err
	}
	library, membership, err := a.OpenLibrary(c, id)
	if err != nil {
		return err
	}
	c.Locals(libraryLocal, chosenLibrary{library, membership})
	c.SetUserContext(library.WhileMember(c.UserContext()))
	return c.Next()
}

// namedLibrary returns the id in the path, else in the header, else the token's. It is 0 if there is none.
func namedLibrary(c *fiber.Ctx) (int64, error) {
	inPath, header := request.LibraryInPath(c), c.Get(LibraryHeader)
	if header == "" {
		if inPath != 0 {
			return inPath, nil
		}
		return BoundLibrary(c), nil
	}
	id, err := strconv.ParseInt(header, 10, 64)
	if err != nil {
		return 0, fiber.NewError(fiber.StatusNotFound, "There is no such library: the header "+LibraryHeader+" takes an id, which is a number.")
	}
	if inPath != 0 && inPath != id {
		return 0, errTwoLibraries
	}
	return id, nil
}

// OpenLibrary opens one of the sender's libraries, or their own for 0. A bound token opens only its own.
// A handler that needs a second library must get it here.
func (a Authenticator) OpenLibrary(c *fiber.Ctx, id int64) (*store.Library, store.Membership, error) {
	sender := Account(c).ID
	if id == 0 {
		id = sender
	}
	if bound := BoundLibrary(c); bound != 0 && bound != id {
		return nil, store.Membership{}, errOtherLibrary
	}
	return a.Store.OpenLibrary(c.UserContext(), sender, id)
}

// Library returns the library that the request acts on: nil on a public route.
func Library(c *fiber.Ctx) *store.Library {
	chosen, _ := c.Locals(libraryLocal).(chosenLibrary)
	return chosen.library
}

// Membership returns the sender's standing in that library: the zero Membership on a public route.
func Membership(c *fiber.Ctx) store.Membership {
	chosen, _ := c.Locals(libraryLocal).(chosenLibrary)
	return chosen.membership
}

// BoundLibrary returns the id of the only library that the request's token opens, or 0 if it is not bound.
func BoundLibrary(c *fiber.Ctx) int64 {
	id, _ := c.Locals(bindingLocal).(int64)
	return id
}

// RequireEditor is the middleware that refuses a viewer.
func RequireEditor(c *fiber.Ctx) error {
	if !Membership(c).Role.CanEdit() {
		return store.ErrReadOnly
	}
	return c.Next()
}

// RefuseViewersWrites is RequireEditor for the unsafe methods.
func RefuseViewersWrites(c *fiber.Ctx) error {
	if fiber.IsMethodSafe(c.Method()) {
		return c.Next()
	}
	return RequireEditor(c)
}

// RefuseBoundToken is the middleware of the routes that list and manage libraries.
func RefuseBoundToken(c *fiber.Ctx) error {
	if BoundLibrary(c) != 0 {
		return fiber.NewError(fiber.StatusForbidden, "A token that is bound to one library cannot list or manage libraries.")
	}
	return c.Next()
}
