-- +goose Up

CREATE TABLE shares (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    diagram_id INTEGER NOT NULL, -- no reference: the share of a deleted diagram waits for an undo
    link_key   TEXT    NOT NULL UNIQUE,
    title      TEXT    NOT NULL,
    scope      TEXT    NOT NULL, -- the scope's tag ids when it was shared; with any other scope it is suspended
    added      INTEGER NOT NULL,
    expires    INTEGER NOT NULL, -- 0 for never
    frozen     BLOB              -- JSON of what was shared; NULL for a live share
) STRICT;

CREATE INDEX shares_by_diagram ON shares (account_id, diagram_id);
