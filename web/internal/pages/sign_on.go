package pages

import (
	"fmt"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/auth"
	"github.com/eulermark/eulermark/web/internal/openid"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
	"github.com/eulermark/eulermark/web/internal/respond"
	"github.com/eulermark/eulermark/web/internal/views"
)

// OIDCCallbackPath is where the provider sends the browser back to.
const OIDCCallbackPath = "/login/oidc/callback"

// SignOn holds the ways of logging in without a password.
type SignOn struct {
	Identities auth.Identities

	Provider     *openid.Provider // nil without OpenID Connect
	ProviderName string

	HasProxyLogin  bool
	ProxyLogoutURL string
}

func (s SignOn) issuersInUse() (issuers []string) {
	if s.Provider != nil {
		issuers = append(issuers, s.Provider.Issuer())
	}
	if s.HasProxyLogin {
		issuers = append(issuers, store.ProxyIssuer)
	}
	return issuers
}

var errUnknownAttempt = fiber.NewError(fiber.StatusBadRequest,
	"This login took too long, or was begun in another browser or at another address. Allow cookies and try again.")

// OIDCLoginBegin answers GET /login/oidc. A link leads here and no form, because the
// content security policy lets no form lead to another site, not even by a redirect.
func (h *Handlers) OIDCLoginBegin(c *fiber.Ctx) error {
	if h.SignOn.Provider == nil {
		return respond.SeeOther(c, request.Root(c)+"/login")
	}
	purpose := openid.Purpose{Next: nextPath(c, c.Query("next"))}
	// Any site can link here, and must not swap one login for another by that.
	if _, _, err := auth.LoggedIn(c, h.Store); err == nil {
		return respond.SeeOther(c, purpose.Next)
	}
	address, err := h.beginAttempt(c, purpose)
	if err != nil {
		return h.refuseAttempt(c, purpose, err)
	}
	return respond.SeeOther(c, address)
}

// IdentityLinkBegin answers POST /settings/identities.
func (h *Handlers) IdentityLinkBegin(c *fiber.Ctx) error {
	if h.SignOn.Provider == nil {
		return fiber.NewError(fiber.StatusNotFound, "This server has no login by OpenID Connect.")
	}
	purpose := openid.Purpose{LinkTo: auth.Account(c).ID}
	address, err := h.beginAttempt(c, purpose)
	if err != nil {
		return h.refuseAttempt(c, purpose, err)
	}
	return leaveFor(c, address, "Continue with "+h.SignOn.ProviderName)
}

func (h *Handlers) beginAttempt(c *fiber.Ctx, purpose openid.Purpose) (address string, err error) {
	address, sealed, err := h.SignOn.Provider.Begin(c.UserContext(), purpose)
	if err != nil {
		return "", h.providerFailed(fiber.StatusBadGateway, "The login provider is not available.", err)
	}
	auth.KeepAttempt(c, sealed.State, sealed.Value, sealed.Expires)
	return address, nil
}

// OIDCCallback answers the provider's redirect, for a login or for a link.
func (h *Handlers) OIDCCallback(c *fiber.Ctx) error {
	if h.SignOn.Provider == nil {
		return respond.SeeOther(c, request.Root(c)+"/login")
	}
	attempt, isOurs := h.SignOn.Provider.Resume(c.Query("state"), auth.TakeAttempt(c, c.Query("state")))
	if !isOurs {
		return h.refuseAttempt(c, openid.Purpose{Next: nextPath(c, "")}, errUnknownAttempt)
	}
	if attempt.LinkTo != 0 {
		if err := auth.Recognize(c, h.Store); err != nil {
			return err
		}
		if auth.Account(c).ID != attempt.LinkTo {
			return fiber.NewError(fiber.StatusForbidden, "Another account has logged in since this began, so nothing was linked.")
		}
	}
	if err := h.finishAttempt(c, attempt); err != nil {
		return h.refuseAttempt(c, attempt.Purpose, err)
	}
	return nil
}

