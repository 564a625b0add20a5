-- +goose Up

-- The folders of imported files. One counts only while a bookmark of the library is filed in it or below it.
CREATE TABLE folders (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    parent_id  INTEGER NOT NULL, -- 0 for a browser's root, whose name says which root it is
    name       TEXT    NOT NULL, -- as the file had it
    tag_id     INTEGER NOT NULL, -- the tag that the name became, or 0
    tag_name   TEXT    NOT NULL, -- that tag's name at the time, by which a rename shows
    UNIQUE (account_id, parent_id, name)
) STRICT;

-- A folder that a bookmark came from. Ids are never reused, so a row needs no foreign key
-- to its bookmark, and counts again when the bookmark's deletion is undone.
CREATE TABLE filings (
    account_id  INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    bookmark_id INTEGER NOT NULL,
    folder_id   INTEGER NOT NULL,
    position    INTEGER NOT NULL, -- the order of the links in their files, which also orders the folders
    tags        TEXT    NOT NULL, -- ids, with commas between: those that the bookmark had when it was filed
    PRIMARY KEY (account_id, bookmark_id, folder_id)
) STRICT;
