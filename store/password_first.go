package store

import (
	"context"

	"gorm.io/gorm"
)

// SetFirstPassword sets an account's password unless it has one, and reports whether it did.
func (s *Store) SetFirstPassword(ctx context.Context, accountID int64, password string) (isSet bool, err error) {
	hash, err := hashNewPassword(ctx, password)
	if err != nil {
		return false, err
	}
	err = s.write(ctx, func(tx *gorm.DB) error {
		row, err := takeAccount(tx.Where("id = ?", accountID), refuse(NotFound, "The account no longer exists."))
		if err != nil || row.account().HasPassword {
			return err
		}
		isSet = true
		return replacePasswordHash(tx, accountID, hash)
	})
	return isSet && err == nil, err
}
