-- +goose Up

-- Times are seconds since 1970, here and in every other table.
CREATE TABLE accounts (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    name          TEXT    NOT NULL UNIQUE COLLATE NOCASE,
    password_hash TEXT    NOT NULL DEFAULT '', -- empty until a password is set
    is_owner      INTEGER NOT NULL DEFAULT 0,
    version       INTEGER NOT NULL DEFAULT 0, -- of the library
    changed       INTEGER NOT NULL DEFAULT 0, -- when that last rose
    added         INTEGER NOT NULL
) STRICT;

INSERT INTO accounts (name, is_owner, added) VALUES ('owner', 1, unixepoch());

-- Secrets that expire: logins, password links, and the marks of browsers that have logged in.
CREATE TABLE passes (
    key_hash   TEXT    PRIMARY KEY,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    kind       TEXT    NOT NULL,
    expires    INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE INDEX passes_by_account ON passes (account_id, kind);

CREATE TABLE tokens (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    key_hash   TEXT    NOT NULL UNIQUE,
    key_start  TEXT    NOT NULL, -- enough of the key to recognise it by
    name       TEXT    NOT NULL,
    added      INTEGER NOT NULL
) STRICT;

CREATE INDEX tokens_by_account ON tokens (account_id);