func (h *Handlers) finishAttempt(c *fiber.Ctx, attempt openid.Attempt) error {
	ctx := c.UserContext()
	if code := c.Query("error"); code != "" {
		cause := fmt.Errorf("the provider answered %.40q: %.200q", code, c.Query("error_description"))
		return h.providerFailed(fiber.StatusUnauthorized, "The login was cancelled, or the provider refused it.", cause)
	}
	identity, err := h.SignOn.Provider.Finish(ctx, attempt, c.Query("code"))
	if err != nil {
		return h.providerFailed(fiber.StatusUnauthorized, "The provider did not confirm who you are.", err)
	}
	if attempt.LinkTo != 0 {
		if err := h.Store.LinkIdentity(ctx, attempt.LinkTo, identity); err != nil {
			return err
		}
		return respond.SeeOther(c, request.Root(c)+"/settings#identities")
	}
	if _, err := h.SignOn.Identities.Account(ctx, identity); err != nil {
		return err
	}
	login, err := h.Store.LogInByIdentity(ctx, identity)
	if err != nil {
		return err
	}
	return auth.StartLogin(c, login, attempt.Next)
}

// providerFailed logs the cause, which is for the operator, and returns what the person is told.
func (h *Handlers) providerFailed(status int, message string, cause error) error {
	h.Log.Warn("single sign-on failed", "error", fmt.Sprintf("%.500s", cause))
	return fiber.NewError(status, message+" The server's log has the cause.")
}

// refuseAttempt shows the page on which the attempt began, with the reason why it failed.
func (h *Handlers) refuseAttempt(c *fiber.Ctx, purpose openid.Purpose, err error) error {
	p := problem.Of(err)
	if p.Status >= fiber.StatusInternalServerError && p.Status != fiber.StatusBadGateway {
		return err
	}
	c.Status(p.Status)
	if purpose.LinkTo != 0 {
		return h.renderSettings(c, views.SettingsView{IdentityRefusal: p.Detail})
	}
	form := views.LoginForm{Next: purpose.Next, Refusal: p.Detail, ProviderName: h.SignOn.ProviderName}
	return views.Render(c, views.LoginPage(views.PageInfoOf(c), form))
}

// IdentityUnlink answers POST /settings/identities/:id/unlink.
func (h *Handlers) IdentityUnlink(c *fiber.Ctx) error {
	id, err := request.PathID(c, "id")
	if err != nil {
		return err
	}
	login, err := h.Store.UnlinkOwnIdentity(c.UserContext(), auth.Account(c).ID, id, h.SignOn.issuersInUse())
	if err != nil {
		return h.refuseSettings(c, err, func(reason string) views.SettingsView { return views.SettingsView{IdentityRefusal: reason} })
	}
	return startLoginAgain(c, login, request.Root(c)+"/settings#identities")
}

// startLoginAgain replaces the login that a change has ended. A proxy's login gets no cookie, which would outlast it.
func startLoginAgain(c *fiber.Ctx, login store.Login, path string) error {
	if auth.IsByProxy(c) {
		return respond.SeeOther(c, path)
	}
	return auth.StartLogin(c, login, path)
}

// logOutOfProxy sends the person to the proxy, since only that can end its login.
func (h *Handlers) logOutOfProxy(c *fiber.Ctx) error {
	if h.SignOn.ProxyLogoutURL != "" {
		return leaveFor(c, h.SignOn.ProxyLogoutURL, "Log out")
	}
	return views.Render(c, views.ProxyLogoutPage(views.PageInfoOf(c)))
}

// leaveFor answers a form with a page that goes on to another site, where a redirect would be blocked.
func leaveFor(c *fiber.Ctx, address, title string) error {
	c.Set("Refresh", "0; url="+address)
	return views.Render(c, views.LeavingPage(views.PageInfoOf(c), title, address))
}

// listIdentities takes the accounts that the owner sees, if any, to tell how each logs in.
func (h *Handlers) listIdentities(c *fiber.Ctx, listed []store.Account) (views.IdentityList, error) {
	reader := auth.Account(c)
	list := views.IdentityList{HasPassword: reader.HasPassword, ProviderName: h.SignOn.ProviderName, IssuersInUse: h.SignOn.issuersInUse()}
	linked, err := h.Store.LinkedIdentities(c.UserContext(), append([]store.Account{reader}, listed...)...)
	for _, identity := range linked {
		list.LinkedAccounts = append(list.LinkedAccounts, identity.AccountID)
		if identity.AccountID == reader.ID {
			list.Own = append(list.Own, identity)
		}
	}
	return list, err
}

// isFirstRun reports whether the owner has no way to log in yet.
func (h *Handlers) isFirstRun(c *fiber.Ctx) (bool, error) {
	owner, err := h.Store.Owner(c.UserContext())
	if err != nil || owner.HasPassword {
		return false, err
	}
	linked, err := h.Store.LinkedIdentities(c.UserContext(), owner)
	return len(linked) == 0, err
}
