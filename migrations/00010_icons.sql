-- +goose Up

-- A site's icon, as a small PNG of our own making. A row without one records a fetch that failed.
CREATE TABLE icons (
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    site       TEXT    NOT NULL,
    link_key   TEXT    UNIQUE, -- in the icon's address, which needs no login
    added      INTEGER NOT NULL,
    png        BLOB,
    UNIQUE (account_id, site),
    CHECK ((link_key IS NULL) = (png IS NULL))
) STRICT;

-- A new random number whenever the account's icons change, by which caches tell that they are stale.
ALTER TABLE accounts ADD COLUMN icon_stamp INTEGER NOT NULL DEFAULT 0;
