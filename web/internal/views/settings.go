package views

import "github.com/eulermark/eulermark/store"

// SettingsView is the state of the settings page.
type SettingsView struct {
	SettingsLists

	NewKey          string // shown only in the answer to the request that made it
	TokenRefusal    string
	PasswordChanged bool
	PasswordRefusal string
	IdentityRefusal string
	Link            string // a password link, shown once like NewKey
	LinkHolder      string
	AccountRefusal  string
	RefusedName     string
}

// SettingsLists are the tables of the settings page.
type SettingsLists struct {
	Tokens     []store.Token
	OwnLibrary int64 // with Teams, what a token can be bound to
	Teams      []store.Membership
	Accounts   []store.Account // for the owner only
	Identities IdentityList
}
