package store

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"gorm.io/gorm"
)

const (
	// ProxyIssuer is the issuer of the subjects that a trusted proxy sends. It is no URL, so no provider can have it.
	ProxyIssuer = "proxy"

	maxSubjectBytes = 255 // as in OpenID Connect
	maxLabelLength  = 100
)

// An ExternalIdentity is who a person is to an OpenID Connect provider or to a proxy.
type ExternalIdentity struct {
	Issuer  string
	Subject string
	Label   string // what the person is called there. They can set it, so it never finds an account
}

// A LinkedIdentity is an identity that opens an account.
type LinkedIdentity struct {
	ExternalIdentity

	ID        int64
	AccountID int64
	Added     time.Time
}

type externalIdentityRow struct {
	ID        int64
	AccountID int64
	Issuer    string
	Subject   string
	Label     string
	Added     int64
}

func (externalIdentityRow) TableName() string { return "external_identities" }

var (
	errUnknownIdentity = refuse(NotFound, "This identity is not linked to an account.")
	errAccountGone     = refuse(NotFound, "The account no longer exists.")
)

func (e ExternalIdentity) check() error {
	if e.Issuer == "" {
		return invalid("issuer", "An identity needs an issuer.")
	}
	if e.Subject == "" || len(e.Subject) > maxSubjectBytes || !utf8.ValidString(e.Subject) || strings.ContainsFunc(e.Subject, unicode.IsControl) {
		return invalid("subject", "An identity's subject has 1 to %d bytes of UTF-8, without control characters.", maxSubjectBytes)
	}
	return nil
}

func (e ExternalIdentity) holder(db *gorm.DB) (accountRow, error) {
	if err := e.check(); err != nil {
		return accountRow{}, err
	}
	query := db.Where("id = (SELECT account_id FROM external_identities WHERE issuer = ? AND subject = ?)", e.Issuer, e.Subject)
	return takeAccount(query, errUnknownIdentity)
}

func (e ExternalIdentity) linkTo(tx *gorm.DB, accountID int64) error {
	label := slices.DeleteFunc([]rune(e.Label), func(r rune) bool { return !unicode.IsPrint(r) })
	return tx.Create(&externalIdentityRow{
		AccountID: accountID, Issuer: e.Issuer, Subject: e.Subject,
		Label: string(label[:min(len(label), maxLabelLength)]), Added: time.Now().Unix(),
	}).Error
}

// AccountOfIdentity returns the account that an identity is linked to, or a NotFound refusal.
func (s *Store) AccountOfIdentity(ctx context.Context, identity ExternalIdentity) (Account, error) {
	row, err := identity.holder(s.readers.WithContext(ctx))
	return row.account(), err
}

// AddAccountForIdentity makes an account without a password, under a free name that resembles the identity's label.
// If the identity has been linked meanwhile, it returns that account instead.
func (s *Store) AddAccountForIdentity(ctx context.Context, identity ExternalIdentity) (Account, error) {
	var row accountRow
	err := s.write(ctx, func(tx *gorm.DB) (err error) {
		if row, err = identity.holder(tx); !errors.Is(err, errUnknownIdentity) {
			return err
		}
		name, err := freeAccountName(tx, identity.Label)
		if err != nil {
			return err
		}
		row = accountRow{Name: name, Added: time.Now().Unix()}
		if err := tx.Create(&row).Error; err != nil {
			return err
		}
		return identity.linkTo(tx, row.ID)
	})
	return row.account(), err
}

// LogInByIdentity starts a login for an identity that the caller has verified.
func (s *Store) LogInByIdentity(ctx context.Context, identity ExternalIdentity) (login Login, err error) {
	err = s.write(ctx, func(tx *gorm.DB) error {
		row, err := identity.holder(tx)
		if err != nil {
			return err
		}
		login, err = startLogin(tx, row.ID)
		return err
	})
	return login, err
}

