-- +goose Up

-- Times are seconds since 1970, here and in every other table.
CREATE TABLE accounts (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    name          TEXT    NOT NULL UNIQUE COLLATE NOCASE,
    password_hash TEXT    NOT NULL DEFAULT '',
    is_owner      INTEGER NOT NULL DEFAULT 0,
    added         INTEGER NOT NULL
) STRICT;

INSERT INTO accounts (name, is_owner, added) VALUES ('owner', 1, unixepoch());
