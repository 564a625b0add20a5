-- +goose Up

-- What each of a library's latest versions changed, from which every process brings its search catalog up to date.
CREATE TABLE versions (
    account_id   INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    version      INTEGER NOT NULL,
    bookmarks    TEXT    NOT NULL, -- ids, with commas between
    tags_changed INTEGER NOT NULL,
    PRIMARY KEY (account_id, version)
) STRICT;

CREATE TABLE trash (
    bookmark_id INTEGER PRIMARY KEY,
    account_id  INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    deleted     INTEGER NOT NULL,
    bookmark    BLOB    NOT NULL -- JSON, with its tags by name
) STRICT;

CREATE INDEX trash_by_age ON trash (account_id, deleted);