// LinkIdentity lets an identity open an account. It refuses one that opens another account.
func (s *Store) LinkIdentity(ctx context.Context, accountID int64, identity ExternalIdentity) error {
	return s.write(ctx, func(tx *gorm.DB) error {
		if _, err := takeAccount(tx.Where("id = ?", accountID), errAccountGone); err != nil {
			return err
		}
		switch holder, err := identity.holder(tx); {
		case errors.Is(err, errUnknownIdentity):
			return identity.linkTo(tx, accountID)
		case err == nil && holder.ID != accountID:
			return refuse(Conflict, "This identity already opens the account %q. Unlink it there, or remove that account, first.", holder.Name)
		default:
			return err
		}
	})
}

// LinkedIdentities returns the identities of these accounts, oldest first.
func (s *Store) LinkedIdentities(ctx context.Context, accounts ...Account) ([]LinkedIdentity, error) {
	ids := make([]int64, len(accounts))
	for i, account := range accounts {
		ids[i] = account.ID
	}
	var rows []externalIdentityRow
	if err := s.readers.WithContext(ctx).Where("account_id"+inIDs, idList(ids)).Order("id").Find(&rows).Error; err != nil {
		return nil, err
	}
	linked := make([]LinkedIdentity, len(rows))
	for i, row := range rows {
		linked[i] = LinkedIdentity{ExternalIdentity{row.Issuer, row.Subject, row.Label}, row.ID, row.AccountID, fromSeconds(row.Added)}
	}
	return linked, nil
}

// UnlinkIdentity removes an identity from whichever account has it, even the account's last way in, and ends that account's logins.
func (s *Store) UnlinkIdentity(ctx context.Context, identity ExternalIdentity) (Account, error) {
	var holder accountRow
	err := s.write(ctx, func(tx *gorm.DB) (err error) {
		if holder, err = identity.holder(tx); err != nil {
			return err
		}
		return identity.unlinkFrom(tx, holder.ID)
	})
	return holder.account(), err
}

// UnlinkOwnIdentity removes one of an account's identities, ends the account's logins and starts a new one.
// It refuses unless the account keeps a password, or an identity from one of the issuers in use.
func (s *Store) UnlinkOwnIdentity(ctx context.Context, accountID, id int64, issuersInUse []string) (login Login, err error) {
	err = s.write(ctx, func(tx *gorm.DB) error {
		account, err := takeAccount(tx.Where("id = ?", accountID), errAccountGone)
		if err != nil {
			return err
		}
		var rows []externalIdentityRow
		if err := tx.Scopes(ofAccount(accountID)).Find(&rows).Error; err != nil {
			return err
		}
		at := slices.IndexFunc(rows, func(row externalIdentityRow) bool { return row.ID == id })
		isOtherWayIn := func(row externalIdentityRow) bool { return row.ID != id && slices.Contains(issuersInUse, row.Issuer) }
		switch {
		case at < 0:
			return refuse(NotFound, "You have no such identity.")
		case rows[at].Issuer == ProxyIssuer: // the proxy's next request would open a new account, whatever the password
			return refuse(Conflict, "Only the command “eulermark user unlink” can unlink the proxy's identity.")
		case account.PasswordHash == "" && !slices.ContainsFunc(rows, isOtherWayIn):
			return refuse(Conflict, "This is your only way to log in. Set a password before you unlink it.")
		}
		if err := (ExternalIdentity{Issuer: rows[at].Issuer, Subject: rows[at].Subject}).unlinkFrom(tx, accountID); err != nil {
			return err
		}
		login, err = startLogin(tx, accountID)
		return err
	})
	return login, err
}

// unlinkFrom also ends the account's logins, since the identity may have started some.
func (e ExternalIdentity) unlinkFrom(tx *gorm.DB, accountID int64) error {
	if err := tx.Where("issuer = ? AND subject = ?", e.Issuer, e.Subject).Delete(&externalIdentityRow{}).Error; err != nil {
		return err
	}
	return tx.Where("account_id = ? AND kind = ?", accountID, loginPass.name).Delete(&passRow{}).Error
}

// AddPassword gives a password to an account that logs in without one, ends the account's logins and starts a new one.
func (s *Store) AddPassword(ctx context.Context, accountID int64, password string) (Login, error) {
	return s.replacePasswordAndLogIn(ctx, accountID, password, func(tx *gorm.DB) error {
		_, err := takeAccount(tx.Where("id = ? AND password_hash = ''", accountID), refuse(Conflict, "This account has a password already."))
		return err
	})
}
