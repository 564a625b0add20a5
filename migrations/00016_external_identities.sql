-- +goose Up

-- Who an account is to an OpenID Connect provider or to a proxy. Only issuer and subject find the account;
-- the label is what the provider called the person, to show in Settings.
CREATE TABLE external_identities (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    issuer     TEXT    NOT NULL,
    subject    TEXT    NOT NULL,
    label      TEXT    NOT NULL,
    added      INTEGER NOT NULL,
    UNIQUE (issuer, subject)
) STRICT;

CREATE INDEX external_identities_by_account ON external_identities (account_id);
